package data

import (
	"encoding"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/value/shape"
)

// This file calls the methods by which a value prints itself, since that may decide what it is.

// Simplify resolves v, and replaces it by its text if it prints itself.
func (c *Context) Simplify(v *Value) error {
	for range limit.Depth {
		if err := c.Resolve(v); err != nil || !v.PrintsItself() {
			return err
		}
		if err := c.printOwn(v); err != nil {
			return err
		}
	}
	return ErrTooDeep
}

// PrintsAsNull reports whether a resolved value is text whose own way to print gives null.
func (c *Context) PrintsAsNull(v *Value) bool {
	return v.kind == shape.String && v.PrintsItself() && v.shape.Printer == shape.ByValue && c.valueIsNull(v)
}

// printOwn replaces v by what its own way to print gives. That is text, or what a Valuer holds.
func (c *Context) printOwn(v *Value) error {
	s := v.shape
	switch {
	case v.Has(Printed):
	case s.Printer == shape.ByValue:
		return c.loadWrapped(v)
	case s.Printer == shape.ByMarshalJSON:
		return c.LoadMarshaled(v)
	}
	text, err := c.OwnText(v)
	switch {
	case err != nil:
		return err
	case v.kind == shape.String || !decimal.IsNumber(text):
		v.SetText(text)
	case s.Formats: // a number to %x as well, as it is in fmt
		v.SetNumber(text)
	default:
		v.SetText(text)
		v.flags = FromNumber
	}
	return nil
}

// OwnText returns what v prints, if it has been printed or its printer gives text.
func (c *Context) OwnText(v *Value) (text string, err error) {
	switch {
	case v.Has(Printed):
		return v.text, nil
	case v.shape.Printer == shape.ByMarshalText:
		text, err = c.MarshalText(v)
	default:
		text, err = c.callPrinter(v)
	}
	if err != nil {
		return "", fmt.Errorf("printing %s: %w", v.shape.Type, err)
	}
	c.Spend(len(text))
	return text, nil
}

func (c *Context) callPrinter(v *Value) (text string, err error) {
	defer catch(&err)
	c.beforeCall(limit.Call)
	switch v.shape.Printer {
	case shape.ByError:
		return As[error](v.rv).Error(), nil
	case shape.ByString:
		return As[fmt.Stringer](v.rv).String(), nil
	}
	var state plainVerb // fmt itself would print a panic, and not pass it on
	As[fmt.Formatter](v.rv).Format(&state, 'v')
	return state.String(), nil
}

// plainVerb is the fmt.State of a verb without flags.
type plainVerb struct{ strings.Builder }

func (*plainVerb) Width() (int, bool)     { return 0, false }
func (*plainVerb) Precision() (int, bool) { return 0, false }
func (*plainVerb) Flag(int) bool          { return false }

// MarshalText calls the method of that name, which v has.
func (c *Context) MarshalText(v *Value) (text string, err error) {
	err = callAs(c, v.rv, func(m encoding.TextMarshaler) error {
		b, err := m.MarshalText()
		text = string(b)
		return err
	})
	return text, err
}

// ArrayBytes returns the bytes of an array of them.
func (v *Value) ArrayBytes() []byte { return PointerTo(v.rv).Elem().Bytes() }

// scalarText returns what a value prints, and "" for a list or a map.
func (c *Context) scalarText(v *Value) (string, error) {
	simple := new(*v)
	switch err := c.Simplify(simple); {
	case err != nil:
		return "", err
	case simple.kind == shape.Int || simple.kind == shape.Float:
		return string(simple.AppendNumber(nil)), nil
	case simple.kind == shape.Bool:
		return strconv.FormatBool(simple.n != 0), nil
	case simple.kind == shape.Time:
		return simple.Time().Format(time.RFC3339Nano), nil
	}
	return strings.Clone(simple.text), nil
}
