package data

import (
	"encoding/json"
	"errors"
	"strings"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/shape"
)

var errUnexported = errors.New("an embedded struct of an unexported type cannot be handed over")

// Export returns v as the user's code may hold it: nothing of ours, and no view of a buffer.
func (c *Context) Export(v *Value) (any, error) {
	if node, ok := v.Node(); ok {
		c.Spend(2 * limit.ByteMade * node.Size())
		return node.Decode()
	}
	switch {
	case v.kind == shape.List && v.shape == nil:
		return c.exportList(v)
	case v.shape == entryShape:
		return c.exportEntry(v.ref.(*Entries), int(v.n))
	case v.shape != nil && !v.rv.CanInterface():
		return nil, errUnexported
	case v.kind == shape.Struct && v.Has(PointedTo):
		return v.rv.Addr().Interface(), nil
	case v.shape != nil:
		return v.rv.Interface(), nil
	}
	switch v.kind {
	case shape.String:
		return strings.Clone(v.text), nil
	case shape.Number:
		return json.Number(strings.Clone(v.text)), nil
	case shape.Int:
		return int(v.n), nil
	case shape.Float:
		return v.Float(), nil
	case shape.Bool:
		return v.n != 0, nil
	}
	return nil, nil
}

func (c *Context) exportList(list *Value) (any, error) {
	if err := c.Hold(elementSize * list.Len()); err != nil {
		return nil, err
	}
	exported := make([]any, list.Len())
	element := new(Value)
	for i := range exported {
		err := c.Element(element, list, i)
		if err == nil {
			exported[i], err = c.Export(element)
		}
		if err != nil {
			return nil, err
		}
	}
	return exported, nil
}

func (c *Context) exportEntry(entries *Entries, i int) (any, error) {
	const size = 8 * elementSize
	exported := map[string]any{}
	for side, m := range entryShape.Fields {
		if entries.goValue != nil {
			exported[m.Tag] = entries.goValue(i, side).Interface()
			continue
		}
		v := new(Value)
		err := entries.Load(v, i, side)
		if err == nil {
			exported[m.Tag], err = c.Export(v)
		}
		if err != nil {
			return nil, err
		}
	}
	return exported, c.Hold(size)
}

// IsGoString reports whether v is a string of the user's, which needs no copy to be handed back.
func (v *Value) IsGoString() bool {
	return v.kind == shape.String && v.source != made && (v.shape == nil || v.shape.Kind == shape.String && !v.PrintsItself())
}
