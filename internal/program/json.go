package program

import (
	"strings"

	"github.com/render/render/internal/syntax"
)

// markJSON sets InJSON, if the template's own text starts as a JSON list or object does.
func markJSON(nodes []Node) { new(jsonState).nodes(nodes) }

// jsonState is where a template's own text has got to, if it is read as JSON.
type jsonState struct {
	begun, isDocument bool
	inQuotes, escaped bool
}

func (s *jsonState) nodes(nodes []Node) {
	for i := range nodes {
		n := &nodes[i]
		s.text(n.Text)
		if n.Kind == syntax.Value {
			n.InJSON = s.isDocument && !s.inQuotes
			s.begun, s.escaped = true, false
		}
		s.text(n.Literal)
		if s.begun && !s.isDocument {
			return
		}
		otherwise := *s
		s.nodes(n.Body)
		otherwise.nodes(n.Else)
	}
}

func (s *jsonState) text(text string) {
	if solid := strings.TrimLeft(text, " \t\r\n\ufeff"); !s.begun && solid != "" {
		s.begun, s.isDocument = true, solid[0] == '{' || solid[0] == '['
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
		if strings.TrimSpace(n.Text) != "" || n.Kind != syntax.Text && n.Kind != syntax.Value {
			return false
		}
		if n.Kind == syntax.Value {
			tags++
		}
	}
	return tags == 1
}
