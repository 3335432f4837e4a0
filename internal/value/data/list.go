package data

import (
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
)

// lazyList is a list that a filter made. It holds no elements, only a way to reach each.
type lazyList struct {
	length  int
	elem    func() *shape.Shape // which few ask for
	element func(v *Value, i int) error
	entries *Entries // in place of element
}

// SetList makes v a list whose elements are loaded by a function. elem gives their shape, unless it is nil.
func (v *Value) SetList(length int, elem func() *shape.Shape, element func(v *Value, i int) error) {
	v.reset(shape.List)
	v.ref = &lazyList{length: length, elem: elem, element: element}
}

// selection is a list of some of another's elements.
type selection struct {
	of          Value
	places      []Place // if it is nil, the elements are those from first on, by that step
	first, step int
	length      int
}

// Place is the index of an element. It is small, since a list of them may be as long as the data.
type Place = uint32

// SelectAt makes a resolved list the list of its elements at those places. It copies none.
func (v *Value) SelectAt(places []Place) {
	v.setSelection(&selection{of: *v, places: places, length: len(places)})
}

// SelectRun is like [Value.SelectAt], for so many places from first on, by a step of 1 or -1.
func (v *Value) SelectRun(first, step, length int) {
	v.setSelection(&selection{of: *v, first: first, step: step, length: length})
}

func (v *Value) setSelection(s *selection) {
	v.reset(shape.List)
	v.ref = s
}

// ElemShape returns the shape of a list's elements, or nil if only they can tell.
func (v *Value) ElemShape() *shape.Shape {
	switch list := v.ref.(type) {
	case *selection:
		return list.of.ElemShape()
	case *lazyList:
		if list.elem != nil {
			return list.elem()
		}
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
	case *selection:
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
	case *selection:
		if container.places != nil {
			return c.Element(v, &container.of, int(container.places[i]))
		}
		return c.Element(v, &container.of, container.first+i*container.step)
	case *lazyList:
		if container.element != nil {
			return container.element(v, i)
		}
		v.setEntry(container.entries, i)
		return nil
	}
	rv, s := list.rv.Index(i), list.shape.Elem()
	var byPointer Flags
	if s.Kind == shape.Pointer && !rv.IsNil() && s.Elem().Kind.IsDirect() {
		rv, s, byPointer = rv.Elem(), s.Elem(), PointedTo
	}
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
	v.flags |= byPointer
	return nil
}
