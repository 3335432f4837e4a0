// Package seq runs an iter.Seq or iter.Seq2 of any type, and can pause it in a yield.
package seq

import "reflect"

// Call runs a func of any iterator's type.
func Call(f reflect.Value, yield func([]reflect.Value) bool) {
	var answer [1]reflect.Value
	more := true
	defer func() { more = false }() // the iterator may have kept yield
	typed := reflect.MakeFunc(f.Type().In(0), func(yielded []reflect.Value) []reflect.Value {
		if !more {
			panic("the iterator went on after it was told to stop") // as a range loop does
		}
		more = false // and so it stays if yield panics
		more = yield(yielded)
		answer[0] = reflect.ValueOf(more)
		return answer[:]
	})
	f.Call([]reflect.Value{typed})
}

// Retain returns a yielded value to keep, and the bytes that it leads to. It copies a slice, which the iterator
// may fill anew for its next element, as bufio.Scanner and csv.Reader do.
func Retain(rv reflect.Value) (kept reflect.Value, bytes int) {
	inner := rv
	if rv.Kind() == reflect.Interface {
		inner = rv.Elem()
	}
	switch {
	case inner.Kind() == reflect.String:
		return rv, inner.Len()
	case inner.Kind() == reflect.Slice && !inner.IsNil():
		copied := reflect.AppendSlice(reflect.MakeSlice(inner.Type(), 0, inner.Len()), inner)
		return copied, inner.Len() * int(inner.Type().Elem().Size())
	}
	return rv, 0
}

// RetainAll is [Retain] for the values of a yield, and for the exported fields of those that are structs.
func RetainAll(yielded []reflect.Value) (kept []reflect.Value, bytes int) {
	for _, rv := range yielded {
		copied := reflect.New(rv.Type()).Elem()
		copied.Set(rv)
		kept, bytes = append(kept, copied), bytes+int(rv.Type().Size())+retainIn(copied)
	}
	return kept, bytes
}

// retainIn changes rv in place.
func retainIn(rv reflect.Value) (bytes int) {
	switch {
	case rv.Kind() == reflect.Struct:
		for i := range rv.NumField() {
			bytes += retainIn(rv.Field(i))
		}
	case !rv.CanSet():
	case rv.Kind() == reflect.Interface && rv.Elem().Kind() == reflect.Struct:
		kept, more := RetainAll([]reflect.Value{rv.Elem()})
		rv.Set(kept[0])
		return more
	default:
		kept, more := Retain(rv)
		rv.Set(kept)
		return more
	}
	return bytes
}
