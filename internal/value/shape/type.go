package shape

import (
	"reflect"
	"strconv"
	"strings"
	"sync"
)

// Type is a Go type, as reflect or go/types tells it. Two Types of one Go type are equal.
type Type interface {
	// Shape returns what [Describe] makes of the type. It gives the same pointer each time.
	Shape() *Shape

	String() string // for messages, as in time.Duration
	Name() string   // with its package's whole path and without type arguments; "" if it has none
	Kind() reflect.Kind
	Elem() Type // of a pointer, slice, array or map
	Key() Type  // of a map
	Len() int   // of an array
	Fields() []Field
	Methods() []Method // the exported ones of an interface, or else of a pointer to the type
	Signature() Signature
}

// Field is a field of a struct.
type Field struct {
	Name               string
	Tag                reflect.StructTag
	Type               Type
	Exported, Embedded bool
}

// Method is a method, without its receiver.
type Method struct {
	Name string
	Signature

	// Only reflect has these. Each takes the receiver, and ByValue is valid only if that may be a value.
	ByPointer, ByValue reflect.Value
}

// Signature is what a func takes and returns.
type Signature struct{ In, Out []Type }

// String spells the signature so that it can be compared, as in "([]uint8) error".
func (s Signature) String() string { return "(" + spellAll(s.In) + ") " + spellAll(s.Out) }

func spellAll(types []Type) string {
	names := make([]string, len(types))
	for i, t := range types {
		names[i] = spell(t)
	}
	return strings.Join(names, ", ")
}

func spell(t Type) string {
	switch name := t.Name(); {
	case name != "":
		return name
	case t.Kind() == reflect.Slice:
		return "[]" + spell(t.Elem())
	case t.Kind() == reflect.Array:
		return "[" + strconv.Itoa(t.Len()) + "]" + spell(t.Elem())
	case t.Kind() == reflect.Interface && len(t.Methods()) == 0:
		return "any"
	}
	return t.Kind().String()
}

// isAccessor reports whether the signature is () T or () (T, error).
func (s Signature) isAccessor() bool {
	givesValue := len(s.Out) == 1 && s.Out[0].Name() != "error"
	givesValueOrError := len(s.Out) == 2 && s.Out[1].Name() == "error"
	return len(s.In) == 0 && (givesValue || givesValueOrError)
}

// isIterator reports whether the signature is that of an iter.Seq or an iter.Seq2.
func (s Signature) isIterator() bool {
	if len(s.In) != 1 || len(s.Out) != 0 || s.In[0].Kind() != reflect.Func {
		return false
	}
	yield := s.In[0].Signature()
	return (len(yield.In) == 1 || len(yield.In) == 2) && spellAll(yield.Out) == "bool"
}

var shapes sync.Map // from reflect.Type to *Shape

// Of returns the shape of a type.
func Of(t reflect.Type) *Shape {
	s, ok := shapes.Load(t)
	if !ok {
		described := Describe(reflected{t})
		described.Reflect = t
		s, _ = shapes.LoadOrStore(t, described)
	}
	return s.(*Shape)
}

// For returns the shape of T.
func For[T any]() *Shape { return Of(reflect.TypeFor[T]()) }

func nameFor[T any]() string { return reflected{reflect.TypeFor[T]()}.Name() }

// reflected is a [Type] from reflect.
type reflected struct{ reflect.Type }

func (t reflected) Shape() *Shape { return Of(t.Type) }
func (t reflected) Elem() Type    { return reflected{t.Type.Elem()} }
func (t reflected) Key() Type     { return reflected{t.Type.Key()} }

func (t reflected) Name() string {
	name, _, _ := strings.Cut(t.Type.Name(), "[")
	if t.PkgPath() == "" {
		return name
	}
	return t.PkgPath() + "." + name
}

func (t reflected) Fields() []Field {
	var fields []Field
	for f := range t.Type.Fields() {
		fields = append(fields, Field{
			Name: f.Name, Tag: f.Tag, Type: reflected{f.Type}, Exported: f.IsExported(), Embedded: f.Anonymous,
		})
	}
	return fields
}

func (t reflected) Methods() []Method {
	var methods []Method
	if t.Kind() == reflect.Interface {
		for m := range t.Type.Methods() {
			methods = append(methods, Method{Name: m.Name, Signature: reflected{m.Type}.Signature()})
		}
		return methods
	}
	for m := range reflect.PointerTo(t.Type).Methods() {
		method := Method{Name: m.Name, Signature: reflected{m.Type}.Signature(), ByPointer: m.Func}
		method.In = method.In[1:]
		if byValue, ok := t.MethodByName(m.Name); ok {
			method.ByValue = byValue.Func
		}
		methods = append(methods, method)
	}
	return methods
}

func (t reflected) Signature() (s Signature) {
	for in := range t.Ins() {
		s.In = append(s.In, reflected{in})
	}
	for out := range t.Outs() {
		s.Out = append(s.Out, reflected{out})
	}
	return s
}
