package formats

import (
	"bufio"
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"unicode/utf8"
)

const (
	// separators are in the order that settles a tie: a comma is likelier to be text than a semicolon.
	separators = "\t;,|"

	sampleRows = 20 // the most rows that are judged
)

// sepLine is Excel's way to name the separator. Saved again, it may be quoted or padded with empty cells.
var sepLine = regexp.MustCompile(`^"?(?i:sep)=([^"\n\x00\x{FFFD}])"?[,;|\t ]*(?:\n|$)`)

// namedSeparator returns the separator of a sep= line that sample starts with, and that line's size.
func namedSeparator(sample []byte) (separator rune, size int) {
	match := sepLine.FindSubmatch(sample)
	if match == nil {
		return 0, 0
	}
	separator, _ = utf8.DecodeRune(match[1])
	return separator, len(match[0])
}

// peekSample returns the whole lines that src has at hand. It waits for more only while they are too
// few to show the separator, so that a live pipe is not held up.
func peekSample(f Format, src *bufio.Reader) []byte {
	var sample []byte
	for {
		_, err := src.Peek(src.Buffered() + 1)
		atHand, _ := src.Peek(src.Buffered())
		if err != nil {
			return atHand // the buffer is full, or the source has an error that it will repeat
		}
		lines := atHand[:bytes.LastIndexByte(atHand, '\n')+1]
		if len(lines) == len(sample) {
			continue
		}
		sample = lines
		if sepLine.Match(sample) || rankSplits(f, sample)[0].isConclusive() {
			return sample
		}
	}
}

// split says how well a separator splits a sample.
type split struct {
	dialect
	titles    int
	columns   int // of the header
	rows      int // below the header
	splitRows int // those of rows that have the separator
	evenness  int
}

// isConclusive reports whether a row bears the header out, or all that could be titles have gone by.
func (s split) isConclusive() bool { return s.splitRows > 0 || s.rows > maxTitles }

// rankSplits returns the separators that split the sample's header, the most even first. If there are
// none, it returns the format's own.
func rankSplits(f Format, sample []byte) []split {
	own := trySplit(f, sample, ownSeparator(f))
	if f == TSV && own.columns > 1 {
		return []split{own}
	}
	var ranked []split
	for _, separator := range separators {
		s := trySplit(f, sample, separator)
		// A table of one column, with a semicolon in a few cells, must not pass for titles and a header.
		mostlyEven := s.rows > 0 && s.evenness > s.rows+1
		titlesAreLikely := separator == own.separator || f == CSV && mostlyEven
		if s.columns > 1 && (s.titles == 0 || titlesAreLikely) {
			ranked = append(ranked, s)
		}
	}
	if len(ranked) == 0 {
		return []split{own}
	}
	slices.SortStableFunc(ranked, func(a, b split) int {
		return cmp.Or(b.evenness-a.evenness, b.columns-a.columns)
	})
	return ranked
}

func ownSeparator(f Format) rune {
	if f == TSV {
		return '\t'
	}
	return ','
}

// isSpaced reports whether a space follows each separator in the first line that has any.
func isSpaced(sample []byte, separator rune) bool {
	if separator == '\t' {
		return false // encoding/csv would trim the tabs of empty cells too
	}
	for line := range bytes.Lines(sample) {
		if count := bytes.Count(line, []byte(string(separator))); count > 0 {
			return count == bytes.Count(line, []byte(string(separator)+" "))
		}
	}
	return false
}

// trySplit scores each row by how well it fits the header. A broken or a long row scores nothing.
func trySplit(f Format, sample []byte, separator rune) split {
	const (
		evenRow    = 2
		shortRow   = 1
		unsplitRow = -1
	)
	d := dialect{format: f, separator: separator, spaced: isSpaced(sample, separator)}
	rows := newRowReader(d, bytes.NewReader(sample), 1)
	start := readStart(rows)
	s := split{dialect: d, titles: len(start.titles), columns: len(start.header.cells), evenness: evenRow}
	for s.titles+s.rows < sampleRows {
		next, err := start.nextAfter(rows)
		if err != nil && !isBadRecord(err) {
			break
		}
		s.rows++
		if err != nil {
			continue
		}
		if len(next.cells) > 1 {
			s.splitRows++
		}
		switch {
		case len(next.cells) == 1:
			s.evenness += unsplitRow
		case len(next.cells) < s.columns:
			s.evenness += shortRow
		case !anyFilled(next.cells[s.columns:]):
			s.evenness += evenRow
		}
	}
	return s
}
