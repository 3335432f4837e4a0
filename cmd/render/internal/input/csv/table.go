package csv

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/render/render/internal/text/position"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/cmd/render/internal/input/textfile"
	"github.com/render/render/internal/value/rawjson"
)

// table is all that the rows of one file share. It never changes, so any goroutine may read rows by it.
type table struct {
	dialect
	header *header // nil if each row is a list

	plainWidth int // the cells of a row that [table.plainRecord] reads; 0 if it can read none
}

func newTable(d dialect, h *header, columns int) *table {
	t := &table{dialect: d, header: h}
	if !d.spaced && len(d.separator) == 1 && (h == nil || h.plainUpTo == columns) {
		t.plainWidth = columns
	}
	return t
}

// block is some whole rows of a table.
type block struct {
	*table
	text      string
	firstLine int
	offset    int // of text, from the end of the header
}

func (b block) hasRow() bool {
	for range b.rows(b.text, b.firstLine) {
		return true
	}
	return false
}

// items makes a record of each row, straight from its cells.
func (b block) items(doc *rawjson.Doc) iter.Seq[records.Item] {
	return func(yield func(records.Item) bool) {
		isClean := textfile.CheckEncoding(b.text, position.Start) == nil
		hasWarned := false // of a column without a name
		var r row
		for text, line := b.text, b.firstLine; text != ""; {
			if node, size := b.plainRecord(doc, text, isClean); size > 0 {
				if !yield(records.Item{Position: records.LineStart(line), Node: node}) {
					return
				}
				text, line = text[size:], line+1
				continue
			}
			r.line = line
			b.split(&r, text)
			if !r.isEmpty() && !b.yieldRow(doc, &r, isClean, &hasWarned, yield) {
				return
			}
			text, line = text[len(r.text):], r.lastLine+1
		}
	}
}

// plainRecord is the quick way to read the row that text starts with, if there is nothing to say about it: it has
// no quote, a cell for each name, and a filled one first. Otherwise the size is 0.
func (t *table) plainRecord(doc *rawjson.Doc, text string, isClean bool) (record rawjson.Node, size int) {
	startsFilled := text[0] > ' ' && text[0] < utf8.RuneSelf && text[0] != t.separator[0]
	if t.plainWidth == 0 || !isClean || !startsFilled {
		return rawjson.Node{}, 0
	}
	var keys []string
	if t.header != nil {
		keys = t.header.keys
	}
	return doc.SplitRow(keys, t.plainWidth, text, t.separator[0])
}

// yieldRow yields a row's fault, or its warnings and its record. It reports false if yield has refused.
func (t *table) yieldRow(doc *rawjson.Doc, r *row, isClean bool, hasWarned *bool, yield func(records.Item) bool) bool {
	if err := t.fault(r, isClean); err != nil {
		return yield(records.Failed(records.ErrorAt(records.LineStart(r.line), err)))
	}
	if t.maySwallowRows(r) && !yield(warningAt(r.line, swallowsRows, r.lastLine)) {
		return false
	}
	if column := t.header.firstUnnamed(r.cells); column > 0 && !*hasWarned {
		*hasWarned = true
		warning := warningAt(r.line, hasNoName, column, t.header.keys[column-1])
		warning.Topic = hasNoName
		if !yield(warning) {
			return false
		}
	}
	return yield(records.Item{Position: records.LineStart(r.line), Node: t.record(doc, r.cells)})
}

// fault returns what keeps a row from being a record. isClean spares the check of its encoding.
func (t *table) fault(r *row, isClean bool) error {
	if !isClean {
		if bad := textfile.CheckEncoding(r.text, position.Start); bad != nil {
			return bad.Err
		}
	}
	switch h := t.header; {
	case r.err != nil:
		return t.quoteError(r)
	case h != nil && len(r.cells) > len(h.keys) && anyFilled(r.cells[len(h.keys):]):
		return h.tooLong(len(r.cells))
	}
	return nil
}

// The warnings about a good row.
const (
	swallowsRows = "a quoted cell holds tabs and runs to line %d; if its quotes are stray, it has swallowed rows"
	hasNoName    = "column %d has no name in the header, so a filled cell in it has the key %q, and likewise in any other such column"
)

func (t *table) maySwallowRows(r *row) bool {
	holdsRows := func(cell string) bool { return strings.Contains(cell, "\t") && strings.Contains(cell, "\n") }
	return r.lastLine > r.line && t.separator == "\t" && slices.ContainsFunc(r.cells, holdsRows)
}

func (t *table) record(doc *rawjson.Doc, cells []string) rawjson.Node {
	h := t.header
	if h == nil {
		return doc.Row(nil, cells)
	}
	cells = cells[:min(len(cells), len(h.keys))]
	plain := min(len(cells), h.plainUpTo)
	keys, kept := h.keys[:plain:plain], cells[:plain]
	for i := plain; i < len(cells); i++ {
		if h.named[i] || isFilled(cells[i]) {
			keys, kept = append(keys, h.keys[i]), append(kept, cells[i])
		}
	}
	return doc.Row(keys, kept)
}

func warningAt(line int, format string, args ...any) records.Item {
	return records.Item{Kind: records.Warning, Position: records.LineStart(line), Text: fmt.Sprintf(format, args...)}
}
