package inline_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/inline"
	"github.com/render/render/internal/property"
)

type (
	shop struct {
		Title  string
		Owner  *clerk
		Goods  []good
		Pair   [2]int
		Opened time.Time
	}
	clerk struct {
		Name string `json:"nick"`
		Age  uint
	}
	good struct {
		Name  string
		Price float64
		Tags  []string
	}
	stall struct {
		shop
		Extra  any
		JSON   raw
		ByName map[string]good
		ByID   map[int]good
		Lookup func(string) (string, bool)
		Lazy   func() clerk
		Twins  twins
		Done   chan int
	}
)

func (s *shop) Best() (good, error) { return s.Goods[0], nil }

func TestCheck(t *testing.T) {
	same := inline.WithFilter("same", func(v any, _ ...string) (any, error) { return v, nil })
	for _, c := range []struct {
		name, tmpl string
		opts       []inline.Option
		want       []string // the start of each mistake
	}{
		{name: "fields, methods and indexes", tmpl: "{title} {owner.nick} {best.tags.9} {pair.1} {opened.year} {lazy.age} {.}"},
		{name: "sections", tmpl: "{#goods}{name}{title}{@index}{#tags}{#@first}{.|upper}{/@first}{price}{/tags}{/goods}{^owner}{title}{/owner}"},
		{name: "what only data can tell", tmpl: "{extra.a.b|%d} {json.a.0} {byname.any.price} {lookup.any} {#extra}{any}{@last}{/extra}"},
		{name: "types after filters", tmpl: "{#goods|last}{price}{/goods}{#byid|entries}{key|%d}{value.name}{/byid}{goods|len|%d}"},
		{name: "vars and custom filters", tmpl: "{v.id} {title|same|join ,}", opts: with(inline.WithVars(obj{"v": stamp{}}), same)},

		{name: "a typo", tmpl: "{owner.nik}", want: []string{`1:1: {owner.nik}: missing; did you mean "nick"?`}},
		{name: "behind a map", tmpl: "{byname.x.prise}{byid.x}", want: []string{"1:1: {byname.x.prise}: missing", "1:17: {byid.x}: missing"}},
		{name: "past the end of an array", tmpl: "{pair.2}", want: []string{"1:1: {pair.2}: missing"}},
		{name: "a key in a scalar", tmpl: "{title.x}", want: []string{"1:1: {title.x}: a scalar has no keys"}},
		{name: "an ambiguous name", tmpl: "{twins.created}", want: []string{"1:1: {twins.created}: ambiguous"}},
		{name: "what cannot be printed", tmpl: "{done}", want: []string{"1:1: {done}: a func or channel cannot be printed"}},
		{name: "a section's own name", tmpl: "{#good}{name}{/good}", want: []string{"1:1: {#good}: missing"}},
		{name: "behind a default", tmpl: "{titel|default x}", want: []string{"1:1: {titel|default x}: missing"}},
		{name: "an inverted section opens no scope", tmpl: "{^goods}{price}{/goods}", want: []string{"1:9: {price}: missing"}},
		{name: "a loop variable outside a list", tmpl: "{#owner}{@index}{/owner}", want: []string{"1:9: {@index}: missing"}},
		{name: "methods off", tmpl: "{best}{lazy}", opts: with(inline.WithMethods(false)), want: []string{"1:1: {best}: missing", "1:7: {lazy}: missing"}},
		{name: "a var that may not be called", tmpl: "{now}", opts: with(inline.WithMethods(false), inline.WithVars(obj{"now": time.Now})), want: []string{"1:1: {now}: missing"}},
		{name: "all at once", tmpl: "{#goods}\n{price|join ,}\n{.title}\n{/goods}\n{extra|nope}\n{extra|trunc x}\n{#owner}", want: []string{
			"2:1: {price|join ,}: filter join: takes a list, not a number", "3:1: {.title}: missing", "5:1: {extra|nope}: unknown filter",
			"6:1: {extra|trunc x}: filter trunc: takes one argument", "7:1: {#owner}: missing its closing tag",
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			tmpl := inline.MustCompile(c.tmpl, c.opts...)
			err := inline.Check[stall](tmpl)
			assert.Equal(t, message(err), message(inline.Check[*stall](tmpl)))
			if c.want == nil {
				require.NoError(t, err)
				return
			}
			require.ErrorAs(t, err, new(*inline.Error))
			lines := strings.Split(err.Error(), "\n")
			require.Len(t, lines, len(c.want), err)
			for i, want := range c.want {
				assert.Contains(t, lines[i], "template:"+want)
			}
		})
	}
}

func TestCheckOfOtherRoots(t *testing.T) {
	type loop *loop
	tmpl := inline.MustCompile("{a.b}")
	require.NoError(t, inline.Check[any](tmpl))
	require.NoError(t, inline.Check[raw](tmpl))
	require.NoError(t, inline.Check[shouter](tmpl))
	require.NoError(t, inline.Check[loop](tmpl))
	require.ErrorIs(t, inline.Check[map[string]int](tmpl), inline.ErrScalar)
	require.ErrorIs(t, inline.Check[[]int](tmpl), inline.ErrMissing)
	require.ErrorContains(t, inline.Check[[]byte](tmpl), "json.RawMessage")
}

// In this data every value is true, and every string is a number, so that only types can make a render
// fail. A section around a missing path renders nothing, so each section's path is also printed.
func TestCheckAgreesWithRendering(t *testing.T) {
	goods := []good{{"1", 2, []string{"3", "4"}}, {"5", 6, []string{"7", "8"}}}
	data := shop{"9", &clerk{"10", 11}, goods, [2]int{12, 13}, time.Unix(14, 0)}
	g := grammar{
		paths: []string{
			".", "title", "owner", "goods", "best", "pair", "opened", "owner.nick", "goods.1", "best.tags", "opened.day", "pair.1",
			"name", ".name", "age", "tags", "price", "0", "pair.2", "title.x", "owner.x", "nope", "@number",
		},
		filters:  []string{"len", "last", "join 1|len", "%d", "%x|len", "upper|len", "raw", "nope", "trunc x"},
		sections: []string{"{%[1]s|json}{#%[1]s}%[3]s{/%[2]s}"},
	}
	verdicts := map[bool]int{}
	property.Check(t, func(t *rapid.T) {
		tmpl := inline.MustCompile(g.template(t, 2), inline.WithStrict(), inline.WithMethods(rapid.Bool().Draw(t, "methods")))
		_, err := tmpl.Render(data)
		checkErr := inline.Check[shop](tmpl)
		require.Equal(t, err == nil, checkErr == nil, "Render: %v\nCheck: %v", err, checkErr)
		verdicts[err == nil]++
	})
	assert.Len(t, verdicts, 2)
}
