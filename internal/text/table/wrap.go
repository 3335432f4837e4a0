package table

import (
	"strings"

	"github.com/render/render/internal/limit"
)

// laterCell is the text of a wrapped cell after its first line.
type laterCell struct {
	column int
	indent string // that its first line has
	lines  []string
}

// Wrapped notes that buf ends with a value from start on, whose line breaks make its row grow.
func (t *Table) Wrapped(buf []byte, start int) {
	for i := start; i < len(buf); i++ {
		if buf[i] == '\n' {
			t.breaks = append(t.breaks, i)
		}
	}
}

// cutLaterLines leaves only the first line of the open cell in buf.
func (t *Table) cutLaterLines(buf []byte) []byte {
	text := string(buf[t.from:])
	var lines []string
	start := 0
	for _, at := range t.breaks {
		lines = append(lines, strings.TrimSuffix(text[start:at-t.from], "\r"))
		start = at - t.from + 1
	}
	if start < len(text) {
		lines = append(lines, text[start:])
	}
	indent := text[:len(text)-len(strings.TrimLeft(text, " \t"))]
	t.later = append(t.later, laterCell{column: t.column, indent: indent, lines: lines[1:]})
	return buf[:t.from+len(lines[0])]
}

// addLaterRows follows a row whose cells have ended with one for each later line, and leaves the last unended.
func (t *Table) addLaterRows(buf []byte, lineBreak string) []byte {
	cells, columns, height := t.later, t.column, 0
	t.later = nil
	for _, c := range cells {
		height = max(height, len(c.lines))
	}
	for line := 0; line < height && len(buf) <= t.maxLen; line++ {
		t.column = 0 // its cells have ended
		buf = t.endLine(limit.MakeRoom(buf), lineBreak)
		rest := cells
		for column := range columns {
			if column > 0 {
				buf = t.nextCell(buf)
			}
			if len(rest) == 0 || rest[0].column != column {
				continue
			}
			if c := rest[0]; line < len(c.lines) {
				buf = append(append(buf, c.indent...), c.lines[line]...)
				t.Value(buf)
			}
			rest = rest[1:]
		}
		buf = t.endCell(buf)
		t.open(buf)
	}
	return buf
}
