// Package decimal reads, compares and rounds numbers by their digits, and computes with them, with no float64 in between.
package decimal

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

// Decimal is a number read exactly: the digits of head and tail, times ten to the exponent. The digits
// neither start nor end with a zero, so zero has none.
type Decimal struct {
	Negative   bool
	head, tail string // from before and after the point
	exponent   int
	decimals   int // as written, trailing zeros included
}

// Parse reads a JSON number, and also +1, 007, .5 and 5.
func Parse(s string) (d Decimal, ok bool) {
	d.Negative, s = cutSign(s)
	d.head, s = cutDigits(s)
	if s != "" && s[0] == '.' {
		d.tail, s = cutDigits(s[1:])
	}
	if d.head == "" && d.tail == "" {
		return d, false
	}
	if s != "" {
		d.exponent, ok = parseExponent(s)
		if !ok {
			return d, false
		}
	}
	d.decimals = max(0, len(d.tail)-d.exponent)
	d.trimZeros()
	return d, true
}

// IsDigits reports whether s is digits, and nothing else.
func IsDigits(s string) bool {
	digits, rest := cutDigits(s)
	return digits != "" && rest == ""
}

// ParseWhole returns the float64 nearest to s, if that is only digits, and fits a uint64.
func ParseWhole(s string) (nearest float64, ok bool) {
	if len(s) > len("18446744073709551615") || !IsDigits(s) {
		return 0, false
	}
	n, err := strconv.ParseUint(s, 10, 64)
	return float64(n), err == nil
}

// IsNumber reports whether [Parse] reads s.
func IsNumber(s string) bool {
	if s == "" || s[0] > '9' || s[len(s)-1] > '9' { // as with most words
		return false
	}
	_, ok := Parse(s)
	return ok
}

// IsZero reports whether s spells the number 0. It reads no further than a digit that says otherwise.
func IsZero(s string) bool {
	if rest := strings.TrimLeft(s, "+-.0"); rest != "" && rest[0] <= '9' {
		return false
	}
	d, ok := Parse(s)
	return ok && d.IsZero()
}

func parseExponent(s string) (exponent int, ok bool) {
	_, unsigned := cutSign(s[1:])
	digits, rest := cutDigits(unsigned)
	if s[0] != 'e' && s[0] != 'E' || digits == "" || rest != "" {
		return 0, false
	}
	n, _ := strconv.ParseInt(s[1:], 10, 30) // out of range it is the farthest value, which will do
	return int(n), true
}

func (d *Decimal) trimZeros() {
	d.tail = strings.TrimRight(d.tail, "0")
	d.exponent -= len(d.tail)
	if d.tail == "" {
		head := strings.TrimRight(d.head, "0")
		d.exponent += len(d.head) - len(head)
		d.head = head
	}
	d.head = strings.TrimLeft(d.head, "0")
	if d.head == "" {
		d.tail = strings.TrimLeft(d.tail, "0")
	}
	if d.IsZero() {
		d.exponent = 0
	}
}

func cutSign(s string) (negative bool, rest string) {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[0] == '-', s[1:]
	}
	return false, s
}

func cutDigits(s string) (digits, rest string) {
	n := 0
	for n < len(s) && s[n] >= '0' && s[n] <= '9' {
		n++
	}
	return s[:n], s[n:]
}

// IsJSON reports whether s is a number as JSON spells one.
func IsJSON(s string) bool {
	whole, rest := cutDigits(strings.TrimPrefix(s, "-"))
	if whole == "" || len(whole) > 1 && whole[0] == '0' {
		return false
	}
	if afterPoint, ok := strings.CutPrefix(rest, "."); ok {
		var fraction string
		fraction, rest = cutDigits(afterPoint)
		if fraction == "" {
			return false
		}
	}
	if rest == "" {
		return true
	}
	_, ok := parseExponent(rest)
	return ok
}

func (d Decimal) count() int { return len(d.head) + len(d.tail) }

// digit returns a digit by its place from the first, and 0 for a place before or after them all.
func (d Decimal) digit(i int) byte {
	switch {
	case i < 0 || i >= d.count():
		return 0
	case i < len(d.head):
		return d.head[i] - '0'
	}
	return d.tail[i-len(d.head)] - '0'
}

// WholeDigits returns how many digits stand before the point. Below 0.1 it is negative.
func (d Decimal) WholeDigits() int { return d.count() + d.exponent }

// Span returns how many digits the number has when it is written out in full.
func (d Decimal) Span() int { return max(d.count(), d.WholeDigits(), -d.exponent) }

// IsZero reports whether the number is 0, however it was spelled.
func (d Decimal) IsZero() bool { return d.count() == 0 }

// IsWhole reports whether the number has no fraction.
func (d Decimal) IsWhole() bool { return d.exponent >= 0 }

// mantissa returns the digits as an integer. It holds any 19 of them.
func (d Decimal) mantissa() (n uint64) {
	for i := range len(d.head) {
		n = n*10 + uint64(d.head[i]-'0')
	}
	for i := range len(d.tail) {
		n = n*10 + uint64(d.tail[i]-'0')
	}
	return n
}

// Int64 returns the number if it is whole and in range.
func (d Decimal) Int64() (int64, bool) {
	if !d.IsWhole() || d.Span() > 19 {
		return 0, false
	}
	n := d.mantissa()
	for range d.exponent {
		n *= 10
	}
	if d.Negative {
		return -int64(n), n <= -math.MinInt64
	}
	return int64(n), n <= math.MaxInt64
}

// Float64 returns the nearest float64, and reports whether that prints as the same number.
func (d Decimal) Float64() (f float64, same bool) {
	if d.Span() <= 15 { // the digits and the power of ten are both exact, so only the result is rounded
		f = float64(d.mantissa()) * math.Pow10(max(d.exponent, 0)) / math.Pow10(max(-d.exponent, 0))
		if d.Negative {
			f = -f
		}
		return f, true
	}
	f, _ = strconv.ParseFloat(d.String(), 64) // out of range it is 0 or infinite, and not the same number
	if d.IsWhole() && math.Abs(f) > 1<<53 {
		return f, false // written in full, it would end in digits that the number does not have
	}
	printed, ok := Parse(strconv.FormatFloat(f, 'e', -1, 64))
	return f, ok && printed.Compare(d) == 0
}

// String returns the number with an exponent, as in -0125e-2.
func (d Decimal) String() string {
	text := "0" + d.head + d.tail + "e" + strconv.Itoa(d.exponent)
	if d.Negative {
		return "-" + text
	}
	return text
}

func (d Decimal) sign() int {
	switch {
	case d.IsZero():
		return 0
	case d.Negative:
		return -1
	}
	return 1
}

// Compare returns -1, 0 or 1 as d is less than, equal to or greater than other.
func (d Decimal) Compare(other Decimal) int {
	if d.sign() != other.sign() {
		return cmp.Compare(d.sign(), other.sign())
	}
	order := cmp.Compare(d.WholeDigits(), other.WholeDigits())
	for i := 0; order == 0 && i < max(d.count(), other.count()); i++ {
		order = cmp.Compare(d.digit(i), other.digit(i))
	}
	return order * d.sign()
}

// Round keeps so many of the first digits. A tie goes away from zero.
func (d Decimal) Round(digits int) Decimal {
	if digits >= d.count() {
		return d
	}
	kept := []byte("0") // takes a carry
	for i := range digits {
		kept = append(kept, '0'+d.digit(i))
	}
	if d.digit(digits) >= 5 {
		last := len(kept) - 1
		for ; kept[last] == '9'; last-- {
			kept[last] = '0'
		}
		kept[last]++
	}
	rounded := Decimal{Negative: d.Negative, head: string(kept), exponent: d.WholeDigits() - digits}
	rounded.trimZeros()
	return rounded
}

// AppendFixed appends the number in full, rounded to so many decimals.
func (d Decimal) AppendFixed(dst []byte, decimals int) []byte {
	d = d.Round(d.WholeDigits() + decimals)
	if d.Negative {
		dst = append(dst, '-')
	}
	point := d.WholeDigits()
	for i := min(0, point-1); i < point+decimals; i++ {
		if i == point {
			dst = append(dst, '.')
		}
		dst = append(dst, '0'+d.digit(i))
	}
	return dst
}

// Shift returns the number times ten to the power.
func (d Decimal) Shift(power int) Decimal {
	if !d.IsZero() {
		d.exponent += power
	}
	return d
}

// Split returns the whole part of the number and its fraction in billionths, both with its sign. It
// reports false if the whole part is out of range.
func (d Decimal) Split() (whole, billionths int64, ok bool) {
	point := d.WholeDigits()
	if point > 18 {
		return 0, 0, false
	}
	for i := range point {
		whole = whole*10 + int64(d.digit(i))
	}
	for i := range 9 {
		billionths = billionths*10 + int64(d.digit(point+i))
	}
	if d.Negative {
		return -whole, -billionths, true
	}
	return whole, billionths, true
}
