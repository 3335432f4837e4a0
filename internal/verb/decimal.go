package verb

import (
	"math"
	"strconv"
	"strings"
)

// Decimal is a number read exactly: the digits of head and tail, times ten to the exponent. The digits
// neither start nor end with a zero, so zero has none.
type Decimal struct {
	negative   bool
	head, tail string // from before and after the point
	exponent   int
}

// ParseDecimal reads a JSON number, and also +1, 007, .5 and 5.
func ParseDecimal(s string) (d Decimal, ok bool) {
	d.negative, s = cutSign(s)
	d.head, s = cutDigits(s)
	if s != "" && s[0] == '.' {
		d.tail, s = cutDigits(s[1:])
	}
	if d.head == "" && d.tail == "" {
		return d, false
	}
	if s != "" {
		negative, digits := cutSign(s[1:])
		digits, rest := cutDigits(digits)
		if s[0]|0x20 != 'e' || digits == "" || rest != "" {
			return d, false
		}
		n, _ := strconv.ParseInt(digits, 10, 30) // out of range it is the largest value, which will do
		if d.exponent = int(n); negative {
			d.exponent = -d.exponent
		}
	}
	d.tail = strings.TrimRight(d.tail, "0")
	d.exponent -= len(d.tail)
	if d.tail == "" {
		head := strings.TrimRight(d.head, "0")
		d.head, d.exponent = head, d.exponent+len(d.head)-len(head)
	}
	if d.head = strings.TrimLeft(d.head, "0"); d.head == "" {
		d.tail = strings.TrimLeft(d.tail, "0")
	}
	if d.IsZero() {
		d.exponent = 0
	}
	return d, true
}

func cutSign(s string) (negative bool, rest string) {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[0] == '-', s[1:]
	}
	return false, s
}

func cutDigits(s string) (digits, rest string) {
	n := 0
	for n < len(s) && isDigit(s[n]) {
		n++
	}
	return s[:n], s[n:]
}

func (d Decimal) digits() int { return len(d.head) + len(d.tail) }

// span returns how many digits the number has when it is written out in full.
func (d Decimal) span() int { return max(d.digits(), d.digits()+d.exponent, -d.exponent) }

// IsZero reports whether the number is 0, however it was spelled.
func (d Decimal) IsZero() bool { return d.digits() == 0 }

// IsWhole reports whether the number has no fraction.
func (d Decimal) IsWhole() bool { return d.exponent >= 0 }

// Int64 returns the number if it is whole and in range.
func (d Decimal) Int64() (int64, bool) {
	if !d.IsWhole() || d.span() > 19 {
		return 0, false
	}
	var n uint64 // holds any 19 digits
	for _, digits := range [...]string{d.head, d.tail} {
		for i := range len(digits) {
			n = n*10 + uint64(digits[i]-'0')
		}
	}
	for range d.exponent {
		n *= 10
	}
	if d.negative {
		return -int64(n), n <= -math.MinInt64
	}
	return int64(n), n <= math.MaxInt64
}

// sameAs reports whether f, the float64 nearest to the number, prints as the same number.
func (d Decimal) sameAs(f float64) bool {
	if d.span() <= 15 {
		return true
	}
	if d.IsWhole() && math.Abs(f) > exact {
		return false // written in full, it would end in digits that the number does not have
	}
	other, ok := ParseDecimal(strconv.FormatFloat(f, 'e', -1, 64))
	return ok && other.exponent == d.exponent && other.head+other.tail == d.head+d.tail
}

// Split returns the whole part of the number and its fraction in billionths, both with its sign. It
// reports false if the whole part is out of range.
func (d Decimal) Split() (whole, billionths int64, ok bool) {
	digits := d.head + d.tail
	point := len(digits) + d.exponent
	if point > 18 {
		return 0, 0, false
	}
	for i := min(point, 0); i < point+9; i++ {
		var digit int64
		if i >= 0 && i < len(digits) {
			digit = int64(digits[i] - '0')
		}
		if i < point {
			whole = whole*10 + digit
		} else {
			billionths = billionths*10 + digit
		}
	}
	if d.negative {
		return -whole, -billionths, true
	}
	return whole, billionths, true
}
