package syntax

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Scan returns the tags of text in order, with sections not yet paired.
//
// It takes linear time, because an attempt at a tag fails at the next opening delimiter that is neither
// in quotes nor the start of an argument, and an argument has none of its own.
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
	if !c.path(&tag.Path) || !c.filters(&tag) {
		return Tag{}, false
	}
	c.padding()
	if !c.take(c.Close) {
		return Tag{}, false
	}
	tag.End = c.at
	switch {
	case c.literalEnd > 0:
		withoutFilter := text[start:c.literalStart] + text[c.literalEnd:c.at]
		return Tag{Kind: Literal, Start: start, End: c.at, Literal: withoutFilter}, true
	case tag.Path.Text == elseName:
		isBare := tag.Kind == Value && len(tag.Filters) == 0
		tag.Kind = Else
		return tag, isBare
	case tag.Path.Text == tableName && tag.Kind == Section:
		tag.Kind = Table
		return tag, len(tag.Filters) == 1
	case tag.Kind == end:
		return tag, len(tag.Filters) == 0
	}
	return tag, tag.Path.Text != tableName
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

// isPadded reports whether spaces may stand just inside the delimiters, as they may in long ones.
func (c *cursor) isPadded() bool {
	_, size := utf8.DecodeRuneInString(c.Open)
	return size < len(c.Open)
}

func (c *cursor) padding() {
	if c.isPadded() {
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

func (c *cursor) path(p *Path) bool {
	p.Offset = c.at
	switch {
	case c.sees(c.Sep) && !c.sees(c.Close):
		p.Scope = Current
		c.keys(p)
		c.at = max(c.at, p.Offset+len(c.Sep))
	case c.takeInside("."):
		p.Scope = Current
	case c.sees("@"):
		if !c.specialPath(p) {
			return false
		}
	default:
		key := c.bareKey()
		if key == "" {
			return false
		}
		p.Keys = append(p.Keys, key)
		c.keys(p)
	}
	p.Text = c.text[p.Offset:c.at]
	return true
}

// keys reads each key that follows a separator.
func (c *cursor) keys(p *Path) {
	for c.takeInside(c.Sep) {
		key, ok := c.key()
		if !ok {
			c.at -= len(c.Sep)
			return
		}
		p.Keys = append(p.Keys, key)
	}
}

// specialPath reads a path that starts with an @.
func (c *cursor) specialPath(p *Path) bool {
	for {
		start := c.at
		if !c.takeInside("@") {
			return false
		}
		c.bareKey()
		switch name := c.text[start:c.at]; name {
		case Index, Number, First, Last:
			p.Loop = name
			return true
		case tableName, elseName:
			return p.Parents == 0
		case rootName:
			p.Scope = Root
			c.keys(p)
			return p.Parents == 0
		case parentName:
			p.Scope = Parent
			p.Parents++
		default:
			return false
		}
		if !c.sees(c.Sep + "@") {
			c.keys(p)
			return true
		}
		c.at += len(c.Sep)
	}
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
		isBracket := c.sees(c.Open) || c.both && strings.ContainsRune("{}<>", r)
		return r > ' ' && !strings.ContainsRune(`|"\`, r) && !isBracket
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
	if tag.Path.Text == tableName && tag.Kind == Section {
		tag.Filters = []Filter{{Name: tableName, Args: c.args(false)}}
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
		filter := Filter{Name: name, Args: c.args(true)}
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

// args reads each argument that follows a space. A table's cannot be placeholders.
func (c *cursor) args(placeholders bool) []Arg {
	var args []Arg
	for {
		start := c.at
		if !c.spaces() {
			return args
		}
		arg, ok := c.arg(placeholders)
		if !ok {
			c.at = start
			return args
		}
		args = append(args, arg)
	}
}

// placeholder reads an argument that is a path in the tag's own delimiters.
func (c *cursor) placeholder() (Arg, bool) {
	start, mayEndTag := c.at, c.isPadded() && c.sees(c.Close)
	c.at += len(c.Open)
	p := new(Path)
	c.padding()
	isPath := c.path(p) && p.Text != tableName && p.Text != elseName
	c.padding()
	if !isPath || !c.take(c.Close) {
		return Arg{}, false
	}
	// Where both delimiters are alike, @@ a|upper @@b@@ c @@ is two tags with text between.
	if mayEndTag && !c.seesNoWord() {
		return Arg{}, false
	}
	return Arg{Text: c.text[start:c.at], Path: p}, true
}

// seesNoWord reports whether a delimiter or a filter comes next, perhaps after spaces.
func (c *cursor) seesNoWord() bool {
	ahead := *c
	ahead.spaces()
	return ahead.sees(c.Close) || ahead.sees("|")
}

func (c *cursor) arg(placeholders bool) (Arg, bool) {
	if placeholders && c.sees(c.Open) {
		return c.placeholder()
	}
	start := c.at
	if text, ok := c.quoted(); ok {
		return Arg{Text: text, Quoted: true}, true
	}
	// A word may be a path with quoted keys, as in: sort headers."content-type"
	for strings.HasSuffix(c.word(), c.Sep) {
		if _, ok := c.quoted(); !ok {
			break
		}
	}
	return Arg{Text: c.text[start:c.at]}, c.at > start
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
