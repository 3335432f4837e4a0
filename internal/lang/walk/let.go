package walk

import (
	"cmp"
	"strings"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/data"
)

// letMark is what a render had before the first @let of a body.
type letMark struct {
	names int
	held  int64
}

// let puts a name in force, until [Walker.endLets].
func (w *Walker) let(n *program.Node) (failure *program.Mistake) {
	r, start := &w.run, len(w.run.Out)
	v := r.Borrow()
	if n.Kind == syntax.LetText {
		failure = w.nameText(v, n)
	} else {
		failure = w.mistake(n, w.evaluate(v, n))
	}
	if failure != nil {
		return failure
	}
	r.KeepReason(v)
	r.Let(n.Name, v)
	return w.mistake(n, cmp.Or(r.Keep(v, start), r.Err()))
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

// endLets ends the names of the body that has just run.
func (w *Walker) endLets() error {
	r, mark := &w.run, w.lets[len(w.lets)-1]
	for range r.Lets[mark.names:] {
		r.Return()
	}
	r.Lets, w.lets = r.Lets[:mark.names], w.lets[:len(w.lets)-1]
	return r.Release(mark.held)
}
