package program

import (
	"errors"
	"slices"

	"github.com/render/render/internal/lang/filter"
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
	for _, n := range slices.Backward(inside) {
		if n.Name == path.Name() {
			path.IsName = true
			return n
		}
	}
	return nil
}

var errRawText = errors.New("the values in the text of a @let are not escaped, so that text cannot be raw; " +
	"to reuse markup, make it a part")

// bindNames binds every path. It also refuses to let named text pass an escape.
func (l *library) bindNames() (mistake *Mistake) {
	if l.names == nil {
		return nil
	}
	// A part sees other names at each use, so there a name stands for every @let that gives it.
	partOf, namesInParts := map[*Node]*Part{}, map[string]bool{}
	for _, part := range l.parts {
		eachNode(part.Nodes, func(n *Node) {
			partOf[n] = part
			for e := range n.All() {
				namesInParts[e.Path.Name()] = true
			}
		})
	}
	hasText, textNames := map[*Node]bool{}, map[string]bool{} // what is made from named text
	usedInText := map[*Part]bool{}
	bind := func(n *Node, inside []*Node) {
		currentIsText, outerIsText := usedInText[partOf[n]], usedInText[partOf[n]]
		for _, s := range inside {
			if s.ChangesScope && partOf[s] == partOf[n] {
				currentIsText, outerIsText = hasText[s], outerIsText || hasText[s]
			}
		}
		if n.Part != nil && currentIsText {
			usedInText[n.Part] = true
		}
		hasText[n], n.IsUsed = n.Kind == syntax.LetText, n.IsUsed || namesInParts[n.Name]
		for e := range n.All() {
			if let := l.BindName(&e.Path, inside); let != nil {
				let.IsUsed, hasText[n] = true, hasText[n] || hasText[let]
			}
			mayBeNamedText := partOf[n] != nil && textNames[e.Path.Name()]
			hasText[n] = hasText[n] || mayBeNamedText || readsText(&e.Path, currentIsText, outerIsText)
		}
		if n.IsLet() && hasText[n] {
			textNames[n.Name] = true
		}
		if mistake == nil && hasText[n] && n.Kind == syntax.Value && l.Escape != filter.NoEscape && filter.IsRaw(&n.Expr) {
			mistake = n.Mistake(errRawText)
		}
	}
	l.Walk(bind)
	l.Walk(bind) // for a part that is first used before such a @let
	for name := range l.names {
		if namesInParts[name] {
			unbind(name, l.Nodes, map[*Part]bool{})
		}
	}
	return mistake
}

// readsText reports whether a path may read a section's value that is made from named text. A bare name is
// taken to be the data's, unless an entry has it.
func readsText(path *scope.Path, currentIsText, outerIsText bool) bool {
	switch {
	case !path.ReadsData() || path.Scope == syntax.Root:
		return false
	case path.Scope == syntax.Parent || path.Name() == "key" || path.Name() == "value":
		return outerIsText
	}
	return currentIsText && (path.Name() == "" || path.Keys[0].Index >= 0)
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

func eachNode(nodes []Node, visit func(*Node)) {
	for i := range nodes {
		visit(&nodes[i])
		eachNode(nodes[i].Body, visit)
		eachNode(nodes[i].Else, visit)
	}
}
