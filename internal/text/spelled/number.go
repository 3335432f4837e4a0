// Package spelled reads numbers and dates as people type them and spreadsheets save them. It never guesses what a
// comma means, or whether the day comes first.
package spelled

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/render/render/internal/text/decimal"
)

// IsNothing reports whether text is what people type for no value.
func IsNothing(text string) bool {
	text = strings.TrimSpace(text)
	return text == "" || text == "-" || strings.EqualFold(text, "N/A") || strings.EqualFold(text, "NA") || strings.EqualFold(text, "null")
}

// IsNumber reports whether text is a number with either decimal mark.
func IsNumber(text string) bool { return reads(text, '.') || reads(text, ',') }

func reads(text string, mark byte) bool {
	var buf [32]byte
	_, ok := AppendNumber(buf[:0], text, mark)
	return ok
}

// AppendNumber appends, as JSON spells it, the number that text is if its decimals follow mark.
func AppendNumber(dst []byte, text string, mark byte) ([]byte, bool) {
	text, negative := bare(text)
	exponent := ""
	if e := strings.LastIndexAny(text, "eE"); e >= 0 && decimal.IsDigits(trimSign(text[e+1:])) {
		text, exponent = text[:e], text[e:]
	}
	whole, decimals, _ := strings.Cut(text, string(mark))
	isWellFormed := (decimal.IsDigits(whole) || isGrouped(whole) || whole == "" && decimals != "") && (decimal.IsDigits(decimals) || decimals == "")
	if !isWellFormed {
		return dst, false
	}
	if negative && strings.ContainsAny(text, "123456789") {
		dst = append(dst, '-')
	}
	whole = strings.TrimLeft(whole, "0")
	if whole == "" {
		dst = append(dst, '0')
	}
	for i := range len(whole) {
		if isDigit(whole[i]) {
			dst = append(dst, whole[i])
		}
	}
	if decimals != "" {
		dst = append(append(dst, '.'), decimals...)
	}
	return append(dst, exponent...), true
}

// bare cuts off what may stand around the digits, in any order: one sign, one currency and one %.
func bare(text string) (digits string, negative bool) {
	var hasSign, hasCurrency, hasPercent bool
	for text != "" && (!isDigit(text[0]) || !isDigit(text[len(text)-1])) {
		first, firstSize := utf8.DecodeRuneInString(text)
		last, lastSize := utf8.DecodeLastRuneInString(text)
		withoutFirst, withoutLast := text[firstSize:], text[:len(text)-lastSize]
		switch {
		case unicode.IsSpace(first) || unicode.IsSpace(last):
			text = strings.TrimSpace(text)
		case !hasSign && first == '(' && last == ')':
			text, hasSign, negative = withoutLast[1:], true, true
		case !hasSign && (isMinus(first) || first == '+'):
			text, hasSign, negative = withoutFirst, true, first != '+'
		case !hasSign && isMinus(last):
			text, hasSign, negative = withoutLast, true, true
		case !hasPercent && first == '%':
			text, hasPercent = withoutFirst, true
		case !hasPercent && last == '%':
			text, hasPercent = withoutLast, true
		case hasCurrency:
			return text, negative
		default:
			text, hasCurrency = withoutCurrency(text)
			if !hasCurrency {
				return text, negative
			}
		}
	}
	return text, negative
}

func isMinus(r rune) bool { return r == '-' || r == '−' }

// withoutCurrency cuts a currency sign off either end, or three capitals that a space sets off.
func withoutCurrency(text string) (rest string, found bool) {
	if first, size := utf8.DecodeRuneInString(text); unicode.Is(unicode.Sc, first) {
		return text[size:], true
	}
	if last, size := utf8.DecodeLastRuneInString(text); unicode.Is(unicode.Sc, last) {
		return text[:len(text)-size], true
	}
	if space := strings.IndexFunc(text, unicode.IsSpace); space >= 0 && isCode(text[:space]) {
		return text[space:], true
	}
	rest = strings.TrimRightFunc(text, func(r rune) bool { return !unicode.IsSpace(r) })
	if isCode(text[len(rest):]) {
		return rest, true
	}
	return text, false
}

// notCurrencies look like codes, but give an amount its sign or its scale, so they must not be dropped.
var notCurrencies = []string{"DBT", "DEB", "DBR", "CRE", "CRD", "TSD", "MIL", "MIO", "MLN", "MLD", "MRD", "BLN"}

// isCode reports whether text may name a currency, as EUR does.
func isCode(text string) bool {
	isCapitals := len(text) == 3 && !strings.ContainsFunc(text, func(r rune) bool { return r < 'A' || r > 'Z' })
	return isCapitals && !slices.Contains(notCurrencies, text)
}

// isGrouped reports whether one mark splits digits into threes, or as in India into twos before the last three.
func isGrouped(text string) bool {
	first := leadingDigits(text)
	mark, markSize := utf8.DecodeRuneInString(text[first:])
	isMark := strings.ContainsRune(".,'’", mark) || unicode.Is(unicode.Zs, mark)
	if !isMark || first == 0 || first > 3 || text[0] == '0' {
		return false
	}
	inThrees, inTwos := true, first <= 2
	for rest := text[first+markSize:]; ; {
		group, after, more := strings.Cut(rest, string(mark))
		if !decimal.IsDigits(group) {
			return false
		}
		if !more {
			return len(group) == 3 && (inThrees || inTwos)
		}
		rest, inThrees, inTwos = after, inThrees && len(group) == 3, inTwos && len(group) == 2
	}
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func leadingDigits(text string) (n int) {
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return n
}

func trimSign(text string) string {
	if text != "" && (text[0] == '-' || text[0] == '+') {
		return text[1:]
	}
	return text
}
