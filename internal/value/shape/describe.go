package shape

import (
	"cmp"
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/tidwall/gjson"
)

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
	isZone := s.Type.Name() == "time.Location"               // whose name may be -03
	s.MayBeDigits = s.IsOneValue || s.isSealed() && printsAValue && !isBuffer && !isZone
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
		s.TimeMethod = cmp.Or(s.all.byName["AsTime"], s.all.byName["UnixNano"])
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
