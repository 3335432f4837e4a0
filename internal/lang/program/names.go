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
	inPart, namesInParts := map[*Node]bool{}, map[string]bool{}
	for _, part := range l.parts {
		eachNode(part.Nodes, func(n *Node) {
			inPart[n] = true
			for e := range n.All() {
				namesInParts[e.Path.Name()] = true
			}
		})
	}
	hasText, textNames := map[*Node]bool{}, map[string]bool{} // what is made from named text
	bind := func(n *Node, inside []*Node) {
		hasText[n], n.IsUsed = n.Kind == syntax.LetText, n.IsUsed || namesInParts[n.Name]
		for e := range n.All() {
			if let := l.BindName(&e.Path, inside); let != nil {
				let.IsUsed, hasText[n] = true, hasText[n] || hasText[let]
			}
			readsCurrent := e.Path.Name() == "" && e.Path.ReadsData() && e.Path.Scope != syntax.Root
			isInText := readsCurrent && slices.ContainsFunc(inside, func(s *Node) bool { return s.ChangesScope && hasText[s] })
			hasText[n] = hasText[n] || isInText || inPart[n] && textNames[e.Path.Name()]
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
	return mistake
}

func eachNode(nodes []Node, visit func(*Node)) {
	for i := range nodes {
		visit(&nodes[i])
		eachNode(nodes[i].Body, visit)
		eachNode(nodes[i].Else, visit)
	}
}
