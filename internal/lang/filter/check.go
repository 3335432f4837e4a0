package filter

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/near"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// Checker gives the types of the placeholders among a call's arguments, and reports their mistakes itself.
// Here as in package shape, a nil shape is a type that only data can tell.
type Checker interface {
	Argument(e *Expr) *shape.Shape
	Key(e *Expr, element *shape.Shape) *shape.Shape
}

// Check returns the type that the call makes of a loaded type, or the error that every value of that type
// would meet.
func (c *Call) Check(in *shape.Shape, checker Checker, methods bool) (*shape.Shape, error) {
	t := types{loaded: in, value: in.Resolved(methods), methods: methods}
	for i, arg := range c.Args {
		switch {
		case arg.Expr == nil:
		case arg.Expr.Path.Use.IsKey:
			t.key = checker.Key(arg.Expr, t.value.Element(methods))
		case i == 0:
			t.argument = checker.Argument(arg.Expr).Resolved(methods)
		default:
			checker.Argument(arg.Expr)
		}
	}
	if len(c.Args) > 0 && c.Args[0].Expr == nil {
		t.literal = &c.Args[0]
	}
	if err := c.Mistake(); err != nil {
		return nil, err
	}
	if err := c.checkTypes(&t); err != nil {
		return nil, c.fail(err)
	}
	if c.row.gives == nil {
		return in, nil
	}
	return c.row.gives(t), nil
}

// WithoutKey returns the error that the call has if its KEY, a placeholder, is missing in every element for that
// reason. Where that is no error, it is the reason.
func (c *Call) WithoutKey(reason error) error {
	if c.key == nil || c.key.optional {
		return reason
	}
	hint, ok := errors.AsType[*near.Error](reason)
	if !ok {
		hint = &near.Error{Err: reason}
	}
	err := fmt.Errorf("no element has a value for %s: %s", c.key.written.Text, hint.Err.Error())
	return c.fail(&near.Error{Err: err, Word: hint.Word, Match: hint.Match})
}

// MayMakeMissingTrue reports whether the filters may give a true value for a missing one.
func (e *Expr) MayMakeMissingTrue() bool {
	return slices.ContainsFunc(e.Filters, func(c Call) bool {
		return c.seesMissing && c.row != table["present"] && c.row != table["and"]
	})
}

// types is what is known of a call before it meets data.
type types struct {
	loaded   *shape.Shape // the value as it comes
	value    *shape.Shape // resolved
	key      *shape.Shape
	argument *shape.Shape // the first, resolved, if it is a placeholder
	literal  *Argument    // the first, if it is not
	result   *shape.Shape // as far as checking the call has shown it
	methods  bool
}

// checkTypes also finds the type of a KEY that is a path.
func (c *Call) checkTypes(t *types) (err error) {
	takenAsIs := c.row.asIs && c.takes.has(t.loaded.Kinds(), t.loaded)
	if !takenAsIs {
		if err := c.takes.check(t.value); err != nil {
			return err
		}
	}
	switch {
	case c.row.tries != nil:
		t.result, err = c.try(t)
		return err
	case c.row == table["get"]:
		t.result, err = checkGet(t)
		return err
	case c.key == nil:
		return nil
	case c.key.expr == nil:
		t.key, err = c.key.check(t.value.Element(t.methods), t.methods)
	}
	if err == nil && c.row.keyTakes != nil {
		err = c.row.keyTakes.check(t.key.Resolved(t.methods))
	}
	if err == nil && c.key.test != nil {
		_, err = c.key.test.Check(t.key, unchecked{}, t.methods)
	}
	return err
}

// unchecked is for the test of where, whose arguments have been checked as those of where.
type unchecked struct{}

func (unchecked) Argument(*Expr) *shape.Shape          { return nil }
func (unchecked) Key(*Expr, *shape.Shape) *shape.Shape { return nil }

// try applies the call to samples, if all values of their types would fare alike, and returns the type of the
// amount that comes out.
func (c *Call) try(t *types) (*shape.Shape, error) {
	sample, args := c.row.tries(t.value), c.literals
	if t.literal == nil {
		if err := c.takes.check(t.argument); err != nil || c.row.isTest {
			return nil, err
		}
		args = []*data.Value{c.row.tries(t.argument)}
	}
	if sample == nil || args[0] == nil {
		return nil, nil
	}
	var r Runner
	r.Begin(nil, limit.Output, false)
	switch err := c.apply(&r, sample, args); {
	case errors.Is(err, errLongDuration): // which depends on the value
		return nil, nil
	case err != nil:
		return nil, err
	}
	return typeOfAmount(sample), nil
}

func typeOfAmount(v *data.Value) *shape.Shape {
	switch {
	case v.IsDuration():
		return shape.For[time.Duration]()
	case v.Kind() == shape.Time:
		return shape.For[time.Time]()
	case v.Kind().IsNumber():
		return shape.For[json.Number]()
	}
	return nil
}

// checkGet returns the type of what get finds. It calls no method and no func.
func checkGet(t *types) (*shape.Shape, error) {
	in := t.loaded
	switch {
	case in == nil || in != t.value || in.Getter || in.Kind == shape.Lookup:
		return nil, nil
	case t.literal == nil && (in.Kind == shape.Map || in.Kind == shape.List):
		elem, _ := in.Elem().Loaded(false)
		return elem, nil
	case t.literal == nil:
		return nil, nil
	}
	key := &shape.NewKeys([]string{t.literal.Text})[0]
	if to, presence, err := in.Step(key, false); presence != shape.Never || err != nil {
		return to, err
	}
	if to, _, _ := in.Step(key, t.methods); to != nil && to.Kind == shape.Iterator { // get may find it, but does not run it
		return to, nil
	}
	return nil, near.Suggest(fmt.Errorf("%w: there is no %q", scope.ErrMissing, key.Name), key.Name, in.Names(false))
}

// sampleOf returns a value that fails a comparison or a sum only if all of its type do, or nil.
func sampleOf(in *shape.Shape) *data.Value {
	sample := new(data.Value)
	switch {
	case in == nil:
		return nil
	case in.IsDuration:
		sample.SetDuration(time.Second)
	case in.Kind.Loaded().IsNumber():
		sample.SetInt(1)
	case in.Kind == shape.Time:
		sample.SetTime(time.Unix(0, 0))
	case in.Kinds() == shape.List.Set():
		sample.SetList(0, nil, nil)
	case in.Kinds()&(numeric|shape.Time.Set()) == 0:
		sample.SetBool(true) // like a map or a struct, it spells no number
	default:
		return nil
	}
	return sample
}

// The functions below give the type of a filter's result.

func always[T any](types) *shape.Shape  { return shape.For[T]() }
func unknown(types) *shape.Shape        { return nil }
func member(t types) *shape.Shape       { return t.result }
func computed(t types) *shape.Shape     { return t.result }
func theKey(t types) *shape.Shape       { return t.key }
func keyList(t types) *shape.Shape      { return shape.ListOf(t.key) }
func element(t types) *shape.Shape      { return t.value.Element(t.methods) }
func sameElements(t types) *shape.Shape { return shape.ListOf(element(t)) }
func groupList(t types) *shape.Shape    { return shape.ListOf(shape.EntryOf(t.key, sameElements(t))) }

func entryList(t types) *shape.Shape {
	if t.value == nil || t.value.Kind != shape.Map || t.value.Type == nil {
		return shape.ListOf(shape.EntryOf(nil, nil))
	}
	return shape.ListOf(shape.EntryOf(t.value.Key(), t.value.Elem()))
}

func total(t types) *shape.Shape {
	key := t.key.Resolved(t.methods)
	if key == nil || key.IsDuration {
		return key
	}
	return shape.For[json.Number]()
}

// numberRead is what number gives, which leaves a number as it is.
func numberRead(t types) *shape.Shape {
	if t.value == nil || t.value.Kind.Loaded().IsNumber() {
		return t.value
	}
	return shape.For[json.Number]()
}

// timeRead is what fromdate gives, which leaves a time as it is.
func timeRead(t types) *shape.Shape {
	switch {
	case t.value.Kinds()&shape.Time.Set() == 0:
		return shape.For[time.Time]()
	case t.value != nil && t.value.Kind == shape.Time:
		return t.value
	}
	return nil
}
