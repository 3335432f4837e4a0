// Package printer turns values into text: as they are, by a printf verb, or as JSON. The text goes to the end of the
// Out of a [data.Context].
package printer

import (
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/verb"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
	"github.com/render/render/internal/view"
)

// Print appends the text of v to Out.
func Print(c *data.Context, v *data.Value) error {
	switch {
	case !v.IsResolved():
		return printResolved(c, v)
	case v.PrintsItself():
		return printItself(c, v)
	}
	switch v.Kind() {
	case shape.String, shape.Number:
		if len(v.RawText()) > c.Limit {
			return limit.OutputExceeded(c.Limit)
		}
		c.Out = append(c.Out, v.RawText()...)
	case shape.Int:
		c.Out = decimal.AppendInt(c.Out, v.Int())
	case shape.Float:
		c.Out = verb.AppendFloat(c.Out, v.Float(), v.FloatBits())
	case shape.Bool:
		c.Out = strconv.AppendBool(c.Out, v.Int() != 0)
	case shape.Missing, shape.Null:
	case shape.Opaque, shape.Lookup:
		return Unprintable(v.Kind())
	default:
		if v.Kind() == shape.Time && len(v.Shape().Fields) == 0 {
			c.Out = v.Time().AppendFormat(c.Out, time.RFC3339Nano)
			return nil
		}
		return JSON(c, v, c.Room())
	}
	return nil
}

// printItself prints a resolved value that has its own way to.
func printItself(c *data.Context, v *data.Value) error {
	switch {
	case v.Shape().IsDuration: // called directly, its String allocates nothing
		c.Out = append(c.Out, time.Duration(v.Int()).String()...)
		return nil
	case !v.Shape().Printer.GivesText():
		return printResolved(c, v)
	}
	text, err := c.OwnText(v)
	if len(text) > c.Limit {
		return limit.OutputExceeded(c.Limit)
	}
	c.Out = append(c.Out, text...)
	return err
}

// printResolved prints the value that v stands for.
func printResolved(c *data.Context, v *data.Value) error {
	simple := c.Borrow()
	*simple = *v
	err := c.Simplify(simple)
	if err == nil {
		err = Print(c, simple)
	}
	c.Return()
	return err
}

// Unprintable is the error for a func or a channel that is to be printed.
func Unprintable(k shape.Kind) error { return fmt.Errorf("%s cannot be printed", k) }

// Text returns the text of v, which may lie at the end of Out.
func Text(c *data.Context, v *data.Value) (string, error) {
	if v.IsPlainText() {
		return v.RawText(), nil
	}
	return printedText(c, v)
}

func printedText(c *data.Context, v *data.Value) (string, error) {
	start := len(c.Out)
	err := Print(c, v)
	return c.Since(start), err
}

// OwnedText returns the text of v in memory of its own, and leaves Out as it was.
func OwnedText(c *data.Context, v *data.Value) (string, error) {
	start := len(c.Out)
	text, err := Text(c, v)
	c.Out = c.Out[:start]
	return strings.Clone(text), err
}

// IsInPlace reports whether Out[start:] is the text of v, as it is after most filters.
func IsInPlace(c *data.Context, v *data.Value, start int) bool {
	return v.Shape() == nil && v.RawText() != "" && v.RawText() == c.Since(start)
}

// Place puts the text of v at Out[start:], in place of the text that was made on the way to v.
func Place(c *data.Context, v *data.Value, start int) error {
	end := len(c.Out)
	err := Print(c, v)
	if end > start {
		c.Out = append(c.Out[:start], c.Out[end:]...)
	}
	return err
}

// Bytes returns the text of a resolved value, or the bytes of an array of them such as a checksum.
func Bytes(c *data.Context, v *data.Value) (string, error) {
	if !isChecksum(v) {
		return Text(c, v)
	}
	return view.String(v.ArrayBytes()), nil
}

func isChecksum(v *data.Value) bool {
	return v.Kind() == shape.List && v.Shape() != nil && v.Shape().IsByteList && !v.PrintsItself()
}

// Size returns the elements of a resolved list or map, the fields of a struct, the bytes of a []byte, or
// the characters of other text. It reports false for any other value.
func Size(c *data.Context, v *data.Value) (size int, ok bool, err error) {
	if v.Kind() == shape.List || v.Kind() == shape.Map {
		return v.Len(), true, nil
	}
	isText := v.Kinds()&shape.String.Set() != 0
	if v.PrintsItself() {
		isText = v.Shape().Printer != shape.ByValue
		v = new(*v)
		if err := c.Simplify(v); err != nil {
			return 0, false, err
		}
	}
	switch {
	case v.Kind() == shape.Null || v.Kind() == shape.List || v.Kind() == shape.Map:
		return v.Len(), true, nil
	case v.Shape() != nil && v.Shape().Kind == shape.Bytes:
		return len(v.RawText()), true, nil
	case isText || v.Kind() == shape.String:
		return utf8.RuneCountInString(v.RawText()), true, nil
	case v.Kind() == shape.Struct:
		entries := new(*v)
		_, err = c.ToEntries(entries)
		if err != nil {
			return 0, false, err
		}
		return entries.Len(), true, nil
	}
	return 0, false, nil
}

// IsStructured reports whether a resolved value is null or prints as a JSON list or object.
func IsStructured(v *data.Value) bool {
	isContainer := v.Kind() == shape.List || v.Kind() == shape.Map || v.Kind() == shape.Struct
	return v.Kind() == shape.Null || isContainer && !v.PrintsItself()
}

// IsNumeric reports whether v is a number that prints as one, or text that was made from one.
func IsNumeric(v *data.Value) bool { return Marks(v) != 0 }

// Marks returns the flags of a text that is made from that of v. A number's is still no formula to a spreadsheet.
func Marks(v *data.Value) data.Flags {
	if v.Kind().IsNumber() && !v.PrintsItself() {
		return data.FromNumber
	}
	return v.Only(data.FromNumber)
}
