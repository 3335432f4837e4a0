package verb

import (
	"math"

	"github.com/render/render/internal/text/cells"
	"github.com/render/render/internal/text/decimal"
)

// This file is the fast path for everyday numbers: those that are an integer once the point is moved.

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6}

// scaled returns the size of f times ten to the decimals, rounded as strconv would round it. It declines
// a product that ends in exactly .5, the only kind whose own rounding can have changed the answer.
func scaled(f float64, decimals int) (uint64, bool) {
	if decimals >= len(powersOfTen) {
		return 0, false
	}
	product := float64(math.Abs(f) * powersOfTen[decimals]) // the conversion forbids a fused multiply-add
	nearest := math.RoundToEven(product)
	return uint64(nearest), product < 1e15 && math.Abs(product-nearest) != 0.5
}

// appendShort appends f if it has at most three decimals. No two numbers of 15 digits share a float64, so
// these are the digits that strconv would find.
func appendShort(dst []byte, f float64) ([]byte, bool) {
	if whole := int32(f); whole > 0 && float64(whole) == f { // as each integer of decoded JSON is
		return decimal.AppendInt(dst, int64(whole)), true
	}
	size := math.Abs(f)
	thousandths := int64(size*1e3 + 0.5)
	isSmall := size < 1e12 // which NaN is not
	if !isSmall || float64(thousandths)/1e3 != size {
		return dst, false
	}
	if math.Signbit(f) {
		dst = append(dst, '-')
	}
	dst = decimal.AppendUnits(dst, uint64(thousandths), 3)
	switch fraction := thousandths % 1000; {
	case fraction == 0:
		return dst[:len(dst)-len(".000")], true
	case fraction%100 == 0:
		return dst[:len(dst)-2], true
	case fraction%10 == 0:
		return dst[:len(dst)-1], true
	}
	return dst, true
}

// fixed appends n with a point before its last decimals, and with the verb's sign, commas and padding.
func (v *Verb) fixed(dst []byte, negative bool, n uint64, decimals int) []byte {
	if v.isBare && !negative {
		return decimal.AppendUnits(dst, n, decimals)
	}
	sign := v.sign
	if negative {
		sign = "-"
	}
	start, size := len(dst), len(sign)+decimal.SizeOfUnits(n, decimals, v.comma)
	dst = cells.AppendRepeat(dst, ' ', max(size, v.width))
	field := dst[start:]
	if v.left {
		field = field[:size]
	}
	at := decimal.PutUnits(field, n, decimals, v.comma)
	for ; v.zero && at > len(sign); at-- {
		field[at-1] = '0'
	}
	if sign != "" {
		field[at-1] = sign[0]
	}
	return dst
}

// Short is [Verb.Exact] for a number that is read already. It reports false unless that is an everyday case.
func (v *Verb) Short(dst []byte, number decimal.Fixed) ([]byte, bool) {
	return v.short(dst, number, number.Sign() < 0, true)
}

// short is [Verb.spelled] for %d and %f of a number whose digits fit an int64.
func (v *Verb) short(dst []byte, number decimal.Fixed, hasMinus, exact bool) (_ []byte, ok bool) {
	units, decimals, ok := number.Short()
	if !ok || v.sharp {
		return dst, false
	}
	if v.Letter == 'd' && v.precision < 0 && decimals == 0 {
		return v.fixed(dst, number.Sign() < 0, units, 0), true
	}
	if v.Letter != 'f' || v.decimals() >= len(powersOfTen) {
		return dst, false
	}
	if decimals != v.decimals() {
		if !exact && decimals > v.decimals() { // it may have to round as a float does
			return dst, false
		}
		units, decimals, ok = number.Round(v.decimals()).Short()
	}
	if !ok || !exact && units >= 1e15 { // past that, a float would show digits of its own
		return dst, false
	}
	return v.fixed(dst, hasMinus, units, decimals), true
}
