package inline

import (
	"sync"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/walk"
)

// renderer is what a call needs for itself. It is pooled, so that a call allocates nothing.
type renderer struct {
	walk.Walker
	oneShot config // the options of a call of Render
	buffer  []byte // for a result that is copied out
}

var renderers = sync.Pool{New: func() any { return new(renderer) }}

func borrow() *renderer { return renderers.Get().(*renderer) }

// release is never deferred: a render that the user's code has ended halfway leaves r unfit for another.
func (r *renderer) release() { renderers.Put(r) }

// toBuffer returns a result that is good until r is released.
func (r *renderer) toBuffer(prog *program.Program, cfg *config, data any) ([]byte, error) {
	out, err := r.Append(r.buffer[:0], prog, &cfg.Options, data)
	if cap(out) > cap(r.buffer) && cap(out) <= limit.Pooled { // so that one huge result does not stay in memory
		r.buffer = out
	}
	return out, exported(err)
}
