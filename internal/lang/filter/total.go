package filter

import (
	"errors"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/value/convert"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

var errMixedSum = errors.New("cannot add durations and numbers")

// addUp returns the sum of each element's KEY, and how many terms it has.
func addUp(r *expr.Runner, list *data.Value, key *expr.Key) (total amount, terms int, err error) {
	var sum decimal.Sum
	durations := 0
	var keys expr.Keys
	keys.Begin(r, list, key)
	for err == nil && keys.Next() {
		v := keys.Value
		term, isPlain := v.PlainFixed()
		if !isPlain {
			if v.IsBlank() {
				continue
			}
			if v.IsDuration() {
				durations++
			}
			if term, err = convert.Fixed(&r.Context, v); err != nil {
				break
			}
		}
		terms++
		if digits := sum.Add(term); digits > 0 {
			err = convert.Computed(&r.Context, digits)
		}
	}
	err = keys.End(err)
	total.number = sum.Total()
	if durations > 0 || terms == 0 && isDuration(key.ShapeIn(list, r.Methods)) {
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

func sum(r *expr.Runner, v *data.Value, c *expr.Call) error {
	total, _, err := addUp(r, v, c.Key)
	if err != nil {
		return err
	}
	return setAmount(r, v, &total)
}

func average(r *expr.Runner, v *data.Value, c *expr.Call) error {
	total, terms, err := addUp(r, v, c.Key)
	if err != nil || terms == 0 {
		v.SetMissing(nil)
		return err
	}
	total.number = total.number.Div(decimal.Int(int64(terms)))
	return setAmount(r, v, &total)
}
