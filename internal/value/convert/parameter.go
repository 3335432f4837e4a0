package convert

import (
	"cmp"
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"time"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/printer"
	"github.com/render/render/internal/value/shape"
)

// To returns a loaded value as an argument of a type: as it is if it fits, and else converted, if nothing is lost. The
// result is invalid for null where the type has no nil, and after an error.
func To(c *data.Context, v *data.Value, t reflect.Type) (reflect.Value, error) {
	if t.Kind() == reflect.Interface && t.NumMethod() == 0 && !v.IsMissing() {
		x, err := toAny(c, v)
		if err != nil {
			return reflect.Value{}, err
		}
		return cmp.Or(reflect.ValueOf(x), reflect.Zero(t)), nil
	}
	if fitting, ok := fit(v, t); ok {
		return fitting, nil
	}
	resolved := c.Borrow()
	defer c.Return()
	*resolved = *v
	if err := c.Resolve(resolved); err != nil {
		return reflect.Value{}, err
	}
	if fitting, ok := fit(resolved, t); ok {
		return fitting, nil
	}
	if resolved.Kind() <= shape.Null {
		return nilOf(t), nil
	}
	converted := reflect.New(t).Elem()
	start := len(c.Out)
	err := set(c, converted, resolved)
	c.Out = c.Out[:start]
	if err != nil {
		return reflect.Value{}, fmt.Errorf("the function takes %s: %w", t, err)
	}
	return converted, nil
}

func nilOf(t reflect.Type) reflect.Value {
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Map, reflect.Interface, reflect.Func, reflect.Chan:
		return reflect.Zero(t)
	}
	return reflect.Value{}
}

// fit returns a Go value, or a pointer to it, that can be passed as it is.
func fit(v *data.Value, t reflect.Type) (reflect.Value, bool) {
	switch rv := v.Reflect(); {
	case v.Shape() == nil || v.IsMissing() || !rv.CanInterface():
	case rv.CanAddr() && v.Has(data.PointedTo) && rv.Addr().Type().AssignableTo(t):
		return rv.Addr(), true
	case rv.Type().AssignableTo(t):
		return rv, true
	case reflect.PointerTo(rv.Type()).AssignableTo(t):
		return data.PointerTo(rv), true
	}
	return reflect.Value{}, false
}

// toAny is [data.Context.Export], but a number that is kept as its digits becomes an int or a float64.
func toAny(c *data.Context, v *data.Value) (any, error) {
	_, isRaw := v.Node()
	if v.Kind() == shape.List && v.Shape() == nil && !isRaw { // a filter made it, perhaps of the caller's own maps
		elements := reflect.New(reflect.TypeFor[[]any]()).Elem()
		err := setList(c, elements, v)
		return elements.Interface(), err
	}
	x, err := c.Export(v)
	if _, isDigits := x.(json.Number); isDigits || isRaw {
		x = withPlainNumbers(x)
	}
	return x, err
}

// withPlainNumbers changes decoded JSON in place.
func withPlainNumbers(x any) any {
	switch x := x.(type) {
	case json.Number:
		if n, err := strconv.Atoi(string(x)); err == nil {
			return n
		}
		nearest, _ := x.Float64()
		return nearest
	case []any:
		for i := range x {
			x[i] = withPlainNumbers(x[i])
		}
	case map[string]any:
		for key := range x {
			x[key] = withPlainNumbers(x[key])
		}
	}
	return x
}

// String returns what a resolved value prints, as the user's code may keep it.
func String(c *data.Context, v *data.Value) (string, error) {
	if v.IsGoString() {
		return v.RawText(), nil
	}
	return printer.OwnedText(c, v)
}

var errLoss = errors.New("this value does not fit that")

// set converts a resolved value that is not null.
func set(c *data.Context, dst reflect.Value, v *data.Value) error {
	t, isText := dst.Type(), v.Kinds()&shape.String.Set() != 0
	isNumber := dst.CanInt() || dst.CanUint() || dst.CanFloat()
	switch {
	case t == reflect.TypeFor[time.Time]() && (v.Kind() == shape.Time || isText):
		moment, err := Time(c, v)
		dst.Set(reflect.ValueOf(moment))
		return err
	case t == reflect.TypeFor[time.Duration]():
		d, ok := Duration(v)
		dst.SetInt(int64(d))
		return unless(ok, errors.New("a duration is written with its unit, as in 1.5s"))
	case isNumber && v.Kind().IsNumber():
		return setNumber(c, dst, v)
	case readsText(t) && (isText || v.Kind().IsScalar()):
		return unmarshal(c, dst, v)
	case isNumber && isText:
		return setNumber(c, dst, v)
	case t.Kind() == reflect.String, t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.Uint8 && v.Kind() == shape.String:
		text, err := String(c, v)
		dst.Set(reflect.ValueOf(text).Convert(t))
		return err
	case t.Kind() == reflect.Bool && v.Kind() == shape.Bool:
		dst.SetBool(v.IsTrue())
		return nil
	case t.Kind() == reflect.Bool && v.Kind() == shape.String:
		truth, err := strconv.ParseBool(v.RawText())
		dst.SetBool(truth)
		return unless(err == nil, errLoss)
	case (t.Kind() == reflect.Slice || t.Kind() == reflect.Array) && v.Kind() == shape.List:
		return setList(c, dst, v)
	case t.Kind() == reflect.Pointer && t.Elem().Kind() != reflect.Pointer:
		dst.Set(reflect.New(t.Elem()))
		return set(c, dst.Elem(), v)
	}
	x, err := toAny(c, v) // raw JSON fits a map[string]any
	if err != nil || !reflect.TypeOf(x).AssignableTo(t) {
		return cmp.Or(err, fmt.Errorf("this value is %s", v.Kind()))
	}
	dst.Set(reflect.ValueOf(x))
	return nil
}

func unless(ok bool, err error) error {
	if ok {
		return nil
	}
	return err
}

func readsText(t reflect.Type) bool {
	return reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]())
}

func unmarshal(c *data.Context, dst reflect.Value, v *data.Value) error {
	text, err := printer.Text(c, v)
	if err != nil {
		return err
	}
	return c.Call(func() error { return dst.Addr().Interface().(encoding.TextUnmarshaler).UnmarshalText([]byte(text)) })
}

func setNumber(c *data.Context, dst reflect.Value, v *data.Value) error {
	switch {
	case v.Kind() == shape.Int && dst.CanInt():
		dst.SetInt(v.Int())
		return unless(dst.Int() == v.Int(), errLoss)
	case v.Kind() == shape.Float && dst.CanFloat() && (v.FloatBits() == 64 || math.IsNaN(v.Float()-v.Float())):
		dst.SetFloat(v.Float())
		return unless(!dst.OverflowFloat(v.Float()), errLoss)
	}
	d, err := Decimal(c, v)
	switch {
	case err != nil:
		return errors.New("this value spells no finite number")
	case dst.CanFloat():
		nearest, _ := d.Float64()
		dst.SetFloat(nearest)
		return unless(!math.IsInf(dst.Float(), 0), errLoss)
	case !d.IsWhole() || d.WholeDigits() > len("18446744073709551615"):
		return errLoss
	}
	n := d.BigInt()
	if dst.CanInt() {
		dst.SetInt(n.Int64())
		return unless(n.IsInt64() && dst.Int() == n.Int64(), errLoss)
	}
	dst.SetUint(n.Uint64())
	return unless(n.IsUint64() && dst.Uint() == n.Uint64(), errLoss)
}

func setList(c *data.Context, dst reflect.Value, list *data.Value) error {
	length, elem := list.Len(), dst.Type().Elem()
	if err := c.Hold(length * int(elem.Size())); err != nil {
		return err
	}
	if dst.Kind() == reflect.Slice {
		dst.Set(reflect.MakeSlice(dst.Type(), length, length))
	}
	if dst.Len() != length {
		return errLoss
	}
	if holdsItself(dst.Type()) { // and so might the list, without end
		return errors.New("no list is converted to a type that holds itself")
	}
	element := c.Borrow()
	defer c.Return()
	for i := range length {
		converted, err := reflect.Value{}, cmp.Or(c.Element(element, list, i), c.Err())
		if err == nil {
			converted, err = To(c, element, elem)
		}
		if !converted.IsValid() {
			return fmt.Errorf("element %d: %w", i, cmp.Or(err, errors.New("it is null")))
		}
		dst.Index(i).Set(converted)
	}
	return nil
}

func holdsItself(t reflect.Type) bool {
	for range limit.Depth {
		if k := t.Kind(); k != reflect.Slice && k != reflect.Array && k != reflect.Pointer {
			return false
		}
		t = t.Elem()
	}
	return true
}
