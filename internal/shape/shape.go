// Package shape decides, once for each Go type, what its values are to a template, and how their members are
// named. It recognises types by their form and methods, and takes them from reflect or from go/types alike.
package shape

import (
	"cmp"
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/tidwall/gjson"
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

	IsValuer      bool // it is a driver.Valuer
	PrintsByValue bool // a value has its Error, String or Format, and not only a pointer to one
	Formats       bool // it is a fmt.Formatter
	HasAsTime     bool // it stands for a time, as protobuf's Timestamp does

	Type    Type         // nil for a list or record that only a checker has
	Reflect reflect.Type // nil unless the type came from reflect
	elem    ref          // what a pointer, list or map holds, or a func gives
	key     ref          // of a map
	record  map[string]*Shape
	yields  []Type
	beside  *Shape // of an entry that has the names of its key too

	Fields []*Member // of a struct, as JSON lists them
	Valid  *Member   // of a Valuer: the bool field that says whether it is null, if it has one
	Held   *Member   // the field or method that gives the value of an atomic or an sql.Null
	Plain  *Member   // of a null wrapper of database/sql: the field that its method Value would give
	Teller *Member   // of a Clock that has or embeds a time: a method that comes with that time

	// Compare is the method that puts two values of the type in order, if it has one.
	Compare *Method

	// MayBeDigits is set if a value that prints as a decimal number is that number.
	MayBeDigits bool

	// WrapsFloat32 is set for a null wrapper around a float32, which a driver.Value can only give as a float64.
	WrapsFloat32 bool

	all, fieldsOnly memberSet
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

var printerNames = map[Printer]string{ByError: "Error", ByString: "String", ByFormat: "Format"}

// GivesText reports whether the printer's result is the text, and no further value.
func (p Printer) GivesText() bool { return p != ByValue && p != ByMarshalJSON }

// ref finds a type's shape on first use, which keeps recursive types finite.
type ref struct {
	typ   Type
	shape atomic.Pointer[Shape]
}

func (r *ref) get() *Shape {
	if s := r.shape.Load(); s != nil || r.typ == nil {
		return s
	}
	return r.find()
}

func (r *ref) find() *Shape {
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

var (
	timeName = nameFor[time.Time]()

	kindsByName = map[string]Kind{
		nameFor[json.RawMessage](): Raw, nameFor[gjson.Result](): Result, nameFor[json.Number](): Number, timeName: Time,
	}
)

// Describe works out the shape of t. It is for the Shape method of a [Type] to call, once.
func Describe(t Type) *Shape {
	s := &Shape{Type: t, Kind: kindOf(t), IsDuration: t.Name() == "time.Duration"}
	s.Nilable = slices.Contains([]reflect.Kind{reflect.Slice, reflect.Map, reflect.Func, reflect.Chan}, t.Kind())
	// The methods of json.Number are hidden, so that decoded JSON behaves as raw JSON does.
	if !s.Kind.IsIndirect() && s.Kind != Number {
		methods := t.Methods()
		s.findMembers(methods)
		s.findTraits(newMethodSet(methods))
		s.findByArgument(methods)
		s.PrintsByValue = slices.ContainsFunc(methods, func(m Method) bool {
			return m.Name == printerNames[s.Printer] && m.ByValue.IsValid()
		})
	}
	s.findElem()
	s.KeyReadsText = s.Kind == Map && newMethodSet(t.Key().Methods()).has("UnmarshalText", "([]uint8) error")
	s.HasTextKeys = s.Kind == Map && t.Key().Kind() == reflect.String && !s.KeyReadsText
	return s
}

func kindOf(t Type) Kind {
	if kind, ok := kindsByName[t.Name()]; ok {
		return kind
	}
	switch k := t.Kind(); {
	case k == reflect.Bool:
		return Bool
	case k >= reflect.Int && k <= reflect.Int64:
		return Int
	case k >= reflect.Uint && k <= reflect.Uintptr:
		return Uint
	case k == reflect.Float32 || k == reflect.Float64:
		return Float
	case k == reflect.Complex64 || k == reflect.Complex128:
		return Complex
	case k == reflect.String:
		return String
	case k == reflect.Slice && t.Elem().Name() == "uint8":
		return Bytes
	case k == reflect.Slice || k == reflect.Array:
		return List
	case k == reflect.Map:
		return Map
	case k == reflect.Struct && isDefinedFromTime(t) && len(t.Methods()) == 0:
		return Time
	case k == reflect.Struct:
		return Struct
	case k == reflect.Pointer:
		return Pointer
	case k == reflect.Interface:
		return Interface
	case k == reflect.Func:
		return kindOfFunc(t.Signature())
	}
	return Opaque
}

func kindOfFunc(s Signature) Kind {
	switch spelled := s.String(); {
	case s.isAccessor():
		return Accessor
	case s.isIterator():
		return Iterator
	case spelled == "(string) string, bool" || spelled == "(string) any, bool":
		return Lookup
	}
	return Opaque
}

// isDefinedFromTime goes by the fields of time.Time: no other package can name the last one's type so.
func isDefinedFromTime(t Type) bool {
	if t.Kind() != reflect.Struct {
		return false
	}
	return slices.EqualFunc(t.Fields(), reflected{reflect.TypeFor[time.Time]()}.Fields(), func(a, b Field) bool {
		return a.Name == b.Name && a.Type.String() == b.Type.String()
	})
}

func (s *Shape) findElem() {
	switch s.Kind {
	case Pointer, List, Bytes:
		s.elem.typ = s.Type.Elem()
	case Map:
		s.key.typ, s.elem.typ = s.Type.Key(), s.Type.Elem()
	case Accessor, Lookup:
		s.elem.typ = s.Type.Signature().Out[0]
	case Iterator:
		s.yields = s.Type.Signature().In[0].Signature().In
		if len(s.yields) == 1 {
			s.elem.typ = s.yields[0]
		}
	}
}

// methodSet has the spelled signature of each method.
type methodSet map[string]string

func newMethodSet(methods []Method) methodSet {
	set := methodSet{}
	for _, m := range methods {
		set[m.Name] = m.String()
	}
	return set
}

func (set methodSet) has(name, signature string) bool { return set[name] == signature }

// embedsTime goes by two methods of time.Time that hardly another type has together.
func (set methodSet) embedsTime() bool {
	return set.has("AppendFormat", "([]uint8, string) []uint8") && set.has("Round", "(time.Duration) time.Time")
}

func (s *Shape) findTraits(methods methodSet) {
	s.Getter = methods.has("Get", "(string) any, bool")
	s.MarshalsJSON = methods.has("MarshalJSON", "() []uint8, error")
	s.MarshalsText = methods.has("MarshalText", "() []uint8, error")
	s.Formats = methods.has("Format", "(fmt.State, int32) ")
	s.IsValuer = methods.has("Value", "() database/sql/driver.Value, error")
	s.HasAsTime = methods.has("AsTime", "() time.Time")
	if s.Kind == Time {
		return
	}
	s.Printer = s.printer(methods)
	if s.Kind == Iterator && s.Printer != NoPrinter {
		s.Kind = Opaque // it keeps its own way to print, and is not run
	}
	hasTags := slices.ContainsFunc(s.Fields, func(m *Member) bool { return m.Tag != "" })
	s.MarshalsAsError = s.Printer == ByError && !hasTags

	if s.IsArray() {
		elem := kindOf(s.Type.Elem())
		s.IsByteList = s.Type.Elem().Kind() == reflect.Uint8
		s.IsOneValue = (elem == Int || elem == Uint) && s.Printer != NoPrinter
	}
	printsAValue := s.Printer != NoPrinter && s.Printer != ByError
	isBuffer := methods.has("Write", "([]uint8) int, error") // it holds text, whatever that spells
	s.MayBeDigits = s.IsOneValue || s.isSealed() && printsAValue && !isBuffer
	if s.Kind == Struct {
		s.Meaning = s.structMeaning(methods)
	} else if s.MayBeDigits {
		s.Meaning = Digits
	}
}

// findByArgument notes the methods that are known by their one argument.
func (s *Shape) findByArgument(methods []Method) {
	for i := range methods {
		m := &methods[i]
		if len(m.In) != 1 {
			continue
		}
		s.KeysFirst = s.KeysFirst || m.Name == "Get"
		compares := (m.Name == "Compare" || m.Name == "Cmp") && pointee(m.In[0]) == s.Type && spellAll(m.Out) == "int"
		hasKnownOrder := s.Kind == Time || strings.HasPrefix(s.Type.Name(), "math/big.")
		if compares && !hasKnownOrder {
			s.Compare = m
		}
	}
}

func (s *Shape) printer(methods methodSet) Printer {
	switch {
	case methods.has("Error", "() string"):
		return ByError
	case methods.has("String", "() string"):
		return ByString
	case s.MarshalsText:
		return ByMarshalText
	case s.IsValuer:
		return ByValue
	case s.Formats:
		return ByFormat
	case s.MarshalsJSON && isDefinedFromTime(s.Type):
		return ByMarshalJSON
	}
	return NoPrinter
}

// isSealed reports whether the type is a struct that shows no field.
func (s *Shape) isSealed() bool { return s.Kind == Struct && len(s.Fields) == 0 }

// structMeaning also notes the members that the meaning relies on.
func (s *Shape) structMeaning(methods methodSet) Meaning {
	isTime := methods.embedsTime() || s.HasAsTime || isDefinedFromTime(s.Type)
	showsNothing := s.isSealed() && s.Printer == NoPrinter
	load := s.all.byName["Load"]
	isAtomic := showsNothing && load != nil && methods["CompareAndSwap"] != ""
	switch {
	case s.Type.Name() == "math/big.Float":
		return BigFloat
	case s.Type.Name() == "math/big.Rat":
		return BigRat
	case s.IsValuer && (s.validField() != nil || !isTime):
		s.findWrapped()
		return Valuer
	case isTime:
		s.Teller = cmp.Or(s.all.byName["AsTime"], s.all.byName["UnixNano"])
		return Clock
	case isAtomic:
		s.Held = load
		return Atomic
	case s.MayBeDigits:
		return Digits
	case showsNothing && s.MarshalsJSON:
		return Marshaled
	}
	return Itself
}

func (s *Shape) validField() *Member {
	m := s.fieldsOnly.byName["Valid"]
	if m == nil || m.Rival != nil || m.result.typ.Kind() != reflect.Bool {
		return nil
	}
	return m
}

func isDriverValue(t Type) bool {
	return slices.Contains([]string{"string", "int64", "float64", "bool", timeName}, t.Name())
}

// findWrapped looks into a null wrapper.
func (s *Shape) findWrapped() {
	s.Valid = s.validField()
	if s.Valid == nil {
		return
	}
	if s.Valid.declaredIn.Name() == "database/sql.Null" {
		s.Held = s.fieldsOnly.byName["V"]
	}
	if s.Held == nil && strings.HasPrefix(s.Type.Name(), "database/sql.Null") && isDriverValue(s.Type.Fields()[0].Type) {
		s.Plain = s.Fields[0]
	}
	isText := func(f Field) bool { return kindOf(f.Type) == String || kindOf(f.Type) == Bytes }
	isFloat32 := func(f Field) bool { return f.Type.Kind() == reflect.Float32 }
	wrapped := s.Valid.declaredIn.Fields()
	s.MayBeDigits = s.Held == nil && !slices.ContainsFunc(wrapped, isText)
	s.WrapsFloat32 = slices.ContainsFunc(wrapped, isFloat32)
}
