package data

import (
	"cmp"
	"fmt"
	"reflect"
	"runtime"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/shape"
)

// Call runs the user's code. It counts the work, and turns a panic into an error. A value that the code
// gives can only come in by [Context.Load] or as a [returned], and both take it for borrowed.
func (c *Context) Call(f func() error) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case error:
			err = panicError{cause: r}
		default:
			err = fmt.Errorf("panic: %v", r)
		}
	}()
	c.Spend(limit.Heavy, 1)
	return f()
}

// panicError is a panic with an error.
type panicError struct{ cause error }

func (e panicError) Error() string { return fmt.Sprintf("panic: %v", e.cause) }
func (e panicError) Unwrap() error { return e.cause }

// returned is a value that the user's code gave.
type returned struct {
	rv    reflect.Value
	shape *shape.Shape
}

// open returns what [Context.load] takes.
func (r returned) open() (reflect.Value, *shape.Shape, flags) { return r.rv, r.shape, borrowed }

func (c *Context) loadReturned(v *Value, r returned) error {
	rv, s, f := r.open()
	return c.load(v, rv, s, f)
}

// invoke calls a func or method whose first result has that shape. The second, if any, is an error or
// says whether there is a first.
func (c *Context) invoke(f reflect.Value, gives *shape.Shape, args ...reflect.Value) (first returned, ok bool, err error) {
	var results []reflect.Value
	err = c.Call(func() error {
		results = f.Call(args)
		return nil
	})
	switch {
	case err != nil:
		return returned{}, false, err
	case len(results) == 1:
	case results[1].Kind() == reflect.Bool:
		return returned{rv: results[0], shape: gives}, results[1].Bool(), nil
	case !results[1].IsNil():
		return returned{}, false, results[1].Interface().(error)
	}
	return returned{rv: results[0], shape: gives}, true, nil
}

// callMethod calls the method m of v. It reports false if the method comes from an embedded field that is nil.
func (c *Context) callMethod(v *Value, m *shape.Member) (returned, bool, error) {
	method, receiver := m.Method.ByValue, v.rv
	if v.rv.CanInterface() && (!method.IsValid() || v.rv.CanAddr()) {
		method, receiver = m.Method.ByPointer, pointerTo(v.rv)
	}
	first, _, err := c.invoke(method, m.Shape(), receiver)
	if err == nil {
		return first, true, nil
	}
	if failedOnNilEmbedded(v.rv, m, err) {
		return returned{}, false, nil
	}
	return returned{}, false, fmt.Errorf("method %s: %w", m.Name, err)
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

// pointerTo returns a pointer to rv, or to a copy, so that methods of both kinds can be called.
func pointerTo(rv reflect.Value) reflect.Value {
	if rv.CanAddr() {
		return rv.Addr()
	}
	p := reflect.New(rv.Type())
	p.Elem().Set(rv)
	return p
}

// as returns rv or a pointer to it as an I. It is nil if neither is one.
func as[I any](rv reflect.Value) I {
	if !rv.CanAddr() || rv.Kind() == reflect.Pointer || rv.Kind() == reflect.Interface {
		if receiver, ok := reflect.TypeAssert[I](rv); ok {
			return receiver
		}
	}
	receiver, _ := reflect.TypeAssert[I](pointerTo(rv))
	return receiver
}

// callAs calls f with rv as an I, which it is known to be.
func callAs[I any](c *Context, rv reflect.Value, f func(I) error) error {
	return c.Call(func() error { return f(as[I](rv)) })
}

// IsIterator reports whether v is a list that can be read as it comes.
func (v *Value) IsIterator() bool { return v.kind == shape.Iterator && !v.IsNull() }

// iterate runs an iterator, and hands visit the one or two values of each yield for as long as it wants more.
func (c *Context) iterate(seq *Value, visit func(yielded []reflect.Value) (more bool, err error)) error {
	var visitErr error
	more := true
	yield := reflect.MakeFunc(seq.rv.Type().In(0), func(yielded []reflect.Value) []reflect.Value {
		if !more {
			panic("the iterator went on after it was told to stop") // as a range loop does
		}
		more = false // and so it stays if visit panics
		visitErr = c.Afford(limit.Heavy, 1+len(yielded))
		if visitErr == nil {
			more, visitErr = visit(yielded)
		}
		more = more && visitErr == nil
		return []reflect.Value{reflect.ValueOf(more)}
	})
	err := c.Call(func() error {
		seq.rv.Call([]reflect.Value{yield})
		return nil
	})
	more = false // the iterator may have kept yield
	return cmp.Or(visitErr, err)
}

// elementOf returns what an iterator yielded. A pair makes a [shape.Entry].
func elementOf(seq *Value, yielded []reflect.Value) returned {
	if len(yielded) == 1 {
		return returned{rv: yielded[0], shape: seq.shape.Elem()}
	}
	pair := shape.Entry{Key: yielded[0].Interface(), Value: yielded[1].Interface()}
	return returned{rv: reflect.ValueOf(pair), shape: entryShape}
}

// retain pays for keeping a yielded value. It copies a slice, which the iterator may fill anew for its next
// element, as bufio.Scanner and csv.Reader do.
func (c *Context) retain(rv reflect.Value) reflect.Value {
	inner := rv
	if rv.Kind() == reflect.Interface {
		inner = rv.Elem()
	}
	switch {
	case inner.Kind() == reflect.String:
		c.Spend(limit.ByteMade, inner.Len())
	case inner.Kind() == reflect.Slice && !inner.IsNil():
		c.Spend(limit.ByteMade, inner.Len()*int(inner.Type().Elem().Size()))
		return reflect.AppendSlice(reflect.MakeSlice(inner.Type(), 0, inner.Len()), inner)
	}
	return rv
}
