package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// cursor reads one tag.
type cursor struct {
	Style
	both bool // the default style, in which either kind of bracket opens a tag
	text string
	at   int

	literalStart, literalEnd int // the last |literal
	depth                    int // of the argument that is being read
	isTooDeep                bool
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

// closes reads the end of a tag.
func (c *cursor) closes() bool {
	c.padding()
	return c.take(c.Close)
}

func (c *cursor) sigil() Kind {
	defer c.padding()
	switch {
	case c.takeInside("#"):
		return Section
	case c.takeInside("^"):
		return Inverted
	case c.takeInside("/"):
		return end
	case !c.sees(c.Sep) && c.takeInside(">"):
		return Part
	}
	return Value
}

// keyword reads a name that starts with an @, if that comes next.
func (c *cursor) keyword(name string) bool {
	start := c.at
	if c.takeInside("@") && c.bareKey() == name[1:] {
		return true
	}
	c.at = start
	return false
}

// inside reads all that follows a tag's sigil, and settles its kind where a keyword does.
func (c *cursor) inside(tag *Tag) bool {
	ok := true
	switch opensOrEnds := tag.Kind == Section || tag.Kind == end; {
	case tag.Kind == Part:
		c.spaces()
		ok = c.partName(tag)
		tag.Path.Text = tag.Name
	case opensOrEnds && c.keyword(partName):
		tag.Path.Text = partName
		if tag.Kind == Section {
			tag.Kind, ok = Definition, c.spaces() && c.partName(tag)
		}
	case opensOrEnds && c.keyword(letName):
		tag.Path.Text = letName
		if tag.Kind == Section {
			tag.Kind, ok = LetText, c.letName(tag)
		}
	case tag.Kind == Value && c.keyword(letName):
		tag.Kind, ok = Let, c.letName(tag) && c.letValue(&tag.Path)
	case tag.Kind == Value && c.takeInside("@-"):
		tag.Kind = Join
	case tag.Kind == Section && c.keyword(commentName):
		tag.Kind, tag.Path.Text = Comment, commentName
	case tag.Kind == Value && c.elseWithPath(&tag.Path):
		tag.Kind = Else
	default:
		ok = c.path(&tag.Path)
	}
	if ok && tag.Path.Text == tableName && tag.Kind == Section {
		tag.Filters = []Filter{{Name: tableName, Args: c.args(tableName)}}
	}
	ok = ok && c.filters(&tag.Filters)
	tag.FiltersEnd = c.at
	return ok
}

func (c *cursor) partName(tag *Tag) bool {
	tag.Name = c.run(isNameRune)
	return tag.Name != ""
}

// elseWithPath reads the start of {@else a}, if that comes next.
func (c *cursor) elseWithPath(p *Path) bool {
	start := c.at
	if c.keyword(elseName) && c.spaces() && c.valuePath(p) {
		return true
	}
	c.at, *p = start, Path{}
	return false
}

// valuePath reads a path that is no keyword.
func (c *cursor) valuePath(p *Path) bool {
	return c.path(p) && p.Text != tableName && p.Text != elseName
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
		case recordName:
			return c.HasRecord && p.Parents == 0 && c.takeInside(c.Sep) && c.recordName(p)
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

func (c *cursor) recordName(p *Path) bool {
	p.Loop = recordName + "." + c.bareKey()
	return slices.Contains([]string{RecordIndex, RecordNumber, RecordFirst, RecordLast, RecordFile, RecordLine}, p.Loop)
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
