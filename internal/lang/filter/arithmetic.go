package filter

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/value/convert"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// amount is one side of a sum or a product.
type amount struct {
	unit   unit
	number decimal.Fixed // of a duration, its nanoseconds
	time   time.Time
}

// unit is what an amount is of.
type unit uint8

const (
	plain unit = iota
	duration
	moment
)

var unitNames = [...]string{plain: "a number", duration: "a duration", moment: "a time"}

// operation is one of the four. It is no func, through which the amounts would escape to the heap.
type operation uint8

const (
	adding operation = iota
	subtracting
	multiplying
	dividing
)

// do puts the result in a.
func (op operation) do(a, b *amount) error {
	switch op {
	case adding:
		return add(a, b)
	case subtracting:
		return subtract(a, b)
	case multiplying:
		return multiply(a, b)
	}
	return divide(a, b)
}

func add(a, b *amount) error {
	switch {
	case a.unit == b.unit && a.unit != moment:
		a.number = a.number.Add(b.number)
	case a.unit == moment && b.unit == duration:
		return a.move(a.time, b.number)
	case a.unit == duration && b.unit == moment:
		return a.move(b.time, a.number)
	default:
		return senseless(a, b)
	}
	return nil
}

// move makes a the time that is so many nanoseconds after another.
func (a *amount) move(from time.Time, nanoseconds decimal.Fixed) error {
	by, err := durationOf(nanoseconds)
	a.unit, a.time = moment, from.Add(by)
	return err
}

func subtract(a, b *amount) error {
	switch {
	case b.unit != moment:
		b.number = b.number.Neg()
		return add(a, b)
	case a.unit != moment:
		return senseless(a, b)
	}
	between := a.time.Sub(b.time)
	if !b.time.Add(between).Equal(a.time) {
		return errLongDuration
	}
	a.unit, a.number = duration, decimal.Int(int64(between))
	return nil
}

func multiply(a, b *amount) error {
	if min(a.unit, b.unit) != plain || max(a.unit, b.unit) == moment {
		return senseless(a, b)
	}
	a.unit, a.number = max(a.unit, b.unit), a.number.Mul(b.number)
	return nil
}

var errByZero = errors.New("cannot divide by zero")

func divide(a, b *amount) error {
	switch {
	case a.unit == moment || b.unit > a.unit:
		return senseless(a, b)
	case b.number.Sign() == 0:
		return errByZero
	case b.unit == duration:
		a.unit = plain
	}
	a.number = a.number.Div(b.number)
	return nil
}

func senseless(a, b *amount) error {
	return fmt.Errorf("makes no sense for %s and %s; a duration is written with its unit, as in 36h", unitNames[a.unit], unitNames[b.unit])
}

// arithmetic makes a filter of an operation on the value and its argument.
//
//go:noinline
func arithmetic(op operation) expr.ApplyFunc {
	return func(r *expr.Runner, v *data.Value, args []*data.Value) error {
		if v.IsBlank() || args[0].IsBlank() {
			v.SetNull()
			return nil
		}
		a, b := new(amount), new(amount)
		if err := readAmount(r, a, v); err != nil {
			return err
		}
		if err := readAmount(r, b, args[0]); err != nil {
			return inArgument(err)
		}
		if err := op.do(a, b); err != nil {
			return err
		}
		return setAmount(r, v, a)
	}
}

// inArgument words an error in an argument, whose mend goes there too.
func inArgument(err error) error {
	if refusal, ok := spelled.RefusalIn(err); ok {
		err = fmt.Errorf("%w; to read it, end its placeholder with |%s", refusal.Err, refusal.Filter)
	}
	return fmt.Errorf("its argument: %w", err)
}

// readAmount reads a resolved value. Text that spells no number may be a duration or a time.
func readAmount(r *expr.Runner, a *amount, v *data.Value) (err error) {
	switch number, isPlain := v.PlainFixed(); {
	case isPlain:
		a.unit, a.number = plain, number
	case v.IsDuration():
		a.unit, a.number = duration, decimal.Int(v.Int())
	case v.Kind() == shape.Time:
		a.unit = moment
		a.time, err = convert.Time(&r.Context, v)
	default:
		if text, isText := v.PlainText(); isText && v.Kind() == shape.String && !decimal.IsNumber(text) {
			return readWord(r, a, v, text)
		}
		a.unit = plain
		a.number, err = convert.Fixed(&r.Context, v)
	}
	return err
}

func readWord(r *expr.Runner, a *amount, v *data.Value, text string) (err error) {
	endsInUnit := strings.ContainsAny(text[len(text)-1:], "hms")
	if endsInUnit {
		if d, ok := convert.Duration(v); ok {
			a.unit, a.number = duration, decimal.Int(int64(d))
			return nil
		}
	}
	a.unit = moment
	a.time, err = convert.Time(&r.Context, v)
	if err != nil && !spelled.IsDate(text) {
		return spelled.NotANumber(text)
	}
	return err
}

func durationOf(nanoseconds decimal.Fixed) (time.Duration, error) {
	if n, fits := nanoseconds.Int64(); fits {
		return time.Duration(n), nil
	}
	return 0, errLongDuration
}

var errLongDuration = errors.New("the result is too long for a time.Duration")

func setAmount(r *expr.Runner, v *data.Value, a *amount) error {
	switch a.unit {
	case plain:
		return convert.SetFixed(&r.Context, v, a.number)
	case moment:
		v.SetTime(a.time)
		return nil
	}
	d, err := durationOf(a.number)
	v.SetDuration(d)
	return err
}

// step is what round rounds to: so many decimals, or else a multiple of a duration.
type step struct {
	decimals int
	multiple time.Duration
}

func parseStep(text string) (step, bool) {
	if n, ok := parseCount(text); ok {
		return step{decimals: n}, n <= limit.Width
	}
	d, err := time.ParseDuration(text)
	return step{multiple: d}, err == nil && d > 0
}

func round(r *expr.Runner, v *data.Value, to step) error {
	if v.IsBlank() {
		v.SetNull()
		return nil
	}
	a := new(amount)
	switch err := readAmount(r, a, v); {
	case err != nil:
		return err
	case a.unit == plain && to.multiple == 0:
		a.number = a.number.Round(to.decimals)
	case a.unit == duration && to.multiple != 0:
		a.number = a.number.RoundTo(decimal.Int(int64(to.multiple)))
	default:
		return fmt.Errorf("rounds a number to decimals, as in round 2, or a duration to another, as in round 1ms; this is %s", unitNames[a.unit])
	}
	return setAmount(r, v, a)
}
