package check

import (
	"cmp"
	"encoding/json"
	"iter"
	"maps"
	"slices"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// Scope is the types that are current at some place in a template.
type Scope struct {
	Setting
	scope.Visible[*shape.Shape]
	separator string
	noHints   bool // it does not look for near keys
}

type frame = scope.Frame[*shape.Shape]

func (s Setting) root(p *program.Program) *Scope {
	root, _ := s.Root.Loaded(s.Methods)
	return &Scope{Setting: s, separator: p.Style.Sep, Visible: scope.Visible[*shape.Shape]{Frames: []frame{{Value: root}}}}
}

// ScopeIn returns the scope inside those nodes of p, the outermost first.
func (s Setting) ScopeIn(p *program.Program, inside []*program.Node) *Scope {
	in := s.root(p)
	for _, n := range inside {
		in = in.within(n)
	}
	return in
}

// within returns the scope of a node's body, or of what follows a @let, whatever mistakes the node has.
func (s *Scope) within(n *program.Node) *Scope {
	if n.IsLet() {
		named, after := shape.For[string](), *s
		if n.Kind == syntax.Let {
			named = quietly.of(&n.Expr, s)
		}
		after.Visible = s.WithLet(n.Name, named)
		return &after
	}
	if !n.ChangesScope {
		return s
	}
	value := quietly.of(&n.Expr, s)
	switch resolved := value.Resolved(s.Methods); {
	case resolved == nil:
		return s.with(frame{InList: true})
	case resolved.Repeats():
		return s.with(frame{Value: resolved.Element(s.Methods), InList: true})
	}
	return s.with(frame{Value: value})
}

func (s *Scope) with(inner frame) *Scope {
	entered := *s
	entered.Visible = s.With(inner)
	return &entered
}

// Find returns the loaded type of a path, or the reason that it can never lead anywhere.
func (s *Scope) Find(p *scope.Path) (*shape.Shape, error) {
	innermost, _ := s.Searched(p)
	switch {
	case innermost < 0:
		return nil, scope.ErrNoParent
	case p.Loop != "":
		return s.loopName(p)
	case p.Literal != nil:
		return typeOfLiteral(p.Literal), nil
	case len(p.Keys) == 0:
		return s.Frames[innermost].Value, nil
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

func typeOfLiteral(v *data.Value) *shape.Shape {
	switch v.Kind() {
	case shape.Bool:
		return shape.For[bool]()
	case shape.Number:
		return shape.For[json.Number]()
	}
	return shape.For[string]()
}

func (s *Scope) loopName(p *scope.Path) (*shape.Shape, error) {
	switch _, err := s.Loop(p); {
	case err != nil:
		return nil, err
	case p.IsFlag():
		return shape.For[bool](), nil
	}
	return shape.For[int](), nil
}

// searched yields the depth and the type of each value that p's first key is looked for in, from the innermost
// outward. The vars take the place of the root if they have the key.
func (s *Scope) searched(p *scope.Path) iter.Seq2[int, *shape.Shape] {
	return func(yield func(int, *shape.Shape) bool) {
		if let := s.Named(p); let != nil {
			yield(let.Depth, shape.RecordOf(map[string]*shape.Shape{let.Name: let.Value}))
			return
		}
		innermost, outermost := s.Searched(p)
		_, isVar := s.Vars[p.Keys[0].Name]
		for depth := innermost; depth >= max(outermost, 0); depth-- {
			in := s.Frames[depth].Value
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
	if s.isInValuesOfMap(p) {
		return nil, scope.ErrInValues
	}
	innermost, outermost := s.Searched(p)
	frames := s.Frames[outermost : innermost+1]
	var names []string
	if outermost == 0 && p.SeesVars {
		names = slices.Collect(maps.Keys(s.Vars))
	}
	for _, let := range s.Lets {
		names = append(names, let.Name)
	}
	for _, f := range frames {
		if err := p.NeedsArguments(0, f.Value, scope.ErrMissing); err != nil {
			return nil, err
		}
		names = append(names, s.names(f.Value)...)
	}
	return nil, s.deadEnd(p, 0, frames[0].Value, names)
}

// isInValuesOfMap reports whether a section has made a map current, whose values have p's first key.
func (s *Scope) isInValuesOfMap(p *scope.Path) bool {
	in := s.Innermost()
	isSection := len(s.Frames) > 1 && !in.InList && !in.IsKey
	if !isSection || !p.StartsInCurrent() || in.Value == nil || in.Value.Kind != shape.Map {
		return false
	}
	value, _ := in.Value.Elem().Loaded(s.Methods)
	_, presence, _ := value.Step(&p.Keys[0], s.Methods)
	return presence == shape.Always && value.Kind == shape.Struct
}

// deadEnd settles what it means that a type has no key p.Keys[at].
func (s *Scope) deadEnd(p *scope.Path, at int, in *shape.Shape, names []string) error {
	if in == nil || !in.Kind.Loaded().IsScalar() || p.Use.IsKey {
		return cmp.Or(p.NeedsArguments(at, in, scope.ErrMissing), p.MissingKey(at, names))
	}
	scalar := scope.Scalar{Kind: in.Kind.Loaded(), Names: in.Names(s.Methods), MayBeJSON: at == 0 || in.Kind == shape.Bytes}
	return cmp.Or(p.NeedsArguments(at, in, scope.ErrScalar), p.KeyInScalar(at, scalar))
}

func (s *Scope) names(of *shape.Shape) []string {
	if of == nil || s.noHints {
		return nil
	}
	names := of.Names(s.Methods)
	if held := of.Resolved(s.Methods); held != of && held != nil {
		names = append(names, held.Names(s.Methods)...)
	}
	return names
}
