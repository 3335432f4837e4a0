package source

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/render/render/internal/lang/syntax"
)

const (
	nul  = 0x00
	bell = 0x07
	esc  = 0x1b
)

// octalLike matches what printf would read as one character in octal, while here it is a NUL and digits.
var octalLike = regexp.MustCompile(`^\\0[0-7]{2}`)

// backslashEscape returns the character that text starts with, and the length of its spelling.
// \007 is BEL only after an ESC, where it ends a title or a link; elsewhere a NUL and 07 may be meant.
func backslashEscape(text string, afterESC bool) (char byte, size int) {
	switch {
	case strings.HasPrefix(text, `\033`):
		return esc, 4
	case strings.HasPrefix(text, `\007`) && afterESC:
		return bell, 4
	case strings.HasPrefix(text, `\0`):
		return nul, 2
	case strings.HasPrefix(text, `\n`):
		return '\n', 2
	case strings.HasPrefix(text, `\t`):
		return '\t', 2
	case strings.HasPrefix(text, `\\`):
		return '\\', 2
	}
	return text[0], 1
}

// ExpandEscapes replaces the backslash escapes outside tags. Inside one, a quoted string has Go's escapes.
func (s *Source) ExpandEscapes(style syntax.Style, warn func(message string)) {
	var expanded strings.Builder
	text := s.Text
	tags := syntax.Scan(text, style)
	afterESC := false
	warned := false
	for at := 0; at < len(text); {
		if len(tags) > 0 && tags[0].Start <= at {
			end := max(at, tags[0].End)
			expanded.WriteString(text[at:end])
			at = end
			tags = tags[1:]
			continue
		}
		char, size := backslashEscape(text[at:], afterESC)
		if char == nul && !warned && octalLike.MatchString(text[at:]) {
			warn(fmt.Sprintf(`%s is a NUL and the text %s; of the octal escapes, only \033 is read`, text[at:at+4], text[at+2:at+4]))
			warned = true
		}
		for range size - 1 {
			s.dropped = append(s.dropped, expanded.Len())
		}
		expanded.WriteByte(char)
		at += size

		afterESC = afterESC || char == esc
		endsPart := at == len(text) || len(tags) > 0 && tags[0].Start == at && endsSection(tags[0])
		if char == nul && endsPart {
			s.EndsInNUL = true
		}
	}
	s.Text = expanded.String()
}

func endsSection(tag syntax.Tag) bool {
	switch tag.Kind {
	case syntax.Value, syntax.Literal, syntax.Section, syntax.Inverted, syntax.Table, syntax.Part, syntax.Definition,
		syntax.Let, syntax.LetText, syntax.Join:
		return false
	default:
		return true
	}
}
