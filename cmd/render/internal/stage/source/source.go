// Package source holds a template as the user wrote it and as it is compiled, and shows mistakes in the former.
package source

import (
	"strings"

	"github.com/render/render/inline"
)

// Source is the text of a template.
type Source struct {
	Name      string
	Written   string
	Text      string // to be compiled
	EndsInNUL bool   // a \0 ends the template or one of its sections

	unindented string // the step between what was written and Text
	dropped    []int  // for each byte that a backslash escape has lost, the offset in Text of its character

	writtenLines, unindentedLines []string

	parts map[string]*Source // those from files, by name
}

// New unindents here, not in the library, so that a \t or \n is never taken for part of the margin.
func New(name, written string, unindent bool) *Source {
	text := written
	if unindent {
		text = inline.Unindent(written)
	}
	return &Source{
		Name: name, Written: written, Text: text, unindented: text,
		writtenLines: strings.Split(written, "\n"), unindentedLines: strings.Split(text, "\n"),
	}
}
