package inline

import (
	"hash/maphash"
	"math/rand/v2"
	"strings"
	"sync/atomic"

	"github.com/render/render/internal/lang/program"
)

// cached is a parsed template. It depends on no option outside its dialect, so calls with other options share it.
type cached struct {
	source  string
	dialect dialect
	prog    *program.Program
}

// recent keeps parsed templates for one-shot calls. A template has two slots to choose from and evicts
// at random, which takes no lock. The slots and maxWeight bound it to about 32 MB, and twice that with
// the most that their keys can learn of types.
var (
	recent [256][2]atomic.Pointer[cached]
	seed   = maphash.MakeSeed()
)

// maxWeight is the size past which a template is not kept.
const maxWeight = 64 << 10

func compileCached(source string, d *dialect) (*program.Program, error) {
	if len(source) > maxWeight || !d.canBeCached() {
		return d.compile(source)
	}
	slots := &recent[maphash.String(seed, source)%uint64(len(recent))]
	for i := range slots {
		if c := slots[i].Load(); c != nil && c.source == source && c.dialect.sameAs(d) {
			return c.prog, nil
		}
	}
	c := &cached{source: strings.Clone(source), dialect: *d} // a clone cannot pin a larger string
	c.dialect.parts = nil
	weight := 0
	for _, p := range d.parts {
		c.dialect.parts = append(c.dialect.parts, part{name: strings.Clone(p.name), tmpl: strings.Clone(p.tmpl)})
		weight += len(p.name) + len(p.tmpl)
	}
	prog, err := c.dialect.compile(c.source)
	if err != nil || prog.Weight+weight > maxWeight {
		return prog, err
	}
	c.prog = prog
	if !slots[0].CompareAndSwap(nil, c) && !slots[1].CompareAndSwap(nil, c) {
		slots[rand.N(len(slots))].Store(c)
	}
	return prog, nil
}
