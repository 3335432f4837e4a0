package inline_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
)

// basket hides its fields. Its JSON has the total in cents, and its method in euros.
type basket struct {
	cents    int
	marshals *int
}

func (b basket) Total() string { return fmt.Sprintf("%d.%02d", b.cents/100, b.cents%100) }
func (b basket) Rows() []obj   { return []obj{{"n": 1}, {"n": 2}, {"n": 3}} }

func (b basket) MarshalJSON() ([]byte, error) {
	if b.marshals != nil {
		*b.marshals++
	}
	return fmt.Appendf(nil, `{"total":%d,"currency":"EUR","item_count":0}`, b.cents), nil
}

// basketByPointer has its methods on the pointer.
type basketByPointer struct{ inner basket }

func (b *basketByPointer) Total() string                { return b.inner.Total() }
func (b *basketByPointer) ItemCount() int               { return 4 }
func (b *basketByPointer) MarshalJSON() ([]byte, error) { return b.inner.MarshalJSON() }

// keyedBasket has the method Get of an ordered map.
type keyedBasket struct{ basket }

func (keyedBasket) Get(string) (int, bool) { return 0, false }

// basketWithPlainGet has a method Get that takes no key.
type basketWithPlainGet struct{ basket }

func (basketWithPlainGet) Get() int { return 0 }

func TestAMethodComesBeforeAMarshaledKey(t *testing.T) {
	b := basket{cents: 1875}
	runCases(t, b, []renderCase{
		{name: "in any case", tmpl: "{total} {Total} {TOTAL}", want: "18.75 18.75 18.75"},
		{name: "other keys stay", tmpl: "{currency}", want: "EUR"},
		{name: "through a pointer", data: &b, tmpl: "{total}", want: "18.75"},
		{name: "on a pointer receiver", data: &basketByPointer{inner: b}, tmpl: "{total} {item_count}", want: "18.75 4"},
		{name: "on a pointer receiver, given a value", data: obj{"b": basketByPointer{inner: b}}, tmpl: "{b.total} {b.currency}", want: "18.75 EUR"},
		{name: "in a section", data: obj{"b": b}, tmpl: "{#b}{total} {.total}{/b}", want: "18.75 18.75"},
		{name: "as an outer name", tmpl: "{#rows|take 1}{total} {@root.total} {@parent.total}{/rows}", want: "18.75 18.75 18.75"},
		{name: "as a KEY", data: []basket{b, b}, tmpl: "{.|sum total} {.|map {total|add 1}}", want: "37.50 [19.75,19.75]"},
		{name: "after a filter", data: []basket{b}, tmpl: "{#.|first}{total}{/.} {#.|reverse}{total}{/.}", want: "18.75 18.75"},
		{name: "as an argument", tmpl: "{nope|default {total}}", want: "18.75"},
		{name: "printed whole, it is its JSON", tmpl: "{.}", want: `{"total":1875,"currency":"EUR","item_count":0}`},
		{name: "without methods there is only the key", tmpl: "{total}", opts: with(inline.WithMethods(false)), want: "1875"},
		{name: "get finds the key", tmpl: "{.|get total}", want: "1875"},
		{name: "keys come first beside Get(key)", data: keyedBasket{basket: b}, tmpl: "{total} {Total}", want: "1875 18.75"},
		{name: "but not beside another Get", data: basketWithPlainGet{basket: b}, tmpl: "{total}", want: "18.75"},
	})
}

func TestAValueIsMarshaledAtMostOnceInARender(t *testing.T) {
	type holder struct{ Basket basket }
	places := []struct {
		name, path string
		data       func(basket) any
	}{
		{name: "the root", path: "@root", data: func(b basket) any { return b }},
		{name: "a pointer", path: "@root", data: func(b basket) any { return &b }},
		{name: "a field", path: "basket", data: func(b basket) any { return holder{Basket: b} }},
		{name: "a field behind a pointer", path: "basket", data: func(b basket) any { return &holder{Basket: b} }},
		{name: "in a map of any", path: "basket", data: func(b basket) any { return obj{"basket": b} }},
		{name: "in a map of its type", path: "basket", data: func(b basket) any { return map[string]basket{"basket": b} }},
		{name: "in a slice", path: "@root.0", data: func(b basket) any { return []basket{b} }},
	}
	for _, c := range []struct {
		name, tmpl, want string
		marshals         int
	}{
		{name: "methods", tmpl: "{B.total}{#B.rows}{n}{B.total}{/B.rows}", want: "0.50" + "10.5020.5030.50"},
		{name: "keys", tmpl: "{B.currency}{B.currency}{B.item_count}", want: "EUREUR0", marshals: 1},
		{name: "keys in a loop", tmpl: "{#B.rows}{B.currency}{/B.rows}", want: "EUREUREUR", marshals: 1},
		{name: "outer names in a loop", tmpl: "{#B}{#rows}{currency}{nope|default -}{/rows}{/B}", want: "EUR-EUR-EUR-", marshals: 1},
	} {
		for _, place := range places {
			t.Run(c.name+"/"+place.name, func(t *testing.T) {
				marshals := 0
				data := place.data(basket{cents: 50, marshals: &marshals})
				got, err := inline.Render(data, strings.ReplaceAll(c.tmpl, "B", place.path))
				require.NoError(t, err)
				assert.Equal(t, c.want, got)
				assert.Equal(t, c.marshals, marshals)
			})
		}
	}
}

func TestEachRenderMarshalsAnew(t *testing.T) {
	tmpl, b := inline.MustCompile("{.|get total}"), new(basket)
	for _, b.cents = range []int{1, 2} {
		got, err := tmpl.Render(b)
		require.NoError(t, err)
		assert.Equal(t, fmt.Sprint(b.cents), got)
	}
}
