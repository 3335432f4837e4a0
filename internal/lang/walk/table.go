package walk

import (
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/table"
)

// layOut runs the body of a table, and replaces what that wrote by its layout.
func (w *Walker) layOut(n *program.Node) *program.Mistake {
	r, outer, t := &w.run, w.table, w.spareTable
	w.spareTable = nil
	if t == nil {
		t = new(table.Table)
	}
	start := len(r.Out)
	t.Begin(r.Out, w.maxLen)
	w.table, w.isPlain = t, false
	failure := w.nodes(n.Body)
	w.table = outer
	w.settleText()
	if failure != nil {
		return failure
	}
	var fits bool
	r.Out, fits = t.End(r.Out, *n.Table, w.maxLen)
	r.Spend(limit.Call + 3*limit.Step*t.Cells() + limit.ByteMade*(len(r.Out)-start))
	if !fits {
		return w.mistake(n, limit.OutputExceeded(r.Limit))
	}
	if outer != nil {
		outer.Block(r.Out)
	}
	if t.Size() <= limit.Pooled {
		w.spareTable = t
	}
	return nil
}
