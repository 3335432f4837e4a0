// Package records cuts a stream into pieces that any goroutine can read, and reads those of JSON: one value,
// JSON Lines, or any concatenation.
package records

import (
	"fmt"
	"iter"

	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/rawjson"
)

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
	Kind            Kind
	syntax.Position // of an Element's record; zero for what concerns the whole input
	Node            rawjson.Node
	Index           int
	Text            string
	Topic           string // of a warning that is worth saying once for each input
	Err             error  // it quotes no value from the data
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
			return Just(Failed(&Error{Position: item.Position, Err: err})).Items(doc)
		}
		found := item
		found.Node = node
		return Just(found).Items(doc)
	}}
}

// Error is a bad record.
type Error struct {
	syntax.Position
	Err error
}

func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %v", e.Line, e.Column, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

// Failed returns the item for a bad record, or for an error of the source.
func Failed(err error) Item { return Item{Kind: Fault, Err: err} }
