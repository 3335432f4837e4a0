// Package shape decides, once for each Go type, what its values are to a template, and how their members are
// named. It recognises types by their form and methods, and takes them from reflect or from go/types alike.
package shape

import (
	"reflect"
	"slices"
	"sync/atomic"
)

// Shape is all that is known of a type. It never changes.
//
// Its first three fields answer three separate questions. A decimal, say, has the Kind Struct, which says where
// its keys are; the Meaning Digits, which says what filters take it for; and the Printer ByString.
type Shape struct {
	Kind    Kind
	Meaning Meaning
	Printer Printer

	Nilable      bool // a slice, map, func or channel
	Getter       bool // it finds its own keys
	KeysFirst    bool // it has a method Get, as an ordered map does, so the keys of its JSON hide its methods
	HasTextKeys  bool // a map whose keys are strings, and no more
	KeyReadsText bool // a map whose key type has UnmarshalText
	IsDuration   bool
	IsOneValue   bool // an array that stands for one thing, as a UUID does
	IsByteList   bool // an array of bytes

	// How JSON writes it, if not by its kind.
	MarshalsJSON, MarshalsText, MarshalsAsError bool

	IsValuer  bool // it is a driver.Valuer
	Formats   bool // it is a fmt.Formatter
	HasAsTime bool // it stands for a time, as protobuf's Timestamp does

	Type    Type         // nil for a list or record that only a checker has
	Reflect reflect.Type // nil unless the type came from reflect
	elem    ref          // what a pointer, list or map holds, or a func gives
	key     ref          // of a map
	record  map[string]*Shape
	yields  []Type
	beside  *Shape // of an entry that has the names of its key too

	Fields     []*Member // of a struct, as JSON lists them
	Valid      *Member   // of a Valuer: the bool field that says whether it is null, if it has one
	Held       *Member   // the field or method that gives the value of an atomic or an sql.Null
	Plain      *Member   // of a null wrapper of database/sql: the field that its method Value would give
	TimeMethod *Member   // of a Clock that has or embeds a time: a method that comes with that time

	// Compare is the method that puts two values of the type in order, if it has one.
	Compare *Method

	// MayBeDigits is set if a value that prints as a decimal number is that number.
	MayBeDigits bool

	// WrapsFloat32 is set for a null wrapper around a float32, which a driver.Value can only give as a float64.
	WrapsFloat32 bool

	all, fieldsOnly memberSet
	withArguments   map[string]string // the names of such methods, by their folded names
}

// Meaning is how a value turns out to be something other than its kind says.
type Meaning uint8

// The meanings. The first that fits a type is its own.
const (
	Itself    Meaning = iota
	BigFloat          // math/big.Float
	BigRat            // math/big.Rat
	Valuer            // a struct that is a driver.Valuer, such as sql.NullString
	Clock             // it has a time.Time to give, or is defined from one
	Atomic            // a value of sync/atomic
	Digits            // it may print as a decimal number
	Marshaled         // only MarshalJSON shows what is in it
)

// Printer is the method that prints a type.
type Printer uint8

// The printers. The first that a type has is its own.
const (
	NoPrinter Printer = iota
	ByError
	ByString
	ByMarshalText
	ByValue
	ByFormat
	ByMarshalJSON // only for a time; any other type is then Marshaled
)

// GivesText reports whether the printer's result is the text, and no further value.
func (p Printer) GivesText() bool { return p != ByValue && p != ByMarshalJSON }

// ref finds a type's shape on first use, which keeps recursive types finite.
type ref struct {
	typ   Type
	shape atomic.Pointer[Shape]
}

func (r *ref) get() *Shape {
	if s := r.shape.Load(); s != nil {
		return s
	}
	return r.find()
}

func (r *ref) find() *Shape {
	if r.typ == nil {
		return nil
	}
	s := r.typ.Shape()
	r.shape.Store(s)
	return s
}

// Elem returns the shape of what a pointer, list or map holds, or a func gives. It is nil if there is none,
// or if only data can tell.
func (s *Shape) Elem() *Shape { return s.elem.get() }

// Key returns the shape of a Go map's keys, or nil.
func (s *Shape) Key() *Shape { return s.key.get() }

// IsNullWrapper reports whether the type is a Valuer that may be null, and nothing more. A struct that embeds
// one beside other fields is not.
func (s *Shape) IsNullWrapper() bool {
	if s.Valid == nil {
		return false
	}
	wrapper := s.Valid.Index[:s.Valid.depth]
	isOutside := func(m *Member) bool { return m.depth < len(wrapper) || !slices.Equal(m.Index[:len(wrapper)], wrapper) }
	return !slices.ContainsFunc(s.Fields, isOutside)
}

// YieldsErrors reports whether an iterator is an iter.Seq2[T, error].
func (s *Shape) YieldsErrors() bool {
	pair := s.Yields()
	return len(pair) == 2 && pair[1].Name() == "error"
}

// Yields returns the one or two types that an iterator yields.
func (s *Shape) Yields() []Type { return s.yields }

// IsArray reports whether the type is a list of a fixed length.
func (s *Shape) IsArray() bool { return s.Type != nil && s.Type.Kind() == reflect.Array }
