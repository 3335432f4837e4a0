// Package records splits a stream into JSON values: one, JSON Lines, or any concatenation.
package records

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/view"
)

// Record is one valid JSON value. Raw is good until the next call of [Reader.Next].
type Record struct {
	Raw []byte
	syntax.Position
}

// Error is a bad record. Reading may go on after it, from the line after the one it starts on.
type Error struct {
	syntax.Position
	Err error
}

func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %v", e.Line, e.Column, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

// chunk is the most that is read at a time.
const chunk = 1 << 20

// Reader reads records. It holds one chunk or one record in memory, whichever is larger, and reads only
// when it holds no whole record.
type Reader struct {
	src     io.Reader
	maxSize int
	scanner rawjson.Scanner

	buf      []byte
	at       int // buf[at:] is unread
	position syntax.Position
	err      error // from src, for when buf runs out
	fresh    bool  // Lines has not seen what was last read
	broken   bool  // buf[at:] starts with a bad record
}

// NewReader returns a Reader of UTF-8 text.
func NewReader(src io.Reader) *Reader {
	return &Reader{src: src, maxSize: limit.Record, position: syntax.Start}
}

func (r *Reader) unread() string { return view.String(r.buf[r.at:]) }

// Skip passes over n bytes of what [Reader.Lines] returned.
func (r *Reader) Skip(n int) {
	r.position = r.position.After(r.unread()[:n])
	r.at += n
}

// Lines returns the whole lines that are in memory and unread, for a caller that can deal with them in
// bulk. It offers them once: after that it returns nothing until more has been read.
func (r *Reader) Lines() []byte {
	if !r.fresh || r.broken {
		return nil
	}
	r.fresh = false
	return r.buf[r.at : r.at+bytes.LastIndexByte(r.buf[r.at:], '\n')+1]
}

// Next returns the next record, an [*Error], an error from the source, or io.EOF.
func (r *Reader) Next() (Record, error) {
	if r.broken {
		r.skipBroken()
	}
	if !r.skipSpace() {
		return Record{}, r.err
	}
	r.scanner.Reset()
	for {
		size, fault := r.scanner.Scan(r.unread(), errors.Is(r.err, io.EOF))
		switch {
		case fault != nil:
			r.broken = true
			return Record{}, r.locate(fault)
		case size > r.maxSize || size == 0 && len(r.unread()) > r.maxSize:
			r.broken = true
			return Record{}, &Error{r.position, limit.Exceeded("bytes of one JSON value", r.maxSize)}
		case size > 0:
			record := Record{r.buf[r.at : r.at+size], r.position}
			r.Skip(size)
			return record, nil
		case r.err != nil:
			return Record{}, r.err
		}
		r.fill()
	}
}

// fill reads once, and reports false if the source had already ended.
func (r *Reader) fill() bool {
	if r.err != nil {
		return false
	}
	if r.at > 0 {
		r.buf, r.at = r.buf[:copy(r.buf, r.buf[r.at:])], 0
	}
	if len(r.buf) == cap(r.buf) {
		// Room that is never written to costs no memory, while each step leaves garbage. The spare byte
		// shows that a record is past the limit without one more step.
		r.buf = append(make([]byte, 0, min(max(4*len(r.buf), chunk), r.maxSize)+1), r.buf...)
	}
	var n int
	n, r.err = r.src.Read(r.buf[len(r.buf):min(len(r.buf)+chunk, cap(r.buf))])
	r.buf, r.fresh = r.buf[:len(r.buf)+n], true
	return true
}

// bom turns up between records when marked files are concatenated.
const bom = "\ufeff"

// skipSpace reports false if nothing but space is left.
func (r *Reader) skipSpace() bool {
	for {
		text := r.unread()
		rest := strings.TrimLeft(text, " \t\r\n")
		r.Skip(len(text) - len(rest))
		switch {
		case strings.HasPrefix(rest, bom):
			r.at += len(bom)
		case !strings.HasPrefix(bom, rest):
			return true
		case !r.fill():
			return rest != ""
		}
	}
}

// locate places a fault in the record that the unread text starts with.
func (r *Reader) locate(fault *rawjson.SyntaxError) *Error {
	text := r.unread()
	at := r.position.After(text[:fault.Offset])
	first, _, _ := strings.Cut(text[:fault.Offset], "\n")
	first = strings.TrimRight(first, " \t\r")
	// A cut-off line of JSON Lines only shows where a later line, or the input's end, fails to continue it.
	rest := text[fault.Offset:]
	startsAnother := at.Column == 1 && rest != "" && (rest[0] == '{' || rest[0] == '[')
	switch {
	case at.Line == r.position.Line || errors.Is(fault, limit.Err):
	case startsAnother && strings.Trim(first, "{[ ") != "":
		fault.Cause = fmt.Errorf("%w, or line %d lacks a comma before it", rawjson.ErrCutOff, at.Line)
		at = r.position.After(first)
	case rest == "" && strings.Trim(first, "{[ ") != "":
		at = r.position.After(first)
	case rest == "":
		fault.Cause = fmt.Errorf("%w; it starts on line %d", fault.Cause, r.position.Line)
		at = r.position.After(strings.TrimRight(text, " \t\r\n"))
	default:
		fault.Cause = fmt.Errorf("%w (in the value that starts on line %d)", fault.Cause, r.position.Line)
	}
	return &Error{at, fault}
}

// skipBroken passes over the line of a bad record. If that line breaks off as in a pretty-printed value,
// it also passes over the indented lines and the closing bracket below, which are no records.
func (r *Reader) skipBroken() {
	r.broken = false
	margin, first := r.position.Column, r.buf[r.at]
	last := r.skipLine()
	if first != '{' && first != '[' || strings.IndexByte("{[,:", last) < 0 {
		return
	}
	for r.skipSpace() {
		c := r.buf[r.at]
		inner := r.position.Column > margin && (last == '{' || last == '[' || c != '{' && c != '[')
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
		if r.Skip(len(line)); ended || !r.fill() {
			return last
		}
	}
}
