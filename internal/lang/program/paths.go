package program

import (
	"iter"
	"slices"

	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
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

// appendPathsIn appends the paths of nodes, and of their bodies as far as those keep the current value.
func appendPathsIn(paths []*scope.Path, nodes []Node) []*scope.Path {
	for i := range nodes {
		n := &nodes[i]
		for e := range n.All() {
			if e.Path.ReadsData() || e.Path.Scope == syntax.Parent {
				paths = append(paths, &e.Path)
			}
		}
		if !n.ChangesScope {
			paths = appendPathsIn(paths, n.Body)
		}
		paths = appendPathsIn(paths, n.Else)
	}
	return paths
}

// ReadsItsLevel reports whether . or @parent stands directly in a section.
func (n *Node) ReadsItsLevel() bool {
	return slices.ContainsFunc(n.PathsInside, func(p *scope.Path) bool {
		return p.Scope == syntax.Parent || p.Scope == syntax.Current && len(p.Keys) == 0 && !p.Use.InKey
	})
}

// Uses reports whether some path of the template is one of those names, such as [syntax.RecordLast].
func (p *Program) Uses(names ...string) (uses bool) {
	p.Walk(func(n *Node, _ []*Node) {
		for e := range n.All() {
			uses = uses || slices.Contains(names, e.Path.Loop)
		}
	})
	return uses
}
