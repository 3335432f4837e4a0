package filter_test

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
	. "github.com/render/render/internal/rendertest"
)

func TestEveryListFilter(t *testing.T) {
	for filter, ofEmpty := range map[string]string{
		"where a": "[]", "sort": "[]", "group a": "[]", "map a": "[]", "sum": "0", "take 2": "[]", "reverse": "[]", "first|default none": "none",
	} {
		t.Run(filter, func(t *testing.T) {
			tmpl := "{v|" + filter + "}"
			RunCases(t, nil, []Case{
				{Name: "an empty list", Data: raw(`{"v":[]}`), Tmpl: tmpl, Want: ofEmpty},
				{Name: "null", Data: raw(`{"v":null}`), Tmpl: tmpl, Want: ofEmpty},
				{Name: "a nil slice", Data: obj{"v": []int(nil)}, Tmpl: tmpl, Want: ofEmpty},
				{Name: "a map", Data: raw(`{"v":{}}`), Tmpl: tmpl, Err: "takes a list, not a map"},
				{Name: "a string", Data: raw(`{"v":"ab"}`), Tmpl: tmpl, Err: "takes a list, not a string"},
			})
		})
	}
}

func TestFirstTakeAndReverse(t *testing.T) {
	RunCases(t, raw(`[1,2,3]`), []Case{
		{Name: "first", Tmpl: "{.|first}", Want: "1"},
		{Name: "the first of none is missing", Data: raw(`[]`), Tmpl: "{.|first}", Opts: With(inline.WithStrict()), Is: inline.ErrMissing},
		{Name: "take", Tmpl: "{.|take 0} {.|take 2} {.|take 9}", Want: "[] [1,2] [1,2,3]"},
		{Name: "reverse", Tmpl: "{.|reverse} {.|reverse|take 2|last}", Want: "[3,2,1] 2"},
		{Name: "an array", Data: [2]string{"a", "b"}, Tmpl: "{.|reverse|first}", Want: "b"},
		{Name: "an endless iterator", Data: Naturals, Tmpl: "{.|first} {.|take 3} {.|take 0}", Want: "0 [0,1,2] []"},
		{Name: "pairs", Data: maps.All(obj{"b": 1, "a": 2}), Tmpl: "{.|sort key|map value}", Want: "[2,1]"},
		{Name: "a negative count", Tmpl: "{.|take -1}", Err: "a whole number"},
		{Name: "a fraction", Tmpl: "{.|take 1.5}", Err: "a whole number"},
	})
}

func TestListFiltersLeaveTheDataAlone(t *testing.T) {
	numbers := []int{2, 3, 1}
	assert.Equal(t, "[3,2] [2,3,1]", inline.MustRender(numbers, "{.|sort|reverse|where . gt 1} {.}"))
	assert.Equal(t, []int{2, 3, 1}, numbers)
}

func TestOwnFiltersAndTheBuiltInOnes(t *testing.T) {
	var cases []Case
	for _, name := range strings.Fields(`eq ne lt le gt ge contains present where sort group map sum first take reverse
		split replace title base64 unbase64 fromjson bytes zone ago xml md`) {
		own := inline.WithFilter(name, func(v any, args ...string) (any, error) { return fmt.Sprintf("%v %v", v, args), nil })
		cases = append(cases, Case{
			Name: name + " is replaced", Tmpl: "{n|" + name + " a {n} c d} {#n|" + name + "}{.}{/n} {x|" + name + "}", Opts: With(own),
			Want: "7 [a 7 c d] 7 [] {x|" + name + "}",
		})
		require.NoError(t, inline.Check[int](inline.MustCompile("{.|"+name+" a b c d}", own)), name)
	}
	prefix := func(v any, args ...string) (any, error) { return strings.HasPrefix(fmt.Sprint(v), args[0]), nil }
	same := func(v any, _ ...string) (any, error) { return v, nil }
	count := inline.WithFilter("count", func(v any, _ ...string) (any, error) { return len(v.([]any)), nil })
	RunCases(t, raw(`{"l":["70","8","7"],"n":7,"s":"<"}`), append(cases,
		Case{Name: "as the test of where", Tmpl: "{l|where . prefix {n}}", Opts: With(inline.WithFilter("prefix", prefix)), Want: `["70","7"]`},
		Case{Name: "in place of a test of where", Tmpl: "{l|where . eq 7}", Opts: With(inline.WithFilter("eq", prefix)), Want: `["70","7"]`},
		Case{Name: "after a list filter", Tmpl: "{l|take 2|count} {l|group .|count}", Opts: With(count), Want: "2 3"},
		Case{Name: "an own xml exempts nothing", Tmpl: "{s|xml}", Opts: With(inline.WithFilter("xml", same), inline.WithEscape(inline.EscapeXML)), Want: "&lt;"},
	))
}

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
	RunCases(t, parts, []Case{
		{Name: "a path, and null for an element without it", Tmpl: "{.|map by.id} {.|map note}", Want: `[2,1,null] [null,null,"rush"]`},
		{Name: "an index", Tmpl: "{.|map tags.0}", Want: `["a",null,"b"]`},
		{Name: "the element", Data: list{1, 2}, Tmpl: "{.|map .}", Want: "[1,2]"},
		{Name: "a quoted one is one key", Data: raw(`[{"a":{"b":1},"a.b":2}]`), Tmpl: `{.|map a.b} {.|map "a.b"}`, Want: "[1] [2]"},
		{Name: "a quoted key in a path", Data: raw(`[{"h":{"x y":1}}]`), Tmpl: `{.|map h."x y"}`, Want: "[1]"},
		{Name: "another separator", Tmpl: "{.|map by/id}", Opts: With(inline.WithSeparator("/")), Want: "[2,1,null]"},
		{Name: "a method", Data: []rider{{Ticket: 1}, {Ticket: 2}}, Tmpl: "{.|sum fare}", Want: "30"},
		{Name: "a nil pointer", Data: []*rider{nil, {Ticket: 2}}, Tmpl: "{.|map ticket}", Want: "[null,2]"},
		{Name: "a key that is null is there", Data: raw(`[{"a":null}]`), Tmpl: "{.|map a}", Want: "[null]"},
		{Name: "no outer value is searched", Data: raw(`{"a":1,"l":[{"a":2},{}]}`), Tmpl: "{l|map a}", Want: "[2,null]"},
		{Name: "an empty list has any key", Data: raw(`[]`), Tmpl: "{.|map x}{.|sort x}{.|group x}{.|sum x}", Want: "[][][]0"},

		{Name: "map of a typo", Tmpl: "{.|map prise}", Err: `filter map: no element has "prise"; did you mean "price"?`},
		{Name: "sort of a typo", Tmpl: "{.|sort prise}", Err: `did you mean "price"?`},
		{Name: "group of a typo", Tmpl: "{.|group knid}", Err: `did you mean "kind"?`},
		{Name: "sum of a typo", Tmpl: "{.|sum prise}", Err: `did you mean "price"?`},
		{Name: "a near key in a later element", Tmpl: "{.|map notes}", Err: `did you mean "note"?`},
		{Name: "a near key behind a null", Data: raw(`[null,{"by":{"name":1}}]`), Tmpl: "{.|map by.nmae}", Err: `no element has "by.nmae"; did you mean "name"?`},
		{Name: "a method that fails", Data: []rider{{Ticket: 1}, {}}, Tmpl: "{.|sort fare}", Err: "element 1", Is: errNoTicket},
		{Name: "methods off", Data: []rider{{}}, Tmpl: "{.|map fare}", Opts: With(inline.WithMethods(false)), Err: "no element has"},
		{Name: "no path", Tmpl: "{.|map a..b}", Err: "a path in each element"},
	})
}

func TestWhere(t *testing.T) {
	RunCases(t, parts, []Case{
		{Name: "truth", Tmpl: "{.|where paid" + partNames + " {.|where tags" + partNames, Want: "gear,cog gear,cog"},
		{Name: "eq", Tmpl: "{.|where kind eq wood" + partNames, Want: "lever"},
		{Name: "ge", Tmpl: "{.|where qty ge 12" + partNames, Want: "gear,cog"},
		{Name: "contains", Tmpl: "{.|where tags contains b" + partNames + " {.|where name contains g" + partNames, Want: "gear,cog gear,cog"},
		{Name: "present", Tmpl: "{.|where note present" + partNames, Want: "cog"},
		{Name: "without the key is null", Tmpl: "{.|where note ne rush" + partNames + " {.|where by.id lt 9" + partNames, Want: "gear,lever gear,lever"},
		{Name: "twice", Tmpl: "{.|where paid|where qty gt 50" + partNames, Want: "cog"},
		{Name: "a key that none has", Tmpl: "{.|where nope}", Want: "[]"},
		{Name: "nothing left is false", Tmpl: "{#.|where qty gt 999}x{@else}none{/.}", Want: "none"},
		{Name: "the loop names count what is left", Tmpl: "{#.|where paid}{@number}{name}{^@last},{/@last}{/.}", Want: "1gear,2cog"},

		{Name: "no key", Tmpl: "{.|where}", Err: "filter where: takes a path"},
		{Name: "an operator", Tmpl: "{.|where qty == 1}", Err: "one of these tests"},
		{Name: "a filter that is no test", Tmpl: "{.|where name upper}", Err: "one of these tests"},
		{Name: "a near test", Tmpl: "{.|where tags contain a}", Err: `did you mean "contains"?`},
		{Name: "a test without its argument", Tmpl: "{.|where qty gt}", Err: "filter gt: takes one argument"},
		{Name: "a test that fails", Tmpl: "{.|where name gt 1}", Err: "element 0: filter gt"},
	})
}

func TestSort(t *testing.T) {
	RunCases(t, parts, []Case{
		{Name: "by a key", Tmpl: "{.|sort qty" + partNames + " {.|sort name desc" + partNames, Want: "lever,gear,cog lever,gear,cog"},
		{Name: "stable either way", Tmpl: "{.|sort kind" + partNames + " {.|sort kind desc" + partNames, Want: "gear,cog,lever lever,gear,cog"},
		{Name: "by two keys, the minor first", Tmpl: "{.|sort name|sort kind" + partNames, Want: "cog,gear,lever"},
		{Name: "all spell numbers", Data: raw(`["10",2,"9",-1.5]`), Tmpl: "{.|sort}", Want: `[-1.5,2,"9","10"]`},
		{Name: "one does not", Data: raw(`["10",2,"b","9"]`), Tmpl: "{.|sort}", Want: `["10",2,"9","b"]`},
		{Name: "long numbers", Data: raw(`[9007199254740993,9007199254740992]`), Tmpl: "{.|sort}", Want: "[9007199254740992,9007199254740993]"},
		{Name: "by code point", Data: list{"é", "a", "Z"}, Tmpl: "{.|sort|join ,}", Want: "Z,a,é"},
		{Name: "blanks last", Data: raw(`[null,10,"",9]`), Tmpl: "{.|sort} {.|sort desc}", Want: `[9,10,null,""] [10,9,null,""]`},
		{Name: "NaN last", Data: []float64{math.NaN(), 2, 1}, Tmpl: "{.|sort|join ,}", Want: "1,2,NaN"},
		{Name: "timestamps", Data: list{"2026-03-14T09:00:00Z", "2026-03-14T12:00:00+05:00"}, Tmpl: "{.|sort|first}", Want: "2026-03-14T12:00:00+05:00"},
		{Name: "times to the nanosecond", Data: list{PiDay.Add(1), "2026-03-15", PiDay}, Tmpl: "{.|sort|join ,}", Want: "2026-03-14T09:30:00Z,2026-03-14T09:30:00.000000001Z,2026-03-15"},
		{Name: "durations", Data: []time.Duration{time.Minute, 9 * time.Second}, Tmpl: "{.|sort|join ,}", Want: "9s,1m0s"},
		{Name: "a key named desc", Data: raw(`[{"desc":"b"},{"desc":"a"}]`), Tmpl: `{.|sort "desc"|map desc} {.|sort "desc" desc|map desc}`, Want: `["a","b"] ["b","a"]`},
		{Name: "entries", Data: map[string]int{"a": 1, "b": 3, "c": 2}, Tmpl: "{#.|entries|sort value desc}{key}{/.}", Want: "bca"},
		{Name: "another direction", Tmpl: "{.|sort qty asc}", Err: "filter sort: takes a path in each element, desc"},
	})
}

func TestGroup(t *testing.T) {
	RunCases(t, parts, []Case{
		{Name: "in order of first appearance", Tmpl: "{#.|group kind}{key}={value" + partNames + ";{/.}", Want: "metal=gear,cog;wood=lever;"},
		{Name: "keys that print the same", Data: raw(`[1,"1",1.0,null,""]`), Tmpl: "{.|group .}", Want: `[{"key":1,"value":[1,"1"]},{"key":1.0,"value":[1.0]},{"key":null,"value":[null,""]}]`},
		{Name: "the key keeps its type", Data: []time.Time{PiDay}, Tmpl: "{#.|group .}{key.year}{/.}", Want: "2026"},
		{Name: "Go numbers", Data: []int{10, 22, 10, 3, 22}, Tmpl: "{#.|group .}{key}x{value|len};{/.}", Want: "10x2;22x2;3x1;"},
		{Name: "many keys that are no strings", Data: slices.Repeat(Indexes(500), 3), Tmpl: "{#.|group .}{value|len}{/.}", Want: strings.Repeat("3", 500)},
		{Name: "Go bools", Data: []bool{true, false, true}, Tmpl: "{#.|group .}{key}x{value|len};{/.}", Want: "truex2;falsex1;"},
		{Name: "keys that print themselves", Data: []Signal{1, 0, 1, 0}, Tmpl: "{#.|group .}{key}x{value|len};{/.}", Want: "greenx2;redx2;"},
		{Name: "keys that are lists", Data: [][]int{{1}, {2}, {1}}, Tmpl: "{#.|group .}{key}x{value|len};{/.}", Want: "[1]x2;[2]x1;"},
		{Name: "keys that a filter wrote", Tmpl: "{#.|group {kind|upper}}{key}x{value|len};{/.}", Want: "METALx2;WOODx1;"},
		{Name: "keys that a filter worked out", Tmpl: "{#.|group {price|mul 0}}{key}x{value|len};{/.}", Want: "0.00x3;"},
		{Name: "groups are a list like any other", Tmpl: "{.|group kind|sort key desc|map value.0.name}", Want: `["lever","gear"]`},
		{Name: "groups in groups", Tmpl: "{#.|group paid}{#value|group kind}{@parent.key}/{key}={value|sum qty} {/value}{/.}", Want: "true/metal=112 false/wood=2 "},
		{Name: "no key", Tmpl: "{.|group}", Err: "filter group: takes one argument"},
	})
}

func TestSum(t *testing.T) {
	RunCases(t, parts, []Case{
		{Name: "by a key", Tmpl: "{.|sum price} {.|sum qty}", Want: "1213.85 114"},
		{Name: "floats as they print", Data: list{0.1, float32(0.2)}, Tmpl: "{.|sum}", Want: "0.3"},
		{Name: "the most decimals", Data: raw(`[1.50,"1.5",1]`), Tmpl: "{.|sum}", Want: "4.00"},
		{Name: "to zero", Data: raw(`[-1.5,1.5]`), Tmpl: "{.|sum} {#.|sum}x{@else}false{/.}", Want: "0.0 false"},
		{Name: "exponents", Data: raw(`[1e3,25e-2]`), Tmpl: "{.|sum}", Want: "1000.25"},
		{Name: "past an int64", Data: []int64{math.MaxInt64, 1}, Tmpl: "{.|sum}", Want: "9223372036854775808"},
		{Name: "verbs round its digits", Data: []float64{2.675}, Tmpl: "{0|%.2f} {.|sum|%.2f}", Want: "2.67 2.68"},
		{Name: "blanks are skipped", Data: list{1, nil, "", sql.NullInt64{}}, Tmpl: "{.|sum}", Want: "1"},
		{Name: "big numbers", Data: list{big.NewInt(1), big.NewRat(1, 4)}, Tmpl: "{.|sum}", Want: "1.25"},
		{Name: "it is a number", Tmpl: `{.|sum qty|json} {.|sum qty|eq "0114"}`, Want: "114 true"},
		{Name: "durations", Data: []lap{{Took: time.Minute}, {Took: 1500 * time.Millisecond}}, Tmpl: "{.|sum took} {.|sum took|gt 1m}", Want: "1m1.5s true"},
		{Name: "no durations", Data: []lap{}, Tmpl: "{.|sum took} {.|where took|sum took|gt 1m}", Want: "0s false"},
		{Name: "a nil slice of durations", Data: []lap(nil), Tmpl: "{.|sum took} {.|where took|sum took|gt 1m}", Want: "0s false"},

		{Name: "text", Data: list{1, "n/a"}, Tmpl: "{.|sum}", Err: "filter sum: element 1: takes a number"},
		{Name: "a bool", Tmpl: "{.|sum paid}", Err: "takes a number, not a bool"},
		{Name: "infinity", Data: list{math.Inf(1)}, Tmpl: "{.|sum}", Err: "finite"},
		{Name: "a third", Data: list{big.NewRat(1, 3)}, Tmpl: "{.|sum}", Err: "no exact decimal form"},
		{Name: "durations and numbers", Data: list{time.Second, 1}, Tmpl: "{.|sum}", Err: "cannot add durations and numbers"},
		{Name: "too long a duration", Data: []time.Duration{math.MaxInt64, 1}, Tmpl: "{.|sum}", Err: "too long"},
	})
}
