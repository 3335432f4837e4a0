package expr

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// Key is a KEY: a path inside each element of a list, or a placeholder that is worked out for each.
type Key struct {
	Keys     []shape.Key
	Expr     *Expr // in place of Keys
	Optional bool  // it is no error if no element has it

	path      *data.Path // of Keys
	bareName  *data.Path // the first key of Expr, if it is written so that a reader may expect it to look outward
	written   syntax.Arg
	separator string
	price     int
}

// Itself is the KEY that is the element.
var Itself = &Key{written: syntax.Arg{Text: "."}, Optional: true}

// SetKey takes the KEY from the first of args, if there is one.
func (c *Call) SetKey(args []Argument) error {
	c.Key, c.Operands = Itself, nil
	if len(args) == 0 {
		return nil
	}
	c.Key = &Key{Expr: args[0].Expr, written: args[0].Arg, separator: c.Site.Separator}
	if e := c.Key.Expr; e != nil {
		if e.Path.StartsInCurrent() && !strings.HasPrefix(e.Path.Text, c.Site.Separator) {
			c.Key.bareName = data.NewPath(e.Path.Keys[:1])
		}
		return nil
	}
	names, ok := args[0].Keys(c.Site.Separator)
	if !ok {
		return c.WrongArguments()
	}
	c.Key.Keys, c.Key.Optional = shape.NewKeys(names), len(names) == 0
	c.Key.path, c.Key.price = data.NewPath(c.Key.Keys), scope.PriceOf(names)
	return nil
}

// SpelledWith returns the KEY as a placeholder that ends in one more filter.
func (k *Key) SpelledWith(filter string, site *Site) string {
	inside := k.written.Text
	switch {
	case k.Expr != nil:
		inside = k.written.Inside
	case k.written.Quoted || len(k.Keys) == 1 && !syntax.IsKey(k.Keys[0].Name):
		inside = site.Separator + strconv.Quote(k.Keys[0].Name)
	}
	return "{" + inside + "|" + filter + "}"
}

// Load makes v the KEY of list[i], and reports whether that element has it. If not, v is null. Its text may lie at
// the end of Out.
func (k *Key) Load(r *Runner, v, list *data.Value, i int) (found bool, err error) {
	if k.Expr != nil {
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
func (k *Key) compute(r *Runner, v, list *data.Value, i int, why *error) error {
	element, held := r.Borrow(), r.Held()
	err := r.Element(element, list, i)
	if err == nil {
		r.Push(element, true)
		err = r.Evaluate(v, k.Expr)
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

// Keys reads the KEY of each element of a list in turn:
//
//	keys := key.Read(r, list)
//	for err == nil && keys.Next() { … keys.Value … }
//	return keys.End(err)
//
// Text that a pass leaves in Out is dropped.
type Keys struct {
	Value *data.Value // null for an element that lacks the KEY
	Index int         // of the element; set it to -1 to start anew
	// AsIs leaves each KEY unresolved, so that it keeps its fields and methods.
	AsIs bool

	r             *Runner
	key           *Key
	list          *data.Value
	length, start int
	anyFound      bool
	err           error
}

// Read begins to read the KEYs of a resolved list.
func (k *Key) Read(r *Runner, list *data.Value) Keys {
	return Keys{Value: r.Borrow(), Index: -1, r: r, key: k, list: list, length: list.Len(), start: len(r.Out), anyFound: k.Optional}
}

// Next loads the next KEY. It reports false after the last, and after an error.
func (ks *Keys) Next() bool {
	r := ks.r
	r.Out = r.Out[:ks.start]
	ks.Index++
	if ks.Index == ks.length || r.Spent() {
		return false
	}
	found, err := ks.key.Load(r, ks.Value, ks.list, ks.Index)
	if err == nil && !ks.AsIs {
		err = r.Resolve(ks.Value)
	}
	if err != nil {
		ks.err = err
		return false
	}
	ks.anyFound = ks.anyFound || found
	return true
}

// End returns the loop's own error or that of Next, with the element's place. It also fails if the loop has seen all
// the elements, and none had the KEY.
func (ks *Keys) End(err error) error {
	r := ks.r
	r.Out = r.Out[:ks.start]
	r.Return()
	switch {
	case err != nil || ks.err != nil:
		return r.Blame(ks.list, ks.Index, cmp.Or(err, ks.err))
	case ks.anyFound || ks.Index < ks.length || ks.length == 0 || r.Spent():
		return r.Err()
	}
	return ks.key.explainAbsence(r, ks.list)
}
