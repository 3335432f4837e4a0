// Package check walks a template with types where a render has values, and finds the mistakes that every
// render would make. The types may come from reflect or from go/types.
package check

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/scope"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/syntax"
)

// Setting is a type to check against, and the options that bear on it. Here as everywhere in the package, a
// nil shape is a type that only data can tell.
type Setting struct {
	Root    *shape.Shape
	Vars    map[string]*shape.Shape
	Methods bool

	// UnknownVars is set if there may be more vars than Vars has. Any of them may hide a key of the root.
	UnknownVars bool
}

// Program returns the mistakes in p, in the order in which a render would meet them.
func Program(p *program.Program, setting Setting) []*program.Mistake {
	var found program.Mistakes
	type nodeAndCause struct {
		node  *program.Node
		cause string
	}
	reported, isSound := map[nodeAndCause]bool{}, map[*program.Node]bool{}
	visit(p, setting, func(n *program.Node, in *Scope) {
		in.hints = found.WantsHint()
		mistakes := in.mistakesAt(n)
		isSound[n] = isSound[n] || mistakes == nil
		for _, err := range mistakes {
			if id := (nodeAndCause{node: n, cause: err.Error()}); !reported[id] {
				reported[id] = true
				found.Add(n, err)
			}
		}
	})
	// A part may ask whether a name is there, if it is for some of the types that the part is used with.
	return slices.DeleteFunc(found.List, func(m *program.Mistake) bool {
		asks := m.Node.IsSection() || m.Node.Tolerates()
		return asks && isSound[m.Node] && errors.Is(m.Err, scope.ErrMissing)
	})
}

func (s *Scope) mistakesAt(n *program.Node) (mistakes []error) {
	report := func(err error) { mistakes = append(mistakes, err) }
	switch n.Kind {
	case syntax.Unclosed:
		report(n.Absence)
	case syntax.Value:
		if result := s.evaluate(&n.Expr, report).Resolved(s.Methods); result.Kinds()&shape.Printable == 0 {
			report(data.Unprintable(result.Kind))
		}
	case syntax.Section, syntax.Inverted:
		s.evaluate(&n.Expr, report)
	}
	return mistakes
}

// maxPartVisits bounds the work for parts that are used with very many types.
const maxPartVisits = 10_000

// visit calls f for each node and the scope that it stands in. A part is visited for each distinct scope that it is
// used in, so a recursive one is visited only until its types repeat.
func visit(p *program.Program, setting Setting, f func(n *program.Node, in *Scope)) {
	type use struct {
		part  *program.Part
		types string
	}
	visited := map[use]bool{}
	var walk func(nodes []program.Node, in *Scope, parts int)
	walk = func(nodes []program.Node, in *Scope, parts int) {
		for i := range nodes {
			n := &nodes[i]
			f(n, in)
			if n.Part != nil && len(visited) < maxPartVisits && parts < limit.Sections {
				if u := (use{part: n.Part, types: in.summary()}); !visited[u] {
					visited[u] = true
					walk(n.Part.Nodes, in, parts+1)
				}
			}
			if len(n.Body) > 0 {
				walk(n.Body, in.within(n), parts)
			}
			walk(n.Else, in, parts)
		}
	}
	walk(p.Nodes, setting.root(p), 0)
}

// summary spells the distinct frames from the innermost outward, which is what a name is looked for in.
func (s *Scope) summary() string {
	var spelled []string
	for _, f := range slices.Backward(s.frames) {
		if one := fmt.Sprint(f.inList, f.shape.Identity()); !slices.Contains(spelled, one) {
			spelled = append(spelled, one)
		}
	}
	return strings.Join(spelled, ";")
}
