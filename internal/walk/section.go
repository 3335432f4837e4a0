package walk

import (
	"github.com/render/render/internal/data"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/scope"
	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/table"
)

// section runs a section's body as often as is due, or else its else.
func (w *Walker) section(n *program.Node) (failure *program.Mistake) {
	r := &w.run
	v := r.Borrow()
	for {
		start, ran := len(r.Out), false
		err := w.evaluate(v, n)
		if err == nil && len(r.Out) > start {
			err = r.Keep(v, start) // the body will write over the filters' text
		}
		switch {
		case err != nil:
			failure = w.mistake(n, err)
		case n.ChangesScope:
			ran, failure = w.enter(n, v)
		default:
			ran, failure = w.branch(n, v)
		}
		switch {
		case ran || failure != nil || len(n.Else) == 0:
		case n.Else[0].IsChained: // in a loop, since chains may be long
			n = &n.Else[0]
			r.Spend(n.Price)
			continue
		default:
			failure = w.choose(n, n.Else)
		}
		r.Return()
		return failure
	}
}

// branch runs the body of a section on v once, if that is due.
func (w *Walker) branch(n *program.Node, v *data.Value) (ran bool, failure *program.Mistake) {
	truth, err := w.run.Truth(v)
	switch {
	case err != nil:
		return false, w.mistake(n, err)
	case truth == (n.Kind == syntax.Inverted):
		return false, nil
	}
	return true, w.choose(n, n.Body)
}

// enter runs a section's body in a new frame: for each element of a list, or once for another true value.
func (w *Walker) enter(n *program.Node, v *data.Value) (ran bool, failure *program.Mistake) {
	r := &w.run
	current := r.Borrow()
	r.Push(scope.Frame{Value: current})
	*current = *v // unresolved, so that it still has its fields and methods
	if v.IsIterator() && !n.NeedsLength {
		ran, failure = w.iterate(n, v, current)
	} else if err := r.Resolve(v); err != nil {
		failure = w.mistake(n, err)
	} else if v.Repeats() {
		ran, failure = v.Len() > 0, w.repeat(n, v, current)
	} else {
		ran, failure = w.branch(n, v)
	}
	r.Pop()
	r.Return()
	return ran, failure
}

func (w *Walker) repeat(n *program.Node, list, element *data.Value) *program.Mistake {
	r := &w.run
	r.Earn(list)
	length, held := list.Len(), r.Held()
	for i := range length {
		r.Innermost().SetElement(i, i == length-1)
		if err := r.Element(element, list, i); err != nil {
			return w.mistake(n, err)
		}
		if failure := w.pass(n, n.Body); failure != nil {
			if failure.Element.IsZero() {
				failure.Element = r.InRecord(element)
			}
			return failure
		}
		if r.Held() != held {
			if err := r.Release(held); err != nil {
				return w.mistake(n, err)
			}
		}
	}
	return nil
}

// iterate runs a pass as each element of an iterator comes, so that the iterator may reuse it for the next.
func (w *Walker) iterate(n *program.Node, iterator, element *data.Value) (ran bool, failure *program.Mistake) {
	passes := 0
	err := w.run.Stream(element, iterator, func() error {
		w.run.Innermost().SetElement(passes, false)
		passes++
		if failure := w.pass(n, n.Body); failure != nil {
			return failure
		}
		return nil
	})
	failure, isPlaced := err.(*program.Mistake) //nolint:errorlint // one that is wrapped is the user's own
	if err != nil && !isPlaced {
		failure = w.mistake(n, err)
	}
	return passes > 0, failure
}

// choose runs a body or an else once.
func (w *Walker) choose(n *program.Node, nodes []program.Node) *program.Mistake {
	if w.table == nil {
		return w.pass(n, nodes)
	}
	start := len(w.run.Out)
	failure := w.pass(n, nodes)
	if len(w.run.Out) > start {
		w.table.Choice(w.run.Out, start)
	}
	return failure
}

// pass runs nodes, and counts them as a byte if they write nothing, so that empty loops reach the limit too.
// In a table, spaces are as good as nothing, since they may be dropped later.
func (w *Walker) pass(n *program.Node, nodes []program.Node) *program.Mistake {
	r := &w.run
	start, writes := len(r.Out), w.stream.writes
	if failure := w.nodes(nodes); failure != nil {
		return failure
	}
	isSilent := len(r.Out) <= start && w.stream.writes == writes || w.table != nil && w.isBlankSince(start)
	if isSilent {
		w.maxLen-- // the byte that it counts as
		w.watchLen = min(w.watchLen, w.maxLen)
	}
	if len(r.Out) > w.watchLen || r.Work() < w.watchWork {
		if err := w.lookUp(); err != nil {
			return w.mistake(n, err)
		}
	}
	return nil
}

func (w *Walker) isBlankSince(start int) bool {
	blanks := table.LeadingBlanks(w.run.Out[start:])
	w.run.Spend(blanks)
	return start+blanks == len(w.run.Out)
}
