package walk

import (
	"io"

	"github.com/render/render/internal/lang/program"
)

// stream is where a render writes while it goes on. The zero stream is for one that does not.
type stream struct {
	to      io.Writer
	err     error // of the writer
	written int   // bytes; only the difference of two readings counts, so it may wrap
	work    int64 // that each write renews the budget to
}

// pieceSize is how much output a stream gathers for one write.
const pieceSize = 32 << 10

// Stream writes the result to out in pieces, which it gathers in buf. It returns the buffer for the next use. An
// error of out is returned as it is.
func (w *Walker) Stream(out io.Writer, buf []byte, prog *program.Program, options *Options, root any) ([]byte, error) {
	w.begin(buf, prog, options)
	w.run.SetRoot(root)
	w.stream, w.watchLen = stream{to: out}, min(w.watchLen, pieceSize)
	if !options.LimitsStream {
		w.stream.work = w.run.Work()
		w.watchWork = w.stream.work / 2 // so that output which comes slowly is no reason to run out
	}
	buf, err := w.end(buf, w.render())
	if err == nil && len(buf) > 0 {
		err = WriteAll(out, buf)
	}
	if w.stream.err != nil {
		err = w.stream.err
	}
	w.stream, w.watchWork = stream{}, 0
	return buf, err
}

// flush writes out the output so far, if a piece is due.
func (w *Walker) flush() error {
	r, s := &w.run, &w.stream
	isDue := len(r.Out) > pieceSize || len(r.Out) > 0 && r.Work() < w.watchWork
	if !isDue {
		return nil
	}
	if err := w.missing.Err(); err != nil { // the output lacks something, and the stream may have no end
		s.err = err
		return err
	}
	if s.err = WriteAll(s.to, r.Out); s.err != nil {
		return s.err
	}
	s.written += len(r.Out)
	if w.options.LimitsStream {
		w.maxLen -= len(r.Out)
	} else {
		w.maxLen = r.Limit
		r.Renew(s.work)
	}
	r.Out, w.watchLen = r.Out[:0], min(w.maxLen, pieceSize)
	return nil
}

// WriteAll writes in one call, and takes a short write for an error.
func WriteAll(w io.Writer, out []byte) error {
	n, err := w.Write(out)
	if err == nil && n < len(out) {
		return io.ErrShortWrite
	}
	return err
}
