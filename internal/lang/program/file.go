package program

import (
	"strings"

	"github.com/render/render/internal/text/position"
)

// Source is a template or a part as it was written, and as it is to be read: the same, or unindented.
type Source struct{ Written, Text string }

// AsWritten returns the source of a text that is taken byte for byte.
func AsWritten(text string) Source { return Source{Written: text, Text: text} }

// File is the text of the template, or of one offered part.
type File struct {
	Name string // "" for the template
	Text string // unindented, as the offsets count it

	up, left int // how far unindenting moved the lines that are not blank
}

func newFile(name string, s Source) *File {
	return &File{
		Name: name,
		Text: s.Text,
		up:   strings.Count(s.Written, "\n") - strings.Count(s.Text, "\n"),
		left: firstMargin(s.Written) - firstMargin(s.Text),
	}
}

// firstMargin measures the white space before the first other character of text, on that character's line.
func firstMargin(text string) int {
	for line := range strings.Lines(text) {
		indent := indentOf(line)
		if rest := line[len(indent):]; rest != "" && rest != "\n" && rest != "\r\n" {
			return len(indent)
		}
	}
	return 0
}

func indentOf(line string) string { return line[:len(line)-len(strings.TrimLeft(line, " \t"))] }

// PlaceOf returns where an offset in f.Text lies in the file as written.
func (f *File) PlaceOf(offset int) Place { return f.asWritten(position.Start.After(f.Text[:offset])) }

func (f *File) asWritten(at position.Position) Place {
	return Place{Line: at.Line + f.up, Column: at.Column + f.left, Part: f.Name}
}
