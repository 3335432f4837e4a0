// Package walk renders a program: it writes the text, and runs the placeholders, sections and tables.
package walk

import (
	"github.com/render/render/internal/data"
	"github.com/render/render/internal/filter"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/scope"
	"github.com/render/render/internal/table"
)

// Walker is all that changes during one render. It can be used again and again, by one goroutine at a time.
type Walker struct {
	prog     *program.Program
	notes    *Notes
	explains bool

	run    filter.Runner // has the output so far, and the budget
	cfg    *Options
	escape filter.Escape // of cfg

	// maxLen is the most that the output may hold. Each pass of a section that writes nothing lowers it.
	maxLen int

	depth   int         // the index of the current scope
	current *data.Value // its value; nil if that is a root with more to it
	rootErr error       // why there is no root, for the first placeholder that needs it
	names   scope.Names // the command's, besides the vars
	allJSON bool        // each placeholder counts as outside the quotes of a JSON document

	node  *program.Node // the tag whose filters are running
	value data.Value    // what that tag is working on; here, it does not escape to the heap

	table      *table.Table // the innermost open one
	spareTable *table.Table

	scratch []byte
	gap     gap
	missing program.Mistakes

	scopes [limit.Sections + 1]frame // the root first
}

// frame is a value that paths start from: the root, or what a section made current.
type frame struct {
	value  data.Value
	list   data.Value // what the section runs over
	index  int
	isLast bool
	inList bool
}

// Options are what a render needs besides its program and its data.
type Options struct {
	Strict  bool                                // a missing placeholder is an error
	Missing func(program.Place) (string, error) // gives the text of one; by default it stays as written
	Vars    map[string]any
	Filters filter.Custom
	Methods bool
	Limit   int
}

// Notes is what renders had to say besides their results. It has each tag once, however many renders share it.
type Notes struct {
	Missing  program.Mistakes // the placeholders that stayed as written
	Warnings program.Mistakes // what filters doubted
}

// Record is raw JSON that is parsed already. The zero Node is no data.
type Record struct {
	Node  rawjson.Node
	Names scope.Names // may be nil
	Notes *Notes      // takes what the render has to say, unless it is nil
}

// Append appends the result to dst, or returns dst and an error that [program.Split] can take apart.
func (w *Walker) Append(dst []byte, prog *program.Program, cfg *Options, root any) ([]byte, error) {
	if out, done := appendStrings(dst, prog, cfg, root); done {
		return out, nil
	}
	w.begin(dst, prog, cfg)
	w.rootErr = w.run.LoadData(&w.scopes[0].value, root)
	w.findCurrent()
	return w.end(dst, w.render())
}

// AppendRecord is [Walker.Append] for a record.
func (w *Walker) AppendRecord(dst []byte, prog *program.Program, cfg *Options, record Record) ([]byte, error) {
	w.beginRecord(dst, prog, cfg, record)
	return w.end(dst, w.render())
}

func (w *Walker) begin(dst []byte, prog *program.Program, cfg *Options) {
	if w.run.Argument == nil {
		w.run.Argument = func(v *data.Value, number int) error { return w.resolve(v, &w.node.Arguments[number]) }
	}
	w.prog, w.cfg, w.escape, w.maxLen, w.explains = prog, cfg, prog.Escape, len(dst)+cfg.Limit, cfg.Strict
	w.allJSON = prog.LoneIsJSON && prog.IsOnePlaceholder()
	w.run.Begin(dst, cfg.Limit, cfg.Methods)
	w.run.Custom = cfg.Filters
}

func (w *Walker) beginRecord(dst []byte, prog *program.Program, cfg *Options, record Record) {
	w.begin(dst, prog, cfg)
	w.names, w.notes, w.explains = record.Names, record.Notes, cfg.Strict || record.Notes != nil
	w.run.LoadRecord(&w.scopes[0].value, record.Node)
	w.findCurrent()
}

func (w *Walker) findCurrent() {
	w.current = nil
	if w.hasPlainRoot() {
		w.current = &w.scopes[0].value
	}
}

func (w *Walker) render() error {
	switch failure := w.nodes(w.prog.Nodes); {
	case failure != nil:
		return failure
	case w.rootErr != nil:
		return &program.Mistake{Place: program.Place{Line: 1, Column: 1}, Err: w.rootErr}
	}
	return w.missing.Err()
}

// end returns the output, or dst after an error. It drops every reference to the caller's data.
func (w *Walker) end(dst []byte, err error) ([]byte, error) {
	if err == nil {
		dst = w.run.Out
	}
	w.run.End()
	if w.gap.path != nil || w.missing.List != nil {
		w.gap, w.missing = gap{}, program.Mistakes{}
	}
	w.prog, w.cfg, w.rootErr, w.names, w.notes, w.node = nil, nil, nil, nil, nil, nil
	w.scopes[0].value = data.Value{}
	w.value = data.Value{}
	return dst, err
}
