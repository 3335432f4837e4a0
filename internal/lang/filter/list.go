package filter

import (
	"cmp"
	"slices"
	"strings"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/printer"
	"github.com/render/render/internal/value/shape"
)

func size(r *Runner, v *data.Value, _ []*data.Value) error {
	n, ok, err := printer.Size(&r.Context, v)
	if !ok && err == nil {
		return sized.refuse(v.Kind(), v.Shape())
	}
	v.SetInt(n)
	return err
}

func entries(r *Runner, v *data.Value, _ []*data.Value) error {
	ok, err := r.ToEntries(v)
	if !ok && err == nil {
		return objects.refuse(v.Kind(), v.Shape())
	}
	return err
}

func bindGet(c *Call) error {
	var known *shape.Key
	if arg := &c.Args[0]; arg.Expr == nil {
		known = &shape.NewKeys([]string{arg.Text})[0]
	}
	c.apply = func(r *Runner, v *data.Value, args []*data.Value) error {
		return r.Get(v, args[0], known, printer.Text)
	}
	return nil
}

func first(r *Runner, v *data.Value, _ []*data.Value) error { return elementAt(r, v, 0) }
func last(r *Runner, v *data.Value, _ []*data.Value) error  { return elementAt(r, v, v.Len()-1) }

// elementAt is missing for an empty list, as any index out of range is.
func elementAt(r *Runner, v *data.Value, i int) error {
	if v.Len() == 0 {
		v.SetMissing(nil)
		return nil
	}
	return r.Element(v, v, i)
}

func join(r *Runner, v *data.Value, args []*data.Value) error {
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

// choose makes v a list of n of its own elements, which placeOf tells the places of. It copies none.
func choose(r *Runner, v *data.Value, n int, placeOf func(i int) int) error {
	const listSize = 200
	list := *v
	v.SetList(n, list.ElemShape(), func(element *data.Value, i int) error {
		return r.Element(element, &list, placeOf(i))
	})
	return r.Hold(listSize)
}

// place is the index of an element. It is small, since a list of them may be as long as the data.
type place = uint32

const placeSize = 4

func chooseAt(r *Runner, v *data.Value, places []place) error {
	return cmp.Or(r.Hold(placeSize*len(places)), choose(r, v, len(places), func(i int) int { return int(places[i]) }))
}

func take(r *Runner, v *data.Value, n int) error {
	return choose(r, v, min(n, v.Len()), func(i int) int { return i })
}

func reverse(r *Runner, v *data.Value, _ []*data.Value) error {
	n := v.Len()
	return choose(r, v, n, func(i int) int { return n - 1 - i })
}

// valueSize is about the bytes of a [data.Value].
const valueSize = 80

// mapKey follows a path only when an element is asked for. A placeholder needs the frames of its tag, and cannot wait.
func mapKey(r *Runner, v *data.Value, c *Call) error {
	list, key := *v, c.key
	if key.expr == nil {
		v.SetList(list.Len(), key.shapeIn(&list, r.Methods), func(element *data.Value, i int) error {
			_, err := key.load(r, element, &list, i)
			return err
		})
		return cmp.Or(r.Hold(2*valueSize), key.requireSome(r, &list))
	}
	if err := r.Hold(valueSize * list.Len()); err != nil {
		return err
	}
	results, start := make([]data.Value, list.Len()), len(r.Out)
	v.SetList(len(results), nil, func(element *data.Value, i int) error {
		*element = results[i]
		return nil
	})
	return key.eachLoaded(r, &list, func(i int, result *data.Value) error {
		results[i] = *result
		return r.Keep(&results[i], start)
	})
}

// groupSize is about the bytes that a group takes before it has elements.
const groupSize = 320

func group(r *Runner, v *data.Value, c *Call) error {
	list := *v
	var groups [][]place
	var keys []data.Value // of each group's first element
	byText, start := map[string]int{}, len(r.Out)
	err := c.key.eachLoaded(r, &list, func(i int, key *data.Value) error {
		text, err := r.Text(key)
		if err != nil {
			return err
		}
		n, known := byText[text]
		if !known {
			n, groups, keys = len(groups), append(groups, nil), append(keys, *key)
			byText[strings.Clone(text)] = n
			err = cmp.Or(r.Hold(groupSize+len(text)), r.Keep(&keys[n], start))
		}
		if len(groups[n]) == cap(groups[n]) { // append alone grows a long list by a quarter, and leaves more garbage
			groups[n] = slices.Grow(groups[n], len(groups[n])+1)
		}
		groups[n] = append(groups[n], place(i))
		return cmp.Or(err, r.Hold(2*placeSize))
	})
	entryShape := shape.EntryOf(c.key.shapeIn(&list, r.Methods), shape.ListOf(list.ElemShape()))
	v.SetEntries(len(groups), entryShape, &data.Entries{Load: func(v *data.Value, i, side int) error {
		if side == data.KeySide {
			*v = keys[i]
			return nil
		}
		*v = list
		return choose(r, v, len(groups[i]), func(j int) int { return int(groups[i][j]) })
	}})
	return cmp.Or(err, r.Hold(4*groupSize))
}
