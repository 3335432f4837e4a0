// Package csv reads the rows of CSV and TSV files, as spreadsheets and banks export them.
package csv

import (
	"fmt"
	"io"
	"strings"

	"github.com/render/render/internal/text/position"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/cmd/render/internal/input/textfile"
	"github.com/render/render/internal/limit"
)

const maxRowSize = 8 << 20

var errRowSize = fmt.Errorf("%w; is a quote left open?", limit.Exceeded("bytes of one row", maxRowSize))

// cutter cuts CSV or TSV into blocks of whole rows.
type cutter struct {
	records.Window
	records.Options
	isTSV bool
	emit  func(records.Piece)
	line  int // of Text's start
}

// Cut is a [records.Cutter].
func Cut(src io.Reader, opts records.Options, emit func(records.Piece)) error {
	return (&cutter{Options: opts, emit: emit}).cut(src)
}

// CutTSV is like [Cut], but prefers the tab.
func CutTSV(src io.Reader, opts records.Options, emit func(records.Piece)) error {
	return (&cutter{Options: opts, isTSV: true, emit: emit}).cut(src)
}

func (c *cutter) cut(src io.Reader) error {
	c.Window, c.line = records.NewWindow(textfile.WithLF(src)), 1
	c.skipLines()
	s, l := c.sniff()
	if c.Err != nil && !c.AtEnd() && len(l.rows) == 0 {
		return c.Err
	}
	t, err := c.readHeader(s, l)
	if err != nil {
		return err
	}
	return c.cutRows(t)
}

func (c *cutter) skipLines() {
	for c.line <= c.SkipLines {
		_, rest, hasEnded := strings.Cut(c.Text, "\n")
		c.Text = rest
		if hasEnded {
			c.line++
		} else if !c.Fill() {
			return
		}
	}
}

// take passes over n bytes, and returns them and their first line's number.
func (c *cutter) take(n int) (text string, line int) {
	text, line = c.Take(n), c.line
	c.line += strings.Count(text, "\n")
	return text, line
}

// lines returns the whole lines that are at hand, up to the size that a row may have.
func (c *cutter) lines() (text string, isAll bool) {
	if c.AtEnd() && len(c.Text) <= maxRowSize {
		return c.Text, true
	}
	return wholeLines(c.Text[:min(len(c.Text), maxRowSize)]), false
}

// sniff reads until it can tell how the table is written. It waits for a live pipe no longer than it must.
func (c *cutter) sniff() (s sample, l layout) {
	s.isTSV = c.isTSV
	for judged := 0; ; c.Fill() {
		s.text, s.isAll = c.lines()
		if match := SepLine.FindStringSubmatch(s.text); match != nil && s.separator == "" {
			s.separator = match[1]
			c.take(len(match[0]))
			s.text, s.isAll = c.lines()
		}
		s.firstLine = c.line
		isLast := c.Err != nil || len(c.Text) > maxRowSize
		if len(s.text) == judged && !isLast {
			continue
		}
		judged, l = len(s.text), s.choose()
		firstRowIsEnough := c.NoHeader && l.columns() > 1 && l.otherSeparator == ""
		if isLast || len(l.rows) == sampleRows || c.Live && (l.isConclusive() || firstRowIsEnough) {
			return s, l
		}
	}
}

func (c *cutter) warnf(line int, format string, args ...any) {
	c.emit(records.Just(warningAt(line, format, args...)))
}

// readHeader passes over the header and all above it, and warns of each thing that it had to choose.
func (c *cutter) readHeader(s sample, l layout) (*table, error) {
	if l.otherSeparator != "" && l.columns() > 1 {
		c.warnf(s.firstLine, "took %q as the separator, though %q fits as well; a first line sep=X settles it",
			l.separator[0], l.otherSeparator[0])
	}
	if len(l.rows) == 0 || c.NoHeader {
		if len(l.rows) == 0 && !s.isAll {
			return nil, records.ErrorAt(records.LineStart(c.line), errRowSize)
		}
		return newTable(l.dialect, nil, l.columns()), nil
	}
	names := l.rows[l.header]
	for _, r := range l.rows[:l.header+1] {
		if bad := textfile.CheckEncoding(r.text, position.Start); bad != nil {
			return nil, records.ErrorAt(records.LineStart(r.line), bad.Err)
		}
	}
	if names.err != nil {
		return nil, records.ErrorAt(records.LineStart(names.line), l.quoteError(&names))
	}
	if l.isPreamble {
		l.spaced = s.separator == "" && isSpaced(names.text, l.separator)
	}
	c.take(names.offset + len(names.text))

	h, renamed := newHeader(names.cells)
	var below []string
	if rows := l.below(); len(rows) > 0 {
		below = rows[0].cells
	}
	h.isData = looksLikeData(names.cells, below)
	c.warnOfSkipped(l)
	switch other := l.otherHeader(); {
	case other > 0:
		c.warnf(names.line, "took this row as the header, though line %d looks like one too; if the table starts there, add --skip-lines %d", other, other-1)
	case h.isData:
		c.warnf(names.line, "took this row as the header, though it looks like data; if it is, add --no-header, and the cells are {0}, {1} and so on")
	case strings.HasPrefix(names.text, "# "):
		c.warnf(names.line, "took this row as the header; if it is a comment, drop it with --skip-lines")
	case l.otherSeparator != "" && l.columns() == 1:
		c.warnf(names.line, "took this row as the header of one column, though later rows are split by %q; "+
			"if the table starts there, drop the lines above it with --skip-lines", l.otherSeparator[0])
	}
	if renamed != "" && !h.isData {
		c.warnf(names.line, "%s", renamed)
	}
	return newTable(l.dialect, h, l.columns()), nil
}

func (c *cutter) warnOfSkipped(l layout) {
	if l.isPreamble {
		c.warnf(l.rows[0].line, "skipped the lines above the header, which is on line %d; --skip-lines %d does so without this warning",
			l.headerLine(), l.headerLine()-1)
		return
	}
	for _, title := range l.rows[:l.header] {
		c.warnf(title.line, "skipped this row as a title; the header is on line %d", l.headerLine())
	}
}

func (c *cutter) cutRows(t *table) error {
	end := &tail{table: t, firstLine: c.line}
	for offset := 0; c.Text != "" || c.Err == nil; {
		lines, isAll := c.lines()
		size := t.wholeRows(lines, records.PieceSize)
		if size == 0 && isAll {
			size = len(lines)
		}
		switch {
		case size > 0:
			next := block{table: t, offset: offset}
			next.text, next.firstLine = c.take(size)
			c.emit(records.Piece{Size: size, Items: next.items})
			end.add(next)
			offset += size
		case len(c.Text) > maxRowSize:
			return records.ErrorAt(records.LineStart(c.line), errRowSize)
		case !c.Fill():
			return c.Err
		}
	}
	if c.AtEnd() && len(end.blocks) > 0 {
		c.emit(records.Piece{Items: end.warnOfFooter})
	}
	return c.Err
}
