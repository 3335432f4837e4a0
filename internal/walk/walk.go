package walk

import (
	"github.com/render/render/internal/filter"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/plan"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/syntax"
)

// nodes writes each run of text, and then does what its tag says.
func (w *Walker) nodes(nodes []program.Node) *program.Mistake {
	w.run.Spend(limit.Step, len(nodes))
	var planned *shape.Shape // the type whose plans can be followed with no more questions
	if w.current != nil && w.cfg.Filters == nil {
		planned = w.current.Shape()
	}
	for i := range nodes {
		n := &nodes[i]
		switch {
		case w.table != nil:
			if err := w.tableText(n); err != nil {
				return n.Mistake(err)
			}
		case len(n.Text) > 2:
			w.run.Out = append(w.run.Out, n.Text...)
		case len(n.Text) == 2: // for a space or a comma, a copy is a costly call
			w.run.Out = append(w.run.Out, n.Text[0], n.Text[1])
		case len(n.Text) == 1:
			w.run.Out = append(w.run.Out, n.Text[0])
		}

		switch p := n.Plans.Newest(planned, w.escape); {
		case p != nil && p.Write(&w.run.Context, w.current):
			w.noteValue()
		case n.Kind == syntax.Value:
			if err := w.placeholder(n); err != nil {
				return n.Mistake(err)
			}
			w.noteValue()
		case n.Kind != syntax.Text:
			if failure := w.otherTag(n); failure != nil {
				return failure
			}
		}
		if len(w.run.Out) > w.maxLen || len(w.run.Out) > limit.Pooled {
			if err := w.run.Within(w.maxLen); err != nil {
				return n.Mistake(err)
			}
		}
	}
	return nil
}

func (w *Walker) otherTag(n *program.Node) *program.Mistake {
	switch n.Kind {
	case syntax.Section, syntax.Inverted:
		return w.section(n)
	case syntax.Table:
		return w.layOut(n)
	case syntax.Literal:
		w.run.Out = append(w.run.Out, n.Literal...)
	default:
		if err := w.writeMissing(n); err != nil {
			return n.Mistake(err)
		}
	}
	w.noteValue()
	return nil
}

// placeholder writes one: path, filters, escape, print.
func (w *Walker) placeholder(n *program.Node) error {
	if w.current != nil && w.current.Kind() == shape.Struct && w.writeByPlan(n) {
		return nil
	}
	w.run.Spend(limit.Step, 1)
	start := len(w.run.Out)
	switch err := w.evaluate(n); {
	case err != nil:
		return err
	case w.value.IsMissing():
		w.run.Out = w.run.Out[:start]
		return w.writeMissing(n)
	case w.escape != filter.NoEscape:
		return w.writeEscaped(n, start)
	}
	return w.run.Place(&w.value, start)
}

// writeByPlan finds or makes the plan of a placeholder in a struct, and reports whether that wrote it.
func (w *Walker) writeByPlan(n *program.Node) bool {
	if !n.Path.StartsInCurrent || n.Filters.UsesAny(w.cfg.Filters) {
		return false
	}
	return plan.Find(&n.Plans, w.current.Shape(), w.escape, n.Path.Keys, n.Filters).Write(&w.run.Context, w.current)
}

// evaluate leaves in w.value the value of n's path after its filters. Its text may lie at the end of the output.
func (w *Walker) evaluate(n *program.Node) (err error) {
	v, p := &w.value, &n.Path
	if p.StartsInCurrent && w.current != nil {
		var found int
		found, err = w.run.Follow(v, w.current, p.Keys)
		if err == nil && found < len(p.Keys) {
			err = w.resolveRest(v, p, w.depth, found)
		}
	} else {
		err = w.resolve(v, p)
	}
	if err != nil || n.Filters == nil {
		return err
	}
	w.node = n
	return w.run.Apply(v, n.Filters)
}

// writeEscaped puts the escaped text of w.value at start.
func (w *Walker) writeEscaped(n *program.Node, start int) error {
	v := &w.value
	if n.Filters != nil && n.Filters.Exempts(w.escape, w.cfg.Filters) {
		return w.run.Place(v, start)
	}
	if err := w.run.Resolve(v); err != nil {
		return err
	}
	if w.escape == filter.JSON && (n.InJSON || w.allJSON) && v.IsStructured() {
		w.run.Out = w.run.Out[:start] // no list or map has its text there
		return w.run.PrintJSON(v, w.run.Room())
	}
	return w.run.PlaceEscaped(v, w.escape, start)
}
