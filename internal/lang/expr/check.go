package expr

import (
	"errors"
	"fmt"

	"github.com/render/render/internal/text/near"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// Checker gives the types of the placeholders among a call's arguments, and reports their mistakes itself.
// Here as in package shape, a nil shape is a type that only data can tell.
type Checker interface {
	Argument(e *Expr) *shape.Shape
	Key(e *Expr, element *shape.Shape) *shape.Shape
	Doubt(err error) // takes what is legal, but probably not meant
}

// Types is what is known of a call before it meets data.
type Types struct {
	Call     *Call
	Loaded   *shape.Shape // the value as it comes
	Value    *shape.Shape // resolved
	Key      *shape.Shape
	Argument *shape.Shape // the first, resolved, if it is a placeholder
	Methods  bool

	Doubt error // that a [Result] may set
}

// Element returns the type of the value's elements.
func (t *Types) Element() *shape.Shape { return t.Value.Element(t.Methods) }

// Check returns the type that the call makes of a loaded type, or the error that every value of that type
// would meet.
func (c *Call) Check(in *shape.Shape, checker Checker, methods bool) (*shape.Shape, error) {
	t := Types{Call: c, Loaded: in, Value: in.Resolved(methods), Methods: methods}
	for i, arg := range c.Args {
		switch {
		case arg.Expr == nil || checker == nil:
		case arg.Expr.Path.Use.IsKey:
			t.Key = checker.Key(arg.Expr, t.Element())
		case i == 0:
			t.Argument = checker.Argument(arg.Expr).Resolved(methods)
		default:
			checker.Argument(arg.Expr)
		}
	}
	if err := c.Mistake(); err != nil {
		return nil, err
	}
	result, err := in, c.checkTypes(&t)
	if err == nil && c.Filter.Gives.Type != nil {
		result, err = c.Filter.Gives.Type(&t)
	}
	if err != nil {
		return nil, c.Fail(err)
	}
	if t.Doubt != nil && checker != nil {
		checker.Doubt(c.Fail(t.Doubt))
	}
	return result, nil
}

// checkTypes also finds the type of a KEY that is a path.
func (c *Call) checkTypes(t *Types) (err error) {
	if takenAsIs := c.Filter.AsIs && c.Takes.has(t.Loaded.Kinds(), t.Loaded); !takenAsIs {
		err = c.Takes.Check(t.Value)
	}
	if err != nil || c.Key == nil {
		return err
	}
	if c.Key.Expr == nil {
		t.Key, err = c.Key.check(t.Element(), t.Methods)
	}
	if err == nil {
		err = c.Filter.Args.Key.Check(t.Key.Resolved(t.Methods))
	}
	if err == nil && c.Test != nil {
		_, err = c.Test.Check(t.Key, nil, t.Methods) // its arguments have been checked as those of c
	}
	return err
}

// WithoutKey returns the error that the call has if its KEY, a placeholder, is missing in every element for that
// reason. Where that is no error, it is the reason.
func (c *Call) WithoutKey(reason error) error {
	if c.Key == nil || c.Key.Optional {
		return reason
	}
	hint, ok := errors.AsType[*near.Error](reason)
	if !ok {
		hint = &near.Error{Err: reason}
	}
	err := fmt.Errorf("no element has a value for %s: %s", c.Key.written.Text, hint.Err.Error())
	return c.Fail(&near.Error{Err: err, Word: hint.Word, Match: hint.Match})
}

// check returns the type of a KEY that is a path, in elements of a type.
func (k *Key) check(element *shape.Shape, methods bool) (*shape.Shape, error) {
	to, found, err := element.Follow(k.Keys, methods)
	if err == nil && found < len(k.Keys) {
		err = k.absent(found, to.Names(methods))
	}
	return to, err
}

// ShapeIn returns the type of the KEY in a list, or nil if only its elements can tell.
func (k *Key) ShapeIn(list *data.Value, methods bool) *shape.Shape {
	to, found, _ := list.ElemShape().Follow(k.Keys, methods)
	if found < len(k.Keys) || k.Expr != nil {
		return nil
	}
	return to
}
