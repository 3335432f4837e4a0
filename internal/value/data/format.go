package data

import (
	"fmt"
	"math/big"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/verb"
	"github.com/render/render/internal/value/shape"
)

// Format replaces a resolved value by what a printf verb makes of it, at the end of Out.
func (c *Context) Format(v *Value, f *verb.Verb) error {
	start, kept := len(c.Out), fromNumber
	if v.kind == shape.String {
		kept = v.flags & (fromNumber | fromNull)
	}
	if !c.PrintPlain(v, f) {
		return c.format(v, f)
	}
	v.SetText(c.Since(start))
	v.flags = kept
	return nil
}

// PrintPlain appends what a verb makes of a short text or an everyday number. It reports false, having done nothing,
// for whatever needs more than that.
func (c *Context) PrintPlain(v *Value, f *verb.Verb) (ok bool) {
	switch {
	case v.printsItself() || v.has(unresolved):
		return false
	case v.kind == shape.String && f.Letter == 's' && len(v.text) < worthEarning:
		c.Out = f.Text(c.Out, v.text)
		return true
	case v.kind == shape.Int && (f.IsQuick() || f.IsHex()):
		c.Out = f.Int(c.Out, v.n)
		return true
	case v.kind == shape.Float && f.IsQuick():
		var err error
		c.Out, err = f.Float(c.Out, v.float(), v.floatBits())
		return err == nil
	case v.has(short) && v.has(exact):
		c.Out, ok = f.Short(c.Out, decimal.FromUnits(v.n, v.decimals))
	}
	return ok
}

func (c *Context) format(v *Value, f *verb.Verb) (err error) {
	// As in fmt, a String method wins for every verb that takes text.
	if v.printsItself() && (f.TakesText() || !v.kind.IsNumber()) {
		if err := c.simplify(v); err != nil {
			return err
		}
	}
	start := len(c.Out)
	isRune := v.kind == shape.Int && !v.has(printed)
	isText := f.Letter == 's' || f.Letter == 'q' && !isRune || f.TakesText() && !v.kind.IsNumber()
	switch {
	case v.kind == shape.Null || v.kind == shape.String && v.text == "" && !isText:
		c.Out = f.Null(c.Out)
		v.SetText(c.Since(start))
		v.flags |= fromNull
		return nil
	case isText:
		return c.formatText(v, f)
	case v.kind == shape.Int:
		c.Out = f.Int(c.Out, v.n)
	case v.kind == shape.Float:
		c.Out, err = f.Float(c.Out, v.float(), v.floatBits())
	case v.kind == shape.Number || v.kind == shape.String:
		err = c.formatDigits(v, f)
	default:
		return fmt.Errorf("takes a number, not %s", v.kind)
	}
	if !f.IsQuick() || len(v.text) > shortDigits {
		c.payForDigits(max(v.span(), f.Precision()))
	}
	v.SetTextFrom(c.Since(start), true)
	return err
}

// shortDigits is about as many as an int64 holds.
const shortDigits = 20

// span returns how many digits a number in text has when it is written out in full, as far as a verb does that.
func (v *Value) span() int {
	if v.text == "" {
		return 0
	}
	d, _ := decimal.Parse(v.text)
	return min(d.Span(), limit.Width)
}

func (c *Context) formatDigits(v *Value, f *verb.Verb) (err error) {
	switch number := v.ref.(type) {
	case *big.Float:
		c.Out, err = f.BigFloat(c.Out, number, v.text)
	case *big.Rat:
		c.Out, err = f.Rat(c.Out, number)
	default:
		if v.has(exact) {
			c.Out, err = f.Exact(c.Out, v.text)
		} else {
			c.Out, err = f.Decimal(c.Out, v.text)
		}
	}
	return err
}

func (c *Context) formatText(v *Value, f *verb.Verb) (err error) {
	text := v.text
	switch {
	case v.kind == shape.String:
	case !f.IsHex():
		text, err = c.Text(v)
	case v.isChecksum():
		text, err = c.Bytes(v)
	default:
		err = fmt.Errorf("takes a number or a string, not %s", v.kind)
	}
	if err != nil {
		return err
	}
	if f.Letter != 's' && f.LeastSize(text) > c.Limit { // fmt cannot stop halfway
		return limit.OutputExceeded(c.Limit)
	}
	start, kept := len(c.Out), v.flags&(fromNumber|fromNull)
	if v.kind.IsNumber() {
		kept = fromNumber
	}
	c.Out = f.Text(c.Out, text)
	v.SetText(c.Since(start))
	v.flags |= kept
	return nil
}
