package records

import (
	"errors"
	"io"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/view"
)

// ReadSize is the most that is read at a time.
const ReadSize = 1 << 20

// Window is the part of a stream that has been read and not yet passed. It never writes over what it has read,
// so other goroutines may keep parts of Text.
type Window struct {
	Text string
	Err  error // what the source has after Text; nil until it has said so

	src io.Reader
	buf []byte // it ends with Text
}

// NewWindow returns a Window that has read nothing yet.
func NewWindow(src io.Reader) Window { return Window{src: src} }

// AtEnd reports whether the source has ended after Text, without an error.
func (w *Window) AtEnd() bool { return errors.Is(w.Err, io.EOF) }

// Take passes over n bytes, and returns them.
func (w *Window) Take(n int) string {
	taken := w.Text[:n]
	w.Text = w.Text[n:]
	return taken
}

// Fill reads once, and reports false if the source had already ended.
func (w *Window) Fill() bool {
	if w.Err != nil {
		return false
	}
	if len(w.buf) == cap(w.buf) {
		// Room that is never written to costs no memory, while each step leaves garbage. The spare byte
		// shows that a record is past the limit without one more step.
		size := max(min(4*len(w.Text), limit.Record), len(w.Text)) + 1
		size = max(size, ReadSize)
		if w.buf == nil {
			size = PieceSize // most files are small
		}
		w.buf = append(make([]byte, 0, size), w.Text...)
	}
	start, end := len(w.buf)-len(w.Text), len(w.buf)
	var n int
	n, w.Err = w.src.Read(w.buf[end:min(end+ReadSize, cap(w.buf))])
	w.buf = w.buf[:end+n]
	w.Text = view.String(w.buf[start:])
	return true
}
