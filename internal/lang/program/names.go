package program

import (
	"slices"

	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
)

// This file settles which paths may start with the name of a @let. All others pay nothing for names.

func (c *compiler) let(n *Node, tag *syntax.Tag) {
	if c.names == nil {
		c.names = map[string]bool{}
	}
	n.Name, c.names[tag.Name] = tag.Name, true
}

// BindName readies a path that stands inside those nodes, and returns the @let that it starts with, or nil.
func (p *Program) BindName(path *scope.Path, inside []*Node) *Node {
	if !p.names[path.Name()] {
		return nil
	}
	path.SetMayBeName()
	let := letOf(path, inside)
	path.IsName = let != nil
	return let
}

// letOf returns the @let among those nodes that a path starts with, or nil.
func letOf(path *scope.Path, inside []*Node) *Node {
	for _, n := range slices.Backward(inside) {
		if n.IsLet() && n.Name == path.Name() {
			return n
		}
	}
	return nil
}

// bindNames binds every path.
func (p *Program) bindNames() {
	if p.names == nil {
		return
	}
	// A part sees other names at each use, so there a name stands for every @let that gives it.
	namesInParts := map[string]bool{}
	for n := range p.partOfEachNode() {
		for e := range n.All() {
			namesInParts[e.Path.Name()] = true
		}
	}
	p.Walk(func(n *Node, inside []*Node) {
		n.IsUsed = namesInParts[n.Name]
		for e := range n.All() {
			if let := p.BindName(&e.Path, inside); let != nil {
				let.IsUsed = true
			}
		}
	})
	for name := range p.names {
		if namesInParts[name] {
			unbind(name, p.Nodes, map[*Part]bool{})
		}
	}
}

// unbind finds the paths that can be reached where no @let gives that name. A part may be used with and without it.
func unbind(name string, nodes []Node, seen map[*Part]bool) {
	for i := range nodes {
		n := &nodes[i]
		for e := range n.All() {
			e.Path.IsName = e.Path.IsName && e.Path.Name() != name
		}
		if n.Part != nil && !seen[n.Part] {
			seen[n.Part] = true
			unbind(name, n.Part.Nodes, seen)
		}
		unbind(name, n.Body, seen)
		unbind(name, n.Else, seen)
		if n.Name == name {
			return
		}
	}
}
