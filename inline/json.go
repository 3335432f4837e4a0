package inline

import (
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/render/render/internal/escape"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/verb"
	"github.com/render/render/internal/view"
)

var errPrintDepth = limit.Exceeded("nesting of a printed value", limit.Depth)

// printJSON appends v as encoding/json would without HTML escapes. That package cannot do the job: it
// knows neither the limits, nor maps of every key type, nor gjson.Result.
func (s *state) printJSON(v *value, stop int) error {
	methods := s.methods
	s.methods = false // printing a struct must not run the funcs in its fields
	err := (&encoder{s, stop}).value(v, 0)
	s.methods = methods
	return err
}

type encoder struct {
	*state
	stop int
}

func (e *encoder) value(v *value, depth int) error {
	if err := e.write(v, depth); err != nil {
		return err
	}
	return e.within(e.stop)
}

func (e *encoder) write(v *value, depth int) error {
	ti := v.info
	switch {
	case v.node != nil:
		e.out = rawjson.AppendCompact(e.out, v.node.Raw)
	case ti != nil && v.kind == kindTime && ti.typ != timeType:
		e.string(v.time().Format(time.RFC3339Nano))
	case ti != nil && ti.marshalsJSON:
		return e.marshaler(v)
	case ti != nil && ti.marshalsText:
		text, err := v.marshalText()
		e.string(text)
		return err
	case v.isNull() || v.kind == kindMissing && ti == nil:
		e.out = append(e.out, "null"...)
	case ti != nil && ti.printer == printError: // encoding/json would most often write {}
		return withMethods(v, func(err error) error { e.string(err.Error()); return nil })
	case v.kind.isScalar() || v.kind == kindMissing || v.kind == kindLookup:
		return e.scalar(v)
	case depth == limit.Depth:
		return errPrintDepth
	case v.kind == kindList:
		return e.list(v, depth+1)
	case v.kind == kindMap:
		return e.object(v, depth+1)
	default:
		return e.fields(v, depth+1)
	}
	return nil
}

func (e *encoder) string(text string) { e.out = escape.JSONString(e.out, text, e.stop) }

func (e *encoder) scalar(v *value) error {
	switch v.kind {
	case kindString:
		if v.info != nil && v.info.kind == kindBytes {
			e.out = append(base64.StdEncoding.AppendEncode(append(e.out, '"'), v.rv.Bytes()), '"')
		} else {
			e.string(v.text)
		}
		return nil
	case kindFloat:
		if f := v.rv.Float(); math.IsNaN(f) || math.IsInf(f, 0) {
			return errors.New("JSON has no form for a float that is not finite")
		}
	case kindNumber:
		if v.text == "" {
			v.text = "0"
		}
		if _, ok := verb.ParseDecimal(v.text); !ok || !json.Valid([]byte(v.text)) {
			return errors.New("a json.Number holds no number")
		}
	case kindOpaque, kindLookup, kindMissing:
		return unprintable(kindOpaque)
	}
	bare := value{kind: v.kind, text: v.text, n: v.n, rv: v.rv} // without its String method
	return e.print(&bare)
}

func (e *encoder) marshaler(v *value) error {
	err := withMethods(v, func(m json.Marshaler) error {
		text, err := m.MarshalJSON()
		if err != nil {
			return err
		}
		raw, err := rawjson.Validate(view.String(text))
		e.out = rawjson.AppendCompact(e.out, raw) // nothing, after an error
		return err
	})
	if err != nil {
		return fmt.Errorf("method MarshalJSON of %s: %w", v.info.typ, err)
	}
	return nil
}

// closeWith ends a container whose members each ended with a comma.
func (e *encoder) closeWith(bracket byte) {
	if last := len(e.out) - 1; e.out[last] == ',' {
		e.out = e.out[:last]
	}
	e.out = append(e.out, bracket)
}

// member writes one element of a container, and a comma.
func (e *encoder) member(rv reflect.Value, ti *typeInfo, depth int, quoted bool) error {
	var v value
	if err := e.load(&v, rv, ti); err != nil {
		return err
	}
	start := len(e.out)
	if err := e.value(&v, depth); err != nil {
		return err
	}
	if quoted && v.kind.isScalar() && v.info != nil && v.info.kind != kindBytes && !v.info.marshalsJSON && !v.info.marshalsText {
		text := string(e.out[start:])
		e.out = e.out[:start]
		e.string(text)
	}
	e.out = append(e.out, ',')
	return nil
}

func (e *encoder) list(v *value, depth int) error {
	e.out = append(e.out, '[')
	for i := range v.rv.Len() {
		if err := e.member(v.rv.Index(i), v.info.elem.get(), depth, false); err != nil {
			return err
		}
	}
	e.closeWith(']')
	return nil
}

func (e *encoder) object(v *value, depth int) error {
	pairs, err := e.pairs(v.rv)
	if err != nil {
		return err
	}
	slices.SortFunc(pairs, func(a, b pair) int { return strings.Compare(a.name, b.name) })
	e.out = append(e.out, '{')
	for _, p := range pairs {
		e.string(p.name)
		e.out = append(e.out, ':')
		if err := e.member(p.value, v.info.elem.get(), depth, false); err != nil {
			return err
		}
	}
	e.closeWith('}')
	return nil
}

func (e *encoder) fields(v *value, depth int) error {
	e.out = append(e.out, '{')
	for _, m := range v.info.fields {
		rv, ok := m.field(v.rv)
		if !ok || m.omitEmpty && isEmpty(rv) || m.omitZero && isZero(rv) {
			continue
		}
		e.string(m.key())
		e.out = append(e.out, ':')
		if err := e.member(rv, m.result.get(), depth, m.quoted); err != nil {
			return err
		}
	}
	e.closeWith('}')
	return nil
}

// isEmpty is the test of the json tag's omitempty.
func isEmpty(rv reflect.Value) bool {
	switch rv.Kind() {
	case reflect.Array, reflect.Map, reflect.Slice, reflect.String:
		return rv.Len() == 0
	case reflect.Struct:
		return false
	}
	return rv.IsZero()
}

// isZero is the test of the json tag's omitzero.
func isZero(rv reflect.Value) bool {
	type zeroer interface{ IsZero() bool }
	zero := rv.IsZero()
	if t := rv.Type(); implements[zeroer](t) || implements[zeroer](reflect.PointerTo(t)) {
		// If the method panics, as it may on a nil pointer, the answer above stands.
		_ = withMethods(&value{rv: rv, info: infoOf(t)}, func(z zeroer) error {
			zero = zero && rv.Kind() == reflect.Pointer || z.IsZero()
			return nil
		})
	}
	return zero
}
