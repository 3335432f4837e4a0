package view

import (
	"reflect"
	"time"
	"unsafe"
)

// Method calls a method without arguments, of a receiver that has an address. That takes a twentieth of the time of a
// call by reflection.
type Method[R any] func(receiver reflect.Value) (R, error)

// MethodOf returns nil unless f takes only a pointer, and gives something that is laid out as an R, and perhaps an error.
//
// It views a func(*T) X as a func(unsafe.Pointer) R. That is sound because Go passes arguments and results by their
// layout alone: X is checked to be laid out as R is, and each receiver to be a T.
//
//go:noinline
func MethodOf[R any](f reflect.Value) Method[R] {
	t := f.Type()
	hasError := t.NumOut() == 2 && t.Out(1) == reflect.TypeFor[error]()
	isAccessor := t.NumIn() == 1 && t.In(0).Kind() == reflect.Pointer && (t.NumOut() == 1 || hasError)
	if !isAccessor || !isLaidOutAs(t.Out(0), reflect.TypeFor[R]()) {
		return nil
	}
	receiverType, stored := t.In(0).Elem(), reflect.New(t)
	stored.Elem().Set(f)
	viewed := stored.UnsafePointer()
	return func(receiver reflect.Value) (R, error) {
		if receiver.Type() != receiverType {
			panic("the receiver is of another type")
		}
		at := unsafe.Pointer(receiver.UnsafeAddr())
		if hasError {
			return (*(*func(unsafe.Pointer) (R, error))(viewed))(at)
		}
		return (*(*func(unsafe.Pointer) R)(viewed))(at), nil
	}
}

func isLaidOutAs(t, layout reflect.Type) bool {
	switch k := layout.Kind(); {
	case k == reflect.UnsafePointer:
		return t.Kind() == reflect.Pointer
	case k <= reflect.Float64 || k == reflect.String || k == reflect.Slice:
		return t.Kind() == k
	}
	return t == layout
}

// Reflected is like [MethodOf], for a result that is a bool, a number, a string, a pointer, a slice or a time.
func Reflected(f reflect.Value) Method[reflect.Value] {
	if m := MethodOf[unsafe.Pointer](f); m != nil && f.Type().Out(0).Name() == "" {
		pointee := f.Type().Out(0).Elem()
		return func(receiver reflect.Value) (reflect.Value, error) {
			p, err := m(receiver)
			return reflect.NewAt(pointee, p), err
		}
	}
	for _, of := range []func(reflect.Value) Method[reflect.Value]{
		stored[bool], stored[string], stored[[]byte], stored[time.Time], stored[float32], stored[float64],
		stored[int], stored[int8], stored[int16], stored[int32], stored[int64],
		stored[uint], stored[uint8], stored[uint16], stored[uint32], stored[uint64],
	} {
		if call := of(f); call != nil {
			return call
		}
	}
	return nil
}

// stored views each result as the type that it was declared with. The collector needs no more than its layout.
func stored[R any](f reflect.Value) Method[reflect.Value] {
	m := MethodOf[R](f)
	if m == nil {
		return nil
	}
	declared := f.Type().Out(0)
	return func(receiver reflect.Value) (reflect.Value, error) {
		result, err := m(receiver)
		return reflect.NewAt(declared, unsafe.Pointer(&result)).Elem(), err
	}
}
