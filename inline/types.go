package inline

import (
	"database/sql/driver"
	"encoding"
	"encoding/json"
	"fmt"
	"reflect"
	"sync"
	"sync/atomic"
	"time"

	"github.com/tidwall/gjson"
)

// typeInfo is all that rendering, [Check] and [Fill] need to know of a Go type, worked out once.
type typeInfo struct {
	typ     reflect.Type
	kind    kind
	nilable bool     // a slice, map or func
	elem    lazyInfo // what a pointer, list or map holds, or a func returns

	// The interfaces that the type or its pointer type implements.
	printer                                           printer
	getter, valuer, clock, marshalsJSON, marshalsText bool
	formatter                                         bool

	fields       []*member // of a struct, as JSON lists them
	all, visible memberSet // with and without methods
}

// printer is the method that prints a type.
type printer uint8

const (
	printNone printer = iota
	printTime
	printError
	printStringer
	printText
	printValuer
)

// clock is what time.Time, and a struct that embeds it, offers the date filter.
type clock interface {
	AppendFormat(dst []byte, layout string) []byte
}

// lazyInfo finds a type's info on first use, which keeps recursive types finite.
type lazyInfo struct {
	typ  reflect.Type
	info atomic.Pointer[typeInfo]
}

func (l *lazyInfo) get() *typeInfo {
	if ti := l.info.Load(); ti != nil {
		return ti
	}
	return l.find()
}

func (l *lazyInfo) find() *typeInfo {
	ti := infoOf(l.typ)
	l.info.Store(ti)
	return ti
}

var infos sync.Map // from reflect.Type to *typeInfo

var (
	anyType   = reflect.TypeFor[any]()
	errorType = reflect.TypeFor[error]()
	timeType  = reflect.TypeFor[time.Time]()

	stringInfo  = infoOf(reflect.TypeFor[string]())
	intInfo     = infoOf(reflect.TypeFor[int]())
	boolInfo    = infoOf(reflect.TypeFor[bool]())
	floatInfo   = infoOf(reflect.TypeFor[float64]())
	objectInfo  = infoOf(reflect.TypeFor[map[string]any]())
	stringsInfo = infoOf(reflect.TypeFor[map[string]string]())
	listInfo    = infoOf(reflect.TypeFor[[]any]())
)

func infoOf(t reflect.Type) *typeInfo {
	ti, ok := infos.Load(t)
	if !ok {
		ti, _ = infos.LoadOrStore(t, newTypeInfo(t))
	}
	return ti.(*typeInfo)
}

func newTypeInfo(t reflect.Type) *typeInfo {
	ti := &typeInfo{typ: t, kind: kindOf(t)}
	switch t.Kind() {
	case reflect.Slice, reflect.Map:
		ti.elem.typ, ti.nilable = t.Elem(), true
	case reflect.Pointer, reflect.Array:
		ti.elem.typ = t.Elem()
	case reflect.Func:
		if ti.nilable = true; ti.kind != kindOpaque {
			ti.elem.typ = t.Out(0)
		}
	}
	// The methods of json.Number are hidden, so that decoded JSON behaves as raw JSON does.
	if ti.kind >= kindPointer || ti.kind == kindNumber {
		return ti
	}
	p := reflect.PointerTo(t)
	ti.getter, ti.valuer, ti.clock = implements[Getter](p), implements[driver.Valuer](p), implements[clock](p)
	ti.marshalsJSON, ti.marshalsText = implements[json.Marshaler](p), implements[encoding.TextMarshaler](p)
	ti.formatter = implements[fmt.Formatter](p)
	switch {
	case ti.kind == kindTime:
		ti.printer = printTime
	case implements[error](p):
		ti.printer = printError
	case implements[fmt.Stringer](p):
		ti.printer = printStringer
	case ti.marshalsText:
		ti.printer = printText
	case ti.valuer:
		ti.printer = printValuer
	}
	ti.findMembers()
	return ti
}

func implements[I any](t reflect.Type) bool { return t.Implements(reflect.TypeFor[I]()) }

func kindOf(t reflect.Type) kind {
	switch t {
	case reflect.TypeFor[json.RawMessage]():
		return kindRaw
	case reflect.TypeFor[gjson.Result]():
		return kindResult
	case reflect.TypeFor[json.Number]():
		return kindNumber
	}
	switch k := t.Kind(); {
	case k == reflect.Bool:
		return kindBool
	case k >= reflect.Int && k <= reflect.Int64:
		return kindInt
	case k >= reflect.Uint && k <= reflect.Uintptr:
		return kindUint
	case k == reflect.Float32 || k == reflect.Float64:
		return kindFloat
	case k == reflect.Complex64 || k == reflect.Complex128:
		return kindComplex
	case k == reflect.String:
		return kindString
	case k == reflect.Slice && t.Elem() == reflect.TypeFor[byte]():
		return kindBytes
	case k == reflect.Slice || k == reflect.Array:
		return kindList
	case k == reflect.Map:
		return kindMap
	case k == reflect.Struct && t.ConvertibleTo(timeType) && (t == timeType || reflect.PointerTo(t).NumMethod() == 0):
		return kindTime
	case k == reflect.Struct:
		return kindStruct
	case k == reflect.Pointer:
		return kindPointer
	case k == reflect.Interface:
		return kindInterface
	case k == reflect.Func && isAccessor(t, 0):
		return kindAccessor
	case t.ConvertibleTo(reflect.TypeFor[func(string) (string, bool)]()),
		t.ConvertibleTo(reflect.TypeFor[func(string) (any, bool)]()):
		return kindLookup
	}
	return kindOpaque
}

// isAccessor reports whether f is func() T or func() (T, error), after so many receivers.
func isAccessor(f reflect.Type, receivers int) bool {
	return f.NumIn() == receivers &&
		(f.NumOut() == 1 && f.Out(0) != errorType || f.NumOut() == 2 && f.Out(1) == errorType)
}
