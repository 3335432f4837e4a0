package table

import (
	"encoding/binary"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/cells"
	"github.com/render/render/internal/view"
)

// End replaces the block in buf by its layout. It reports false, having given up early, if buf would
// be longer than maxLen.
func (t *Table) End(buf []byte, f Format, maxLen int) ([]byte, bool) {
	buf = t.endLine(buf, "")
	t.text = append(t.text, buf[t.start:]...)
	text, pieces := view.String(t.text), t.pieces
	buf = buf[:t.start]
	gap, gapSpaces := cutSpaces(f.gap)

	// Spaces are owed until something follows them, so that no row ends in any.
	column, owed := 0, 0
	for len(pieces) > 0 && len(buf) <= maxLen {
		kind, size, width := pieces[0], int(pieces[1]), int(pieces[2])
		if size|width < oneByte {
			pieces = pieces[3:]
		} else {
			size, pieces = cutNumber(pieces[1:])
			width, pieces = cutNumber(pieces)
		}
		if kind == verbatim {
			buf, text = append(limit.MakeRoom(buf), text[:size]...), text[size:]
			column, owed = 0, 0
			continue
		}
		if column > 0 {
			text = text[len("|"):]
			if gap != "" {
				buf, owed = appendAfter(buf, owed, gap, maxLen), 0
			}
			owed += gapSpaces
		}
		spare := t.widths[column] - width
		if kind == cell {
			before := f.before(column, spare)
			owed, spare = owed+before, spare-before
		}
		solid, spaces := cutSpaces(text[:size])
		if solid != "" {
			buf, owed = appendAfter(buf, owed, solid, maxLen), 0
		}
		if kind == rule {
			buf, spare = cells.AppendRepeat(buf, solid[len(solid)-1], spare), 0
		}
		text, column, owed = text[size:], column+1, owed+spaces+spare
	}
	return buf, len(buf) <= maxLen
}

func cutNumber(pieces []byte) (int, []byte) {
	n, size := binary.Uvarint(pieces)
	return int(n), pieces[size:]
}

// cutSpaces splits off the spaces that s ends in.
func cutSpaces(s string) (solid string, spaces int) {
	end := len(s)
	for end > 0 && s[end-1] == ' ' {
		end--
	}
	return s[:end], len(s) - end
}

// appendAfter appends s after so many spaces, or after as many as show that buf will be too long.
func appendAfter(buf []byte, spaces int, s string, maxLen int) []byte {
	if spaces > 0 {
		buf = cells.AppendRepeat(limit.MakeRoom(buf), ' ', min(spaces, maxLen-len(buf)+1))
	}
	return append(buf, s...)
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
