package filter

import (
	"errors"
	"math"
	"strconv"
	"time"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/decimal"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/verb"
)

func prepareVerb(c *Call) (err error) {
	c.verb, err = verb.Parse(c.Name)
	switch {
	case err != nil:
	case c.verb.IsHex():
		c.takes = hexable
	case !c.verb.TakesText():
		c.takes = numbers
	}
	return err
}

func format(r *Runner, v *data.Value, c *Call) error { return r.Format(v, c.verb) }

func parseUnits(c *Call) error {
	if len(c.args) == 1 && c.args[0].Text != "si" {
		return c.wrongArguments()
	}
	return nil
}

var (
	binaryUnits = []string{"B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB", "ZiB", "YiB"}
	siUnits     = []string{"B", "kB", "MB", "GB", "TB", "PB", "EB", "ZB", "YB"}
)

func byteSize(r *Runner, v *data.Value, c *Call) error {
	if v.IsBlank() {
		v.SetText("")
		return nil
	}
	d, err := r.Decimal(v)
	if err != nil {
		return err
	}
	size, _ := d.Float64()
	if math.IsInf(size, 0) {
		return decimal.ErrTooLong
	}
	r.Spend(limit.Heavy, 1)
	base, units := 1024.0, binaryUnits
	if len(c.args) == 1 {
		base, units = 1000, siUnits
	}
	// The unit is chosen by the rounded size, so that none shows as 1024.0.
	unit, decimals, rounded := 0, 0, math.Round(size)
	for ; math.Abs(rounded) >= base && unit+1 < len(units); unit++ {
		size /= base
		decimals, rounded = 1, math.Round(size*10)/10
	}
	if rounded == 0 {
		rounded = 0 // not -0
	}
	start := len(r.Out)
	r.Out = strconv.AppendFloat(r.Out, rounded, 'f', decimals, 64)
	r.Out = append(append(r.Out, ' '), units[unit]...)
	v.SetTextFrom(r.Since(start), true)
	return nil
}

var (
	errMixedSum      = errors.New("cannot add durations and numbers")
	errLongDuration  = errors.New("the sum is too long for a time.Duration")
	errEndlessDigits = errors.New("takes decimal numbers, and a fraction here has no exact decimal form")
)

func sum(r *Runner, v *data.Value, c *Call) error {
	var total decimal.Sum
	terms, durations := 0, 0
	err := c.key.each(r, v, func(_ int, term *data.Value) error {
		if term.IsBlank() {
			return nil
		}
		if term.HasEndlessDigits() {
			return errEndlessDigits
		}
		terms++
		if term.IsDuration() {
			durations++
		}
		d, err := r.Decimal(term)
		if err != nil {
			return err
		}
		digits, err := total.Add(d)
		r.Spend(limit.Step, sumSteps(digits)) // scaling a long term is quadratic
		return err
	})
	if err != nil {
		return err
	}
	r.Spend(limit.Heavy, 4)
	ofDurations := durations > 0 || terms == 0 && isDuration(c.key.shapeIn(v, r.Methods))
	if !ofDurations {
		v.SetExact(total.String())
		return nil
	}
	nanoseconds, err := strconv.ParseInt(total.String(), 10, 64)
	switch {
	case durations < terms:
		return errMixedSum
	case err != nil:
		return errLongDuration
	}
	v.SetDuration(time.Duration(nanoseconds))
	return nil
}

func isDuration(s *shape.Shape) bool {
	s = s.Resolved(true)
	return s != nil && s.IsDuration
}

// sumSteps is the work of adding a term of so many digits. Past an int64, each takes arithmetic of its own.
func sumSteps(digits int) int {
	if digits <= 18 {
		return 6
	}
	return 30 + digits/8 + digits*digits/8192
}
