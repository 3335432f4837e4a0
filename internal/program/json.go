package program

import (
	"strings"

	"github.com/render/render/internal/syntax"
)

// markJSON sets InJSON, if the template's own text starts as a JSON list or object does.
func markJSON(nodes []Node) { new(jsonState).nodes(nodes) }

// jsonState is where a template's own text has got to, if it is read as JSON.
type jsonState struct {
	begun      bool // something other than white space has come, so isDocument is known
	isDocument bool
	inQuotes   bool
	escaped    bool // the last character was a backslash in quotes
}

func (s *jsonState) nodes(nodes []Node) {
	for i := range nodes {
		n := &nodes[i]
		s.text(n.Text)
		switch n.Kind {
		case syntax.Value:
			n.InJSON = s.isDocument && !s.inQuotes
			s.begun, s.escaped = true, false
		case syntax.Literal, syntax.Unclosed:
			s.begun = true // the bracket that it prints is a tag's, and opens no document
		}
		if s.begun && !s.isDocument {
			return
		}
		otherwise := *s
		s.nodes(n.Body)
		otherwise.nodes(n.Else)
		if !s.begun {
			*s = otherwise
		}
	}
}

func (s *jsonState) text(text string) {
	if solid := strings.TrimLeft(text, " \t\r\n\ufeff"); !s.begun && solid != "" {
		s.begun = true
		s.isDocument = solid[0] == '{' || solid[0] == '['
	}
	for i := 0; s.isDocument && i < len(text); i++ {
		if text[i] == '"' && !s.escaped {
			s.inQuotes = !s.inQuotes
		}
		s.escaped = text[i] == '\\' && s.inQuotes && !s.escaped
	}
}

// IsOnePlaceholder reports whether the template is a placeholder and white space.
func (p *Program) IsOnePlaceholder() bool {
	tags := 0
	for i := range p.Nodes {
		n := &p.Nodes[i]
		hasOtherTag := n.Kind != syntax.Text && n.Kind != syntax.Value
		if hasOtherTag || strings.TrimSpace(n.Text) != "" {
			return false
		}
		if n.Kind == syntax.Value {
			tags++
		}
	}
	return tags == 1
}
