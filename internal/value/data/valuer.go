package data

import (
	"database/sql/driver"
	"fmt"
	"reflect"

	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/value/shape"
)

// This file resolves the types of database/sql and their like, which are null or hold a value.

// resolveValuer makes v null or what it holds.
func (c *Context) resolveValuer(v *Value) error {
	s := v.shape
	switch {
	case s.Plain != nil && v.rv.Field(s.Valid.Index[0]).Bool():
		v.set(v.rv.Field(0), s.Plain.Shape(), v.source)
		return nil
	case s.Plain != nil || isUnset(v.rv, s):
		v.reset(shape.Null)
		return nil
	case s.Printer != shape.ByValue:
		c.resolvePrintingValuer(v)
		return nil
	}
	err := c.loadWrapped(v)
	if s.MayBeDigits && v.kind == shape.String && decimal.IsJSON(v.text) {
		v.setPrintedNumber(v.text)
	}
	return err
}

// isUnset reports whether rv has a field Valid that makes it null.
func isUnset(rv reflect.Value, s *shape.Shape) bool {
	if s.Valid == nil {
		return false
	}
	valid, reached := Field(rv, s.Valid)
	return !reached || !valid.Bool()
}

// resolvePrintingValuer is for a Valuer with its own way to print, which it keeps. It is what it holds where
// the two agree, and else its text, with the truth of what it holds.
func (c *Context) resolvePrintingValuer(v *Value) {
	own, held := c.Borrow(), c.Borrow()
	defer c.Return()
	defer c.Return()
	*own, *held = *v, *v
	if c.printOwn(own) != nil {
		return // that is an error only for whoever prints it
	}
	isDigits := v.shape.MayBeDigits && decimal.IsJSON(own.text)
	if isDigits && v.shape.Valid == nil { // a decimal, whose Value may be a float or a count of cents
		v.setPrintedNumber(own.text)
		return
	}
	if c.loadWrapped(held) != nil || c.ResolveFirst(held, 1) != nil {
		*held = *own // it can be printed, even if a database would refuse it
	}
	heldText, err := c.scalarText(held)
	switch {
	case held.kind == shape.Time:
		v.kind, v.ref = shape.Time, held.Time()
		return
	case held.kind != shape.String && err == nil && heldText == own.text:
		*v = *held
	case isDigits:
		v.setPrintedNumber(own.text)
	default:
		*v = *own
		if held.IsBlank() {
			v.flags |= FromNull
		}
		if !held.IsTrue() {
			v.flags |= falsy
		}
	}
	isNumberOrBool := v.kind.IsNumber() || v.kind == shape.Bool
	if isNumberOrBool && !v.PrintsItself() { // what prints itself is a string too
		v.text = own.text
		v.flags |= Printed
	}
}

// loadWrapped replaces a driver.Valuer by what it holds.
func (c *Context) loadWrapped(v *Value) error {
	if v.shape.Held != nil {
		return c.loadHeld(v)
	}
	var held driver.Value
	err := callAs(c, v.rv, func(x driver.Valuer) (err error) {
		held, err = x.Value()
		return err
	})
	if err != nil {
		return fmt.Errorf("method Value of %s: %w", v.shape.Type, err)
	}
	if f, ok := held.(float64); ok && v.shape.WrapsFloat32 && float64(float32(f)) == f {
		held = float32(f)
	}
	return c.Load(v, held)
}

func (c *Context) valueIsNull(valuer *Value) bool {
	held := c.Borrow()
	defer c.Return()
	*held = *valuer
	return c.loadWrapped(held) == nil && held.IsNull()
}
