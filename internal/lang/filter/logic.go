package filter

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// This file has the filters that have a use for a missing value.

// bindDefault works out its argument only if it is needed.
func bindDefault(c *expr.Call) error {
	arg, isPrinted := &c.Args[0], c.IsPrinted
	c.Operands = nil
	c.Apply = func(r *expr.Runner, v *data.Value, _ []*data.Value) error {
		if isPrinted && v.Kind() == shape.Struct { // a wrapper would else be resolved once more
			if err := r.Resolve(v); err != nil {
				return err
			}
		}
		if blank, err := r.IsBlank(v); !blank {
			return err
		}
		return r.Operand(v, arg)
	}
	return nil
}

// bindRequired works out its message only if it is needed.
func bindRequired(c *expr.Call) error {
	arg := &c.Args[0]
	c.Operands = nil
	c.Apply = func(r *expr.Runner, v *data.Value, _ []*data.Value) error {
		if blank, err := r.IsBlank(v); !blank {
			return err
		}
		if err := r.Operand(v, arg); err != nil {
			return err
		}
		message, err := r.OwnedText(v)
		return cmp.Or(err, errors.New(cmp.Or(message, "there is no value")))
	}
	return nil
}

func present(_ *expr.Runner, v *data.Value, _ []*data.Value) error {
	isEmpty := (v.Kind() == shape.List || v.Kind() == shape.Map) && v.Len() == 0
	v.SetBool(!v.IsBlank() && !isEmpty)
	return nil
}

func not(r *expr.Runner, v *data.Value, _ []*data.Value) error {
	truth, err := r.Holds(v)
	v.SetBool(!truth)
	return err
}

// until makes and, which goes on until something is false, or or, which goes on until something is true.
//
//go:noinline
func until(decisive bool) expr.BindFunc {
	return func(c *expr.Call) error {
		args := c.Args
		c.Operands = nil
		c.Apply = func(r *expr.Runner, v *data.Value, _ []*data.Value) error {
			truth, err := r.Holds(v)
			for i := 0; i < len(args) && truth != decisive && err == nil; i++ {
				err = r.Argument(v, &args[i])
				if err == nil {
					truth, err = r.Holds(v)
				}
			}
			v.SetBool(truth)
			return err
		}
		return nil
	}
}

func unchanged(*expr.Runner, *data.Value, []*data.Value) error { return nil }

var (
	trueWords  = []string{"true", "t", "yes", "y", "on", "1"}
	falseWords = []string{"false", "f", "no", "n", "off", "0", ""}

	errNoBool = errors.New("takes true, yes, y, on, t or 1, or false, no, n, off, f, 0 or nothing; this value is none of them")
)

func readBool(r *expr.Runner, v *data.Value, _ []*data.Value) error {
	text, err := r.Text(v)
	if err != nil {
		return err
	}
	if v.Kind() == shape.Number && strings.Contains(text, ".") { // 1.0 is 1
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	word := strings.ToLower(strings.TrimSpace(text))
	isTrue := slices.Contains(trueWords, word)
	if !isTrue && !slices.Contains(falseWords, word) {
		return errNoBool
	}
	v.SetBool(isTrue)
	return nil
}
