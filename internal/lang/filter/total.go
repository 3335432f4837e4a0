package filter

import (
	"errors"

	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/value/convert"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

var errMixedSum = errors.New("cannot add durations and numbers")

// addUp returns the sum of each element's KEY, and how many terms it has.
func addUp(r *Runner, list *data.Value, key *elementKey) (total amount, terms int, err error) {
	var sum decimal.Sum
	durations := 0
	err = key.each(r, list, func(_ int, v *data.Value) (err error) {
		term, isPlain := v.PlainFixed()
		if !isPlain {
			if v.IsBlank() {
				return nil
			}
			if v.IsDuration() {
				durations++
			}
			if term, err = convert.Fixed(&r.Context, v); err != nil {
				return err
			}
		}
		terms++
		return convert.Computed(&r.Context, sum.Add(term))
	})
	total.number = sum.Total()
	if durations > 0 || terms == 0 && isDuration(key.shapeIn(list, r.Methods)) {
		total.unit = duration
	}
	if err == nil && durations > 0 && durations < terms {
		err = errMixedSum
	}
	return total, terms, err
}

func isDuration(s *shape.Shape) bool {
	s = s.Resolved(true)
	return s != nil && s.IsDuration
}

func sum(r *Runner, v *data.Value, c *Call) error {
	total, _, err := addUp(r, v, c.key)
	if err != nil {
		return err
	}
	return r.setAmount(v, &total)
}

func average(r *Runner, v *data.Value, c *Call) error {
	total, terms, err := addUp(r, v, c.key)
	if err != nil || terms == 0 {
		v.SetMissing(nil)
		return err
	}
	total.number = total.number.Div(decimal.Int(int64(terms)))
	return r.setAmount(v, &total)
}
