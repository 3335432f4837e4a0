package inline

import (
	"encoding/json"
	"reflect"

	"github.com/render/render/internal/limit"
)

// role is what a type is in a tree.
type role uint8

const (
	roleIndex role = iota
	roleKept
	roleJSON
	roleNode
	roleNone
)

func (ti *typeInfo) role() role {
	switch ti.kind {
	case kindInt, kindUint, kindFloat, kindNumber:
		return roleIndex
	case kindString, kindBool, kindTime:
		return roleKept
	case kindRaw, kindResult:
		return roleJSON
	case kindStruct:
		if len(ti.fields) == 0 && ti.printer != printNone { // as a map it would lose all it has
			return roleKept
		}
		return roleNode
	case kindList, kindBytes, kindMap, kindPointer, kindInterface:
		return roleNode
	}
	return roleNone
}

// resultType returns the type that a tree of type ti becomes.
func (f *filler) resultType(ti *typeInfo) reflect.Type {
	t, ok := f.types[ti]
	if !ok {
		t = f.newResultType(ti)
		f.types[ti] = t
	}
	return t
}

func (f *filler) newResultType(ti *typeInfo) reflect.Type {
	switch role := ti.role(); {
	case role == roleIndex:
		return f.payloads.typ
	case role == roleKept:
		return ti.typ
	case role == roleJSON:
		return reflect.TypeFor[json.RawMessage]()
	case role == roleNone || ti.kind == kindInterface:
		return anyType
	case ti.kind == kindStruct || ti.pointsToNode():
		return objectInfo.typ
	}
	elem := anyType // for a type such as `type T []T`, which reflection cannot build
	if !ti.isEndless() {
		elem = f.resultType(ti.elem.get())
	}
	switch ti.typ.Kind() {
	case reflect.Slice:
		return reflect.SliceOf(elem)
	case reflect.Array:
		return reflect.ArrayOf(ti.typ.Len(), elem)
	case reflect.Map:
		return reflect.MapOf(ti.typ.Key(), elem)
	}
	return reflect.PointerTo(elem)
}

// pointsToNode reports whether ti points to a struct that becomes a map, which needs no pointer.
func (ti *typeInfo) pointsToNode() bool {
	return ti.kind == kindPointer && ti.elem.get().kind == kindStruct && ti.elem.get().role() == roleNode
}

// isEndless reports whether the type's elements, and theirs, never come to a leaf or a struct.
func (ti *typeInfo) isEndless() bool {
	for range limit.Depth + 1 {
		if ti.role() != roleNode || ti.elem.typ == nil {
			return false
		}
		ti = ti.elem.get()
	}
	return true
}
