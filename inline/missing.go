package inline

import (
	"fmt"
	"maps"
	"slices"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/syntax"
)

// writeMissing settles a placeholder that has no value, or a section that is never closed.
func (w *walker) writeMissing(n *program.Node) error {
	text := n.Place.Text
	switch {
	case w.cfg.missing != nil:
		err := w.run.Call(func() (err error) {
			text, err = w.cfg.missing(Placeholder(n.Place))
			return err
		})
		if err != nil {
			return err
		}
	case w.cfg.strict:
		w.run.Spend(limit.ByteRead, 2*limit.Step+len(text))
		if !w.missing.Has(n) {
			w.missing.Add(n, w.explainMissing(n))
		}
		return nil
	}
	w.run.Out = append(w.run.Out, text...)
	return nil
}

// gap is where a path gave out. A missing value carries it as its note, in strict mode only.
type gap struct {
	path *program.Path
	at   int        // the key that was not found
	in   data.Value // what lacks it, unless it is the first
}

func (w *walker) setMissing(v *data.Value, p *program.Path, at int) {
	if !w.cfg.strict {
		v.SetMissing(nil)
		return
	}
	w.gap = gap{path: p, at: at, in: *v}
	v.SetMissing(&w.gap)
}

// explainMissing says why n has just come out missing.
func (w *walker) explainMissing(n *program.Node) error {
	if n.Kind == syntax.Unclosed {
		return program.ErrUnclosed
	}
	switch note := w.value.MissingNote().(type) {
	case error:
		return note
	case *gap:
		if note.at > 0 && note.in.IsNull() {
			return fmt.Errorf("%w: %q is null", ErrMissing, note.path.Keys[note.at-1].Name)
		}
		return note.path.MissingKey(note.at, w.namesAt(note))
	}
	return ErrMissing
}

// namesAt lists the keys that could have stood in the place of the one that was not found.
func (w *walker) namesAt(g *gap) (names []string) {
	switch {
	case !w.missing.WantsHint():
		return nil
	case g.at > 0:
		return w.run.Names(&g.in)
	case g.path.SeesVars:
		names = slices.Collect(maps.Keys(w.cfg.vars))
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
