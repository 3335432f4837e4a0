package printer

import (
	"cmp"
	"encoding/base64"
	"errors"
	"math"
	"reflect"
	"strconv"
	"time"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/escape"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// JSON appends v to Out as encoding/json would without HTML escapes, and fails once Out is longer than maxLen. That
// package cannot do the job: it knows neither the limits, nor maps of every key type, nor gjson.Result.
func JSON(c *data.Context, v *data.Value, maxLen int) error {
	return encoder{Context: c, maxLen: maxLen}.value(v, 0)
}

type encoder struct {
	*data.Context
	maxLen int
}

func (e encoder) value(v *data.Value, depth int) error {
	held := e.Held()
	err := e.write(v, depth)
	e.Spend(5 * limit.Step)
	return cmp.Or(err, e.Release(held), e.Within(e.maxLen))
}

func (e encoder) write(v *data.Value, depth int) error {
	if node, ok := v.Node(); ok {
		e.Spend(node.Size())
		e.Out = node.AppendCompact(e.Out)
		return nil
	}
	if v.Shape() != nil && v.Kind() != shape.Missing {
		if written, err := e.byMethod(v); written {
			return err
		}
	}
	switch {
	case v.IsNull() || v.Kind() == shape.Missing && v.Shape() == nil:
		e.Out = append(e.Out, "null"...)
	case v.Kind().IsScalar() || v.Kind() == shape.Missing || v.Kind() == shape.Lookup:
		return e.scalar(v)
	case depth == limit.Depth:
		return data.ErrTooDeep
	case !v.IsResolved() && (v.Kind() == shape.Iterator || v.Shape().Meaning == shape.Atomic):
		held := new(*v)
		if err := e.ResolveOnce(held, math.MaxInt); err != nil {
			return err
		}
		return e.write(held, depth+1)
	case v.Kind() == shape.List:
		return e.list(v, depth+1)
	case v.Kind() == shape.Map || v.IsEntry():
		return e.object(v, depth+1)
	default:
		return e.fields(v, depth+1)
	}
	return nil
}

// byMethod writes a value whose type has its own form in JSON.
func (e encoder) byMethod(v *data.Value) (written bool, err error) {
	var text string
	s := v.Shape()
	isPlainTime := s.Reflect == reflect.TypeFor[time.Time]() && hasFourDigitYear(v.Time()) // MarshalJSON has the error for other years
	switch {
	case s.MarshalsJSON && !isPlainTime:
		marshaled := e.Borrow()
		defer e.Return()
		*marshaled = *v
		if err := e.LoadMarshaled(marshaled); err != nil {
			return true, err
		}
		return true, e.write(marshaled, 0)
	case s.Kind == shape.Time:
		text = v.Time().Format(time.RFC3339Nano)
	case s.MarshalsText:
		text, err = e.MarshalText(v)
	case s.MarshalsAsError && !v.IsNull(): // encoding/json would most often write {}
		text, err = e.OwnText(v)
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

func (e encoder) scalar(v *data.Value) error {
	switch v.Kind() {
	case shape.String:
		if v.Shape() != nil && v.Shape().Kind == shape.Bytes {
			e.Out = append(base64.StdEncoding.AppendEncode(append(e.Out, '"'), v.Reflect().Bytes()), '"')
		} else {
			e.string(v.RawText())
		}
		return nil
	case shape.Float:
		if f := v.Float(); math.IsNaN(f) || math.IsInf(f, 0) {
			return errors.New("JSON has no form for a float that is not finite")
		}
	case shape.Number:
		digits := cmp.Or(v.RawText(), "0")
		if !decimal.IsJSON(digits) {
			return errors.New("a json.Number holds no number")
		}
		e.Out = append(e.Out, digits...)
		return nil
	case shape.Bool:
		e.Out = strconv.AppendBool(e.Out, v.Int() != 0)
		return nil
	case shape.Opaque, shape.Lookup, shape.Missing:
		return Unprintable(shape.Opaque)
	}
	e.Out = v.AppendNumber(e.Out)
	return nil
}

// closeWith ends a container whose members each ended with a comma.
func (e encoder) closeWith(bracket byte) {
	if last := len(e.Out) - 1; e.Out[last] == ',' {
		e.Out = e.Out[:last]
	}
	e.Out = append(e.Out, bracket)
}

// member writes a member of a container, which was loaded with that outcome, and a comma.
func (e encoder) member(v *data.Value, loaded error, depth int) error {
	if loaded != nil {
		return loaded
	}
	err := e.value(v, depth)
	e.Out = append(e.Out, ',')
	return err
}

func (e encoder) list(list *data.Value, depth int) error {
	e.Out = append(e.Out, '[')
	element := e.Borrow()
	defer e.Return()
	for i := range list.Len() {
		if err := e.member(element, e.StoredElement(element, list, i), depth); err != nil {
			return err
		}
	}
	e.closeWith(']')
	return nil
}

func (e encoder) object(m *data.Value, depth int) error {
	e.Out = append(e.Out, '{')
	v := e.Borrow()
	defer e.Return()
	err := e.StoredMembers(v, m, func(name string, loaded error) error {
		e.key(name)
		return e.member(v, loaded, depth)
	})
	e.closeWith('}')
	return err
}

func (e encoder) key(name string) {
	e.string(name)
	e.Out = append(e.Out, ':')
}

func (e encoder) fields(v *data.Value, depth int) error {
	e.Out = append(e.Out, '{')
	field := e.Borrow()
	defer e.Return()
	for _, m := range v.Shape().Fields {
		rv, reached := data.Field(v.Reflect(), m)
		if !reached || m.OmitEmpty && isEmpty(rv) || m.OmitZero && e.isZero(rv) {
			continue
		}
		e.key(m.Key())
		start := len(e.Out)
		if err := e.member(field, e.LoadStored(field, v, rv, m.Shape()), depth); err != nil {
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
func isQuotable(declared *shape.Shape, v *data.Value) bool {
	s := v.Shape()
	hasOwnForm := s == nil || s.Kind == shape.Bytes || s.MarshalsJSON || s.MarshalsText
	return v.Kind().IsScalar() && !hasOwnForm && declared.Kind != shape.Interface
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
		if z := data.As[interface{ IsZero() bool }](rv); z != nil {
			zero = z.IsZero()
		}
		return nil
	})
	return zero
}
