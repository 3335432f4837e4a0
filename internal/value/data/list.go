package data

import (
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
)

// lazyList is a list that a filter made. It holds no elements, only a way to reach each.
type lazyList struct {
	length  int
	elem    *shape.Shape
	element func(v *Value, i int) error
	entries *Entries // in place of element
}

// SetList makes v a list whose elements are loaded by a function. elem is their shape, if that is known.
func (v *Value) SetList(length int, elem *shape.Shape, element func(v *Value, i int) error) {
	v.reset(shape.List)
	v.ref = &lazyList{length: length, elem: elem, element: element}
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
	c.Spend(2 * limit.Step)
	switch container := list.ref.(type) {
	case nil:
	case []any:
		return c.loadAny(v, container[i], list.source)
	case *rawjson.Doc:
		v.SetNode(container.Node(uint32(list.n)).At(i))
		return nil
	case *lazyList:
		if container.element != nil {
			return container.element(v, i)
		}
		v.setEntry(container.entries, i)
		return nil
	}
	rv, s := list.rv.Index(i), list.shape.Elem()
	switch {
	case s.Kind == shape.Struct && s.Meaning == shape.Itself:
		v.setGo(rv, s, list.source, 0, "")
	case s.Kind == shape.String:
		v.setGo(rv, s, list.source, 0, rv.String())
	case s.Kind == shape.Int:
		v.setGo(rv, s, list.source, rv.Int(), "")
	case s.Kind.IsDirect():
		v.set(rv, s, list.source)
	default:
		return c.load(v, rv, s, list.source)
	}
	return nil
}
