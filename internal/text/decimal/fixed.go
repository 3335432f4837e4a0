package decimal

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/render/render/internal/limit"
)

// Fixed is a number to compute with: a count of units, each a tenth to the power of its decimals. It keeps its
// trailing zeros, and has no negative zero. The zero Fixed is 0.
type Fixed struct {
	units    int64
	long     *big.Int // the units, if an int64 might not hold them; it never changes
	decimals int
}

// ErrTooLong is the error for a number that would take too long to compute with.
var ErrTooLong = limit.Exceeded("the digits of a number to convert", limit.Width)

// powers has each power of ten that an int64 holds.
var powers = func() (all [19]int64) {
	all[0] = 1
	for i := 1; i < len(all); i++ {
		all[i] = 10 * all[i-1]
	}
	return all
}()

// Int returns n as a Fixed.
func Int(n int64) Fixed {
	if n == math.MinInt64 { // which has no opposite
		return Fixed{long: big.NewInt(n)}
	}
	return Fixed{units: n}
}

// ShortFloat returns f as it prints, if that has at most 15 digits and 4 decimals. No two such numbers share a float64.
func ShortFloat(f float64) (Fixed, bool) {
	const scale = 1e4
	size := math.Abs(f)
	units, decimals := uint64(size*scale+0.5), 4
	isSmall := size < 1e11 // which NaN is not
	if !isSmall || float64(int64(units))/scale != size {
		return Fixed{}, false
	}
	for decimals > 0 && units%100 == 0 {
		units, decimals = units/100, decimals-2
	}
	if decimals > 0 && units%10 == 0 {
		units, decimals = units/10, decimals-1
	}
	if f < 0 {
		units = -units
	}
	return Fixed{units: int64(units), decimals: decimals}, true
}

// ParseShort is a quick [Parse] for the commonest numbers: those without an exponent whose digits fit an int64.
func ParseShort(s string) (f Fixed, ok bool) {
	negative := len(s) > 1 && s[0] == '-'
	if negative {
		s = s[1:]
	}
	if s == "" || len(s) > len(powers) {
		return f, false
	}
	var units uint64
	for i := range len(s) {
		switch digit := s[i] - '0'; {
		case digit <= 9:
			units = units*10 + uint64(digit)
		case s[i] == '.' && f.decimals == 0 && i < len(s)-1:
			f.decimals = len(s) - 1 - i
		default:
			return f, false
		}
	}
	f.units = int64(units)
	if negative {
		f.units = -f.units
	}
	return f, units <= math.MaxInt64
}

// Fixed returns d with as many decimals as it was written with.
func (d Decimal) Fixed() (Fixed, error) {
	if max(d.Span(), d.decimals) > limit.Width {
		return Fixed{}, ErrTooLong
	}
	return fixedOf(d.Shift(d.decimals).BigInt(), d.decimals), nil
}

// BigInt returns a number that is whole.
func (d Decimal) BigInt() *big.Int {
	n, _ := new(big.Int).SetString("0"+d.head+d.tail, 10)
	if d.Negative {
		n.Neg(n)
	}
	return n.Mul(n, powerOfTen(d.exponent))
}

func powerOfTen(n int) *big.Int {
	if n < len(powers) {
		return big.NewInt(powers[n])
	}
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}

func fixedOf(units *big.Int, decimals int) Fixed {
	if units.BitLen() < 64 {
		return Fixed{units: units.Int64(), decimals: decimals}
	}
	return Fixed{long: units, decimals: decimals}
}

// Short returns the size of f in units, and its decimals. It reports false if an int64 does not hold the units.
func (f Fixed) Short() (units uint64, decimals int, ok bool) {
	return uint64(max(f.units, -f.units)), f.decimals, f.long == nil
}

// Units takes f apart for [FromUnits]. It reports false if f is long.
func (f Fixed) Units() (units int64, decimals uint8, ok bool) {
	return f.units, uint8(f.decimals), f.long == nil && f.decimals < len(powers)
}

// FromUnits is the reverse of [Fixed.Units].
func FromUnits(units int64, decimals uint8) Fixed {
	return Fixed{units: units, decimals: int(decimals)}
}

// Float64 returns the float64 that prints as f. It reports false if f has too many digits to be sure of one.
func (f Fixed) Float64() (float64, bool) {
	const most = 1e15 // the units and the power of ten are then both exact, so only the result is rounded
	if f.long != nil || f.units >= most || f.units <= -most || f.decimals >= len(powers) {
		return 0, false
	}
	if f.decimals == 0 {
		return float64(f.units), true
	}
	return float64(f.units) / float64(powers[f.decimals]), true
}

// Int64 returns f rounded to a whole number, if that is in range.
func (f Fixed) Int64() (int64, bool) {
	if f.decimals > 0 {
		f = f.Round(0)
	}
	return f.units, f.long == nil
}

// Sign returns -1, 0 or 1 as f is negative, zero or positive.
func (f Fixed) Sign() int {
	if f.long != nil {
		return f.long.Sign()
	}
	return int(max(-1, min(f.units, 1)))
}

// LongDigits returns about how many digits f has, or 0 if they are so few that arithmetic takes no time.
func (f Fixed) LongDigits() int {
	switch {
	case f.long != nil:
		return max(f.decimals, f.long.BitLen()*3/10)
	case f.decimals >= len(powers):
		return f.decimals
	}
	return 0
}

// scaled returns the units that f has with more decimals, in memory of their own.
func (f Fixed) scaled(decimals int) *big.Int {
	units := f.long
	if units == nil {
		units = big.NewInt(f.units)
	}
	factor := powerOfTen(decimals - f.decimals)
	return factor.Mul(factor, units)
}

// scaledShort is [Fixed.scaled] in an int64.
func (f Fixed) scaledShort(decimals int) (int64, bool) {
	more := decimals - f.decimals
	if f.long != nil || more >= len(powers) {
		return 0, false
	}
	return product(f.units, powers[more])
}

// product reports false unless an int64 holds the result, and its sum with another such.
func product(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	return a * b, high == 0 && low < 1<<62
}

// Neg returns -f.
func (f Fixed) Neg() Fixed {
	if f.long != nil {
		return Fixed{long: new(big.Int).Neg(f.long), decimals: f.decimals}
	}
	return Fixed{units: -f.units, decimals: f.decimals}
}

// Add returns the sum, with as many decimals as the term with the most.
func (f Fixed) Add(g Fixed) Fixed {
	if f.decimals == g.decimals && f.isSmall() && g.isSmall() {
		return Fixed{units: f.units + g.units, decimals: f.decimals}
	}
	decimals := max(f.decimals, g.decimals)
	a, fitsA := f.scaledShort(decimals)
	b, fitsB := g.scaledShort(decimals)
	if fitsA && fitsB {
		return Fixed{units: a + b, decimals: decimals}
	}
	sum := f.scaled(decimals)
	return fixedOf(sum.Add(sum, g.scaled(decimals)), decimals)
}

// isSmall reports whether an int64 holds the units of f, and their sum with those of another such.
func (f Fixed) isSmall() bool { return f.long == nil && f.units < 1<<62 && f.units > -1<<62 }

// Mul returns the product, with as many decimals as both factors together.
func (f Fixed) Mul(g Fixed) Fixed {
	decimals := f.decimals + g.decimals
	if units, fits := product(f.units, g.units); fits && f.long == nil && g.long == nil {
		return Fixed{units: units, decimals: decimals}
	}
	units := f.scaled(f.decimals)
	return fixedOf(units.Mul(units, g.scaled(g.decimals)), decimals)
}
