package inline

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/view"
)

// Filled is the result of [Fill].
type Filled struct {
	Value   any   // the new tree
	Unused  []int // the payloads that no index named, sorted
	Missing []int // the indices that have no payload, sorted and distinct
}

// Fill returns a new tree of the same shape as tree, with each index in it replaced by that payload.
//
// The tree is any mix of slices, arrays, maps, structs, pointers, interfaces and raw JSON. Its indices
// are integers and whole floats or [json.Number]s; strings, bools and nil pass through. The payloads
// are a slice, an array, a map whose keys are integers or spell them, or raw JSON of either form.
//
// Types follow the input: [][]int with []string gives [][]string, and []any gives []any. A struct
// becomes a map[string]any, and raw JSON a [json.RawMessage]. An index without a payload gives the zero
// value and is listed in Missing. Neither argument is changed.
func Fill(tree, payloads any) (Filled, error) { return FillFunc(tree, payloads, nil) }

// FillFunc is like [Fill], but calls missing for each leaf that has no payload, and puts the result there.
// It is an error if the new tree's type cannot hold that result.
func FillFunc(tree, payloads any, missing func(index int) any) (Filled, error) {
	s := borrowState(&fillConfig, nil, 0)
	defer s.release()
	f := filler{state: s, fallback: missing, types: map[*typeInfo]reflect.Type{}}
	if err := f.payloads.read(s, payloads); err != nil {
		return Filled{}, fmt.Errorf("payloads: %w", err)
	}
	if b, ok := tree.([]byte); ok && isJSON(view.String(b)) {
		return Filled{}, errors.New("the tree is a []byte; " + rawMessageHint)
	}
	var result any
	if err := f.fill(reflect.ValueOf(&result).Elem(), reflect.ValueOf(&tree).Elem(), listInfo.elem.get(), 0); err != nil {
		return Filled{}, err
	}
	slices.Sort(f.absent)
	return Filled{result, f.payloads.unused(), slices.Compact(f.absent)}, nil
}

// fillConfig keeps Fill from calling funcs.
var fillConfig = config{limit: limit.Output}

type filler struct {
	*state
	payloads payloads
	fallback func(int) any
	absent   []int
	types    map[*typeInfo]reflect.Type

	visits int
	done   map[subtree]reflect.Value // large subtrees, which a tree may hold more than once
}

// subtree identifies a slice, map or pointer.
type subtree struct {
	info    *typeInfo
	address uintptr
	length  int
}

// treeError is a failure at a place in the tree.
type treeError struct {
	keys []string // innermost first
	err  error
}

func (e *treeError) Unwrap() error { return e.err }

func (e *treeError) Error() string {
	keys := slices.Clone(e.keys)
	if slices.Reverse(keys); len(keys) > 20 {
		keys = append(keys[:20], "…")
	}
	return fmt.Sprintf("at %s in the tree: %v", strings.Join(keys, "."), e.err)
}

// under adds the key that led to a failure.
func under(key string, err error) error {
	e, ok := err.(*treeError) //nolint:errorlint // a wrapped one comes from another tree
	if !ok {
		e = &treeError{err: err}
	}
	if !syntax.IsKey(key) {
		key = strconv.Quote(key)
	}
	e.keys = append(e.keys, key)
	return e
}

var errTreeDepth = limit.Exceeded("nesting of the tree (does it hold itself?)", limit.Depth)

// fill sets dst, which is zero and of the result type or an any, from the tree src of type ti.
func (f *filler) fill(dst, src reflect.Value, ti *typeInfo, depth int) error {
	if ti.kind == kindInterface {
		if src.IsNil() {
			return nil
		}
		src = src.Elem()
		ti = infoOf(src.Type())
	}
	f.visits++
	switch ti.role() {
	case roleIndex:
		return f.leaf(dst, src, ti)
	case roleKept:
		return guard(func() error { dst.Set(src); return nil })
	case roleJSON:
		return f.fillJSON(dst, src, ti)
	case roleNone:
		if ti.kind != kindComplex && src.IsNil() {
			return nil
		}
		return fmt.Errorf("a %s is neither an index nor a container", ti.typ.Kind())
	}
	// A pointer to a container is no level of its own.
	if ti.kind != kindPointer || ti.elem.get().kind >= kindPointer {
		if depth++; depth > limit.Depth {
			return errTreeDepth
		}
	}
	if k := src.Kind(); k == reflect.Struct || k == reflect.Array {
		return f.node(dst, src, ti, depth)
	}
	if src.IsNil() {
		if ti.kind != kindPointer {
			dst.Set(reflect.Zero(f.resultType(ti)))
		}
		return nil
	}
	return f.shared(dst, src, ti, depth)
}

// shared fills a large subtree only once. A tree that holds one many times at each of many levels would
// otherwise take exponential time.
func (f *filler) shared(dst, src reflect.Value, ti *typeInfo, depth int) error {
	id := subtree{info: ti, address: src.Pointer()}
	if src.Kind() == reflect.Slice {
		id.length = src.Len()
	}
	if result, ok := f.done[id]; ok {
		dst.Set(result)
		return nil
	}
	visits := f.visits
	if err := f.node(dst, src, ti, depth); err != nil {
		return err
	}
	if f.visits-visits > 4096 {
		if f.done == nil {
			f.done = map[subtree]reflect.Value{}
		}
		f.done[id] = reflect.ValueOf(dst.Interface())
	}
	return nil
}

func (f *filler) node(dst, src reflect.Value, ti *typeInfo, depth int) (err error) {
	if ti.pointsToNode() {
		return f.fill(dst, src.Elem(), ti.elem.get(), depth)
	}
	var result reflect.Value
	switch t := f.resultType(ti); src.Kind() {
	case reflect.Pointer:
		result = reflect.New(t.Elem())
		err = f.fill(result.Elem(), src.Elem(), ti.elem.get(), depth)
	case reflect.Slice:
		result = reflect.MakeSlice(t, src.Len(), src.Len())
		err = f.fillList(result, src, ti.elem.get(), depth)
	case reflect.Array:
		result = reflect.New(t).Elem()
		err = f.fillList(result, src, ti.elem.get(), depth)
	case reflect.Map:
		result = reflect.MakeMapWithSize(t, src.Len())
		err = f.fillMap(result, src, ti.elem.get(), depth)
	default:
		result, err = f.fillStruct(src, ti, depth)
	}
	dst.Set(result)
	return err
}

func (f *filler) fillList(dst, src reflect.Value, elem *typeInfo, depth int) error {
	for i := range src.Len() {
		if err := f.fill(dst.Index(i), src.Index(i), elem, depth); err != nil {
			return under(strconv.Itoa(i), err)
		}
	}
	return nil
}

func (f *filler) fillMap(dst, src reflect.Value, elem *typeInfo, depth int) error {
	slot := reflect.New(dst.Type().Elem()).Elem()
	for k, v := range src.Seq2() {
		slot.SetZero()
		if err := f.fill(slot, v, elem, depth); err != nil {
			name, _ := f.keyName(k) // a key without a name shows as ""
			return under(name, err)
		}
		dst.SetMapIndex(k, slot)
	}
	return nil
}

func (f *filler) fillStruct(src reflect.Value, ti *typeInfo, depth int) (reflect.Value, error) {
	result := make(map[string]any, len(ti.fields))
	var slot any
	for _, m := range ti.fields {
		rv, ok := m.field(src)
		if !ok {
			continue
		}
		slot = nil
		if err := f.fill(reflect.ValueOf(&slot).Elem(), rv, m.result.get(), depth); err != nil {
			return reflect.ValueOf(result), under(m.key(), err)
		}
		result[m.key()] = slot
	}
	return reflect.ValueOf(result), nil
}

func (f *filler) leaf(dst, src reflect.Value, ti *typeInfo) error {
	var v value
	if err := f.load(&v, src, ti); err != nil {
		return err
	}
	index, err := v.index()
	if err != nil {
		return err
	}
	if at, ok := f.payloads.take(index); ok {
		payload, err := f.payloads.value(at)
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
	if f.absent = append(f.absent, index); f.fallback != nil {
		err = guard(func() error { x = f.fallback(index); return nil })
	}
	return x, err
}
