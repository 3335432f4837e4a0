package formats

import (
	"io"
	"slices"
	"strings"

	"github.com/render/render/internal/limit"
)

const (
	maxRowSize = 8 << 20
	maxTitles  = 5
)

var errRowSize = limit.Exceeded("bytes of one row", maxRowSize)

// row is one row of a table, and the line that it starts on.
type row struct {
	cells []string
	line  int
}

// rowReader splits text into rows. Its errors are those of [Reader], and a row's slice of cells is good
// until the next call.
type rowReader interface {
	next() (row, error)
}

// dialect is the way that one table is written.
type dialect struct {
	format    Format
	separator rune
	spaced    bool // spaces after a separator are no part of the cell, as in "a, b"
}

// newRowReader returns a reader of text whose first line has the number firstLine.
func newRowReader(d dialect, src io.Reader, firstLine int) rowReader {
	if d.format == TSV && d.separator == '\t' {
		return newTSVRows(src, firstLine)
	}
	return newCSVRows(d, src, firstLine)
}

// nextFilled passes over empty rows.
func nextFilled(rows rowReader) (row, error) {
	for {
		next, err := rows.next()
		if err != nil || anyFilled(next.cells) {
			return next, err
		}
	}
}

func isFilled(cell string) bool { return strings.TrimSpace(cell) != "" }

func anyFilled(cells []string) bool { return slices.ContainsFunc(cells, isFilled) }

// tableStart is what has to be read of a table to tell its header from its titles.
type tableStart struct {
	titles []row
	header row   // without cells if there is none
	ahead  []row // the rows that were read past the header
	err    error // what came after those
}

// readStart finds the header: the first row with a cell filled past its first, or the first row of all
// if that comes after more than maxTitles others.
func readStart(rows rowReader) tableStart {
	var narrow []row
	var err error
	for len(narrow) <= maxTitles {
		var next row
		next, err = nextFilled(rows)
		if err != nil {
			break
		}
		if anyFilled(next.cells[1:]) {
			next.cells = slices.Clone(next.cells)
			return tableStart{titles: narrow, header: next}
		}
		// One empty cell is enough to show that the row has a separator.
		next.cells = slices.Clone(next.cells[:min(len(next.cells), 2)])
		narrow = append(narrow, next)
	}
	if len(narrow) == 0 {
		return tableStart{err: err}
	}
	return tableStart{header: narrow[0], ahead: narrow[1:], err: err}
}

// nextAfter returns the next filled row below the header, going on in rows after those read ahead.
func (s *tableStart) nextAfter(rows rowReader) (row, error) {
	if len(s.ahead) > 0 {
		next := s.ahead[0]
		s.ahead = s.ahead[1:]
		return next, nil
	}
	if err := s.err; err != nil {
		s.err = nil
		return row{}, err
	}
	return nextFilled(rows)
}
