package inline

import (
	"hash/maphash"
	"math/rand/v2"
	"strings"
	"sync/atomic"

	"github.com/render/render/internal/program"
)

// cached is a parsed template. It depends on no option outside its dialect, so calls with other options share it.
type cached struct {
	source  string
	dialect dialect
	prog    *program.Program
}

// recent keeps parsed templates for one-shot calls. A template has two slots to choose from and evicts
// at random, which takes no lock. The slots and maxWeight bound it to about 32 MB, and twice that with
// the most plans that the templates can gather.
var (
	recent [256][2]atomic.Pointer[cached]
	seed   = maphash.MakeSeed()
)

// maxWeight is the size past which a template is not kept.
const maxWeight = 64 << 10

func compileCached(source string, d *dialect) (*program.Program, error) {
	if len(source) > maxWeight {
		return compile(source, *d)
	}
	slots := &recent[maphash.String(seed, source)%uint64(len(recent))]
	for i := range slots {
		if c := slots[i].Load(); c != nil && c.source == source && c.dialect == *d {
			return c.prog, nil
		}
	}
	source = strings.Clone(source) // a clone cannot pin a larger string
	prog, err := compile(source, *d)
	if err != nil || prog.Weight > maxWeight {
		return prog, err
	}
	c := &cached{source: source, dialect: *d, prog: prog}
	if !slots[0].CompareAndSwap(nil, c) && !slots[1].CompareAndSwap(nil, c) {
		slots[rand.N(len(slots))].Store(c)
	}
	return prog, nil
}
