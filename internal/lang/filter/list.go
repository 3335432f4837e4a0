package filter

import (
	"cmp"
	"math"
	"sort"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/printer"
	"github.com/render/render/internal/value/shape"
)

func size(r *expr.Runner, v *data.Value, _ []*data.Value) error {
	n, ok, err := printer.Size(&r.Context, v)
	if !ok && err == nil {
		return sized.Refuse(v.Kind(), v.Shape())
	}
	v.SetInt(n)
	return err
}

func entries(r *expr.Runner, v *data.Value, _ []*data.Value) error {
	ok, err := r.ToEntries(v)
	if !ok && err == nil {
		return objects.Refuse(v.Kind(), v.Shape())
	}
	return err
}

func bindGet(c *expr.Call) error {
	var known *shape.Key
	if arg := &c.Args[0]; arg.Expr == nil {
		known = &shape.NewKeys([]string{arg.Text})[0]
	}
	c.Apply = func(r *expr.Runner, v *data.Value, args []*data.Value) error {
		return r.Get(v, args[0], known, printer.Text)
	}
	return nil
}

func first(r *expr.Runner, v *data.Value, _ []*data.Value) error { return elementAt(r, v, 0) }
func last(r *expr.Runner, v *data.Value, _ []*data.Value) error  { return elementAt(r, v, v.Len()-1) }

// elementAt is missing for an empty list, as any index out of range is.
func elementAt(r *expr.Runner, v *data.Value, i int) error {
	if v.Len() == 0 {
		v.SetMissing(nil)
		return nil
	}
	return r.Element(v, v, i)
}

func join(r *expr.Runner, v *data.Value, args []*data.Value) error {
	separator, err := r.Text(args[0])
	if err != nil {
		return err
	}
	element, start, maxLen := r.Borrow(), len(r.Out), r.Room()
	defer r.Return()
	for i := range v.Len() {
		if i > 0 {
			r.Out = append(r.Out, separator...)
		}
		if err := r.Element(element, v, i); err != nil {
			return err
		}
		if err := printer.Print(&r.Context, element); err != nil {
			return err
		}
		if len(r.Out) > min(maxLen, limit.Pooled) || r.Spent() {
			if err := r.Within(maxLen); err != nil {
				return err
			}
		}
	}
	v.SetText(r.Since(start))
	return nil
}

type place = data.Place

// The bytes of a place, and of a list that a filter makes.
const placeSize, listSize = 4, 200

// chooseAt makes v the list of its elements at those places.
func chooseAt(r *expr.Runner, v *data.Value, places []place) error {
	v.SelectAt(places)
	return r.Hold(listSize + placeSize*len(places))
}

func take(r *expr.Runner, v *data.Value, n int) error {
	v.SelectRun(0, 1, min(n, v.Len()))
	return r.Hold(listSize)
}

func reverse(r *expr.Runner, v *data.Value, _ []*data.Value) error {
	v.SelectRun(v.Len()-1, -1, v.Len())
	return r.Hold(listSize)
}

// valueSize is about the bytes of a [data.Value].
const valueSize = 80

// mapKey follows a path only when an element is asked for. A placeholder needs the frames of its tag, and cannot wait.
func mapKey(r *expr.Runner, v *data.Value, c *expr.Call) (err error) {
	list, key := *v, c.Key
	if key.Expr == nil {
		keyShape := func() *shape.Shape { return key.ShapeIn(&list, r.Methods) }
		v.SetList(list.Len(), keyShape, func(element *data.Value, i int) error {
			_, err := key.Load(r, element, &list, i)
			return err
		})
		return cmp.Or(r.Hold(2*valueSize), key.RequireSome(r, &list))
	}
	if err := r.Hold(valueSize * list.Len()); err != nil {
		return err
	}
	results, start := make([]data.Value, list.Len()), len(r.Out)
	v.SetList(len(results), nil, func(element *data.Value, i int) error {
		*element = results[i]
		return nil
	})
	var keys expr.Keys
	keys.Begin(r, &list, key)
	keys.AsIs = true
	for err == nil && keys.Next() {
		results[keys.Index] = *keys.Value
		err = r.Keep(&results[keys.Index], start)
	}
	return keys.End(err)
}

func flatten(r *expr.Runner, v *data.Value, _ []*data.Value) (err error) {
	if err := r.Hold(listSize + (valueSize+8)*v.Len()); err != nil {
		return err
	}
	pieces := make([]data.Value, 0, v.Len()) // each a resolved list, or one element as it was
	starts, length := make([]int, 0, v.Len()), 0
	var elements expr.Keys
	elements.Begin(r, v, expr.Itself)
	elements.AsIs = true
	for err == nil && elements.Next() {
		piece, size := *elements.Value, 1
		err = r.Resolve(elements.Value)
		if err == nil && (elements.Value.Repeats() || elements.Value.IsNull()) {
			piece, size = *elements.Value, elements.Value.Len()
		}
		if size > 0 {
			pieces, starts, length = append(pieces, piece), append(starts, length), length+size
		}
		if length > math.MaxInt32 {
			err = limit.Exceeded("the elements of a flattened list", math.MaxInt32)
		}
	}
	err = elements.End(err)
	v.SetList(length, nil, func(element *data.Value, i int) error {
		at := sort.SearchInts(starts, i+1) - 1
		if pieces[at].Repeats() {
			return r.Element(element, &pieces[at], i-starts[at])
		}
		*element = pieces[at]
		return nil
	})
	return err
}
