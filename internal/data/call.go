package data

import (
	"errors"
	"fmt"
	"reflect"
	"runtime"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/shape"
)

// Call runs the user's code. It counts the work, and turns a panic into an error. A value that the code
// gives can only come in by [Context.Load] or as a slot from this file, and both take it for borrowed.
func (c *Context) Call(f func() error) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case error:
			err = fmt.Errorf("panic: %w", r)
		default:
			err = fmt.Errorf("panic: %v", r)
		}
	}()
	c.Spend(limit.Heavy, 1)
	return f()
}

// result is the slot of a value that the user's code gave.
func result(rv reflect.Value, s *shape.Shape) slot { return slot{rv: rv, shape: s, flags: borrowed} }

// invoke calls a func or method whose first result has that shape. The second, if any, is an error or
// says whether there is a first.
func (c *Context) invoke(f reflect.Value, gives *shape.Shape, args ...reflect.Value) (first slot, ok bool, err error) {
	var results []reflect.Value
	err = c.Call(func() error {
		results = f.Call(args)
		return nil
	})
	switch {
	case err != nil:
		return slot{}, false, err
	case len(results) == 1:
	case results[1].Kind() == reflect.Bool:
		return result(results[0], gives), results[1].Bool(), nil
	case !results[1].IsNil():
		return slot{}, false, results[1].Interface().(error)
	}
	return result(results[0], gives), true, nil
}

// callMethod calls the method m of v. It reports false if the method comes from an embedded field that is nil.
func (c *Context) callMethod(v *Value, m *shape.Member) (slot, bool, error) {
	method, receiver := m.Method.ByValue, v.rv
	if v.rv.CanInterface() && (!method.IsValid() || v.rv.CanAddr()) {
		method, receiver = m.Method.ByPointer, pointerTo(v.rv)
	}
	first, _, err := c.invoke(method, m.Shape(), receiver)
	if err == nil {
		return first, true, nil
	}
	if len(m.Index) > 0 && errors.As(err, new(runtime.Error)) {
		from, reached := Field(v.rv, m)
		canBeNil := from.Kind() == reflect.Pointer || from.Kind() == reflect.Interface
		if !reached || canBeNil && from.IsNil() {
			return slot{}, false, nil
		}
	}
	return slot{}, false, fmt.Errorf("method %s: %w", m.Name, err)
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
func (v *Value) IsIterator() bool { return v.kind == shape.Iterator && !v.isNil() }

// iterate runs an iterator, and hands visit each element, or each pair as a [shape.Entry], for as long as
// visit wants more.
func (c *Context) iterate(seq *Value, visit func(element slot) (more bool, err error)) error {
	var visitErr error
	more, elem := true, seq.shape.Elem()
	yield := reflect.MakeFunc(seq.rv.Type().In(0), func(args []reflect.Value) []reflect.Value {
		if !more {
			panic("the iterator went on after it was told to stop") // as a range loop does
		}
		element := result(args[0], elem)
		if len(args) == 2 {
			pair := shape.Entry{Key: detached(args[0]).Interface(), Value: detached(args[1]).Interface()}
			element = result(reflect.ValueOf(pair), entryShape)
		}
		more, visitErr = false, c.Afford(limit.Heavy, len(args))
		if visitErr == nil {
			more, visitErr = visit(element)
		}
		more = more && visitErr == nil
		return []reflect.Value{reflect.ValueOf(more)}
	})
	err := c.Call(func() error {
		seq.rv.Call([]reflect.Value{yield})
		return nil
	})
	more = false
	if visitErr != nil {
		return visitErr
	}
	return err
}

// detached copies a slice of bytes, which an iterator may fill anew for its next element.
func detached(rv reflect.Value) reflect.Value {
	inner := rv
	if rv.Kind() == reflect.Interface {
		inner = rv.Elem()
	}
	if inner.Kind() != reflect.Slice || inner.Type().Elem().Kind() != reflect.Uint8 || inner.IsNil() {
		return rv
	}
	return reflect.AppendSlice(reflect.MakeSlice(inner.Type(), 0, inner.Len()), inner)
}
