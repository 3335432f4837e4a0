package filter

import (
	"cmp"
	"errors"
	"strings"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/order"
	"github.com/render/render/internal/value/printer"
	"github.com/render/render/internal/value/shape"
)

//go:noinline
func equal(want bool) expr.BindFunc {
	return func(c *expr.Call) error {
		c.Apply = func(r *expr.Runner, v *data.Value, args []*data.Value) error {
			same, err := order.Equal(&r.Context, v, args[0])
			if !same && r.Warner != nil && args[0].Kind().IsNumber() {
				warnOfTypedNumber(r, c, v, args[0])
			}
			v.SetBool(same == want)
			return err
		}
		return nil
	}
}

// orders is a set of the ways in which a value can compare to another.
type orders uint8

const (
	less orders = 1 << iota
	same
	greater
)

func (o orders) has(sign int) bool { return o&(1<<uint(sign+1)) != 0 }

var errListAndNumber = errors.New("a list and a number have no order; to compare its length, put len first")

// inOrder makes a test of whether the value compares to its argument in one of those ways.
//
//go:noinline
func inOrder(wanted orders) expr.BindFunc {
	return func(c *expr.Call) error {
		c.Apply = func(r *expr.Runner, v *data.Value, args []*data.Value) error {
			if a, ok := order.PlainInt(v); ok {
				if b, ok := order.PlainInt(args[0]); ok {
					v.SetBool(wanted.has(cmp.Compare(a, b)))
					return nil
				}
			}
			if v.Kind() == shape.List && printer.IsStructured(v) && args[0].Kind().IsNumber() {
				return errListAndNumber
			}
			sign, how, err := order.Compare(&r.Context, v, args[0])
			if how == order.ByText && r.Warner != nil {
				if spelled.AreUnlikeDates(v.RawText(), args[0].RawText()) && r.Warner.WantsWarning() {
					r.Warner.Warn(c.Fail(errUnlikeDates))
				}
				warnOfText(r, c, doubtsAbout(v, args[0]), 2)
			}
			v.SetBool(how != order.Unordered && wanted.has(sign))
			return err
		}
		return nil
	}
}

func doubtsAbout(sides ...*data.Value) (d doubts) {
	for _, v := range sides {
		if text, ok := v.PlainText(); ok {
			d.add(text)
		}
	}
	return d
}

//go:noinline
func textTest(holds func(text, part string) bool) expr.ApplyFunc {
	return func(r *expr.Runner, v *data.Value, args []*data.Value) error {
		text, err := r.Text(v)
		if err != nil {
			return err
		}
		part, err := r.Text(args[0])
		v.SetBool(holds(text, part))
		return err
	}
}

func contains(r *expr.Runner, v *data.Value, args []*data.Value) error {
	found, err := has(r, v, args[0])
	v.SetBool(found)
	return err
}

func has(r *expr.Runner, v, wanted *data.Value) (found bool, err error) {
	if v.Repeats() {
		var elements expr.Keys
		elements.Begin(r, v, expr.Itself)
		for err == nil && !found && elements.Next() {
			found, err = order.Equal(&r.Context, elements.Value, wanted)
		}
		return found, elements.End(err)
	}
	part, err := r.Text(wanted)
	switch {
	case err != nil || v.Kind() == shape.Null:
		return false, err
	case v.Kind() == shape.Map || v.Kind() == shape.Struct && printer.IsStructured(v):
		return r.HasKey(v, part)
	}
	text, err := r.Text(v)
	return strings.Contains(text, part), err
}
