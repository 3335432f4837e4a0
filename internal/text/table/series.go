package table

import (
	"bytes"
	"slices"
)

// Series is one table that many renders add to in turn. A render that fails leaves nothing in it.
type Series struct {
	table Table
	buf   []byte

	// These undo the present render. It may change widths and the open piece in place, so they are copies.
	before Table
	widths []int
	open   []byte
}

// NewSeries starts a table. Adding to it may give up once it is longer than maxLen.
func NewSeries(maxLen int) *Series {
	s := new(Series)
	s.table.Begin(nil, maxLen)
	return s
}

// Add calls render, which appends to buf inside t. With endsRow, a line break follows unless that text ends in one.
func (s *Series) Add(endsRow bool, render func(t *Table, buf []byte) ([]byte, error)) error {
	t := &s.table
	if t.from != s.before.from {
		s.open = s.open[:0]
	}
	s.before, s.widths = *t, append(s.widths[:0], t.widths...)
	s.open = append(s.open, s.buf[t.from+len(s.open):]...)

	buf, err := render(t, s.buf)
	if err != nil {
		*t, s.buf = s.before, append(s.buf[:s.before.from], s.open...)
		t.widths = slices.Clone(s.widths)
		return err
	}
	switch {
	case !endsRow:
	case t.column > 0 || len(buf) == len(s.buf) || !bytes.HasSuffix(buf, []byte("\n")):
		buf = t.endLine(buf, "\n")
	case t.from < len(buf): // a value has brought the line break
		buf = t.endLine(buf, "")
	}
	s.buf = buf
	return nil
}

// Len returns the size of the table so far, without its padding.
func (s *Series) Len() int { return len(s.buf) }

// End returns the layout. It reports false if that is longer than the maxLen of [NewSeries].
func (s *Series) End(f Format) ([]byte, bool) { return s.table.End(s.buf, f, s.table.maxLen) }
