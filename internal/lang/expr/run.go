package expr

import (
	"math"
	"strings"

	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/pattern"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/printer"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
)

// Runner works out expressions during one render.
//
// A filter appends its text to Out, and its value then views that text. The view is good until Out is cut back,
// which is when the tag ends: a filter that keeps text in a list must copy it.
type Runner struct {
	scope.Stack
	Custom map[string]func(value any, args ...string) (any, error) // the functions of the filters that are not bound to one

	// Margin is what each line of the template's text is indented by, where that is in a part.
	Margin []byte

	// Warner is told of doubtful results. If it is nil, no filter looks for any.
	Warner Warner

	// LastPattern is the last that came from the data, which most often has the same for each row.
	LastPattern *pattern.Pattern

	// Culprit is the innermost element of the root's raw JSON at which a filter has failed, if any.
	Culprit rawjson.Node
}

// Warner takes the warnings of the tag that is running.
type Warner interface {
	WantsWarning() bool // it has had none yet
	Warn(err error)
	WarnOfFalseText()
}

// maxLeftover is how much text of no more use a chain of filters leaves in Out.
const maxLeftover = 4096

// Evaluate leaves in v the value of e. Its text may lie at the end of Out, after text of no more use.
func (r *Runner) Evaluate(v *data.Value, e *Expr) error {
	r.Spend(e.Price)
	in, keys := r.Current, e.Path.InCurrent
	if left, err := keys.In(in)(&r.Context, v, in, keys); left > 0 {
		if err := r.FindRest(v, &e.Path, left, err); err != nil {
			return err
		}
	}
	if len(e.Filters) == 0 {
		return nil
	}
	return r.Filter(v, e)
}

// Filter is [Runner.Evaluate] for a caller that has paid e.Price and followed the path, of an e that has filters.
// Here each filter pays for the text that it reads and writes.
func (r *Runner) Filter(v *data.Value, e *Expr) error {
	r.AllowFor(v)
	start := len(r.Out)
	for c := e.Filters[0]; c != nil; c = c.next {
		before, read := len(r.Out), c.bytePrice*len(v.RawText())
		var err error
		switch {
		case v.IsPlainly(c.takesAsIs):
			err = c.Apply(r, v, c.literals)
		case v.IsMissing() && !c.seesMissing:
		case c.misuse != nil:
			return c.Mistake()
		case len(c.literals) < len(c.Operands):
			err = r.applyWithOperands(v, c)
		default:
			err = r.ApplyTo(v, c, c.literals)
		}
		if err != nil {
			return c.Fail(err)
		}
		r.Spend(read + limit.ByteMade*(len(r.Out)-before))
		if r.Spent() || len(r.Out)-start > min(r.Limit, maxLeftover) {
			if err := r.checkLimits(v, start, before); err != nil {
				return c.Fail(err)
			}
		}
	}
	return nil
}

// checkLimits checks the limits after a filter that began when Out ended at before, in a chain that began at start.
func (r *Runner) checkLimits(v *data.Value, start, before int) error {
	if len(v.RawText()) > r.Limit && len(r.Out) > before {
		return limit.OutputExceeded(r.Limit)
	}
	if before-start > maxLeftover {
		r.Compact(v, start) // so a chain takes no more room than two of its filters
	}
	return r.Err()
}

// applyWithOperands works out the arguments first. If one is missing, it makes v missing instead.
func (r *Runner) applyWithOperands(v *data.Value, c *Call) (err error) {
	args := r.BorrowAll(len(c.Operands))
	for i, arg := range args {
		err = r.Argument(arg, &c.Operands[i])
		if err == nil && !c.Filter.AsIs {
			err = r.Resolve(arg)
		}
		if err != nil || arg.IsMissing() {
			*v = *arg
			r.ReturnAll(args)
			return err
		}
		r.Spend(len(arg.RawText()))
	}
	if v.IsPlainly(c.Takes.Kinds) {
		err = c.Apply(r, v, args)
	} else {
		err = r.ApplyTo(v, c, args)
	}
	r.ReturnAll(args)
	return err
}

// Argument leaves the value of arg in v.
func (r *Runner) Argument(v *data.Value, arg *Argument) error {
	if arg.Expr == nil {
		*v = arg.Value
		return nil
	}
	return r.Evaluate(v, arg.Expr)
}

// Operand is [Runner.Argument] for a filter that will read the value.
func (r *Runner) Operand(v *data.Value, arg *Argument) error {
	if err := r.Argument(v, arg); err != nil {
		return err
	}
	return r.Resolve(v)
}

// ApplyTo resolves v as far as the filter needs, and applies it.
func (r *Runner) ApplyTo(v *data.Value, c *Call, args []*data.Value) error {
	for _, arg := range args {
		r.Spend(len(arg.RawText()))
	}
	if c.Filter.AsIs || v.IsPlainly(c.Takes.Kinds) {
		return c.Apply(r, v, args)
	}
	elements := math.MaxInt
	if c.Filter.Reads != nil {
		elements = c.Filter.Reads(r, args)
	}
	unresolved := v.Shape()
	if err := r.ResolveFirst(v, elements); err != nil {
		return err
	}
	if c.Takes.Kinds == shape.List.Set() && v.Kind() == shape.Null { // an empty list, whose elements still have their type
		v.SetList(0, func() *shape.Shape { return unresolved.Resolved(r.Methods).Element(r.Methods) }, nil)
	}
	switch {
	case v.IsMissing() && !c.seesMissing: // what a wrapper held may not be called
		return nil
	case !c.Takes.has(v.Kinds(), v.Shape()):
		return c.Takes.Refuse(v.Kind(), v.Shape())
	}
	return c.Apply(r, v, args)
}

// Text returns what v prints, which may lie at the end of Out.
func (r *Runner) Text(v *data.Value) (string, error) { return printer.Text(&r.Context, v) }

// OwnedText returns what v prints, in memory of its own.
func (r *Runner) OwnedText(v *data.Value) (string, error) { return printer.OwnedText(&r.Context, v) }

// Holds returns the truth of a condition, and warns of text that is true although it spells false.
func (r *Runner) Holds(v *data.Value) (bool, error) {
	if v.Kind() != shape.String {
		return r.Truth(v)
	}
	isTrue := v.IsTrue()
	if isTrue && r.Warner != nil && spellsFalse(v.RawText()) && r.Warner.WantsWarning() {
		r.Warner.WarnOfFalseText()
	}
	return isTrue, nil
}

// spellsFalse takes text that is not empty. Most is told apart by its length and first letter.
func spellsFalse(text string) bool {
	switch first := text[0] | ('a' - 'A'); len(text) {
	case len("no"):
		return first == 'n' && strings.EqualFold(text, "no")
	case len("off"):
		return first == 'o' && strings.EqualFold(text, "off")
	case len("false"):
		return first == 'f' && strings.EqualFold(text, "false")
	}
	return text == "0"
}
