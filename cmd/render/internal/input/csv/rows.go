package csv

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
)

// dialect is the way that one table is written. encoding/csv cannot read it: a quote inside a cell is either
// an error there, or may swallow the later rows.
type dialect struct {
	isTSV     bool
	separator string
	spaced    bool // spaces after a separator are no part of the cell, as in "a, b"
}

// noSeparator makes each line one cell.
const noSeparator = "\n"

// isTabbedTSV reports whether it is TSV with tabs. As databases write that, a cell may start with a quote and not be quoted.
func (d dialect) isTabbedTSV() bool { return d.isTSV && d.separator == "\t" }

// row is one row of a table.
type row struct {
	cells []string
	text  string // as written, with its line break
	err   error  // errOpenQuote or errAfterQuote

	offset, line  int  // where it starts
	lastLine      int  // where it ends
	isAfterEmpty  bool // the row above is empty
	hasStrayQuote bool // in a cell that is not quoted
	hasBareCell   bool // one that is neither empty nor quoted
}

func (r row) isEmpty() bool { return r.err == nil && !anyFilled(r.cells) }
func (r row) isSplit() bool { return r.err == nil && len(r.cells) > 1 }

var (
	errOpenQuote  = errors.New("a quoted cell is never closed")
	errAfterQuote = errors.New("a quoted cell is never closed, or goes on after its closing quote")
)

// rows yields the rows of text that are not empty. Each is good until the next.
func (d dialect) rows(text string, firstLine int) iter.Seq[*row] {
	return func(yield func(*row) bool) {
		r := &row{line: firstLine}
		for ; r.offset < len(text); r.offset, r.line = r.offset+len(r.text), r.lastLine+1 {
			d.split(r, text[r.offset:])
			isEmpty := r.isEmpty()
			if !isEmpty && !yield(r) {
				return
			}
			r.isAfterEmpty = isEmpty
		}
	}
}

// split reads into r the row that text starts with. A broken row ends with the line of its fault.
func (d dialect) split(r *row, text string) {
	r.cells, r.err, r.hasStrayQuote, r.hasBareCell = r.cells[:0], nil, false, false
	end := lineEnd(text, 0)
	line := text[:end] // what is left of it
	hasQuote := strings.Contains(line, `"`)
	for more := true; more; {
		if d.spaced {
			line = strings.TrimLeftFunc(line, unicode.IsSpace)
		}
		if hasQuote && strings.HasPrefix(line, `"`) {
			cell, next, err := d.unquote(text, end-len(line))
			isText := d.isTabbedTSV() && errors.Is(err, errAfterQuote) && next <= end
			if !isText {
				if next > end {
					end = lineEnd(text, next)
				}
				r.cells, r.err = append(r.cells, cell), err
				line, more = strings.CutPrefix(text[next:end], d.separator)
				continue
			}
		}
		var cell string
		cell, line, more = strings.Cut(line, d.separator)
		r.cells = append(r.cells, cell)
		r.hasBareCell = r.hasBareCell || cell != ""
		if hasQuote && !d.isTabbedTSV() && strings.Contains(cell, `"`) {
			r.hasStrayQuote = true
		}
	}
	r.text, r.lastLine = text[:min(end+1, len(text))], r.line
	if hasQuote {
		r.lastLine += strings.Count(r.text[:len(r.text)-1], "\n")
	}
}

// unquote reads the cell whose opening quote is text[start], and returns where the separator after it is due.
func (d dialect) unquote(text string, start int) (cell string, next int, err error) {
	isDoubled := false
	for next = start + 1; ; next++ {
		quote := strings.IndexByte(text[next:], '"')
		if quote < 0 {
			return "", len(text), errOpenQuote
		}
		next += quote + 1
		if !strings.HasPrefix(text[next:], `"`) {
			break
		}
		isDoubled = true
	}
	cell = text[start+1 : next-1]
	if isDoubled {
		cell = strings.ReplaceAll(cell, `""`, `"`)
	}
	for ; !d.endsCell(text[next:]); next++ {
		isPadding := d.separator != "\t" && (text[next] == ' ' || text[next] == '\t')
		if !isPadding {
			return cell, next, errAfterQuote
		}
	}
	return cell, next, nil
}

func (d dialect) endsCell(rest string) bool {
	return rest == "" || rest[0] == '\n' || strings.HasPrefix(rest, d.separator)
}

// lineEnd returns the offset of the first line break from text[from] on, or else of the text's end.
func lineEnd(text string, from int) int {
	if i := strings.IndexByte(text[from:], '\n'); i >= 0 {
		return from + i
	}
	return len(text)
}

// wholeLines drops a last line that has not ended.
func wholeLines(text string) string { return text[:strings.LastIndexByte(text, '\n')+1] }

// wholeRows measures the rows that start in the first size bytes of some whole lines, and end in those lines.
// Only a line with a quote has to be read for that.
func (d dialect) wholeRows(lines string, size int) int {
	end := min(lineEnd(lines, min(size, len(lines)))+1, len(lines))
	var r row
	for at := 0; at < end; at += len(r.text) {
		quote := strings.IndexByte(lines[at:end], '"')
		if quote < 0 {
			break
		}
		at += len(wholeLines(lines[at : at+quote]))
		if d.split(&r, lines[at:]); errors.Is(r.err, errOpenQuote) {
			return at
		}
		end = max(end, at+len(r.text))
	}
	return end
}

// quoteError describes a broken row.
func (d dialect) quoteError(r *row) error {
	kind := "CSV"
	if d.isTabbedTSV() {
		kind = "TSV"
	}
	if r.lastLine > r.line {
		return fmt.Errorf("invalid %s: %w (in the row that runs to line %d)", kind, errAfterQuote, r.lastLine)
	}
	return fmt.Errorf("invalid %s: %w", kind, errAfterQuote)
}

func isFilled(cell string) bool { return strings.TrimSpace(cell) != "" }

func anyFilled(cells []string) bool { return slices.ContainsFunc(cells, isFilled) }

func countFilled(cells []string) (count int) {
	for _, cell := range cells {
		if isFilled(cell) {
			count++
		}
	}
	return count
}
