package decimal

import (
	"math/big"
	"strconv"

	"github.com/render/render/internal/limit"
)

// Sum adds numbers exactly. The zero Sum is 0.
type Sum struct {
	total    big.Int // the sum, times ten to the decimals
	decimals int     // the most that any term has
	term     big.Int
}

// ErrTooLong is the error for a number that would take too long to compute with.
var ErrTooLong = limit.Exceeded("the digits of a number to convert", limit.Width)

// Add adds d, and returns how many digits the work had.
func (s *Sum) Add(d Decimal) (digits int, err error) {
	if max(d.Span(), d.decimals) > limit.Width {
		return 0, ErrTooLong
	}
	if d.decimals > s.decimals {
		s.total.Mul(&s.total, powerOfTen(d.decimals-s.decimals))
		s.decimals = d.decimals
	}
	scaled := d.Shift(s.decimals)
	if n, ok := scaled.Int64(); ok {
		s.term.SetInt64(n)
	} else {
		s.term.Set(scaled.BigInt())
	}
	s.total.Add(&s.total, &s.term)
	return max(scaled.Span(), s.total.BitLen()/3), nil
}

// String returns the sum, with the most decimals that any term had.
func (s *Sum) String() string {
	d, _ := Parse(s.total.String() + "e-" + strconv.Itoa(s.decimals))
	return string(d.AppendFixed(nil, s.decimals))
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
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}
