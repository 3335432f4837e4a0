package filter

import (
	"cmp"
	"strconv"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/value/data"
)

// This file has the common ways to read how a call is written.

// parsed makes a filter whose one argument has to be read first: once, unless it comes from the data.
//
//go:noinline
func parsed[T any](parse func(text string) (T, bool), apply func(r *expr.Runner, v *data.Value, arg T) error) expr.BindFunc {
	return func(c *expr.Call) error {
		wrong := c.WrongArguments()
		if len(c.Args) > 0 && c.Args[0].Expr != nil {
			c.Apply = func(r *expr.Runner, v *data.Value, args []*data.Value) error {
				text, err := r.OwnedText(args[0])
				arg, ok := parse(text)
				if err != nil || !ok {
					return cmp.Or(err, wrong)
				}
				return apply(r, v, arg)
			}
			return nil
		}
		var arg T // the zero T is for no argument
		if len(c.Args) > 0 {
			var ok bool
			if arg, ok = parse(c.Args[0].Text); !ok {
				return wrong
			}
		}
		c.Apply = func(r *expr.Runner, v *data.Value, _ []*data.Value) error { return apply(r, v, arg) }
		return nil
	}
}

func parseCount(text string) (int, bool) {
	n, err := strconv.Atoi(text)
	return n, err == nil && n >= 0
}

// byKey makes a filter whose only argument, if it has one, is a KEY.
//
//go:noinline
func byKey(apply func(r *expr.Runner, list *data.Value, c *expr.Call) error) expr.BindFunc {
	return func(c *expr.Call) error {
		c.Apply = func(r *expr.Runner, v *data.Value, _ []*data.Value) error { return apply(r, v, c) }
		return c.SetKey(c.Args)
	}
}
