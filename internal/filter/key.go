package filter

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/near"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/syntax"
)

// elementKey is a KEY: a path inside each element of a list.
type elementKey struct {
	keys      []shape.Key
	separator string
	optional  bool // it is no error if no element has it
}

// itself is the KEY that is the element.
var itself = &elementKey{optional: true}

var errKeyFromData = errors.New("takes a key as it is written, and not from a placeholder")

func prepareKey(c *Call) error { return c.setKey(c.args) }

// setKey takes the KEY from the first of args, if there is one.
func (c *Call) setKey(args []syntax.Arg) error {
	c.key = itself
	if len(args) == 0 {
		return nil
	}
	names, ok := args[0].Keys(c.site.Separator)
	switch {
	case args[0].Path != nil:
		return errKeyFromData
	case !ok:
		return c.wrongArguments()
	}
	c.key = &elementKey{keys: shape.NewKeys(names), separator: c.site.Separator, optional: len(names) == 0}
	return nil
}

// load makes v the KEY of list[i], and reports whether that element has it. If not, v is null.
func (k *elementKey) load(r *Runner, v, list *data.Value, i int) (found bool, err error) {
	if err := r.Element(v, list, i); err != nil {
		return false, err
	}
	n, err := r.Follow(v, v, k.keys)
	found = n == len(k.keys) && !v.IsMissing()
	if found || err != nil {
		return found, err
	}
	return false, r.LoadData(v, nil)
}

// each visits the resolved KEY of each element. Text that visit leaves in Out is dropped.
func (k *elementKey) each(r *Runner, list *data.Value, visit func(i int, key *data.Value) error) error {
	key, start, anyFound := r.scratch(), len(r.Out), k.optional
	for i := range list.Len() {
		r.Spend(limit.Step, 2) // for the visit
		found, err := k.load(r, key, list, i)
		if err == nil {
			err = r.Resolve(key)
		}
		if err == nil {
			err = visit(i, key)
		}
		r.Out = r.Out[:start]
		switch {
		case err == errStop: //nolint:errorlint // to look into any other would run the user's code
			return nil
		case err != nil:
			return inElement(i, err)
		case r.Spent():
			return limit.ErrWork
		}
		anyFound = anyFound || found
	}
	if anyFound || list.Len() == 0 {
		return nil
	}
	return k.explainAbsence(r, list)
}

func inElement(i int, err error) error {
	return fmt.Errorf("element %d: %w", i, err)
}

// errStop ends [elementKey.each] early, as a success.
var errStop = errors.New("enough")

// requireSome fails if list has elements, and none of them has the KEY.
func (k *elementKey) requireSome(r *Runner, list *data.Value) error {
	if k.optional || list.Len() == 0 {
		return nil
	}
	for i := range list.Len() {
		if r.Spent() {
			return limit.ErrWork
		}
		found, err := k.load(r, r.scratch(), list, i)
		if err != nil {
			return inElement(i, err)
		}
		if found {
			return nil
		}
	}
	return k.explainAbsence(r, list)
}

// hintElements is how many elements are searched for a near key.
const hintElements = 20

// explainAbsence suggests a key from the elements in which the path got furthest.
func (k *elementKey) explainAbsence(r *Runner, list *data.Value) error {
	var names []string
	furthest := 0
	for i := range min(list.Len(), hintElements) {
		v := r.scratch()
		if err := r.Element(v, list, i); err != nil {
			return inElement(i, err)
		}
		found, err := r.Follow(v, v, k.keys)
		switch {
		case err != nil:
			return inElement(i, err)
		case found > furthest:
			furthest, names = found, r.Names(v)
		case found == furthest:
			names = append(names, r.Names(v)...)
		}
	}
	slices.Sort(names)
	return k.absent(min(furthest, len(k.keys)-1), slices.Compact(names))
}

func (k *elementKey) absent(at int, names []string) error {
	var path []string
	for i := range k.keys[:at+1] {
		path = append(path, k.keys[i].Name)
	}
	return near.Suggest(fmt.Errorf("no element has %q", strings.Join(path, k.separator)), path[at], names)
}

// check returns the type of the KEY in elements of a type.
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
	if found < len(k.keys) {
		return nil
	}
	return to
}
