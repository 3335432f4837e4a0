package data

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/text/verb"
	"github.com/render/render/internal/value/shape"
	"github.com/render/render/internal/view"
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

// Clone returns n with digits in memory of their own.
func (n Number) Clone() Number { return Number{nearest: n.nearest, digits: strings.Clone(n.digits)} }

// Nearest returns the float64 that is nearest to n. Where those of two numbers differ, they tell their order.
func (n Number) Nearest() float64 { return n.nearest }

// IsNaN reports whether the number has no place in any order.
func (n Number) IsNaN() bool { return math.IsNaN(n.nearest) }

// Compare returns -1, 0 or 1 as n is less than, equal to or greater than other.
func (n Number) Compare(other Number) int {
	if n.nearest != other.nearest || n.digits == other.digits {
		return cmp.Compare(n.nearest, other.nearest)
	}
	if len(n.digits) == len(other.digits) && decimal.IsDigits(n.digits) && decimal.IsDigits(other.digits) {
		return strings.Compare(n.digits, other.digits)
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

// plainFloat returns a [Value.PlainInt], or a float64 with no order of its own, as the float64 that prints as it.
func (v *Value) plainFloat() (f float64, ok bool) {
	const most = 1 << 53
	if v.kind == shape.Float {
		return v.float(), v.floatBits() == 64 && !v.HasOwnOrder()
	}
	n, ok := v.PlainInt()
	return float64(n), ok && n <= most && n >= -most
}

// PlainInt returns an integer that is no more than that: no duration, and nothing with an order of its own.
func (v *Value) PlainInt() (n int64, ok bool) {
	if v.kind == shape.Int {
		return v.n, v.ref == nil && (v.shape == nil || v.shape.Compare == nil && !v.shape.IsDuration)
	}
	return v.n, v.has(short) && v.decimals == 0
}

// PlainFixed returns an integer that is no duration, or a number that was worked out, without reading any digits.
func (v *Value) PlainFixed() (decimal.Fixed, bool) {
	if v.has(short) {
		return decimal.FromUnits(v.n, v.decimals), true
	}
	return decimal.FromUnits(v.n, 0), v.kind == shape.Int && !v.IsDuration() && v.n != math.MinInt64
}

// Number returns the number that a resolved value is or spells.
func (c *Context) Number(v *Value) (n Number, ok bool, err error) {
	switch {
	case v.kind == shape.Int:
		return IntNumber(v.n), true, nil
	case v.kind == shape.Float && v.floatBits() == 64:
		return Number{nearest: v.float()}, true, nil
	case v.has(short):
		if nearest, same := decimal.FromUnits(v.n, v.decimals).Float64(); same {
			return Number{nearest: nearest}, true, nil
		}
	case v.kind == shape.Float:
		var buf [32]byte
		n.nearest, _ = strconv.ParseFloat(view.String(v.appendNumber(buf[:0])), 64)
		return n, true, nil
	}
	digits, err := c.spelling(v)
	if short, ok := decimal.ParseShort(digits); ok {
		if nearest, same := short.Float64(); same {
			return Number{nearest: nearest}, true, nil
		}
	}
	if nearest, ok := decimal.ParseWhole(digits); ok { // as a long ID is
		return Number{nearest: nearest, digits: digits}, true, nil
	}
	d, ok := c.parse(digits)
	if !ok {
		return n, false, err
	}
	nearest, same := d.Float64()
	if same {
		return Number{nearest: nearest}, true, nil
	}
	return Number{nearest: nearest, digits: digits}, true, nil
}

// parse reads a number of any length, and pays for what may be done with it.
func (c *Context) parse(digits string) (decimal.Decimal, bool) {
	d, ok := decimal.Parse(digits)
	if ok {
		c.payForDigits(d.Span())
	}
	return d, ok
}

func (c *Context) payForDigits(n int) { c.Spend(limit.Digits(n)) }

// spelling returns the text in which a resolved value may spell a number or a time. It is "" if there is none.
func (c *Context) spelling(v *Value) (string, error) {
	if v.kind != shape.Number && v.printsItself() && !v.has(printed) {
		return c.OwnedText(v)
	}
	return v.text, nil
}

// appendNumber appends an Int or a Float, whatever its own way to print.
func (v *Value) appendNumber(dst []byte) []byte {
	if v.kind == shape.Int {
		return decimal.AppendInt(dst, v.n)
	}
	return verb.AppendFloat(dst, v.float(), v.floatBits())
}

// Decimal returns the number that a resolved value is or spells, by its digits. A float counts as it prints.
// The digits may lie at the end of Out.
func (c *Context) Decimal(v *Value) (d decimal.Decimal, err error) {
	var digits string
	switch {
	case v.kind == shape.Int || v.kind == shape.Float:
		start := len(c.Out)
		c.Out = v.appendNumber(c.Out)
		digits = c.Since(start)
	case v.Kinds()&(shape.Number.Set()|shape.String.Set()) == 0:
		return d, errors.New("takes a number, not " + v.kind.String())
	default:
		digits, err = c.spelling(v)
	}
	d, ok := c.parse(digits)
	switch {
	case err != nil || ok:
		return d, err
	case v.kind == shape.Float:
		return d, errors.New("takes a finite number, and this one is not")
	}
	return d, spelled.NotANumber(digits)
}

var errEndlessDigits = errors.New("takes decimal numbers, and a fraction here has no exact decimal form")

// Fixed is [Context.Decimal] in the form to compute with.
func (c *Context) Fixed(v *Value) (f decimal.Fixed, err error) {
	var ok bool
	switch {
	case v.kind == shape.Int:
		return decimal.Int(v.n), nil
	case v.kind == shape.Float:
		f, ok = decimal.ShortFloat(v.float())
		if !ok || v.floatBits() != 64 {
			c.payForDigits(0) // to find them
			var digits [32]byte
			f, ok = decimal.ParseShort(view.String(v.appendNumber(digits[:0])))
		}
	case v.hasEndlessDigits():
		return f, errEndlessDigits
	case v.isPlainText():
		f, ok = decimal.ParseShort(v.text)
	}
	if ok {
		return f, nil
	}
	start := len(c.Out)
	d, err := c.Decimal(v)
	if err == nil {
		f, err = d.Fixed()
	}
	c.Out = c.Out[:start]
	return f, err
}

// Computed pays for a number that was worked out, by its [decimal.Fixed.LongDigits], and fails if it is too long to
// go on with.
func (c *Context) Computed(digits int) error {
	switch {
	case digits > 3*limit.Width:
		return decimal.ErrTooLong
	case digits > 0:
		c.payForDigits(digits)
	}
	return nil
}

// SetFixed makes v an exact number, whose digits lie at the end of Out.
func (c *Context) SetFixed(v *Value, f decimal.Fixed) error {
	if err := c.Computed(f.LongDigits()); err != nil {
		return err
	}
	start := len(c.Out)
	c.Out = f.Append(c.Out)
	v.SetExact(c.Since(start))
	v.keepShort(f)
	return nil
}

// IsExactNumber reports whether a resolved value is a number that verbs round by its digits, as a decimal is.
func (v *Value) IsExactNumber() bool { return v.has(exact) }

// hasEndlessDigits reports whether a resolved value is a fraction such as 1/3, whose [Context.Decimal] is
// only near it.
func (v *Value) hasEndlessDigits() bool {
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
