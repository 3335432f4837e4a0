// Package syntax finds the tags of a template and nests its sections. It knows nothing of data.
package syntax

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Style is how tags are spelled. Without Open and Close, both {} and <> work.
type Style struct {
	Sep, Open, Close string
	HasRecord        bool // the names of @record are paths
}

// Kind is what a tag does.
type Kind uint8

// The kinds of tag.
const (
	Text       Kind = iota // not a tag
	Value                  // {a}
	Section                // {#a}
	Inverted               // {^a}
	Table                  // {#@table}
	LetText                // {#@let a}
	Definition             // {#@part a}
	Comment                // {#@comment}, with all up to the end of its {/@comment}
	Unclosed               // any of the last six that nothing ends
	Part                   // {>a}
	Let                    // {@let a = b}
	Join                   // {@-}, with the line break and the indentation after it
	TooDeep                // one whose arguments nest past the limit
	Literal                // {a|literal}
	Else                   // {@else} or {@else a}; among nodes, one that its section has no place for
	end                    // {/a}
)

// The names that a section over a list gives values to.
const (
	Index  = "@index"
	Number = "@number"
	First  = "@first"
	Last   = "@last"
)

// The names that speak of the record at hand, where a [Style] has one.
const (
	RecordIndex  = "@record.index"
	RecordNumber = "@record.number"
	RecordFirst  = "@record.first"
	RecordLast   = "@record.last"
	RecordFile   = "@record.file"
	RecordLine   = "@record.line"
)

const (
	recordName  = "@record"
	tableName   = "@table"
	elseName    = "@else"
	rootName    = "@root"
	parentName  = "@parent"
	partName    = "@part"
	letName     = "@let"
	commentName = "@comment"
)

// LiteralFilter turns its tag into text, so it is syntax rather than a filter.
const LiteralFilter = "literal"

// Tag is one placeholder or section tag.
type Tag struct {
	Kind       Kind
	Start, End int // offsets in the template, delimiters included
	FiltersEnd int
	Path       Path
	Filters    []Filter // a Table has one, which holds its arguments
	Literal    string   // what a Literal prints
	Name       string   // of a Part, a Definition, a Let or a LetText

	closedAt int // where the closing tag ends
}

// Opens reports whether the tag begins a section, a table, a named text or a definition.
func (t *Tag) Opens() bool { return t.Kind >= Section && t.Kind <= Definition }

// standsAside reports whether the tag's body is not printed in its place.
func (t *Tag) standsAside() bool { return t.Kind == Definition || t.Kind == LetText }

// Path is where a tag's value is found: in a scope, and from there by keys or by a loop name.
type Path struct {
	Text    string // as written
	Offset  int    // of Text in the template
	Scope   Scope
	Parents int      // how often @parent stands first
	Keys    []string // none for the scope's own value
	Loop    string   // a name such as Index or RecordLast, or ""
	Literal *Arg     // what a Let has in place of a path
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
	Raw    string // Text with its escapes as they were written

	// These are set for a placeholder.
	Path    *Path
	Filters []Filter
	Inside  string // Text without its delimiters
}

// IsKey reports whether s can be written in a path without quotes.
func IsKey(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !isKeyRune(r) })
}

// IsPartName reports whether a tag can name a part so.
func IsPartName(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !isNameRune(r) })
}

func isNameRune(r rune) bool { return isKeyRune(r) || r == '-' || r == '.' || r == '/' }

func isKeyRune(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || r >= utf8.RuneSelf && unicode.IsMark(r)
}

// Keys reads an argument as a path inside some value. A quoted one is a single key, and "." has none.
func (a Arg) Keys(sep string) (keys []string, ok bool) {
	switch {
	case a.Path != nil:
		return nil, false
	case a.Quoted:
		return []string{a.Text}, true
	case a.Text == "." || a.Text == sep:
		return nil, true
	}
	for rest, more := strings.TrimPrefix(a.Text, sep), true; more; {
		quoted, err := strconv.QuotedPrefix(rest)
		var key string
		if err == nil && quoted[0] == '"' {
			key, _ = strconv.Unquote(quoted)
			rest, more = strings.CutPrefix(rest[len(quoted):], sep)
			ok = more || rest == ""
		} else {
			key, rest, more = strings.Cut(rest, sep)
			ok = key != ""
		}
		if !ok {
			return nil, false
		}
		keys = append(keys, key)
	}
	return keys, true
}
