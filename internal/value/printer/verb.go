package printer

import (
	"fmt"
	"math/big"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/verb"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// Format replaces a resolved value by what a printf verb makes of it, at the end of Out.
func Format(c *data.Context, v *data.Value, f *verb.Verb) error {
	start, kept := len(c.Out), data.FromNumber
	if v.Kind() == shape.String {
		kept = v.Only(data.FromNumber | data.FromNull)
	}
	if !PrintPlain(c, v, f) {
		return format(c, v, f)
	}
	v.SetMarkedText(c.Since(start), kept)
	return nil
}

// PrintPlain appends what a verb makes of a short text or an everyday number. It reports false, having done nothing,
// for whatever needs more than that.
func PrintPlain(c *data.Context, v *data.Value, f *verb.Verb) (ok bool) {
	switch {
	case v.PrintsItself() || !v.IsResolved():
		return false
	case v.Kind() == shape.String && f.Letter == 's' && len(v.RawText()) < data.Large:
		c.Out = f.Text(c.Out, v.RawText())
		return true
	case v.Kind() == shape.Int && (f.IsQuick() || f.IsHex()):
		c.Out = f.Int(c.Out, v.Int())
		return true
	case v.Kind() == shape.Float && f.IsQuick():
		var err error
		c.Out, err = f.Float(c.Out, v.Float(), v.FloatBits())
		return err == nil
	case v.Has(data.Short) && v.Has(data.Exact):
		number, _ := v.PlainFixed()
		c.Out, ok = f.Short(c.Out, number)
	}
	return ok
}

func format(c *data.Context, v *data.Value, f *verb.Verb) (err error) {
	// As in fmt, a String method wins for every verb that takes text.
	if v.PrintsItself() && (f.TakesText() || !v.Kind().IsNumber()) {
		if err := c.Simplify(v); err != nil {
			return err
		}
	}
	start := len(c.Out)
	isRune := v.Kind() == shape.Int && !v.Has(data.Printed)
	isText := f.Letter == 's' || f.Letter == 'q' && !isRune || f.TakesText() && !v.Kind().IsNumber()
	switch {
	case v.Kind() == shape.Null || v.Kind() == shape.String && v.RawText() == "" && !isText:
		c.Out = f.Null(c.Out)
		v.SetMarkedText(c.Since(start), data.FromNull)
		return nil
	case isText:
		return formatText(c, v, f)
	case v.Kind() == shape.Int:
		c.Out = f.Int(c.Out, v.Int())
	case v.Kind() == shape.Float:
		c.Out, err = f.Float(c.Out, v.Float(), v.FloatBits())
	case v.Kind() == shape.Number || v.Kind() == shape.String:
		err = formatDigits(c, v, f)
	default:
		return fmt.Errorf("takes a number, not %s", v.Kind())
	}
	if !f.IsQuick() || len(v.RawText()) > shortDigits {
		c.SpendOnDigits(max(span(v), f.Precision()))
	}
	v.SetMarkedText(c.Since(start), data.FromNumber)
	return err
}

// shortDigits is about as many as an int64 holds.
const shortDigits = 20

// span returns how many digits a number in text has when it is written out in full, as far as a verb does that.
func span(v *data.Value) int {
	if v.RawText() == "" {
		return 0
	}
	d, _ := decimal.Parse(v.RawText())
	return min(d.Span(), limit.Width)
}

func formatDigits(c *data.Context, v *data.Value, f *verb.Verb) (err error) {
	switch number := v.Note().(type) {
	case *big.Float:
		c.Out, err = f.BigFloat(c.Out, number, v.RawText())
	case *big.Rat:
		c.Out, err = f.Rat(c.Out, number)
	default:
		if v.Has(data.Exact) {
			c.Out, err = f.Exact(c.Out, v.RawText())
		} else {
			c.Out, err = f.Decimal(c.Out, v.RawText())
		}
	}
	return err
}

func formatText(c *data.Context, v *data.Value, f *verb.Verb) (err error) {
	text := v.RawText()
	switch {
	case v.Kind() == shape.String:
	case !f.IsHex():
		text, err = Text(c, v)
	case isChecksum(v):
		text, err = Bytes(c, v)
	default:
		err = fmt.Errorf("takes a number or a string, not %s", v.Kind())
	}
	if err != nil {
		return err
	}
	if f.Letter != 's' && f.LeastSize(text) > c.Limit { // fmt cannot stop halfway
		return limit.OutputExceeded(c.Limit)
	}
	start, kept := len(c.Out), v.Only(data.FromNumber|data.FromNull)
	if v.Kind().IsNumber() {
		kept = data.FromNumber
	}
	c.Out = f.Text(c.Out, text)
	v.SetMarkedText(c.Since(start), kept)
	return nil
}
