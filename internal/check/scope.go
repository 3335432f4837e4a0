package check

import (
	"iter"
	"maps"
	"slices"

	"github.com/render/render/internal/filter"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/scope"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/syntax"
)

// Scope is the types that are current at some place in a template.
type Scope struct {
	Setting
	separator string
	frames    []frame // the root first
	hints     bool    // whether to look for near keys
}

type frame struct {
	shape  *shape.Shape
	inList bool // it may be an element of a list
	isKey  bool // it is the element that a KEY is worked out for
}

func (s Setting) root(p *program.Program) *Scope {
	root, _ := s.Root.Loaded(s.Methods)
	return &Scope{Setting: s, separator: p.Style.Sep, frames: []frame{{shape: root}}}
}

// ScopeIn returns the scope inside those nodes of p, the outermost first.
func (s Setting) ScopeIn(p *program.Program, inside []*program.Node) *Scope {
	in := s.root(p)
	for _, n := range inside {
		in = in.within(n)
	}
	return in
}

// within returns the scope of any node's body, whatever mistakes the node has.
func (s *Scope) within(n *program.Node) *Scope {
	if !n.ChangesScope {
		return s
	}
	value := s.evaluate(&n.Expr, func(error) {})
	switch resolved := value.Resolved(s.Methods); {
	case resolved == nil:
		return s.with(frame{inList: true})
	case resolved.Kind == shape.List && !resolved.IsOneValue:
		return s.with(frame{shape: resolved.Element(s.Methods), inList: true})
	}
	return s.with(frame{shape: value})
}

func (s *Scope) with(inner frame) *Scope {
	entered := *s
	entered.frames = append(slices.Clip(s.frames), inner)
	return &entered
}

// evaluate returns the type of a path after its filters. After a mistake the type is unknown, so that
// one mistake does not cause more.
func (s *Scope) evaluate(e *filter.Expr, report func(error)) *shape.Shape {
	value, err := s.Resolve(&e.Path)
	if err != nil {
		report(err)
	}
	for i := range e.Filters {
		value, err = e.Filters[i].Check(value, arguments{in: s, report: report}, s.Methods)
		if err != nil {
			report(err)
		}
	}
	return value
}

// arguments is the [filter.Checker] of a scope.
type arguments struct {
	in     *Scope
	report func(error)
}

func (a arguments) Argument(e *filter.Expr) *shape.Shape { return a.in.evaluate(e, a.report) }

func (a arguments) Key(e *filter.Expr, element *shape.Shape) *shape.Shape {
	return a.in.with(frame{shape: element, isKey: true}).evaluate(e, a.report)
}

// scopes returns the first and the last frame that p looks in. @parent passes over the elements of KEYs.
func (s *Scope) scopes(p *scope.Path) (innermost, outermost int) {
	depth := len(s.frames) - 1
	for p.Scope == syntax.Parent && s.frames[depth].isKey {
		depth--
	}
	return p.Scopes(depth)
}

// Resolve returns the loaded type of a path, or the reason that it can never lead anywhere.
func (s *Scope) Resolve(p *scope.Path) (*shape.Shape, error) {
	innermost, _ := s.scopes(p)
	switch {
	case innermost < 0:
		return nil, scope.ErrNoParent
	case p.Loop != "" && !slices.ContainsFunc(s.frames[:innermost+1], func(f frame) bool { return f.inList }):
		return nil, scope.ErrOutsideList
	case p.IsFlag():
		return shape.For[bool](), nil
	case p.Loop != "":
		return shape.For[int](), nil
	case len(p.Keys) == 0:
		return s.frames[innermost].shape, nil
	}
	first, err := s.firstKey(p)
	if err != nil {
		return nil, err
	}
	to, found, err := first.Follow(p.Keys[1:], s.Methods)
	if err == nil && 1+found < len(p.Keys) {
		err = s.deadEnd(p, 1+found, to, s.names(to))
	}
	if err != nil {
		return nil, err
	}
	return to, nil
}

// Promises reports whether the types declare every key of a path: as a member, as a key of a record, or as an
// index of a list. [Scope.Resolve] also accepts what a map or an interface may have.
func (s *Scope) Promises(p *scope.Path) bool {
	if _, err := s.Resolve(p); err != nil || len(p.Keys) == 0 {
		return err == nil
	}
	isDeclared := false
	for _, in := range s.searched(p) {
		isDeclared = isDeclared || s.declares(in, &p.Keys[0])
	}
	in, _ := s.firstKey(p)
	for i := 1; isDeclared && i < len(p.Keys); i++ {
		isDeclared = s.declares(in, &p.Keys[i])
		in, _, _ = in.Step(&p.Keys[i], s.Methods)
	}
	return isDeclared
}

// IsAlwaysATime reports whether a path leads to a member of the type time.Time, which cannot be null.
func (s *Scope) IsAlwaysATime(p *scope.Path) bool {
	if len(p.Keys) == 0 {
		return false
	}
	last, holder := len(p.Keys)-1, s.holder(p)
	holder, found, _ := holder.Follow(p.Keys[:last], s.Methods)
	if holder == nil || found < last {
		return false
	}
	m := p.Keys[last].In(holder).Member(s.Methods)
	return m != nil && m.Shape() != nil && m.Shape().Kind == shape.Time
}

// MatchesLoosely reports whether a path's first key is found by ignoring case, and not as it is spelled.
func (s *Scope) MatchesLoosely(p *scope.Path) bool {
	return len(p.Keys) > 0 && s.holder(p).MatchesLoosely(&p.Keys[0], s.Methods)
}

// holder returns the innermost type that may have a path's first key.
func (s *Scope) holder(p *scope.Path) *shape.Shape {
	for _, in := range s.searched(p) {
		if _, presence, _ := in.Step(&p.Keys[0], s.Methods); presence != shape.Never {
			return in
		}
	}
	return nil
}

func (s *Scope) declares(in *shape.Shape, k *shape.Key) bool {
	_, presence, _ := in.Step(k, s.Methods)
	isList := in != nil && in.Kind == shape.List && !in.Getter
	return presence == shape.Always || presence == shape.Maybe && isList
}

// searched yields the depth and the type of each value that p's first key is looked for in, from the innermost
// outward. The vars take the place of the root if they have the key.
func (s *Scope) searched(p *scope.Path) iter.Seq2[int, *shape.Shape] {
	return func(yield func(int, *shape.Shape) bool) {
		innermost, outermost := s.scopes(p)
		_, isVar := s.Vars[p.Keys[0].Name]
		for depth := innermost; depth >= max(outermost, 0); depth-- {
			in := s.frames[depth].shape
			switch seesVars := depth == 0 && p.SeesVars; {
			case seesVars && isVar:
				in = shape.RecordOf(s.Vars)
			case seesVars && s.UnknownVars:
				in = nil
			}
			if !yield(depth, in) {
				return
			}
		}
	}
}

// firstKey searches outward, until a value is sure to have the key. If it may be in two of them that
// give different types, only data can tell.
func (s *Scope) firstKey(p *scope.Path) (*shape.Shape, error) {
	var candidates []*shape.Shape
	for _, in := range s.searched(p) {
		to, presence, err := in.Step(&p.Keys[0], s.Methods)
		if err != nil {
			return nil, err
		}
		if presence != shape.Never {
			candidates = append(candidates, to)
		}
		if presence == shape.Always {
			break
		}
	}
	switch len(slices.Compact(candidates)) {
	case 0:
	case 1:
		return candidates[0], nil
	default:
		return nil, nil
	}
	innermost, outermost := s.scopes(p)
	frames := s.frames[outermost : innermost+1]
	var names []string
	if outermost == 0 && p.SeesVars {
		names = slices.Collect(maps.Keys(s.Vars))
	}
	for _, f := range frames {
		names = append(names, s.names(f.shape)...)
	}
	return nil, s.deadEnd(p, 0, frames[0].shape, names)
}

// deadEnd settles what it means that a type has no key p.Keys[at].
func (s *Scope) deadEnd(p *scope.Path, at int, in *shape.Shape, names []string) error {
	if in == nil || !in.Kind.Loaded().IsScalar() {
		return p.MissingKey(at, names)
	}
	scalar := scope.Scalar{Kind: in.Kind.Loaded(), Names: in.Names(s.Methods), MayBeJSON: at == 0 || in.Kind == shape.Bytes}
	return p.KeyInScalar(at, scalar)
}

func (s *Scope) names(of *shape.Shape) []string {
	if of == nil || !s.hints {
		return nil
	}
	names := of.Names(s.Methods)
	if held := of.Resolved(s.Methods); held != of && held != nil {
		names = append(names, held.Names(s.Methods)...)
	}
	return names
}
