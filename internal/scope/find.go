package scope

import (
	"github.com/render/render/internal/data"
	"github.com/render/render/internal/syntax"
)

// Find follows p, and leaves in v what it finds, or a missing value. The first key is looked for from the
// innermost frame outward, and the others only in what that leads to.
func (s *Stack) Find(v *data.Value, p *Path) error {
	if !p.StartsInCurrent || s.Current == nil {
		return s.findFrom(v, p, s.start(p))
	}
	found, err := s.Follow(v, s.Current, p.Keys)
	if found == len(p.Keys) || err != nil {
		return err
	}
	return s.findRest(v, p, len(s.frames)-1, found)
}

// start returns the frame that p looks in first. It is negative if there is no such parent.
func (s *Stack) start(p *Path) int {
	depth := len(s.frames) - 1
	for p.Scope == syntax.Parent && s.frames[depth].IsKey {
		depth--
	}
	innermost, _ := p.Scopes(depth)
	return innermost
}

// findFrom follows p from the frame at depth.
func (s *Stack) findFrom(v *data.Value, p *Path, depth int) error {
	switch {
	case depth < 0:
		v.SetMissing(ErrNoParent)
		return nil
	case p.Loop != "":
		s.findLoopName(v, p, depth)
		return nil
	case len(p.Keys) == 0:
		*v = *s.frames[depth].Value
		return s.rootErr
	case depth == 0 && !s.hasPlainRoot():
		return s.findAtRoot(v, p)
	}
	found, err := s.Follow(v, s.frames[depth].Value, p.Keys)
	if found == len(p.Keys) || err != nil {
		return err
	}
	return s.findRest(v, p, depth, found)
}

// findRest goes on after the frame at depth has had only so many of p's keys.
func (s *Stack) findRest(v *data.Value, p *Path, depth, found int) error {
	switch {
	case found > 0:
		return s.deadEnd(v, v, p, found)
	case depth == 0 || p.Scope != syntax.Nearest:
		return s.deadEnd(v, s.frames[depth].Value, p, 0)
	}
	s.Spend(p.Price)
	return s.findFrom(v, p, depth-1)
}

// findAtRoot also looks among the names that do not come from the data.
func (s *Stack) findAtRoot(v *data.Value, p *Path) error {
	if x, ok := s.nameOverData(p); ok {
		return s.findIn(v, x, p)
	}
	if s.rootErr != nil {
		return s.rootErr
	}
	found, err := s.Follow(v, &s.root, p.Keys)
	switch {
	case found == len(p.Keys) || err != nil:
		return err
	case found > 0:
		return s.deadEnd(v, v, p, found)
	case s.Names != nil && p.SeesVars:
		if x, ok := s.Names.Under(p); ok {
			return s.findIn(v, x, p)
		}
	}
	return s.deadEnd(v, &s.root, p, 0)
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
	found, err := s.Follow(v, v, p.Keys[1:])
	if err != nil || 1+found == len(p.Keys) {
		return err
	}
	return s.deadEnd(v, v, p, 1+found)
}

func (s *Stack) findLoopName(v *data.Value, p *Path, depth int) {
	for depth > 0 && !s.frames[depth].InList {
		s.Spend(1)
		depth--
	}
	switch in := &s.frames[depth]; {
	case !in.InList:
		v.SetMissing(ErrOutsideList)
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

// deadEnd settles what it means that in has no key p.Keys[at].
func (s *Stack) deadEnd(v, in *data.Value, p *Path, at int) error {
	switch {
	case in.HasNoKeys() && !p.Use.IsKey:
		return p.KeyInScalar(at, Scalar{Kind: in.Kind(), Names: s.Context.Names(in), MayBeJSON: in.LooksLikeJSON()})
	case s.Explains:
		s.gap = gap{path: p, at: at, in: *in}
		v.SetMissing(&s.gap)
	default:
		v.SetMissing(nil)
	}
	return nil
}
