package filter

import (
	"cmp"
	"errors"
	"math/bits"
	"slices"
	"strings"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/limit"
)

func prepareSort(c *Call) error {
	args := c.args
	if last := len(args) - 1; last >= 0 && args[last].Text == "desc" && !args[last].Quoted {
		c.descending, args = true, args[:last]
	}
	if len(args) > 1 {
		return c.wrongArguments()
	}
	return c.setKey(args)
}

// sortKey is what one element is sorted by.
type sortKey struct {
	number data.Number // a number, a duration, or a time's Unix seconds
	text   string
	nanos  int32
	place  place
}

const sortKeySize = 48

// reading is one way to read all the KEYs of a list. It reports false for a KEY that it cannot read.
type reading func(r *Runner, v *data.Value, key *sortKey) (bool, error)

// readings are tried in turn. The last takes every KEY.
var readings = []reading{asNumber, asDuration, asTime, asText}

func asNumber(r *Runner, v *data.Value, key *sortKey) (ok bool, err error) {
	key.number, ok, err = r.Number(v)
	return ok && !v.IsDuration(), err
}

func asDuration(_ *Runner, v *data.Value, key *sortKey) (bool, error) {
	key.number = data.IntNumber(int64(v.Duration()))
	return v.IsDuration(), nil
}

func asTime(r *Runner, v *data.Value, key *sortKey) (bool, error) {
	t, err := r.Time(v)
	key.number, key.nanos = data.IntNumber(t.Unix()), int32(t.Nanosecond())
	return err == nil && !v.Kind().IsNumber(), nil
}

func asText(r *Runner, v *data.Value, key *sortKey) (_ bool, err error) {
	start := len(r.Out)
	key.text, err = r.Text(v)
	if len(r.Out) > start {
		key.text = strings.Clone(key.text)
		r.Spend(limit.ByteMade, len(key.text))
	}
	r.Spend(limit.ByteRead, len(key.text)) // for the comparisons
	return true, err
}

var errUnreadable = errors.New("the list needs another reading")

func sortList(r *Runner, v *data.Value, c *Call) error {
	n := v.Len()
	if err := r.Afford(limit.ByteMade*sortKeySize/2+limit.Step*bits.Len(uint(n)), n); err != nil {
		return err
	}
	keys := make([]sortKey, 0, n)
	var blanks []place // they come last, whatever the direction
	for _, read := range readings {
		keys, blanks = keys[:0], blanks[:0]
		err := c.key.each(r, v, func(i int, value *data.Value) error {
			keys = append(keys, sortKey{place: place(i)})
			key := &keys[len(keys)-1]
			if !value.IsBlank() {
				if ok, err := read(r, value, key); !ok || err != nil {
					return cmp.Or(err, errUnreadable)
				}
			}
			if value.IsBlank() || key.number.IsNaN() {
				keys, blanks = keys[:len(keys)-1], append(blanks, place(i))
			}
			return nil
		})
		if err == nil {
			break
		}
		if !errors.Is(err, errUnreadable) {
			return err
		}
	}

	direction := 1
	if c.descending {
		direction = -1
	}
	slices.SortFunc(keys, func(a, b sortKey) int {
		order := a.number.Compare(b.number)
		if order == 0 {
			order = cmp.Or(int(a.nanos-b.nanos), strings.Compare(a.text, b.text))
		}
		if order == 0 {
			return cmp.Compare(a.place, b.place) // which makes the sort stable
		}
		return direction * order
	})
	places := make([]place, len(keys), n)
	for i := range keys {
		places[i] = keys[i].place
	}
	chooseAt(r, v, *v, append(places, blanks...))
	return nil
}
