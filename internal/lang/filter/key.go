package filter

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/near"
	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// elementKey is a KEY: a path inside each element of a list, or a placeholder that is worked out for each.
type elementKey struct {
	keys []shape.Key
	path *data.Path // of keys
	expr *Expr      // in place of keys
	test *Call      // of where

	bareName *data.Path // the first key of expr, if it is written so that a reader may expect it to look outward

	written   syntax.Arg
	separator string
	price     int
	optional  bool // it is no error if no element has it
}

// itself is the KEY that is the element.
var itself = &elementKey{written: syntax.Arg{Text: "."}, optional: true}

// byKey makes a filter whose only argument, if it has one, is a KEY.
func byKey(apply func(r *Runner, list *data.Value, c *Call) error) bindFunc {
	return func(c *Call) error {
		err := c.setKey(c.Args)
		bound := *c // c is moved after this
		c.apply = func(r *Runner, v *data.Value, _ []*data.Value) error { return apply(r, v, &bound) }
		return err
	}
}

// setKey takes the KEY from the first of args, if there is one.
func (c *Call) setKey(args []Argument) error {
	c.key, c.operands = itself, nil
	if len(args) == 0 {
		return nil
	}
	c.key = &elementKey{expr: args[0].Expr, written: args[0].Arg, separator: c.site.Separator}
	if e := c.key.expr; e != nil {
		if e.Path.StartsInCurrent() && !strings.HasPrefix(e.Path.Text, c.site.Separator) {
			c.key.bareName = data.NewPath(e.Path.Keys[:1])
		}
		return nil
	}
	names, ok := args[0].Keys(c.site.Separator)
	if !ok {
		return c.wrongArguments()
	}
	c.key.keys, c.key.optional = shape.NewKeys(names), len(names) == 0
	c.key.path, c.key.price = data.NewPath(c.key.keys), scope.PriceOf(names)
	return nil
}

// spelledWith returns the KEY as a placeholder that ends in one more filter.
func (k *elementKey) spelledWith(filter string, site *Site) string {
	inside := k.written.Text
	switch {
	case k.expr != nil:
		inside = k.written.Inside
	case k.written.Quoted || len(k.keys) == 1 && !syntax.IsKey(k.keys[0].Name):
		inside = site.Separator + strconv.Quote(k.keys[0].Name)
	}
	return "{" + inside + "|" + filter + "}"
}

// load makes v the KEY of list[i], and reports whether that element has it. If not, v is null. Its text may lie at
// the end of Out.
func (k *elementKey) load(r *Runner, v, list *data.Value, i int) (found bool, err error) {
	if k.expr != nil {
		err = k.compute(r, v, list, i, nil)
		found = !v.IsMissing()
	} else if err = r.Element(v, list, i); err == nil && k.path != nil {
		var left int
		left, err = k.path.In(v)(&r.Context, v, v, k.path)
		found = left == 0 && !v.IsMissing()
	} else {
		found = !v.IsMissing()
	}
	r.Spend(limit.Step + k.price + len(v.RawText()))
	if found || err != nil {
		return found, err
	}
	v.SetNull()
	return false, nil
}

// compute works out a KEY that is a placeholder. If why is not nil, it is told why the result is missing.
func (k *elementKey) compute(r *Runner, v, list *data.Value, i int, why *error) error {
	element, held := r.Borrow(), r.Held()
	err := r.Element(element, list, i)
	if err == nil {
		r.Push(scope.Frame{Value: element, IsKey: true})
		err = r.Evaluate(v, k.expr)
		if why != nil && v.IsMissing() {
			*why = r.Explain(v, true)
		}
		r.Pop()
	}
	r.Return()
	if err == nil && r.Held() != held && v.Kind().IsScalar() { // it needs none of the lists that it was made from
		v.Detach()
		err = r.Release(held)
	}
	return err
}

// each visits the resolved KEY of each element. Text that visit leaves in Out is dropped.
func (k *elementKey) each(r *Runner, list *data.Value, visit func(i int, key *data.Value) error) error {
	return k.eachLoaded(r, list, func(i int, key *data.Value) error {
		if err := r.Resolve(key); err != nil {
			return err
		}
		return visit(i, key)
	})
}

// eachLoaded is [elementKey.each] for KEYs that keep their fields and methods.
func (k *elementKey) eachLoaded(r *Runner, list *data.Value, visit func(i int, key *data.Value) error) error {
	key, start, anyFound := r.Borrow(), len(r.Out), k.optional
	defer r.Return()
	for i := range list.Len() {
		found, err := k.load(r, key, list, i)
		if err == nil {
			err = visit(i, key)
		}
		r.Out = r.Out[:start]
		switch {
		case err == errStop: //nolint:errorlint // to look into any other would run the user's code
			return nil
		case err != nil:
			return r.blame(list, i, err)
		case r.Spent():
			return r.Err()
		}
		anyFound = anyFound || found
	}
	if anyFound || list.Len() == 0 {
		return nil
	}
	return k.explainAbsence(r, list)
}

// errStop ends [elementKey.each] early, as a success.
var errStop = errors.New("enough")

// blame says at which element of a list an error came.
func (r *Runner) blame(list *data.Value, i int, err error) error {
	if r.Culprit.IsZero() && r.HasRecord() {
		if element := new(data.Value); r.Element(element, list, i) == nil {
			r.Culprit = r.InRecord(element)
		}
	}
	if refusal, ok := refusalIn(err); ok {
		return &spelled.Refusal{Err: fmt.Errorf("element %d: %w", i, refusal.Err), Filter: refusal.Filter}
	}
	return fmt.Errorf("element %d: %w", i, err)
}

// requireSome fails if list has elements, and none of them has the KEY.
func (k *elementKey) requireSome(r *Runner, list *data.Value) error {
	if k.optional || list.Len() == 0 {
		return nil
	}
	v := r.Borrow()
	defer r.Return()
	for i := range list.Len() {
		switch found, err := k.load(r, v, list, i); {
		case err != nil:
			return r.blame(list, i, err)
		case found || r.Spent():
			return r.Err()
		}
	}
	return k.explainAbsence(r, list)
}

// hintElements is how many elements are searched for a near key.
const hintElements = 20

// explainAbsence suggests a key from the elements in which the path got furthest.
func (k *elementKey) explainAbsence(r *Runner, list *data.Value) error {
	v := new(data.Value)
	if k.expr != nil {
		why := scope.ErrMissing
		r.Explains = true // the render ends here
		if err := k.compute(r, v, list, 0, &why); err != nil {
			return r.blame(list, 0, err)
		}
		return fmt.Errorf("no element has a value for %s: %s", k.written.Text, cmp.Or(k.outerName(r, list), why).Error())
	}
	var names []string
	furthest := 0
	for i := range min(list.Len(), hintElements) {
		if err := r.Element(v, list, i); err != nil {
			return r.blame(list, i, err)
		}
		left, err := r.Follow(v, v, k.path)
		switch found := len(k.keys) - left; {
		case err != nil:
			return r.blame(list, i, err)
		case found > furthest:
			furthest, names = found, r.Context.Names(v)
		case found == furthest:
			names = append(names, r.Context.Names(v)...)
		}
	}
	slices.Sort(names)
	return k.absent(min(furthest, len(k.keys)-1), slices.Compact(names))
}

// outerName returns an error if the KEY is a placeholder whose own path no element has, although an outer value does.
func (k *elementKey) outerName(r *Runner, list *data.Value) error {
	if k.bareName == nil || list.Len() == 0 {
		return nil
	}
	v := r.Borrow()
	defer r.Return()
	for i := 0; i < list.Len() && r.Element(v, list, i) == nil; i++ {
		if left, _ := r.Follow(v, v, k.bareName); left == 0 {
			return nil
		}
	}
	if !r.HasFirstKey(&k.expr.Path) {
		return nil
	}
	return fmt.Errorf("a KEY looks for %q in each element only; for the outer one, start its path with @root", k.expr.Path.Keys[0].Name)
}

func (k *elementKey) absent(at int, names []string) error {
	var path []string
	for i := range k.keys[:at+1] {
		path = append(path, k.keys[i].Name)
	}
	return near.Suggest(fmt.Errorf("no element has %q", strings.Join(path, k.separator)), path[at], names)
}

// check returns the type of a KEY that is a path, in elements of a type.
func (k *elementKey) check(element *shape.Shape, methods bool) (*shape.Shape, error) {
	to, found, err := element.Follow(k.keys, methods)
	if err == nil && found < len(k.keys) {
		err = k.absent(found, to.Names(methods))
	}
	return to, err
}

// shapeIn returns the type of the KEY in a list, or nil if only its elements can tell.
func (k *elementKey) shapeIn(list *data.Value, methods bool) *shape.Shape {
	to, found, _ := list.ElemShape().Follow(k.keys, methods)
	if found < len(k.keys) || k.expr != nil {
		return nil
	}
	return to
}
