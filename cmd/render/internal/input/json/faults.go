package json

import (
	"errors"
	"fmt"
	"strings"

	"github.com/render/render/internal/text/position"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/rawjson"
)

// span is what must be known of a value's text so far to place a fault after it. A large value is not kept, and
// its faults are still placed as those of a small one.
type span struct {
	start, end   position.Position
	textEnd      position.Position // after the last byte that is no space
	firstLineEnd position.Position // the same, within the first line
	isOneLiner   bool              // the first line has more than opening brackets, as in JSON Lines
}

func newSpan(start position.Position) *span { return &span{start: start, end: start} }

// pass goes on over text, and returns the position after it.
func (s *span) pass(text string) position.Position {
	if s.end.Line == s.start.Line {
		first, _, _ := strings.Cut(text, "\n")
		s.isOneLiner = s.isOneLiner || strings.TrimLeft(first, "{["+spaces) != ""
		s.advance(first)
		s.firstLineEnd, text = s.textEnd, text[len(first):]
	}
	s.advance(text)
	return s.end
}

func (s *span) advance(text string) {
	trimmed := strings.TrimRight(text, spaces)
	if trimmed != "" {
		s.textEnd = after(s.end, trimmed)
		s.end = s.textEnd
	}
	s.end = s.end.After(text[len(trimmed):])
}

// place words and places a fault at the span's end, where rest begins. A cut-off line of JSON Lines only shows
// where a later line, or the input's end, fails to continue it.
func (s *span) place(fault *rawjson.SyntaxError, rest string) *records.Error {
	at := s.end
	switch {
	case at.Line == s.start.Line || errors.Is(fault, limit.Err):
	case s.isOneLiner && s.startsAnother(rest):
		fault.Cause = fmt.Errorf("%w, or line %d lacks a comma before it", rawjson.ErrCutOff, at.Line)
		at = s.firstLineEnd
	case s.isOneLiner && rest == "":
		at = s.firstLineEnd
	case rest == "":
		fault.Cause = fmt.Errorf("%w; it starts on line %d", fault.Cause, s.start.Line)
		at = s.textEnd
	default:
		fault.Cause = fmt.Errorf("%w (in the value that starts on line %d)", fault.Cause, s.start.Line)
	}
	return &records.Error{Position: at, Err: fault}
}

// startsAnother reports whether rest, at the span's end, looks like the next record.
func (s *span) startsAnother(rest string) bool {
	return s.end.Column == 1 && rest != "" && (rest[0] == '{' || rest[0] == '[')
}

// after is [position.Position.After], but quick on a long line of ASCII.
func after(p position.Position, text string) position.Position {
	const long = 1 << 10
	if len(text) > long && strings.IndexByte(text, '\n') < 0 && rawjson.IsASCII(text) {
		p.Column += len(text)
		return p
	}
	return p.After(text)
}

// locate places a fault in the value that the unread text starts with. Any other error stays as it is.
func (r *reader) locate(err error) error {
	fault, ok := errors.AsType[*rawjson.SyntaxError](err)
	if !ok {
		return err
	}
	s := newSpan(r.here())
	s.pass(r.Text[:fault.Offset])
	return s.place(fault, r.Text[fault.Offset:])
}

// skipBroken passes over the line of a bad record. If that line breaks off as in a pretty-printed value,
// it also passes over the indented lines and the closing bracket below, which are no records.
func (r *reader) skipBroken() {
	margin, first := r.here().Column, r.Text[0]
	last := r.skipLine()
	if first != '{' && first != '[' || !wantsMore(last) {
		return
	}
	for r.skipSpace() {
		c := r.Text[0]
		inner := r.here().Column > margin && (last == '{' || last == '[' || c != '{' && c != '[')
		if !inner && c != '}' && c != ']' {
			return
		}
		r.skipLine()
	}
}

// wantsMore reports whether a value or a key may follow c within a list or an object.
func wantsMore(c byte) bool { return strings.IndexByte("{[,:", c) >= 0 }

// skipLine passes over the rest of a line, and returns its last byte that is not a space.
func (r *reader) skipLine() (last byte) {
	for {
		line, _, ended := strings.Cut(r.Text, "\n")
		if trimmed := strings.TrimRight(line, spaces); trimmed != "" {
			last = trimmed[len(trimmed)-1]
		}
		r.Take(len(line))
		if ended || !r.fill() {
			return last
		}
	}
}
