package records

import (
	"errors"
	"fmt"
	"strings"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/rawjson"
)

// locate places a fault in the record that the unread text starts with.
func (r *Reader) locate(fault *rawjson.SyntaxError) *Error {
	text, start := r.unread(), r.here()
	at := start.After(text[:fault.Offset])
	first, _, _ := strings.Cut(text[:fault.Offset], "\n")
	first = strings.TrimRight(first, " \t\r")
	// A cut-off line of JSON Lines only shows where a later line, or the input's end, fails to continue it.
	rest := text[fault.Offset:]
	startsAnother := at.Column == 1 && rest != "" && (rest[0] == '{' || rest[0] == '[')
	switch {
	case at.Line == start.Line || errors.Is(fault, limit.Err):
	case startsAnother && strings.Trim(first, "{[ ") != "":
		fault.Cause = fmt.Errorf("%w, or line %d lacks a comma before it", rawjson.ErrCutOff, at.Line)
		at = start.After(first)
	case rest == "" && strings.Trim(first, "{[ ") != "":
		at = start.After(first)
	case rest == "":
		fault.Cause = fmt.Errorf("%w; it starts on line %d", fault.Cause, start.Line)
		at = start.After(strings.TrimRight(text, " \t\r\n"))
	default:
		fault.Cause = fmt.Errorf("%w (in the value that starts on line %d)", fault.Cause, start.Line)
	}
	return &Error{Position: at, Err: fault}
}

// skipBroken passes over the line of a bad record. If that line breaks off as in a pretty-printed value,
// it also passes over the indented lines and the closing bracket below, which are no records.
func (r *Reader) skipBroken() {
	r.broken = false
	margin, first := r.here().Column, r.buf[r.at]
	last := r.skipLine()
	if first != '{' && first != '[' || strings.IndexByte("{[,:", last) < 0 {
		return
	}
	for r.skipSpace() {
		c := r.buf[r.at]
		inner := r.here().Column > margin && (last == '{' || last == '[' || c != '{' && c != '[')
		if !inner && c != '}' && c != ']' {
			return
		}
		r.skipLine()
	}
}

// skipLine passes over the rest of a line, and returns its last byte that is not a space.
func (r *Reader) skipLine() (last byte) {
	for {
		line, _, ended := strings.Cut(r.unread(), "\n")
		if solid := strings.TrimRight(line, " \t\r"); solid != "" {
			last = solid[len(solid)-1]
		}
		r.at += len(line)
		if ended || !r.fill() {
			return last
		}
	}
}
