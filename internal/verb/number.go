package verb

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/render/render/internal/cells"
	"github.com/render/render/internal/limit"
)

// Why a value does not fit a verb.
var (
	errNotNumber = errors.New("takes a number, and this text is not one")
	errFraction  = errors.New("takes a whole number, and this one is not")
)

// exact bounds the integers that a float64 holds without rounding.
const exact = 1 << 53

// AppendFloat appends f as encoding/json does: in full, unless it is tiny or has over 21 digits.
func AppendFloat(dst []byte, f float64, bits int) []byte {
	if n, decimals, ok := shortest(f); ok && bits == 64 {
		return new(Verb).fixed(dst, math.Signbit(f), n, decimals)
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

// Int appends n, for any verb but %s.
func (v *Verb) Int(dst []byte, n int64) ([]byte, error) {
	switch {
	case v.isFloat() && (n > exact || n < -exact):
		return v.Decimal(dst, strconv.FormatInt(n, 10))
	case v.isFloat():
		return v.Float(dst, float64(n), 64)
	case (v.Letter == 'd' || v.Letter == 'v') && v.precision < 0:
		return v.fixed(dst, n < 0, uint64(max(n, -n)), 0), nil
	}
	return v.viaFmt(dst, v.letterOr('d'), n), nil
}

// Float appends f, a float of so many bits, for any verb but %s and %q. To the verbs for integers a
// whole float is an integer, because decoded JSON has no other kind.
func (v *Verb) Float(dst []byte, f float64, bits int) ([]byte, error) {
	finite := !math.IsInf(f, 0) && !math.IsNaN(f)
	switch letter := v.Letter; {
	case letter == 'f' && finite && !v.sharp:
		precision := v.precision
		if precision < 0 {
			precision = 6
		}
		if n, ok := scaled(f, precision); ok {
			return v.fixed(dst, math.Signbit(f), n, precision), nil
		}
		return v.finish(strconv.AppendFloat(v.appendSign(dst, math.Signbit(f)), f, 'f', precision, bits), len(dst)), nil
	case letter == 'v' && finite && v.precision < 0:
		return v.finish(AppendFloat(v.appendSign(dst, math.Signbit(f)), f, bits), len(dst)), nil
	case letter == 'v' || v.isFloat():
	case f == math.Trunc(f) && math.Abs(f) <= exact && bits == 64:
		return v.Int(dst, int64(f))
	case f == math.Trunc(f) && finite:
		return v.Decimal(dst, strconv.FormatFloat(f, 'f', -1, bits))
	case letter == 'd' || letter == 'o':
		return dst, errFraction
	}
	if bits == 32 {
		return v.viaFmt(dst, v.letterOr('g'), float32(f)), nil
	}
	return v.viaFmt(dst, v.letterOr('g'), f), nil
}

// Decimal appends the number that s spells, for any verb but %s and %q. It keeps the digits that an
// int64 or a float64 would lose.
func (v *Verb) Decimal(dst []byte, s string) ([]byte, error) {
	d, ok := ParseDecimal(s)
	if !ok {
		return dst, errNotNumber
	}
	if v.Letter == 'v' && v.precision < 0 {
		return v.finish(append(v.appendSign(dst, d.negative), s...), len(dst)), nil
	}
	if n, ok := d.Int64(); ok && !v.isFloat() {
		return v.Int(dst, n)
	}
	if d.exponent > limit.Width+len(s) || v.Letter != 'd' && d.span() > limit.Width {
		return dst, limit.Exceeded("the digits of a number to convert", limit.Width)
	}
	if d.IsWhole() && !v.isFloat() {
		return v.longInt(dst, d), nil
	}
	f, _ := strconv.ParseFloat(s, 64) // out of range it is 0 or infinite, and not the same number
	if d.sameAs(f) {
		return v.Float(dst, f, 64)
	}
	if !v.isFloat() && v.Letter != 'v' {
		return dst, errFraction
	}
	// Four bits a digit, with some to spare, leave every digit that is printed as it was written.
	bits := 4*(d.span()+max(v.precision, 6)) + 64
	long, _ := new(big.Float).SetPrec(uint(bits)).SetString(d.head + d.tail + "e" + strconv.Itoa(d.exponent))
	if d.negative {
		long.Neg(long)
	}
	return v.viaFmt(dst, v.letterOr('g'), long), nil
}

// longInt appends a whole number past int64. Base 10 needs no arithmetic, so it takes any length.
func (v *Verb) longInt(dst []byte, d Decimal) []byte {
	digits := d.head + d.tail + strings.Repeat("0", d.exponent)
	if v.letterOr('d') != 'd' {
		n, _ := new(big.Int).SetString(digits, 10)
		if d.negative {
			n.Neg(n)
		}
		return v.viaFmt(dst, v.Letter, n)
	}
	start := len(dst)
	if dst = v.appendSign(dst, d.negative); d.negative {
		dst = append(dst, '-')
	}
	return v.finish(append(cells.AppendRepeat(dst, '0', v.precision-len(digits)), digits...), start)
}

// letterOr returns the verb's letter, or the one that %v stands for.
func (v *Verb) letterOr(letter byte) byte {
	if v.Letter == 'v' {
		return letter
	}
	return v.Letter
}

// viaFmt is the general path, which fixed and the strconv calls above shorten.
func (v *Verb) viaFmt(dst []byte, letter byte, number any) []byte {
	if v.comma {
		return v.finish(fmt.Appendf(dst, v.flags+v.tail+string(letter), number), len(dst))
	}
	width := ""
	if v.width > 0 {
		width = strconv.Itoa(v.width)
	}
	return fmt.Appendf(dst, v.flags+width+v.tail+string(letter), number)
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
	if v.zero && first < len(dst) && isDigit(dst[first]) && (v.Letter != 'd' || v.precision < 0) {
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
