package decimal

import (
	"math"
	"math/big"
	"math/bits"
)

// quotientDigits is how many decimals a quotient has at least, and how many significant digits.
const quotientDigits = 16

// Div returns the quotient without trailing zeros, rounded to 16 decimals, or to 16 significant digits if that
// keeps more. g is not zero.
func (f Fixed) Div(g Fixed) Fixed {
	const few = 4 // decimals, with which most quotients that end still fit an int64
	if q, rest := f.divide(g, few); rest == nothing {
		return q.trimmed()
	}
	decimals := max(quotientDigits, quotientDigits-1-(f.wholeDigits()-g.wholeDigits()))
	q, rest := f.divide(g, decimals)
	if q.wholeDigits()+decimals < quotientDigits {
		q, rest = f.divide(g, decimals+1)
	}
	return q.roundedBy(rest, f.Sign()*g.Sign()).trimmed()
}

// Round returns f with so many decimals. A tie goes away from zero.
func (f Fixed) Round(decimals int) Fixed {
	q, rest := f.divide(Fixed{units: 1}, decimals)
	return q.roundedBy(rest, f.Sign())
}

// RoundTo returns the multiple of a positive step that is nearest to f. A tie goes away from zero.
func (f Fixed) RoundTo(step Fixed) Fixed {
	q, rest := f.divide(step, 0)
	return q.roundedBy(rest, f.Sign()).Mul(step)
}

// remainder is what a division has cut off, as a part of one unit.
type remainder uint8

const (
	nothing remainder = iota
	belowHalf
	halfOrMore
)

func remainderOf(isZero, isBelowHalf bool) remainder {
	switch {
	case isZero:
		return nothing
	case isBelowHalf:
		return belowHalf
	}
	return halfOrMore
}

func (f Fixed) roundedBy(rest remainder, sign int) Fixed {
	if rest != halfOrMore {
		return f
	}
	return f.Add(Fixed{units: int64(sign), decimals: f.decimals})
}

// divide returns f/g, cut off after so many decimals.
func (f Fixed) divide(g Fixed, decimals int) (Fixed, remainder) {
	// The units of the quotient are those of f with dividendDecimals, over those of g with divisorDecimals.
	divisorDecimals := max(g.decimals, f.decimals-decimals)
	dividendDecimals := divisorDecimals + decimals

	divisor, fits := g.scaledShort(divisorDecimals)
	if more := dividendDecimals - f.decimals; fits && f.long == nil && more < len(powers) {
		size := uint64(max(divisor, -divisor))
		high, low := bits.Mul64(uint64(max(f.units, -f.units)), uint64(powers[more]))
		if high < size {
			units, rest := bits.Div64(high, low, size)
			if units <= math.MaxInt64 {
				q := Fixed{units: int64(units) * int64(f.Sign()*g.Sign()), decimals: decimals}
				return q, remainderOf(rest == 0, 2*rest < size)
			}
		}
	}
	longDivisor := g.scaled(divisorDecimals)
	units, rest := new(big.Int).QuoRem(f.scaled(dividendDecimals), longDivisor, new(big.Int))
	return fixedOf(units, decimals), remainderOf(rest.Sign() == 0, rest.Lsh(rest, 1).CmpAbs(longDivisor) < 0)
}

// wholeDigits returns how many digits stand before the point. Below 0.1 it is negative.
func (f Fixed) wholeDigits() int {
	if f.long != nil {
		return len(new(big.Int).Abs(f.long).String()) - f.decimals
	}
	return digitsOf(uint64(max(f.units, -f.units))) - f.decimals
}

// trimmed drops the zeros that the decimals end in.
func (f Fixed) trimmed() Fixed {
	if f.long != nil {
		digits, zeros := f.long.String(), 0
		for zeros < f.decimals && digits[len(digits)-1-zeros] == '0' {
			zeros++
		}
		return f.Round(f.decimals - zeros)
	}
	for f.decimals > 0 && f.units%10 == 0 {
		f.units, f.decimals = f.units/10, f.decimals-1
	}
	return f
}
