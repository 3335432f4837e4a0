package filter

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/value/convert"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/order"
	"github.com/render/render/internal/value/printer"
	"github.com/render/render/internal/value/shape"
)

func bindSort(c *expr.Call) error {
	args, direction := c.Args, 1
	if last := len(args) - 1; last >= 0 && args[last].Text == "desc" && !args[last].Quoted {
		args, direction = args[:last], -1
	}
	if len(args) > 1 {
		return c.WrongArguments()
	}
	c.Apply = func(r *expr.Runner, v *data.Value, _ []*data.Value) error { return sortList(r, v, c, direction) }
	return c.SetKey(args)
}

// sortKey is what one element is sorted by. A reading leaves the fields that it has no use for at zero.
type sortKey struct {
	number order.Number // a number, a duration, a time's Unix seconds, or the first bytes of text
	text   string
	own    *data.Ordered
	nanos  int32
	place  place
}

const sortKeySize = 56

func (a *sortKey) compare(b *sortKey) int {
	if sign := a.number.Compare(b.number); sign != 0 {
		return sign
	}
	if a.nanos != b.nanos {
		return cmp.Compare(a.nanos, b.nanos)
	}
	return strings.Compare(a.text, b.text)
}

// reading is one way to read all the KEYs of a list. They are tried in turn, and the last takes every KEY.
type reading uint8

const (
	byOwnOrder reading = iota
	asNumber
	asDuration
	asTime
	asText
)

// ranking reads the KEYs of a list in the first way that suits them all.
type ranking struct {
	*expr.Runner
	keys    expr.Keys
	start   int // of the text that a KEY leaves in Out
	reading reading
	hasRead bool          // some KEY in that way
	first   *data.Ordered // whose type the others must have
	err     error

	isOrdered bool // the last KEY is not null, "" or NaN

	texts, numbers int // of KEYs read as text: how many there are, and how many spell numbers
	doubts         doubts
	doubt          error // that one KEY is enough for
	firstText      string
}

func (k *ranking) begin(r *expr.Runner, list *data.Value, key *expr.Key) {
	k.Runner, k.start = r, len(r.Out)
	k.keys.Begin(r, list, key)
}

// next reads the next KEY. It starts anew at element 0 whenever one does not suit the reading so far.
func (k *ranking) next(key *sortKey) bool {
	for k.err == nil && k.keys.Next() {
		if k.keys.Value.IsBlank() {
			k.isOrdered = false
			return true
		}
		for {
			*key = sortKey{}
			key.place = place(k.keys.Index)
			suits, err := k.read(key, k.keys.Value)
			if suits || err != nil {
				k.hasRead, k.isOrdered, k.err = true, !key.number.IsNaN(), err
				return err == nil
			}
			k.reading++
			if k.hasRead {
				k.keys.Index, k.hasRead = -1, false
				break
			}
		}
	}
	return false
}

// read reports false for a KEY that the reading does not suit.
func (k *ranking) read(key *sortKey, v *data.Value) (ok bool, err error) {
	switch k.reading {
	case byOwnOrder:
		if !v.HasOwnOrder() {
			return false, nil
		}
		key.own = new(v.Ordered())
		k.first = cmp.Or(k.first, key.own)
		if v.Kind() == shape.Number { // a decimal, whose method most likely agrees
			key.number, _, err = order.NumberOf(&k.Context, v)
		}
		return key.own.SameType(*k.first), err
	case asNumber:
		key.number, ok, err = order.NumberOf(&k.Context, v)
		if len(k.Out) > k.start {
			key.number = key.number.Clone()
		}
		return ok && !v.IsDuration(), err
	case asDuration:
		key.number = order.IntNumber(v.Int())
		return v.IsDuration(), nil
	case asTime:
		t, err := convert.Time(&k.Context, v)
		key.number, key.nanos = order.IntNumber(t.Unix()), int32(t.Nanosecond())
		return err == nil && !v.Kind().IsNumber(), nil
	}
	return true, k.readText(key, v)
}

func (k *ranking) readText(key *sortKey, v *data.Value) (err error) {
	key.text, err = k.Text(v)
	var first [8]byte
	copy(first[2:], key.text) // a float64 holds six bytes exactly
	key.number = order.IntNumber(int64(binary.BigEndian.Uint64(first[:])))
	k.texts++
	if decimal.IsNumber(key.text) {
		k.numbers++
	}
	if k.Warner != nil {
		k.doubts.add(key.text)
		k.doubt = cmp.Or(k.doubt, k.doubtOf(v, key.text))
	}
	if err != nil || len(k.Out) == k.start {
		return err
	}
	key.text = strings.Clone(key.text)
	return k.Hold(len(key.text))
}

func (k *ranking) doubtOf(v *data.Value, text string) error {
	switch {
	case printer.IsStructured(v):
		return errNestedKey
	case k.texts == 1:
		k.firstText = strings.Clone(text)
	case spelled.AreUnlikeDates(k.firstText, text):
		return errUnlikeDates
	}
	return nil
}

// warn tells of KEYs that were compared as text, if at least half of them are meant as something else.
func (k *ranking) warn(c *expr.Call) {
	if k.texts > 1 && k.doubt != nil && k.Warner.WantsWarning() {
		k.Warner.Warn(c.Fail(k.doubt))
	} else if k.texts > 1 {
		warnOfText(k.Runner, c, k.doubts, k.texts)
	}
}

func sortList(r *expr.Runner, v *data.Value, c *expr.Call, direction int) error {
	n, held := v.Len(), r.Held()
	if err := r.HoldToSort(n, sortKeySize); err != nil {
		return err
	}
	keys := make([]sortKey, 0, n)
	var unordered []place // which come last in either direction
	var k ranking
	k.begin(r, v, c.Key)
	for key := new(sortKey); k.next(key); {
		if k.keys.Index == 0 {
			keys, unordered = keys[:0], unordered[:0]
		}
		if k.isOrdered {
			keys = append(keys, *key)
		} else {
			unordered = append(unordered, place(k.keys.Index))
		}
	}
	if err := k.keys.End(k.err); err != nil {
		return err
	}
	k.warn(c)
	places, err := k.sortedPlaces(keys, direction)
	if err := cmp.Or(err, r.Release(held)); err != nil {
		return err
	}
	return chooseAt(r, v, append(places, unordered...))
}

// sortedPlaces keeps equal KEYs in the order that they have.
func (k *ranking) sortedPlaces(keys []sortKey, direction int) (places []place, err error) {
	places = make([]place, len(keys), cap(keys))
	for i := range places {
		places[i] = place(i)
	}
	slices.SortFunc(places, func(a, b place) int {
		switch x, y := keys[a].number.Nearest(), keys[b].number.Nearest(); {
		case x < y:
			return -direction
		case x > y:
			return direction
		}
		return cmp.Or(direction*keys[a].compare(&keys[b]), int(a)-int(b))
	})
	if k.reading == byOwnOrder { // calls are slow, but few where the keys are in order already
		slices.SortFunc(places, func(a, b place) (sign int) {
			if err == nil {
				sign, err = k.CompareOrdered(*keys[a].own, *keys[b].own)
			}
			return cmp.Or(direction*sign, int(a)-int(b))
		})
	}
	for i, at := range places {
		places[i] = keys[at].place
	}
	return places, err
}

// extreme makes min, for the direction -1, or max.
//
//go:noinline
func extreme(direction int) func(r *expr.Runner, v *data.Value, c *expr.Call) error {
	return func(r *expr.Runner, v *data.Value, c *expr.Call) error {
		key, best := new(sortKey), new(sortKey)
		hasBest, word := false, -1
		var k ranking
		k.begin(r, v, c.Key)
		for k.next(key) {
			hasBest = hasBest && k.keys.Index > 0
			if !k.isOrdered {
				continue
			}
			if k.reading == asText && word < 0 && !decimal.IsNumber(key.text) {
				word = k.keys.Index
			}
			sign := key.compare(best)
			if hasBest && k.reading == byOwnOrder {
				sign, k.err = r.CompareOrdered(*key.own, *best.own)
			}
			if !hasBest || sign == direction {
				best, key, hasBest = key, best, true
			}
		}
		switch err := k.keys.End(k.err); {
		case err != nil:
			return err
		case k.numbers > 0 && word >= 0:
			return refuseWord(r, v, c.Key, word)
		case !hasBest:
			v.SetMissing(nil)
			return nil
		}
		k.warn(c)
		list := r.Borrow()
		*list = *v
		_, err := c.Key.Load(r, v, list, int(best.place))
		r.Return()
		return err
	}
}

// refuseWord is the error for list[i], whose KEY spells no number while others do.
func refuseWord(r *expr.Runner, list *data.Value, key *expr.Key, i int) error {
	word := new(data.Value)
	if _, err := key.Load(r, word, list, i); err != nil {
		return err
	}
	return r.Blame(list, i, order.NumberAgainst(word))
}
