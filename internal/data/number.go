package data

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"strconv"

	"github.com/render/render/internal/decimal"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/shape"
)

// Number is a number in a form that is quick to compare, and exact.
type Number struct {
	nearest float64
	digits  string // "" if nearest prints as the number
}

// IntNumber returns n as a Number.
func IntNumber(n int64) Number {
	if n > 1<<53 || n < -1<<53 {
		return Number{nearest: float64(n), digits: strconv.FormatInt(n, 10)}
	}
	return Number{nearest: float64(n)}
}

// IsNaN reports whether the number has no place in any order.
func (n Number) IsNaN() bool { return math.IsNaN(n.nearest) }

// Compare returns -1, 0 or 1 as n is less than, equal to or greater than other.
func (n Number) Compare(other Number) int {
	if n.nearest != other.nearest || n.digits == other.digits {
		return cmp.Compare(n.nearest, other.nearest)
	}
	a, finiteA := n.decimal()
	b, finiteB := other.decimal()
	switch {
	case !finiteA:
		return cmp.Compare(n.nearest, 0)
	case !finiteB:
		return cmp.Compare(0, other.nearest)
	}
	return a.Compare(b)
}

func (n Number) decimal() (decimal.Decimal, bool) {
	if n.digits == "" {
		return decimal.Parse(strconv.FormatFloat(n.nearest, 'e', -1, 64))
	}
	return decimal.Parse(n.digits)
}

// Number returns the number that a resolved value is or spells.
func (c *Context) Number(v *Value) (n Number, ok bool, err error) {
	switch {
	case v.kind == shape.Int:
		return IntNumber(v.n), true, nil
	case v.kind == shape.Float && !v.has(float32Bits):
		return Number{nearest: v.float()}, true, nil
	case v.kind == shape.Float:
		n.nearest, _ = strconv.ParseFloat(strconv.FormatFloat(v.float(), 'e', -1, 32), 64)
		return n, true, nil
	}
	digits, err := c.spelling(v)
	if small, ok := decimal.ParseSmall(digits); ok {
		return IntNumber(small), true, nil
	}
	c.Spend(limit.Step, 3)
	d, ok := decimal.Parse(digits)
	if !ok {
		return n, false, err
	}
	nearest, same := d.Float64()
	if same {
		return Number{nearest: nearest}, true, nil
	}
	c.Spend(limit.Heavy, 4+len(digits)/8) // for each time that it may be read again
	return Number{nearest: nearest, digits: digits}, true, nil
}

// spelling returns the text in which a resolved value may spell a number or a time. It is "" if there is none.
func (c *Context) spelling(v *Value) (text string, err error) {
	text = v.text
	if v.kind != shape.Number && v.printsItself() {
		text, err = c.OwnedText(v)
	}
	c.Spend(limit.ByteRead, len(text)+limit.Step)
	return text, err
}

// Decimal returns the number that a resolved value is or spells, by its digits. A float counts as it prints.
// The digits may lie at the end of Out.
func (c *Context) Decimal(v *Value) (d decimal.Decimal, err error) {
	var digits string
	switch {
	case v.kind == shape.Int || v.kind == shape.Float:
		bare := *v
		bare.shape = nil // without its String method
		digits, err = c.Text(&bare)
	case v.Kinds()&(shape.Number.Set()|shape.String.Set()) == 0:
		return d, errors.New("takes a number, not " + v.kind.String())
	default:
		digits, err = c.spelling(v)
	}
	d, ok := decimal.Parse(digits)
	switch {
	case err != nil || ok:
		return d, err
	case v.kind == shape.Float:
		return d, errors.New("takes a finite number, and this one is not")
	}
	return d, decimal.NotANumber(digits)
}

// IsExactNumber reports whether a resolved value is a number that verbs round by its digits, as a decimal is.
func (v *Value) IsExactNumber() bool { return v.has(exact) }

// HasEndlessDigits reports whether a resolved value is a fraction such as 1/3, whose [Context.Decimal] is
// only near it.
func (v *Value) HasEndlessDigits() bool {
	r, ok := v.ref.(*big.Rat)
	if !ok {
		return false
	}
	_, ends := r.FloatPrec()
	return !ends
}

var (
	errFraction   = errors.New("an index must be a whole number, and this is not")
	errIndexRange = errors.New("an index must fit an int, and this does not")
)

// Index reads a number, or a string that spells an integer, as an index.
func (v *Value) Index() (int, error) {
	n, fits := v.n, true
	switch v.kind {
	case shape.Int:
	case shape.String:
		return strconv.Atoi(v.text)
	case shape.Float:
		f := v.float()
		if f != math.Trunc(f) {
			return 0, errFraction
		}
		n, fits = int64(f), f >= math.MinInt64 && f < math.MaxInt64
	default:
		d, ok := decimal.Parse(v.text)
		if !ok || !d.IsWhole() {
			return 0, errFraction
		}
		n, fits = d.Int64()
	}
	if !fits || int64(int(n)) != n {
		return 0, errIndexRange
	}
	return int(n), nil
}
