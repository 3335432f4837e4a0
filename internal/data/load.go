package data

import (
	"encoding/json"
	"math"
	"reflect"
	"strconv"

	"github.com/tidwall/gjson"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/view"
)

var (
	entryShape   = shape.For[shape.Entry]()
	entriesShape = shape.For[[]shape.Entry]()
	objectShape  = shape.For[map[string]any]()
	stringsShape = shape.For[map[string]string]()
	listShape    = shape.For[[]any]()
	rawShape     = shape.For[json.RawMessage]()
)

// LoadData makes v the data that the caller passed in, which nothing changes during the render.
func (c *Context) LoadData(v *Value, x any) error { return c.loadAny(v, x, 0) }

// LoadRecord is like [Context.LoadData], for raw JSON that is parsed already. The zero Node is null.
func (c *Context) LoadRecord(v *Value, record rawjson.Node) {
	if record.IsZero() {
		v.reset(shape.Null)
		return
	}
	c.Grant(record.Size())
	v.SetNode(record)
}

// Load makes v a value that the user's code gave. Its next call may reuse the memory, so raw JSON and bytes
// are copied as they are reached.
func (c *Context) Load(v *Value, x any) error { return c.loadAny(v, x, borrowed) }

// LoadReflected is like [Context.LoadData], for a value of that shape.
func (c *Context) LoadReflected(v *Value, rv reflect.Value, s *shape.Shape) error {
	return c.load(v, rv, s, 0)
}

// loadAny needs no reflection for the scalars of decoded JSON.
func (c *Context) loadAny(v *Value, x any, f flags) error {
	switch y := x.(type) {
	case string:
		v.SetText(y)
	case nil:
		v.reset(shape.Null)
	case int:
		v.SetInt(y)
	case bool:
		v.SetBool(y)
	case float64:
		v.reset(shape.Float)
		v.n = int64(math.Float64bits(y))
	case json.Number:
		v.SetNumber(string(y))
	case map[string]any:
		v.setKnown(x, objectShape, y == nil, f)
	case map[string]string:
		v.setKnown(x, stringsShape, y == nil, f)
	case []any:
		v.setKnown(x, listShape, y == nil, f)
	case json.RawMessage:
		return c.load(v, reflect.ValueOf(x), rawShape, f)
	case rawjson.Node:
		v.SetNode(y)
	case *Value: // in an Entry
		*v = *y
	default:
		return c.load(v, reflect.ValueOf(x), c.shapeOf(reflect.TypeOf(x)), f)
	}
	return nil
}

// shapeOf spares the search for the type that it was last asked for, most often that of the root.
func (c *Context) shapeOf(t reflect.Type) *shape.Shape {
	if c.lastShape == nil || c.lastShape.Reflect != t {
		c.lastShape = shape.Of(t)
	}
	return c.lastShape
}

// setKnown makes v a map or list that can be read without reflection.
func (v *Value) setKnown(x any, s *shape.Shape, isNil bool, f flags) {
	if isNil {
		f |= unresolved
	}
	v.kind, v.flags, v.n, v.text, v.shape, v.rv, v.ref = s.Kind, f, 0, "", s, reflect.ValueOf(x), x
}

var errPointerChain = limit.Exceeded("nesting of pointers and funcs", limit.Depth)

// load follows pointers, interfaces and funcs from rv, whose shape is s, to a value. Of f, the flags borrowed
// and pointedTo count.
func (c *Context) load(v *Value, rv reflect.Value, s *shape.Shape, f flags) error {
	for hops := 0; s.Kind.IsIndirect(); {
		switch {
		case s.Kind == shape.Result:
			return c.loadResult(v, rv, f)
		case rv.IsNil():
			v.reset(shape.Null)
			return nil
		case s.Kind == shape.Raw:
			return c.loadText(v, view.String(rv.Bytes()), f)
		case s.Kind == shape.Interface && hops == 0:
			return c.loadAny(v, rv.Interface(), f&borrowed)
		case s.Kind == shape.Interface:
			rv, s, f = rv.Elem(), shape.Of(rv.Elem().Type()), f&borrowed
			continue // an interface is no level of its own
		case hops == limit.Depth:
			return errPointerChain
		case s.Kind == shape.Pointer:
			rv, s, f = rv.Elem(), s.Elem(), f|pointedTo
		case !c.Methods || c.encoding:
			v.setUncalled(s)
			return nil
		default:
			result, _, err := c.invoke(rv, s.Elem())
			if err != nil {
				return err
			}
			rv, s, f = result.open()
		}
		hops++
	}
	if s.Kind == shape.Iterator && !c.Iterators && !rv.IsNil() {
		v.setUncalled(s)
		return nil
	}
	v.set(rv, s, f)
	if s.Kind == shape.Bytes && f&borrowed != 0 { // they have been copied
		c.Spend(limit.ByteRead, len(v.text))
	}
	return nil
}

// setUncalled makes v a func that may not be called. It is missing, but unlike other missing values it
// cannot be written as null.
func (v *Value) setUncalled(s *shape.Shape) {
	v.reset(shape.Missing)
	v.shape = s
}

func (c *Context) loadText(v *Value, rawJSON string, f flags) error {
	if f&borrowed != 0 {
		return c.ParseJSON(v, rawJSON)
	}
	return c.loadJSON(v, rawJSON)
}

func (c *Context) loadResult(v *Value, rv reflect.Value, f flags) error {
	found, _ := reflect.TypeAssert[gjson.Result](rv)
	switch {
	case !found.Exists():
		v.reset(shape.Missing)
		return nil
	case found.Raw == "" && found.Type != gjson.JSON: // made by hand
		return c.loadAny(v, found.Value(), 0)
	}
	return c.loadText(v, found.Raw, f)
}

// set makes v a Go value that is not indirect.
func (v *Value) set(rv reflect.Value, s *shape.Shape, f flags) {
	v.kind, v.flags, v.n, v.text, v.shape, v.rv, v.ref = s.Kind, f, 0, "", s, rv, nil
	switch s.Kind {
	case shape.String, shape.Number:
		v.text = rv.String()
	case shape.Int:
		v.n = rv.Int()
	case shape.Bool:
		if rv.Bool() {
			v.n = 1
		}
	case shape.Float:
		v.n = int64(math.Float64bits(rv.Float()))
		if rv.Kind() == reflect.Float32 {
			v.flags |= float32Bits
		}
	case shape.Uint:
		v.kind, v.n = shape.Int, int64(rv.Uint())
		if rv.Uint() > math.MaxInt64 {
			v.kind, v.text = shape.Number, strconv.FormatUint(rv.Uint(), 10)
		}
	case shape.Complex:
		v.kind, v.text = shape.String, strconv.FormatComplex(rv.Complex(), 'g', -1, rv.Type().Bits())
	case shape.Struct:
		if s.Meaning != shape.Itself {
			v.flags |= unresolved
		}
	default:
		v.setComposite()
	}
}

func (v *Value) setComposite() {
	s := v.shape
	if s.Meaning != shape.Itself || s.Kind == shape.Iterator || s.Nilable && v.rv.IsNil() {
		v.flags |= unresolved
	}
	switch {
	case s.Kind == shape.Bytes && v.has(borrowed):
		v.kind, v.text = shape.String, string(v.rv.Bytes())
	case s.Kind == shape.Bytes:
		v.kind, v.text = shape.String, view.String(v.rv.Bytes())
	case s == objectShape || s == stringsShape:
		v.ref = v.rv.Interface()
	}
}
