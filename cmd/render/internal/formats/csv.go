package formats

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"
)

var errBareQuote = errors.New(
	`invalid CSV: a quote in a cell that does not start with one; quote the whole cell, and write "" for a quote in it`)

// csvRows reads rows by the strict rules of encoding/csv, whose LazyQuotes would swallow later rows.
type csvRows struct {
	src        *rowLimiter
	parser     *csv.Reader
	lineOffset int // the lines above the first that parser sees
	lastLine   int // of the last row
	done       bool
}

func newCSVRows(d dialect, src io.Reader, firstLine int) *csvRows {
	limiter := &rowLimiter{src: src}
	parser := csv.NewReader(limiter)
	parser.Comma = d.separator
	parser.TrimLeadingSpace = d.spaced
	parser.FieldsPerRecord = -1
	parser.ReuseRecord = true
	return &csvRows{src: limiter, parser: parser, lineOffset: firstLine - 1}
}

func (r *csvRows) next() (row, error) {
	if r.done {
		return row{}, io.EOF
	}
	r.src.rowStart = r.parser.InputOffset()
	cells, err := r.parser.Read()
	if err != nil {
		return row{}, r.explain(cells, err)
	}
	r.lastLine, _ = r.parser.FieldPos(0)
	return row{cells: cells, line: r.lineOffset + r.lastLine}, nil
}

// explain places an error of the parser, which had read cells of the row by then.
func (r *csvRows) explain(cells []string, err error) error {
	fault, isSyntax := errors.AsType[*csv.ParseError](err)
	switch {
	case errors.Is(err, errRowSize):
		r.done = true
		line := r.lastLine + 1
		if len(cells) > 0 {
			line, _ = r.parser.FieldPos(0)
		}
		return errorAt(lineStart(r.lineOffset+line), fmt.Errorf("%w; is a quote left open?", err))
	case !isSyntax:
		return err
	}

	// The parser counts columns in bytes, so they are of no use.
	start := lineStart(r.lineOffset + fault.StartLine)
	last := lineStart(r.lineOffset + fault.Line)
	if errors.Is(err, csv.ErrBareQuote) {
		return errorAt(last, errBareQuote)
	}
	return errorAt(start, badQuoteError(CSV, start.Line, last.Line))
}

// badQuoteError describes a row whose quoted cell does not end as it should.
func badQuoteError(f Format, firstLine, lastLine int) error {
	cause := "invalid " + strings.ToUpper(string(f)) + ": a quoted cell is never closed, or goes on after its closing quote"
	if lastLine > firstLine {
		return fmt.Errorf("%s (in the row that runs to line %d)", cause, lastLine)
	}
	return errors.New(cause)
}

// rowLimiter fails once a row is too long, which the parser would hold whatever its size.
type rowLimiter struct {
	src      io.Reader
	offset   int64
	rowStart int64
}

func (l *rowLimiter) Read(p []byte) (int, error) {
	if l.offset-l.rowStart > maxRowSize {
		return 0, errRowSize
	}
	n, err := l.src.Read(p)
	l.offset += int64(n)
	return n, err
}
