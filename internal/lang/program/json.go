package program

import (
	"strings"

	"github.com/render/render/internal/lang/syntax"
)

// Quotes is where the template's text on a line has got to, if it is read as JSON.
type Quotes uint8

// The places among quotes.
const (
	OutsideQuotes Quotes = iota
	InQuotes
	AfterBackslash // in quotes
)

// after returns where text leads from q. A JSON string has no line break, so each line starts anew.
func (q Quotes) after(text string) Quotes {
	for i := range len(text) {
		switch c := text[i]; {
		case c == '\n' || c == '"' && q == InQuotes:
			q = OutsideQuotes
		case c == '"' || q == AfterBackslash:
			q = InQuotes
		case c == '\\' && q == InQuotes:
			q = AfterBackslash
		}
	}
	return q
}

// markJSON readies a program for the JSON escape.
func (p *Program) markJSON() {
	start := documentStart{seen: map[*Part]bool{}}
	if p.LoneIsJSON && p.isOnePlaceholder() {
		start.begun, start.isDocument = true, true
	}
	start.nodes(p.Nodes)
	p.Walk(func(n *Node, _ []*Node) {
		p.TracksQuotes = p.TracksQuotes || n.InDocument
		for before := range n.QuotesAfter {
			after := Quotes(before).after(n.Text)
			if after == AfterBackslash && n.Kind == syntax.Value { // the value is what is escaped
				after = InQuotes
			}
			n.QuotesAfter[before] = after
		}
	})
}

// documentStart finds out whether the template's own text starts as a JSON list or object does.
type documentStart struct {
	begun      bool // something other than white space has come, so isDocument is known
	isDocument bool
	seen       map[*Part]bool
}

func (s *documentStart) nodes(nodes []Node) {
	for i := range nodes {
		n := &nodes[i]
		if solid := strings.TrimLeft(n.Text, " \t\r\n\ufeff"); !s.begun && solid != "" {
			s.begun, s.isDocument = true, solid[0] == '{' || solid[0] == '['
		}
		s.begun = s.begun || n.Prints() // a bracket that a tag prints opens no document
		if s.begun && !s.isDocument {
			return
		}
		n.InDocument = n.Kind == syntax.Value
		if n.Part != nil && !s.seen[n.Part] {
			s.seen[n.Part] = true
			s.nodes(n.Part.Nodes)
		}
		if n.IsLet() {
			continue
		}
		otherwise := *s
		s.nodes(n.Body)
		otherwise.nodes(n.Else)
		if !s.begun {
			*s = otherwise
		}
	}
}

// isOnePlaceholder reports whether the template is a placeholder and white space.
func (p *Program) isOnePlaceholder() bool {
	tags := 0
	for i := range p.Nodes {
		n := &p.Nodes[i]
		hasOtherTag := n.Kind != syntax.Text && n.Kind != syntax.Value && !n.IsLet()
		if hasOtherTag || strings.TrimSpace(n.Text) != "" {
			return false
		}
		if n.Kind == syntax.Value {
			tags++
		}
	}
	return tags == 1
}
