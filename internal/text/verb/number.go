package verb

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/render/render/internal/text/cells"
	"github.com/render/render/internal/text/decimal"
)

var errFraction = errors.New("takes a whole number, and this one is not")

// maxExactInt bounds the integers that a float64 holds without rounding.
const maxExactInt = 1 << 53

// AppendFloat appends f as encoding/json does: in full, unless it is tiny or has over 21 digits.
func AppendFloat(dst []byte, f float64, bits int) []byte {
	if bits == 64 {
		if short, ok := appendShort(dst, f); ok {
			return short
		}
	}
	size := math.Abs(f)
	full := size >= 1e-6 && size < 1e21
	if bits == 32 {
		full = float32(size) >= 1e-6 && float32(size) < 1e21
	}
	if full || f == 0 {
		return strconv.AppendFloat(dst, f, 'f', -1, bits)
	}
	dst = strconv.AppendFloat(dst, f, 'e', -1, bits)
	if last := len(dst) - 1; dst[last-1] == '0' && dst[last-2] == '-' {
		dst = append(dst[:last-1], dst[last]) // e-07 is written e-7
	}
	return dst
}

func (v *Verb) isFloat() bool { return v.Letter >= 'e' && v.Letter <= 'g' }

// decimals returns the precision of %e and %f.
func (v *Verb) decimals() int {
	if v.precision < 0 {
		return 6
	}
	return v.precision
}

// Int appends n, for any verb but %s.
func (v *Verb) Int(dst []byte, n int64) []byte {
	switch {
	case (v.Letter == 'd' || v.Letter == 'v') && v.precision < 0:
		return v.fixed(dst, n < 0, uint64(max(n, -n)), 0)
	case v.isFloat() && (n > maxExactInt || n < -maxExactInt):
		d, _ := decimal.Parse(strconv.FormatInt(n, 10))
		return v.byDigits(dst, d)
	case v.isFloat():
		dst, _ = v.Float(dst, float64(n), 64) // a float's verb takes every float
		return dst
	case v.Letter == 'x' && v.precision < 0 && !v.sharp && n >= 0 && v.sign == "":
		start := len(dst)
		dst = strconv.AppendInt(dst, n, 16)
		return v.pad(dst, start, v.width-(len(dst)-start), v.zero)
	}
	return v.viaFmt(dst, v.forInt, n)
}

// Float appends f, a float of so many bits, for any verb but %s and %q. To the verbs for integers a
// whole float is an integer, because decoded JSON has no other kind.
func (v *Verb) Float(dst []byte, f float64, bits int) ([]byte, error) {
	finite := !math.IsInf(f, 0) && !math.IsNaN(f)
	switch letter := v.Letter; {
	case letter == 'f' && finite && !v.sharp:
		precision := v.decimals()
		if n, ok := scaled(f, precision); ok {
			return v.fixed(dst, math.Signbit(f), n, precision), nil
		}
		return v.finish(strconv.AppendFloat(v.appendSign(dst, math.Signbit(f)), f, 'f', precision, bits), len(dst)), nil
	case letter == 'v' && finite && v.precision < 0:
		return v.finish(AppendFloat(v.appendSign(dst, math.Signbit(f)), f, bits), len(dst)), nil
	case letter == 'v' || v.isFloat():
	case f == math.Trunc(f) && math.Abs(f) <= maxExactInt && bits == 64:
		return v.Int(dst, int64(f)), nil
	case f == math.Trunc(f) && finite:
		return v.Decimal(dst, strconv.FormatFloat(f, 'f', -1, bits))
	case letter == 'd' || letter == 'o':
		return dst, errFraction
	}
	if bits == 32 {
		return v.viaFmt(dst, v.forFloat, float32(f)), nil
	}
	return v.viaFmt(dst, v.forFloat, f), nil
}

// letterOr returns the verb's letter, or the one that %v stands for.
func (v *Verb) letterOr(letter byte) byte {
	if v.Letter == 'v' {
		return letter
	}
	return v.Letter
}

// viaFmt is the general path, which fixed and the strconv calls above shorten.
func (v *Verb) viaFmt(dst []byte, format string, number any) []byte {
	if v.comma {
		return v.finish(fmt.Appendf(dst, format, number), len(dst))
	}
	return fmt.Appendf(dst, format, number)
}

func (v *Verb) appendSign(dst []byte, negative bool) []byte {
	if negative || v.sign == "" {
		return dst
	}
	return append(dst, v.sign...)
}

// finish groups and pads the number in dst[start:].
func (v *Verb) finish(dst []byte, start int) []byte {
	first := start
	if first < len(dst) && !isDigit(dst[first]) {
		first++ // the sign
	}
	if v.comma {
		dst = group(dst, first)
	}
	spare := v.width - (len(dst) - start)
	// As in fmt, zeros pad neither NaN and Inf nor an integer that has a precision.
	isFinite := first < len(dst) && isDigit(dst[first])
	hasLeastDigits := v.Letter == 'd' && v.precision >= 0
	if v.zero && isFinite && !hasLeastDigits {
		return v.pad(dst, first, spare, true)
	}
	return v.pad(dst, start, spare, false)
}

// group puts commas between the thousands of the digits that start at first.
func group(dst []byte, first int) []byte {
	from := first
	for from < len(dst) && isDigit(dst[from]) {
		from++
	}
	commas, end := (from-first-1)/3, len(dst)
	dst = cells.AppendRepeat(dst, ',', commas)
	copy(dst[from+commas:], dst[from:end])
	for ; commas > 0; commas-- {
		from -= 3
		copy(dst[from+commas:], dst[from:from+3])
		dst[from+commas-1] = ','
	}
	return dst
}
