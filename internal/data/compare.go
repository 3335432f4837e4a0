package data

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/shape"
)

// Equal compares two resolved values: as times if either is one, as numbers if one is a number and the other
// spells one, and else as they print.
func (c *Context) Equal(a, b *Value) (bool, error) {
	switch {
	case a.kind == shape.Int && b.kind == shape.Int:
		return a.n == b.n, nil
	case (a.kind == shape.Time || b.kind == shape.Time) && !a.IsBlank() && !b.IsBlank():
		order, err := c.compareTimes(a, b)
		return order == 0, err
	case a.IsDuration() || b.IsDuration():
		if order, ok := compareDurations(a, b); ok {
			return order == 0, nil
		}
	}
	if a.kind.IsNumber() || b.kind.IsNumber() {
		x, y, ok, err := c.numbers(a, b)
		if ok || err != nil {
			return ok && x.Compare(y) == 0 && !x.IsNaN(), err
		}
	}
	order, err := c.compareTexts(a, b)
	return order == 0, err
}

var (
	errNumberAndText = errors.New("a number and text that spells none have no order")
	errNoUnit        = errors.New("a duration can only be compared with another, written with its unit as in 1.5s")
)

// Order compares two resolved values: as times or durations if either is one, as numbers if both spell
// numbers, and else as text. It reports false if either is null, "" or NaN.
func (c *Context) Order(a, b *Value) (order int, ordered bool, err error) {
	switch {
	case a.IsBlank() || b.IsBlank():
		return 0, false, nil
	case a.kind == shape.Time || b.kind == shape.Time:
		order, err = c.compareTimes(a, b)
		return order, true, err
	case a.IsDuration() || b.IsDuration():
		order, ok := compareDurations(a, b)
		if !ok {
			return 0, false, errNoUnit
		}
		return order, true, nil
	}
	x, y, ok, err := c.numbers(a, b)
	switch {
	case ok || err != nil:
		return x.Compare(y), !x.IsNaN() && !y.IsNaN(), err
	case a.kind.IsNumber() || b.kind.IsNumber():
		return 0, false, numberAgainstText(a, b)
	}
	order, err = c.compareTexts(a, b)
	return order, true, err
}

func numberAgainstText(a, b *Value) error {
	if strings.Contains(a.text, ",") || strings.Contains(b.text, ",") {
		return fmt.Errorf("%w; a comma is no part of a number", errNumberAndText)
	}
	return errNumberAndText
}

func (c *Context) numbers(a, b *Value) (x, y Number, ok bool, err error) {
	x, ok, err = c.Number(a)
	if ok {
		y, ok, err = c.Number(b)
	}
	return x, y, ok, err
}

func (c *Context) compareTimes(a, b *Value) (int, error) {
	x, err := c.Time(a)
	if err != nil {
		return 0, err
	}
	y, err := c.Time(b)
	return x.Compare(y), err
}

func compareDurations(a, b *Value) (order int, ok bool) {
	x, okA := a.asDuration()
	y, okB := b.asDuration()
	return cmp.Compare(x, y), okA && okB
}

func (v *Value) asDuration() (time.Duration, bool) {
	if v.IsDuration() {
		return v.Duration(), true
	}
	if v.kind.IsNumber() {
		return 0, !v.isTrue() // only zero needs no unit
	}
	d, err := time.ParseDuration(v.text[:min(len(v.text), maxTimeSize)])
	return d, err == nil && len(v.text) <= maxTimeSize
}

func (c *Context) compareTexts(a, b *Value) (int, error) {
	start := len(c.Out)
	x, err := c.Text(a)
	if err != nil {
		return 0, err
	}
	y, err := c.Text(b)
	c.Out = c.Out[:start]
	c.Spend(limit.ByteRead, min(len(x), len(y))/8)
	return strings.Compare(x, y), err
}
