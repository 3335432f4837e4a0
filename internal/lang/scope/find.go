package scope

import (
	"cmp"
	"errors"

	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// Find follows p, and leaves in v what it finds, or a missing value. The first key is looked for from the
// innermost frame outward, and the others only in what that leads to.
func (s *Stack) Find(v *data.Value, p *Path) error {
	left, err := p.InCurrent.In(s.Current)(&s.Context, v, s.Current, p.InCurrent)
	if left == 0 {
		return nil
	}
	return s.FindRest(v, p, left, err)
}

// FindRest is all that [Stack.Find] does after p.InCurrent has left keys, for a caller that cannot afford to call that.
func (s *Stack) FindRest(v *data.Value, p *Path, left int, err error) error {
	switch {
	case err != nil:
		return err
	case p.keys == nil:
		return s.findKeyless(v, p)
	case p.MayBeName:
		s.Spend(len(s.Lets))
		if let := s.Named(p); let != nil {
			s.tell(p, let.Depth)
			*v = *let.Value
			return s.findOnward(v, p)
		}
	}
	depth, outermost := s.Searched(p)
	if depth < 0 {
		v.SetMissing(ErrNoParent)
		return nil
	}
	if hasLooked := p.InCurrent == p.keys && s.Current != data.Nothing; !hasLooked {
		depth++
	} else if left < len(p.Keys) || depth == outermost || s.Current.Kind() == shape.Null && s.isNilWith(depth, p) {
		return s.deadEnd(v, s.Current, p, left)
	}
	for depth--; depth > 0 || s.hasPlainRoot; depth-- {
		s.Spend(p.Price)
		in := s.Frames[depth].Value
		switch left, err := p.keys.In(in)(&s.Context, v, in, p.keys); {
		case left == 0 || err != nil:
			s.tell(p, depth)
			return err
		case left < len(p.Keys) || depth == outermost || in.Kind() == shape.Null && s.isNilWith(depth, p):
			return s.deadEnd(v, in, p, left)
		}
	}
	err = s.findAtRoot(v, p)
	if !v.IsMissing() {
		s.tell(p, 0)
	}
	return err
}

// findKeyless finds a literal, a name such as @index, or the value of a frame.
func (s *Stack) findKeyless(v *data.Value, p *Path) error {
	switch {
	case p.Literal != nil:
		*v = *p.Literal
	case p.Loop == "":
		depth, _ := s.Searched(p)
		if depth >= 0 {
			*v = *s.Frames[depth].Value
			return s.rootErr
		}
		v.SetMissing(ErrNoParent)
	case p.isOfRecord:
		s.Origin.load(v, p.Loop)
	default:
		s.findLoopName(v, p)
	}
	return nil
}

func (s *Stack) tell(p *Path, depth int) {
	if s.Watcher != nil {
		s.Watcher.Passed(p, depth)
	}
}

// isNilWith reports whether a frame is a loop's element that is a nil pointer, whose type has p's first key.
func (s *Stack) isNilWith(depth int, p *Path) bool {
	in := &s.Frames[depth]
	pointee, _ := in.Value.NilType().Loaded(s.Methods)
	_, presence, _ := pointee.Step(&p.Keys[0], s.Methods)
	return in.InList && presence == shape.Always
}

// findAtRoot also looks among the names that do not come from the data.
func (s *Stack) findAtRoot(v *data.Value, p *Path) error {
	if x, ok := s.nameOverData(p); ok {
		return s.findIn(v, x, p)
	}
	if s.rootErr != nil {
		return s.rootErr
	}
	left, err := s.Follow(v, &s.root, p.keys)
	switch {
	case left == 0 || err != nil:
		return err
	case left == len(p.Keys) && s.Names != nil && p.SeesVars:
		if x, ok := s.Names.Under(p); ok {
			return s.findIn(v, x, p)
		}
	}
	return s.deadEnd(v, &s.root, p, left)
}

func (s *Stack) nameOverData(p *Path) (x any, ok bool) {
	switch {
	case !p.SeesVars:
		return nil, false
	case s.Names != nil:
		return s.Names.Over(p)
	}
	x, ok = s.Vars[p.Keys[0].Name]
	return x, ok
}

// findIn follows p from x, which is the value of its first key.
func (s *Stack) findIn(v *data.Value, x any, p *Path) error {
	if err := s.LoadData(v, x); err != nil {
		return err
	}
	return s.findOnward(v, p)
}

// findOnward follows p from v, which is the value of its first key.
func (s *Stack) findOnward(v *data.Value, p *Path) error {
	if v.IsMissing() {
		return nil
	}
	left, err := s.Follow(v, v, p.keys.Rest())
	if left == 0 || err != nil {
		return err
	}
	return s.deadEnd(v, v, p, left)
}

func (s *Stack) findLoopName(v *data.Value, p *Path) {
	depth, err := s.Loop(p)
	s.Spend(p.Price * (len(s.Frames) - 1 - depth))
	switch in := &s.Frames[depth]; {
	case err != nil:
		if s.Watcher != nil && errors.Is(err, ErrOutsideList) {
			s.Watcher.OutsideLoop()
		}
		v.SetMissing(err)
	case p.Loop == syntax.Index:
		v.SetInt(in.Index)
	case p.Loop == syntax.Number:
		v.SetInt(in.Index + 1)
	case p.Loop == syntax.First:
		v.SetBool(in.Index == 0)
	default:
		v.SetBool(in.IsLast)
	}
}

// deadEnd settles what it means that keys are left: the first of p is not in a value, or a later one is not in v.
func (s *Stack) deadEnd(v, in *data.Value, p *Path, left int) error {
	if left < len(p.Keys) {
		in = v
	}
	switch at := len(p.Keys) - left; {
	case in.HasNoKeys() && !p.Use.IsKey:
		scalar := Scalar{Kind: in.Kind(), Names: s.Context.Names(in), MayBeJSON: in.LooksLikeJSON()}
		return cmp.Or(p.NeedsArguments(at, in.Shape(), ErrScalar), p.KeyInScalar(at, scalar))
	case s.Explains:
		s.gap = gap{path: p, at: at, in: *in}
		v.SetMissing(&s.gap)
	default:
		v.SetMissing(nil)
	}
	return nil
}
