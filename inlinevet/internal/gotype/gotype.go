// Package gotype tells package shape of a type from go/types, just as reflect would tell it at run time.
package gotype

import (
	"go/types"
	"math"
	"reflect"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/render/render/internal/value/shape"
)

// Set gives identical types one [shape.Type]. The zero Set is ready, and is not safe for concurrent use.
type Set struct{ known typeutil.Map }

// Of returns the description of t. A type parameter or an invalid type is an interface, since it may be anything.
func (s *Set) Of(t types.Type) shape.Type {
	t = types.Unalias(types.Default(t))
	known, ok := s.known.At(t).(*goType)
	if !ok {
		known = &goType{set: s, typ: t}
		s.known.Set(t, known)
	}
	return known
}

// PackagePath returns the path that pkg is imported by.
func PackagePath(pkg *types.Package) string {
	const vendor = "/vendor/"
	path := "/" + pkg.Path()
	if at := strings.LastIndex(path, vendor); at >= 0 {
		return path[at+len(vendor):]
	}
	return pkg.Path()
}

// linkedPath is the path that reflect knows pkg by.
func linkedPath(pkg *types.Package) string {
	if pkg.Name() == "main" {
		return "main"
	}
	return PackagePath(pkg)
}

type goType struct {
	set   *Set
	typ   types.Type
	shape *shape.Shape
}

func (t *goType) Shape() *shape.Shape {
	if t.shape == nil {
		t.shape = shape.Describe(t)
	}
	return t.shape
}

func (t *goType) String() string { return speller{}.spell(t.typ) }

func (t *goType) Name() string {
	switch typ := t.typ.(type) {
	case *types.Basic:
		if t.Kind() != reflect.Interface {
			return t.String()
		}
	case *types.Named:
		return qualified(typ.Obj(), linkedPath)
	}
	return ""
}

var basicKinds = map[types.BasicKind]reflect.Kind{
	types.Bool: reflect.Bool, types.String: reflect.String,
	types.Int: reflect.Int, types.Uint: reflect.Uint,
	types.Int8: reflect.Int8, types.Uint8: reflect.Uint8,
	types.Int16: reflect.Int16, types.Uint16: reflect.Uint16,
	types.Int32: reflect.Int32, types.Uint32: reflect.Uint32,
	types.Int64: reflect.Int64, types.Uint64: reflect.Uint64,
	types.Float32: reflect.Float32, types.Float64: reflect.Float64,
	types.Complex64: reflect.Complex64, types.Complex128: reflect.Complex128,
	types.Uintptr: reflect.Uintptr, types.UnsafePointer: reflect.UnsafePointer,
}

func (t *goType) Kind() reflect.Kind {
	switch u := t.typ.Underlying().(type) {
	case *types.Basic:
		if kind, ok := basicKinds[u.Kind()]; ok {
			return kind
		}
	case *types.Struct:
		if !embedsInvalid(u, map[*types.Struct]bool{}) {
			return reflect.Struct
		}
	case *types.Pointer:
		return reflect.Pointer
	case *types.Slice:
		return reflect.Slice
	case *types.Array:
		return reflect.Array
	case *types.Map:
		return reflect.Map
	case *types.Chan:
		return reflect.Chan
	case *types.Signature:
		return reflect.Func
	}
	return reflect.Interface
}

// embedsInvalid reports whether s embeds, at any depth, a type that did not compile, and so may have any member.
func embedsInvalid(s *types.Struct, seen map[*types.Struct]bool) bool {
	seen[s] = true
	for field := range s.Fields() {
		if !field.Embedded() {
			continue
		}
		inner := field.Type().Underlying()
		if pointer, ok := inner.(*types.Pointer); ok {
			inner = pointer.Elem().Underlying()
		}
		if inner == types.Typ[types.Invalid] {
			return true
		}
		if deeper, ok := inner.(*types.Struct); ok && !seen[deeper] && embedsInvalid(deeper, seen) {
			return true
		}
	}
	return false
}

func (t *goType) Elem() shape.Type {
	return t.set.Of(t.typ.Underlying().(interface{ Elem() types.Type }).Elem())
}

func (t *goType) Key() shape.Type { return t.set.Of(t.typ.Underlying().(*types.Map).Key()) }

func (t *goType) Len() int {
	length := t.typ.Underlying().(*types.Array).Len()
	if length < 0 { // it did not compile
		return math.MaxInt
	}
	return int(length)
}

func (t *goType) Fields() []shape.Field {
	s := t.typ.Underlying().(*types.Struct)
	var fields []shape.Field
	for i := range s.NumFields() {
		f := s.Field(i)
		fields = append(fields, shape.Field{
			Name: f.Name(), Tag: reflect.StructTag(s.Tag(i)), Type: t.set.Of(f.Type()),
			Exported: f.Exported(), Embedded: f.Embedded(),
		})
	}
	return fields
}

func (t *goType) Methods() []shape.Method {
	receiver := t.typ
	if !types.IsInterface(receiver) {
		receiver = types.NewPointer(receiver)
	}
	var methods []shape.Method
	for selected := range types.NewMethodSet(receiver).Methods() {
		if method := selected.Obj().(*types.Func); method.Exported() {
			methods = append(methods, shape.Method{Name: method.Name(), Signature: t.set.signature(method.Signature())})
		}
	}
	return methods
}

func (t *goType) Signature() shape.Signature {
	return t.set.signature(t.typ.Underlying().(*types.Signature))
}

func (s *Set) signature(of *types.Signature) shape.Signature {
	return shape.Signature{In: s.all(of.Params()), Out: s.all(of.Results())}
}

func (s *Set) all(tuple *types.Tuple) []shape.Type {
	var all []shape.Type
	for v := range tuple.Variables() {
		all = append(all, s.Of(v.Type()))
	}
	return all
}
