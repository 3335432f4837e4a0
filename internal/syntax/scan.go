// Package syntax finds the tags of a template and nests its sections. It knows nothing of data.
package syntax

import (
	"slices"
	"strconv"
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
	end                  // {/a}
)

// The names that may follow an @.
const (
	Index     = "@index"
	Number    = "@number"
	First     = "@first"
	Last      = "@last"
	tableName = "@table"
)

// LiteralFilter turns its tag into text, so it is syntax rather than a filter.
const LiteralFilter = "literal"

// Tag is one placeholder or section tag.
type Tag struct {
	Kind       Kind
	Anchored   bool     // the path looks in the current value only
	Start, End int      // offsets in the template, delimiters included
	Path       string   // as written; for a Literal, the text to print
	Keys       []string // none for the current value and for the names after an @
	Filters    []Filter // a Table has one, which holds its arguments
}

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
}

// Scan returns the tags of text in order, with sections not yet paired.
//
// It takes linear time, because an attempt at a tag fails at the next opening delimiter outside quotes.
func Scan(text string, style Style) []Tag {
	var tags []Tag
	for at := 0; ; {
		next := style.nextOpen(text[at:])
		if next < 0 {
			return tags
		}
		at += next
		tag, ok := style.tagAt(text, at, true)
		if !ok && style.slashSep() {
			tag, ok = style.tagAt(text, at, false)
		}
		if !ok {
			at++
			continue
		}
		if len(tags) == cap(tags) {
			tags = slices.Grow(tags, max(8, len(tags)))
		}
		tags = append(tags, tag)
		at = tag.End
	}
}

// IsKey reports whether s can be written in a path without quotes.
func IsKey(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !isKeyRune(r) })
}

func isKeyRune(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || r >= utf8.RuneSelf && unicode.IsMark(r)
}

func (s Style) nextOpen(text string) int {
	if s.Open == "" {
		return strings.IndexAny(text, "{<")
	}
	return strings.Index(text, s.Open)
}

// slashSep reports whether {/a} may be a path as well as the end of a section.
func (s Style) slashSep() bool { return s.Sep[0] == '/' }

// tagAt reads the tag whose opening delimiter is at start. Without sigils it can only be a value.
func (s Style) tagAt(text string, start int, sigils bool) (Tag, bool) {
	c := cursor{Style: s, text: text, at: start}
	if s.Open == "" {
		c.both, c.Open, c.Close = true, "{", "}"
		if text[start] == '<' {
			c.Open, c.Close = "<", ">"
		}
	}
	c.at += len(c.Open)
	tag := Tag{Kind: Value, Start: start}
	c.padding()
	if sigils {
		tag.Kind = c.sigil()
		c.padding()
	}
	if !c.path(&tag) || !c.filters(&tag) {
		return Tag{}, false
	}
	c.padding()
	if !c.take(c.Close) {
		return Tag{}, false
	}
	tag.End = c.at
	if c.literalEnd > 0 {
		return Tag{Kind: Literal, Start: start, End: c.at, Path: text[start:c.literalStart] + text[c.literalEnd:c.at]}, true
	}
	if tag.Path == tableName && tag.Kind == Section {
		tag.Kind = Table
		return tag, len(tag.Filters) == 1
	}
	if tag.Kind == end {
		return tag, len(tag.Filters) == 0
	}
	return tag, tag.Path != tableName
}

// cursor reads one tag.
type cursor struct {
	Style
	both bool // the default style, in which either kind of bracket opens a tag
	text string
	at   int

	literalStart, literalEnd int // the last |literal
}

func (c *cursor) sees(s string) bool {
	return c.at < len(c.text) && c.text[c.at] == s[0] && strings.HasPrefix(c.text[c.at:], s)
}

func (c *cursor) take(s string) bool {
	if !c.sees(s) {
		return false
	}
	c.at += len(s)
	return true
}

// takeInside is take for anything but the closing delimiter, which wins where the two look alike.
func (c *cursor) takeInside(s string) bool { return !c.sees(c.Close) && c.take(s) }

func (c *cursor) spaces() bool {
	start := c.at
	for c.takeInside(" ") || c.takeInside("\t") {
		continue
	}
	return c.at > start
}

// padding skips the spaces that only long delimiters allow just inside them.
func (c *cursor) padding() {
	if _, size := utf8.DecodeRuneInString(c.Open); size < len(c.Open) {
		c.spaces()
	}
}

func (c *cursor) sigil() Kind {
	switch {
	case c.takeInside("#"):
		return Section
	case c.takeInside("^"):
		return Inverted
	case c.takeInside("/"):
		return end
	}
	return Value
}

func (c *cursor) path(tag *Tag) bool {
	start := c.at
	switch {
	case c.takeInside(c.Sep):
		tag.Anchored = true
		if key, ok := c.key(); ok {
			tag.Keys = append(tag.Keys, key)
		}
	case c.takeInside("."):
		tag.Anchored = true
	case c.takeInside("@"):
		c.bareKey()
		tag.Path = c.text[start:c.at]
		return slices.Contains([]string{Index, Number, First, Last, tableName}, tag.Path)
	default:
		key := c.bareKey()
		if key == "" {
			return false
		}
		tag.Keys = append(tag.Keys, key)
	}
	for len(tag.Keys) > 0 && c.takeInside(c.Sep) {
		key, ok := c.key()
		if !ok {
			c.at -= len(c.Sep)
			break
		}
		tag.Keys = append(tag.Keys, key)
	}
	tag.Path = c.text[start:c.at]
	return true
}

func (c *cursor) key() (string, bool) {
	if key, ok := c.quoted(); ok {
		return key, true
	}
	key := c.bareKey()
	return key, key != ""
}

func (c *cursor) bareKey() string {
	return c.run(func(r rune) bool { return isKeyRune(r) && !c.sees(c.Sep) })
}

// word reads a filter's name or a bare argument.
func (c *cursor) word() string {
	return c.run(func(r rune) bool {
		return r > ' ' && r != '|' && r != '"' && r != '\\' && !c.sees(c.Open) &&
			(!c.both || !strings.ContainsRune("{}<>", r))
	})
}

// run reads the characters that fit, up to the closing delimiter.
func (c *cursor) run(fits func(rune) bool) string {
	start := c.at
	for c.at < len(c.text) && !c.sees(c.Close) {
		r, size := utf8.DecodeRuneInString(c.text[c.at:])
		if !fits(r) {
			break
		}
		c.at += size
	}
	return c.text[start:c.at]
}

func (c *cursor) quoted() (string, bool) {
	if !c.sees(`"`) || c.sees(c.Close) {
		return "", false
	}
	quoted, err := strconv.QuotedPrefix(c.text[c.at:])
	if err != nil {
		return "", false
	}
	c.at += len(quoted)
	text, err := strconv.Unquote(quoted)
	return text, err == nil
}

func (c *cursor) filters(tag *Tag) bool {
	if tag.Path == tableName && tag.Kind == Section {
		tag.Filters = []Filter{{Name: tableName, Args: c.args()}}
	}
	for {
		start := c.at
		c.spaces()
		if !c.takeInside("|") {
			c.at = start
			return true
		}
		c.spaces()
		name := c.filterName()
		if name == "" {
			return false
		}
		filter := Filter{Name: name, Args: c.args()}
		if name == LiteralFilter && len(filter.Args) == 0 {
			c.literalStart, c.literalEnd = start, c.at
		}
		tag.Filters = append(tag.Filters, filter)
	}
}

func (c *cursor) filterName() string {
	start := c.at
	if c.take("%") {
		c.run(func(r rune) bool { return strings.ContainsRune("-+ #0,", r) })
	} else if c.run(isKeyRune) == "" {
		return ""
	}
	c.word()
	return c.text[start:c.at]
}

func (c *cursor) args() []Arg {
	var args []Arg
	for {
		start := c.at
		if !c.spaces() {
			return args
		}
		if text, ok := c.quoted(); ok {
			args = append(args, Arg{Text: text, Quoted: true})
		} else if word := c.word(); word != "" {
			args = append(args, Arg{Text: word})
		} else {
			c.at = start
			return args
		}
	}
}
