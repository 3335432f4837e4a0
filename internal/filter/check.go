package filter

import (
	"encoding/json"
	"time"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/shape"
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
	t := types{value: in.Resolved(methods), methods: methods}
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
		t.literal = &c.Args[0].value
	}
	if err := c.Mistake(); err != nil {
		return nil, err
	}
	if err := c.checkTypes(in, &t); err != nil {
		return nil, c.fail(err)
	}
	if c.row.gives == nil {
		return in, nil
	}
	return c.row.gives(t), nil
}

// types is what is known of a call before it meets data.
type types struct {
	value    *shape.Shape // resolved
	key      *shape.Shape
	argument *shape.Shape // the first, resolved, if it is a placeholder
	literal  *data.Value  // the first, if it is not
	methods  bool
}

// checkTypes also finds the type of a KEY that is a path.
func (c *Call) checkTypes(in *shape.Shape, t *types) (err error) {
	takenAsIs := c.row.asIs && c.takes.has(in.Kinds(), in)
	if !takenAsIs {
		if err := c.takes.check(t.value); err != nil {
			return err
		}
	}
	switch {
	case c.row.tries != nil && t.literal != nil:
		return c.try(t.value)
	case c.row.tries != nil:
		return c.takes.check(t.argument)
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

// try applies the call to a sample of a resolved type, if all its values would fare alike.
func (c *Call) try(in *shape.Shape) error {
	sample := c.row.tries(in)
	if sample == nil {
		return nil
	}
	var r Runner
	r.Begin(nil, limit.Output, false)
	return c.apply(&r, sample, c.literals)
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
func theKey(t types) *shape.Shape       { return t.key }
func keyList(t types) *shape.Shape      { return shape.ListOf(t.key) }
func element(t types) *shape.Shape      { return t.value.Element(t.methods) }
func sameElements(t types) *shape.Shape { return shape.ListOf(element(t)) }
func groupList(t types) *shape.Shape    { return shape.ListOf(shape.EntryOf(t.key, sameElements(t))) }

func entryList(t types) *shape.Shape {
	if t.value == nil || t.value.Kind != shape.Map || t.value.Type == nil {
		return shape.ListOf(shape.EntryOf(nil, nil))
	}
	return shape.ListOf(shape.EntryOf(t.value.Type.Key().Shape(), t.value.Elem()))
}

// member is what get finds.
func member(t types) *shape.Shape {
	if t.value == nil || t.value.Getter || t.value.Kind != shape.Map && t.value.Kind != shape.List {
		return nil
	}
	elem, _ := t.value.Elem().Loaded(false)
	return elem
}

func total(t types) *shape.Shape {
	key := t.key.Resolved(t.methods)
	if key == nil || key.IsDuration {
		return key
	}
	return shape.For[json.Number]()
}

// computed is a number where both sides surely are numbers.
func computed(t types) *shape.Shape {
	isNumber := func(s *shape.Shape) bool { return s != nil && s.Kind.Loaded().IsNumber() && !s.IsDuration }
	if isNumber(t.value) && (isNumber(t.argument) || t.literal != nil && t.literal.Kind().IsNumber()) {
		return shape.For[json.Number]()
	}
	return nil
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
	if t.value == nil || t.value.Kinds()&shape.Time.Set() != 0 {
		return nil
	}
	return shape.For[time.Time]()
}
