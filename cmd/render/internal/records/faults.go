package records

import (
	"errors"
	"fmt"
	"strings"

	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/rawjson"
)

// trail is what must be known of a value's text so far to place a fault after it. A large value is not kept, and
// its faults are still placed as those of a small one.
type trail struct {
	start, end syntax.Position
	lastSolid  syntax.Position // after the last byte that is no space
	firstSolid syntax.Position // the same, within the first line
	isOneLiner bool            // the first line has more than opening brackets, as in JSON Lines
}

func newTrail(start syntax.Position) *trail { return &trail{start: start, end: start} }

// pass goes on over text, and returns the position after it.
func (t *trail) pass(text string) syntax.Position {
	if t.end.Line == t.start.Line {
		first, _, _ := strings.Cut(text, "\n")
		t.isOneLiner = t.isOneLiner || strings.TrimLeft(first, "{["+spaces) != ""
		t.advance(first)
		t.firstSolid, text = t.lastSolid, text[len(first):]
	}
	t.advance(text)
	return t.end
}

func (t *trail) advance(text string) {
	solid := strings.TrimRight(text, spaces)
	if solid != "" {
		t.lastSolid = after(t.end, solid)
		t.end = t.lastSolid
	}
	t.end = t.end.After(text[len(solid):])
}

// place words and places a fault at the trail's end, where rest begins. A cut-off line of JSON Lines only shows
// where a later line, or the input's end, fails to continue it.
func (t *trail) place(fault *rawjson.SyntaxError, rest string) *Error {
	at := t.end
	switch {
	case at.Line == t.start.Line || errors.Is(fault, limit.Err):
	case t.isOneLiner && t.startsAnother(rest):
		fault.Cause = fmt.Errorf("%w, or line %d lacks a comma before it", rawjson.ErrCutOff, at.Line)
		at = t.firstSolid
	case t.isOneLiner && rest == "":
		at = t.firstSolid
	case rest == "":
		fault.Cause = fmt.Errorf("%w; it starts on line %d", fault.Cause, t.start.Line)
		at = t.lastSolid
	default:
		fault.Cause = fmt.Errorf("%w (in the value that starts on line %d)", fault.Cause, t.start.Line)
	}
	return &Error{Position: at, Err: fault}
}

// startsAnother reports whether rest, at the trail's end, looks like the next record.
func (t *trail) startsAnother(rest string) bool {
	return t.end.Column == 1 && rest != "" && (rest[0] == '{' || rest[0] == '[')
}

// after is [syntax.Position.After], but quick on a long line of ASCII.
func after(p syntax.Position, text string) syntax.Position {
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
	t := newTrail(r.here())
	t.pass(r.Text[:fault.Offset])
	return t.place(fault, r.Text[fault.Offset:])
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
		if solid := strings.TrimRight(line, spaces); solid != "" {
			last = solid[len(solid)-1]
		}
		r.Take(len(line))
		if ended || !r.fill() {
			return last
		}
	}
}
