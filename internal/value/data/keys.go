package data

import (
	"encoding"
	"reflect"

	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
)

// stepByName looks up a key in a map that needs no more than its name. It reports whether from is one.
func (c *Context) stepByName(v, from *Value, name string) (found, isKnown bool, err error) {
	switch container := from.ref.(type) {
	case map[string]any:
		x, ok := container[name]
		if ok {
			err = c.loadAny(v, x, from.source)
		}
		return ok, true, err
	case map[string]string:
		text, ok := container[name]
		if ok {
			v.setTextOf(text, from.source)
		}
		return ok, true, nil
	case *rawjson.Doc:
		if from.kind != shape.Map {
			break
		}
		member, ok := container.Node(uint32(from.n)).Get(name)
		if ok {
			v.SetNode(member)
		}
		return ok, true, nil
	case scalarMap:
		return container.load(v, name), true, nil
	}
	return false, false, nil
}

// step looks up one key. [shape.Shape.Step] is the same for types.
func (c *Context) step(v, from *Value, k *shape.Key) (found bool, err error) {
	if found, isKnown, err := c.stepByName(v, from, k.Name); isKnown {
		return found, err
	}
	if entries, ok := from.ref.(*Entries); ok {
		return c.stepEntry(v, from, entries, k)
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
	}
	m := k.In(s).Member(c.Methods && !c.noCalls)
	switch {
	case from.kind == shape.Map:
		var element reflect.Value
		element, err = c.mapElement(from, k)
		if element.IsValid() {
			return c.loadMapElement(v, from, element)
		}
	case s.Meaning == shape.Marshaled && (s.KeysFirst || m == nil):
		found, err = c.stepInside(v, from, k)
	}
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
	if !from.Has(unresolved) {
		return false, nil
	}
	held := c.Borrow()
	defer c.Return()
	*held = *from
	if err := c.resolve(held, max(k.Index, k.Index+1)); err != nil { // the sum may overflow
		return false, err
	}
	if node, ok := held.Node(); ok && from.ref == nil && from.shape.Meaning == shape.Marshaled {
		from.ref = node // for the next key, if from is the value of a section
	}
	return c.step(v, held, k)
}

// member loads a field of from, or the result of a method.
func (c *Context) member(v, from *Value, m *shape.Member) (found bool, err error) {
	switch {
	case m.Rival != nil:
		return false, m.Ambiguity()
	case m.Method == nil:
		field, reached := Field(from.rv, m)
		if !reached {
			return false, nil
		}
		return true, c.load(v, field, m.Shape(), from.source)
	}
	call := origin{id: iteratorID{of: from.rv, method: m}, inBorrowed: from.source == borrowed}
	return c.callOnce(v, call, func() (bool, error) {
		result, found, err := c.callMethod(from.rv, m)
		if !found {
			return false, err
		}
		return true, c.load(v, result, m.Shape(), borrowed)
	})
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

// mapElement tries each value of a Go map's key type that k may stand for.
func (c *Context) mapElement(m *Value, k *shape.Key) (element reflect.Value, err error) {
	if m.shape.KeyReadsText {
		err = c.Call(func() error {
			parsed := reflect.New(m.rv.Type().Key())
			if u, ok := parsed.Interface().(encoding.TextUnmarshaler); ok && u.UnmarshalText([]byte(k.Name)) == nil {
				element = m.rv.MapIndex(parsed.Elem())
			}
			return nil
		})
	}
	for _, key := range k.In(m.shape).MapKeys {
		if !element.IsValid() && err == nil {
			element = m.rv.MapIndex(key)
		}
	}
	return element, err
}

func (c *Context) loadMapElement(v, m *Value, element reflect.Value) (found bool, err error) {
	if !element.IsValid() {
		return false, nil
	}
	return true, c.load(v, element, m.shape.Elem(), m.source)
}

// asks reports whether v is asked for its keys.
func (v *Value) asks(methods bool) bool {
	return methods && v.shape != nil && (v.shape.Getter || v.kind == shape.Lookup)
}

func (c *Context) ask(v, from *Value, name string) (found bool, err error) {
	call := origin{id: iteratorID{of: from.rv, key: name}, inBorrowed: from.source == borrowed}
	if from.rv.Kind() == reflect.Func {
		call.id.of = funcID(from.rv)
	}
	return c.callOnce(v, call, func() (bool, error) { return c.answer(v, from, name) })
}

func (c *Context) answer(v, from *Value, name string) (found bool, err error) {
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
	result, found, err := c.invoke(from.rv, reflect.ValueOf(name))
	if !found {
		return false, err
	}
	return true, c.load(v, result, from.shape.Elem(), borrowed)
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
	if v.Has(unresolved) && (v.shape.Held != nil || v.shape.Meaning == shape.Marshaled) {
		if held := new(*v); c.ResolveFirst(held, 0) == nil {
			names = c.Names(held)
		}
	}
	if entries, ok := v.ref.(*Entries); ok && entries.hasKeyNames {
		if key := new(Value); entries.Load(key, int(v.n), KeySide) == nil {
			names = c.Names(key)
		}
	}
	return append(names, v.shape.Names(c.Methods)...)
}
