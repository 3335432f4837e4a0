package data

import (
	"cmp"
	"encoding/base64"
	"errors"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/escape"
	"github.com/render/render/internal/value/shape"
)

// PrintJSON appends v to Out as encoding/json would without HTML escapes, and fails once Out is longer than
// maxLen. That package cannot do the job: it knows neither the limits, nor maps of every key type, nor
// gjson.Result.
func (c *Context) PrintJSON(v *Value, maxLen int) error {
	return encoder{Context: c, maxLen: maxLen}.value(v, 0)
}

type encoder struct {
	*Context
	maxLen int
}

func (e encoder) value(v *Value, depth int) error {
	held := e.Held()
	err := e.write(v, depth)
	e.Spend(5*limit.Step + v.rawSize())
	return cmp.Or(err, e.Release(held), e.Within(e.maxLen))
}

func (e encoder) write(v *Value, depth int) error {
	if node, ok := v.Node(); ok {
		e.Out = node.AppendCompact(e.Out)
		return nil
	}
	if v.shape != nil && v.kind != shape.Missing {
		if written, err := e.byMethod(v); written {
			return err
		}
	}
	switch {
	case v.IsNull() || v.kind == shape.Missing && v.shape == nil:
		e.Out = append(e.Out, "null"...)
	case v.kind.IsScalar() || v.kind == shape.Missing || v.kind == shape.Lookup:
		return e.scalar(v)
	case depth == limit.Depth:
		return errWrapperDepth
	case v.has(unresolved) && (v.kind == shape.Iterator || v.shape.Meaning == shape.Atomic):
		held := new(*v)
		if err := e.resolveOnce(held, math.MaxInt); err != nil {
			return err
		}
		return e.write(held, depth+1)
	case v.kind == shape.List:
		return e.list(v, depth+1)
	case v.kind == shape.Map:
		return e.object(v, depth+1)
	case v.shape == entryShape:
		return e.entry(v, depth+1)
	default:
		return e.fields(v, depth+1)
	}
	return nil
}

// byMethod writes a value whose type has its own form in JSON.
func (e encoder) byMethod(v *Value) (written bool, err error) {
	var text string
	s := v.shape
	isPlainTime := s.Reflect == timeType && hasFourDigitYear(v.time()) // MarshalJSON has the error for other years
	switch {
	case s.MarshalsJSON && !isPlainTime:
		marshaled := e.Borrow()
		defer e.Return()
		*marshaled = *v
		if err := e.loadMarshaled(marshaled); err != nil {
			return true, err
		}
		return true, e.write(marshaled, 0)
	case s.Kind == shape.Time:
		text = v.time().Format(time.RFC3339Nano)
	case s.MarshalsText:
		text, err = e.marshalText(v)
	case s.MarshalsAsError && !v.IsNull(): // encoding/json would most often write {}
		err = callAs(e.Context, v.rv, func(x error) error {
			text = x.Error()
			return nil
		})
	default:
		return false, nil
	}
	e.string(text)
	return true, err
}

func hasFourDigitYear(t time.Time) bool { return t.Year() >= 0 && t.Year() <= 9999 }

func (e encoder) string(text string) {
	e.Out = escape.JSONString(e.Out, text, e.maxLen)
}

func (e encoder) scalar(v *Value) error {
	switch v.kind {
	case shape.String:
		if v.shape != nil && v.shape.Kind == shape.Bytes {
			e.Out = append(base64.StdEncoding.AppendEncode(append(e.Out, '"'), v.rv.Bytes()), '"')
		} else {
			e.string(v.text)
		}
		return nil
	case shape.Float:
		if f := v.float(); math.IsNaN(f) || math.IsInf(f, 0) {
			return errors.New("JSON has no form for a float that is not finite")
		}
	case shape.Number:
		digits := cmp.Or(v.text, "0")
		if !decimal.IsJSON(digits) {
			return errors.New("a json.Number holds no number")
		}
		e.Out = append(e.Out, digits...)
		return nil
	case shape.Bool:
		e.Out = strconv.AppendBool(e.Out, v.n != 0)
		return nil
	case shape.Opaque, shape.Lookup, shape.Missing:
		return Unprintable(shape.Opaque)
	}
	e.Out = v.appendNumber(e.Out)
	return nil
}

// closeWith ends a container whose members each ended with a comma.
func (e encoder) closeWith(bracket byte) {
	if last := len(e.Out) - 1; e.Out[last] == ',' {
		e.Out = e.Out[:last]
	}
	e.Out = append(e.Out, bracket)
}

// member has load put a member of a container in v, and writes it and a comma.
func (e encoder) member(v *Value, depth int, load func() error) error {
	e.noCalls = true
	err := load()
	e.noCalls = false
	if err == nil {
		err = e.value(v, depth)
	}
	e.Out = append(e.Out, ',')
	return err
}

// goMember is [encoder.member] for a member that reflection has found.
func (e encoder) goMember(v, container *Value, rv reflect.Value, s *shape.Shape, depth int) error {
	return e.member(v, depth, func() error { return e.load(v, rv, s, container.source) })
}

func (e encoder) list(list *Value, depth int) (err error) {
	e.Out = append(e.Out, '[')
	element := e.Borrow()
	defer e.Return()
	_, isLazy := list.ref.(*lazyList)
	for i := range list.Len() {
		if isLazy {
			err = e.lazyElement(element, list, i, depth)
		} else {
			err = e.goMember(element, list, list.rv.Index(i), list.shape.Elem(), depth)
		}
		if err != nil {
			return err
		}
	}
	e.closeWith(']')
	return nil
}

// lazyElement may call funcs, since the filter that made the list has asked for their results.
func (e encoder) lazyElement(v, list *Value, i, depth int) error {
	err := e.Element(v, list, i)
	if err == nil {
		err = e.value(v, depth)
	}
	e.Out = append(e.Out, ',')
	return err
}

func (e encoder) entry(entry *Value, depth int) error {
	e.Out = append(e.Out, '{')
	v := e.Borrow()
	defer e.Return()
	for side, m := range entryShape.Fields {
		e.key(m.Tag)
		if err := e.member(v, depth, func() error { return entry.ref.(*Entries).Load(v, int(entry.n), side) }); err != nil {
			return err
		}
	}
	e.closeWith('}')
	return nil
}

func (e encoder) object(m *Value, depth int) error {
	if decoded, ok := m.ref.(map[string]any); ok {
		return e.decodedObject(decoded, m.source, depth)
	}
	pairs, err := e.pairs(m.rv)
	if err != nil {
		return err
	}
	slices.SortFunc(pairs, func(a, b pair) int { return strings.Compare(a.name, b.name) })
	e.Out = append(e.Out, '{')
	element := e.Borrow()
	defer e.Return()
	for _, p := range pairs {
		e.key(p.name)
		if err := e.goMember(element, m, p.value, m.shape.Elem(), depth); err != nil {
			return err
		}
	}
	e.closeWith('}')
	return nil
}

// decodedObject is [encoder.object] without reflection.
func (e encoder) decodedObject(m map[string]any, from source, depth int) error {
	keys, err := sortedKeys(e.Context, m)
	if err != nil {
		return err
	}
	e.Out = append(e.Out, '{')
	element := e.Borrow()
	defer e.Return()
	for _, key := range keys {
		e.key(key)
		if err := e.member(element, depth, func() error { return e.loadAny(element, m[key], from) }); err != nil {
			return err
		}
	}
	e.closeWith('}')
	return nil
}

func (e encoder) key(name string) {
	e.string(name)
	e.Out = append(e.Out, ':')
}

func (e encoder) fields(v *Value, depth int) error {
	e.Out = append(e.Out, '{')
	field := e.Borrow()
	defer e.Return()
	for _, m := range v.shape.Fields {
		rv, reached := Field(v.rv, m)
		if !reached || m.OmitEmpty && isEmpty(rv) || m.OmitZero && e.isZero(rv) {
			continue
		}
		e.key(m.Key())
		start := len(e.Out)
		if err := e.goMember(field, v, rv, m.Shape(), depth); err != nil {
			return err
		}
		if m.Quoted && isQuotable(m.Shape(), field) {
			text := string(e.Out[start : len(e.Out)-1])
			e.Out = e.Out[:start]
			e.string(text)
			e.Out = append(e.Out, ',')
		}
	}
	e.closeWith('}')
	return nil
}

// isQuotable is the test of the json tag's option "string".
func isQuotable(declared *shape.Shape, v *Value) bool {
	s := v.shape
	hasOwnForm := s == nil || s.Kind == shape.Bytes || s.MarshalsJSON || s.MarshalsText
	return v.kind.IsScalar() && !hasOwnForm && declared.Kind != shape.Interface
}

// isEmpty is the test of the json tag's option "omitempty".
func isEmpty(rv reflect.Value) bool {
	switch rv.Kind() {
	case reflect.Array, reflect.Map, reflect.Slice, reflect.String:
		return rv.Len() == 0
	case reflect.Struct:
		return false
	}
	return rv.IsZero()
}

// isZero is the test of the json tag's option "omitzero".
func (e encoder) isZero(rv reflect.Value) bool {
	zero := rv.IsZero()
	if zero && rv.Kind() == reflect.Pointer {
		return true
	}
	_ = e.Call(func() error { // if the method panics, the answer above stands
		if z := as[interface{ IsZero() bool }](rv); z != nil {
			zero = z.IsZero()
		}
		return nil
	})
	return zero
}
