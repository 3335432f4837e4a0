package data

import (
	"encoding/json"
	"math"
	"reflect"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
	"github.com/render/render/internal/view"
)

var (
	objectShape  = shape.For[map[string]any]()
	stringsShape = shape.For[map[string]string]()
	listShape    = shape.For[[]any]()
	rawShape     = shape.For[json.RawMessage]()
)

// LoadData makes v the data that the caller passed in, which nothing changes during the render.
func (c *Context) LoadData(v *Value, x any) error { return c.loadAny(v, x, callers) }

// LoadMade makes v a Go value that a filter made.
func (c *Context) LoadMade(v *Value, x any) error { return c.loadAny(v, x, made) }

// LoadRecord is like [Context.LoadData], for raw JSON that is parsed already. The zero Node is null.
func (c *Context) LoadRecord(v *Value, record rawjson.Node) {
	if record.IsZero() {
		v.reset(shape.Null)
		return
	}
	c.Allow(record.Size())
	v.SetNode(record)
}

// Load makes v a value that the user's code gave. Its next call may reuse the memory, so raw JSON and bytes
// are copied as they are reached.
func (c *Context) Load(v *Value, x any) error { return c.loadAny(v, x, borrowed) }

// LoadReflected is like [Context.LoadData], for a value of that shape.
func (c *Context) LoadReflected(v *Value, rv reflect.Value, s *shape.Shape) error {
	return c.load(v, rv, s, callers)
}

// loadAny needs no reflection for the scalars of decoded JSON.
func (c *Context) loadAny(v *Value, x any, from source) error {
	switch y := x.(type) {
	case string:
		v.setTextOf(y, from)
	case nil:
		v.reset(shape.Null)
	case int:
		v.SetInt(y)
	case bool:
		v.SetBool(y)
	case float64:
		v.setFloat(y)
	case json.Number:
		v.SetNumber(string(y))
	case map[string]any:
		v.setKnown(x, objectShape, y == nil, from)
	case map[string]string:
		v.setKnown(x, stringsShape, y == nil, from)
	case []any:
		v.setKnown(x, listShape, y == nil, from)
	case json.RawMessage:
		return c.load(v, reflect.ValueOf(x), rawShape, from)
	case rawjson.Node:
		v.SetNode(y)
	default:
		return c.load(v, reflect.ValueOf(x), c.shapeOf(reflect.TypeOf(x)), from)
	}
	return nil
}

// shapeOf spares the search for a type that it was asked for lately.
func (c *Context) shapeOf(t reflect.Type) *shape.Shape {
	address := reflect.ValueOf(t).Pointer()
	recent := &c.recentShapes[address%uintptr(len(c.recentShapes))]
	if recent.address != address {
		recent.address, recent.shape = address, shape.Of(t)
	}
	return recent.shape
}

// recentShape is the shape of the type at an address. The shape keeps that address in use.
type recentShape struct {
	address uintptr
	shape   *shape.Shape
}

// setKnown makes v a map or list that can be read without reflection.
func (v *Value) setKnown(x any, s *shape.Shape, isNil bool, from source) {
	v.kind, v.source, v.flags, v.n, v.text, v.shape, v.rv, v.ref = s.Kind, from, 0, 0, "", s, reflect.ValueOf(x), x
	if isNil {
		v.flags = unresolved
	}
}

var errPointerChain = limit.Exceeded("nesting of pointers and funcs", limit.Depth)

// load makes v the value that rv, whose shape is s, is or leads to.
func (c *Context) load(v *Value, rv reflect.Value, s *shape.Shape, from source) error {
	if s.Kind.IsDirect() {
		v.set(rv, s, from)
		return nil
	}
	if s.Kind == shape.Pointer && !rv.IsNil() {
		if to := s.Elem(); to.Kind.IsDirect() {
			v.set(rv.Elem(), to, from)
			v.flags |= PointedTo
			return nil
		}
	}
	return c.loadIndirect(v, rv, s, from, 0)
}

// loadIndirect follows pointers, interfaces and funcs, of which so many have been followed already.
func (c *Context) loadIndirect(v *Value, rv reflect.Value, s *shape.Shape, from source, hops int) error {
	var byPointer Flags
	for s.Kind.IsIndirect() {
		switch {
		case s.Kind == shape.Result:
			return c.loadResult(v, rv, from)
		case rv.IsNil():
			v.setNil(s)
			return nil
		case s.Kind == shape.Raw:
			return c.loadText(v, view.String(rv.Bytes()), from)
		case s.Kind == shape.Interface && hops == 0:
			return c.loadAny(v, rv.Interface(), from)
		case s.Kind == shape.Interface:
			rv, s, byPointer = rv.Elem(), c.shapeOf(rv.Elem().Type()), 0
			continue // an interface is no level of its own
		case hops == limit.Depth:
			return errPointerChain
		case s.Kind == shape.Pointer:
			rv, s, byPointer = rv.Elem(), s.Elem(), PointedTo
		case !c.Methods || c.noCalls:
			v.setUncalled(s)
			return nil
		default:
			return c.loadCalled(v, rv, s, from, hops+1)
		}
		hops++
	}
	if s.Kind == shape.Iterator && !c.Iterators && !rv.IsNil() {
		v.setUncalled(s)
		return nil
	}
	v.set(rv, s, from)
	v.flags |= byPointer
	return nil
}

// loadCalled makes v the result of the func f.
func (c *Context) loadCalled(v *Value, f reflect.Value, s *shape.Shape, from source, hops int) error {
	call := origin{id: iteratorID{of: funcID(f)}, inBorrowed: from == borrowed}
	_, err := c.callOnce(v, call, func() (bool, error) {
		result, _, err := c.invoke(f)
		if err != nil {
			return false, err
		}
		return true, c.loadIndirect(v, result, s.Elem(), borrowed, hops)
	})
	return err
}

// setNil makes v the null that a nil value of that type is.
func (v *Value) setNil(s *shape.Shape) {
	v.reset(shape.Null)
	v.ref = s
}

// NilType returns the type of a value that was a nil pointer, and else nil.
func (v *Value) NilType() *shape.Shape {
	s, _ := v.ref.(*shape.Shape)
	return s
}

// setUncalled makes v a func that may not be called. It is missing, but unlike other missing values it
// cannot be written as null.
func (v *Value) setUncalled(s *shape.Shape) {
	v.reset(shape.Missing)
	v.shape = s
}

func (c *Context) loadText(v *Value, rawJSON string, from source) error {
	if from == borrowed {
		return c.ParseJSON(v, rawJSON)
	}
	return c.loadJSON(v, rawJSON)
}

func (c *Context) loadResult(v *Value, rv reflect.Value, from source) error {
	found, _ := reflect.TypeAssert[gjson.Result](rv)
	switch {
	case !found.Exists():
		v.reset(shape.Missing)
		return nil
	case found.Raw == "" && found.Type != gjson.JSON: // made by hand
		return c.loadAny(v, found.Value(), from)
	}
	return c.loadText(v, found.Raw, from)
}

// set makes v a Go value that is not indirect.
func (v *Value) set(rv reflect.Value, s *shape.Shape, from source) {
	switch s.Kind {
	case shape.String, shape.Number:
		v.setGo(rv, s, from, 0, rv.String())
	case shape.Int:
		v.setGo(rv, s, from, rv.Int(), "")
	case shape.Float:
		v.setGo(rv, s, from, int64(math.Float64bits(rv.Float())), "")
	case shape.Bool:
		v.setGo(rv, s, from, 0, "")
		if rv.Bool() {
			v.n = 1
		}
	case shape.Uint:
		v.setGo(rv, s, from, int64(rv.Uint()), "")
		v.kind = shape.Int
		if v.n < 0 {
			v.kind, v.text = shape.Number, strconv.FormatUint(uint64(v.n), 10)
		}
	case shape.Complex:
		v.setGo(rv, s, from, 0, strconv.FormatComplex(rv.Complex(), 'g', -1, rv.Type().Bits()))
		v.kind = shape.String
	default:
		v.setGo(rv, s, from, 0, "")
		if s.Meaning != shape.Itself || s.Kind == shape.Iterator || s.Nilable && rv.IsNil() {
			v.flags = unresolved
		}
		switch {
		case s == objectShape || s == stringsShape:
			v.ref = rv.Interface()
		case s == intsShape || s == floatsShape || s == boolsShape:
			v.ref = scalarMapOf(rv.Interface())
		case s.Kind == shape.Bytes:
			v.readBytes()
		}
	}
}

func (v *Value) setGo(rv reflect.Value, s *shape.Shape, from source, n int64, text string) {
	v.kind, v.source, v.flags, v.n, v.text, v.shape, v.rv, v.ref = s.Kind, from, 0, n, text, s, rv, nil
}

// readBytes makes a string of a byte slice.
func (v *Value) readBytes() {
	v.kind, v.text = shape.String, view.String(v.rv.Bytes())
	if v.source == borrowed {
		v.text = strings.Clone(v.text)
	}
}
