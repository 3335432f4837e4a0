package walk

import (
	"cmp"
	"strings"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/data"
)

// let runs the rest of n's body with one more name in force.
func (w *Walker) let(n *program.Node) (failure *program.Mistake) {
	const size = 512 // of a name, and of the stack that it takes
	r, start, held := &w.run, len(w.run.Out), w.run.Held()
	v := r.Borrow()
	if n.Kind == syntax.LetText {
		failure = w.nameText(v, n)
	} else {
		failure = w.mistake(n, w.evaluate(v, n))
	}
	if failure == nil {
		failure = w.mistake(n, cmp.Or(r.Keep(v, start), r.Hold(size)))
	}
	if failure == nil {
		r.KeepReason(v)
		r.Let(n.Name, v)
		failure = w.from(n.Next)
		r.Lets = r.Lets[:len(r.Lets)-1]
	}
	r.Return()
	if failure != nil {
		return failure
	}
	return w.endTag(n, held)
}

// nameText makes v the text of n's body, which is in no table, margin, quotes or escape.
func (w *Walker) nameText(v *data.Value, n *program.Node) *program.Mistake {
	r, start := &w.run, len(w.run.Out)
	table, margin, owesMargin, quotes, isNaming := w.table, r.Margin, w.owesMargin, w.quotes, w.isNaming
	w.table, r.Margin, w.isNaming = nil, nil, true
	w.settleText()
	failure := w.nodes(n.Body)
	w.table, r.Margin, w.owesMargin, w.quotes, w.isNaming = table, margin, owesMargin, quotes, isNaming
	w.settleText()

	text, endsLine := strings.CutSuffix(r.Since(start), "\n")
	if endsLine {
		text = strings.TrimSuffix(text, "\r")
	}
	r.Spend(limit.ByteMade * len(text))
	v.SetText(text)
	return failure
}
