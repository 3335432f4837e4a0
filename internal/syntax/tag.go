// Package syntax finds the tags of a template and nests its sections. It knows nothing of data.
package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Style is how tags are spelled. Without Open and Close, both {} and <> work.
type Style struct{ Sep, Open, Close string }

// Kind is what a tag does.
type Kind uint8

// The kinds of tag.
const (
	Text     Kind = iota // not a tag
	Value                // {a}
	Section              // {#a}
	Inverted             // {^a}
	Table                // {#@table}
	Unclosed             // any of the last three that nothing ends
	Literal              // {a|literal}
	Else                 // {@else}; among nodes, one that its section has no place for
	end                  // {/a}
)

// The names that a section over a list gives values to.
const (
	Index  = "@index"
	Number = "@number"
	First  = "@first"
	Last   = "@last"
)

const (
	tableName  = "@table"
	elseName   = "@else"
	rootName   = "@root"
	parentName = "@parent"
)

// LiteralFilter turns its tag into text, so it is syntax rather than a filter.
const LiteralFilter = "literal"

// Tag is one placeholder or section tag.
type Tag struct {
	Kind       Kind
	Start, End int // offsets in the template, delimiters included
	Path       Path
	Filters    []Filter // a Table has one, which holds its arguments
	Literal    string   // what a Literal prints
}

// Opens reports whether the tag begins a section or a table.
func (t *Tag) Opens() bool { return t.Kind == Section || t.Kind == Inverted || t.Kind == Table }

// Path is where a tag's value is found: in a scope, and from there by keys or by a loop name.
type Path struct {
	Text    string // as written
	Offset  int    // of Text in the template
	Scope   Scope
	Parents int      // how often @parent stands first
	Keys    []string // none for the scope's own value
	Loop    string   // Index, Number, First, Last or ""
}

// Scope is where a path starts.
type Scope uint8

// The scopes.
const (
	Nearest Scope = iota // {a}: the innermost value that has the key
	Current              // {.a}
	Parent               // {@parent.a}
	Root                 // {@root.a}
)

// Filter is a name and its arguments.
type Filter struct {
	Name string
	Args []Arg
}

// Texts returns the text of each argument, in a new slice.
func (f Filter) Texts() []string {
	var texts []string
	for _, arg := range f.Args {
		texts = append(texts, arg.Text)
	}
	return texts
}

// Arg is an argument, without its quotes if it had any.
type Arg struct {
	Text   string
	Quoted bool
	Path   *Path // of a placeholder
}

// IsKey reports whether s can be written in a path without quotes.
func IsKey(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !isKeyRune(r) })
}

func isKeyRune(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || r >= utf8.RuneSelf && unicode.IsMark(r)
}
