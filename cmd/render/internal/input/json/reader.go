package json

import (
	"errors"
	"io"
	"iter"
	"math"
	"strings"

	"github.com/render/render/internal/text/position"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/rawjson"
)

// reader reads JSON with care: it validates all of it, and places each fault. It reads from its source only
// when it holds no whole value.
type reader struct {
	records.Window
	doc     *rawjson.Doc
	scanner rawjson.Scanner
	maxSize int

	hasNoBoundary bool // Text has been searched for a boundary in vain

	// Counting lines costs time, so position catches up only when it is asked for.
	position  position.Position
	uncounted string // Text as it was at position
	span      *span  // of the large value that is being read, if any
}

func newReader(src io.Reader) *reader {
	return &reader{Window: records.NewWindow(src), doc: new(rawjson.Doc), maxSize: limit.Record, position: position.Start}
}

// readerOf returns a reader of text, which starts at that position.
func readerOf(text string, start position.Position, doc *rawjson.Doc) *reader {
	return &reader{Window: records.Window{Text: text, Err: io.EOF}, doc: doc, maxSize: limit.Record, position: start, uncounted: text}
}

// Values yields the records and faults of src, on one goroutine.
func Values(src io.Reader) iter.Seq[records.Item] { return newReader(src).items(0) }

// items yields the records and faults that start before the last margin bytes.
func (r *reader) items(margin int) iter.Seq[records.Item] {
	return func(yield func(records.Item) bool) {
		for r.skipSpace() && len(r.Text) > margin {
			item := records.Item{Position: r.here()}
			node, size, err := r.parse()
			if err == nil {
				item.Node = node
				r.Take(size)
			} else {
				item = records.Failed(r.locate(err))
				r.skipBroken()
			}
			if !yield(item) {
				return
			}
		}
	}
}

// here returns the position of the unread text.
func (r *reader) here() position.Position {
	passed := r.uncounted[:len(r.uncounted)-len(r.Text)]
	r.uncounted = r.Text
	if r.span == nil {
		r.position = after(r.position, passed)
	} else {
		r.position = r.span.pass(passed)
	}
	return r.position
}

// fill is [records.Window.Fill], and keeps the position.
func (r *reader) fill() bool {
	r.here()
	more := r.Fill()
	r.uncounted, r.hasNoBoundary = r.Text, false
	return more
}

// errLarge is the error for a list or an object that is better read as it arrives.
var errLarge = errors.New("the value is large")

// parse parses the value that the unread text starts with, and leaves it unread.
func (r *reader) parse() (node rawjson.Node, size int, err error) {
	node, size = r.whole(r.Text)
	if size > 0 {
		return node, size, nil
	}
	size, err = r.await(math.MaxInt)
	if err == nil {
		node, err = r.doc.Parse(r.Text[:size])
	}
	return node, size, err
}

// await measures a value that is broken or not all there, and leaves it unread. The scanner tells which it is, and
// reads no byte twice while it waits. A list or an object of over large bytes gives errLarge.
func (r *reader) await(large int) (size int, err error) {
	r.scanner.Reset()
	for ; ; r.fill() {
		text := r.Text
		isLarge := len(text) > large && (text[0] == '[' || text[0] == '{')
		if isLarge {
			text = text[:large]
		}
		size, fault := r.scanner.Scan(text, r.AtEnd() && !isLarge)
		switch {
		case fault != nil:
			return 0, fault
		case size > r.maxSize || size == 0 && len(text) > r.maxSize:
			return 0, &records.Error{Position: r.here(), Err: limit.Exceeded("bytes of one JSON value", r.maxSize)}
		case size > 0:
			return size, nil
		case isLarge:
			return 0, errLarge
		case r.Err != nil:
			return 0, r.Err
		}
	}
}

// whole parses the value that text starts with. The size is 0 unless the value is valid and cannot go on, as the
// 2026 of 2026-12-21 does.
func (r *reader) whole(text string) (node rawjson.Node, size int) {
	node, size = r.doc.ParseFirst(text)
	if size == 0 || size > r.maxSize || !hasEnded(text, size) {
		return rawjson.Node{}, 0
	}
	return node, size
}

func hasEnded(text string, size int) bool {
	isClosed := strings.IndexByte(`]}"`, text[size-1]) >= 0
	return isClosed || size < len(text) && strings.IndexByte(spaces+",]}", text[size]) >= 0
}

const (
	spaces = " \t\r\n"

	// bom turns up between records when marked files are concatenated.
	bom = "\ufeff"
)

// skipSpace reports false if nothing but space is left.
func (r *reader) skipSpace() bool {
	for {
		r.Text = trimSpace(r.Text)
		switch {
		case strings.HasPrefix(r.Text, bom):
			r.here()
			r.Take(len(bom))
			r.uncounted = r.Text // it takes no column
		case !strings.HasPrefix(bom, r.Text):
			return true
		case !r.fill():
			return r.Text != ""
		}
	}
}

// trimSpace drops the white space that text starts with.
func trimSpace(text string) string {
	for text != "" && rawjson.IsSpace(text[0]) {
		text = text[1:]
	}
	return text
}
