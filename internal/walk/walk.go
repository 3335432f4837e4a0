package walk

import (
	"github.com/render/render/internal/data"
	"github.com/render/render/internal/filter"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/syntax"
)

// nodes writes each run of text, and then does what its tag says.
func (w *Walker) nodes(nodes []program.Node) *program.Mistake {
	r := &w.run
	held := r.Held()
	for i := range nodes {
		n := &nodes[i]
		r.Spend(n.Price)
		if w.isPlain {
			r.Out = n.AppendText(r.Out)
		} else if err := w.text(n); err != nil {
			return w.mistake(n, err)
		}
		switch n.Kind {
		case syntax.Text:
		case syntax.Value:
			if err := w.placeholder(n); err != nil {
				return w.mistake(n, err)
			}
		default:
			if failure := w.otherTag(n); failure != nil {
				return failure
			}
		}
		if len(r.Out) > w.watchLen || r.Held() != held {
			if err := r.Release(held); err != nil {
				return w.mistake(n, err)
			}
			if err := w.lookUp(); err != nil {
				return w.mistake(n, err)
			}
		}
	}
	return nil
}

// lookUp checks the limits, and makes room for more output.
func (w *Walker) lookUp() error {
	r := &w.run
	if err := r.Within(w.maxLen); err != nil {
		return err
	}
	if w.stream.to != nil && w.table == nil {
		return w.flush()
	}
	return nil
}

func (w *Walker) otherTag(n *program.Node) *program.Mistake {
	switch n.Kind {
	case syntax.Section, syntax.Inverted:
		return w.section(n)
	case syntax.Part:
		return w.part(n)
	case syntax.Table:
		return w.layOut(n)
	case syntax.Literal:
		w.run.Out = append(w.run.Out, n.Literal...)
	default:
		if err := w.writeMissing(n); err != nil {
			return w.mistake(n, err)
		}
	}
	if w.table != nil {
		w.table.Value(w.run.Out)
	}
	return nil
}

// evaluate leaves in v the value of n's path after its filters. Its text may lie at the end of the output.
func (w *Walker) evaluate(v *data.Value, n *program.Node) error {
	if err := w.run.Find(v, &n.Path); err != nil || n.Filters == nil {
		return err
	}
	return w.filter(v, n)
}

func (w *Walker) filter(v *data.Value, n *program.Node) error {
	if w.notes != nil {
		w.node = n
	}
	return w.run.Apply(v, n.Filters)
}

// placeholder writes one: path, filters, escape, print.
func (w *Walker) placeholder(n *program.Node) (err error) {
	r, v, start := &w.run, &w.value, len(w.run.Out)
	if err := w.evaluate(v, n); err != nil {
		return err
	}
	switch {
	case v.IsMissing():
		r.Out = r.Out[:start]
		err = w.writeMissing(n)
	case n.Escape != filter.NoEscape:
		err = w.writeEscaped(n, start)
	default:
		err = r.Place(v, start)
	}
	if w.table != nil {
		w.noteValue(n, start)
	}
	return err
}

// writeEscaped puts the escaped text of w.value at start.
func (w *Walker) writeEscaped(n *program.Node, start int) error {
	r, v := &w.run, &w.value
	if err := r.Resolve(v); err != nil {
		return err
	}
	if n.InDocument && w.quotes == program.OutsideQuotes && v.IsStructured() {
		r.Out = r.Out[:start] // no list or map has its text there
		return r.PrintJSON(v, r.Room())
	}
	return r.PlaceEscaped(v, n.Escape, start)
}
