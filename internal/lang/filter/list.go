package filter

import (
	"cmp"
	"slices"
	"strings"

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

// choose makes v a list of n of its own elements, which placeOf tells the places of. It copies none.
func choose(r *expr.Runner, v *data.Value, n int, placeOf func(i int) int) error {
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

func chooseAt(r *expr.Runner, v *data.Value, places []place) error {
	return cmp.Or(r.Hold(placeSize*len(places)), choose(r, v, len(places), func(i int) int { return int(places[i]) }))
}

func take(r *expr.Runner, v *data.Value, n int) error {
	return choose(r, v, min(n, v.Len()), func(i int) int { return i })
}

func reverse(r *expr.Runner, v *data.Value, _ []*data.Value) error {
	n := v.Len()
	return choose(r, v, n, func(i int) int { return n - 1 - i })
}

// valueSize is about the bytes of a [data.Value].
const valueSize = 80

// mapKey follows a path only when an element is asked for. A placeholder needs the frames of its tag, and cannot wait.
func mapKey(r *expr.Runner, v *data.Value, c *expr.Call) (err error) {
	list, key := *v, c.Key
	if key.Expr == nil {
		v.SetList(list.Len(), key.ShapeIn(&list, r.Methods), func(element *data.Value, i int) error {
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
	keys := key.Read(r, &list)
	keys.AsIs = true
	for err == nil && keys.Next() {
		results[keys.Index] = *keys.Value
		err = r.Keep(&results[keys.Index], start)
	}
	return keys.End(err)
}

// groupSize is about the bytes that a group takes before it has elements.
const groupSize = 320

// grouping is the elements of a list whose KEYs print alike.
type grouping struct {
	key    data.Value // of the first
	places []place
}

// groupsOf returns the groups in the order of their first elements.
func groupsOf(r *expr.Runner, list *data.Value, key *expr.Key) (groups []grouping, err error) {
	byText, start := map[string]int{}, len(r.Out)
	keys := key.Read(r, list)
	keys.AsIs = true
	for err == nil && keys.Next() {
		var text string
		if text, err = r.Text(keys.Value); err != nil {
			break
		}
		n, known := byText[text]
		if !known {
			n, groups = len(groups), append(groups, grouping{key: *keys.Value})
			byText[strings.Clone(text)] = n
			err = cmp.Or(r.Hold(groupSize+len(text)), r.Keep(&groups[n].key, start))
		}
		g := &groups[n]
		if len(g.places) == cap(g.places) { // append alone grows a long list by a quarter, and leaves more garbage
			g.places = slices.Grow(g.places, len(g.places)+1)
		}
		g.places = append(g.places, place(keys.Index))
		err = cmp.Or(err, r.Hold(2*placeSize))
	}
	return groups, keys.End(err)
}

func group(r *expr.Runner, v *data.Value, c *expr.Call) error {
	list := *v
	groups, err := groupsOf(r, &list, c.Key)
	entryShape := shape.EntryOf(c.Key.ShapeIn(&list, r.Methods), shape.ListOf(list.ElemShape()))
	v.SetEntries(len(groups), entryShape, &data.Entries{Load: func(v *data.Value, i, side int) error {
		if side == data.KeySide {
			*v = groups[i].key
			return nil
		}
		*v = list
		places := groups[i].places
		return choose(r, v, len(places), func(j int) int { return int(places[j]) })
	}})
	return cmp.Or(err, r.Hold(4*groupSize))
}
