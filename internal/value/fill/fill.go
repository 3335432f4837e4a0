// Package fill maps a tree of indices onto payloads.
package fill

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/convert"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// Result is a filled tree.
type Result struct {
	Value           any
	Unused, Missing []int
}

// Tree returns a new tree with each index replaced by that payload, or else by what fallback gives, if that
// is not nil.
func Tree(tree, payloads any, fallback func(index int) any) (result Result, err error) {
	f := &filler{fallback: fallback, types: map[*shape.Shape]reflect.Type{}}
	f.data.Begin(nil, limit.Output, false)
	f.data.Iterators = true
	err = f.data.Call(func() (err error) { // reflect panics at a type that it cannot build, such as too large an array
		result, err = f.tree(tree, payloads)
		return err
	})
	return result, err
}

func (f *filler) tree(tree, payloads any) (Result, error) {
	if err := f.payloads.read(&f.data, payloads); err != nil {
		return Result{}, fmt.Errorf("payloads: %w", err)
	}
	if f.isJSONInBytes(tree) {
		return Result{}, errors.New("the tree is a []byte; " + data.RawMessageHint)
	}
	var filled any
	if err := f.fillAny(reflect.ValueOf(&filled).Elem(), tree, 0); err != nil {
		return Result{}, err
	}
	slices.Sort(f.missing)
	return Result{Value: filled, Unused: f.payloads.unused(), Missing: slices.Compact(f.missing)}, nil
}

type filler struct {
	data     data.Context
	value    data.Value // an index or a payload
	payloads payloads
	fallback func(int) any
	missing  []int
	types    map[*shape.Shape]reflect.Type

	visits int
	done   map[subtree]reflect.Value // large subtrees, which a tree may hold more than once
}

// isJSONInBytes finds the mistake of raw JSON in a []byte, whose every byte would be an index.
func (f *filler) isJSONInBytes(tree any) bool {
	b, ok := tree.([]byte)
	return ok && f.data.LoadData(&f.value, b) == nil && isJSONText(&f.data, &f.value)
}

// subtree identifies a slice, map or pointer.
type subtree struct {
	shape   *shape.Shape
	address uintptr
	length  int
}

// workPerValue is allowed for each value of the tree, so that no tree is too large for the budget. It
// counts as bytes of data do.
const workPerValue = 256

// largeSubtree is how many values make a subtree worth remembering.
const largeSubtree = 4096

var errTreeDepth = limit.Exceeded("nesting of the tree (does it hold itself?)", limit.Depth)

// fill sets dst, which is zero and of the result type or an any, from the tree src of shape s.
func (f *filler) fill(dst, src reflect.Value, s *shape.Shape, depth int) error {
	if s.Kind == shape.Interface {
		if src.IsNil() {
			return nil
		}
		src = src.Elem()
		s = shape.Of(src.Type())
	}
	f.visits++
	f.data.Allow(workPerValue)
	f.data.Free(0) // what the last value took
	switch roleOf(s) {
	case isIndex:
		return f.leaf(dst, src, s)
	case isKept:
		return keep(dst, src)
	case isJSON:
		return f.fillJSON(dst, src, s)
	case isRefused:
		if s.Nilable && src.IsNil() {
			return nil
		}
		return fmt.Errorf("a %s is neither an index nor a container", src.Kind())
	}
	pointsToContainer := s.Kind == shape.Pointer && !s.Elem().Kind.IsIndirect()
	if !pointsToContainer { // that is no level of its own
		depth++
	}
	switch {
	case depth > limit.Depth:
		return errTreeDepth
	case roleOf(s) == isWrapper:
		return f.unwrap(dst, src, s, depth)
	case src.Kind() == reflect.Struct || src.Kind() == reflect.Array:
		return f.container(dst, src, s, depth)
	case !src.IsNil():
		return f.shared(dst, src, s, depth)
	case s.Kind != shape.Pointer:
		dst.Set(reflect.Zero(f.resultType(s)))
	}
	return nil
}

// unwrap fills what a null wrapper or an atomic holds, or an iterator yields.
func (f *filler) unwrap(dst, src reflect.Value, s *shape.Shape, depth int) error {
	if s.Held != nil {
		held, ok, err := f.data.Unwrap(src, s)
		if !ok {
			return err
		}
		return f.fill(dst, held, s.Held.Shape(), depth)
	}
	v := new(data.Value)
	if err := f.data.LoadReflected(v, src, s); err != nil {
		return err
	}
	if err := f.data.Resolve(v); err != nil {
		return err
	}
	var held any
	var err error
	switch {
	case v.Has(data.Exact): // it is kept, as a decimal outside a wrapper is
		return keep(dst, src)
	case v.Kind() == shape.Time: // Export would give the wrapper again, if that prints itself
		held, err = convert.Time(&f.data, v)
	default:
		held, err = f.data.Export(v)
	}
	if err != nil {
		return err
	}
	return f.fillAny(dst, held, depth)
}

func (f *filler) fillAny(dst reflect.Value, tree any, depth int) error {
	return f.fill(dst, reflect.ValueOf(&tree).Elem(), shape.For[any](), depth)
}

func keep(dst, src reflect.Value) error {
	if !src.CanInterface() {
		return errors.New("an embedded struct of an unexported type cannot be copied")
	}
	dst.Set(src)
	return nil
}

// shared fills a large subtree only once. A tree that holds one many times at each of many levels would
// otherwise take exponential time.
func (f *filler) shared(dst, src reflect.Value, s *shape.Shape, depth int) error {
	id := subtree{shape: s, address: src.Pointer()}
	if src.Kind() == reflect.Slice {
		id.length = src.Len()
	}
	if result, ok := f.done[id]; ok {
		dst.Set(result)
		return nil
	}
	visits := f.visits
	if err := f.container(dst, src, s, depth); err != nil {
		return err
	}
	if f.visits-visits > largeSubtree {
		if f.done == nil {
			f.done = map[subtree]reflect.Value{}
		}
		f.done[id] = reflect.ValueOf(dst.Interface())
	}
	return nil
}

func (f *filler) container(dst, src reflect.Value, s *shape.Shape, depth int) (err error) {
	if needsNoPointer(s) {
		return f.fill(dst, src.Elem(), s.Elem(), depth)
	}
	if pointsToStruct(s) { // a kept one: a copy of a big.Int would share its digits, and neither could be changed
		return keep(dst, src)
	}
	var result reflect.Value
	switch t := f.resultType(s); src.Kind() {
	case reflect.Pointer:
		result = reflect.New(t.Elem())
		err = f.fill(result.Elem(), src.Elem(), s.Elem(), depth)
	case reflect.Slice:
		result = reflect.MakeSlice(t, src.Len(), src.Len())
		err = f.fillList(result, src, s.Elem(), depth)
	case reflect.Array:
		result = reflect.New(t).Elem()
		err = f.fillList(result, src, s.Elem(), depth)
	case reflect.Map:
		result = reflect.MakeMapWithSize(t, src.Len())
		err = f.fillMap(result, src, s.Elem(), depth)
	default:
		result, err = f.fillStruct(src, s, depth)
	}
	dst.Set(result)
	return err
}

func (f *filler) fillList(dst, src reflect.Value, elem *shape.Shape, depth int) error {
	for i := range src.Len() {
		if err := f.fill(dst.Index(i), src.Index(i), elem, depth); err != nil {
			return under(strconv.Itoa(i), err)
		}
	}
	return nil
}

func (f *filler) fillMap(dst, src reflect.Value, elem *shape.Shape, depth int) error {
	slot := reflect.New(dst.Type().Elem()).Elem()
	for k, v := range src.Seq2() {
		slot.SetZero()
		if err := f.fill(slot, v, elem, depth); err != nil {
			name, _ := f.data.KeyName(k) // a key without a name shows as ""
			return under(name, err)
		}
		dst.SetMapIndex(k, slot)
	}
	return nil
}

func (f *filler) fillStruct(src reflect.Value, s *shape.Shape, depth int) (reflect.Value, error) {
	result := make(map[string]any, len(s.Fields))
	var slot any
	for _, m := range s.Fields {
		rv, ok := data.Field(src, m)
		if !ok {
			continue
		}
		slot = nil
		if err := f.fill(reflect.ValueOf(&slot).Elem(), rv, m.Shape(), depth); err != nil {
			return reflect.ValueOf(result), under(m.Key(), err)
		}
		result[m.Key()] = slot
	}
	return reflect.ValueOf(result), nil
}

func (f *filler) leaf(dst, src reflect.Value, s *shape.Shape) error {
	if err := f.data.LoadReflected(&f.value, src, s); err != nil {
		return err
	}
	index, err := convert.Index(&f.value)
	if err != nil {
		return err
	}
	if place, ok := f.payloads.take(index); ok {
		payload, err := f.payloads.value(place)
		if err == nil {
			dst.Set(payload)
		}
		return err
	}
	x, err := f.standIn(index)
	if err != nil || x == nil {
		return err
	}
	if t := reflect.TypeOf(x); !t.AssignableTo(dst.Type()) {
		return fmt.Errorf("the fallback for index %d has type %s, but the result holds %s", index, t, dst.Type())
	}
	dst.Set(reflect.ValueOf(x))
	return nil
}

// standIn notes that index has no payload, and returns what takes its place.
func (f *filler) standIn(index int) (x any, err error) {
	f.missing = append(f.missing, index)
	if f.fallback == nil {
		return nil, nil
	}
	err = f.data.Call(func() error {
		x = f.fallback(index)
		return nil
	})
	return x, err
}
