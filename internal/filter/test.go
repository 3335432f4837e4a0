package filter

import (
	"errors"
	"strings"
	"time"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/shape"
)

func equal(want bool) applyFunc {
	return func(r *Runner, v *data.Value, c *Call) error {
		same, err := r.Equal(v, &c.values[0])
		v.SetBool(same == want)
		return err
	}
}

var errListAndNumber = errors.New("a list and a number have no order; to compare its length, put len first")

// inOrder makes a test of whether the value compares to its argument as holds wants.
func inOrder(holds func(order int) bool) applyFunc {
	return func(r *Runner, v *data.Value, c *Call) error {
		isPlainList := v.Kind() == shape.List && v.IsStructured()
		if isPlainList && c.values[0].Kind().IsNumber() {
			return errListAndNumber
		}
		order, ordered, err := r.Order(v, &c.values[0])
		v.SetBool(ordered && holds(order))
		return err
	}
}

func isLess(order int) bool    { return order < 0 }
func isAtMost(order int) bool  { return order <= 0 }
func isGreater(order int) bool { return order > 0 }
func isAtLeast(order int) bool { return order >= 0 }

// checkComparison tries the test on a sample of a resolved type, if all its values would fare alike.
func (c *Call) checkComparison(in *shape.Shape) error {
	var sample data.Value
	switch {
	case in == nil || c.values[0].IsMissing(): // a placeholder has no value yet
		return nil
	case in.IsDuration:
		sample.SetDuration(time.Second)
	case in.Kind.Loaded().IsNumber():
		sample.SetInt(1)
	case in.Kind == shape.Time:
		sample.SetTime(time.Time{})
	case in.Kinds() == shape.List.Set():
		sample.SetList(0, nil, nil)
	case in.Kinds()&(numeric|shape.Time.Set()) == 0:
		sample.SetBool(true) // like a map or a struct, it spells no number
	default:
		return nil
	}
	var r Runner
	r.Begin(nil, limit.Output, false)
	return c.builtin.apply(&r, &sample, c)
}

func contains(r *Runner, v *data.Value, c *Call) error {
	found, err := has(r, v, &c.values[0])
	v.SetBool(found)
	return err
}

func has(r *Runner, v, wanted *data.Value) (found bool, err error) {
	if v.Repeats() {
		r.list = *v // v may be where's scratch value, which the search reuses
		err = itself.each(r, &r.list, func(_ int, element *data.Value) (err error) {
			found, err = r.Equal(element, wanted)
			if found && err == nil {
				return errStop
			}
			return err
		})
		return found, err
	}
	part, err := r.Text(wanted)
	switch {
	case err != nil || v.Kind() == shape.Null:
		return false, err
	case v.Kind() == shape.Map || v.Kind() == shape.Struct && v.IsStructured():
		return r.HasKey(v, strings.Clone(part))
	}
	text, err := r.Text(v)
	return strings.Contains(text, part), err
}

func present(_ *Runner, v *data.Value, _ *Call) error {
	isEmpty := (v.Kind() == shape.List || v.Kind() == shape.Map) && v.Len() == 0
	v.SetBool(!v.IsBlank() && !isEmpty)
	return nil
}
