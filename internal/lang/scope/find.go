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
	case p.Loop != "" && p.IsOfRecord():
		s.Origin.load(v, p.Loop)
		return nil
	case p.Loop != "":
		s.findLoopName(v, p)
		return nil
	case p.Literal != nil:
		*v = *p.Literal
		return nil
	case p.MayBeName:
		s.Spend(len(s.Lets))
		if let := s.Named(p); let != nil {
			s.tell(p, let.Depth)
			*v = *let.Value
			return s.findOnward(v, p)
		}
	}
	depth, outermost := s.Searched(p)
	switch {
	case depth < 0:
		v.SetMissing(ErrNoParent)
		return nil
	case p.keys == nil:
		*v = *s.Frames[depth].Value
		return s.rootErr
	}
	hasLooked := p.InCurrent == p.keys && s.Current != data.Nothing
	for ; ; depth, hasLooked = depth-1, false {
		in := &s.Frames[depth]
		if depth == 0 && !s.hasPlainRoot {
			err := s.findAtRoot(v, p)
			if !v.IsMissing() {
				s.tell(p, 0)
			}
			return err
		}
		if !hasLooked {
			left, err = p.keys.In(in.Value)(&s.Context, v, in.Value, p.keys)
		}
		switch {
		case left == 0 || err != nil:
			s.tell(p, depth)
			return err
		case left < len(p.Keys):
			return s.deadEnd(v, v, p, left)
		case depth == outermost || in.InList && s.isNilWith(in.Value, &p.Keys[0]):
			return s.deadEnd(v, in.Value, p, left)
		}
		s.Spend(p.Price)
	}
}

func (s *Stack) tell(p *Path, depth int) {
	if s.Watcher != nil && p.isBare && depth < len(s.Frames)-1 {
		s.Watcher.Passed(p, depth)
	}
}

// isNilWith reports whether v is a nil pointer whose type has the key.
func (s *Stack) isNilWith(v *data.Value, k *shape.Key) bool {
	if v.NilType() == nil {
		return false
	}
	pointee, _ := v.NilType().Loaded(s.Methods)
	_, presence, _ := pointee.Step(k, s.Methods)
	return presence == shape.Always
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
	case left < len(p.Keys):
		return s.deadEnd(v, v, p, left)
	case s.Names != nil && p.SeesVars:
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

// deadEnd settles what it means that in lacks the first of the keys that are left.
func (s *Stack) deadEnd(v, in *data.Value, p *Path, left int) error {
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
