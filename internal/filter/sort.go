package filter

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/syntax"
)

func prepareSort(c *Call) error {
	args := c.args
	last := len(args) - 1
	c.descending = last >= 0 && args[last] == syntax.Arg{Text: "desc"}
	if c.descending {
		args = args[:last]
	}
	if len(args) > 1 {
		return c.wrongArguments()
	}
	return c.setKey(args)
}

// sortKey is what one element is sorted by. A reading leaves the fields that it has no use for at zero.
type sortKey struct {
	number data.Number // a number, a duration, or a time's Unix seconds
	text   string
	nanos  int32
	place  place
}

const sortKeySize = 48

// reading is one way to read all the KEYs of a list. It reports false for a KEY that it cannot read.
type reading func(r *Runner, v *data.Value) (key sortKey, ok bool, err error)

// readings are tried in turn. The last takes every KEY.
var readings = []reading{asNumber, asDuration, asTime, asText}

func asNumber(r *Runner, v *data.Value) (sortKey, bool, error) {
	number, ok, err := r.Number(v)
	return sortKey{number: number}, ok && !v.IsDuration(), err
}

func asDuration(_ *Runner, v *data.Value) (sortKey, bool, error) {
	return sortKey{number: data.IntNumber(int64(v.Duration()))}, v.IsDuration(), nil
}

func asTime(r *Runner, v *data.Value) (sortKey, bool, error) {
	t, err := r.Time(v)
	isTime := err == nil && !v.Kind().IsNumber()
	return sortKey{number: data.IntNumber(t.Unix()), nanos: int32(t.Nanosecond())}, isTime, nil
}

func asText(r *Runner, v *data.Value) (sortKey, bool, error) {
	start := len(r.Out)
	text, err := r.Text(v)
	if liesInOut := len(r.Out) > start; liesInOut {
		text = strings.Clone(text)
		r.Spend(limit.ByteMade, len(text))
	}
	r.Spend(limit.ByteRead, len(text)) // for the comparisons
	return sortKey{text: text}, true, err
}

func sortList(r *Runner, v *data.Value, c *Call) error {
	n := v.Len()
	pricePerElement := limit.ByteMade*sortKeySize/2 + limit.Step*bits.Len(uint(n))
	if err := r.Afford(pricePerElement, n); err != nil {
		return err
	}
	s := sorter{keys: make([]sortKey, 0, n)}
	for _, read := range readings {
		if err := s.readKeys(r, v, c.key, read); err != nil {
			return err
		}
		if len(s.keys)+len(s.unordered) == n {
			break
		}
	}
	chooseAt(r, v, *v, s.sortedPlaces(c.descending))
	return nil
}

// sorter has each element of a list in one of its fields.
type sorter struct {
	keys      []sortKey
	unordered []place // null, "" and NaN, which come last in either direction
}

// readKeys starts anew, and stops at the first KEY that read does not take.
func (s *sorter) readKeys(r *Runner, list *data.Value, key *elementKey, read reading) error {
	s.keys, s.unordered = s.keys[:0], s.unordered[:0]
	return key.each(r, list, func(i int, value *data.Value) error {
		if value.IsBlank() {
			s.unordered = append(s.unordered, place(i))
			return nil
		}
		k, ok, err := read(r, value)
		switch {
		case err != nil:
			return err
		case !ok:
			return errStop
		case k.number.IsNaN():
			s.unordered = append(s.unordered, place(i))
		default:
			k.place = place(i)
			s.keys = append(s.keys, k)
		}
		return nil
	})
}

func (s *sorter) sortedPlaces(descending bool) []place {
	direction := 1
	if descending {
		direction = -1
	}
	slices.SortFunc(s.keys, func(a, b sortKey) int {
		order := a.number.Compare(b.number)
		if order == 0 {
			order = cmp.Or(cmp.Compare(a.nanos, b.nanos), strings.Compare(a.text, b.text))
		}
		if order == 0 {
			return cmp.Compare(a.place, b.place) // which makes the sort stable
		}
		return direction * order
	})
	places := make([]place, 0, len(s.keys)+len(s.unordered))
	for i := range s.keys {
		places = append(places, s.keys[i].place)
	}
	return append(places, s.unordered...)
}
