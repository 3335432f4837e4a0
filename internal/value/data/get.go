package data

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
)

// TextFunc returns what a value prints.
type TextFunc func(c *Context, v *Value) (string, error)

// Get replaces v by what it has under the key or index x, or makes it missing. The data chooses the key, so no
// method or func is called for it. If x is the same at each call, known may be the key that it spells.
func (c *Context) Get(v, x *Value, known *shape.Key, textOf TextFunc) error {
	c.noCalls = true
	found, err := c.get(v, x, known, textOf)
	c.noCalls = false
	if !found && err == nil {
		v.SetMissing(nil)
	}
	return err
}

func (c *Context) get(v, x *Value, known *shape.Key, textOf TextFunc) (found bool, err error) {
	if known != nil {
		return c.getKey(v, known)
	}
	if v.takesAsKey(x) && !v.asks(c.Methods) {
		return c.loadMapElement(v, v, v.rv.MapIndex(x.rv))
	}
	if err := c.Resolve(x); err != nil || x.kind == shape.Null {
		return false, err
	}
	if v.kind == shape.List && x.kind == shape.Int && x.n >= 0 && x.n < int64(v.Len()) && !v.asks(c.Methods) {
		return true, c.Element(v, v, int(x.n))
	}
	name, err := textOf(c, x)
	if err != nil {
		return false, err
	}
	if found, isKnown, err := c.stepByName(v, v, name); isKnown {
		return found, err
	}
	if s := v.shape; s != nil && s.HasTextKeys && !v.asks(c.Methods) {
		return c.loadMapElement(v, v, v.rv.MapIndex(c.textKey(name, s.Reflect.Key())))
	}
	return c.getKey(v, c.newKey(name))
}

func (c *Context) getKey(v *Value, k *shape.Key) (found bool, err error) {
	found, err = c.step(v, v, k)
	if !found && err == nil && v.HasNoKeys() {
		return false, fmt.Errorf("takes a list or a map, not %s", v.kind)
	}
	return found, err
}

// takesAsKey reports whether v is a Go map that needs reflection, and x is of its key type.
func (v *Value) takesAsKey(x *Value) bool {
	if v.kind != shape.Map || v.shape == nil || v.ref != nil || x.shape == nil || x.shape != v.shape.Key() {
		return false
	}
	return x.kind.IsScalar() || x.rv.Comparable()
}

// newKey compiles a key that the data has chosen, which takes many times as long as to follow it.
func (c *Context) newKey(name string) *shape.Key {
	c.Spend(8 * limit.Call)
	return &shape.NewKeys([]string{strings.Clone(name)})[0]
}

// textKey returns name as a key of a string type. It is good until the next call.
func (c *Context) textKey(name string, keyType reflect.Type) reflect.Value {
	if !c.key.IsValid() || c.key.Type() != keyType {
		c.key = reflect.New(keyType).Elem()
	}
	c.key.SetString(name)
	c.remembers = true
	return c.key
}

// HasKey reports whether a resolved map or struct has a key or a field of that name.
func (c *Context) HasKey(v *Value, name string) (found bool, err error) {
	switch container := v.ref.(type) {
	case map[string]any:
		_, found = container[name]
	case map[string]string:
		_, found = container[name]
	case *rawjson.Doc:
		_, found = container.Node(uint32(v.n)).Get(name)
	default:
		if v.shape.HasTextKeys {
			return v.rv.MapIndex(c.textKey(name, v.shape.Reflect.Key())).IsValid(), nil
		}
		k := c.newKey(name)
		if v.kind == shape.Struct {
			return k.In(v.shape).Member(false) != nil, nil
		}
		element, err := c.mapElement(v, k)
		return element.IsValid(), err
	}
	return found, nil
}
