package inline

import (
	"github.com/render/render/internal/filter"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/plan"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/syntax"
)

// nodes writes each run of text, and then does what its tag says.
func (w *walker) nodes(nodes []program.Node) *Error {
	run := &w.run
	run.Spend(limit.Step, len(nodes))
	inStruct := w.current != nil && w.current.Kind() == shape.Struct
	for i := range nodes {
		n := &nodes[i]
		switch {
		case w.table != nil:
			if err := w.tableText(n); err != nil {
				return errorAt(n, err)
			}
		case len(n.Text) == 1: // most often a space or a line break, for which a copy is a costly call
			run.Out = append(run.Out, n.Text[0])
		case n.Text != "":
			run.Out = append(run.Out, n.Text...)
		}

		switch n.Kind {
		case syntax.Text:
		case syntax.Value:
			var p *plan.Plan
			if inStruct && w.cfg.filters == nil {
				p = n.Plans.Newest(w.current.Shape(), w.escape)
			}
			if inStruct && p == nil {
				p = w.findPlan(n)
			}
			if p == nil || !p.Write(&run.Context, w.current.Reflect()) {
				if err := w.placeholder(n); err != nil {
					return errorAt(n, err)
				}
			}
			w.noteValue()
		default:
			if failure := w.otherTag(n); failure != nil {
				return failure
			}
		}
		if len(run.Out) > min(w.maxLen, limit.Pooled) {
			if err := run.Within(w.maxLen); err != nil {
				return errorAt(n, err)
			}
		}
	}
	return nil
}

// findPlan returns the plan of a placeholder in a struct, or nil if it can have none.
func (w *walker) findPlan(n *program.Node) *plan.Plan {
	if !n.Path.StartsInCurrent || n.Filters.UsesAny(w.cfg.filters) {
		return nil
	}
	return n.Plans.Find(w.current.Shape(), w.escape, n.Path.Keys, n.Filters)
}

// placeholder writes one: path, filters, escape, print.
func (w *walker) placeholder(n *program.Node) error {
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

func (w *walker) otherTag(n *program.Node) *Error {
	switch n.Kind {
	case syntax.Section, syntax.Inverted:
		return w.section(n)
	case syntax.Table:
		return w.layOut(n)
	case syntax.Literal:
		w.run.Out = append(w.run.Out, n.Literal...)
	default:
		if err := w.writeMissing(n); err != nil {
			return errorAt(n, err)
		}
	}
	w.noteValue()
	return nil
}

// evaluate leaves in w.value the value of n's path after its filters. Its text may lie at the end of the output.
func (w *walker) evaluate(n *program.Node) (err error) {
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
func (w *walker) writeEscaped(n *program.Node, start int) error {
	v := &w.value
	if n.Filters != nil && n.Filters.Exempts(w.escape, w.cfg.filters) {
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
