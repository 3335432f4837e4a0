package scope

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// gap is where a path gave out.
type gap struct {
	path *Path
	at   int        // the key that was not found
	in   data.Value // what lacks it, unless it is the first
}

// Explain says why v has just come out missing. A hint costs a pass over the keys of a container.
func (s *Stack) Explain(v *data.Value, wantsHint bool) error {
	switch note := v.Note().(type) {
	case error:
		return note
	case *gap:
		switch {
		case note.at > 0 && note.in.IsNull():
			return fmt.Errorf("%w: %q is null", ErrMissing, note.path.Keys[note.at-1].Name)
		case note.at == 0 && note.in.NilType() != nil && len(s.Frames) > 1:
			return fmt.Errorf("%w: the element is nil", ErrMissing)
		case !wantsHint:
			return note.path.MissingKey(note.at, nil)
		case note.at == 0 && s.isInValuesOfMap(note.path):
			return ErrInValues
		}
		return cmp.Or(s.needsArguments(note), note.path.MissingKey(note.at, s.namesAt(note)))
	}
	return ErrMissing
}

func (s *Stack) needsArguments(g *gap) error {
	err := g.path.NeedsArguments(g.at, g.in.Shape(), ErrMissing)
	innermost, outermost := s.Searched(g.path)
	for depth := innermost; g.at == 0 && err == nil && depth >= max(outermost, 0); depth-- {
		err = g.path.NeedsArguments(0, s.Frames[depth].Value.Shape(), ErrMissing)
	}
	return err
}

// KeepReason lets a value that has just come out missing be explained at any later time.
func (s *Stack) KeepReason(v *data.Value) {
	if g, ok := v.Note().(*gap); ok && v.IsMissing() {
		v.SetMissing(new(*g))
	}
}

// namesAt lists the keys that could have stood in the place of the one that was not found.
func (s *Stack) namesAt(g *gap) (names []string) {
	if g.at > 0 || g.path.Scope != syntax.Nearest && len(s.Frames) > 1 && !g.path.SeesVars {
		return s.Context.Names(&g.in)
	}
	if g.path.SeesVars {
		names = slices.Collect(maps.Keys(s.Vars))
		if s.Names != nil {
			names = append(names, s.Names.List()...)
		}
	}
	for _, let := range s.Lets {
		if let.Name != g.path.Name() && g.path.Name() != "" {
			names = append(names, let.Name)
		}
	}
	innermost, outermost := s.Searched(g.path)
	for depth := outermost; depth >= 0 && depth <= innermost; depth++ {
		names = append(names, s.Context.Names(s.Frames[depth].Value)...)
	}
	return names
}

// isInValuesOfMap reports whether a section has made a map current, whose first value has p's first key.
func (s *Stack) isInValuesOfMap(p *Path) bool {
	in := s.Innermost()
	return len(s.Frames) > 1 && !in.InList && !in.IsKey && p.StartsInCurrent() && s.FirstValueHas(in.Value, p)
}

// FirstValueHas reports whether m is a map, whose first value has p's first key.
func (s *Stack) FirstValueHas(m *data.Value, p *Path) bool {
	if m.Kind() != shape.Map {
		return false
	}
	v := new(*m)
	isMap, err := s.ToEntries(v)
	if !isMap || err != nil {
		return false
	}
	keys := shape.NewKeys([]string{"0", "value", p.Keys[0].Name})
	left, err := s.Follow(v, v, data.NewPath(keys))
	return left == 0 && err == nil
}

// MatchesLoosely reports whether p's first key is found by ignoring case, and not as it is spelled.
func (s *Stack) MatchesLoosely(p *Path) bool {
	if _, isVar := s.nameOverData(p); isVar {
		return false
	}
	in := s.holderOfFirstKey(p)
	return in != nil && in.Shape().MatchesLoosely(&p.Keys[0], s.Methods)
}

// EndsInMapOf reports whether p's last key is one of a Go map with elements of a type, which may lack it.
func (s *Stack) EndsInMapOf(p *Path, elem *shape.Shape) bool {
	in := s.holderOfFirstKey(p)
	if in == nil {
		return false
	}
	v := new(*in)
	left, err := s.Follow(v, v, data.NewPath(p.Keys[:len(p.Keys)-1]))
	return left == 0 && err == nil && v.Kind() == shape.Map && v.Shape() != nil && v.Shape().Elem() == elem
}

// HolderOf returns the depth of the first frame that has a key, from a depth outward, or -1.
func (s *Stack) HolderOf(key []shape.Key, depth int) int {
	v, path := new(data.Value), data.NewPath(key)
	for ; depth >= 0; depth-- {
		if left, err := s.Follow(v, s.Frames[depth].Value, path); left == 0 && err == nil {
			break
		}
	}
	return depth
}

// holderOfFirstKey returns the value that p finds its first key in, or nil.
func (s *Stack) holderOfFirstKey(p *Path) *data.Value {
	innermost, _ := s.Searched(p)
	if len(p.Keys) == 0 || s.Named(p) != nil {
		return nil
	}
	if depth := s.HolderOf(p.Keys[:1], innermost); depth >= 0 {
		return s.Frames[depth].Value
	}
	return nil
}
