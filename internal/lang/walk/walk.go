package walk

import (
	"github.com/render/render/internal/lang/filter"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/printer"
)

func (w *Walker) nodes(nodes []program.Node) *program.Mistake {
	if len(nodes) == 0 {
		return nil
	}
	return w.from(&nodes[0])
}

// from writes each run of text, and then does what its tag says, up to the end of the body that n is in.
func (w *Walker) from(n *program.Node) *program.Mistake {
	held := w.run.Held()
	for ; n != nil; n = n.Next {
		w.run.Spend(n.TagPrice)
		if w.isPlain {
			n.AppendText(&w.run.Out)
		} else if err := w.text(n); err != nil {
			return w.mistake(n, err)
		}
		switch n.Kind {
		case syntax.Text:
		case syntax.Value:
			// This much is spelled out here because in Go, each call costs as much as the work of most placeholders.
			in, keys := w.run.Current, n.Path.InCurrent
			if left, err := keys.In(in)(&w.run.Context, &w.value, in, keys); left > 0 {
				w.node = n
				if err := w.run.FindRest(&w.value, &n.Path, left, err); err != nil {
					return w.mistake(n, err)
				}
			}
			switch {
			case n.IsBare && w.value.IsTextWithin(w.maxLen):
				w.run.Out = append(w.run.Out, w.value.RawText()...)
			case n.IsBare && !w.value.IsMissing():
				if err := printer.Print(&w.run.Context, &w.value); err != nil {
					return w.mistake(n, err)
				}
			case n.Verb != nil && printer.PrintPlain(&w.run.Context, &w.value, n.Verb):
			default:
				if err := w.placeholder(n); err != nil {
					return w.mistake(n, err)
				}
			}
			if w.table != nil {
				w.table.Value(w.run.Out)
			}
		case syntax.Section, syntax.Inverted:
			if failure := w.section(n); failure != nil {
				return failure
			}
		case syntax.Let, syntax.LetText:
			return w.let(n)
		default:
			if failure := w.otherTag(n); failure != nil {
				return failure
			}
		}
		if len(w.run.Out) > w.watchLen || w.run.Held() != held {
			if failure := w.endTag(n, held); failure != nil {
				return failure
			}
		}
	}
	return nil
}

// endTag lets go of what n has held, and checks the limits.
func (w *Walker) endTag(n *program.Node, held int64) *program.Mistake {
	err := w.run.Release(held)
	if err == nil {
		err = w.checkLimits()
	}
	return w.mistake(n, err)
}

// checkLimits checks the limits, and makes room for more output.
func (w *Walker) checkLimits() error {
	r := &w.run
	if err := r.Within(w.maxLen); err != nil {
		return err
	}
	if w.stream.to != nil && w.table == nil && !w.isNaming {
		return w.flush()
	}
	return nil
}

func (w *Walker) otherTag(n *program.Node) *program.Mistake {
	switch n.Kind {
	case syntax.Part:
		return w.part(n)
	case syntax.Table:
		return w.layOut(n)
	case syntax.Literal:
		w.run.Out = append(w.run.Out, n.Literal...)
	default:
		if err := w.writeMissing(n); err != nil {
			return w.mistake(n, err)
		}
	}
	if w.table != nil {
		w.table.Value(w.run.Out)
	}
	return nil
}

// evaluate leaves in v the value of n's path after its filters. Its text may lie at the end of the output.
func (w *Walker) evaluate(v *data.Value, n *program.Node) error {
	w.node = n
	return w.run.Evaluate(v, &n.Expr)
}

// placeholder writes one whose path has led to w.value: filters, escape, print.
func (w *Walker) placeholder(n *program.Node) (err error) {
	r, v, start := &w.run, &w.value, len(w.run.Out)
	if len(n.Filters) > 0 {
		w.node = n
		if err := r.Filter(v, &n.Expr); err != nil {
			return err
		}
	}
	switch {
	case v.IsMissing():
		r.Out = r.Out[:start]
		err = w.writeMissing(n)
	case n.Escape != filter.NoEscape && !w.isNaming:
		err = w.writeEscaped(n, start)
	case len(r.Out) == start:
		err = printer.Print(&r.Context, v)
	case !printer.IsInPlace(&r.Context, v, start):
		err = printer.Place(&r.Context, v, start)
	}
	if n.Wraps && w.table != nil {
		w.table.Wrapped(r.Out, start)
	}
	if w.options.Vet != nil && err == nil && !v.IsMissing() {
		return w.options.Vet(r.Out[start:])
	}
	return err
}

// writeEscaped puts the escaped text of w.value at start.
func (w *Walker) writeEscaped(n *program.Node, start int) error {
	r, v := &w.run, &w.value
	if n.InDocument && w.quotes == program.OutsideQuotes {
		if err := r.Resolve(v); err != nil {
			return err
		}
		if printer.IsStructured(v) {
			r.Out = r.Out[:start] // no list or map has its text there
			return printer.JSON(&r.Context, v, r.Room())
		}
	}
	return filter.PlaceEscaped(r, v, n.Escape, start)
}
