// Package records is what all formats share: each cuts its text into pieces, and any goroutine can read the records
// of a piece.
package records

import (
	"fmt"
	"io"
	"iter"

	"github.com/render/render/internal/text/position"

	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
)

// Cutter is a format. It cuts UTF-8 text without a byte-order mark into pieces, and emits each as soon as it has been
// read. The source must repeat its error. A bad record is a fault in its piece. The error is what ended the reading:
// io.EOF, the source's, or an [*Error] after which there is no going on.
type Cutter func(src io.Reader, opts Options, emit func(Piece)) error

// Options say how one input is read.
type Options struct {
	Live       bool // a read may wait, as on a pipe
	KeepsGoing bool // what follows a fault will be used

	// These are for CSV and TSV.
	NoHeader  bool
	SkipLines int

	// ByLine takes each line of JSON that is one object as a record, and any other as a [Line].
	ByLine bool

	// Streams hands over the list at Path in a large JSON record as it arrives, one [Element] after another. An
	// outline of the record follows, in which that list is empty and the values off the path are 0.
	Streams bool
	Path    []shape.Key
}

// Kind is what an [Item] is.
type Kind uint8

// The kinds of items, with the fields that each has.
const (
	Record  Kind = iota // Node
	Element             // Node and Index, of the list in a record that is too large to hold
	Line                // Text, which is no record and passes through
	Warning             // Text. With a Node, it holds only if that record is used
	Fault               // Err
)

// Item is one thing that a reader has found.
type Item struct {
	Kind              Kind
	position.Position // of an Element's record; zero for what concerns the whole input
	Node              rawjson.Node
	Index             int
	Text              string
	Topic             string // of a warning that is worth saying once for each input
	Err               error  // it quotes no value from the data
}

// Piece is a stretch of input that can be read without the rest. Cutting pieces is cheap, and reading them is the work.
type Piece struct {
	Size int // in bytes

	// Items reads the piece into doc, so each Node is good until the next item.
	Items func(doc *rawjson.Doc) iter.Seq[Item]
}

// PieceSize is about how large a piece is cut, if there is that much at hand.
const PieceSize = 128 << 10

// Just returns a piece that has one item.
func Just(item Item) Piece {
	return Piece{Size: len(item.Text) + 1, Items: func(*rawjson.Doc) iter.Seq[Item] {
		return func(yield func(Item) bool) { yield(item) }
	}}
}

// Parsed returns a piece whose one item gets text as its Node. The text is known to be JSON.
func Parsed(item Item, text string) Piece {
	return Piece{Size: len(text), Items: func(doc *rawjson.Doc) iter.Seq[Item] {
		node, err := doc.Parse(text)
		if err != nil {
			return Just(Failed(ErrorAt(item.Position, err))).Items(doc)
		}
		found := item
		found.Node = node
		return Just(found).Items(doc)
	}}
}

// Error is a bad record.
type Error struct {
	position.Position
	Err error
}

func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %v", e.Line, e.Column, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

// ErrorAt returns an [*Error].
func ErrorAt(position position.Position, cause error) error {
	return &Error{Position: position, Err: cause}
}

// LineStart returns the position of a line's first column.
func LineStart(line int) position.Position { return position.Position{Line: line, Column: 1} }

// Failed returns the item for a bad record, or for an error of the source.
func Failed(err error) Item { return Item{Kind: Fault, Err: err} }
