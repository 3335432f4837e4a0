package inline

import (
	"encoding"
	"iter"
	"reflect"
	"strconv"
	"strings"
)

func (s *state) stepMap(v, from *value, name string) (found bool, err error) {
	switch from.info {
	case objectInfo:
		x, ok := from.rv.Interface().(map[string]any)[name]
		if !ok {
			return false, nil
		}
		return true, s.loadAny(v, x)
	case stringsInfo:
		text, ok := from.rv.Interface().(map[string]string)[name]
		if ok {
			v.setText(text)
		}
		return ok, nil
	}
	var rv reflect.Value
	err = guard(func() error {
		for k := range mapKeys(from.info.typ.Key(), name) {
			if rv = from.rv.MapIndex(k); rv.IsValid() {
				break
			}
		}
		return nil
	})
	if !rv.IsValid() {
		return false, err
	}
	return true, s.load(v, rv, from.info.elem.get())
}

// anyKeys are the types that a key takes in turn for a map keyed by any.
var anyKeys = []any{"", 0, int64(0), uint64(0), int32(0), uint32(0), uint(0), int16(0), uint16(0), int8(0), uint8(0)}

// mapKeys yields the values of type t that name may stand for, the best first.
func mapKeys(t reflect.Type, name string) iter.Seq[reflect.Value] {
	return func(yield func(reflect.Value) bool) {
		if t.Kind() == reflect.Interface {
			for _, sample := range anyKeys {
				k := reflect.New(reflect.TypeOf(sample)).Elem()
				if k.Type().Implements(t) && parseKey(k, name) && !yield(k) {
					return
				}
			}
			return
		}
		p := reflect.New(t)
		if u, ok := p.Interface().(encoding.TextUnmarshaler); ok && u.UnmarshalText([]byte(name)) == nil && !yield(p.Elem()) {
			return
		}
		if parseKey(p.Elem(), name) {
			yield(p.Elem())
		}
	}
}

// parseKey sets k to the string, number or bool that name spells, if it does.
func parseKey(k reflect.Value, name string) bool {
	switch {
	case k.Kind() == reflect.String:
		k.SetString(name)
		return true
	case k.Kind() == reflect.Bool:
		k.SetBool(name == "true")
		return name == "true" || name == "false"
	case k.CanInt():
		n, err := strconv.ParseInt(name, 10, k.Type().Bits())
		k.SetInt(n)
		return err == nil
	case k.CanUint():
		n, err := strconv.ParseUint(name, 10, k.Type().Bits())
		k.SetUint(n)
		return err == nil
	case k.CanFloat():
		f, err := strconv.ParseFloat(name, k.Type().Bits())
		k.SetFloat(f)
		return err == nil && !strings.Contains(name, "_")
	}
	return false
}
