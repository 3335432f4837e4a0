package rawjson

import (
	"slices"

	"github.com/render/render/internal/view"
)

// Row makes d an object of strings, as if it had parsed one, or a list of them if keys is nil. There must be as
// many keys as cells, and none twice. d holds on to keys, and copies the cells.
func (d *Doc) Row(keys, cells []string) Node {
	d.Reset()
	brackets := "{}"
	if keys == nil {
		brackets = "[]"
	}
	// The text only has to show each value's kind, so a cell stands between quotes with nothing escaped.
	text := d.rowText[:0]
	text = append(text, brackets[0], '"')
	spans := slices.Grow(d.spans, 1+len(cells))[:1+len(cells)]
	for i, cell := range cells {
		start := len(text) - 1 // one quote ends a cell and starts the next
		text = append(append(text, cell...), '"')
		s := &spans[1+i] // a literal would be built elsewhere and copied, at twice the cost
		s.start, s.end, s.next = uint32(start), uint32(len(text)), uint32(i+2)
		s.keyStart, s.keyEnd, s.cache = 0, uint32(i), 0
	}
	text = append(text, brackets[1])
	spans[0] = span{end: uint32(len(text)), next: uint32(len(spans))}
	d.text, d.rowText, d.spans, d.keys, d.isRow = view.String(text), text, spans, keys, true
	return Node{doc: d}
}
