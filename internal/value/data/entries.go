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
	"github.com/render/render/internal/value/shape"
)

// Entries are elements that each pair a key with a value.
type Entries struct {
	// Load makes v one side of the entry i.
	Load func(v *Value, i, side int) error

	goValue     func(i, side int) reflect.Value // for the user's code; nil if a loaded value serves as well
	hasKeyNames bool                            // beside key and value, an entry has the names of its key
}

// The sides of an entry, numbered as [shape.EntryOf] has them.
const (
	KeySide = iota
	ValueSide
)

var entryShape = shape.EntryOf(nil, nil)

// anyEntry is the shape of an entry whose sides only data can tell.
func anyEntry() *shape.Shape { return entryShape }

// SetEntries makes v a list of so many entries, whose shape elem gives.
func (v *Value) SetEntries(length int, elem func() *shape.Shape, entries *Entries) {
	v.reset(shape.List)
	v.ref = &lazyList{length: length, elem: elem, entries: entries}
}

func (v *Value) setEntry(entries *Entries, i int) {
	v.reset(shape.Struct)
	v.shape, v.ref, v.n = entryShape, entries, int64(i)
}

// IsEntry reports whether v pairs a key with a value.
func (v *Value) IsEntry() bool { return v.shape == entryShape }

// stepEntry looks up a key in an entry.
func (c *Context) stepEntry(v, entry *Value, entries *Entries, k *shape.Key) (found bool, err error) {
	if m := k.In(entryShape).Member(false); m != nil {
		return true, entries.Load(v, int(entry.n), m.Index[0])
	}
	if !entries.hasKeyNames {
		return false, nil
	}
	key := c.Borrow()
	defer c.Return()
	if err := entries.Load(key, int(entry.n), KeySide); err != nil {
		return false, err
	}
	return c.step(v, key, k)
}

// ToEntries replaces a map or a struct by the list of its keys and values. It reports false for any other value.
func (c *Context) ToEntries(v *Value) (ok bool, err error) {
	if err := c.resolveToKeyed(v); err != nil {
		return false, err
	}
	from := v.source
	switch container := v.ref.(type) {
	case map[string]string:
		return true, knownEntries(c, v, container, func(v *Value, text string) error {
			v.setTextOf(text, from)
			return nil
		})
	case map[string]any:
		return true, knownEntries(c, v, container, func(v *Value, x any) error { return c.loadAny(v, x, from) })
	case scalarMap:
		return true, container.toEntries(c, v)
	case *Entries:
		entry := int(v.n)
		namedEntries(v, 2, func(i int) string { return entryShape.Fields[i].Tag }, func(v *Value, side int) error {
			return container.Load(v, entry, side)
		})
		return true, nil
	}
	node, isRaw := v.Node()
	switch {
	case v.kind == shape.Null:
		v.SetEntries(0, anyEntry, nil)
	case v.kind == shape.Struct:
		return true, c.goEntries(v, fieldPairs(v), v.source)
	case v.kind != shape.Map:
		return false, nil
	case isRaw:
		namedEntries(v, node.Len(), func(i int) string { return node.At(i).Key() }, func(v *Value, i int) error {
			v.SetNode(node.At(i))
			return nil
		})
	default:
		pairs, err := c.pairs(v.rv)
		if err != nil {
			return false, err
		}
		slices.SortFunc(pairs, comparePairs)
		return true, c.goEntries(v, pairs, from)
	}
	return true, nil
}

// resolveToKeyed makes v the value that has its keys. A struct that stands for a scalar still has its fields.
func (c *Context) resolveToKeyed(v *Value) error {
	if v.kind != shape.Struct {
		return c.ResolveFirst(v, 0)
	}
	s := v.shape
	if onlyHolds := s.Valid != nil || s.Held != nil || s.Meaning == shape.Marshaled; !onlyHolds {
		return nil
	}
	wrapper := *v
	err := c.ResolveFirst(v, 0)
	if v.kind != shape.Map && v.kind != shape.Struct && v.kind != shape.Null {
		*v = wrapper
	}
	return err
}

// namedEntries makes v a list of entries whose keys are text.
func namedEntries(v *Value, length int, name func(i int) string, value func(v *Value, i int) error) {
	v.SetEntries(length, anyEntry, &Entries{Load: func(v *Value, i, side int) error {
		if side == ValueSide {
			return value(v, i)
		}
		v.SetText(name(i))
		return nil
	}})
}

// knownEntries is for the maps that need no reflection.
func knownEntries[T any](c *Context, v *Value, m map[string]T, load func(v *Value, x T) error) error {
	keys, err := sortedKeys(c, m)
	if err != nil {
		return err
	}
	entries := &Entries{Load: func(v *Value, i, side int) error {
		if side == ValueSide {
			return load(v, m[keys[i]])
		}
		v.SetText(keys[i])
		return nil
	}}
	entries.goValue = func(i, side int) reflect.Value {
		if side == ValueSide {
			return reflect.ValueOf(new(m[keys[i]])).Elem()
		}
		return reflect.ValueOf(keys[i])
	}
	v.SetEntries(len(keys), anyEntry, entries)
	return nil
}

func sortedKeys[T any](c *Context, m map[string]T) ([]string, error) {
	const keySize = 16
	if err := c.HoldToSort(len(m), keySize); err != nil {
		return nil, err
	}
	keys := make([]string, 0, len(m))
	for key := range m {
		keys = append(keys, key)
	}
	slices.Sort(keys)
	return keys, nil
}

// goEntries makes v the list of pairs.
func (c *Context) goEntries(v *Value, pairs []pair, from source) error {
	at := func(i, side int) reflect.Value {
		if side == ValueSide {
			return pairs[i].value
		}
		return pairs[i].key
	}
	v.SetEntries(len(pairs), anyEntry, &Entries{goValue: at, Load: func(v *Value, i, side int) error {
		rv := at(i, side)
		return c.load(v, rv, c.shapeOf(rv.Type()), from)
	}})
	return c.Hold(pairSize * len(pairs))
}

// pair is a member of a Go map or struct, with the name that it has in JSON.
type pair struct {
	name       string
	key, value reflect.Value
}

const pairSize = 64

func fieldPairs(v *Value) (pairs []pair) {
	for _, m := range v.shape.Fields {
		if rv, reached := Field(v.rv, m); reached && rv.CanInterface() {
			pairs = append(pairs, pair{key: reflect.ValueOf(m.Key()), value: rv})
		}
	}
	return pairs
}

// HoldToSort pays for listing and sorting so many things of a size.
func (c *Context) HoldToSort(n, size int) error {
	c.Spend(n * (limit.Call + limit.Step*bits.Len(uint(n))))
	return c.Hold(n * size)
}

// pairs lists the members of a map, and pays for sorting them.
func (c *Context) pairs(m reflect.Value) ([]pair, error) {
	if err := c.HoldToSort(m.Len(), pairSize); err != nil {
		return nil, err
	}
	pairs := make([]pair, 0, m.Len())
	for members := m.MapRange(); members.Next(); {
		key := members.Key()
		if key.Kind() == reflect.Interface && !key.IsNil() {
			key = key.Elem()
		}
		name, err := c.KeyName(key)
		if err != nil {
			return nil, err
		}
		pairs = append(pairs, pair{name: name, key: key, value: members.Value()})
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
		return c.MarshalText(v)
	case v.kind == shape.Int:
		return strconv.FormatInt(v.n, 10), nil
	case v.kind > shape.Time && !v.PrintsItself():
		return "", fmt.Errorf("a map's key of type %s has no name: it needs a String or MarshalText method", key.Type())
	}
	return c.scalarText(v)
}

// comparePairs puts numbers first and in their own order, and then the other keys by name.
func comparePairs(a, b pair) int {
	switch {
	case a.key.Kind() == reflect.String && b.key.Kind() == reflect.String:
		return strings.Compare(a.name, b.name)
	case a.key.CanInt() && b.key.CanInt():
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
