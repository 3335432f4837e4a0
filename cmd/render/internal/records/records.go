// Package records splits a stream into JSON values: one, JSON Lines, or any concatenation.
package records

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/view"
)

// Record is one valid JSON value. It is good until its reader is called again.
type Record struct {
	Raw  []byte
	Node rawjson.Node // Raw, parsed; zero if the reader had no need to do that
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
//
// After any record, a caller may take the [Reader.Lines] that are in memory, deal with some of them itself, and
// [Reader.Skip] those.
type Reader struct {
	src     io.Reader
	maxSize int
	large   int // the size from which a value is streamed
	scanner rawjson.Scanner
	doc     rawjson.Doc

	buf      []byte
	at       int // buf[at:] is unread
	counted  int // buf[counted] is at position, which catches up only when it is asked for
	position syntax.Position
	err      error // from src, for when buf runs out
	fresh    bool  // Lines has not seen what was last read
	broken   bool  // buf[at:] starts with a bad record
}

// NewReader returns a Reader of UTF-8 text.
func NewReader(src io.Reader) *Reader {
	return &Reader{src: src, maxSize: limit.Record, large: 4 * chunk, position: syntax.Start}
}

func (r *Reader) unread() string { return view.String(r.buf[r.at:]) }

// Skip passes over n bytes of what [Reader.Lines] returned.
func (r *Reader) Skip(n int) { r.at += n }

// here returns the position of the unread text.
func (r *Reader) here() syntax.Position {
	r.position, r.counted = r.position.After(view.String(r.buf[r.counted:r.at])), r.at
	return r.position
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
func (r *Reader) Next() (Record, error) { return r.next(math.MaxInt) }

// next returns ErrLarge for a list or an object that has not ended within so many bytes.
func (r *Reader) next(large int) (Record, error) {
	if r.broken {
		r.skipBroken()
	}
	if !r.skipSpace() {
		return Record{}, r.err
	}
	start := r.here()
	node, size, err := r.value(large)
	if fault, ok := errors.AsType[*rawjson.SyntaxError](err); ok {
		r.broken = true
		return Record{}, r.locate(fault)
	}
	if err != nil {
		_, r.broken = errors.AsType[*Error](err)
		return Record{Position: start}, err
	}
	record := Record{Raw: r.buf[r.at : r.at+size], Node: node, Position: start}
	r.at += size
	return record, nil
}

// value parses the value that the unread text starts with, and leaves it unread.
func (r *Reader) value(large int) (node rawjson.Node, size int, err error) {
	text := r.unread()
	node, size = r.doc.ParseFirst(text)
	if size > 0 && size <= r.maxSize && hasEnded(text, size) {
		return node, size, nil
	}
	// The value is broken or not all there. The scanner tells which, and reads no byte twice while it waits.
	r.scanner.Reset()
	for {
		text = r.unread()
		size, fault := r.scanner.Scan(text, errors.Is(r.err, io.EOF))
		switch {
		case fault != nil:
			return node, 0, fault
		case size > r.maxSize || size == 0 && len(text) > r.maxSize:
			return node, 0, &Error{Position: r.here(), Err: limit.Exceeded("bytes of one JSON value", r.maxSize)}
		case size > 0:
			node, err = r.doc.Parse(text[:size])
			return node, size, err
		case r.err != nil:
			return node, 0, r.err
		case len(text) >= large && (text[0] == '[' || text[0] == '{'):
			return node, 0, ErrLarge
		}
		r.fill()
	}
}

// hasEnded reports whether the value text[:size] cannot go on, as the 2026 of 2026-12-21 does.
func hasEnded(text string, size int) bool {
	isClosed := strings.IndexByte(`]}"`, text[size-1]) >= 0
	return isClosed || size < len(text) && strings.IndexByte(" \t\r\n,]}", text[size]) >= 0
}

// NextLine returns the next line with its line break, whatever it holds. It is good until the next call.
func (r *Reader) NextLine() (line []byte, at syntax.Position, err error) {
	at = r.here()
	for searched := 0; ; r.fill() {
		text := r.buf[r.at:]
		size := len(text)
		switch end := bytes.IndexByte(text[searched:], '\n'); {
		case end >= 0:
			size = searched + end + 1
		case size > r.maxSize:
			r.skipLine()
			return nil, at, &Error{Position: at, Err: limit.Exceeded("bytes of one line", r.maxSize)}
		case r.err == nil:
			searched = size
			continue
		case size == 0 || !errors.Is(r.err, io.EOF):
			return nil, at, r.err
		}
		r.at += size
		return text[:size], at, nil
	}
}

// fill reads once, and reports false if the source had already ended.
func (r *Reader) fill() bool {
	if r.err != nil {
		return false
	}
	if r.at > 0 {
		r.here()
		r.buf, r.at, r.counted = r.buf[:copy(r.buf, r.buf[r.at:])], 0, 0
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
		r.passSpace()
		switch rest := r.unread(); {
		case strings.HasPrefix(rest, bom):
			r.here()
			r.at += len(bom)
			r.counted = r.at // it takes no column
		case !strings.HasPrefix(bom, rest):
			return true
		case !r.fill():
			return rest != ""
		}
	}
}

// passSpace passes over the white space that is in memory.
func (r *Reader) passSpace() {
	for r.at < len(r.buf) && rawjson.IsSpace(r.buf[r.at]) {
		r.at++
	}
}
