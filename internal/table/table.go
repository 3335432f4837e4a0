// Package table lays out the text of a table block in columns.
//
// The block is rendered into a buffer as any other text is, while a Table notes on the side where its
// cells end. No byte in the buffer has a meaning, so no value can end a cell or a row.
package table

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"

	"github.com/render/render/internal/cells"
	"github.com/render/render/internal/limit"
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
	count  int // of pieces

	column   int
	from     int  // where the open piece starts
	solid    int  // where its last value ends: only the spaces after that are the template's
	hasValue bool // the open piece is not the template's text alone
}

// Begin starts a block at the end of buf.
func (t *Table) Begin(buf []byte) {
	*t = Table{start: len(buf), from: len(buf), solid: len(buf), pieces: t.pieces[:0], widths: t.widths[:0]}
}

// Cells returns how many cells and lines have ended so far.
func (t *Table) Cells() int { return t.count }

// Size returns the bytes that the table holds on to.
func (t *Table) Size() int { return cap(t.pieces) + 8*cap(t.widths) }

// Text appends text of the template's own, in which | ends a cell and a line break a row.
func (t *Table) Text(buf []byte, text string) ([]byte, error) {
	for text != "" {
		if t.column > 0 && len(buf) == t.from && !t.hasValue {
			text = strings.TrimLeft(text, " \t")
		}
		i := strings.IndexAny(text, "|\n")
		if i < 0 {
			return append(buf, text...), nil
		}
		if text[i] == '|' {
			if t.column+1 == limit.Width {
				return buf, limit.Exceeded("the columns of a table", limit.Width)
			}
			// The bar stays as a stand-in for the gap, so that empty cells count towards the output limit.
			buf = append(t.endCell(append(buf, text[:i]...)), '|')
			t.open(buf)
		} else {
			line := strings.TrimSuffix(text[:i], "\r")
			buf = t.endLine(append(buf, line...), text[len(line):i+1])
		}
		text = text[i+1:]
	}
	return buf, nil
}

// Value notes that buf ends with a value, which may be empty.
func (t *Table) Value(buf []byte) { t.solid, t.hasValue = len(buf), true }

// Choice notes that the text from start on is there because of the data. A dash chosen so is not a rule.
func (t *Table) Choice(buf []byte, start int) {
	t.hasValue = t.hasValue || start >= t.from && len(bytes.TrimSpace(buf[start:])) > 0
}

// Block notes that buf ends with a table that was laid out inside this one.
func (t *Table) Block(buf []byte) {
	if t.Value(buf); t.column == 0 && bytes.HasSuffix(buf[t.from:], []byte("\n")) {
		t.endLine(buf, "")
	}
}

func (t *Table) open(buf []byte) { t.from, t.solid, t.hasValue = len(buf), len(buf), false }

func (t *Table) note(kind byte, size, width int) {
	t.count++
	t.pieces = binary.AppendUvarint(limit.Roomy(t.pieces), uint64(size)<<2|uint64(kind))
	if kind != verbatim {
		t.pieces = binary.AppendUvarint(t.pieces, uint64(width))
	}
}

func (t *Table) endCell(buf []byte) []byte {
	buf = buf[:t.solid+len(bytes.TrimRight(buf[t.solid:], " \t"))]
	buf = flatten(buf, t.from)
	text, kind := view.String(buf[t.from:]), byte(cell)
	if drawn := strings.TrimLeft(text, " "); !t.hasValue && drawn != "" &&
		(strings.Trim(drawn, "-") == "" || strings.Trim(drawn, "=") == "") {
		kind = rule
	}
	width := cells.Width(text)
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

// End replaces the block in buf by its layout. It reports false, having given up early, if buf would
// be longer than maxLen.
func (t *Table) End(buf []byte, f Format, maxLen int) ([]byte, bool) {
	buf = t.endLine(buf, "")
	text := string(buf[t.start:])
	buf = buf[:t.start]
	// Spaces are owed until something follows them, so that no row ends in any.
	column, owed := 0, 0
	write := func(s string) {
		if solid := strings.TrimRight(s, " "); solid == "" {
			owed += len(s)
		} else {
			buf = append(cells.AppendRepeat(limit.Roomy(buf), ' ', min(owed, maxLen-len(buf)+1)), solid...)
			owed = len(s) - len(solid)
		}
	}
	for pieces := t.pieces; len(pieces) > 0 && len(buf) <= maxLen; {
		head, n := binary.Uvarint(pieces)
		kind, size := head&3, int(head>>2)
		if pieces = pieces[n:]; kind == verbatim {
			buf, text, column, owed = append(buf, text[:size]...), text[size:], 0, 0
			continue
		}
		width, n := binary.Uvarint(pieces)
		if pieces = pieces[n:]; column > 0 {
			text = text[1:] // the bar
			write(f.gap)
		}
		spare := t.widths[column] - int(width)
		if kind == rule {
			write(text[:size])
			buf = cells.AppendRepeat(buf, text[size-1], spare)
		} else {
			before := f.before(column, spare)
			owed += before
			write(text[:size])
			owed += spare - before
		}
		text, column = text[size:], column+1
	}
	return buf, len(buf) <= maxLen
}

// before returns how much of a cell's spare room goes before its text.
func (f Format) before(column, spare int) int {
	switch {
	case column >= len(f.align) || f.align[column] == 'l':
		return 0
	case f.align[column] == 'r':
		return spare
	}
	return spare / 2
}
