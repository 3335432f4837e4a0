package filter

import (
	"reflect"

	"github.com/render/render/internal/value/data"
)

// direct calls a function of a common signature, and makes v its result. That takes a tenth of the time of reflect.Call.
type direct func(v *data.Value, first, last reflect.Value)

// directOf returns nil for any other function.
func directOf(f any) direct {
	if call := directTo(f, (*data.Value).SetGiven); call != nil {
		return call
	}
	if call := directTo(f, (*data.Value).SetBool); call != nil {
		return call
	}
	return directTo(f, (*data.Value).SetInt)
}

func directTo[R any](x any, set func(*data.Value, R)) direct {
	switch f := x.(type) {
	case func(string) R:
		return func(v *data.Value, a, _ reflect.Value) { set(v, f(a.String())) }
	case func(int) R:
		return func(v *data.Value, a, _ reflect.Value) { set(v, f(int(a.Int()))) }
	case func(int64) R:
		return func(v *data.Value, a, _ reflect.Value) { set(v, f(a.Int())) }
	case func(uint64) R:
		return func(v *data.Value, a, _ reflect.Value) { set(v, f(a.Uint())) }
	case func(float64) R:
		return func(v *data.Value, a, _ reflect.Value) { set(v, f(a.Float())) }
	case func(any) R:
		return func(v *data.Value, a, _ reflect.Value) { set(v, f(a.Interface())) }
	case func(string, string) R:
		return func(v *data.Value, a, b reflect.Value) { set(v, f(a.String(), b.String())) }
	case func(int, string) R:
		return func(v *data.Value, a, b reflect.Value) { set(v, f(int(a.Int()), b.String())) }
	case func(int, int) R:
		return func(v *data.Value, a, b reflect.Value) { set(v, f(int(a.Int()), int(b.Int()))) }
	}
	return nil
}
