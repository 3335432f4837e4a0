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

func (op operation) onNumbers(a, b decimal.Fixed) (decimal.Fixed, error) {
	switch {
	case op == adding:
		return a.Add(b), nil
	case op == subtracting:
		return a.Add(b.Neg()), nil
	case op == multiplying:
		return a.Mul(b), nil
	case b.Sign() == 0:
		return a, errByZero
	}
	return a.Div(b), nil
}

// onAmounts puts the result in a.
func (op operation) onAmounts(a, b *amount) (err error) {
	switch isSum := op == adding || op == subtracting; {
	case isSum && a.unit == b.unit && a.unit != moment:
	case op == multiplying && min(a.unit, b.unit) == plain && max(a.unit, b.unit) != moment:
		a.unit = max(a.unit, b.unit)
	case op == dividing && a.unit != moment && b.unit == plain:
	case op == dividing && a.unit == duration && b.unit == duration:
		a.unit = plain
	case op == adding && a.unit == moment && b.unit == duration:
		return a.move(a.time, b.number)
	case op == adding && a.unit == duration && b.unit == moment:
		return a.move(b.time, a.number)
	case op == subtracting && a.unit == moment && b.unit == duration:
		return a.move(a.time, b.number.Neg())
	case op == subtracting && a.unit == moment && b.unit == moment:
		return a.measure(b.time)
	default:
		return senseless(a, b)
	}
	a.number, err = op.onNumbers(a.number, b.number)
	return err
}

// measure makes a time the duration since another.
func (a *amount) measure(from time.Time) error {
	between := a.time.Sub(from)
	if !from.Add(between).Equal(a.time) {
		return errLongDuration
	}
	a.unit, a.number = duration, decimal.Int(int64(between))
	return nil
}

// move makes a the time that is so many nanoseconds after another.
func (a *amount) move(from time.Time, nanoseconds decimal.Fixed) error {
	by, err := durationOf(nanoseconds)
	a.unit, a.time = moment, from.Add(by)
	return err
}

var errByZero = errors.New("cannot divide by zero")

func senseless(a, b *amount) error {
	return fmt.Errorf("makes no sense for %s and %s; a duration is written with its unit, as in 36h", unitNames[a.unit], unitNames[b.unit])
}

// arithmetic makes a filter of an operation on the value and its argument.
//
//go:noinline
func arithmetic(op operation) expr.ApplyFunc {
	return func(r *expr.Runner, v *data.Value, args []*data.Value) error {
		a, isPlainA := v.PlainFixed()
		b, isPlainB := args[0].PlainFixed()
		if !isPlainA || !isPlainB {
			return op.onValues(r, v, args[0])
		}
		result, err := op.onNumbers(a, b)
		if err != nil {
			return err
		}
		return convert.SetFixed(&r.Context, v, result)
	}
}

func (op operation) onValues(r *expr.Runner, v, argument *data.Value) error {
	if v.IsBlank() || argument.IsBlank() {
		v.SetNull()
		return nil
	}
	var a, b amount
	if err := readAmount(r, &a, v); err != nil {
		return err
	}
	if err := readAmount(r, &b, argument); err != nil {
		return inArgument(err)
	}
	if err := op.onAmounts(&a, &b); err != nil {
		return err
	}
	return setAmount(r, v, &a)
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
