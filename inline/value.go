package inline

import (
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"strconv"
	"strings"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/view"
)

// kind is what a value is to a template, whether it came from Go or from raw JSON.
type kind uint8

const (
	kindMissing kind = iota
	kindNull

	kindBool // the scalars, from here to kindOpaque
	kindInt
	kindFloat
	kindNumber // a number kept as its digits
	kindString
	kindOpaque // a channel, or a func that templates do not call

	kindTime
	kindList
	kindMap
	kindStruct
	kindLookup // a func that is asked for keys

	// A type may also have these kinds, which loading turns into the ones above.
	kindUint
	kindBytes
	kindComplex
	kindPointer
	kindInterface
	kindAccessor
	kindRaw
	kindResult
)

var kindNames = [...]string{
	kindMissing: "nothing", kindNull: "null", kindBool: "a bool", kindInt: "a number", kindFloat: "a number",
	kindNumber: "a number", kindString: "a string", kindOpaque: "a func or channel", kindTime: "a time",
	kindList: "a list", kindMap: "a map", kindStruct: "a struct", kindLookup: "a func",
}

func (k kind) String() string { return kindNames[k] }
func (k kind) isScalar() bool { return k >= kindBool && k <= kindOpaque }
func (k kind) isNumber() bool { return k >= kindInt && k <= kindNumber }

// value is a piece of the data, with pointers and interfaces already followed.
type value struct {
	kind    kind
	pointed bool          // a pointer led to it
	numeric bool          // a string that a verb made from a number
	text    string        // of a string or kindNumber
	n       int64         // of an int or bool
	rv      reflect.Value // with info, set for what came from Go, apart from a plain string, int or bool
	info    *typeInfo
	node    *rawjson.Node // set for what came from raw JSON
}

// reset makes v the zero of a kind. Values are set field by field because a composite literal is built
// aside and then copied, which costs more than all the rest of a lookup.
func (v *value) reset(k kind) {
	*v = value{}
	v.kind = k
}

func (v *value) setText(text string) { v.reset(kindString); v.text = text }
func (v *value) setInt(n int)        { v.reset(kindInt); v.n = int64(n) }

func (v *value) setBool(b bool) {
	if v.reset(kindBool); b {
		v.n = 1
	}
}

func (v *value) setGo(rv reflect.Value, ti *typeInfo) { v.reset(ti.kind); v.rv, v.info = rv, ti }

// isNull includes a nil slice or map, which keeps its kind so that its methods can be called.
func (v *value) isNull() bool {
	if v.info != nil && v.info.nilable {
		return v.rv.IsNil()
	}
	return v.kind == kindNull
}

// loadAny is load with shortcuts for the types of decoded JSON.
func (s *state) loadAny(v *value, x any) error {
	switch y := x.(type) {
	case nil:
		v.reset(kindNull)
	case string:
		v.setText(y)
	case int:
		v.setInt(y)
	case bool:
		v.setBool(y)
	case float64:
		v.setGo(reflect.ValueOf(x), floatInfo)
	case map[string]any:
		v.setGo(reflect.ValueOf(x), objectInfo)
	case []any:
		v.setGo(reflect.ValueOf(x), listInfo)
	case json.RawMessage:
		return s.loadRaw(v, reflect.ValueOf(x))
	case *rawjson.Node: // in an entry
		v.setNode(y)
	default:
		return s.load(v, reflect.ValueOf(x), infoOf(reflect.TypeOf(x)))
	}
	return nil
}

var errPointerChain = limit.Exceeded("nesting of pointers and funcs", limit.Depth)

// load makes rv, whose type is ti, a value.
func (s *state) load(v *value, rv reflect.Value, ti *typeInfo) (err error) {
	pointed := false
	for hops := 0; ti.kind >= kindPointer; {
		switch {
		case ti.kind == kindRaw:
			return s.loadRaw(v, rv)
		case ti.kind == kindResult:
			return s.loadResult(v, rv)
		case rv.IsNil():
			v.reset(kindNull)
			return nil
		case ti.kind == kindInterface && hops == 0 && rv.Elem().Kind() != reflect.Func:
			return s.loadAny(v, rv.Interface())
		case ti.kind == kindInterface:
			rv, pointed = rv.Elem(), false
			ti = infoOf(rv.Type())
			continue
		case hops == limit.Depth:
			return errPointerChain
		case ti.kind == kindPointer:
			rv, pointed = rv.Elem(), true
		case !s.methods:
			*v = value{kind: kindMissing, rv: rv, info: ti}
			return nil
		default:
			if rv, err = callAccessor(rv, nil); err != nil {
				return err
			}
			pointed, s.lent = false, true
		}
		ti = ti.elem.get()
		hops++
	}
	v.setGo(rv, ti)
	v.pointed = pointed
	switch ti.kind {
	case kindString, kindNumber:
		v.text = rv.String()
	case kindInt:
		v.n = rv.Int()
	case kindBool:
		if rv.Bool() {
			v.n = 1
		}
	case kindUint:
		if v.kind, v.n = kindInt, int64(rv.Uint()); rv.Uint() > math.MaxInt64 {
			v.kind, v.text = kindNumber, strconv.FormatUint(rv.Uint(), 10)
		}
	case kindBytes:
		v.kind, v.text = kindString, view.String(rv.Bytes())
	case kindComplex:
		v.kind, v.text = kindString, strconv.FormatComplex(rv.Complex(), 'g', -1, ti.typ.Bits())
	}
	return nil
}

// callAccessor calls a func that returns a value, and perhaps an error.
func callAccessor(f reflect.Value, args []reflect.Value) (result reflect.Value, err error) {
	err = guard(func() error {
		results := f.Call(args)
		if result = results[0]; len(results) == 2 && !results[1].IsNil() {
			return results[1].Interface().(error)
		}
		return nil
	})
	return result, err
}

// length returns the size of a list or map.
func (s *state) length(v *value) int {
	if v.node != nil {
		return len(s.json.Index(v.node).Values)
	}
	return v.rv.Len()
}

// element loads list[i] into v, which may be list itself.
func (s *state) element(v, list *value, i int) error {
	if list.node != nil {
		v.setNode(&s.json.Index(list.node).Values[i])
		return nil
	}
	return s.load(v, list.rv.Index(i), list.info.elem.get())
}

// receiver returns a pointer to v, or to a copy, so that methods of both kinds can be called.
func (v *value) receiver() reflect.Value {
	if v.rv.CanAddr() {
		return v.rv.Addr()
	}
	p := reflect.New(v.info.typ)
	p.Elem().Set(v.rv)
	return p
}

// withMethods calls f with v as an I, which v's type or its pointer type is known to implement.
func withMethods[I any](v *value, f func(I) error) error {
	return guard(func() error {
		if !v.rv.CanAddr() {
			if receiver, ok := reflect.TypeAssert[I](v.rv); ok {
				return f(receiver)
			}
		}
		receiver, _ := reflect.TypeAssert[I](v.receiver())
		return f(receiver)
	})
}

var errUnexported = errors.New("an embedded struct of an unexported type cannot be handed over")

// plain returns v as the caller's code may hold it: nothing of ours, and no view of a buffer.
func (v *value) plain() (any, error) {
	switch {
	case v.node != nil:
		return rawjson.Decode(v.node.Raw)
	case v.info == entryInfo || v.info == entriesInfo:
		return plainEntries(v)
	case v.info != nil && !v.rv.CanInterface():
		return nil, errUnexported
	case v.kind == kindStruct && v.pointed:
		return v.rv.Addr().Interface(), nil
	case v.info != nil:
		return v.rv.Interface(), nil
	case v.kind == kindString:
		return strings.Clone(v.text), nil
	case v.kind == kindNumber:
		return json.Number(v.text), nil
	case v.kind == kindInt:
		return int(v.n), nil
	case v.kind == kindBool:
		return v.n != 0, nil
	}
	return nil, nil
}
