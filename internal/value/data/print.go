package data

import (
	"encoding"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/verb"
	"github.com/render/render/internal/value/shape"
	"github.com/render/render/internal/view"
)

// Print appends the text of v to Out.
func (c *Context) Print(v *Value) error {
	switch {
	case v.has(unresolved):
		return c.printResolved(v)
	case v.printsItself():
		return c.printItself(v)
	}
	switch v.kind {
	case shape.String, shape.Number:
		if len(v.text) > c.Limit {
			return limit.OutputExceeded(c.Limit)
		}
		c.Out = append(c.Out, v.text...)
	case shape.Int:
		c.Out = decimal.AppendInt(c.Out, v.n)
	case shape.Float:
		c.Out = verb.AppendFloat(c.Out, v.float(), v.floatBits())
	case shape.Bool:
		c.Out = strconv.AppendBool(c.Out, v.n != 0)
	case shape.Missing, shape.Null:
	case shape.Opaque, shape.Lookup:
		return Unprintable(v.kind)
	default:
		if v.kind == shape.Time && len(v.shape.Fields) == 0 {
			c.Out = v.time().AppendFormat(c.Out, time.RFC3339Nano)
			return nil
		}
		return c.PrintJSON(v, c.Room())
	}
	return nil
}

// printItself prints a resolved value that has its own way to.
func (c *Context) printItself(v *Value) error {
	switch {
	case v.shape.IsDuration: // called directly, its String allocates nothing
		c.Out = append(c.Out, v.Duration().String()...)
		return nil
	case !v.shape.Printer.GivesText():
		return c.printResolved(v)
	}
	text, err := c.ownText(v)
	if len(text) > c.Limit {
		return limit.OutputExceeded(c.Limit)
	}
	c.Out = append(c.Out, text...)
	return err
}

// printResolved prints the value that v stands for.
func (c *Context) printResolved(v *Value) error {
	simple := c.Borrow()
	*simple = *v
	err := c.simplify(simple)
	if err == nil {
		err = c.Print(simple)
	}
	c.Return()
	return err
}

// Unprintable is the error for a func or a channel that is to be printed.
func Unprintable(k shape.Kind) error { return fmt.Errorf("%s cannot be printed", k) }

// Text returns the text of v, which may lie at the end of Out.
func (c *Context) Text(v *Value) (string, error) {
	if v.isPlainText() {
		return v.text, nil
	}
	return c.printedText(v)
}

func (v *Value) isPlainText() bool {
	return (v.kind == shape.String || v.kind == shape.Number) && !v.printsItself()
}

func (c *Context) printedText(v *Value) (string, error) {
	start := len(c.Out)
	err := c.Print(v)
	return c.Since(start), err
}

// OwnedText returns the text of v in memory of its own, and leaves Out as it was.
func (c *Context) OwnedText(v *Value) (string, error) {
	start := len(c.Out)
	text, err := c.Text(v)
	c.Out = c.Out[:start]
	return strings.Clone(text), err
}

// PlainText returns the text of a string or of a number's digits, unless it has its own way to print.
func (v *Value) PlainText() (string, bool) { return v.text, v.isPlainText() }

// IsTextWithin reports whether v is a string of at most so many bytes, which prints as its RawText.
func (v *Value) IsTextWithin(size int) bool {
	return v.kind == shape.String && len(v.text) <= size && !v.printsItself()
}

// RawText returns the text of a string or the digits of a number, whatever its own way to print.
func (v *Value) RawText() string { return v.text }

// IsInPlace reports whether Out[start:] is the text of v, as it is after most filters.
func (c *Context) IsInPlace(v *Value, start int) bool {
	return v.shape == nil && v.text != "" && v.text == c.Since(start)
}

// Place puts the text of v at Out[start:], in place of the text that was made on the way to v.
func (c *Context) Place(v *Value, start int) error {
	end := len(c.Out)
	err := c.Print(v)
	if end > start {
		c.Out = append(c.Out[:start], c.Out[end:]...)
	}
	return err
}

// Keep cuts Out back to start, and lets v keep its text if that lay there.
func (c *Context) Keep(v *Value, start int) error {
	if len(c.Out) <= start {
		return nil
	}
	v.text, v.source, c.Out = strings.Clone(v.text), v.sourceOfCopy(), c.Out[:start]
	return c.Hold(len(v.text))
}

// sourceOfCopy returns the source that v has once its text is copied.
func (v *Value) sourceOfCopy() source {
	if v.text == "" || v.source == borrowed {
		return v.source
	}
	return made
}

// Compact moves the text of v, which may lie anywhere in Out[start:], to the start of that.
func (c *Context) Compact(v *Value, start int) {
	c.Out = append(c.Out[:start], v.text...)
	v.text, v.source = c.Since(start), v.sourceOfCopy()
}

// TextSize returns the bytes of a string or of a number's digits, and 0 for any other value.
func (v *Value) TextSize() int { return len(v.text) }

// simplify resolves v, and replaces it by its text if it prints itself.
func (c *Context) simplify(v *Value) error {
	for range limit.Depth {
		if err := c.Resolve(v); err != nil || !v.printsItself() {
			return err
		}
		if err := c.printOwn(v); err != nil {
			return err
		}
	}
	return errWrapperDepth
}

// PrintsAsNull reports whether a resolved value is text whose own way to print gives null.
func (c *Context) PrintsAsNull(v *Value) bool {
	return v.kind == shape.String && v.printsItself() && v.shape.Printer == shape.ByValue && c.valueIsNull(v)
}

// printOwn replaces v by what its own way to print gives. That is text, or what a Valuer holds.
func (c *Context) printOwn(v *Value) error {
	s := v.shape
	switch {
	case v.has(printed):
	case s.Printer == shape.ByValue:
		return c.loadWrapped(v)
	case s.Printer == shape.ByMarshalJSON:
		return c.loadMarshaled(v)
	}
	text, err := c.ownText(v)
	switch {
	case err != nil:
		return err
	case v.kind == shape.String || !decimal.IsNumber(text):
		v.SetText(text)
	case s.Formats: // a number to %x as well, as it is in fmt
		v.SetNumber(text)
	default:
		v.SetText(text)
		v.flags = fromNumber
	}
	return nil
}

// ownText returns what v prints, if it has been printed or its printer gives text.
func (c *Context) ownText(v *Value) (text string, err error) {
	switch {
	case v.has(printed):
		return v.text, nil
	case v.shape.Printer == shape.ByMarshalText:
		text, err = c.marshalText(v)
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
		return as[error](v.rv).Error(), nil
	case shape.ByString:
		return as[fmt.Stringer](v.rv).String(), nil
	}
	var state plainVerb // fmt itself would print a panic, and not pass it on
	as[fmt.Formatter](v.rv).Format(&state, 'v')
	return state.String(), nil
}

// plainVerb is the fmt.State of a verb without flags.
type plainVerb struct{ strings.Builder }

func (*plainVerb) Width() (int, bool)     { return 0, false }
func (*plainVerb) Precision() (int, bool) { return 0, false }
func (*plainVerb) Flag(int) bool          { return false }

func (c *Context) marshalText(v *Value) (text string, err error) {
	err = callAs(c, v.rv, func(m encoding.TextMarshaler) error {
		b, err := m.MarshalText()
		text = string(b)
		return err
	})
	return text, err
}

// Bytes returns the text of a resolved value, or the bytes of an array of them such as a checksum.
func (c *Context) Bytes(v *Value) (string, error) {
	if !v.isChecksum() {
		return c.Text(v)
	}
	return view.String(v.arrayBytes()), nil
}

func (v *Value) arrayBytes() []byte { return pointerTo(v.rv).Elem().Bytes() }

func (v *Value) isChecksum() bool {
	return v.kind == shape.List && v.shape != nil && v.shape.IsByteList && !v.printsItself()
}

// Size returns the elements of a resolved list or map, the fields of a struct, the bytes of a []byte, or
// the characters of other text. It reports false for any other value.
func (c *Context) Size(v *Value) (size int, ok bool, err error) {
	if v.kind == shape.List || v.kind == shape.Map {
		return v.Len(), true, nil
	}
	isText := v.Kinds()&shape.String.Set() != 0
	if v.printsItself() {
		isText = v.shape.Printer != shape.ByValue
		v = new(*v)
		if err := c.simplify(v); err != nil {
			return 0, false, err
		}
	}
	switch {
	case v.kind == shape.Null || v.kind == shape.List || v.kind == shape.Map:
		return v.Len(), true, nil
	case v.shape != nil && v.shape.Kind == shape.Bytes:
		return len(v.text), true, nil
	case isText || v.kind == shape.String:
		return utf8.RuneCountInString(v.text), true, nil
	case v.kind == shape.Struct:
		entries := new(*v)
		_, err = c.ToEntries(entries)
		if err != nil {
			return 0, false, err
		}
		return entries.Len(), true, nil
	}
	return 0, false, nil
}
