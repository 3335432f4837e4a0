package program

import (
	"errors"

	"github.com/render/render/internal/lang/filter"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
)

var errRawText = errors.New("the values in the text of a @let are not escaped, so that text cannot be raw; " +
	"to reuse markup, make it a part")

// refuseRawText finds a placeholder that would let named text pass an escape.
func (p *Program) refuseRawText() (mistake *Mistake) {
	if p.names == nil || p.Escape == filter.NoEscape {
		return nil
	}
	partOf, usedInText := p.partOfEachNode(), map[*Part]bool{}
	hasText, textNames := map[*Node]bool{}, map[string]bool{} // what is made from named text
	trace := func(n *Node, inside []*Node) {
		currentIsText, outerIsText := usedInText[partOf[n]], usedInText[partOf[n]]
		for _, s := range inside {
			if s.ChangesScope && partOf[s] == partOf[n] {
				currentIsText, outerIsText = hasText[s], outerIsText || hasText[s]
			}
		}
		if n.Part != nil && currentIsText {
			usedInText[n.Part] = true
		}
		hasText[n] = n.Kind == syntax.LetText
		for e := range n.All() {
			isNamedText := e.Path.MayBeName && hasText[letOf(&e.Path, inside)]
			mayBeNamedText := partOf[n] != nil && textNames[e.Path.Name()]
			hasText[n] = hasText[n] || isNamedText || mayBeNamedText || readsText(&e.Path, currentIsText, outerIsText)
		}
		if n.IsLet() && hasText[n] {
			textNames[n.Name] = true
		}
		if mistake == nil && hasText[n] && n.Kind == syntax.Value && filter.IsRaw(&n.Expr) {
			mistake = n.Mistake(errRawText)
		}
	}
	p.Walk(trace)
	p.Walk(trace) // for a part that is first used before such a @let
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
