package walk

import (
	"github.com/render/render/internal/lang/program"
)

// writeMissing settles a placeholder that has no value, a section that is never closed, or an unknown part.
func (w *Walker) writeMissing(n *program.Node) error {
	r, text := &w.run, n.Place.Text
	switch {
	case w.options.Missing != nil:
		err := r.Call(func() (err error) {
			text, err = w.options.Missing(n.Place)
			return err
		})
		if err != nil {
			return err
		}
	case w.options.Strict:
		w.noteMissing(&w.missing, n)
		return nil
	case w.notes != nil:
		w.noteMissing(&w.notes.Missing, n)
	}
	r.Out = append(r.Out, text...)
	return nil
}

func (w *Walker) noteMissing(list *program.Mistakes, n *program.Node) {
	switch {
	case list.Has(n):
	case n.Absence != nil:
		list.Add(n, n.Absence)
	default:
		list.Add(n, w.run.Explain(&w.value, list.WantsHint()))
	}
}
