package program

import (
	"slices"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/shape"
)

// MayReadTested reports whether the template may read the elements of something that n tests, to judge by its name.
// Only an iterator needs to know, so this is worked out when it is first asked.
func (p *Program) MayReadTested(n *Node) bool {
	p.onlyTests.once.Do(func() { p.onlyTests.nodes = p.findOnlyTests() })
	return !p.onlyTests.nodes[n]
}

// findOnlyTests returns the nodes that test something, and nothing that may be read: by its name, or with all else
// that is in a value around it. In doubt a node is not among them, since a wrong answer would lose a row.
func (p *Program) findOnlyTests() map[*Node]bool {
	type test struct{ names, holders []string }
	tests, reaches := map[*Node][]test{}, map[string]expr.Reach{}
	var all []*Node
	p.Walk(func(n *Node, _ []*Node) { all = append(all, n) })
	anySection, partOf := sectionNames(all), p.partOfEachNode()
	p.Walk(func(n *Node, inside []*Node) {
		if !n.HasExpr() {
			return
		}
		if n.IsLet() {
			reaches[shape.NewKeys([]string{n.Name})[0].Loosest()] = expr.Opens // it is another name for something
		}
		around, inPart := anySection, partOf[n] != nil // a part may be used in any section
		if !inPart {
			around = sectionNames(inside)
		}
		n.Uses(n.reach(), func(path *scope.Path, more []shape.Key, reach expr.Reach) {
			holders := appendNames(appendNames(around, path.Keys), more)
			names := holders[len(holders)-1:]
			if isNameless := len(holders) == len(around); isNameless && (inPart || path.Scope != syntax.Current) {
				names = around // it may be any of them
			}
			if reach == expr.Tests {
				tests[n] = append(tests[n], test{names: names, holders: holders})
			}
			for _, name := range names {
				reaches[name] = max(reaches[name], reach)
			}
		})
	})
	reached := func(names []string, least expr.Reach) bool {
		return slices.ContainsFunc(names, func(name string) bool { return reaches[name] >= least })
	}
	mayBeRead := func(t test) bool { return reached(t.names, expr.Reads) || reached(t.holders, expr.Opens) }
	onlyTests := map[*Node]bool{}
	for n, ofNode := range tests {
		onlyTests[n] = !slices.ContainsFunc(ofNode, mayBeRead)
	}
	return onlyTests
}

// reach returns how far the node itself looks into the value of its Expr.
func (n *Node) reach() expr.Reach {
	switch {
	case n.ChangesScope:
		return expr.Reads
	case n.IsSection():
		return expr.Tests
	}
	return expr.Opens
}

// sectionNames returns the names of the root, which is "", and of the values that those nodes make current.
func sectionNames(nodes []*Node) []string {
	names := []string{""}
	for _, n := range nodes {
		if n.ChangesScope {
			names = append(names, appendNames(nil, n.Path.Keys)...)
		}
	}
	return names
}

// appendNames leaves out an index: an element goes by the name of its list.
func appendNames(names []string, keys []shape.Key) []string {
	names = slices.Clip(names)
	for i := range keys {
		if keys[i].Index < 0 {
			names = append(names, keys[i].Loosest())
		}
	}
	return names
}
