package walk

import (
	"fmt"
	"maps"
	"slices"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/scope"
	"github.com/render/render/internal/syntax"
)

// writeMissing settles a placeholder that has no value, or a section that is never closed.
func (w *Walker) writeMissing(n *program.Node) error {
	text := n.Place.Text
	switch {
	case w.cfg.Missing != nil:
		err := w.run.Call(func() (err error) {
			text, err = w.cfg.Missing(n.Place)
			return err
		})
		if err != nil {
			return err
		}
	case w.cfg.Strict:
		w.run.Spend(limit.ByteRead, 2*limit.Step+len(text))
		if !w.missing.Has(n) {
			w.missing.Add(n, w.explainMissing(n))
		}
		return nil
	case w.notes != nil && !w.notes.Missing.Has(n):
		w.notes.Missing.Add(n, w.explainMissing(n))
	}
	w.run.Out = append(w.run.Out, text...)
	return nil
}

// gap is where a path gave out. A missing value carries it as its note, in strict mode only.
type gap struct {
	path *scope.Path
	at   int        // the key that was not found
	in   data.Value // what lacks it, unless it is the first
}

func (w *Walker) setMissing(v *data.Value, p *scope.Path, at int) {
	if !w.explains {
		v.SetMissing(nil)
		return
	}
	w.gap = gap{path: p, at: at, in: *v}
	v.SetMissing(&w.gap)
}

// explainMissing says why n has just come out missing.
func (w *Walker) explainMissing(n *program.Node) error {
	if n.Kind == syntax.Unclosed {
		return scope.ErrUnclosed
	}
	switch note := w.value.MissingNote().(type) {
	case error:
		return note
	case *gap:
		if note.at > 0 && note.in.IsNull() {
			return fmt.Errorf("%w: %q is null", scope.ErrMissing, note.path.Keys[note.at-1].Name)
		}
		return note.path.MissingKey(note.at, w.namesAt(note))
	}
	return scope.ErrMissing
}

// namesAt lists the keys that could have stood in the place of the one that was not found.
func (w *Walker) namesAt(g *gap) (names []string) {
	switch {
	case !w.missing.WantsHint() || w.notes != nil && !w.notes.Missing.WantsHint():
		return nil
	case g.at > 0:
		return w.run.Names(&g.in)
	case g.path.SeesVars:
		names = slices.Collect(maps.Keys(w.cfg.Vars))
		if w.names != nil {
			names = append(names, w.names.List()...)
		}
	}
	innermost, outermost := g.path.Scopes(w.depth)
	for depth := outermost; depth <= innermost; depth++ {
		names = append(names, w.run.Names(&w.scopes[depth].value)...)
	}
	return names
}
