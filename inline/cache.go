package inline

import (
	"hash/maphash"
	"math/rand/v2"
	"strings"
	"sync/atomic"
)

// recent keeps parsed templates for one-shot calls. A template has two slots to choose from and evicts
// at random, which takes no lock. The slots and maxWeight bound it to about 32 MB.
var (
	recent [256][2]atomic.Pointer[program]
	seed   = maphash.MakeSeed()
)

// maxWeight is the size, by the estimate of [program.weight], past which a template is not kept.
const maxWeight = 64 << 10

func compileCached(source string, d dialect) (*program, error) {
	if len(source) > maxWeight {
		return compile(source, d)
	}
	slots := &recent[maphash.String(seed, source)%uint64(len(recent))]
	for i := range slots {
		if p := slots[i].Load(); p != nil && p.source == source && p.dialect == d {
			return p, nil
		}
	}
	p, err := compile(strings.Clone(source), d) // a clone cannot pin a larger string
	if err == nil && p.weight() <= maxWeight &&
		!slots[0].CompareAndSwap(nil, p) && !slots[1].CompareAndSwap(nil, p) {
		slots[rand.N(len(slots))].Store(p)
	}
	return p, err
}

// weight estimates the bytes that p holds.
func (p *program) weight() int {
	weight := 2 * len(p.source)
	for i := range p.nodes {
		n := &p.nodes[i]
		weight += 256 + 160*len(n.path.keys) + 256*len(n.calls)
		for j := range n.calls {
			weight += 32 * len(n.calls[j].Args)
		}
	}
	return weight
}
