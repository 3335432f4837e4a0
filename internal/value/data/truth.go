package data

import (
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/value/shape"
)

// IsBlank reports whether v is missing, null or "", and leaves it unresolved.
func (c *Context) IsBlank(v *Value) (bool, error) {
	if !v.Has(unresolved) {
		return v.IsBlank(), nil
	}
	resolved := c.Borrow()
	*resolved = *v
	err := c.resolve(resolved, 0)
	c.Return()
	return err == nil && resolved.IsBlank(), err
}

// Truth is false for missing, null, false, 0, "" and an empty list or map.
func (c *Context) Truth(v *Value) (bool, error) {
	if !v.Has(unresolved) {
		return v.IsTrue(), nil
	}
	resolved := c.Borrow()
	defer c.Return()
	*resolved = *v
	err := c.resolve(resolved, Peek)
	return err == nil && resolved.IsTrue(), err
}

// IsTrue is [Context.Truth] for a resolved value.
func (v *Value) IsTrue() bool {
	switch v.kind {
	case shape.Missing, shape.Null:
		return false
	case shape.Bool, shape.Int:
		return v.n != 0
	case shape.Float:
		return v.Float() != 0
	case shape.Number:
		return v.text != "" && !decimal.IsZero(v.text)
	case shape.String:
		return v.text != "" && !v.Has(falsy)
	case shape.List, shape.Map:
		return v.Len() > 0
	}
	return !v.Has(falsy)
}
