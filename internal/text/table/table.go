// Package table lays out the text of a table block in columns.
//
// The block is rendered into a buffer as any other text is, while a Table notes on the side where its
// cells end. No byte in the buffer has a meaning, so no value can end a cell or a row.
package table

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"strings"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/cells"
	"github.com/render/render/internal/view"
)

// Format is the alignment of the columns and the gap between them.
type Format struct{ align, gap string }

// NewFormat reads the arguments of a table's opening tag.
func NewFormat(args []string) (Format, error) {
	f := Format{gap: "  "}
	if len(args) > 0 {
		f.align = args[0]
	}
	if len(args) > 1 {
		f.gap = args[1]
	}
	if len(args) > 2 || strings.Trim(f.align, "lrc") != "" {
		return f, errors.New(`@table takes an alignment made of l, r and c, and then a gap, as in: @table lrr " | "`)
	}
	return f, nil
}

// The pieces that a block is made of.
const (
	verbatim = iota // a line without cells, or the line break that ends a row
	cell
	rule
)

// Table is one block being rendered. Its methods take the buffer and return it.
type Table struct {
	start  int
	pieces []byte // each as its kind, size and width; varints keep them about as small as the text
	widths []int
	count  int    // of pieces
	text   []byte // a copy of the block, while it is laid out

	column   int
	from     int  // where the open piece starts
	solid    int  // where its last value ends: only the spaces after that are the template's
	hasValue bool // the open piece is not the template's text alone

	maxLen int
	breaks []int       // the line breaks of the open piece that make its row grow
	later  []laterCell // the lines after the first of the open row's cells
}

// Begin starts a block at the end of buf. The methods may give up once buf is longer than maxLen.
func (t *Table) Begin(buf []byte, maxLen int) {
	*t = Table{maxLen: maxLen, start: len(buf), from: len(buf), solid: len(buf), pieces: t.pieces[:0], widths: t.widths[:0], text: t.text[:0]}
}

// Cells returns how many cells and lines have ended so far.
func (t *Table) Cells() int { return t.count }

// Size returns the bytes that the table holds on to.
func (t *Table) Size() int { return cap(t.pieces) + 8*cap(t.widths) + cap(t.text) }

// Text appends text of the template's own, in which | ends a cell and a line break a row.
func (t *Table) Text(buf []byte, text string) ([]byte, error) {
	if text == " | " && t.column+1 < limit.Width { // by far the commonest
		return t.nextCell(buf), nil
	}
	for i := range len(text) {
		switch c := text[i]; {
		case c == '|' && t.column+1 == limit.Width:
			return buf, limit.Exceeded("the columns of a table", limit.Width)
		case c == '|':
			buf = t.nextCell(buf)
		case c == '\n' && i > 0 && text[i-1] == '\r':
			buf = t.endLine(buf[:len(buf)-1], "\r\n")
		case c == '\n':
			buf = t.endLine(buf, "\n")
		case isSpace(c) && t.isCellStart(buf):
		default:
			buf = append(buf, c)
		}
	}
	return buf, nil
}

// nextCell keeps the bar as a stand-in for the gap, so that empty cells count towards the output limit.
func (t *Table) nextCell(buf []byte) []byte {
	buf = append(t.endCell(buf), '|')
	t.open(buf)
	return buf
}

// isCellStart reports whether nothing has followed the last bar.
func (t *Table) isCellStart(buf []byte) bool {
	return len(buf) == t.from && t.column > 0 && !t.hasValue
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' }

// IsBlank reports whether text has only spaces, which a table may drop.
func IsBlank(text []byte) bool {
	for _, c := range text {
		if !isSpace(c) {
			return false
		}
	}
	return true
}

// Value notes that buf ends with a value, which may be empty.
func (t *Table) Value(buf []byte) { t.solid, t.hasValue = len(buf), true }

// Choice notes that the text from start on is there because of the data. A dash chosen so is not a rule.
func (t *Table) Choice(buf []byte, start int) {
	t.hasValue = t.hasValue || start >= t.from && len(bytes.TrimSpace(buf[start:])) > 0
}

// Block notes that buf ends with a table that was laid out inside this one.
func (t *Table) Block(buf []byte) {
	t.Value(buf)
	if t.column == 0 && bytes.HasSuffix(buf[t.from:], []byte("\n")) {
		t.endLine(buf, "")
	}
}

func (t *Table) open(buf []byte) {
	t.from, t.solid, t.hasValue, t.breaks = len(buf), len(buf), false, nil
}

func (t *Table) note(kind byte, size, width int) {
	t.count++
	if size|width < oneByte && len(t.pieces)+3 <= cap(t.pieces) {
		t.pieces = append(t.pieces, kind, byte(size), byte(width))
		return
	}
	t.pieces = binary.AppendUvarint(append(limit.MakeRoom(t.pieces), kind), uint64(size))
	t.pieces = binary.AppendUvarint(t.pieces, uint64(width))
}

// oneByte is the least number whose varint is longer than that.
const oneByte = 0x80

// isRule reports whether the template's text of a cell is only dashes or only equals signs.
func isRule(text string) bool {
	drawn := strings.TrimLeft(text, " ")
	return drawn != "" && (strings.Trim(drawn, "-") == "" || strings.Trim(drawn, "=") == "")
}

func (t *Table) endCell(buf []byte) []byte {
	for len(buf) > t.solid && isSpace(buf[len(buf)-1]) {
		buf = buf[:len(buf)-1]
	}
	if t.breaks != nil {
		buf = t.cutLaterLines(buf)
	}
	text := view.String(buf[t.from:])
	width := len(text)
	if !cells.IsPlain(text) {
		buf = flatten(buf, t.from)
		text = view.String(buf[t.from:])
		width = cells.Width(text)
	}
	kind := byte(cell)
	if !t.hasValue && isRule(text) {
		kind = rule
	}
	if t.column == len(t.widths) {
		t.widths = append(t.widths, 0)
	}
	t.widths[t.column] = max(t.widths[t.column], width)
	t.note(kind, len(text), width)
	t.column++
	return buf
}

func (t *Table) endLine(buf []byte, lineBreak string) []byte {
	if t.column > 0 {
		buf = t.endCell(buf)
		t.open(buf)
	}
	if t.later != nil {
		buf = t.addLaterRows(buf, cmp.Or(lineBreak, "\n"))
	}
	buf = append(buf, lineBreak...)
	t.note(verbatim, len(buf)-t.from, 0)
	t.column = 0
	t.open(buf)
	return buf
}

var spaces = strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ", "\t", " ", "\v", " ", "\f", " ",
	"\u0085", " ", "\u2028", " ", "\u2029", " ")

// flatten turns the line breaks and tabs of buf[from:] into spaces.
func flatten(buf []byte, from int) []byte {
	for _, c := range buf[from:] {
		if c < ' ' || c == 0xC2 || c == 0xE2 {
			return append(buf[:from], spaces.Replace(view.String(buf[from:]))...)
		}
	}
	return buf
}
