// Package input turns files into chunks of records, in order. It only cuts them: the work of reading a chunk is left
// to whichever goroutine takes it.
package input

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/render/render/cmd/render/internal/input/charset"
	"github.com/render/render/cmd/render/internal/input/progress"
	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/internal/value/rawjson"
)

// Options say how the data is read.
type Options struct {
	Files
	records.Options
	Format Format // "" leaves it to each file's name
	Meter  *progress.Meter
}

// Chunk is a stretch of one file.
type Chunk struct {
	Name   string
	IsLast bool

	// IsBlank is set on the last chunk of a file with nothing but white space. A table without rows, or YAML
	// with only comments, is not blank: it says that there are no records.
	IsBlank bool

	files  Files
	pieces []records.Piece
	size   int
	head   []byte // the start of a JSON file, if the first piece may be its first record

	mayBeDamaged bool // it was unpacked, and no checksum has vouched for it
}

// Size returns about how many bytes the chunk holds.
func (c *Chunk) Size() int { return c.size }

// Items reads the chunk into doc. Its faults and warnings start with their place.
func (c *Chunk) Items(doc *rawjson.Doc) iter.Seq[records.Item] {
	return func(yield func(records.Item) bool) {
		head := c.head
		for _, piece := range c.pieces {
			for item := range piece.Items(doc) {
				if item.Kind == records.Warning {
					item.Text = c.place(item.Line) + item.Text
				} else if head != nil || item.Err != nil {
					item.Err, head = c.explain(item.Err, head), nil
				}
				if !yield(item) {
					return
				}
			}
		}
	}
}

func (c *Chunk) place(line int) string {
	if line == 0 {
		return c.Name + ": "
	}
	return fmt.Sprintf("%s:%d: ", c.Name, line)
}

// explain adds to a bad record its file, and the flag that may mend it.
func (c *Chunk) explain(err error, head []byte) error {
	if _, isBadRecord := errors.AsType[*records.Error](err); !isBadRecord {
		return err
	}
	hint := c.files.encodingHint(err)
	if hint == "" && head != nil {
		if other := resembles(head); other != "" {
			hint = fmt.Sprintf("; it looks like %s, so try --format %[1]s", other)
		}
	}
	if c.mayBeDamaged {
		hint += "; if the gzip stream is broken, gzip -t will tell"
	}
	return fmt.Errorf("%s:%w%s", c.Name, err, hint)
}

// Chunks yields each file's chunks, at least one. All that has arrived on a pipe is yielded before the next read.
func Chunks(paths []string, opts Options) iter.Seq[*Chunk] {
	return func(yield func(*Chunk) bool) {
		for _, path := range paths {
			f := &file{Options: opts, yield: yield, chunk: &Chunk{Name: NameOf(path), files: opts.Files}}
			if err := f.cut(path); !errors.Is(err, io.EOF) {
				f.emit(records.Just(records.Failed(err)))
			}
			f.chunk.IsLast, f.chunk.IsBlank = true, !f.hasContent
			if f.flush(); f.isUnwanted {
				return
			}
		}
	}
}

// file gathers the pieces of one file into chunks.
type file struct {
	Options
	yield      func(*Chunk) bool
	isUnwanted bool
	chunk      *Chunk

	unpacker   *unpacker // nil unless the file is packed
	rawErr     error     // what has ended the reading
	head       []byte    // the start of the text
	hasContent bool      // the text has more than white space
	hasPiece   bool
}

var errUnwanted = errors.New("nobody wants the rest")

func (f *file) cut(path string) error {
	opened, err := f.open(path)
	if err != nil {
		return err
	}
	defer opened.Close()
	var raw io.Reader = opened
	if _, isRegular := f.Size(path); isRegular {
		raw = f.Meter.Track(f.chunk.Name, raw)
	} else {
		f.Live = true
		f.Meter.Erase() // a stream has no end to measure against
	}
	f.Format = f.Format.Or(path)

	// A decoder reads little at a time, which would make small chunks.
	buffered := bufio.NewReaderSize(readFunc(func(p []byte) (int, error) { return f.readRaw(raw, p) }), records.PieceSize)
	var plain io.Reader = buffered
	if isPacked(buffered) {
		f.unpacker = &unpacker{name: f.chunk.Name, src: buffered}
		plain = f.unpacker
	}
	text := charset.NewReader(plain, charset.Options{Named: f.Encoding, Live: f.Live, Warn: func(message string) {
		f.emit(records.Just(records.Item{Kind: records.Warning, Text: message}))
	}})
	return f.Format.cutter()(readFunc(func(p []byte) (int, error) { return f.readText(text, p) }), f.Options.Options, func(piece records.Piece) {
		if !f.hasPiece && f.Format == JSON {
			f.chunk.head = f.head
		}
		f.hasPiece = true
		f.emit(piece)
	})
}

type readFunc func(p []byte) (int, error)

func (read readFunc) Read(p []byte) (int, error) { return read(p) }

// readRaw first hands on what has been cut, since on a live pipe a read may wait for hours. It repeats the end or an
// error: a bufio.Reader reports one only once, and a terminal would wait for another Ctrl-D.
func (f *file) readRaw(raw io.Reader, p []byte) (n int, err error) {
	if f.Live && len(f.chunk.pieces) > 0 {
		f.flush()
	}
	if f.isUnwanted {
		return 0, errUnwanted
	}
	if f.rawErr == nil {
		n, f.rawErr = raw.Read(p)
	}
	return n, f.rawErr
}

func (f *file) readText(text io.Reader, p []byte) (int, error) {
	const headSize = 8 << 10
	n, err := text.Read(p)
	f.head = append(f.head, p[:min(n, headSize-len(f.head))]...)
	f.hasContent = f.hasContent || len(bytes.TrimLeft(p[:n], " \t\r\n")) > 0
	return n, err
}

func (f *file) emit(piece records.Piece) {
	const overhead = 100 // the memory of a piece itself
	f.chunk.pieces = append(f.chunk.pieces, piece)
	f.chunk.size += piece.Size + overhead
	if f.chunk.size >= records.PieceSize {
		f.flush()
	}
}

func (f *file) flush() {
	f.chunk.mayBeDamaged = f.unpacker != nil && f.unpacker.inMember
	f.isUnwanted = f.isUnwanted || !f.yield(f.chunk)
	f.chunk = &Chunk{Name: f.chunk.Name, files: f.Files}
}
