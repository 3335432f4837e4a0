package walk

import (
	"strings"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/view"
)

// text writes the template's own text where that takes more than a copy.
func (w *Walker) text(n *program.Node) error {
	w.quotes = n.QuotesAfter[w.quotes]
	if len(w.run.Margin) == 0 {
		return w.write(n.Text)
	}
	return w.indentedText(n)
}

func (w *Walker) indentedText(n *program.Node) error {
	for line := range strings.Lines(n.Text) {
		if isEmpty := line == "\n" || line == "\r\n"; !isEmpty {
			if err := w.payMargin(); err != nil {
				return err
			}
		}
		if err := w.write(line); err != nil {
			return err
		}
		w.owesMargin = line[len(line)-1] == '\n'
	}
	if n.Prints() {
		return w.payMargin()
	}
	return nil
}

func (w *Walker) payMargin() error {
	if !w.owesMargin {
		return nil
	}
	w.owesMargin = false
	if len(w.run.Out) > w.maxLen { // a text of many lines may have a long margin
		return limit.OutputExceeded(w.run.Limit)
	}
	return w.write(view.String(w.run.Margin))
}

func (w *Walker) write(text string) (err error) {
	if w.table != nil { // where it may end cells and rows
		w.run.Out, err = w.table.Text(w.run.Out, text)
		return err
	}
	w.run.Out = append(w.run.Out, text...)
	return nil
}

// settleText works out isPlain after a change to what it depends on.
func (w *Walker) settleText() {
	w.isPlain = w.table == nil && len(w.run.Margin) == 0 && !w.prog.TracksQuotes
}
