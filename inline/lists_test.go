package inline_test

import (
	"database/sql"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
)

var parts = raw(`[
	{"by":{"id":2},"kind":"metal","name":"gear","paid":true,"price":3.50,"qty":12,"tags":["a","b"]},
	{"by":{"id":1},"kind":"wood","name":"lever","paid":false,"price":1210.25,"qty":2,"tags":[]},
	{"by":null,"kind":"metal","name":"cog","note":"rush","paid":true,"price":0.10,"qty":100,"tags":["b"]}]`)

const partNames = `|map name|join ,}`

type lap struct{ Took time.Duration }

var errNoTicket = errors.New("no ticket")

type rider struct{ Ticket int }

func (r rider) Fare() (int, error) {
	if r.Ticket == 0 {
		return 0, errNoTicket
	}
	return 10 * r.Ticket, nil
}

func TestKeysOfElements(t *testing.T) {
	runCases(t, parts, []renderCase{
		{name: "a path, and null for an element without it", tmpl: "{.|map by.id} {.|map note}", want: `[2,1,null] [null,null,"rush"]`},
		{name: "an index", tmpl: "{.|map tags.0}", want: `["a",null,"b"]`},
		{name: "the element", data: list{1, 2}, tmpl: "{.|map .}", want: "[1,2]"},
		{name: "a quoted one is one key", data: raw(`[{"a":{"b":1},"a.b":2}]`), tmpl: `{.|map a.b} {.|map "a.b"}`, want: "[1] [2]"},
		{name: "a quoted key in a path", data: raw(`[{"h":{"x y":1}}]`), tmpl: `{.|map h."x y"}`, want: "[1]"},
		{name: "another separator", tmpl: "{.|map by/id}", opts: with(inline.WithSeparator("/")), want: "[2,1,null]"},
		{name: "a method", data: []rider{{Ticket: 1}, {Ticket: 2}}, tmpl: "{.|sum fare}", want: "30"},
		{name: "a nil pointer", data: []*rider{nil, {Ticket: 2}}, tmpl: "{.|map ticket}", want: "[null,2]"},
		{name: "a key that is null is there", data: raw(`[{"a":null}]`), tmpl: "{.|map a}", want: "[null]"},
		{name: "no outer value is searched", data: raw(`{"a":1,"l":[{"a":2},{}]}`), tmpl: "{l|map a}", want: "[2,null]"},
		{name: "an empty list has any key", data: raw(`[]`), tmpl: "{.|map x}{.|sort x}{.|group x}{.|sum x}", want: "[][][]0"},

		{name: "map of a typo", tmpl: "{.|map prise}", err: `filter map: no element has "prise"; did you mean "price"?`},
		{name: "sort of a typo", tmpl: "{.|sort prise}", err: `did you mean "price"?`},
		{name: "group of a typo", tmpl: "{.|group knid}", err: `did you mean "kind"?`},
		{name: "sum of a typo", tmpl: "{.|sum prise}", err: `did you mean "price"?`},
		{name: "a near key in a later element", tmpl: "{.|map notes}", err: `did you mean "note"?`},
		{name: "a near key behind a null", data: raw(`[null,{"by":{"name":1}}]`), tmpl: "{.|map by.nmae}", err: `no element has "by.nmae"; did you mean "name"?`},
		{name: "a method that fails", data: []rider{{Ticket: 1}, {}}, tmpl: "{.|sort fare}", err: "element 1", is: errNoTicket},
		{name: "methods off", data: []rider{{}}, tmpl: "{.|map fare}", opts: with(inline.WithMethods(false)), err: "no element has"},
		{name: "no path", tmpl: "{.|map a..b}", err: "a path in each element"},
	})
}

func TestEveryListFilter(t *testing.T) {
	for filter, ofEmpty := range map[string]string{
		"where a": "[]", "sort": "[]", "group a": "[]", "map a": "[]", "sum": "0", "take 2": "[]", "reverse": "[]", "first|default none": "none",
	} {
		t.Run(filter, func(t *testing.T) {
			tmpl := "{v|" + filter + "}"
			runCases(t, nil, []renderCase{
				{name: "an empty list", data: raw(`{"v":[]}`), tmpl: tmpl, want: ofEmpty},
				{name: "null", data: raw(`{"v":null}`), tmpl: tmpl, want: ofEmpty},
				{name: "a nil slice", data: obj{"v": []int(nil)}, tmpl: tmpl, want: ofEmpty},
				{name: "a map", data: raw(`{"v":{}}`), tmpl: tmpl, err: "takes a list, not a map"},
				{name: "a string", data: raw(`{"v":"ab"}`), tmpl: tmpl, err: "takes a list, not a string"},
			})
		})
	}
}

func TestWhere(t *testing.T) {
	runCases(t, parts, []renderCase{
		{name: "truth", tmpl: "{.|where paid" + partNames + " {.|where tags" + partNames, want: "gear,cog gear,cog"},
		{name: "eq", tmpl: "{.|where kind eq wood" + partNames, want: "lever"},
		{name: "ge", tmpl: "{.|where qty ge 12" + partNames, want: "gear,cog"},
		{name: "contains", tmpl: "{.|where tags contains b" + partNames + " {.|where name contains g" + partNames, want: "gear,cog gear,cog"},
		{name: "present", tmpl: "{.|where note present" + partNames, want: "cog"},
		{name: "without the key is null", tmpl: "{.|where note ne rush" + partNames + " {.|where by.id lt 9" + partNames, want: "gear,lever gear,lever"},
		{name: "twice", tmpl: "{.|where paid|where qty gt 50" + partNames, want: "cog"},
		{name: "a key that none has", tmpl: "{.|where nope}", want: "[]"},
		{name: "nothing left is false", tmpl: "{#.|where qty gt 999}x{@else}none{/.}", want: "none"},
		{name: "the loop names count what is left", tmpl: "{#.|where paid}{@number}{name}{^@last},{/@last}{/.}", want: "1gear,2cog"},

		{name: "no key", tmpl: "{.|where}", err: "filter where: takes a path"},
		{name: "an operator", tmpl: "{.|where qty == 1}", err: "one of these tests"},
		{name: "a filter that is no test", tmpl: "{.|where name upper}", err: "one of these tests"},
		{name: "a near test", tmpl: "{.|where tags contain a}", err: `did you mean "contains"?`},
		{name: "a test without its argument", tmpl: "{.|where qty gt}", err: "filter gt: takes one argument"},
		{name: "a test that fails", tmpl: "{.|where name gt 1}", err: "element 0: filter gt"},
	})
}

func TestSort(t *testing.T) {
	runCases(t, parts, []renderCase{
		{name: "by a key", tmpl: "{.|sort qty" + partNames + " {.|sort name desc" + partNames, want: "lever,gear,cog lever,gear,cog"},
		{name: "stable either way", tmpl: "{.|sort kind" + partNames + " {.|sort kind desc" + partNames, want: "gear,cog,lever lever,gear,cog"},
		{name: "by two keys, the minor first", tmpl: "{.|sort name|sort kind" + partNames, want: "cog,gear,lever"},
		{name: "all spell numbers", data: raw(`["10",2,"9",-1.5]`), tmpl: "{.|sort}", want: `[-1.5,2,"9","10"]`},
		{name: "one does not", data: raw(`["10",2,"b","9"]`), tmpl: "{.|sort}", want: `["10",2,"9","b"]`},
		{name: "long numbers", data: raw(`[9007199254740993,9007199254740992]`), tmpl: "{.|sort}", want: "[9007199254740992,9007199254740993]"},
		{name: "by code point", data: list{"é", "a", "Z"}, tmpl: "{.|sort|join ,}", want: "Z,a,é"},
		{name: "blanks last", data: raw(`[null,10,"",9]`), tmpl: "{.|sort} {.|sort desc}", want: `[9,10,null,""] [10,9,null,""]`},
		{name: "NaN last", data: []float64{math.NaN(), 2, 1}, tmpl: "{.|sort|join ,}", want: "1,2,NaN"},
		{name: "timestamps", data: list{"2026-03-14T09:00:00Z", "2026-03-14T12:00:00+05:00"}, tmpl: "{.|sort|first}", want: "2026-03-14T12:00:00+05:00"},
		{name: "times to the nanosecond", data: list{piDay.Add(1), "2026-03-15", piDay}, tmpl: "{.|sort|join ,}", want: "2026-03-14T09:30:00Z,2026-03-14T09:30:00.000000001Z,2026-03-15"},
		{name: "durations", data: []time.Duration{time.Minute, 9 * time.Second}, tmpl: "{.|sort|join ,}", want: "9s,1m0s"},
		{name: "a key named desc", data: raw(`[{"desc":"b"},{"desc":"a"}]`), tmpl: `{.|sort "desc"|map desc} {.|sort "desc" desc|map desc}`, want: `["a","b"] ["b","a"]`},
		{name: "entries", data: map[string]int{"a": 1, "b": 3, "c": 2}, tmpl: "{#.|entries|sort value desc}{key}{/.}", want: "bca"},
		{name: "another direction", tmpl: "{.|sort qty asc}", err: "filter sort: takes a path in each element, desc"},
	})
}

func TestGroup(t *testing.T) {
	runCases(t, parts, []renderCase{
		{name: "in order of first appearance", tmpl: "{#.|group kind}{key}={value" + partNames + ";{/.}", want: "metal=gear,cog;wood=lever;"},
		{name: "keys that print the same", data: raw(`[1,"1",1.0,null,""]`), tmpl: "{.|group .}", want: `[{"key":1,"value":[1,"1"]},{"key":1.0,"value":[1.0]},{"key":null,"value":[null,""]}]`},
		{name: "the key keeps its type", data: []time.Time{piDay}, tmpl: "{#.|group .}{key.year}{/.}", want: "2026"},
		{name: "Go numbers", data: []int{10, 22, 10, 3, 22}, tmpl: "{#.|group .}{key}x{value|len};{/.}", want: "10x2;22x2;3x1;"},
		{name: "many keys that are no strings", data: slices.Repeat(indexes(500), 3), tmpl: "{#.|group .}{value|len}{/.}", want: strings.Repeat("3", 500)},
		{name: "Go bools", data: []bool{true, false, true}, tmpl: "{#.|group .}{key}x{value|len};{/.}", want: "truex2;falsex1;"},
		{name: "keys that print themselves", data: []signal{1, 0, 1, 0}, tmpl: "{#.|group .}{key}x{value|len};{/.}", want: "greenx2;redx2;"},
		{name: "keys that are lists", data: [][]int{{1}, {2}, {1}}, tmpl: "{#.|group .}{key}x{value|len};{/.}", want: "[1]x2;[2]x1;"},
		{name: "keys that a filter wrote", tmpl: "{#.|group {kind|upper}}{key}x{value|len};{/.}", want: "METALx2;WOODx1;"},
		{name: "keys that a filter worked out", tmpl: "{#.|group {price|mul 0}}{key}x{value|len};{/.}", want: "0.00x3;"},
		{name: "groups are a list like any other", tmpl: "{.|group kind|sort key desc|map value.0.name}", want: `["lever","gear"]`},
		{name: "groups in groups", tmpl: "{#.|group paid}{#value|group kind}{@parent.key}/{key}={value|sum qty} {/value}{/.}", want: "true/metal=112 false/wood=2 "},
		{name: "no key", tmpl: "{.|group}", err: "filter group: takes one argument"},
	})
}

func TestSum(t *testing.T) {
	runCases(t, parts, []renderCase{
		{name: "by a key", tmpl: "{.|sum price} {.|sum qty}", want: "1213.85 114"},
		{name: "floats as they print", data: list{0.1, float32(0.2)}, tmpl: "{.|sum}", want: "0.3"},
		{name: "the most decimals", data: raw(`[1.50,"1.5",1]`), tmpl: "{.|sum}", want: "4.00"},
		{name: "to zero", data: raw(`[-1.5,1.5]`), tmpl: "{.|sum} {#.|sum}x{@else}false{/.}", want: "0.0 false"},
		{name: "exponents", data: raw(`[1e3,25e-2]`), tmpl: "{.|sum}", want: "1000.25"},
		{name: "past an int64", data: []int64{math.MaxInt64, 1}, tmpl: "{.|sum}", want: "9223372036854775808"},
		{name: "verbs round its digits", data: []float64{2.675}, tmpl: "{0|%.2f} {.|sum|%.2f}", want: "2.67 2.68"},
		{name: "blanks are skipped", data: list{1, nil, "", sql.NullInt64{}}, tmpl: "{.|sum}", want: "1"},
		{name: "big numbers", data: list{big.NewInt(1), big.NewRat(1, 4)}, tmpl: "{.|sum}", want: "1.25"},
		{name: "it is a number", tmpl: `{.|sum qty|json} {.|sum qty|eq "0114"}`, want: "114 true"},
		{name: "durations", data: []lap{{Took: time.Minute}, {Took: 1500 * time.Millisecond}}, tmpl: "{.|sum took} {.|sum took|gt 1m}", want: "1m1.5s true"},
		{name: "no durations", data: []lap{}, tmpl: "{.|sum took} {.|where took|sum took|gt 1m}", want: "0s false"},
		{name: "a nil slice of durations", data: []lap(nil), tmpl: "{.|sum took} {.|where took|sum took|gt 1m}", want: "0s false"},

		{name: "text", data: list{1, "n/a"}, tmpl: "{.|sum}", err: "filter sum: element 1: takes a number"},
		{name: "a bool", tmpl: "{.|sum paid}", err: "takes a number, not a bool"},
		{name: "infinity", data: list{math.Inf(1)}, tmpl: "{.|sum}", err: "finite"},
		{name: "a third", data: list{big.NewRat(1, 3)}, tmpl: "{.|sum}", err: "no exact decimal form"},
		{name: "durations and numbers", data: list{time.Second, 1}, tmpl: "{.|sum}", err: "cannot add durations and numbers"},
		{name: "too long a duration", data: []time.Duration{math.MaxInt64, 1}, tmpl: "{.|sum}", err: "too long"},
	})
}

func TestFirstTakeAndReverse(t *testing.T) {
	runCases(t, raw(`[1,2,3]`), []renderCase{
		{name: "first", tmpl: "{.|first}", want: "1"},
		{name: "the first of none is missing", data: raw(`[]`), tmpl: "{.|first}", opts: with(inline.WithStrict()), is: inline.ErrMissing},
		{name: "take", tmpl: "{.|take 0} {.|take 2} {.|take 9}", want: "[] [1,2] [1,2,3]"},
		{name: "reverse", tmpl: "{.|reverse} {.|reverse|take 2|last}", want: "[3,2,1] 2"},
		{name: "an array", data: [2]string{"a", "b"}, tmpl: "{.|reverse|first}", want: "b"},
		{name: "an endless iterator", data: naturals, tmpl: "{.|first} {.|take 3} {.|take 0}", want: "0 [0,1,2] []"},
		{name: "pairs", data: maps.All(obj{"b": 1, "a": 2}), tmpl: "{.|sort key|map value}", want: "[2,1]"},
		{name: "a negative count", tmpl: "{.|take -1}", err: "a whole number"},
		{name: "a fraction", tmpl: "{.|take 1.5}", err: "a whole number"},
	})
}

func TestListFiltersLeaveTheDataAlone(t *testing.T) {
	numbers := []int{2, 3, 1}
	assert.Equal(t, "[3,2] [2,3,1]", inline.MustRender(numbers, "{.|sort|reverse|where . gt 1} {.}"))
	assert.Equal(t, []int{2, 3, 1}, numbers)
}

func TestOwnFiltersAndTheBuiltInOnes(t *testing.T) {
	var cases []renderCase
	for _, name := range strings.Fields(`eq ne lt le gt ge contains present where sort group map sum first take reverse
		split replace title base64 unbase64 fromjson bytes zone ago xml md`) {
		own := inline.WithFilter(name, func(v any, args ...string) (any, error) { return fmt.Sprintf("%v %v", v, args), nil })
		cases = append(cases, renderCase{
			name: name + " is replaced", tmpl: "{n|" + name + " a {n} c d} {#n|" + name + "}{.}{/n} {x|" + name + "}", opts: with(own),
			want: "7 [a 7 c d] 7 [] {x|" + name + "}",
		})
		require.NoError(t, inline.Check[int](inline.MustCompile("{.|"+name+" a b c d}", own)), name)
	}
	prefix := func(v any, args ...string) (any, error) { return strings.HasPrefix(fmt.Sprint(v), args[0]), nil }
	same := func(v any, _ ...string) (any, error) { return v, nil }
	count := inline.WithFilter("count", func(v any, _ ...string) (any, error) { return len(v.([]any)), nil })
	runCases(t, raw(`{"l":["70","8","7"],"n":7,"s":"<"}`), append(cases,
		renderCase{name: "as the test of where", tmpl: "{l|where . prefix {n}}", opts: with(inline.WithFilter("prefix", prefix)), want: `["70","7"]`},
		renderCase{name: "in place of a test of where", tmpl: "{l|where . eq 7}", opts: with(inline.WithFilter("eq", prefix)), want: `["70","7"]`},
		renderCase{name: "after a list filter", tmpl: "{l|take 2|count} {l|group .|count}", opts: with(count), want: "2 3"},
		renderCase{name: "an own xml exempts nothing", tmpl: "{s|xml}", opts: with(inline.WithFilter("xml", same), inline.WithEscape(inline.EscapeXML)), want: "&lt;"},
	))
}
