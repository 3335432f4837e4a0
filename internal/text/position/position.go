// Package position counts lines and columns.
package position

import (
	"strings"
	"unicode/utf8"
)

// Position is a place in a text. Both numbers count from 1, and Column counts characters.
type Position struct{ Line, Column int }

// Start is the position of the first character.
var Start = Position{Line: 1, Column: 1}

// After returns the position that follows text, which starts at p.
func (p Position) After(text string) Position {
	if breaks := strings.Count(text, "\n"); breaks > 0 {
		p = Position{Line: p.Line + breaks, Column: 1}
		text = text[strings.LastIndexByte(text, '\n')+1:]
	}
	p.Column += utf8.RuneCountInString(text)
	return p
}
