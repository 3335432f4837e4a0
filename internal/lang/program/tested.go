package program

import (
	"slices"

	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/shape"
)

// MayReadTested reports whether the template may read the elements of something that n tests, to judge by its name.
// Only an iterator needs to know, so this is worked out when it is first asked.
func (p *Program) MayReadTested(n *Node) bool {
	p.onlyTests.once.Do(func() { p.onlyTests.nodes = p.findOnlyTests() })
	return !p.onlyTests.nodes[n]
}

// findOnlyTests returns the nodes that test something, and nothing that any node reads.
func (p *Program) findOnlyTests() map[*Node]bool {
	read, printed := map[string]bool{}, map[string]bool{}
	tested := map[*Node][][]string{}
	p.Walk(func(n *Node, inside []*Node) {
		if !n.HasExpr() {
			return
		}
		around := []string{""} // the names of the root and of the values that sections have made current
		for _, section := range inside {
			if section.ChangesScope {
				around = appendNames(around, section.Path.Keys)
			}
		}
		if n.Kind == syntax.Value && n.PrintsWhole() {
			names := appendNames(around, n.Path.Keys)
			printed[names[len(names)-1]] = true
		}
		n.Uses(n.IsSection() && !n.ChangesScope, func(keys []shape.Key, isTested bool) {
			names := appendNames(around, keys)
			if isTested {
				tested[n] = append(tested[n], names)
				return
			}
			for _, name := range names[min(len(around), len(names)-1):] {
				read[name] = true
			}
		})
	})
	isRead := func(names []string) bool {
		return read[names[len(names)-1]] || slices.ContainsFunc(names, func(name string) bool { return printed[name] })
	}
	onlyTests := map[*Node]bool{}
	for n, paths := range tested {
		onlyTests[n] = !slices.ContainsFunc(paths, isRead)
	}
	return onlyTests
}

func appendNames(names []string, keys []shape.Key) []string {
	names = slices.Clip(names)
	for i := range keys {
		names = append(names, keys[i].Loosest())
	}
	return names
}
