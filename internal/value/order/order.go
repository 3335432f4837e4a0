// Package order says whether two resolved values are equal, and which comes first.
package order

import (
	"cmp"
	"errors"
	"math"
	"strings"

	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/value/convert"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/printer"
	"github.com/render/render/internal/value/shape"
)

// Equal compares two resolved values: as times if either is one, as numbers if one is a number and the other
// spells one, and else as they print.
func Equal(c *data.Context, a, b *data.Value) (bool, error) {
	switch {
	case a.Kind() == shape.Int && (b.Kind() == shape.Int || b.IsShortWhole() && !a.IsDuration()):
		return a.Int() == b.Int(), nil
	case a.Kind() == shape.String && b.Kind() == shape.String && a.IsPlainText() && b.IsPlainText():
		return a.RawText() == b.RawText(), nil
	case (a.Kind() == shape.Time || b.Kind() == shape.Time) && !a.IsBlank() && !b.IsBlank():
		order, err := compareTimes(c, a, b)
		return order == 0, err
	case a.IsDuration() || b.IsDuration():
		if order, ok := compareDurations(a, b); ok {
			return order == 0, nil
		}
	}
	if (a.Kind().IsNumber() || b.Kind().IsNumber()) && !isWord(a) && !isWord(b) {
		x, y, ok, err := numbers(c, a, b)
		if ok || err != nil {
			return ok && x.Compare(y) == 0 && !x.IsNaN(), err
		}
	}
	order, err := compareTexts(c, a, b)
	return order == 0, err
}

// isWord reports whether a glance shows that v is text which spells no number.
func isWord(v *data.Value) bool {
	return v.Kind() == shape.String && v.RawText() != "" && v.RawText()[0] > '9' && !v.PrintsItself()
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

// Compare orders two resolved values: by their type's own method if it has one, as times or durations if either
// is one, as numbers if both spell numbers, and else as text.
func Compare(c *data.Context, a, b *data.Value) (order int, how Comparison, err error) {
	if x, ok := plainFloat(a); ok {
		if y, ok := plainFloat(b); ok && !math.IsNaN(x-y) {
			return cmp.Compare(x, y), ByValue, nil
		}
	}
	switch {
	case a.IsBlank() || b.IsBlank():
		return 0, Unordered, nil
	case a.HasOwnOrder() && b.HasOwnOrder() && a.Ordered().SameType(b.Ordered()):
		order, err = c.CompareOrdered(a.Ordered(), b.Ordered())
		return order, ByValue, err
	case a.Kind() == shape.Time || b.Kind() == shape.Time:
		order, err = compareTimes(c, a, b)
		return order, ByValue, err
	case a.IsDuration() || b.IsDuration():
		order, ok := compareDurations(a, b)
		if !ok {
			return 0, Unordered, errNoUnit
		}
		return order, ByValue, nil
	}
	x, y, ok, err := numbers(c, a, b)
	switch {
	case err != nil || x.IsNaN() && ok || y.IsNaN():
		return 0, Unordered, err
	case ok:
		return x.Compare(y), ByValue, nil
	case a.Kind().IsNumber():
		return 0, Unordered, NumberAgainst(b)
	case b.Kind().IsNumber():
		return 0, Unordered, NumberAgainst(a)
	}
	order, err = compareTexts(c, a, b)
	return order, ByText, err
}

// NumberAgainst is the error for putting a number in order with a value that spells none.
func NumberAgainst(other *data.Value) error {
	const message = "a number and text that spells none have no order"
	if other.Kind() != shape.String {
		return errors.New(message)
	}
	return spelled.RefuseNumber(message, other.RawText())
}

func numbers(c *data.Context, a, b *data.Value) (x, y Number, ok bool, err error) {
	x, ok, err = NumberOf(c, a)
	if ok {
		y, ok, err = NumberOf(c, b)
	}
	return x, y, ok, err
}

func compareTimes(c *data.Context, a, b *data.Value) (int, error) {
	x, err := convert.Time(c, a)
	if err != nil {
		return 0, err
	}
	y, err := convert.Time(c, b)
	return x.Compare(y), err
}

func compareDurations(a, b *data.Value) (order int, ok bool) {
	x, okA := convert.Duration(a)
	y, okB := convert.Duration(b)
	return cmp.Compare(x, y), okA && okB
}

func compareTexts(c *data.Context, a, b *data.Value) (int, error) {
	start := len(c.Out)
	x, err := printer.Text(c, a)
	if err != nil {
		return 0, err
	}
	y, err := printer.Text(c, b)
	c.Out = c.Out[:start]
	return strings.Compare(x, y), err
}
