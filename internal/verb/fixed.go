package verb

import (
	"math"
	"strconv"

	"github.com/render/render/internal/cells"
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

// shortest returns the digits of f if it has at most three decimals. No two numbers of 15 digits share a
// float64, so these are the digits that strconv would find.
func shortest(f float64) (n uint64, decimals int, ok bool) {
	if n, ok = scaled(f, 3); !ok || float64(n)/1e3 != math.Abs(f) {
		return 0, 0, false
	}
	for decimals = 3; decimals > 0 && n%10 == 0; decimals-- {
		n /= 10
	}
	return n, decimals, true
}

// AppendInt appends n in decimal.
func AppendInt(dst []byte, n int64) []byte {
	switch {
	case n < 0 || n >= 1000:
		return strconv.AppendInt(dst, n, 10)
	case n < 10:
		return append(dst, '0'+byte(n))
	case n < 100:
		return append(dst, '0'+byte(n/10), '0'+byte(n%10))
	}
	return append(dst, '0'+byte(n/100), '0'+byte(n/10%10), '0'+byte(n%10))
}

// fixed appends n with a point before its last decimals, and with the verb's sign, commas and padding.
func (v *Verb) fixed(dst []byte, negative bool, n uint64, decimals int) []byte {
	var buf [32]byte
	at := len(buf)
	if decimals > 0 {
		for range decimals {
			at--
			buf[at], n = '0'+byte(n%10), n/10
		}
		at--
		buf[at] = '.'
	}
	for group := 1; ; group++ {
		at--
		if buf[at], n = '0'+byte(n%10), n/10; n == 0 {
			break
		}
		if v.comma && group%3 == 0 {
			at--
			buf[at] = ','
		}
	}
	sign := v.sign
	if negative {
		sign = "-"
	}
	spare := v.width - (len(buf) - at) - len(sign)
	if !v.left && !v.zero {
		dst, spare = cells.AppendRepeat(dst, ' ', spare), 0
	}
	if sign != "" {
		dst = append(dst, sign[0])
	}
	if v.zero {
		dst, spare = cells.AppendRepeat(dst, '0', spare), 0
	}
	return cells.AppendRepeat(append(dst, buf[at:]...), ' ', spare)
}
