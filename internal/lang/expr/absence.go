package expr

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/text/near"
	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/value/data"
)

// This file says why the elements of a list lack a KEY.

// Blame says at which element of a list an error came.
func (r *Runner) Blame(list *data.Value, i int, err error) error {
	if r.Culprit.IsZero() && r.HasRecord() {
		if element := new(data.Value); r.Element(element, list, i) == nil {
			r.Culprit = r.InRecord(element)
		}
	}
	if refusal, ok := spelled.RefusalIn(err); ok {
		return &spelled.Refusal{Err: fmt.Errorf("element %d: %w", i, refusal.Err), Filter: refusal.Filter}
	}
	return fmt.Errorf("element %d: %w", i, err)
}

// RequireSome fails if list has elements, and none of them has the KEY.
func (k *Key) RequireSome(r *Runner, list *data.Value) error {
	var keys Keys
	keys.Begin(r, list, k)
	keys.AsIs = true
	for !keys.anyFound && keys.Next() {
		continue
	}
	return keys.End(nil)
}

// hintElements is how many elements are searched for a near key.
const hintElements = 20

// explainAbsence suggests a key from the elements in which the path got furthest.
func (k *Key) explainAbsence(r *Runner, list *data.Value) error {
	v := new(data.Value)
	if k.Expr != nil {
		why := scope.ErrMissing
		r.Explains = true // the render ends here
		if r.Element(k.enter(r, v), list, 0) == nil && r.Evaluate(v, k.Expr) == nil {
			why = r.Explain(v, true)
		}
		k.leave(r)
		return fmt.Errorf("no element has a value for %s: %s", k.written.Text, cmp.Or(k.OuterName(r, list), why).Error())
	}
	var names []string
	furthest := 0
	for i := range min(list.Len(), hintElements) {
		if err := r.Element(v, list, i); err != nil {
			return r.Blame(list, i, err)
		}
		left, err := r.Follow(v, v, k.path)
		switch found := len(k.Keys) - left; {
		case err != nil:
			return r.Blame(list, i, err)
		case found > furthest:
			furthest, names = found, r.Context.Names(v)
		case found == furthest:
			names = append(names, r.Context.Names(v)...)
		}
	}
	slices.Sort(names)
	return k.absent(min(furthest, len(k.Keys)-1), slices.Compact(names))
}

// OuterName returns an error if the KEY starts with a name that no element has, although an outer value does.
func (k *Key) OuterName(r *Runner, list *data.Value) error {
	keys := k.Keys
	if k.Expr != nil {
		keys = k.Expr.Path.Keys
	}
	if k.bareName == nil || k.Expr != nil && r.Named(&k.Expr.Path) != nil || list.Len() == 0 {
		return nil
	}
	v := r.Borrow()
	defer r.Return()
	for i := 0; i < list.Len() && r.Element(v, list, i) == nil; i++ {
		if left, _ := r.Follow(v, v, k.bareName); left == 0 {
			return nil
		}
	}
	mend := "give it a name with @let, and start a KEY in braces with that"
	switch depth := r.HolderOf(keys[:1], len(r.Frames)-1); {
	case k.Expr == nil && slices.ContainsFunc(r.Lets, func(let scope.Let[*data.Value]) bool { return let.Name == keys[0].Name }):
		mend = "write the KEY in braces"
	case depth < 0:
		return nil
	case depth == 0:
		mend += ", or start its path with @root"
	}
	return fmt.Errorf("a KEY looks for %q in each element only; for the outer one, %s", keys[0].Name, mend)
}

func (k *Key) absent(at int, names []string) error {
	var path []string
	for i := range k.Keys[:at+1] {
		path = append(path, k.Keys[i].Name)
	}
	return near.Suggest(fmt.Errorf("no element has %q", strings.Join(path, k.separator)), path[at], names)
}
