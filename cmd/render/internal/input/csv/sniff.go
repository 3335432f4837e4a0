package csv

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"sort"
	"strings"
)

const (
	// separators are in the order that settles a tie: a comma is likelier to be text than a semicolon.
	separators = "\t;,|"

	judgedRows  = 20 // how many rows below the first decide the separator
	maxTitles   = 5  // the most rows of one cell above a header
	maxPreamble = 30 // the most lines of any kind above a clear header

	sampleRows = maxPreamble + 1 + judgedRows
)

// SepLine is Excel's way to name the separator. Saved again, it may be quoted or padded with empty cells.
var SepLine = regexp.MustCompile(`^"?(?i:sep)=([^"\n\x00\x{FFFD}])"?[,;|\t ]*(?:\n|$)`)

// sample is the start of a table, in whole lines.
type sample struct {
	isTSV     bool
	text      string
	firstLine int
	isAll     bool   // no more text follows
	separator string // that a sep= line has named, if any
}

// layout is one way to read a sample.
type layout struct {
	dialect
	rows       []row // those that are not empty
	header     int   // its index in rows; the rows above are skipped
	isPreamble bool  // the rows above are more than titles
	isCertain  bool  // the separator is no text in a cell: it was named, or is the tab of TSV

	otherSeparator string // a separator that fits as well; or in a table of one column, one that fits some rows
}

// choose finds the separator and the header. The first row decides, or the first below some titles, unless
// a later row clearly is the header and the rows from there on fit it better.
func (s sample) choose() layout {
	own := s.read(cmp.Or(s.separator, ownSeparator(s.isTSV)))
	all := []layout{own}
	for other := range strings.SplitSeq(separators, "") {
		if s.separator == "" && other != own.separator {
			all = append(all, s.read(other))
		}
	}
	if s.isTSV && own.columns() > 1 {
		all = all[:1]
	}
	best := s.mostEven(all)
	for _, l := range all {
		l.findLaterHeader()
		if l.isPreamble && l.hasConfirmedHeader() && (l.separator == best.separator || l.fitsBetterThan(best)) {
			best = l
		}
	}
	for _, l := range all {
		if best.columns() == 1 && !s.isTSV && l.hasLikelyHeader() {
			best.otherSeparator = l.separator
		}
	}
	return best
}

func ownSeparator(isTSV bool) string {
	if isTSV {
		return "\t"
	}
	return ","
}

// mostEven picks among the layouts that split their header. If there are none, the table has one column.
func (s sample) mostEven(all []layout) layout {
	ranked := slices.DeleteFunc(slices.Clone(all), func(l layout) bool { return l.columns() < 2 || !l.hasConfirmedHeader() })
	misreadsQuotes := func(l layout) bool {
		return l.rows[l.header].hasStrayQuote || slices.ContainsFunc(ranked, l.breaksCellOf)
	}
	if clean := slices.DeleteFunc(slices.Clone(ranked), misreadsQuotes); len(clean) > 0 {
		ranked = clean
	}
	if slices.ContainsFunc(ranked, layout.hasCommasInNumbersOnly) {
		ranked = slices.DeleteFunc(ranked, func(l layout) bool { return l.separator == "," })
	}
	switch {
	case len(ranked) == 0 && all[0].header > 0:
		return s.read(noSeparator) // what passed for a header is a cell with a comma
	case len(ranked) == 0:
		return all[0]
	}
	slices.SortFunc(ranked, func(a, b layout) int {
		return cmp.Or(b.evenness(0)-a.evenness(0), b.columns()-a.columns(),
			strings.Index(separators, a.separator)-strings.Index(separators, b.separator))
	})
	best := ranked[0]
	if len(ranked) > 1 && ranked[1].evenness(0) == best.evenness(0) {
		best.otherSeparator = ranked[1].separator
	}
	return best
}

// breaksCellOf reports whether l starts a row within what the other reads as a well-quoted cell.
func (l layout) breaksCellOf(other layout) bool {
	return slices.ContainsFunc(other.rows, func(quoted row) bool {
		startsWithin := func(r row) bool { return quoted.line < r.line && r.line <= quoted.lastLine }
		return quoted.err == nil && !quoted.hasStrayQuote && slices.ContainsFunc(l.rows, startsWithin)
	})
}

// hasCommasInNumbersOnly reports whether another separator explains each comma, as in 1,50;2,50.
func (l layout) hasCommasInNumbersOnly() bool {
	isUnexplained := func(cell string) bool { return strings.Contains(cell, ",") && !isNumber(cell) }
	return l.separator != "," && !slices.ContainsFunc(l.rows, func(r row) bool { return slices.ContainsFunc(r.cells, isUnexplained) })
}

// read splits the sample. The header is the first row, unless that is a title: one of the first few, with only
// its first cell filled, above a row with more.
func (s sample) read(separator string) layout {
	l := layout{dialect: dialect{isTSV: s.isTSV, separator: separator}}
	l.isCertain = s.separator != "" || l.isTabbedTSV()
	l.spaced = s.separator == "" && isSpaced(s.text, separator)
	for r := range l.dialect.rows(s.text, s.firstLine) {
		mayGoOn := errors.Is(r.err, errOpenQuote) && !s.isAll
		if mayGoOn || len(l.rows) == sampleRows {
			break
		}
		l.rows = append(l.rows, *r)
		l.rows[len(l.rows)-1].cells = slices.Clone(r.cells)
	}
	first := slices.IndexFunc(l.rows, func(r row) bool { return r.err != nil || anyFilled(r.cells[1:]) })
	if first > 0 && first <= maxTitles && l.rows[first].err == nil {
		l.header = first
	}
	return l
}

// isSpaced reports whether a space follows each separator in the first line that has any.
func isSpaced(text, separator string) bool {
	if separator == "\t" || separator == noSeparator {
		return false
	}
	for line := range strings.Lines(text) {
		if count := strings.Count(line, separator); count > 0 {
			return count == strings.Count(line, separator+" ")
		}
	}
	return false
}

// findLaterHeader moves the header down to a row that clearly is one, and that cannot be a record.
func (l *layout) findLaterHeader() {
	widest := 0 // the most filled cells of a row above
	for i := 0; i+1 < len(l.rows) && l.rows[i].line <= l.rows[0].line+maxPreamble; i++ {
		r := &l.rows[i]
		gain := countFilled(r.cells) - widest
		widest += max(gain, 0)
		if i <= l.header || gain < 1 || r.err != nil || l.namesAll(r.cells) || !isAllNames(r.cells) {
			continue
		}
		if r.isAfterEmpty || gain >= 2 && slices.ContainsFunc(l.rows[i+1].cells, isValue) {
			l.header, l.isPreamble = i, true
		}
	}
}

// otherHeader returns the line of a later row that may be the header too, or 0: one of names, between an empty
// row and a row with a value.
func (l layout) otherHeader() int {
	below := l.below()
	for i := 1; i < len(below); i++ {
		r, next := below[i-1], below[i]
		startsBlock := r.isAfterEmpty && !next.isAfterEmpty && countFilled(r.cells) >= max(2, countFilled(next.cells))
		if startsBlock && isAllNames(r.cells) && slices.ContainsFunc(next.cells, isValue) {
			return r.line
		}
	}
	return 0
}

// fitsBetterThan compares two layouts from l's header on, which must not lie within a cell of the other.
func (l layout) fitsBetterThan(other layout) bool {
	from := l.headerLine()
	startsRow := slices.ContainsFunc(other.rows, func(r row) bool { return r.line == from })
	return startsRow && l.evenness(from) > other.evenness(from)
}

// namesAll reports whether the header has a name for each filled cell.
func (l layout) namesAll(cells []string) bool {
	named := namedColumns(l.rows[l.header].cells)
	for i, cell := range cells {
		if isFilled(cell) && (i >= len(named) || !named[i]) {
			return false
		}
	}
	return true
}

func (l layout) headerLine() int { return l.rows[l.header].line }

// columns returns 0 if there is no header, or a broken one.
func (l layout) columns() int {
	if len(l.rows) == 0 || l.rows[l.header].err != nil {
		return 0
	}
	return len(l.rows[l.header].cells)
}

// below returns the judged rows below the header.
func (l layout) below() []row {
	return l.rows[min(len(l.rows), l.header+1):min(len(l.rows), l.header+1+judgedRows)]
}

// hasConfirmedHeader reports whether the rows above the header, if any, are not simply the first of a table of one column,
// in which a few cells hold the separator.
func (l layout) hasConfirmedHeader() bool {
	if l.header == 0 || l.isCertain {
		return true
	}
	if header := l.rows[l.header]; l.mayBeEmptyExport() && (header.isAfterEmpty || !header.hasBareCell) {
		return true
	}
	below, score, split := l.below(), 0, 0
	for _, r := range below {
		score += l.fit(r)
		if r.isSplit() {
			split++
		}
	}
	isPadded := len(l.rows[0].cells) > 1 // as a spreadsheet saves a title
	if l.separator != ownSeparator(l.isTSV) {
		isMostlyEven := len(below) > 0 && score >= len(below)
		return !l.isTSV && (isMostlyEven || isPadded)
	}
	recordFollows := len(below) > 0 && (below[0].isSplit() || below[0].err != nil)
	return isPadded || recordFollows || 2*split > len(below)
}

// mayBeEmptyExport reports whether there is only a title and a row of names, as an export of no rows has.
func (l layout) mayBeEmptyExport() bool {
	isTitleAndRow := !l.isTSV && len(l.rows) == 2 && l.header == 1
	return isTitleAndRow && countFilled(l.rows[1].cells) > 1 && !slices.ContainsFunc(l.rows[1].cells, isValue)
}

// fit scores how well a row fits the header. A broken or a long row scores nothing.
func (l layout) fit(r row) int {
	const evenRow, shortRow, unsplitRow = 2, 1, -1
	switch {
	case r.err != nil:
		return 0
	case len(r.cells) == 1:
		return unsplitRow
	case len(r.cells) < l.columns():
		return shortRow
	case anyFilled(r.cells[l.columns():]):
		return 0
	}
	return evenRow
}

// evenness adds up the fit of the judged rows from that line on. A stray quote is a sign of the wrong separator,
// so its row counts against it.
func (l layout) evenness(fromLine int) (score int) {
	first := sort.Search(len(l.rows), func(i int) bool { return l.rows[i].line >= fromLine })
	for i := max(first, l.header); i < min(len(l.rows), first+1+judgedRows); i++ {
		if l.rows[i].hasStrayQuote {
			score--
		} else {
			score += l.fit(l.rows[i])
		}
	}
	return score
}

// hasLikelyHeader reports whether some row of names is split as the next is, or is the last and no likely text.
func (l layout) hasLikelyHeader() bool {
	for i, r := range l.rows {
		isLikely := countFilled(r.cells) > 2
		if i+1 < len(l.rows) {
			isLikely = countFilled(r.cells) > 1 && len(r.cells) == len(l.rows[i+1].cells)
		}
		if isLikely && isAllNames(r.cells) {
			return true
		}
	}
	return l.mayBeEmptyExport() && !l.spaced
}

// isConclusive reports whether a live pipe has brought enough: a row that confirms the header, or all that
// could be titles. A start that looks like a preamble has to wait for more.
func (l layout) isConclusive() bool {
	below := l.below()
	if len(below) == 0 {
		return false
	}
	header, last := l.rows[l.header], below[len(below)-1]
	isLabelled := countFilled(header.cells) == 2 && cannotBeName(header.cells[1]) // as in Account,123
	isComment := strings.HasPrefix(header.text, "#") && strings.HasPrefix(last.text, "#")
	mayBeHeader := !l.namesAll(last.cells) && isAllNames(last.cells)
	if isLabelled || isComment || mayBeHeader {
		return l.rows[len(l.rows)-1].line > l.rows[0].line+maxPreamble
	}
	return len(below) > maxTitles || l.hasSplitRow()
}

func (l layout) hasSplitRow() bool { return slices.ContainsFunc(l.below(), row.isSplit) }

// GuessSeparator returns the separator of a text that starts as a table of several columns does, or else "".
func GuessSeparator(head string) string {
	best := sample{text: head, firstLine: 1, isAll: true}.choose()
	if best.columns() < 2 || !best.hasSplitRow() {
		return ""
	}
	return best.separator
}
