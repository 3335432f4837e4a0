package data

import (
	"cmp"
	"fmt"
	"reflect"

	"github.com/render/render/internal/value/shape"
)

// Ordered is a Go value whose type has a method Compare or Cmp.
type Ordered struct {
	rv    reflect.Value
	shape *shape.Shape
}

// HasOwnOrder reports whether a resolved value is, or was resolved from, an [Ordered].
func (v *Value) HasOwnOrder() bool {
	_, was := v.ref.(*Ordered)
	return was || v.shape != nil && v.shape.Compare != nil
}

// Ordered returns a value that has its own order as that.
func (v *Value) Ordered() Ordered {
	if was, ok := v.ref.(*Ordered); ok {
		return *was
	}
	return Ordered{rv: v.rv, shape: v.shape}
}

// SameType reports whether the two can be compared.
func (o Ordered) SameType(other Ordered) bool { return o.shape == other.shape }

// CompareOrdered returns -1, 0 or 1 as the method of two values of one type orders them.
func (c *Context) CompareOrdered(a, b Ordered) (int, error) {
	m := a.shape.Compare
	if !a.rv.CanInterface() || !b.rv.CanInterface() {
		return 0, errUnexported
	}
	method, receiver := bound(m, a.rv)
	argument := b.rv
	if m.In[0].Kind() == reflect.Pointer {
		argument = PointerTo(argument)
	}
	order, _, err := c.invoke(method, receiver, argument)
	if err != nil {
		return 0, fmt.Errorf("method %s: %w", m.Name, err)
	}
	return cmp.Compare(order.Int(), 0), c.Err()
}
