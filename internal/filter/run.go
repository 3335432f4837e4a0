package filter

import (
	"cmp"
	"math"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/syntax"
)

// Runner applies filters during one render.
//
// A filter appends its text to Out, and its value then views that text. The view is good until Out is cut back,
// which is when the tag ends: a filter that keeps text in a list must copy it.
type Runner struct {
	data.Context
	Custom Custom

	// Argument loads the value of a placeholder that is an argument of the chain being applied.
	Argument func(v *data.Value, number int) error

	// These are reused from call to call, so that none allocates. Each is good for one call of a filter, and no
	// list that a filter makes may refer to them.
	bound  Call // a call whose placeholders are replaced by their values
	args   []syntax.Arg
	values []data.Value
	test   Call
	item   data.Value // an element of a list, or its KEY
	list   data.Value // the list that contains searches
	used   bool       // the fields above hold something of the caller's
}

// End drops every reference to the caller's data.
func (r *Runner) End() {
	r.Context.End()
	r.Custom = nil
	if r.used {
		clear(r.args[:cap(r.args)])
		clear(r.values[:cap(r.values)])
		r.bound, r.test, r.item, r.list, r.used = Call{}, Call{}, data.Value{}, data.Value{}, false
	}
}

// scratch returns room for one element.
func (r *Runner) scratch() *data.Value {
	r.used = true
	return &r.item
}

// Apply replaces v by the result of a chain. Its text may lie at the end of Out, after text of no more use.
func (r *Runner) Apply(v *data.Value, chain Chain) error {
	start := len(r.Out)
	for i := range chain {
		c, before := &chain[i], len(r.Out)
		r.Spend(limit.ByteRead, v.TextSize()+c.argumentBytes+limit.Step)
		if v.IsPlainly(c.readyFor) && !r.Custom.has(c) {
			if err := c.builtin.apply(r, v, c); err != nil {
				return c.fail(err)
			}
		} else if err := r.apply(v, c); err != nil {
			return err
		}
		made := len(r.Out) - before
		r.Spend(limit.ByteMade, made)
		switch {
		case made > 0 && v.TextSize() > r.Limit:
			return c.fail(limit.OutputExceeded(r.Limit))
		case r.Spent():
			return c.fail(limit.ErrWork)
		case made > 0 && before > start:
			r.Compact(v, start) // so a chain takes no more room than two of its filters
		}
	}
	return nil
}

// apply first does whatever the call or the value needs before the filter's function can run.
func (r *Runner) apply(v *data.Value, c *Call) error {
	isCustom := r.Custom.has(c)
	isSound := c.builtin != nil && c.misuse == nil
	applies, err := !v.IsMissing(), error(nil)
	if !isCustom && isSound && c.builtin.onlyIf != nil {
		applies, err = c.builtin.onlyIf(r, v)
	}
	switch {
	case err != nil:
	case !applies:
	case !isCustom && !isSound:
		return c.mistake(r.Custom)
	case c.placeholders != nil:
		err = r.applyWithPlaceholders(v, c, isCustom)
	case isCustom:
		err = r.applyCustom(v, c)
	default:
		err = r.applyBuiltin(v, c)
	}
	if err != nil {
		return c.fail(err)
	}
	return nil
}

func (r *Runner) applyBuiltin(v *data.Value, c *Call) error {
	f := c.builtin
	if f.asIs {
		return f.apply(r, v, c)
	}
	elements := math.MaxInt
	if f.reads != nil {
		elements = f.reads(c)
	}
	unresolved := v.Shape()
	if err := r.ResolveFirst(v, elements); err != nil {
		return err
	}
	if c.takes == lists && v.Kind() == shape.Null { // an empty list, whose elements still have their type
		v.SetList(0, unresolved.Resolved(r.Methods).Element(r.Methods), nil)
	}
	if !c.takes.has(v.Kinds(), v.Shape()) {
		if v.IsMissing() { // what a wrapper held may not be called
			return nil
		}
		return c.takes.refuse(v.Kind(), v.Shape())
	}
	return f.apply(r, v, c)
}

// applyWithPlaceholders gives a missing result if an argument is missing.
func (r *Runner) applyWithPlaceholders(v *data.Value, c *Call, isCustom bool) error {
	r.args, r.values, r.used = append(r.args[:0], c.args...), append(r.values[:0], c.values...), true
	r.bound = *c
	r.bound.args, r.bound.values, r.bound.placeholders = r.args, r.values, nil
	needsText := isCustom || c.builtin.args.parse != nil
	for _, p := range c.placeholders {
		value := &r.values[p.place]
		err := r.Argument(value, p.number)
		if err == nil {
			err = r.Resolve(value)
		}
		if err == nil && needsText {
			r.args[p.place].Text, err = r.OwnedText(value)
		}
		if err != nil {
			return err
		}
		if value.IsMissing() {
			*v = *value
			return nil
		}
		r.Spend(limit.ByteRead, value.TextSize()+limit.Step)
	}
	if isCustom {
		return r.applyCustom(v, &r.bound)
	}
	if needsText {
		r.Spend(limit.Heavy, 2+len(r.args[0].Text)/2)
		if err := c.builtin.args.parse(&r.bound); err != nil {
			return err
		}
	}
	return r.applyBuiltin(v, &r.bound)
}

func (r *Runner) applyCustom(v *data.Value, c *Call) error {
	x, err := r.Export(v)
	if err != nil {
		return err
	}
	err = r.Call(func() (err error) {
		x, err = r.Custom[c.Name](x, syntax.Filter{Args: c.args}.Texts()...)
		return err
	})
	if err != nil {
		return err
	}
	return r.Load(v, x)
}

// maxLen returns how long Out may get while a filter makes its text.
func (r *Runner) maxLen() int { return len(r.Out) + r.Buys(limit.ByteMade, r.Limit) }

func unchanged(*Runner, *data.Value, *Call) error { return nil }

// useArgument is default. An unresolved value gets here only once needsDefault has looked into it.
func useArgument(_ *Runner, v *data.Value, c *Call) error {
	if v.IsBlank() || !v.IsPlainly(shape.Any) {
		*v = c.values[0]
	}
	return nil
}

func orArgument(dst []byte, text string, c *Call, _ int) []byte {
	return append(dst, cmp.Or(text, c.args[0].Text)...)
}

func needsDefault(r *Runner, v *data.Value) (bool, error) {
	resolved, err := r.Resolved(v, 0)
	return err == nil && resolved.IsBlank(), err
}

func evenIfMissing(*Runner, *data.Value) (bool, error) { return true, nil }
