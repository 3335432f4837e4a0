package inline

import (
	"github.com/render/render/internal/data"
	"github.com/render/render/internal/filter"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/syntax"
)

// nodes writes each run of text, and then does what its tag says.
func (w *walker) nodes(nodes []program.Node) *Error {
	w.run.Spend(limit.Step, len(nodes))
	for i := range nodes {
		n := &nodes[i]
		var err error
		if w.table == nil {
			w.run.Out = append(w.run.Out, n.Text...)
		} else if err := w.tableText(n.Text); err != nil {
			return errorAt(n, err)
		}
		switch n.Kind {
		case syntax.Text:
		case syntax.Value:
			err = w.placeholder(n)
			w.noteValue()
		case syntax.Literal:
			w.run.Out = append(w.run.Out, n.Literal...)
			w.noteValue()
		case syntax.Unclosed:
			err = w.writeMissing(n)
			w.noteValue()
		default:
			if err := w.block(n); err != nil {
				return err
			}
		}
		if err == nil {
			err = w.run.Within(w.maxLen)
		}
		if err != nil {
			return errorAt(n, err)
		}
	}
	return nil
}

// evaluate leaves in w.value the value of n's path after its filters. Its text may lie at the end of the output.
func (w *walker) evaluate(n *program.Node) error {
	err := w.resolve(&w.value, &n.Path)
	if err != nil || n.Filters == nil {
		return err
	}
	w.node = n
	return w.run.Apply(&w.value, n.Filters)
}

// placeholder writes one: path, filters, escape, print.
func (w *walker) placeholder(n *program.Node) error {
	v, start := &w.value, len(w.run.Out)
	if err := w.evaluate(n); err != nil {
		return err
	}
	if v.IsMissing() {
		w.run.Out = w.run.Out[:start]
		return w.writeMissing(n)
	}
	if w.cfg.escape != filter.NoEscape && !n.Filters.Exempts(w.cfg.escape, w.cfg.filters) {
		if err := w.escape(v, n); err != nil {
			return err
		}
	}
	return w.run.Place(v, start)
}

func (w *walker) escape(v *data.Value, n *program.Node) error {
	if err := w.run.Resolve(v); err != nil {
		return err
	}
	if w.cfg.escape == filter.JSON && (n.InJSON || w.allJSON) && v.IsStructured() {
		start := len(w.run.Out)
		err := w.run.PrintJSON(v, w.run.Room())
		v.SetText(w.run.Since(start))
		return err
	}
	return w.run.Escape(v, w.cfg.escape)
}
