package data

import (
	"encoding"
	"reflect"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/shape"
)

// Follow looks up keys in turn, starting in from, and returns how many it found. If that is any, v is the
// value of the last; if none, v is unchanged. v may be from itself.
func (c *Context) Follow(v, from *Value, keys []shape.Key) (found int, err error) {
	c.Spend(limit.Step, len(keys))
	if object, ok := from.ref.(map[string]any); ok && len(keys) == 1 { // the commonest step, without its call
		c.Spend(limit.ByteRead, len(keys[0].Name)/8)
		x, ok := object[keys[0].Name]
		if text, isText := x.(string); isText {
			v.SetText(text)
			return 1, nil
		}
		if !ok {
			return 0, nil
		}
		return 1, c.loadAny(v, x, from.flags&borrowed)
	}
	if from.kind == shape.Struct {
		// Fields and their elements are passed through without making a value of each.
		rv, s, f := from.rv, from.shape, from.flags
		for found < len(keys) {
			b := keys[found].In(s)
			if b.To == nil || s.Kind == shape.List && b.Index >= rv.Len() {
				break
			}
			if s.Kind == shape.List {
				rv = rv.Index(b.Index)
			} else {
				rv = rv.Field(b.Index)
			}
			s, f = b.To, f&borrowed
			if b.Pointee != nil && !rv.IsNil() {
				rv, s, f = rv.Elem(), b.Pointee, f|pointedTo
			}
			found++
		}
		if found > 0 {
			if err := c.load(v, rv, s, f); err != nil {
				return found, err
			}
			from = v
		}
	}
	for ; found < len(keys); found++ {
		ok, err := c.step(v, from, &keys[found])
		if !ok || err != nil {
			return found, err
		}
		from = v
	}
	return found, nil
}

// step looks up one key. [shape.Shape.Step] is the same for types.
func (c *Context) step(v, from *Value, k *shape.Key) (found bool, err error) {
	c.Spend(limit.ByteRead, len(k.Name)/8)
	switch container := from.ref.(type) {
	case map[string]any:
		x, ok := container[k.Name]
		if !ok {
			return false, nil
		}
		return true, c.loadAny(v, x, from.flags&borrowed)
	case map[string]string:
		text, ok := container[k.Name]
		if ok {
			v.SetText(text)
		}
		return ok, nil
	case *rawjson.Doc:
		if from.kind == shape.Map {
			member, ok := container.Node(uint32(from.n)).Get(k.Name)
			if ok {
				v.SetNode(member)
			}
			c.Spend(limit.Step, 1)
			return ok, nil
		}
	}
	s := from.shape
	switch {
	case from.kind == shape.Missing:
		return false, nil
	case from.asks(c.Methods):
		return c.ask(v, from, k.Name)
	case from.kind == shape.List && k.Index >= 0 && k.Index < from.Len():
		return true, c.Element(v, from, k.Index)
	case s == nil:
		return false, nil
	case from.kind == shape.Map:
		found, err = c.stepMap(v, from, k)
	case s.Meaning == shape.Marshaled: // like a map's, its keys come before its methods
		found, err = c.stepInside(v, from, k)
	}
	m := k.In(s).Member(c.Methods)
	switch {
	case found || err != nil && m == nil:
		return found, err
	case m != nil:
		return c.member(v, from, m)
	case s.Held != nil || from.kind == shape.Iterator && k.Index >= 0:
		return c.stepInside(v, from, k)
	}
	return false, nil
}

// stepInside looks up a key in what a wrapper holds, or an iterator yields.
func (c *Context) stepInside(v, from *Value, k *shape.Key) (found bool, err error) {
	if !from.has(unresolved) {
		return false, nil
	}
	held, err := c.Resolved(from, max(k.Index, k.Index+1)) // the sum may overflow
	if err != nil {
		return false, err
	}
	return c.step(v, held, k)
}

// member loads a field of from, or the result of a method.
func (c *Context) member(v, from *Value, m *shape.Member) (found bool, err error) {
	switch {
	case m.Rival != nil:
		return false, m.Ambiguity()
	case m.Method != nil:
		result, found, err := c.callMethod(from, m)
		if !found {
			return false, err
		}
		return true, c.loadReturned(v, result)
	}
	field, reached := Field(from.rv, m)
	if !reached {
		return false, nil
	}
	return true, c.load(v, field, m.Shape(), from.flags&borrowed)
}

// Field follows m.Index from the struct rv. It reports false if an embedded pointer on the way is nil.
func Field(rv reflect.Value, m *shape.Member) (field reflect.Value, reached bool) {
	rv = rv.Field(m.Index[0])
	for _, i := range m.Index[1:] {
		if rv.Kind() == reflect.Pointer {
			if rv.IsNil() {
				return rv, false
			}
			rv = rv.Elem()
		}
		rv = rv.Field(i)
	}
	return rv, true
}

func (c *Context) stepMap(v, from *Value, k *shape.Key) (found bool, err error) {
	c.Spend(limit.ByteRead, len(k.Name))
	var element reflect.Value
	err = c.Call(func() error { // a key's type may have its own UnmarshalText
		element = mapElement(from.rv, k)
		return nil
	})
	if !element.IsValid() {
		return false, err
	}
	return true, c.load(v, element, from.shape.Elem(), from.flags&borrowed)
}

// mapElement tries each value of the map's key type that k may stand for.
func mapElement(m reflect.Value, k *shape.Key) reflect.Value {
	keyType := m.Type().Key()
	if keyType == stringType {
		return m.MapIndex(reflect.ValueOf(&k.Name).Elem())
	}
	parsed := reflect.New(keyType)
	if u, ok := parsed.Interface().(encoding.TextUnmarshaler); ok && u.UnmarshalText([]byte(k.Name)) == nil {
		if element := m.MapIndex(parsed.Elem()); element.IsValid() {
			return element
		}
	}
	for _, key := range k.KeyValues(keyType.Kind()) {
		if !key.CanConvert(keyType) {
			continue
		}
		if element := m.MapIndex(key.Convert(keyType)); element.IsValid() {
			return element
		}
	}
	return reflect.Value{}
}

var stringType = reflect.TypeFor[string]()

// asks reports whether v is asked for its keys.
func (v *Value) asks(methods bool) bool {
	return methods && v.shape != nil && (v.shape.Getter || v.kind == shape.Lookup)
}

func (c *Context) ask(v, from *Value, name string) (found bool, err error) {
	if from.shape.Getter {
		var x any
		err = callAs(c, from.rv, func(g interface{ Get(string) (any, bool) }) error {
			x, found = g.Get(name)
			return nil
		})
		if !found {
			return false, err
		}
		return true, c.Load(v, x)
	}
	if from.IsNull() {
		return false, nil
	}
	result, found, err := c.invoke(from.rv, from.shape.Elem(), reflect.ValueOf(name))
	if !found {
		return false, err
	}
	return true, c.loadReturned(v, result)
}

// HasNoKeys reports whether it is a mistake to look up in v a key that it lacks.
func (v *Value) HasNoKeys() bool {
	return v.kind.IsScalar() && !v.IsNull() && (v.shape == nil || !v.shape.Getter)
}

// Names lists the keys of v that a hint may suggest.
func (c *Context) Names(v *Value) []string {
	var names []string
	if node, ok := v.Node(); ok && v.kind == shape.Map {
		for i := range node.Len() {
			names = append(names, node.At(i).Key())
		}
	}
	if v.shape == nil || v.kind == shape.Missing || v.asks(c.Methods) {
		return names
	}
	if v.kind == shape.Map {
		for key := range v.rv.Seq() {
			if key.Kind() == reflect.Interface {
				key = key.Elem()
			}
			if key.Kind() == reflect.String {
				names = append(names, key.String())
			}
		}
	}
	if v.has(unresolved) && (v.shape.Held != nil || v.shape.Meaning == shape.Marshaled) {
		if held, err := c.Resolved(v, 0); err == nil {
			names = c.Names(held)
		}
	}
	return append(names, v.shape.Names(c.Methods)...)
}

// HasKey reports whether a resolved map or struct has a key or a field of that name.
func (c *Context) HasKey(v *Value, name string) (found bool, err error) {
	c.Spend(limit.ByteMade, len(name)+limit.Step)
	k := &shape.NewKeys([]string{name})[0]
	if node, ok := v.Node(); ok {
		_, found = node.Get(name)
		return found, nil
	}
	if v.kind == shape.Struct {
		return k.In(v.shape).Member(false) != nil, nil
	}
	err = c.Call(func() error {
		found = mapElement(v.rv, k).IsValid()
		return nil
	})
	return found, err
}
