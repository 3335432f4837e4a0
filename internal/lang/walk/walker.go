// Package walk renders a program: it writes the text, and runs the placeholders, sections, parts and tables.
package walk

import (
	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/lang/filter"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/table"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/rawjson"
)

// Walker is all that changes during one render. It can be used again and again, by one goroutine at a time.
type Walker struct {
	run     expr.Runner // has the output so far, the current values and the budget
	prog    *program.Program
	options *Options
	value   data.Value // of a placeholder; here, it does not escape to the heap

	// maxLen is the most that the output may hold. Each pass of a section that writes nothing lowers it.
	maxLen int
	// The walk checks its limits when the output is longer than watchLen, or less than watchWork is left.
	watchLen  int
	watchWork int64

	// isPlain is set while the template's text is only copied: none of the next three has a say.
	isPlain    bool
	table      *table.Table // the innermost open one
	quotes     program.Quotes
	owesMargin bool // in a part, a line has begun that has no margin yet

	isNaming bool // the output is the text of a @let

	parts  int // how deep they are nested
	stream stream

	missing program.Mistakes // in strict mode
	notes   *Notes
	watch   watch
	node    *program.Node // whose filters are running

	spareTable *table.Table
	scratch    []byte
}

// Options are what a render needs besides its program and its data.
type Options struct {
	Strict  bool                                // a missing placeholder is an error
	Missing func(program.Place) (string, error) // gives the text of one; by default it stays as written
	Vars    map[string]any
	Filters map[string]filter.Func
	Methods bool
	Limit   int

	// Vet may refuse the text of a placeholder. It sees none whose node has a quick way: IsBare or Verb.
	Vet func(text []byte) error

	// LimitsStream makes the limit bound the whole of a stream, and not only what it holds and does between writes.
	LimitsStream bool
}

// Notes is what renders had to say besides their results. It has each tag once, however many renders share it.
type Notes struct {
	Missing  program.Mistakes // the placeholders that stayed as written
	Warnings program.Mistakes // what filters doubted
}

// Record is raw JSON that is parsed already. The zero Node is no data.
type Record struct {
	Node   rawjson.Node
	Names  scope.Names   // may be nil
	Origin *scope.Origin // for @record
	Notes  *Notes        // takes what the render has to say, unless it is nil
}

// Append appends the result to dst, or returns dst and an error that [program.Split] can take apart.
func (w *Walker) Append(dst []byte, prog *program.Program, options *Options, root any) ([]byte, error) {
	w.begin(dst, prog, options)
	w.run.SetRoot(root)
	return w.end(dst, w.render())
}

// AppendRecord is [Walker.Append] for a record.
func (w *Walker) AppendRecord(dst []byte, prog *program.Program, options *Options, record Record) ([]byte, error) {
	w.beginRecord(dst, prog, options, record)
	return w.end(dst, w.render())
}

func (w *Walker) begin(dst []byte, prog *program.Program, options *Options) {
	r := &w.run
	r.Begin(dst, options.Limit, options.Methods)
	r.Custom, r.Vars, r.Explains = options.Filters, options.Vars, options.Strict
	if r.Foresight == nil {
		r.Foresight = w
	}
	w.prog, w.options, w.quotes, w.isPlain = prog, options, program.OutsideQuotes, !prog.TracksQuotes
	w.maxLen = len(dst) + options.Limit
	w.watchLen = min(w.maxLen, limit.Pooled)
}

func (w *Walker) beginRecord(dst []byte, prog *program.Program, options *Options, record Record) {
	w.begin(dst, prog, options)
	w.takeNotes(record.Notes)
	w.run.Names, w.run.Origin = record.Names, record.Origin
	w.run.SetRecord(record.Node)
}

// MayReadTested is the walk's [data.Foresight].
func (w *Walker) MayReadTested() bool { return w.prog.MayReadTested(w.node) }

func (w *Walker) render() error {
	isCutShort := true // by a panic of the writer, or by runtime.Goexit
	defer func() {
		if isCutShort {
			_ = w.run.End()
		}
	}()
	failure := w.nodes(w.prog.Nodes)
	isCutShort = false
	if len(w.watch.suspects) > 0 && failure == nil {
		w.judgeSuspects()
	}
	switch {
	case failure != nil:
		return failure
	case w.run.RootErr() != nil:
		return atStart(w.run.RootErr())
	}
	return w.missing.Err()
}

// atStart places an error that belongs to no tag.
func atStart(err error) error {
	return &program.Mistake{Place: program.Place{Line: 1, Column: 1}, Err: err}
}

// mistake places an error at a node. It returns nil for nil.
func (w *Walker) mistake(n *program.Node, err error) *program.Mistake {
	if err == nil {
		return nil
	}
	m := n.Mistake(err)
	m.Element = w.run.Culprit
	return m
}

// end returns the output, or dst after an error. It drops every reference to the caller's data.
func (w *Walker) end(dst []byte, err error) ([]byte, error) {
	r := &w.run
	out := r.Out
	if unread := r.End(); unread != nil && err == nil {
		err = atStart(unread)
	}
	if err != nil {
		out, w.missing, r.Culprit = dst, program.Mistakes{}, rawjson.Node{}
	}
	if r.LastPattern != nil {
		r.LastPattern = nil
	}
	if w.notes != nil {
		w.notes, r.Warner, r.Watcher = nil, nil, nil
		w.watch.reset()
	}
	w.prog, w.options, w.node, w.value, r.Custom = nil, nil, nil, data.Value{}, nil
	return out, err
}
