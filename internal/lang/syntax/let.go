package syntax

import (
	"unicode"
	"unicode/utf8"

	"github.com/render/render/internal/text/decimal"
)

// letName reads the NAME after @let.
func (c *cursor) letName(tag *Tag) bool {
	isSpaced := c.spaces()
	tag.Name = c.bareKey()
	first, _ := utf8.DecodeRuneInString(tag.Name)
	return isSpaced && (first == '_' || unicode.IsLetter(first))
}

// letValue reads the = of a @let, and a literal or else a path.
func (c *cursor) letValue(p *Path) bool {
	c.spaces()
	if !c.takeInside("=") {
		return false
	}
	c.spaces()
	start := c.at
	literal, ok := c.arg(false, false)
	if ok && (literal.Quoted || literal.IsNumber() || literal.IsBool()) {
		p.Literal, p.Offset, p.Text = &literal, start, c.text[start:c.at]
		return true
	}
	c.at = start
	return c.valuePath(p)
}

// IsNumber reports whether the argument is a number without quotes.
func (a Arg) IsNumber() bool { return !a.Quoted && decimal.IsJSON(a.Text) }

// IsBool reports whether the argument is true or false, without quotes.
func (a Arg) IsBool() bool { return !a.Quoted && (a.Text == "true" || a.Text == "false") }
