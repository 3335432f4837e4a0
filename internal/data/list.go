package data

import (
	"cmp"
	"fmt"
	"math/bits"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/shape"
)

// lazyList is a list that a filter made. It holds no elements, only a way to reach each.
type lazyList struct {
	length  int
	elem    *shape.Shape
	element func(v *Value, i int) error
}

// SetList makes v a list whose elements are loaded by a function. elem is their shape, if that is known.
func (v *Value) SetList(length int, elem *shape.Shape, element func(v *Value, i int) error) {
	v.reset(shape.List)
	v.ref = &lazyList{length: length, elem: elem, element: element}
}

// SetEntry makes v an element with a key and a value.
func (v *Value) SetEntry(key, value *Value) {
	v.set(reflect.ValueOf(shape.Entry{Key: key, Value: value}), entryShape, 0)
}

// ElemShape returns the shape of a list's elements, or nil if only they can tell.
func (v *Value) ElemShape() *shape.Shape {
	if lazy, ok := v.ref.(*lazyList); ok {
		return lazy.elem
	}
	return v.shape.Element(true)
}

// Len returns the size of a resolved list or map, and 0 for null.
func (v *Value) Len() int {
	switch container := v.ref.(type) {
	case *rawjson.Doc:
		return container.Node(uint32(v.n)).Len()
	case *lazyList:
		return container.length
	}
	if v.kind == shape.Null {
		return 0
	}
	return v.rv.Len()
}

// Element loads list[i] into v, which may be list itself.
func (c *Context) Element(v, list *Value, i int) error {
	c.Spend(limit.Step, 1)
	switch container := list.ref.(type) {
	case nil:
	case []any:
		return c.loadAny(v, container[i], list.flags&borrowed)
	case *rawjson.Doc:
		v.SetNode(container.Node(uint32(list.n)).At(i))
		return nil
	case *lazyList:
		return container.element(v, i)
	}
	rv, s, f := list.rv.Index(i), list.shape.Elem(), list.flags&borrowed
	if s.Kind == shape.Struct { // a row, which has nothing to follow
		v.set(rv, s, f)
		return nil
	}
	return c.load(v, rv, s, f)
}

// Stream loads each element of an iterator into v as it comes, and calls visit.
func (c *Context) Stream(v, iterator *Value, visit func() error) error {
	return c.iterate(iterator, func(yielded []reflect.Value) (bool, error) {
		if err := c.loadReturned(v, elementOf(iterator, yielded)); err != nil {
			return false, err
		}
		return true, visit()
	})
}

// collect replaces an iterator by a slice of its first elements.
func (c *Context) collect(v *Value, most int) error {
	elem := cmp.Or(v.shape.Elem(), entryShape).Reflect
	list := reflect.New(reflect.SliceOf(elem)).Elem()
	list.Set(reflect.MakeSlice(list.Type(), 0, 0))
	if most > 0 {
		err := c.iterate(v, func(yielded []reflect.Value) (bool, error) {
			for i := range yielded {
				yielded[i] = c.retain(yielded[i])
			}
			c.Spend(limit.ByteMade, 3*int(elem.Size())) // growing leaves garbage
			list.Grow(1)
			list.SetLen(list.Len() + 1)
			list.Index(list.Len() - 1).Set(elementOf(v, yielded).rv)
			return list.Len() < most, nil
		})
		if err != nil {
			return err
		}
	}
	v.set(list, shape.Of(list.Type()), borrowed)
	v.kind, v.text = shape.List, "" // a list even if its elements are bytes
	return nil
}

// Entries replaces a map or a struct by the list of its keys and values. It reports false for any other value.
func (c *Context) Entries(v *Value) (ok bool, err error) {
	held, err := c.keyed(v)
	if err != nil {
		return false, err
	}
	entries := []shape.Entry{}
	node, isRaw := held.Node()
	switch {
	case held.kind == shape.Null:
	case held.kind == shape.Struct:
		for _, m := range held.shape.Fields {
			if rv, reached := Field(held.rv, m); reached && rv.CanInterface() {
				entries = append(entries, shape.Entry{Key: m.Key(), Value: rv.Interface()})
			}
		}
	case held.kind != shape.Map:
		*v = *held
		return false, nil
	case isRaw:
		v.SetList(node.Len(), nil, func(v *Value, i int) error {
			member := node.At(i)
			c.Spend(limit.Heavy, 1)
			return c.LoadData(v, shape.Entry{Key: member.Key(), Value: member})
		})
		return true, nil
	default:
		pairs, err := c.pairs(held.rv)
		if err != nil {
			return false, err
		}
		slices.SortFunc(pairs, comparePairs)
		for _, p := range pairs {
			entries = append(entries, shape.Entry{Key: p.key.Interface(), Value: p.value.Interface()})
		}
	}
	v.set(reflect.ValueOf(entries), entriesShape, held.flags&borrowed)
	return true, c.Afford(limit.Heavy, len(entries))
}

// keyed returns the value that has the keys of v. A struct that stands for a scalar still has its fields.
func (c *Context) keyed(v *Value) (*Value, error) {
	if v.kind != shape.Struct {
		return c.Resolved(v, 0)
	}
	s := v.shape
	onlyHolds := s.Valid != nil || s.Held != nil || s.Meaning == shape.Marshaled
	if !onlyHolds {
		return v, nil
	}
	held, err := c.Resolved(v, 0)
	if held.kind == shape.Map || held.kind == shape.Struct || held.kind == shape.Null {
		return held, err
	}
	return v, err
}

// pair is a member of a Go map, with the name that its key has in JSON.
type pair struct {
	name       string
	key, value reflect.Value
}

// pairs lists the members of a map, and pays for sorting them.
func (c *Context) pairs(m reflect.Value) ([]pair, error) {
	if err := c.Afford(2*limit.Heavy+2*limit.Step*bits.Len(uint(m.Len())), m.Len()); err != nil {
		return nil, err
	}
	pairs := make([]pair, 0, m.Len())
	for key, value := range m.Seq2() {
		if key.Kind() == reflect.Interface && !key.IsNil() {
			key = key.Elem()
		}
		name, err := c.KeyName(key)
		if err != nil {
			return nil, err
		}
		pairs = append(pairs, pair{name: name, key: key, value: value})
	}
	return pairs, nil
}

// KeyName returns the name that a Go map's key has in JSON.
func (c *Context) KeyName(key reflect.Value) (string, error) {
	if key.Kind() == reflect.String {
		return key.String(), nil
	}
	v := new(Value)
	switch err := c.LoadReflected(v, key, shape.Of(key.Type())); {
	case err != nil:
		return "", err
	case v.shape != nil && v.shape.MarshalsText:
		return c.marshalText(v)
	case v.kind == shape.Int:
		return strconv.FormatInt(v.n, 10), nil
	case v.kind > shape.Time && !v.printsItself():
		return "", fmt.Errorf("a map's key of type %s has no name: it needs a String or MarshalText method", key.Type())
	}
	return c.OwnedText(v)
}

// comparePairs puts numbers first and in their own order, and then the other keys by name.
func comparePairs(a, b pair) int {
	if a.key.CanInt() && b.key.CanInt() {
		return cmp.Compare(a.key.Int(), b.key.Int())
	}
	rankA, x := a.order()
	rankB, y := b.order()
	return cmp.Or(rankA-rankB, cmp.Compare(x, y), strings.Compare(a.name, b.name))
}

func (p pair) order() (rank int, number float64) {
	switch {
	case p.key.CanInt():
		return 0, float64(p.key.Int())
	case p.key.CanUint():
		return 0, float64(p.key.Uint())
	case p.key.CanFloat():
		return 0, p.key.Float()
	}
	return 1, 0
}
