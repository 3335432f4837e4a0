package program

import (
	"iter"
	"slices"

	"github.com/render/render/internal/lang/scope"
)

// Paths yields the paths of n that read data: its own, and then those of its arguments.
func (n *Node) Paths() iter.Seq[*scope.Path] {
	return func(yield func(*scope.Path) bool) {
		for e := range n.All() {
			if e.Path.ReadsData() && !e.Path.IsName && !yield(&e.Path) {
				return
			}
		}
	}
}

// Paths returns the distinct paths that read data, as written and in order of appearance.
func (p *Program) Paths() []string {
	var paths []string
	seen := map[string]bool{}
	p.Walk(func(n *Node, _ []*Node) {
		for path := range n.Paths() {
			if !seen[path.Text] {
				seen[path.Text] = true
				paths = append(paths, path.Text)
			}
		}
	})
	return paths
}

// RootPaths returns the paths that read data where the root is the current value.
func (p *Program) RootPaths() []*scope.Path {
	var paths []*scope.Path
	p.Walk(func(n *Node, inside []*Node) {
		if !slices.ContainsFunc(inside, func(section *Node) bool { return section.ChangesScope }) {
			paths = slices.AppendSeq(paths, n.Paths())
		}
	})
	return slices.DeleteFunc(paths, func(p *scope.Path) bool { return p.Use.InKey })
}
