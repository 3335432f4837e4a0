package fill

import (
	"encoding/json"
	"reflect"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/shape"
)

// role is what a type is in a tree.
type role uint8

const (
	isIndex     role = iota // a payload takes its place
	isKept                  // the result has it as it is
	isJSON                  // it is filled as text, and gives a json.RawMessage
	isWrapper               // what it holds or yields takes its place
	isContainer             // it is built anew
	isRefused               // it is an error unless it is nil
)

func roleOf(s *shape.Shape) role {
	switch s.Kind {
	case shape.Int, shape.Uint, shape.Float, shape.Number:
		return isIndex
	case shape.String, shape.Bool, shape.Time:
		return isKept
	case shape.Raw, shape.Result:
		return isJSON
	case shape.Iterator:
		return isWrapper
	case shape.Struct:
		return roleOfStruct(s)
	case shape.List, shape.Bytes, shape.Map, shape.Pointer, shape.Interface:
		if s.IsOneValue {
			return isKept
		}
		return isContainer
	}
	return isRefused
}

func roleOfStruct(s *shape.Shape) role {
	showsNoField := len(s.Fields) == 0
	isOnlyTime := s.Meaning == shape.Clock && (showsNoField || s.HasAsTime) // fields beside a time may be indices
	switch {
	case s.IsNullWrapper() || s.Meaning == shape.Atomic:
		return isWrapper
	case s.Meaning == shape.Marshaled:
		return isJSON
	case isOnlyTime, showsNoField && s.Printer != shape.NoPrinter:
		return isKept // as a map it would lose all it has
	}
	return isContainer
}

var anyType = reflect.TypeFor[any]()

// resultType returns the type that a tree of shape s becomes.
func (f *filler) resultType(s *shape.Shape) reflect.Type {
	t, ok := f.types[s]
	if !ok {
		t = f.newResultType(s)
		f.types[s] = t
	}
	return t
}

func (f *filler) newResultType(s *shape.Shape) reflect.Type {
	switch role := roleOf(s); {
	case role == isIndex:
		return f.payloads.typ
	case role == isKept:
		return s.Reflect
	case role == isJSON:
		return reflect.TypeFor[json.RawMessage]()
	case role != isContainer || s.Kind == shape.Interface:
		return anyType
	case s.Kind == shape.Struct:
		return reflect.TypeFor[map[string]any]()
	case needsNoPointer(s):
		return f.resultType(s.Elem())
	}
	elem := anyType // for a type such as `type T []T`, which reflection cannot build
	if !isEndless(s) {
		elem = f.resultType(s.Elem())
	}
	switch s.Reflect.Kind() {
	case reflect.Slice:
		return reflect.SliceOf(elem)
	case reflect.Array:
		return reflect.ArrayOf(s.Reflect.Len(), elem)
	case reflect.Map:
		return reflect.MapOf(s.Reflect.Key(), elem)
	}
	return reflect.PointerTo(elem)
}

// needsNoPointer reports whether s points to a struct that becomes something which can be nil by itself.
func needsNoPointer(s *shape.Shape) bool {
	return pointsToStruct(s) && roleOf(s.Elem()) != isKept
}

func pointsToStruct(s *shape.Shape) bool {
	return s.Kind == shape.Pointer && s.Elem().Kind == shape.Struct
}

// isEndless reports whether the type's elements, and theirs, never come to a leaf or a struct.
func isEndless(s *shape.Shape) bool {
	for range limit.Depth + 1 {
		if roleOf(s) != isContainer || s.Elem() == nil {
			return false
		}
		s = s.Elem()
	}
	return true
}
