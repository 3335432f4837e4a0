package syntax

import (
	"slices"
	"strings"
)

// Scan returns the tags of text in order, with sections not yet paired.
//
// It takes linear time, because an attempt at a tag fails at the next opening delimiter that is neither
// in quotes nor the start of an argument, and arguments nest only so deep.
func Scan(text string, style Style) []Tag {
	var tags []Tag
	neverClosed := map[byte]bool{} // the brackets in which no comment ends any more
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
		if bracket := text[at]; tag.Kind == Comment {
			if neverClosed[bracket] || !style.closeComment(text, &tag) {
				tag.Kind, neverClosed[bracket] = Unclosed, true
			}
		}
		if len(tags) == cap(tags) {
			tags = slices.Grow(tags, max(8, len(tags)))
		}
		tags = append(tags, tag)
		at = tag.End
	}
}

// closeComment moves the end of a comment past its closing tag. It reports false if there is none.
func (s Style) closeComment(text string, comment *Tag) bool {
	for at := comment.End; ; at++ {
		next := s.nextOpen(text[at:])
		if next < 0 {
			return false
		}
		at += next
		c := s.cursorAt(text, at)
		if text[at] == text[comment.Start] && c.sigil() == end && c.keyword(commentName) && c.closes() {
			comment.End = c.at
			return true
		}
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

// cursorAt returns a cursor just inside the opening delimiter at start.
func (s Style) cursorAt(text string, start int) cursor {
	c := cursor{Style: s, text: text, at: start}
	if s.Open == "" {
		c.both, c.Open, c.Close = true, "{", "}"
		if text[start] == '<' {
			c.Open, c.Close = "<", ">"
		}
	}
	c.at += len(c.Open)
	c.padding()
	return c
}

// tagAt reads the tag whose opening delimiter is at start. Without sigils it can only be a value.
func (s Style) tagAt(text string, start int, sigils bool) (Tag, bool) {
	c := s.cursorAt(text, start)
	tag := Tag{Kind: Value, Start: start}
	if sigils {
		tag.Kind = c.sigil()
	}
	isTag := c.inside(&tag) && c.closes()
	tag.End = c.at
	switch {
	case c.isTooDeep:
		return Tag{Kind: TooDeep, Start: start, End: c.at}, true
	case !isTag:
		return Tag{}, false
	case c.literalEnd > 0:
		withoutFilter := text[start:c.literalStart] + text[c.literalEnd:c.at]
		return Tag{Kind: Literal, Start: start, End: c.at, Literal: withoutFilter}, true
	case tag.Kind == Join:
		return tag, len(tag.Filters) == 0 && joinLines(text, &tag)
	case tag.Path.Text == elseName:
		isBare := tag.Kind == Value && len(tag.Filters) == 0
		tag.Kind = Else
		return tag, isBare
	case tag.Path.Text == tableName && tag.Kind == Section:
		tag.Kind = Table
		return tag, len(tag.Filters) == 1
	case tag.Kind == end || tag.Kind == Part || tag.standsAside() || tag.Kind == Comment:
		return tag, len(tag.Filters) == 0
	}
	return tag, tag.Path.Text != tableName
}

// joinLines moves the end of a {@-} to the text of the next line. It reports false if the tag ends no line, or is the
// shell's ${@-}.
func joinLines(text string, tag *Tag) bool {
	rest := strings.TrimPrefix(strings.TrimLeft(text[tag.End:], " \t"), "\r")
	nextLine, endsLine := strings.CutPrefix(rest, "\n")
	isShells := strings.HasSuffix(text[:tag.End], "${@-}")
	tag.End = len(text) - len(strings.TrimLeft(nextLine, " \t"))
	return endsLine && !isShells
}
