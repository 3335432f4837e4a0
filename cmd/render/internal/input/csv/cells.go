package csv

import (
	"regexp"
	"slices"
	"strings"
)

// These only tell a header from data, so they may be loose. No value is ever read by them.
var (
	datePattern    = regexp.MustCompile(`^(\d{1,4}[-/.] ?\d\d?[-/.] ?\d{1,4}|\d\d?[-. ]+\pL{3,9}[-., ]+\d{1,4}|\pL{3,9}\.? \d\d?, \d{4})($|[.T ]\d|\.$)`)
	numberPattern  = regexp.MustCompile(`^([A-Z]{3} )?[-+−(\p{Sc} ]*\d[\d.,' ]*[-%)\p{Sc}\p{Zs}]*( [A-Z]{3})?$`)
	decimalPattern = regexp.MustCompile(`\d[.,]\d`)
	yearPattern    = regexp.MustCompile(`^(1[5-9]|2[01])\d\d$`)
)

func isDate(cell string) bool { return datePattern.MatchString(strings.TrimSpace(cell)) }

func isNumber(cell string) bool { return numberPattern.MatchString(strings.TrimSpace(cell)) }

func hasDecimals(cell string) bool {
	return isNumber(cell) && decimalPattern.MatchString(cell) && !isDate(cell)
}

func isValue(cell string) bool { return isNumber(cell) || isDate(cell) }

// cannotBeName reports whether cell is a value, and no year, which is an ordinary name for a column.
func cannotBeName(cell string) bool {
	return isValue(cell) && !yearPattern.MatchString(strings.TrimSpace(cell))
}

func isAllNames(cells []string) bool { return !slices.ContainsFunc(cells, cannotBeName) }

// looksLikeData reports whether a header is likelier to be a record. below is nil if no row follows.
func looksLikeData(header, below []string) bool {
	bothHave := func(is func(string) bool) bool {
		return slices.ContainsFunc(header, is) && (below == nil || slices.ContainsFunc(below, is))
	}
	hasText := slices.ContainsFunc(header, func(cell string) bool { return isFilled(cell) && !isNumber(cell) })
	return bothHave(isDate) || bothHave(hasDecimals) || !hasText && !isAllNames(header)
}
