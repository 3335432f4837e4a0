package data

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"time"

	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/value/shape"
)

// Equal compares two resolved values: as times if either is one, as numbers if one is a number and the other
// spells one, and else as they print.
func (c *Context) Equal(a, b *Value) (bool, error) {
	switch {
	case a.kind == shape.Int && (b.kind == shape.Int || b.has(short) && b.decimals == 0 && !a.IsDuration()):
		return a.n == b.n, nil
	case a.kind == shape.String && b.kind == shape.String && a.isPlainText() && b.isPlainText():
		return a.text == b.text, nil
	case (a.kind == shape.Time || b.kind == shape.Time) && !a.IsBlank() && !b.IsBlank():
		order, err := c.compareTimes(a, b)
		return order == 0, err
	case a.IsDuration() || b.IsDuration():
		if order, ok := compareDurations(a, b); ok {
			return order == 0, nil
		}
	}
	if (a.kind.IsNumber() || b.kind.IsNumber()) && !a.isWord() && !b.isWord() {
		x, y, ok, err := c.numbers(a, b)
		if ok || err != nil {
			return ok && x.Compare(y) == 0 && !x.IsNaN(), err
		}
	}
	order, err := c.compareTexts(a, b)
	return order == 0, err
}

// isWord reports whether a glance shows that v is text which spells no number.
func (v *Value) isWord() bool {
	return v.kind == shape.String && v.text != "" && v.text[0] > '9' && !v.printsItself()
}

var errNoUnit = errors.New("a duration can only be compared with another, written with its unit as in 1.5s")

// Comparison is how two values were put in order.
type Comparison uint8

// The comparisons.
const (
	Unordered Comparison = iota // one of them is null, "" or NaN
	ByValue
	ByText
)

// Order compares two resolved values: by their type's own method if it has one, as times or durations if either
// is one, as numbers if both spell numbers, and else as text.
func (c *Context) Order(a, b *Value) (order int, how Comparison, err error) {
	if x, ok := a.plainFloat(); ok {
		if y, ok := b.plainFloat(); ok && !math.IsNaN(x-y) {
			return cmp.Compare(x, y), ByValue, nil
		}
	}
	switch {
	case a.IsBlank() || b.IsBlank():
		return 0, Unordered, nil
	case a.HasOwnOrder() && b.HasOwnOrder() && a.Ordered().SameType(b.Ordered()):
		order, err = c.CompareOrdered(a.Ordered(), b.Ordered())
		return order, ByValue, err
	case a.kind == shape.Time || b.kind == shape.Time:
		order, err = c.compareTimes(a, b)
		return order, ByValue, err
	case a.IsDuration() || b.IsDuration():
		order, ok := compareDurations(a, b)
		if !ok {
			return 0, Unordered, errNoUnit
		}
		return order, ByValue, nil
	}
	x, y, ok, err := c.numbers(a, b)
	switch {
	case err != nil || x.IsNaN() && ok || y.IsNaN():
		return 0, Unordered, err
	case ok:
		return x.Compare(y), ByValue, nil
	case a.kind.IsNumber():
		return 0, Unordered, NumberAgainst(b)
	case b.kind.IsNumber():
		return 0, Unordered, NumberAgainst(a)
	}
	order, err = c.compareTexts(a, b)
	return order, ByText, err
}

// NumberAgainst is the error for putting a number in order with a value that spells none.
func NumberAgainst(other *Value) error {
	const message = "a number and text that spells none have no order"
	if other.kind != shape.String {
		return errors.New(message)
	}
	return spelled.RefuseNumber(message, other.text)
}

// Ordered is a Go value whose type has a method Compare or Cmp.
type Ordered struct {
	rv    reflect.Value
	shape *shape.Shape
}

// HasOwnOrder reports whether a resolved value is, or was resolved from, an [Ordered].
func (v *Value) HasOwnOrder() bool {
	_, was := v.ref.(*Ordered)
	return was || v.shape != nil && v.shape.Compare != nil
}

// Ordered returns a value that has its own order as that.
func (v *Value) Ordered() Ordered {
	if was, ok := v.ref.(*Ordered); ok {
		return *was
	}
	return Ordered{rv: v.rv, shape: v.shape}
}

// SameType reports whether the two can be compared.
func (o Ordered) SameType(other Ordered) bool { return o.shape == other.shape }

// CompareOrdered returns -1, 0 or 1 as the method of two values of one type orders them.
func (c *Context) CompareOrdered(a, b Ordered) (int, error) {
	m := a.shape.Compare
	if !a.rv.CanInterface() || !b.rv.CanInterface() {
		return 0, errUnexported
	}
	method, receiver := bound(m, a.rv)
	argument := b.rv
	if m.In[0].Kind() == reflect.Pointer {
		argument = pointerTo(argument)
	}
	order, _, err := c.invoke(method, receiver, argument)
	if err != nil {
		return 0, fmt.Errorf("method %s: %w", m.Name, err)
	}
	return cmp.Compare(order.Int(), 0), c.Err()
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
	x, okA := a.AsDuration()
	y, okB := b.AsDuration()
	return cmp.Compare(x, y), okA && okB
}

// AsDuration returns a resolved value that is a duration, spells one, or is the number 0.
func (v *Value) AsDuration() (time.Duration, bool) {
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
	return strings.Compare(x, y), err
}
