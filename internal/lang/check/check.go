// Package check walks a template with types where a render has values, and finds the mistakes that every
// render would make. The types may come from reflect or from go/types.
package check

import (
	"errors"
	"slices"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/printer"
	"github.com/render/render/internal/value/shape"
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

// Program returns the mistakes in p, in the order in which a render would meet them. A mistake in a part is
// there once, however often the part is used.
func Program(p *program.Program, setting Setting) []*program.Mistake {
	c := checker{faultOf: map[*program.Mistake]fault{}, reported: map[any]bool{}, everFound: map[*scope.Path]bool{}}
	Visit(p, setting, c.check)
	return slices.DeleteFunc(c.found.List, c.isQuestion)
}

// fault is a mistake in one piece of a tag.
type fault struct {
	piece any // a *scope.Path, a *expr.Call or the *program.Node
	err   error
}

type checker struct {
	found     program.Mistakes
	faultOf   map[*program.Mistake]fault
	reported  map[any]bool         // the pieces, and the causes at each node
	everFound map[*scope.Path]bool // in at least one use of its part
}

func (c *checker) check(n *program.Node, in *Scope) {
	in.noHints = !c.found.WantsHint()
	e := evaluation{
		report: func(f fault) { c.add(n, f) },
		found:  func(p *scope.Path) { c.everFound[p] = true },
	}
	switch n.Kind {
	case syntax.Unclosed:
		c.add(n, fault{piece: n, err: n.Absence})
	case syntax.Value:
		if result := e.of(&n.Expr, in).Resolved(in.Methods); result.Kinds()&shape.Printable == 0 {
			c.add(n, fault{piece: n, err: printer.Unprintable(result.Kind)})
		}
	case syntax.Section, syntax.Inverted, syntax.Let:
		e.of(&n.Expr, in)
	}
}

func (c *checker) add(n *program.Node, f fault) {
	type causeAt struct {
		node  *program.Node
		cause string
	}
	cause := causeAt{node: n, cause: f.err.Error()}
	if c.reported[f.piece] || c.reported[cause] {
		return
	}
	c.reported[f.piece], c.reported[cause] = true, true
	c.found.Add(n, f.err)
	c.faultOf[c.found.List[len(c.found.List)-1]] = f
}

// isQuestion reports whether a part only asks if a name is there, as it is for another of the types that the part
// is used with.
func (c *checker) isQuestion(m *program.Mistake) bool {
	path, _ := c.faultOf[m].piece.(*scope.Path)
	return Asks(m.Node) && c.everFound[path] && errors.Is(m.Err, scope.ErrMissing)
}

// Asks reports whether a tag has a use for a missing value, as a section, a @let and a default have.
func Asks(n *program.Node) bool {
	return n.IsSection() || n.IsLet() || slices.ContainsFunc(slices.Collect(n.All()), (*expr.Expr).Tolerates)
}
