package walk

import (
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/text/table"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// section runs a section's body as often as is due, or else its else.
func (w *Walker) section(n *program.Node) (failure *program.Mistake) {
	for {
		var ran bool
		if n.ChangesScope {
			ran, failure = w.enter(n)
		} else {
			start := len(w.run.Out)
			err := w.evaluate(&w.value, n)
			holds, isBool := w.value.Int() != 0, w.value.Kind() == shape.Bool
			if err == nil && !isBool {
				holds, err = w.run.Holds(&w.value)
			}
			w.run.Out = w.run.Out[:start]
			switch {
			case err != nil:
				return w.mistake(n, err)
			case holds == (n.Kind == syntax.Section):
				return w.choose(n, n.Body)
			}
		}
		switch {
		case ran || failure != nil || len(n.Else) == 0:
			return failure
		case !n.Else[0].IsChained:
			return w.choose(n, n.Else)
		}
		n = &n.Else[0] // in a loop, since chains may be long
	}
}

// enter runs a section's body in a new frame: for each element of a list, or once for another true value.
func (w *Walker) enter(n *program.Node) (ran bool, failure *program.Mistake) {
	r, start := &w.run, len(w.run.Out)
	v := r.Borrow()
	err := w.evaluate(v, n)
	isFalse := err == nil && v.IsResolved() && !v.IsTrue()
	if isFalse {
		r.Out = r.Out[:start]
	} else if err == nil && len(r.Out) > start {
		err = r.Keep(v, start) // the body will write over the filters' text
	}
	if err != nil || isFalse {
		r.Return()
		return false, w.mistake(n, err)
	}
	current := r.Borrow()
	r.Push(current, false)
	if w.notes != nil {
		w.watchSection(n, v)
	}
	*current = *v // unresolved, so that it still has its fields and methods
	if v.IsIterator() && !n.NeedsLength {
		ran, failure = w.iterate(n, v, current)
	} else if err := r.Resolve(v); err != nil {
		failure = w.mistake(n, err)
	} else if v.Repeats() {
		ran, failure = w.repeat(n, v, current)
	} else if ran, _ = r.Holds(v); ran {
		failure = w.choose(n, n.Body)
	}
	r.Pop()
	r.Return()
	r.Return()
	return ran, failure
}

func (w *Walker) repeat(n *program.Node, list, element *data.Value) (ran bool, failure *program.Mistake) {
	r := &w.run
	length, held := list.Len(), r.Held()
	r.AllowForElements(list, length)
	for i := range length {
		r.Innermost().SetElement(i, i == length-1)
		if err := r.Element(element, list, i); err != nil {
			return true, w.mistake(n, err)
		}
		failure = w.pass(n)
		if failure == nil && r.Held() != held {
			failure = w.mistake(n, r.Release(held))
		}
		if failure != nil {
			if failure.Element.IsZero() {
				failure.Element = r.InRecord(element)
			}
			return true, failure
		}
	}
	return length > 0, nil
}

// iterate runs a pass as each element of an iterator comes, so that the iterator may reuse it for the next.
func (w *Walker) iterate(n *program.Node, iterator, element *data.Value) (ran bool, failure *program.Mistake) {
	passes := 0
	err := w.run.Stream(element, iterator, func() error {
		w.run.Innermost().SetElement(passes, false)
		passes++
		if failure := w.pass(n); failure != nil {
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

// pass runs a loop's body for one element.
func (w *Walker) pass(n *program.Node) *program.Mistake {
	start := w.written()
	if failure := w.nodes(n.Body); failure != nil || !w.isNotable(start) {
		return failure
	}
	return w.endPass(n, start)
}

// choose runs a body or an else once.
func (w *Walker) choose(n *program.Node, nodes []program.Node) *program.Mistake {
	start := w.written()
	if failure := w.nodes(nodes); failure != nil || !w.isNotable(start) {
		return failure
	}
	if at := start - w.stream.written; w.table != nil && len(w.run.Out) > at {
		w.table.Choice(w.run.Out, at)
	}
	return w.endPass(n, start)
}

// written returns the bytes of all the output so far.
func (w *Walker) written() int { return w.stream.written + len(w.run.Out) }

// isNotable reports whether a pass that began when so much was written needs [Walker.endPass].
func (w *Walker) isNotable(start int) bool {
	return w.written()-start <= 0 || w.table != nil || w.run.Work() < w.watchWork
}

// endPass counts a pass that wrote nothing as a byte, so that empty loops reach the limit too. In a table, spaces are
// as good as nothing, since they may be dropped later.
func (w *Walker) endPass(n *program.Node, start int) *program.Mistake {
	if w.written()-start <= 0 || w.table != nil && w.isBlankSince(start-w.stream.written) {
		w.maxLen--
		w.watchLen = min(w.watchLen, w.maxLen)
	}
	if len(w.run.Out) > w.watchLen || w.run.Work() < w.watchWork {
		return w.mistake(n, w.checkLimits())
	}
	return nil
}

func (w *Walker) isBlankSince(start int) bool {
	const enough = 64 // to judge by, however deep sections are nested
	return table.IsBlank(w.run.Out[start:min(start+enough, len(w.run.Out))])
}
