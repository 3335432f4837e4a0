package filter

import (
	"math"
	"unicode/utf8"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/value/convert"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

func bindSlice(c *expr.Call) error {
	for _, arg := range c.Args {
		if _, err := convert.Index(&arg.Value); arg.Expr == nil && err != nil {
			return c.WrongArguments()
		}
	}
	c.Apply = func(r *expr.Runner, v *data.Value, args []*data.Value) error {
		from, to, ok := boundsOf(args)
		if !ok {
			return c.WrongArguments()
		}
		return slice(r, v, from, to)
	}
	return nil
}

func boundsOf(args []*data.Value) (from, to int, ok bool) {
	from, err := convert.Index(args[0])
	if err != nil || len(args) == 1 {
		return from, math.MaxInt, err == nil
	}
	to, err = convert.Index(args[1])
	return from, to, err == nil
}

// upToTheEnd reads no more of an iterator than a slice needs.
func upToTheEnd(_ *expr.Runner, args []*data.Value) int {
	from, to, _ := boundsOf(args)
	if from < 0 || to < 0 {
		return math.MaxInt
	}
	return to
}

// within returns the places that two bounds stand for among so many things.
func within(length, from, to int) (start, end int) {
	place := func(bound int) int {
		if bound < 0 {
			return max(0, length+bound)
		}
		return min(bound, length)
	}
	return place(from), max(place(from), place(to))
}

func slice(r *expr.Runner, v *data.Value, from, to int) error {
	if v.Kind() == shape.Null {
		return nil
	}
	if v.Repeats() {
		start, end := within(v.Len(), from, to)
		v.SelectRun(start, 1, end-start)
		return r.Hold(listSize)
	}
	text, err := r.Text(v)
	start, end := within(len(text), from, to)
	if isBytes := v.Shape() != nil && v.Shape().Kind == shape.Bytes && !v.PrintsItself(); !isBytes {
		start, end = within(utf8.RuneCountInString(text), from, to)
		start, end = offsetOf(text, start), offsetOf(text, end)
	}
	at := len(r.Out)
	r.Out = append(r.Out, text[start:end]...)
	v.SetText(r.Since(at))
	return err
}

// offsetOf returns where a character starts.
func offsetOf(text string, character int) int {
	for at := range text {
		if character == 0 {
			return at
		}
		character--
	}
	return len(text)
}
