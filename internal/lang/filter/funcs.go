package filter

import (
	"errors"
	"fmt"
	"math"
	"reflect"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/convert"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// This file makes a filter of an ordinary function. As in text/template, the value is its last argument.

var errNoFunc = errors.New("it must be a function that takes the value as its last argument, and returns a result, or that and an error")

func funcRow(x any) *expr.Filter {
	row := &expr.Filter{Takes: anything, AsIs: true, IsCustom: true, Gives: unknown, Args: expr.Arguments{Most: math.MaxInt}}
	f := reflect.ValueOf(x)
	if f.Kind() != reflect.Func || f.IsNil() || !canBeFilter(f.Type()) {
		row.Bind = func(*expr.Call) error { return errNoFunc }
		return row
	}
	t := f.Type()
	row.Args = argumentsOf(t)
	row.Bind = func(c *expr.Call) error { return bindFunc(c, f) }
	row.Gives = &expr.Result{IsTest: t.Out(0).Kind() == reflect.Bool, Type: func(types *expr.Types) (*shape.Shape, error) {
		last := t.In(t.NumIn() - 1)
		wantsNumber := last.Kind() >= reflect.Int && last.Kind() <= reflect.Float64 && last.PkgPath() == ""
		if wantsNumber && numbers.Check(types.Value) != nil {
			return nil, fmt.Errorf("the function takes %s: this value is %s", last, types.Value.Kind.Loaded())
		}
		result, _ := shape.Of(t.Out(0)).Loaded(types.Methods)
		return result, nil
	}}
	return row
}

func canBeFilter(t reflect.Type) bool {
	return t.NumIn() > 0 && (t.NumOut() == 1 || t.NumOut() == 2 && t.Out(1) == reflect.TypeFor[error]())
}

func argumentsOf(t reflect.Type) expr.Arguments {
	n := t.NumIn() - 1
	if t.IsVariadic() {
		n = max(0, n-1)
		return expr.Arguments{Least: n, Most: math.MaxInt, Usage: fmt.Sprintf("%d or more arguments before the value: it is a %s", n, t)}
	}
	return expr.Arguments{Least: n, Most: n, Usage: fmt.Sprintf("%d argument(s) before the value: it is a %s", n, t)}
}

// parameter is one of a call's.
type parameter struct {
	of      reflect.Type
	literal reflect.Value // if the same can be passed each time
}

func parametersOf(c *expr.Call, t reflect.Type) ([]parameter, error) {
	var scratch data.Context
	scratch.Begin(nil, limit.Output, false)
	parameters := make([]parameter, len(c.Args)+1)
	for i := range parameters {
		p := &parameters[i]
		p.of = t.In(min(i, t.NumIn()-1))
		if t.IsVariadic() && i >= t.NumIn()-1 {
			p.of = p.of.Elem()
		}
		if i == len(c.Args) || c.Args[i].Expr != nil {
			continue
		}
		literal, err := convert.To(&scratch, &c.Args[i].Value, p.of)
		if err != nil {
			return nil, fmt.Errorf("argument %d: %w", i+1, err)
		}
		if cannotChange := literal.Kind() <= reflect.Complex128 || literal.Kind() == reflect.String; cannotChange {
			p.literal = literal
		}
	}
	return parameters, nil
}

func bindFunc(c *expr.Call, f reflect.Value) error {
	if onText, ok := f.Interface().(func(string) string); ok {
		c.Apply = func(r *expr.Runner, v *data.Value, _ []*data.Value) error { return callOnText(r, v, onText) }
		return nil
	}
	parameters, err := parametersOf(c, f.Type())
	call := &funcCall{f: f, parameters: parameters, direct: directOf(f.Interface())}
	c.Apply = call.apply
	return err
}

func callOnText(r *expr.Runner, v *data.Value, f func(string) string) error {
	if err := r.Resolve(v); err != nil || v.Kind() <= shape.Null {
		return err
	}
	text, err := convert.String(&r.Context, v)
	if err != nil {
		return err
	}
	return r.Call(func() error {
		v.SetGiven(f(text))
		return nil
	})
}

// funcCall is one use of a function.
type funcCall struct {
	f          reflect.Value
	parameters []parameter
	direct     direct // nil for a rare signature
}

func (c *funcCall) apply(r *expr.Runner, v *data.Value, args []*data.Value) (err error) {
	in := make([]reflect.Value, 0, 4)
	for i, p := range c.parameters {
		passed := p.literal
		switch {
		case passed.IsValid():
		case i == len(args):
			passed, err = convert.To(&r.Context, v, p.of)
		default:
			if passed, err = convert.To(&r.Context, args[i], p.of); err != nil {
				err = fmt.Errorf("argument %d: %w", i+1, err)
			}
		}
		if !passed.IsValid() { // null, where the parameter cannot be nil
			v.SetNull()
			return err
		}
		in = append(in, passed)
	}
	if c.direct == nil {
		return r.LoadResult(v, c.f, in)
	}
	return r.Call(func() error {
		c.direct(v, in[0], in[len(in)-1])
		return nil
	})
}
