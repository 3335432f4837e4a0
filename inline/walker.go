package inline

import (
	"sync"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/filter"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/table"
)

// walker is all that changes during one render.
type walker struct {
	run    filter.Runner // has the output so far, and the budget
	cfg    *config
	escape filter.Escape // of cfg

	// maxLen is the most that the output may hold. Each pass of a section that writes nothing lowers it.
	maxLen int

	depth   int           // the index of the current scope
	current *data.Value   // its value; nil if that is a root with more to it
	rootErr error         // why there is no root, for the first placeholder that needs it
	names   program.Names // the command's, besides the vars
	allJSON bool          // each placeholder counts as outside the quotes of a JSON document

	node  *program.Node // the tag whose filters are running
	value data.Value    // what that tag is working on; here, it does not escape to the heap

	table      *table.Table // the innermost open one
	spareTable *table.Table

	gap     gap
	missing program.Mistakes

	oneShot config // the options of a call of Render
	buffer  []byte // for a result that is copied out

	scopes [limit.Sections + 1]scope // the root first
}

// scope is a value that paths start from: the root, or what a section made current.
type scope struct {
	value  data.Value
	list   data.Value // what the section runs over
	index  int
	isLast bool
	inList bool
}

var walkers = sync.Pool{New: func() any {
	w := new(walker)
	w.run.Argument = func(v *data.Value, number int) error { return w.resolve(v, &w.node.Arguments[number]) }
	return w
}}

func borrowWalker() *walker { return walkers.Get().(*walker) }

// release drops every reference to the caller's data.
func (w *walker) release() {
	if w.depth > 0 || w.table != nil { // the user's code has ended the goroutine halfway
		return
	}
	w.run.End()
	w.oneShot.vars, w.oneShot.filters, w.oneShot.missing = nil, nil, nil
	if w.gap.path != nil || w.missing.List != nil {
		w.gap, w.missing = gap{}, program.Mistakes{}
	}
	w.cfg, w.rootErr, w.names, w.node = nil, nil, nil, nil
	w.scopes[0].value = data.Value{}
	w.value = data.Value{}
	walkers.Put(w)
}

// renderToBuffer returns a result that is good until the walker is released.
func (w *walker) renderToBuffer(prog *program.Program, cfg *config, root any) (out []byte, err error) {
	out, done := appendStrings(w.buffer[:0], prog, cfg, root)
	if !done {
		out, err = w.render(out, prog, cfg, root)
	}
	if cap(out) > cap(w.buffer) && cap(out) <= limit.Pooled { // so that one huge result does not stay in memory
		w.buffer = out
	}
	return out, err
}

// render appends the result to dst, or returns dst and an error.
func (w *walker) render(dst []byte, prog *program.Program, cfg *config, root any) ([]byte, error) {
	w.cfg, w.escape, w.maxLen, w.allJSON = cfg, cfg.escape, len(dst)+cfg.limit, false
	w.run.Begin(dst, cfg.limit, cfg.methods)
	w.run.Custom = cfg.filters
	if input, ok := root.(*program.Input); ok {
		w.names, w.allJSON = input.Names, input.LoneIsJSON && prog.IsOnePlaceholder()
		w.run.LoadRecord(&w.scopes[0].value, input.Record)
	} else {
		w.rootErr = w.run.LoadData(&w.scopes[0].value, root)
	}
	w.current = nil
	if w.hasPlainRoot() {
		w.current = &w.scopes[0].value
	}

	switch err := w.nodes(prog.Nodes); {
	case err != nil:
		return dst, err
	case w.rootErr != nil:
		return dst, &Error{Placeholder: Placeholder{Line: 1, Column: 1}, Err: w.rootErr}
	case w.missing.List != nil:
		return dst, joinMistakes(w.missing.List)
	}
	return w.run.Out, nil
}
