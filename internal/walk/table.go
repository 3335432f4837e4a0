package walk

import (
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/table"
)

// layOut runs the body of a table, and replaces what that wrote by its layout.
func (w *Walker) layOut(n *program.Node) *program.Mistake {
	outer, t := w.table, w.spareTable
	w.spareTable = nil
	if t == nil {
		t = new(table.Table)
	}
	start := len(w.run.Out)
	t.Begin(w.run.Out)
	w.table = t
	failure := w.nodes(n.Body)
	w.table = outer
	if failure != nil {
		return failure
	}
	if err := w.run.Afford(limit.ByteRead, 4*(len(w.run.Out)-start)+limit.Heavy); err != nil {
		return n.Mistake(err)
	}
	var fits bool
	w.run.Out, fits = t.End(w.run.Out, *n.Table, w.maxLen)
	if !fits {
		return n.Mistake(limit.OutputExceeded(w.cfg.Limit))
	}
	if outer != nil {
		outer.Block(w.run.Out)
	}
	if t.Size() <= limit.Pooled {
		w.spareTable = t
	}
	return nil
}

// tableText writes the template's own text inside a table, where it may end cells and rows.
func (w *Walker) tableText(n *program.Node) (err error) {
	cells := w.table.Cells()
	w.run.Out, err = w.table.Text(w.run.Out, n.Text)
	w.run.Spend(limit.ByteRead, 2*len(n.Text)+3*limit.Step*(w.table.Cells()-cells))
	return err
}

// noteValue tells an open table that the output ends with a value.
func (w *Walker) noteValue() {
	if w.table != nil {
		w.table.Value(w.run.Out)
	}
}
