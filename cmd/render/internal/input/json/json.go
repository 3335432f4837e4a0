// Package json reads one JSON value, JSON Lines, or any concatenation of values.
package json

import (
	"errors"
	"io"
	"iter"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/rawjson"
)

// largeSize is the size from which a record is streamed.
const largeSize = 4 << 20

// Cut is a [records.Cutter].
func Cut(src io.Reader, opts records.Options, emit func(records.Piece)) error {
	c := cutter{reader: newReader(src), Options: opts, emit: emit, large: largeSize, pieceSize: records.PieceSize}
	return c.cut()
}

type cutter struct {
	*reader
	records.Options
	emit             func(records.Piece)
	large, pieceSize int
}

func (c *cutter) cut() error {
	if c.ByLine {
		return c.cutLines()
	}
	if !c.Streams {
		c.large = math.MaxInt
	}
	for c.skipSpace() {
		if size := c.boundary(); size > 0 {
			c.emitValues(size, 1)
		} else if size := c.wholeValues(); size > 0 {
			c.emitValues(size, 0)
		} else if !c.cutValue() {
			break
		}
	}
	return c.Err
}

// boundary returns a place at which the text can be cut unread, or 0. That is the start of a line that opens a value,
// below one that closes a value. No string holds a line break, so no valid value runs across such a place, and
// reading goes on there after a broken one.
func (c *cutter) boundary() int {
	text := c.Text[:min(len(c.Text), c.large)]
	for at := min(c.pieceSize, len(text)/2); !c.hasNoBoundary; {
		end := strings.IndexByte(text[at:], '\n')
		at += end + 1
		if end < 0 || at == len(text) {
			c.hasNoBoundary = true
			break
		}
		opens := text[at] < utf8.RuneSelf && strings.IndexByte(spaces+",:]}", text[at]) < 0
		if !opens {
			continue
		}
		if above := strings.TrimRight(text[:at], spaces); !wantsMore(above[len(above)-1]) {
			return at
		}
	}
	return 0
}

// wholeValues measures the valid values that are at hand.
func (c *cutter) wholeValues() (size int) {
	text := c.Text[:min(len(c.Text), c.large)]
	for size < c.pieceSize {
		_, more := c.whole(text[size:])
		if more == 0 {
			break
		}
		size += more
	}
	return size
}

// emitValues emits so many bytes. Their reader sees margin bytes more, to word a fault at their end.
func (c *cutter) emitValues(size, margin int) {
	text, start := c.Text[:size+margin], c.here()
	c.Take(size)
	c.emit(records.Piece{Size: size, Items: func(doc *rawjson.Doc) iter.Seq[records.Item] { return readerOf(text, start, doc).items(margin) }})
}

// cutValue waits for one value, or for its fault. It reports false if there is no going on.
func (c *cutter) cutValue() bool {
	start := c.here()
	size, err := c.await(c.large)
	switch {
	case err == nil:
		c.emit(records.Parsed(records.Item{Position: start}, c.Take(size)))
		return true
	case errors.Is(err, errLarge):
		return c.stream()
	case errors.Is(err, c.Err):
		return false
	}
	c.emit(records.Just(records.Failed(c.locate(err))))
	c.skipBroken()
	return true
}

func (c *cutter) cutLines() error {
	for searched := 0; ; {
		from := min(max(c.pieceSize, searched), len(c.Text))
		size := from + strings.IndexByte(c.Text[from:], '\n') + 1
		if size == from {
			size = searched + strings.LastIndexByte(c.Text[searched:from], '\n') + 1
		}
		switch {
		case size > searched:
			c.emitLines(size)
		case len(c.Text) > c.maxSize:
			c.emit(records.Just(records.Failed(&records.Error{Position: c.here(), Err: limit.Exceeded("bytes of one line", c.maxSize)})))
			c.skipLine()
			c.Text = strings.TrimPrefix(c.Text, "\n")
		case c.Err == nil:
			searched = len(c.Text)
			c.fill()
			continue
		case c.AtEnd() && c.Text != "":
			c.emitLines(len(c.Text))
		default:
			return c.Err
		}
		searched = 0
	}
}

func (c *cutter) emitLines(size int) {
	start := c.here()
	text := c.Take(size)
	c.emit(records.Piece{Size: size, Items: func(doc *rawjson.Doc) iter.Seq[records.Item] {
		return func(yield func(records.Item) bool) {
			at := start
			for line := range strings.Lines(text) {
				item := records.Item{Kind: records.Line, Text: line}
				unmarked := strings.TrimPrefix(line, bom)
				if node, size := doc.ParseFirst(unmarked); node.IsObject() && trimSpace(unmarked[size:]) == "" {
					item = records.Item{Position: at, Node: node}
				}
				if !yield(item) {
					return
				}
				at.Line++
			}
		}
	}})
}
