package walk

import (
	"github.com/render/render/internal/data"
	"github.com/render/render/internal/scope"
	"github.com/render/render/internal/syntax"
)

// resolve follows p, and leaves in v what it finds, or a missing value. The first key is looked for from the
// innermost scope outward, and the others only in what that leads to.
func (w *Walker) resolve(v *data.Value, p *scope.Path) error {
	depth, _ := p.Scopes(w.depth)
	if len(p.Keys) == 0 || depth < 0 {
		return w.resolveWithoutKeys(v, p, depth)
	}
	return w.resolveFrom(v, p, depth)
}

// resolveFrom follows p from the scope at depth.
func (w *Walker) resolveFrom(v *data.Value, p *scope.Path, depth int) error {
	if depth == 0 && !w.hasPlainRoot() {
		return w.resolveAtRoot(v, p)
	}
	found, err := w.run.Follow(v, &w.scopes[depth].value, p.Keys)
	if err != nil || found == len(p.Keys) {
		return err
	}
	return w.resolveRest(v, p, depth, found)
}

// resolveRest goes on after the scope at depth has had only so many of p's keys.
func (w *Walker) resolveRest(v *data.Value, p *scope.Path, depth, found int) error {
	switch _, outermost := p.Scopes(w.depth); {
	case found > 0:
		return w.deadEnd(v, v, p, found)
	case depth == outermost:
		return w.deadEnd(v, &w.scopes[depth].value, p, 0)
	}
	return w.resolveFrom(v, p, depth-1)
}

// hasPlainRoot reports whether the root is a scope like any other.
func (w *Walker) hasPlainRoot() bool { return w.cfg.Vars == nil && w.names == nil && w.rootErr == nil }

// resolveAtRoot also looks among the names that do not come from the data.
func (w *Walker) resolveAtRoot(v *data.Value, p *scope.Path) error {
	if x, ok := w.nameOverData(p); ok {
		return w.resolveIn(v, x, p)
	}
	if w.rootErr != nil {
		return w.rootErr
	}
	root := &w.scopes[0].value
	found, err := w.run.Follow(v, root, p.Keys)
	switch {
	case found == len(p.Keys) || err != nil:
		return err
	case found > 0:
		return w.deadEnd(v, v, p, found)
	case w.names != nil && p.SeesVars:
		if x, ok := w.names.Under(p); ok {
			return w.resolveIn(v, x, p)
		}
	}
	return w.deadEnd(v, root, p, 0)
}

func (w *Walker) nameOverData(p *scope.Path) (x any, ok bool) {
	switch {
	case !p.SeesVars:
		return nil, false
	case w.names != nil:
		return w.names.Over(p)
	}
	x, ok = w.cfg.Vars[p.Keys[0].Name]
	return x, ok
}

// resolveIn follows p from x, which is the value of its first key.
func (w *Walker) resolveIn(v *data.Value, x any, p *scope.Path) error {
	if err := w.run.LoadData(v, x); err != nil {
		return err
	}
	found, err := w.run.Follow(v, v, p.Keys[1:])
	if err != nil || 1+found == len(p.Keys) {
		return err
	}
	return w.deadEnd(v, v, p, 1+found)
}

// deadEnd settles what it means that in has no key p.Keys[at].
func (w *Walker) deadEnd(v, in *data.Value, p *scope.Path, at int) error {
	if in.HasNoKeys() {
		scalar := scope.Scalar{Kind: in.Kind(), Names: w.run.Names(in), MayBeJSON: in.LooksLikeJSON()}
		return p.KeyInScalar(at, scalar, w.prog.Style.Sep)
	}
	w.setMissing(v, p, at)
	return nil
}

// resolveWithoutKeys finds the value of the scope at depth, or one of its loop names.
func (w *Walker) resolveWithoutKeys(v *data.Value, p *scope.Path, depth int) error {
	if depth < 0 {
		v.SetMissing(scope.ErrNoParent)
		return nil
	}
	if p.Loop == "" {
		*v = w.scopes[depth].value
		return w.rootErr
	}
	for depth > 0 && !w.scopes[depth].inList {
		depth--
	}
	switch in := &w.scopes[depth]; {
	case !in.inList:
		v.SetMissing(scope.ErrOutsideList)
	case p.Loop == syntax.Index:
		v.SetInt(in.index)
	case p.Loop == syntax.Number:
		v.SetInt(in.index + 1)
	case p.Loop == syntax.First:
		v.SetBool(in.index == 0)
	default:
		v.SetBool(in.isLast)
	}
	return nil
}
