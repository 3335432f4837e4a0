package data

import (
	"reflect"
	"slices"
	"strings"

	"github.com/render/render/internal/value/shape"
)

// This file loads the members of containers as they are stored: a func among them is missing, and is not called.

// LoadStored makes v a member that reflection has found in a container.
func (c *Context) LoadStored(v, container *Value, rv reflect.Value, s *shape.Shape) error {
	c.noCalls = true
	err := c.load(v, rv, s, container.source)
	c.noCalls = false
	return err
}

// StoredElement loads list[i]. A list that a filter made may call funcs, since that filter has asked for their results.
func (c *Context) StoredElement(v, list *Value, i int) error {
	if list.shape == nil {
		return c.Element(v, list, i)
	}
	return c.LoadStored(v, list, list.rv.Index(i), list.shape.Elem())
}

// StoredMembers loads each member of a Go map or an entry into v, in the order of their names, and tells visit how
// that went.
func (c *Context) StoredMembers(v, m *Value, visit func(name string, loaded error) error) (err error) {
	switch container := m.ref.(type) {
	case *Entries:
		for side := 0; side < len(entryShape.Fields) && err == nil; side++ {
			c.noCalls = true
			loaded := container.Load(v, int(m.n), side)
			c.noCalls = false
			err = visit(entryShape.Fields[side].Tag, loaded)
		}
		return err
	case map[string]any:
		keys, err := sortedKeys(c, container)
		for i := 0; i < len(keys) && err == nil; i++ {
			c.noCalls = true
			loaded := c.loadAny(v, container[keys[i]], m.source)
			c.noCalls = false
			err = visit(keys[i], loaded)
		}
		return err
	}
	pairs, err := c.pairs(m.rv)
	slices.SortFunc(pairs, func(a, b pair) int { return strings.Compare(a.name, b.name) })
	for i := 0; i < len(pairs) && err == nil; i++ {
		err = visit(pairs[i].name, c.LoadStored(v, m, pairs[i].value, m.shape.Elem()))
	}
	return err
}
