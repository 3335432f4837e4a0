// Package check walks a template with types where a render has values, and finds the mistakes that every
// render would make. The types may come from reflect or from go/types.
package check

import (
	"github.com/render/render/internal/data"
	"github.com/render/render/internal/filter"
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
	Custom  filter.Custom // only the names count
	Methods bool

	// UnknownVars is set if there may be more vars than Vars has. Any of them may hide a key of the root.
	UnknownVars bool
}

// Program returns the mistakes in p, in the order of the text.
func Program(p *program.Program, setting Setting) []*program.Mistake {
	var c checker
	c.nodes(p.Nodes, setting.root(p))
	return c.found.List
}

type checker struct{ found program.Mistakes }

func (c *checker) nodes(nodes []program.Node, in *Scope) {
	for i := range nodes {
		n := &nodes[i]
		report := func(err error) { c.found.Add(n, err) }
		inner := in
		in.hints = c.found.WantsHint()
		switch n.Kind {
		case syntax.Unclosed:
			report(scope.ErrUnclosed)
		case syntax.Value:
			if result := in.evaluate(n, report).Resolved(in.Methods); result.Kinds()&shape.Printable == 0 {
				report(data.Unprintable(result.Kind))
			}
		case syntax.Section, syntax.Inverted:
			inner = in.enter(n, report)
		}
		c.nodes(n.Body, inner)
		c.nodes(n.Else, in)
	}
}
