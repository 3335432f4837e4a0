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
	bareName  *data.Path // the first key, if it is written so that a reader may expect it to look outward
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
		if e.Path.Name() != "" {
			c.Key.bareName = data.NewPath(e.Path.Keys[:1])
		}
		return nil
	}
	names, ok := args[0].Keys(c.Site.Separator)
	if !ok {
		return c.WrongArguments()
	}
	c.Key.Keys, c.Key.Optional = shape.NewKeys(names), len(names) == 0
	if len(names) > 0 && !strings.HasPrefix(args[0].Raw, c.Site.Separator) {
		c.Key.bareName = data.NewPath(c.Key.Keys[:1])
	}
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
	element := k.enter(r, v)
	found, err = k.load(r, v, element, list, i)
	k.leave(r)
	return found, err
}

// enter returns the room for an element. For a placeholder, that is current until [Key.leave].
func (k *Key) enter(r *Runner, v *data.Value) (element *data.Value) {
	if k.Expr == nil {
		return v
	}
	element = r.Borrow()
	r.Push(element, true)
	return element
}

func (k *Key) leave(r *Runner) {
	if k.Expr != nil {
		r.Pop()
		r.Return()
	}
}

func (k *Key) load(r *Runner, v, element, list *data.Value, i int) (found bool, err error) {
	left, held := 0, r.Held()
	switch err = r.Element(element, list, i); {
	case err != nil:
	case k.path != nil:
		left, err = k.path.In(v)(&r.Context, v, v, k.path)
	case k.Expr != nil:
		err = r.Evaluate(v, k.Expr)
		if err == nil && r.Held() != held && v.Kind().IsScalar() { // it needs none of the lists that it was made from
			v.Detach()
			err = r.Release(held)
		}
	}
	r.Spend(limit.Step + k.price + len(v.RawText()))
	if err != nil || left == 0 && !v.IsMissing() {
		return true, err
	}
	v.SetNull()
	return false, nil
}

// Keys reads the KEY of each element of a list in turn:
//
//	var keys Keys
//	keys.Begin(r, list, key)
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
	list, element *data.Value
	length, start int
	anyFound      bool
	err           error
}

// Begin readies ks to read a KEY in each element of a resolved list.
func (ks *Keys) Begin(r *Runner, list *data.Value, k *Key) {
	ks.Value, ks.Index, ks.r, ks.key, ks.list = r.Borrow(), -1, r, k, list
	ks.element, ks.length, ks.start, ks.anyFound = k.enter(r, ks.Value), list.Len(), len(r.Out), k.Optional
}

// Next loads the next KEY. It reports false after the last, and after an error.
func (ks *Keys) Next() bool {
	r := ks.r
	r.Out = r.Out[:ks.start]
	ks.Index++
	if ks.Index == ks.length || r.Spent() {
		return false
	}
	found, err := ks.key.load(r, ks.Value, ks.element, ks.list, ks.Index)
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
	ks.key.leave(r)
	r.Return()
	switch {
	case err != nil || ks.err != nil:
		return r.Blame(ks.list, ks.Index, cmp.Or(err, ks.err))
	case ks.anyFound || ks.Index < ks.length || ks.length == 0 || r.Spent():
		return r.Err()
	}
	return ks.key.explainAbsence(r, ks.list)
}
