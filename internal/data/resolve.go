package data

import (
	"database/sql/driver"
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strings"
	"time"

	"github.com/render/render/internal/decimal"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/verb"
)

// Resolve replaces v by what it is. Afterwards a nil slice is Null, an iterator a List, a decimal a Number,
// and a wrapper what it holds.
func (c *Context) Resolve(v *Value) error {
	if !v.has(unresolved) {
		return nil
	}
	return c.resolve(v, math.MaxInt)
}

// ResolveFirst is like [Context.Resolve], but reads no more than so many elements of an iterator.
func (c *Context) ResolveFirst(v *Value, elements int) error {
	if !v.has(unresolved) {
		return nil
	}
	return c.resolve(v, elements)
}

// Peek is a number of elements for [Context.ResolveFirst]. It makes an iterator a list that tells only whether
// there are any, and leaves all of them for the iterator's next reading.
const Peek = -1

var errWrapperDepth = limit.Exceeded("nesting of a printed value", limit.Depth)

func (c *Context) resolve(v *Value, elements int) error {
	for depth := 0; v.has(unresolved); depth++ {
		if depth == limit.Depth {
			return errWrapperDepth
		}
		rv, s := v.rv, v.shape
		if err := c.resolveOnce(v, elements); err != nil {
			return err
		}
		if s.Compare != nil && v.shape != s && v.ref == nil {
			v.ref = &Ordered{rv: rv, shape: s}
		}
	}
	return nil
}

// resolveOnce has a case for each [shape.Meaning].
func (c *Context) resolveOnce(v *Value, elements int) error {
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
		v.flags |= printed
	}
}

// isHexID reports whether v is an ID whose text, in hex, only happens to look like a number.
func (v *Value) isHexID(text string) bool {
	if !v.shape.IsOneValue {
		return false
	}
	seemsToHaveExponent := strings.ContainsAny(text, "eE")
	return seemsToHaveExponent || v.shape.IsByteList && text == hex.EncodeToString(pointerTo(v.rv).Elem().Bytes())
}

func (v *Value) setPrintedNumber(digits string) {
	v.SetExact(digits)
	v.flags |= printed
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
		c.payForDigits(2 * bits) // to find its shortest digits takes that long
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
		c.payForDigits(ratDigits + (r.Num().BitLen()+r.Denom().BitLen())/3)
		v.kind, v.ref = shape.Number, r
		v.text, _ = verb.RatDigits(r, ratDigits)
		return nil
	})
}

// resolveClock keeps the shape of a type that has its own way to print.
func (c *Context) resolveClock(v *Value) error {
	var t time.Time
	err := c.Call(func() error {
		switch x := pointerTo(v.rv).Interface().(type) {
		case interface{ AsTime() time.Time }:
			t = x.AsTime()
		case interface{ Round(time.Duration) time.Time }: // it embeds a time
			t = x.Round(0)
		default:
			t, _ = reflect.TypeAssert[time.Time](v.rv.Convert(timeType))
		}
		return nil
	})
	if failedOnNilEmbedded(v.rv, v.shape.Teller, err) {
		return nil // without its time it is a struct like any other
	}
	v.kind, v.ref = shape.Time, t
	if v.shape.IsValuer && c.valueIsNull(v) { // as a zero time often is
		v.flags |= fromNull | falsy
	}
	return err
}

func (c *Context) valueIsNull(valuer *Value) bool {
	held := c.Borrow()
	defer c.Return()
	*held = *valuer
	return c.loadWrapped(held) == nil && held.IsNull()
}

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
	switch {
	case held.kind == shape.Time:
		v.kind, v.ref = shape.Time, held.time()
		return
	case held.kind != shape.String && c.printsAs(held, own.text):
		*v = *held
	case isDigits:
		v.setPrintedNumber(own.text)
	default:
		*v = *own
		if held.IsBlank() {
			v.flags |= fromNull
		}
		if !held.isTrue() {
			v.flags |= falsy
		}
	}
	isNumberOrBool := v.kind.IsNumber() || v.kind == shape.Bool
	if isNumberOrBool && !v.printsItself() { // what prints itself is a string too
		v.text = own.text
		v.flags |= printed
	}
}

func (c *Context) printsAs(v *Value, text string) bool {
	start := len(c.Out)
	own, err := c.Text(v)
	c.Out = c.Out[:start]
	return err == nil && own == text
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

// IsBlank reports whether v is missing, null or "", and leaves it unresolved.
func (c *Context) IsBlank(v *Value) (bool, error) {
	if !v.has(unresolved) {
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
	if !v.has(unresolved) {
		return v.isTrue(), nil
	}
	resolved := c.Borrow()
	defer c.Return()
	*resolved = *v
	err := c.resolve(resolved, Peek)
	return err == nil && resolved.isTrue(), err
}

func (v *Value) isTrue() bool {
	switch v.kind {
	case shape.Missing, shape.Null:
		return false
	case shape.Bool, shape.Int:
		return v.n != 0
	case shape.Float:
		return v.float() != 0
	case shape.Number:
		return v.text != "" && !decimal.IsZero(v.text)
	case shape.String:
		return v.text != "" && !v.has(falsy)
	case shape.List, shape.Map:
		return v.Len() > 0
	}
	return !v.has(falsy)
}
