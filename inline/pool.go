package inline

import (
	"sync"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/walk"
	"github.com/render/render/internal/limit"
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
	r.keep(out)
	return out, exported(err)
}

// keep saves a buffer for the next call, unless one huge result would then stay in memory.
func (r *renderer) keep(buffer []byte) {
	if cap(buffer) > cap(r.buffer) && cap(buffer) <= limit.Pooled {
		r.buffer = buffer
	}
}
