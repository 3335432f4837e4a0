package formats

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/render/render/cmd/render/internal/records"
	"github.com/render/render/internal/escape"
	"github.com/render/render/internal/rawjson"
)

// tableReader reads each row of CSV or TSV as an object, keyed by the header.
type tableReader struct {
	format Format
	src    *bufio.Reader
	warn   func(line int, message string)

	rows  rowReader // nil before the first call of Next
	start tableStart
	keys  [][]byte // for each column, its JSON key and a colon; nil if it has no key
	out   []byte
}

func newTableReader(f Format, src io.Reader, warn func(line int, message string)) *tableReader {
	return &tableReader{format: f, src: bufio.NewReaderSize(src, bufferSize), warn: warn}
}

func (r *tableReader) Next() (records.Record, error) {
	if r.rows == nil {
		if err := r.readHeader(); err != nil {
			return records.Record{}, err
		}
	}
	if r.keys == nil {
		return records.Record{}, io.EOF // no row can be read without a header
	}
	next, err := r.start.nextAfter(r.rows)
	if err != nil {
		return records.Record{}, err
	}
	if err := r.encode(next); err != nil {
		return records.Record{}, err
	}
	return records.Record{Raw: r.out, Position: lineStart(next.line)}, nil
}

func (r *tableReader) readHeader() error {
	sample := peekSample(r.format, r.src)
	firstLine, _, _ := bytes.Cut(sample, []byte("\n"))
	// In UTF-16, a quote would be blamed before any cell were checked.
	isUTF16 := bytes.IndexByte(firstLine, 0) >= 0
	r.rows = r.chooseRows(sample)
	if isUTF16 {
		return errorAt(lineStart(1), rawjson.ErrEncoding)
	}

	r.start = readStart(r.rows)
	header := r.start.header
	if header.cells == nil {
		return r.start.err
	}
	for _, title := range r.start.titles {
		if indexBadByte(title.cells[0]) >= 0 {
			return errorAt(lineStart(title.line), rawjson.ErrEncoding)
		}
		r.warn(title.line, fmt.Sprintf("skipped this row as a title; the header is on line %d", header.line))
	}
	keys, err := encodeKeys(header.cells)
	if err != nil {
		return errorAt(lineStart(header.line), err)
	}
	r.keys = keys
	return nil
}

// chooseRows returns a reader of the rows, with the separator that sample names or shows.
func (r *tableReader) chooseRows(sample []byte) rowReader {
	if separator, size := namedSeparator(sample); size > 0 {
		_, _ = r.src.Discard(size) // they are buffered
		return newRowReader(dialect{format: r.format, separator: separator}, r.src, 2)
	}
	ranked := rankSplits(r.format, sample)
	best := ranked[0]
	if len(ranked) > 1 && ranked[1].evenness == best.evenness {
		r.warn(1, fmt.Sprintf("took %q as the separator, though %q fits as well; a first line sep=X settles it",
			best.separator, ranked[1].separator))
	}
	return newRowReader(best.dialect, r.src, 1)
}

// encodeKeys returns the key of each column up to the last with a name. Of those without one, the first
// has the key "", as the index that pandas writes needs, and the others have none.
func encodeKeys(names []string) ([][]byte, error) {
	for !isFilled(names[len(names)-1]) {
		names = names[:len(names)-1]
	}
	keys := make([][]byte, len(names))
	seen := map[string]bool{}
	for i, name := range names {
		name = strings.TrimSpace(name)
		switch {
		case indexBadByte(name) >= 0:
			return nil, rawjson.ErrEncoding
		case !seen[name]:
			seen[name] = true
			keys[i] = escape.JSONKey(nil, name)
		case name != "":
			return nil, fmt.Errorf("the header has the name %q twice", name)
		}
	}
	return keys, nil
}

// encode writes a row's object to r.out.
func (r *tableReader) encode(next row) error {
	out := r.out[:0]
	out = append(out, '{')
	for i, cell := range next.cells {
		plain := isPlain(cell)
		if !plain && indexBadByte(cell) >= 0 {
			return errorAt(lineStart(next.line), rawjson.ErrEncoding)
		}
		if i >= len(r.keys) || r.keys[i] == nil {
			if isFilled(cell) {
				return errorAt(lineStart(next.line), r.keylessError(i, len(next.cells)))
			}
			continue
		}
		if i > 0 {
			out = append(out, ',')
		}
		out = append(out, r.keys[i]...)
		if plain {
			out = append(out, '"')
			out = append(out, cell...)
			out = append(out, '"')
		} else {
			out = appendString(out, cell)
		}
	}
	out = append(out, '}')
	r.out = out
	return nil
}

func (r *tableReader) keylessError(column, cells int) error {
	if column < len(r.keys) {
		return errors.New("the row fills a column that has no name in the header")
	}
	return fmt.Errorf("the row has %d cells, but the header names %d; a cell that holds the separator needs quotes",
		cells, len(r.keys))
}

// isPlain reports whether cell is ASCII that JSON takes as it is, as most cells are.
func isPlain(cell string) bool {
	for i := range len(cell) {
		if !plainBytes[cell[i]] {
			return false
		}
	}
	return true
}

var plainBytes = func() (plain [256]bool) {
	for c := ' '; c < utf8.RuneSelf; c++ {
		plain[c] = c != '"' && c != '\\'
	}
	return plain
}()
