package data

import (
	"encoding/hex"
	"math"
	"math/big"
	"reflect"
	"strings"
	"time"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/verb"
	"github.com/render/render/internal/value/shape"
)

// Resolve replaces v by what it is. Afterwards a nil slice is Null, an iterator a List, a decimal a Number,
// and a wrapper what it holds.
func (c *Context) Resolve(v *Value) error {
	if !v.Has(unresolved) {
		return nil
	}
	return c.resolve(v, math.MaxInt)
}

// ResolveFirst is like [Context.Resolve], but reads no more than so many elements of an iterator.
func (c *Context) ResolveFirst(v *Value, elements int) error {
	if !v.Has(unresolved) {
		return nil
	}
	return c.resolve(v, elements)
}

// Peek is a number of elements for [Context.ResolveFirst]. It makes an iterator a list that tells only whether
// there are any, and leaves all of them for the iterator's next reading.
const Peek = -1

// ErrTooDeep is the error for a value that holds itself, or nearly.
var ErrTooDeep = limit.Exceeded("nesting of a printed value", limit.Depth)

func (c *Context) resolve(v *Value, elements int) error {
	for depth := 0; v.Has(unresolved); depth++ {
		if depth == limit.Depth {
			return ErrTooDeep
		}
		rv, s := v.rv, v.shape
		if err := c.ResolveOnce(v, elements); err != nil {
			return err
		}
		if s.Compare != nil && v.shape != s && v.ref == nil {
			v.ref = &Ordered{rv: rv, shape: s}
		}
	}
	return nil
}

// ResolveOnce has a case for each [shape.Meaning].
func (c *Context) ResolveOnce(v *Value, elements int) error {
	if v.kind != shape.Struct && v.IsNull() {
		v.reset(shape.Null)
		return nil
	}
	v.flags &^= unresolved
	switch v.shape.Meaning {
	case shape.BigFloat:
		return c.resolveBigFloat(v)
	case shape.BigRat:
		return c.resolveBigRat(v)
	case shape.Valuer:
		return c.resolveValuer(v)
	case shape.Clock:
		return c.resolveClock(v)
	case shape.Atomic:
		return c.loadHeld(v)
	case shape.Digits:
		c.resolveDigits(v)
		return nil
	case shape.Marshaled:
		return c.resolveMarshaled(v)
	}
	if elements == Peek { // nothing but an iterator is left
		return c.peek(v)
	}
	return c.collect(v, elements)
}

func (c *Context) loadHeld(v *Value) error {
	found, err := c.member(v, v, v.shape.Held)
	if !found {
		v.reset(shape.Null)
	}
	return err
}

// Unwrap returns the Go value in an atomic or an sql.Null, which is of the shape s.Held.Shape(). It reports
// false if there is none.
func (c *Context) Unwrap(wrapper reflect.Value, s *shape.Shape) (held reflect.Value, ok bool, err error) {
	switch {
	case isUnset(wrapper, s):
		return reflect.Value{}, false, nil
	case s.Held.Method == nil:
		held, ok = Field(wrapper, s.Held)
		return held, ok, nil
	}
	return c.callMethod(wrapper, s.Held)
}

// resolveDigits makes v a number if it prints as one. If it cannot be printed, that is an error only for
// whoever prints it.
func (c *Context) resolveDigits(v *Value) {
	own := c.Borrow()
	defer c.Return()
	*own = *v
	switch err := c.printOwn(own); {
	case err != nil:
	case decimal.IsJSON(own.text) && !v.isHexID(own.text):
		v.setPrintedNumber(own.text)
	case own.kind == shape.String || own.kind == shape.Number:
		v.text = own.text
		v.flags |= Printed
	}
}

// isHexID reports whether v is an ID whose text, in hex, only happens to look like a number.
func (v *Value) isHexID(text string) bool {
	if !v.shape.IsOneValue {
		return false
	}
	seemsToHaveExponent := strings.ContainsAny(text, "eE")
	return seemsToHaveExponent || v.shape.IsByteList && text == hex.EncodeToString(v.ArrayBytes())
}

func (v *Value) setPrintedNumber(digits string) {
	v.SetExact(digits)
	v.flags |= Printed
}

// maxBits is about the size of a number with as many digits as a verb takes.
const maxBits = 4 * limit.Width

func (c *Context) resolveBigFloat(v *Value) error {
	return callAs(c, v.rv, func(f *big.Float) error {
		if f.IsInf() {
			return c.LoadMade(v, math.Inf(f.Sign()))
		}
		exponent := f.MantExp(nil)
		bits := max(exponent, -exponent, int(f.Prec()))
		if bits > 10*maxBits {
			return decimal.ErrTooLong
		}
		c.SpendOnDigits(2 * bits) // to find its shortest digits takes that long
		format := byte('f')
		size, _ := new(big.Float).Abs(f).Float64()
		isTinyOrHuge := f.Sign() != 0 && (size < 1e-6 || size >= 1e21)
		if isTinyOrHuge {
			format = 'e' // as a float64 does
		}
		v.setPrintedNumber(f.Text(format, -1))
		v.ref = f
		return nil
	})
}

// ratDigits is how closely a fraction such as 1/3 is compared.
const ratDigits = 40

// resolveBigRat keeps the shape, so that the number still prints as a fraction.
func (c *Context) resolveBigRat(v *Value) error {
	return callAs(c, v.rv, func(r *big.Rat) error {
		c.SpendOnDigits(ratDigits + (r.Num().BitLen()+r.Denom().BitLen())/3)
		v.kind, v.ref = shape.Number, r
		v.text, _ = verb.RatDigits(r, ratDigits)
		return nil
	})
}

// resolveClock keeps the shape of a type that has its own way to print.
func (c *Context) resolveClock(v *Value) error {
	var t time.Time
	err := c.Call(func() error {
		switch x := PointerTo(v.rv).Interface().(type) {
		case interface{ AsTime() time.Time }:
			t = x.AsTime()
		case interface{ Round(time.Duration) time.Time }: // it embeds a time
			t = x.Round(0)
		default:
			t, _ = reflect.TypeAssert[time.Time](v.rv.Convert(timeType))
		}
		return nil
	})
	if failedOnNilEmbedded(v.rv, v.shape.TimeMethod, err) {
		return nil // without its time it is a struct like any other
	}
	v.kind, v.ref = shape.Time, t
	if v.shape.IsValuer && c.valueIsNull(v) { // as a zero time often is
		v.flags |= FromNull | falsy
	}
	return err
}
