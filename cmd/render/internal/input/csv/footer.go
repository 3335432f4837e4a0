package csv

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/rawjson"
)

// tailSize is how far above the last row, in bytes, the rows lie that it is compared with.
const tailSize = 1 << 20

// tail is the end of a table so far, by which its last row is judged.
type tail struct {
	*table
	firstLine int     // the one below the header
	blocks    []block // those that have a row
}

func (t *tail) add(b block) {
	if !b.hasRow() {
		return
	}
	t.blocks = append(t.blocks, b)
	for len(t.blocks) > 1 && t.blocks[1].offset <= b.offset-tailSize {
		t.blocks = t.blocks[1:]
	}
}

// lastRow has an offset in the table, not in its block. The row above it may lie in the block before.
func (t *tail) lastRow() *row {
	last, next := new(row), 0
	for _, b := range t.blocks[max(len(t.blocks)-2, 0):] {
		for r := range b.rows(b.text, b.firstLine) {
			*last = row{text: r.text, line: r.line, offset: b.offset + r.offset, isAfterEmpty: r.line > next}
			next = r.lastLine + 1
		}
	}
	t.split(last, last.text)
	return last
}

// rowsAbove yields the same rows wherever the blocks were cut.
func (t *tail) rowsAbove(last *row) iter.Seq[*row] {
	return func(yield func(*row) bool) {
		for _, b := range t.blocks {
			for r := range b.rows(b.text, b.firstLine) {
				distance := last.offset - b.offset - r.offset
				if distance == 0 || distance <= tailSize && !yield(r) {
					return
				}
			}
		}
	}
}

// warnOfFooter yields a warning if the last row seems to be no record.
func (t *tail) warnOfFooter(doc *rawjson.Doc) iter.Seq[records.Item] {
	return func(yield func(records.Item) bool) {
		last := t.lastRow()
		if t.fault(last, false) != nil || !t.isFooter(last) {
			return
		}
		warning := warningAt(last.line, "the last row looks like a total or a note, but is read as a record; --where '%s' leaves it out", t.testAgainst(last))
		warning.Node = t.record(doc, last.cells)
		yield(warning)
	}
}

// totalLabel tells a total below rows of names, where its form cannot.
var totalLabel = regexp.MustCompile(`^\s*(?i:(\pL+ )?totals?|sum):?\s*$`)

func (t *tail) isFooter(last *row) bool {
	label := last.cells[slices.IndexFunc(last.cells, isFilled)]
	return t.isNote(last) || totalLabel.MatchString(label) || t.isTextBelowValues(last) || t.standsAlone(last)
}

// isNote reports whether the last row has one cell under three or more names. A spreadsheet pads a note with empty
// cells, as a sparse record has them. Then it must be three words or more, and the only such row.
func (t *tail) isNote(last *row) bool {
	hasThreeNames := t.header != nil && len(t.header.named) >= 3 && slices.Contains(t.header.named[2:], true)
	if !hasThreeNames || anyFilled(last.cells[1:]) {
		return false
	}
	if len(last.cells) == 1 {
		return true
	}
	for r := range t.rowsAbove(last) {
		if !anyFilled(r.cells[1:]) {
			return false
		}
	}
	return len(strings.Fields(last.cells[0])) >= 3 && !isValue(last.cells[0])
}

// isTextBelowValues reports whether the first column has dates or numbers in two or more rows, and in all but the last.
func (t *tail) isTextBelowValues(last *row) bool {
	if isValue(last.cells[0]) {
		return false
	}
	count := 0
	for r := range t.rowsAbove(last) {
		if !isValue(r.cells[0]) {
			return false
		}
		count++
	}
	return count >= 2
}

// standsAlone reports whether an empty row parts the last row from the others, and none parts those.
func (t *tail) standsAlone(last *row) bool {
	if !last.isAfterEmpty {
		return false
	}
	count, first, next := 0, 0, 0
	for r := range t.rowsAbove(last) {
		if count == 0 {
			first = r.line
		} else if r.line != next {
			return false
		}
		count, next = count+1, r.lastLine+1
	}
	return count > 1 || first == t.firstLine // or else an empty row may follow each
}

// testAgainst returns a test for --where that the last row fails, and if it can, one that the others pass.
func (t *tail) testAgainst(last *row) string {
	isShared := make([]bool, len(last.cells)) // some row above has the same in that column
	othersHaveMore := true
	for r := range t.rowsAbove(last) {
		for i := range min(len(r.cells), len(last.cells)) {
			isShared[i] = isShared[i] || r.cells[i] == last.cells[i]
		}
		othersHaveMore = othersHaveMore && len(r.cells) > len(last.cells) && r.cells[len(last.cells)] != ""
	}
	column := max(slices.Index(isShared, false), 0)
	test := fmt.Sprintf("%s|ne %q", t.pathOf(column), last.cells[column])
	if othersHaveMore {
		test = t.pathOf(len(last.cells)) + "|present" // it spares a long note
	}
	return strings.ReplaceAll(test, "'", `\x27`) // for the shell
}

func (t *table) pathOf(column int) string {
	key := strconv.Itoa(column)
	if t.header != nil && column < len(t.header.keys) {
		key = t.header.keys[column]
	}
	if syntax.IsKey(key) {
		return key
	}
	return fmt.Sprintf(".%q", key)
}
