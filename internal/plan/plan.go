// Package plan decides once, for a placeholder and a struct type, the way from a struct to its text: which
// fields lead to the value, and which functions append it to the output.
//
// A plan is the walk with the questions left out that types have answered. It calls the same functions on text,
// runs none of the user's code, and cannot fail: whatever it does not expect, it leaves to the walk.
package plan

import (
	"reflect"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/filter"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/verb"
	"github.com/render/render/internal/view"
)

// Plan is one placeholder, for one struct type and one escape.
type Plan struct {
	from   *shape.Shape
	escape filter.Escape

	steps   []step              // the first is a field; nil if the types do not settle the placeholder
	print   printFunc           // nil for a string, which is text already
	filters []filter.AppendFunc // the rest of the filters, and the escape

	next *Plan
}

// step goes into a struct, a slice or array, or a pointer.
type step struct {
	into  reflect.Kind // Struct, Slice or Pointer
	index int
}

// printFunc appends a value as its placeholder or its first filter would. It returns nil where they would fail.
type printFunc func(dst []byte, rv reflect.Value) []byte

// Cache has the plans of one placeholder. It is safe for concurrent use.
type Cache struct{ newest atomic.Pointer[Plan] }

const maxPlans = 4

// Newest returns the last plan that was made, if it is the one wanted. It is small enough to be inlined.
func (c *Cache) Newest(from *shape.Shape, e filter.Escape) *Plan {
	if p := c.newest.Load(); p != nil && p.from == from && p.escape == e {
		return p
	}
	return nil
}

// none is the plan for a placeholder that has met too many types.
var none Plan

// Find returns the plan for a placeholder's keys and filters, and adds it to c if it is new.
func Find(c *Cache, from *shape.Shape, e filter.Escape, keys []shape.Key, chain filter.Chain) *Plan {
	newest, count := c.newest.Load(), 0
	for p := newest; p != nil; p = p.next {
		if p.from == from && p.escape == e {
			return p
		}
		count++
	}
	if count == maxPlans {
		return &none
	}
	p := &Plan{from: from, escape: e, next: newest}
	if steps, to := route(from, keys); to != nil && p.chooseFuncs(to, chain) {
		p.steps = steps
	}
	c.newest.Store(p)
	return p
}

// route returns the steps of keys, and the type that they lead to. That is nil unless all are fields and indexes.
func route(s *shape.Shape, keys []shape.Key) (steps []step, to *shape.Shape) {
	for i := range keys {
		b := keys[i].In(s)
		switch {
		case b.To == nil:
			return nil, nil
		case s.Kind == shape.List:
			steps = append(steps, step{into: reflect.Slice, index: b.Index})
		default:
			steps = append(steps, step{into: reflect.Struct, index: b.Index})
		}
		s = b.To
		if b.Pointee != nil {
			steps, s = append(steps, step{into: reflect.Pointer}), b.Pointee
		}
	}
	return steps, s
}

// chooseFuncs reports whether the type is a plain scalar, and all the filters only append.
func (p *Plan) chooseFuncs(s *shape.Shape, chain filter.Chain) bool {
	if s.Printer != shape.NoPrinter {
		return false
	}
	rest := chain
	if s.Kind != shape.String {
		p.print, rest = printer(s, chain)
		if p.print == nil {
			return false
		}
	}
	for i := range rest {
		p.filters = append(p.filters, rest[i].AppendFunc())
	}
	isDigits := s.Kind == shape.Int && len(chain) == 0 // which no escape changes
	if p.escape != filter.NoEscape && !isDigits && !chain.Exempts(p.escape, nil) {
		p.filters = append(p.filters, p.escape.AppendFunc())
	}
	for _, f := range p.filters {
		if f == nil {
			return false
		}
	}
	return true
}

// printer also returns the filters that are left after it.
func printer(s *shape.Shape, chain filter.Chain) (printFunc, filter.Chain) {
	var v *verb.Verb
	var layout string
	if len(chain) > 0 {
		v, layout = chain[0].NumberVerb(), chain[0].Layout()
	}
	isFloat64 := s.Reflect.Kind() == reflect.Float64
	switch {
	case s.Kind == shape.Int && v != nil:
		return func(dst []byte, rv reflect.Value) []byte { return v.Int(dst, rv.Int()) }, chain[1:]
	case isFloat64 && v != nil:
		return func(dst []byte, rv reflect.Value) []byte {
			dst, err := v.Float(dst, rv.Float(), 64)
			if err != nil {
				return nil
			}
			return dst
		}, chain[1:]
	case s == shape.For[time.Time]() && layout != "":
		return func(dst []byte, rv reflect.Value) []byte {
			t, _ := reflect.TypeAssert[time.Time](rv)
			return t.AppendFormat(dst, layout)
		}, chain[1:]
	case s.Kind == shape.Int:
		return func(dst []byte, rv reflect.Value) []byte { return verb.AppendInt(dst, rv.Int()) }, chain
	case isFloat64:
		return func(dst []byte, rv reflect.Value) []byte { return verb.AppendFloat(dst, rv.Float(), 64) }, chain
	case s.Kind == shape.Bool:
		return func(dst []byte, rv reflect.Value) []byte { return strconv.AppendBool(dst, rv.Bool()) }, chain
	}
	return nil, nil
}

// maxText is the longest text that a plan deals with. The walk has the care that longer ones need.
const maxText = 1024

// Write appends the placeholder's text for a struct to c.Out. It reports false, having written nothing,
// if that is for the walk to do.
func (p *Plan) Write(c *data.Context, from *data.Value) bool {
	if p.steps == nil {
		return false
	}
	c.Spend(limit.Step, len(p.steps))
	rv := from.Reflect().Field(p.steps[0].index)
	for i := 1; i < len(p.steps); i++ {
		switch step := &p.steps[i]; {
		case step.into == reflect.Struct:
			rv = rv.Field(step.index)
		case step.into == reflect.Pointer && !rv.IsNil():
			rv = rv.Elem()
		case step.into == reflect.Slice && step.index < rv.Len():
			rv = rv.Index(step.index)
		default:
			return false
		}
	}
	if p.print == nil {
		text := rv.String()
		if len(text) > maxText {
			return false
		}
		if p.filters != nil {
			return p.filter(c, c.Out, text)
		}
		c.Out = append(c.Out, text...)
		return true
	}
	out := p.print(c.Out, rv)
	if out == nil {
		return false
	}
	if p.filters != nil {
		return p.filter(c, out, view.String(out[len(c.Out):]))
	}
	c.Out = out
	return true
}

// filter runs text through the filters. out is c.Out, perhaps with text after it. Each result is moved to where
// c.Out ends, and c.Out takes the last one in.
func (p *Plan) filter(c *data.Context, out []byte, text string) bool {
	start, longest := len(c.Out), min(maxText, c.Limit)
	for i, f := range p.filters {
		if i > 0 {
			text = view.String(out[start:])
		}
		if len(text) > longest {
			return false
		}
		before := len(out)
		out = f(out, text, before+longest)
		made := len(out) - before
		c.Spend(limit.ByteMade, made+len(text)/4+1)
		if made > longest {
			return false
		}
		if before > start {
			out = append(out[:start], out[before:]...)
		}
	}
	c.Out = out
	return true
}
