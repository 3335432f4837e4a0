package data

import (
	"fmt"
	"reflect"
	"runtime"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/shape"
)

// Call runs the user's code. It counts the work, and turns a panic into an error. A value that the code
// gives is to be loaded as borrowed.
func (c *Context) Call(f func() error) (err error) {
	defer catch(&err)
	c.beforeCall(limit.Call)
	return f()
}

// catch is to be deferred. It turns a panic into an error.
func catch(err *error) {
	if r := recover(); r != nil {
		*err = errorOfPanic(r)
	}
}

func errorOfPanic(recovered any) error {
	if cause, ok := recovered.(error); ok {
		return panicError{cause: cause}
	}
	return fmt.Errorf("panic: %v", recovered)
}

// panicError is a panic with an error.
type panicError struct{ cause error }

func (e panicError) Error() string { return fmt.Sprintf("panic: %v", e.cause) }
func (e panicError) Unwrap() error { return e.cause }

// reflectedCall is the price of a call by reflection, which takes longer than any other.
const reflectedCall = 3 * limit.Call

// beforeCall comes before any of the user's code runs. That code may want what a paused iterator holds.
func (c *Context) beforeCall(price int) {
	c.Spend(price)
	if c.readings.toDrain != nil {
		c.drain()
	}
}

// invoke calls a func or method. Its second result, if any, is an error or says whether there is a first.
func (c *Context) invoke(f reflect.Value, args ...reflect.Value) (first reflect.Value, ok bool, err error) {
	defer catch(&err)
	c.beforeCall(reflectedCall)
	results := f.Call(args)
	switch {
	case len(results) == 1:
	case results[1].Kind() == reflect.Bool:
		return results[0], results[1].Bool(), nil
	case !results[1].IsNil():
		return first, false, results[1].Interface().(error)
	}
	return results[0], true, nil
}

// bound returns the form of a method that suits rv, and the receiver that it takes.
func bound(m *shape.Method, rv reflect.Value) (method, receiver reflect.Value) {
	if rv.CanInterface() && (!m.ByValue.IsValid() || rv.CanAddr()) {
		return m.ByPointer, PointerTo(rv)
	}
	return m.ByValue, rv
}

// callMethod calls the method m of rv. It reports false if the method comes from an embedded field that is nil.
func (c *Context) callMethod(rv reflect.Value, m *shape.Member) (result reflect.Value, found bool, err error) {
	method, receiver := bound(m.Method, rv)
	if result, _, err = c.invoke(method, receiver); err != nil {
		return result, false, methodError(rv, m, err)
	}
	return result, true, nil
}

// methodError words the failure of the method m of rv. It is nil if the method is only missing.
func methodError(rv reflect.Value, m *shape.Member, err error) error {
	if failedOnNilEmbedded(rv, m, err) {
		return nil
	}
	return fmt.Errorf("method %s: %w", m.Name, err)
}

// failedOnNilEmbedded reports whether err is the panic of a method that rv has from an embedded field that is
// nil. Only the call can tell, since rv may override the method, or the method may accept nil.
func failedOnNilEmbedded(rv reflect.Value, m *shape.Member, err error) bool {
	panicked, _ := err.(panicError)                //nolint:errorlint // to look into any other would run the user's code
	_, byRuntime := panicked.cause.(runtime.Error) //nolint:errorlint // the same
	if m == nil || len(m.Index) == 0 || !byRuntime {
		return false
	}
	from, reached := Field(rv, m)
	canBeNil := from.Kind() == reflect.Pointer || from.Kind() == reflect.Interface
	return !reached || canBeNil && from.IsNil()
}

// PointerTo returns a pointer to rv, or to a copy, so that methods of both kinds can be called.
func PointerTo(rv reflect.Value) reflect.Value {
	if rv.CanAddr() {
		return rv.Addr()
	}
	p := reflect.New(rv.Type())
	p.Elem().Set(rv)
	return p
}

// As returns rv or a pointer to it as an I. It is nil if neither is one.
func As[I any](rv reflect.Value) I {
	if !rv.CanAddr() || rv.Kind() == reflect.Pointer || rv.Kind() == reflect.Interface {
		if receiver, ok := reflect.TypeAssert[I](rv); ok {
			return receiver
		}
	}
	receiver, _ := reflect.TypeAssert[I](PointerTo(rv))
	return receiver
}

// callAs calls f with rv as an I, which it is known to be.
func callAs[I any](c *Context, rv reflect.Value, f func(I) error) error {
	return c.Call(func() error { return f(As[I](rv)) })
}

// LoadResult calls a function of the user's, and makes v its result.
func (c *Context) LoadResult(v *Value, f reflect.Value, args []reflect.Value) error {
	result, _, err := c.invoke(f, args...)
	if err != nil {
		return err
	}
	return c.load(v, result, c.shapeOf(result.Type()), borrowed)
}
