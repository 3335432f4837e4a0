package walk

import (
	"fmt"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/limit"
)

var errPartDepth = fmt.Errorf("%w. The usual cause is a leaf that finds its parent's list: "+
	"{#kids} looks outward, and {#.kids} in the current value only", limit.Exceeded("nesting of parts", limit.Parts))

// part renders a part in its place.
func (w *Walker) part(n *program.Node) *program.Mistake {
	r := &w.run
	if w.parts == limit.Parts {
		return w.mistake(n, errPartDepth)
	}
	if r.Spent() {
		return w.mistake(n, r.Err())
	}
	margin := len(r.Margin)
	if n.Indent != "" {
		if err := r.Hold(len(n.Indent)); err != nil {
			return w.mistake(n, err)
		}
		r.Margin, w.owesMargin, w.isPlain = append(r.Margin, n.Indent...), true, false
	}
	w.parts++
	failure := w.nodes(n.Part.Nodes)
	w.parts--
	if n.Indent != "" {
		r.Margin = r.Margin[:margin]
		w.settleText()
	}
	return failure
}
