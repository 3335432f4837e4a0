package verb

import (
	"math/big"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/cells"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/spelled"
)

// Decimal appends the number that s spells, for any verb but %s and %q. If a float64 can hold the number,
// it rounds as that float does. A longer one rounds by its digits.
func (v *Verb) Decimal(dst []byte, s string) ([]byte, error) { return v.spelled(dst, s, false) }

// Exact is like [Verb.Decimal], but always rounds by the digits, with ties away from zero.
func (v *Verb) Exact(dst []byte, s string) ([]byte, error) { return v.spelled(dst, s, true) }

func (v *Verb) spelled(dst []byte, s string, exact bool) ([]byte, error) {
	if number, ok := decimal.ParseShort(s); ok {
		if out, ok := v.short(dst, number, s[0] == '-', exact); ok {
			return out, nil
		}
	}
	d, ok := decimal.Parse(s)
	if !ok {
		return dst, spelled.NotANumber(s)
	}
	if v.Letter == 'v' && v.precision < 0 {
		return v.finish(append(v.appendSign(dst, d.Negative), s...), len(dst)), nil
	}
	if n, ok := d.Int64(); ok && !v.isFloat() {
		return v.Int(dst, n), nil
	}
	mostDigits := limit.Width
	if v.Letter == 'd' { // base 10 needs no arithmetic, so it takes all the digits that were written
		mostDigits += 2 * len(s)
	}
	if d.Span() > mostDigits {
		return dst, decimal.ErrTooLong
	}
	if d.IsWhole() && !v.isFloat() {
		return v.longInt(dst, d), nil
	}
	if f, same := d.Float64(); same && !exact {
		return v.Float(dst, f, 64)
	}
	if !v.isFloat() && v.Letter != 'v' {
		return dst, errFraction
	}
	return v.byDigits(dst, d), nil
}

// byDigits appends d for a float's verb.
func (v *Verb) byDigits(dst []byte, d decimal.Decimal) []byte {
	switch {
	case v.Letter == 'f' && !v.sharp:
		return v.finish(d.AppendFixed(v.appendSign(dst, d.Negative), v.decimals()), len(dst))
	case v.Letter == 'f':
		d = d.Round(d.WholeDigits() + v.decimals())
	case v.Letter == 'e':
		d = d.Round(1 + v.decimals())
	case v.precision >= 0:
		d = d.Round(max(1, v.precision))
	}
	// Four bits a digit, with some to spare, leave every digit that is printed as it is in d.
	bits := 4*(d.Span()+v.decimals()) + 64
	long, _ := new(big.Float).SetPrec(uint(bits)).SetString(d.String())
	return v.viaFmt(dst, v.forFloat, long)
}

// longInt appends a whole number past int64.
func (v *Verb) longInt(dst []byte, d decimal.Decimal) []byte {
	if v.letterOr('d') != 'd' {
		return v.viaFmt(dst, v.forInt, d.BigInt())
	}
	start := len(dst)
	dst = v.appendSign(dst, d.Negative)
	if d.Negative {
		dst, d.Negative = append(dst, '-'), false
	}
	dst = cells.AppendRepeat(dst, '0', v.precision-d.WholeDigits())
	return v.finish(d.AppendFixed(dst, 0), start)
}

// BigFloat appends the finite f, whose shortest digits are s. It rounds as fmt does.
func (v *Verb) BigFloat(dst []byte, f *big.Float, s string) ([]byte, error) {
	if v.isFloat() || v.Letter == 'v' && v.precision >= 0 {
		return v.viaFmt(dst, v.forFloat, f), nil
	}
	if f.IsInt() && v.Letter != 'v' {
		s = f.Text('f', 0)
	}
	return v.Exact(dst, s)
}

// Rat appends r as [Verb.Exact] would if all its digits could be written.
func (v *Verb) Rat(dst []byte, r *big.Rat) ([]byte, error) {
	wanted := v.decimals()
	if v.Letter == 'g' && v.precision < 0 {
		wanted = 17 // as many as a float shows
	}
	digits, ends := RatDigits(r, wanted)
	if d, _ := decimal.Parse(digits); !ends && wanted != v.decimals() {
		digits = d.Round(wanted).String()
	}
	return v.Exact(dst, digits)
}

// RatDigits writes r as a decimal number. If that never ends, it writes enough to round r rightly to so
// many digits or decimals.
func RatDigits(r *big.Rat, wanted int) (digits string, ends bool) {
	decimals, ends := r.FloatPrec()
	if !ends {
		decimals = wanted + r.Denom().BitLen() + 2 // no run of zeros or nines is as long as the denominator
	}
	return r.FloatString(decimals), ends
}
