package inline_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

// basket hides its fields. Its JSON has the total in cents, and its method in euros.
type basket struct {
	cents    int
	marshals *int
}

func (b basket) Total() string { return fmt.Sprintf("%d.%02d", b.cents/100, b.cents%100) }

func (b basket) Rows() []obj { return []obj{{"n": 1}, {"n": 2}, {"n": 3}} }

func (b basket) MarshalJSON() ([]byte, error) {
	if b.marshals != nil {
		*b.marshals++
	}
	return fmt.Appendf(nil, `{"total":%d,"currency":"EUR","item_count":0}`, b.cents), nil
}

// basketByPointer has its methods on the pointer.
type basketByPointer struct{ inner basket }

func (b *basketByPointer) Total() string { return b.inner.Total() }

func (b *basketByPointer) ItemCount() int { return 4 }

func (b *basketByPointer) MarshalJSON() ([]byte, error) { return b.inner.MarshalJSON() }

// keyedBasket has the method Get of an ordered map.
type keyedBasket struct{ basket }

func (keyedBasket) Get(string) (int, bool) { return 0, false }

// basketWithPlainGet has a method Get that takes no key.
type basketWithPlainGet struct{ basket }

func (basketWithPlainGet) Get() int { return 0 }

func TestAMethodComesBeforeAMarshaledKey(t *testing.T) {
	b := basket{cents: 1875}
	RunCases(t, b, []Case{
		{Name: "in any case", Tmpl: "{total} {Total} {TOTAL}", Want: "18.75 18.75 18.75"},
		{Name: "other keys stay", Tmpl: "{currency}", Want: "EUR"},
		{Name: "through a pointer", Data: &b, Tmpl: "{total}", Want: "18.75"},
		{Name: "on a pointer receiver", Data: &basketByPointer{inner: b}, Tmpl: "{total} {item_count}", Want: "18.75 4"},
		{Name: "on a pointer receiver, given a value", Data: obj{"b": basketByPointer{inner: b}}, Tmpl: "{b.total} {b.currency}", Want: "18.75 EUR"},
		{Name: "in a section", Data: obj{"b": b}, Tmpl: "{#b}{total} {.total}{/b}", Want: "18.75 18.75"},
		{Name: "as an outer name", Tmpl: "{#rows|take 1}{total} {@root.total} {@parent.total}{/rows}", Want: "18.75 18.75 18.75"},
		{Name: "as a KEY", Data: []basket{b, b}, Tmpl: "{.|sum total} {.|map {total|add 1}}", Want: "37.50 [19.75,19.75]"},
		{Name: "after a filter", Data: []basket{b}, Tmpl: "{#.|first}{total}{/.} {#.|reverse}{total}{/.}", Want: "18.75 18.75"},
		{Name: "as an argument", Tmpl: "{nope|default {total}}", Want: "18.75"},
		{Name: "printed whole, it is its JSON", Tmpl: "{.}", Want: `{"total":1875,"currency":"EUR","item_count":0}`},
		{Name: "without methods there is only the key", Tmpl: "{total}", Opts: With(inline.WithMethods(false)), Want: "1875"},
		{Name: "get finds the key", Tmpl: "{.|get total}", Want: "1875"},
		{Name: "keys come first beside Get(key)", Data: keyedBasket{basket: b}, Tmpl: "{total} {Total}", Want: "1875 18.75"},
		{Name: "but not beside another Get", Data: basketWithPlainGet{basket: b}, Tmpl: "{total}", Want: "18.75"},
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
