package walk

import (
	"cmp"
	"slices"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/value/printer"
)

// Holds reports whether a section on the query would run. It takes the paths that the record has out of unseen.
func (w *Walker) Holds(q program.Query, options *Options, record Record, unseen *[]*scope.Path) (holds bool, err error) {
	w.beginRecord(w.scratch[:0], q.Program, options, record)
	err = w.evaluate(&w.value, &q.Nodes[0])
	if err == nil {
		holds, err = w.run.Holds(&w.value)
	}
	if len(*unseen) > 0 {
		*unseen = slices.DeleteFunc(*unseen, func(p *scope.Path) bool { return w.run.Find(&w.value, p) != nil || !w.value.IsMissing() })
	}
	w.scratch, err = w.end(nil, w.mistakeIn(q, err))
	return holds, err
}

// AppendJSON appends the query's value as JSON. A missing value is an error.
func (w *Walker) AppendJSON(dst []byte, q program.Query, options *Options, record Record) ([]byte, error) {
	w.beginRecord(dst, q.Program, options, record)
	w.run.Explains = true
	n := &q.Nodes[0]
	err := w.evaluate(&w.value, n)
	switch {
	case err != nil:
	case w.value.IsMissing():
		err = w.run.Explain(&w.value, true)
	default:
		err = cmp.Or(w.run.Keep(&w.value, len(dst)), printer.JSON(&w.run.Context, &w.value, w.maxLen))
	}
	return w.end(dst, w.mistakeIn(q, err))
}

// Lacks says why the query's path, before any filter, leads nowhere. It returns nil if there is a value.
func (w *Walker) Lacks(q program.Query, options *Options, record Record) error {
	w.beginRecord(nil, q.Program, options, record)
	w.run.Explains = true
	err := w.run.Find(&w.value, q.Path())
	if err == nil && w.value.IsMissing() {
		err = w.run.Explain(&w.value, true)
	}
	_, err = w.end(nil, w.mistakeIn(q, err))
	return err
}

func (w *Walker) mistakeIn(q program.Query, err error) error {
	if err == nil {
		return nil
	}
	return w.mistake(&q.Nodes[0], err)
}
