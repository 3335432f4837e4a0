package formats

import (
	"bufio"
	"errors"
	"io"
	"strings"
)

// tsvRows reads rows whose cells may be quoted, as spreadsheets write them, or may hold quotes as text,
// as databases do. No setting of encoding/csv reads both without swallowing rows.
type tsvRows struct {
	src     *bufio.Reader
	line    int // the number of the last line read
	rowLine int // where the current row starts
	rowSize int
	buf     []byte
	cells   []string
}

func newTSVRows(src io.Reader, firstLine int) *tsvRows {
	return &tsvRows{src: bufio.NewReader(src), line: firstLine - 1}
}

func (r *tsvRows) next() (row, error) {
	if r.rowSize > maxRowSize {
		return row{}, io.EOF
	}
	r.rowLine = r.line + 1
	r.rowSize = 0
	r.cells = r.cells[:0]
	rest, err := r.readLine()
	for err == nil {
		var cell string
		cell, rest, err = r.cutCell(rest)
		r.cells = append(r.cells, cell)
		if rest == "" {
			break
		}
		rest = rest[len("\t"):]
	}
	return row{cells: r.cells, line: r.rowLine}, err
}

// readLine returns the next line without its end.
func (r *tsvRows) readLine() (string, error) {
	var err error
	r.buf, err = appendLine(r.buf[:0], r.src, maxRowSize)
	if err != nil {
		return "", err
	}
	r.line++
	r.rowSize += len(r.buf)
	if r.rowSize > maxRowSize {
		return "", errorAt(lineStart(r.rowLine), errRowSize)
	}
	return strings.TrimSuffix(string(r.buf), "\n"), nil
}

// cutCell returns the cell that text starts with, and the rest of its last line from the tab on.
func (r *tsvRows) cutCell(text string) (cell, rest string, err error) {
	if inside, isQuoted := strings.CutPrefix(text, `"`); isQuoted {
		cell, rest, isClosed := cutQuoted(inside)
		if !isClosed {
			return r.finishQuoted(cell)
		}
		if endsCell(rest) {
			return cell, rest, nil
		}
	}
	cell, _, _ = strings.Cut(text, "\t")
	return cell, text[len(cell):], nil
}

// finishQuoted reads the later lines of a quoted cell.
func (r *tsvRows) finishQuoted(firstLine string) (cell, rest string, err error) {
	whole := []byte(firstLine)
	for {
		line, err := r.readLine()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return "", "", err
		}
		part, rest, isClosed := cutQuoted(line)
		whole = append(append(whole, '\n'), part...)
		if isClosed && endsCell(rest) {
			return string(whole), rest, nil
		}
		if isClosed {
			break
		}
	}
	return "", "", errorAt(lineStart(r.rowLine), badQuoteError(TSV, r.rowLine, r.line))
}

// cutQuoted splits text at the first quote that is not doubled, and undoubles those before it.
func cutQuoted(text string) (inside, rest string, isClosed bool) {
	inside = text
	for i := 0; i < len(text) && !isClosed; i++ {
		switch {
		case strings.HasPrefix(text[i:], `""`):
			i++
		case text[i] == '"':
			inside, rest, isClosed = text[:i], text[i+1:], true
		}
	}
	return strings.ReplaceAll(inside, `""`, `"`), rest, isClosed
}

func endsCell(rest string) bool { return rest == "" || rest[0] == '\t' }
