package check

import (
	"errors"
	"fmt"
	"slices"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/shape"
)

// maxScopes bounds the work for a part that is used in very many scopes, or that makes ever new types.
const maxScopes = 100

// Visit calls f for each node and the scope that it stands in. A part is visited for each distinct scope that it is
// used in, so a recursive one is visited only until its types repeat.
func Visit(p *program.Program, setting Setting, f func(n *program.Node, in *Scope)) {
	v := visitor{f: f, scopes: map[*program.Part][]string{}, parents: p.Parents}
	v.nodes(p.Nodes, setting.root(p), 0)
}

type visitor struct {
	f       func(n *program.Node, in *Scope)
	scopes  map[*program.Part][]string // the summary of each that the part has been visited in
	parents int                        // the longest chain of @parent
}

// nodes visits nodes that stand in so many parts.
func (v *visitor) nodes(nodes []program.Node, in *Scope, parts int) {
	for i := range nodes {
		n := &nodes[i]
		v.f(n, in)
		if n.Part != nil {
			v.part(n.Part, in, parts)
		}
		if n.IsLet() {
			v.nodes(n.Body, in, parts)
			in = in.within(n)
			continue
		}
		// What a part does with a name that it has asked for is no concern of a type without that name.
		isFalse := parts > 0 && in.isAlwaysFalse(n)
		if len(n.Body) > 0 && (!isFalse || n.Kind == syntax.Inverted) {
			v.nodes(n.Body, in.within(n), parts)
		}
		if !isFalse || n.Kind == syntax.Section {
			v.nodes(n.Else, in, parts)
		}
	}
}

func (v *visitor) part(part *program.Part, in *Scope, parts int) {
	if len(v.scopes[part]) == maxScopes || parts == limit.Sections {
		return
	}
	if summary := in.Summary(v.parents, func(s *shape.Shape) string { return spell(s, spelledLevels) }); !slices.Contains(v.scopes[part], summary) {
		v.scopes[part] = append(v.scopes[part], summary)
		v.nodes(part.Nodes, in, parts+1)
	}
}

// isAlwaysFalse reports whether n is a section on a missing path, which no filter can make true.
func (s *Scope) isAlwaysFalse(n *program.Node) bool {
	if !n.IsSection() || n.MayMakeMissingTrue() {
		return false
	}
	_, err := s.Find(&n.Path)
	return errors.Is(err, scope.ErrMissing)
}

const spelledLevels = 4

// spell tells types apart. The lists and entries that filters make are new each time, so it goes by what they hold,
// down to so many levels.
func spell(s *shape.Shape, levels int) string {
	switch {
	case s == nil || levels == 0:
		return "?"
	case s.Type != nil || s.Kind == shape.Map:
		return fmt.Sprintf("%p", s)
	case s.Kind == shape.List:
		return "[]" + spell(s.Elem(), levels-1)
	}
	key, value := s.Fields[0].Shape(), s.Fields[1].Shape()
	return "{" + spell(key, levels-1) + " " + spell(value, levels-1) + "}"
}
