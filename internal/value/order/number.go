package order

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/value/convert"
	"github.com/render/render/internal/value/data"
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

// plainFloat returns a [PlainInt], or a float64 with no order of its own, as the float64 that prints as it.
func plainFloat(v *data.Value) (f float64, ok bool) {
	const most = 1 << 53
	if v.Kind() == shape.Float {
		return v.Float(), v.FloatBits() == 64 && !v.HasOwnOrder()
	}
	n, ok := PlainInt(v)
	return float64(n), ok && n <= most && n >= -most
}

// PlainInt returns an integer that is no more than that: no duration, and nothing with an order of its own.
func PlainInt(v *data.Value) (n int64, ok bool) {
	if v.Kind() == shape.Int {
		return v.Int(), !v.HasOwnOrder() && !v.IsDuration()
	}
	return v.Int(), v.IsShortWhole()
}

// NumberOf returns the number that a resolved value is or spells.
func NumberOf(c *data.Context, v *data.Value) (n Number, ok bool, err error) {
	switch {
	case v.Kind() == shape.Int:
		return IntNumber(v.Int()), true, nil
	case v.Kind() == shape.Float && v.FloatBits() == 64:
		return Number{nearest: v.Float()}, true, nil
	case v.Has(data.Short):
		short, _ := v.PlainFixed()
		if nearest, same := short.Float64(); same {
			return Number{nearest: nearest}, true, nil
		}
	case v.Kind() == shape.Float:
		var buf [32]byte
		n.nearest, _ = strconv.ParseFloat(view.String(v.AppendNumber(buf[:0])), 64)
		return n, true, nil
	}
	digits, err := convert.Spelling(c, v)
	if short, ok := decimal.ParseShort(digits); ok {
		if nearest, same := short.Float64(); same {
			return Number{nearest: nearest}, true, nil
		}
	}
	if nearest, ok := decimal.ParseWhole(digits); ok { // as a long ID is
		return Number{nearest: nearest, digits: digits}, true, nil
	}
	d, ok := convert.Parse(c, digits)
	if !ok {
		return n, false, err
	}
	nearest, same := d.Float64()
	if same {
		return Number{nearest: nearest}, true, nil
	}
	return Number{nearest: nearest, digits: digits}, true, nil
}
