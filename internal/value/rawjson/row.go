package rawjson

import (
	"math/bits"
	"slices"

	"github.com/render/render/internal/view"
)

// The text of a row only has to show each value's kind. So a cell stands between quotes with nothing escaped, and
// one quote ends a cell and starts the next: {"a"b"}

// Row makes d an object of strings, as if it had parsed one, or a list of them if keys is nil. There must be as
// many keys as cells, and none twice. d holds on to keys, and copies the cells.
func (d *Doc) Row(keys, cells []string) Node {
	text := append(d.beginRow(len(cells)), '"')
	for i, cell := range cells {
		start := len(text) - 1
		text = append(append(text, cell...), '"')
		d.spans[1+i].setCell(i, start, len(text))
	}
	return d.endRow(keys, text)
}

// SplitRow is like [Doc.Row] for the line that text starts with, and returns its size with the line break. That is
// 0 unless the line has just so many cells and no quote. A line in the last bytes of text may be refused too.
func (d *Doc) SplitRow(keys []string, cells int, text string, separator byte) (row Node, size int) {
	const shift = len(`{"`) // from an offset in text to one in the row
	rowText := append(d.beginRow(cells), '"')
	spans, i, start := d.spans[1:], 0, shift-1
	for at := 0; at+8 <= len(text); at += 8 {
		x := eightBytes(text[at : at+8])
		marks := zeroBytes(x^each*uint64(separator)) | zeroBytes(x^each*'\n') | zeroBytes(x^each*'"')
		for ; marks != 0; marks &= marks - 1 {
			end := at + bits.TrailingZeros64(marks)/8
			isLast := i == len(spans)-1
			if text[end] == '"' || isLast != (text[end] == '\n') {
				return Node{}, 0
			}
			spans[i].setCell(i, start, end+shift+1)
			i, start = i+1, end+shift
			if isLast {
				rowText = append(rowText, text[:end+1]...)
				for i := range spans {
					rowText[spans[i].end-1] = '"'
				}
				return d.endRow(keys, rowText), end + 1
			}
		}
	}
	return Node{}, 0
}

// Columns returns the very keys that a row was made with. For any other node it returns nil.
func (n Node) Columns() []string {
	if !n.doc.isRow || n.at != 0 {
		return nil
	}
	return n.doc.keys
}

// Cell is a quicker [Node.At] for a row.
func (n Node) Cell(i int) Node { return n.doc.Node(uint32(1 + i)) }

// beginRow makes room for the spans, and returns text with room for the opening bracket.
func (d *Doc) beginRow(cells int) (text []byte) {
	d.Reset()
	d.spans = slices.Grow(d.spans, 1+cells)[:1+cells]
	return append(d.rowText[:0], 0)
}

// setCell sets each field, since a literal would be built elsewhere and copied, at twice the cost.
func (s *span) setCell(i, start, end int) {
	s.start, s.end, s.next = uint32(start), uint32(end), uint32(i+2)
	s.keyStart, s.keyEnd, s.cache = 0, uint32(i), 0
}

func (d *Doc) endRow(keys []string, text []byte) Node {
	brackets := "{}"
	if keys == nil {
		brackets = "[]"
	}
	text = append(text, brackets[1])
	text[0] = brackets[0]
	d.spans[0] = span{end: uint32(len(text)), next: uint32(len(d.spans))}
	d.text, d.rowText, d.keys, d.isRow = view.String(text), text, keys, true
	return Node{doc: d}
}
