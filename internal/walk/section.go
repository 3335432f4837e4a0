package walk

import (
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/table"
)

// section runs a section's body as often as is due, or else its else.
func (w *Walker) section(n *program.Node) *program.Mistake {
	start := len(w.run.Out)
	if err := w.evaluate(n); err != nil {
		return n.Mistake(err)
	}
	w.run.Keep(&w.value, start) // the body will write over the filters' text

	var ran bool
	var failure *program.Mistake
	if n.ChangesScope(w.cfg.Filters) {
		outer, inner := w.current, &w.scopes[w.depth+1]
		w.depth, w.current = w.depth+1, &inner.value
		ran, failure = w.enter(n, inner)
		w.depth, w.current = w.depth-1, outer
		*inner = frame{}
	} else {
		ran, failure = w.branch(n)
	}
	if ran || failure != nil || len(n.Else) == 0 {
		return failure
	}
	return w.choose(n, n.Else)
}

// branch runs the body of a section that leaves the current value as it is, if that is due.
func (w *Walker) branch(n *program.Node) (ran bool, failure *program.Mistake) {
	truth, err := w.run.Truth(&w.value)
	switch {
	case err != nil:
		return false, n.Mistake(err)
	case truth == (n.Kind == syntax.Inverted):
		return false, nil
	}
	return true, w.choose(n, n.Body)
}

// enter runs a section's body in a new scope: for each element of a list, or once for another true value.
func (w *Walker) enter(n *program.Node, in *frame) (ran bool, failure *program.Mistake) {
	in.list = w.value
	if in.list.IsIterator() && !n.NeedsLength {
		return w.stream(n, in)
	}
	if err := w.run.Resolve(&in.list); err != nil {
		return false, n.Mistake(err)
	}
	if in.list.Repeats() {
		return in.list.Len() > 0, w.repeat(n, in)
	}
	in.value = w.value // unresolved, so that it still has its fields and methods
	w.value = in.list  // resolved, so that the test of its truth calls nothing twice
	return w.branch(n)
}

func (w *Walker) repeat(n *program.Node, in *frame) *program.Mistake {
	in.inList = true
	for length := in.list.Len(); in.index < length; in.index++ {
		in.isLast = in.index == length-1
		if err := w.run.Element(&in.value, &in.list, in.index); err != nil {
			return n.Mistake(err)
		}
		if failure := w.pass(n, n.Body); failure != nil {
			return failure
		}
	}
	return nil
}

// stream runs a pass as each element of an iterator comes, so that the iterator may reuse it for the next.
func (w *Walker) stream(n *program.Node, in *frame) (ran bool, failure *program.Mistake) {
	in.inList = true
	err := w.run.Stream(&in.value, &in.list, func() error {
		failure = w.pass(n, n.Body)
		in.index++
		if failure != nil {
			return failure
		}
		return nil
	})
	if err != nil && failure == nil {
		failure = n.Mistake(err)
	}
	return in.index > 0, failure
}

// choose runs a body or an else once.
func (w *Walker) choose(n *program.Node, nodes []program.Node) *program.Mistake {
	start := len(w.run.Out)
	failure := w.pass(n, nodes)
	if w.table != nil && len(w.run.Out) > start {
		w.table.Choice(w.run.Out, start)
	}
	return failure
}

// pass runs nodes, and counts them as a byte if they write nothing, so that empty loops reach the limit too.
// In a table, spaces are as good as nothing, since they may be dropped later.
func (w *Walker) pass(n *program.Node, nodes []program.Node) *program.Mistake {
	start := len(w.run.Out)
	if failure := w.nodes(nodes); failure != nil {
		return failure
	}
	isSilent := len(w.run.Out) <= start || w.table != nil && table.IsBlank(w.run.Out[start:])
	if isSilent {
		w.maxLen-- // the byte that it counts as
		w.run.Spend(limit.ByteRead, max(0, len(w.run.Out)-start)+limit.Step/2)
	} else if !w.run.Spent() {
		return nil
	}
	if err := w.run.Within(w.maxLen); err != nil {
		return n.Mistake(err)
	}
	return nil
}
