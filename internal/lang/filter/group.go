package filter

import (
	"cmp"
	"slices"
	"strings"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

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
	var keys expr.Keys
	keys.Begin(r, list, key)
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
			g.places = slices.Grow(g.places, len(g.places)+8)
		}
		g.places = append(g.places, place(keys.Index))
		err = cmp.Or(err, r.Hold(2*placeSize))
	}
	return groups, keys.End(err)
}

func group(r *expr.Runner, v *data.Value, c *expr.Call) error {
	list := *v
	groups, err := groupsOf(r, &list, c.Key)
	entryShape := func() *shape.Shape {
		return shape.EntryOf(c.Key.ShapeIn(&list, r.Methods), shape.ListOf(list.ElemShape()))
	}
	v.SetEntries(len(groups), entryShape, &data.Entries{Load: func(v *data.Value, i, side int) error {
		if side == data.KeySide {
			*v = groups[i].key
			return nil
		}
		*v = list
		v.SelectAt(groups[i].places)
		return r.Hold(listSize)
	}})
	return cmp.Or(err, r.Hold(4*groupSize))
}

func unique(r *expr.Runner, v *data.Value, c *expr.Call) error {
	groups, err := groupsOf(r, v, c.Key)
	if err != nil {
		return err
	}
	firsts := make([]place, len(groups))
	for i := range groups {
		firsts[i] = groups[i].places[0]
	}
	return chooseAt(r, v, firsts)
}
