// Package convert reads a resolved value as a number, a time or a duration, which it may be or spell, and as the
// parameter of a function.
package convert

import (
	"errors"
	"math"
	"math/big"
	"strconv"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/printer"
	"github.com/render/render/internal/value/shape"
	"github.com/render/render/internal/view"
)

// Parse reads a number of any length, and pays for what may be done with it.
func Parse(c *data.Context, digits string) (decimal.Decimal, bool) {
	d, ok := decimal.Parse(digits)
	if ok {
		c.SpendOnDigits(d.Span())
	}
	return d, ok
}

// Spelling returns the text in which a resolved value may spell a number or a time. It is "" if there is none.
func Spelling(c *data.Context, v *data.Value) (string, error) {
	if v.Kind() != shape.Number && v.PrintsItself() && !v.Has(data.Printed) {
		return printer.OwnedText(c, v)
	}
	return v.RawText(), nil
}

// Decimal returns the number that a resolved value is or spells, by its digits. A float counts as it prints.
// The digits may lie at the end of Out.
func Decimal(c *data.Context, v *data.Value) (d decimal.Decimal, err error) {
	var digits string
	switch {
	case v.Kind() == shape.Int || v.Kind() == shape.Float:
		start := len(c.Out)
		c.Out = v.AppendNumber(c.Out)
		digits = c.Since(start)
	case v.Kinds()&(shape.Number.Set()|shape.String.Set()) == 0:
		return d, errors.New("takes a number, not " + v.Kind().String())
	default:
		digits, err = Spelling(c, v)
	}
	d, ok := Parse(c, digits)
	switch {
	case err != nil || ok:
		return d, err
	case v.Kind() == shape.Float:
		return d, errors.New("takes a finite number, and this one is not")
	}
	return d, spelled.NotANumber(digits)
}

var errEndlessDigits = errors.New("takes decimal numbers, and a fraction here has no exact decimal form")

// Fixed is [Decimal] in the form to compute with.
func Fixed(c *data.Context, v *data.Value) (f decimal.Fixed, err error) {
	var ok bool
	switch {
	case v.Kind() == shape.Int:
		return decimal.Int(v.Int()), nil
	case v.Kind() == shape.Float:
		f, ok = decimal.ShortFloat(v.Float())
		if !ok || v.FloatBits() != 64 {
			c.SpendOnDigits(0) // to find them
			var digits [32]byte
			f, ok = decimal.ParseShort(view.String(v.AppendNumber(digits[:0])))
		}
	case hasEndlessDigits(v):
		return f, errEndlessDigits
	case v.IsPlainText():
		f, ok = decimal.ParseShort(v.RawText())
	}
	if ok {
		return f, nil
	}
	start := len(c.Out)
	d, err := Decimal(c, v)
	if err == nil {
		f, err = d.Fixed()
	}
	c.Out = c.Out[:start]
	return f, err
}

// Computed pays for a number that was worked out, by its [decimal.Fixed.LongDigits], and fails if it is too long to
// go on with.
func Computed(c *data.Context, digits int) error {
	switch {
	case digits > 3*limit.Width:
		return decimal.ErrTooLong
	case digits > 0:
		c.SpendOnDigits(digits)
	}
	return nil
}

// SetFixed makes v an exact number, whose digits lie at the end of Out.
func SetFixed(c *data.Context, v *data.Value, f decimal.Fixed) error {
	if err := Computed(c, f.LongDigits()); err != nil {
		return err
	}
	start := len(c.Out)
	c.Out = f.Append(c.Out)
	v.SetShort(c.Since(start), f)
	return nil
}

// hasEndlessDigits reports whether a resolved value is a fraction such as 1/3, whose [Decimal] is
// only near it.
func hasEndlessDigits(v *data.Value) bool {
	r, ok := v.Note().(*big.Rat)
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
func Index(v *data.Value) (int, error) {
	n, fits := v.Int(), true
	switch v.Kind() {
	case shape.Int:
	case shape.String:
		return strconv.Atoi(v.RawText())
	case shape.Float:
		f := v.Float()
		if f != math.Trunc(f) {
			return 0, errFraction
		}
		n, fits = int64(f), f >= math.MinInt64 && f < math.MaxInt64
	default:
		d, ok := decimal.Parse(v.RawText())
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
