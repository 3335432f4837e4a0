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
	. "github.com/render/render/internal/rendertest"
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
		{name: "vars and custom filters", tmpl: "{v.id} {title|same|join ,}", opts: With(inline.WithVars(obj{"v": stamp{}}), same)},
		{name: "nested arguments", tmpl: "{#owner.age|lt {goods|where price gt {pair.0|mul 2}|len}}{title}{/owner.age}"},
		{name: "computed keys", tmpl: "{goods|sum {price|mul {pair.0}|add {price}}|round 2} {#goods|group {name|lower}}{key|trunc 1}{value.0.price}{/goods}"},
		{name: "the loop names and the parent in a key", tmpl: "{#goods}{tags|map {.|eq {@index}|or {@parent.title}}}{/goods}"},
		{name: "an else chain", tmpl: "{#owner}{nick}{@else goods}{price}{@else title|eq a}{title}{@else}{title}{/owner}"},
		{name: "logic", tmpl: "{#owner|and {goods} {title|not}|or {pair.0}}{title}{/owner}"},
		{name: "get", tmpl: "{#byname|get {title}}{price}{/byname} {owner|get nick|upper} {owner|get {title}|%d} {goods|get 0|get tags|join ,}"},
		{name: "a comment", tmpl: "{#@comment}{nope}{/@comment}"},
		{name: "an offered part", tmpl: "{#goods}{>p}{/goods}", opts: With(inline.WithPart("p", "{price}{title}"))},

		{name: "in a nested argument", tmpl: "{title|default {title|default {titel}}}", want: []string{`1:1: {title|default {title|default {titel}}}: missing: there is no "titel"`}},
		{name: "a key's own path looks in the element only", tmpl: "{goods|map {title}}", want: []string{"1:1: {goods|map {title}}: filter map: no element has a value for {title}"}},
		{name: "in a key's argument", tmpl: "{goods|sum {price|mul {qty}}}", want: []string{"1:1: {goods|sum {price|mul {qty}}}: filter sum: no element has"}},
		{name: "in the key of where", tmpl: "{goods|where {prise|gt 1}}", want: []string{"1:1: {goods|where {prise|gt 1}}: missing"}},
		{name: "the type of a key", tmpl: "{goods|sum {tags|reverse}}", want: []string{"1:1: {goods|sum {tags|reverse}}: filter sum: takes a number, not a list"}},
		{name: "an else chain is outside its section", tmpl: "{#owner}{@else nick}{/owner}", want: []string{"1:9: {@else nick}: missing"}},
		{name: "get calls no method", tmpl: "{.|get best}", want: []string{"1:1: {.|get best}: filter get: missing"}},
		{name: "a time and a number", tmpl: "{opened|add {owner.age}}", want: []string{"1:1: {opened|add {owner.age}}: filter add: makes no sense"}},
		{name: "a section on a map", tmpl: "{#byid}{price}{/byid}", want: []string{"1:8: {price}: missing: the section is on a map"}},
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
		{name: "methods off", tmpl: "{best}{lazy}", opts: With(inline.WithMethods(false)), want: []string{"1:1: {best}: missing", "1:7: {lazy}: missing"}},
		{name: "a var that may not be called", tmpl: "{now}", opts: With(inline.WithMethods(false), inline.WithVars(obj{"now": time.Now})), want: []string{"1:1: {now}: missing"}},
		{name: "all at once", tmpl: "{#goods}\n{price|join ,}\n{.title}\n{/goods}\n{extra|nope}\n{extra|trunc x}\n{#owner}", want: []string{
			"2:1: {price|join ,}: filter join: takes a list, not a number", "3:1: {.title}: missing", "5:1: {extra|nope}: unknown filter",
			"6:1: {extra|trunc x}: filter trunc: takes one argument", "7:1: {#owner}: missing its closing tag",
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			tmpl := inline.MustCompile(c.tmpl, c.opts...)
			err := inline.Check[stall](tmpl)
			assert.Equal(t, Message(err), Message(inline.Check[*stall](tmpl)))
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

// A filter that takes only lists names the type that reaches it.
func TestCheckKnowsTheResultOfEachFilter(t *testing.T) {
	for _, c := range []struct{ name, expr, want string }{
		{name: "get in a map", expr: "byname|get {title}", want: "a struct"},
		{name: "get in a list", expr: "pair|get 1", want: "a number"},
		{name: "get in a struct", expr: "owner|get nick", want: "a string"},
		{name: "min", expr: "goods|min name", want: "a string"},
		{name: "max", expr: "goods|max {price|gt 1}", want: "a bool"},
		{name: "avg", expr: "goods|avg price", want: "a number"},
		{name: "arithmetic", expr: "owner.age|add 1|sub {pair.0}|mul 2|div {pair.1}|round 2", want: "a number"},
		{name: "a moved time", expr: "opened|add 36h", want: "a time"},
		{name: "two times", expr: "opened|sub {opened}|round 1h|add {opened}", want: "a time"},
		{name: "number", expr: "title|number ,", want: "a number"},
		{name: "fromdate of text", expr: "title|fromdate 2006", want: "a time"},
		{name: "fromdate of a time", expr: "opened|fromdate 2006", want: "a time"},
		{name: "required", expr: "owner|required x", want: "a struct"},
		{name: "not", expr: "goods|not", want: "a bool"},
		{name: "and", expr: "goods|and {goods}", want: "a bool"},
		{name: "or", expr: "goods|or {goods}", want: "a bool"},
		{name: "starts", expr: "title|starts a", want: "a bool"},
		{name: "wrap", expr: "title|wrap 9", want: "a string"},
	} {
		t.Run(c.name, func(t *testing.T) {
			tag := "{" + c.expr + "|first}"
			require.EqualError(t, inline.Check[stall](inline.MustCompile(tag)), "template:1:1: "+tag+": filter first: takes a list, not "+c.want)
		})
	}
}

func TestCheckNamesThePart(t *testing.T) {
	err := inline.Check[shop](inline.MustCompile("{>head}{>head}", inline.WithPart("head", "\n\ta\n\t{titel}")))
	require.EqualError(t, err, `head:3:2: {titel}: missing; did you mean "Title"?`)
}

func TestPathsOfComposedTemplates(t *testing.T) {
	for _, c := range []struct {
		name, tmpl string
		want       []string
	}{
		{name: "nested arguments", tmpl: "{a|or {b|lt {c|len}} {a}}", want: []string{"a", "b", "c"}},
		{name: "a computed key", tmpl: "{a|sum {b|mul {c}}}", want: []string{"a", "b", "c"}},
		{name: "an else chain", tmpl: "{#a}{b}{@else c}{d}{@else}{e}{/a}", want: []string{"a", "b", "c", "d", "e"}},
		{name: "a part where it is first used", tmpl: "{#@part p}{b}{/@part}{a}{>p}{c}{>p}", want: []string{"a", "b", "c"}},
		{name: "a recursive part", tmpl: "{#@part p}{#.a}{>p}{/.a}{/@part}{>p}", want: []string{".a"}},
		{name: "a comment and an unused part", tmpl: "{#@comment}{a}{/@comment}{#@part p}{b}{/@part}{>q}"},
	} {
		t.Run(c.name, func(t *testing.T) { assert.Equal(t, c.want, inline.MustCompile(c.tmpl).Paths()) })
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
	paths := []string{
		".", "title", "owner", "goods", "best", "pair", "opened", "owner.nick", "goods.1", "best.tags", "opened.day", "pair.1",
		"name", ".name", "age", "tags", "price", "0", "pair.2", "title.x", "owner.x", "nope", "@number",
	}
	const section = "{%[1]s|json}{#%[1]s}%[3]s{/%[2]s}"
	for _, c := range []struct {
		name              string
		filters, sections []string
	}{
		{
			name:     "paths and sections",
			filters:  []string{"len", "last", "join 1|len", "%d", "%x|len", "upper|len", "raw", "nope", "trunc x"},
			sections: []string{section},
		},
		{
			name: "arguments and keys",
			filters: []string{
				"map {price|mul {pair.0}}", "map {title}", "map {.|len}", "sum {price|add {age}}", "sum {tags|len}", "min price", "max {name|lower}",
				"max", "avg price", "sort {tags|first}", "group {price|gt {@root.pair.0}}|map value", "take {@root.goods|len}",
			},
			sections: []string{section},
		},
		{
			name: "get and arithmetic",
			filters: []string{
				"get 0", "get nick", "get tags", "get best", "required x", "number", "len|add {price}", "len|mul {@root.pair|last}",
				"len|div 2|round 1", "len|add {opened}", "len|add 1h", "not|not|len",
			},
			sections: []string{section},
		},
		{
			name:    "else chains and parts",
			filters: []string{"len", "last", "raw"},
			sections: []string{
				"{%[1]s|json}{#@root.title|not}{@else %[1]s}%[3]s{/@root.title}",
				"{%[1]s|json}{#%[1]s}{>name}%[3]s{/%[2]s}",
				"{%[1]s|json}{#@comment}{nope}{/@comment}{#%[1]s}{>names}%[3]s{/%[2]s}",
			},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			g := grammar{paths: paths, filters: c.filters, sections: c.sections}
			opts := With(inline.WithStrict(), inline.WithPart("name", "{name}"), inline.WithPart("names", "{#goods}{>name}{/goods}"))
			verdicts := map[bool]int{}
			property.Check(t, func(t *rapid.T) {
				source := g.template(t, 2)
				tmpl := inline.MustCompile(source, append(opts, inline.WithMethods(rapid.Bool().Draw(t, "methods")))...)
				_, err := tmpl.Render(data)
				checkErr := inline.Check[shop](tmpl)
				require.Equal(t, err == nil, checkErr == nil, "%s\nRender: %v\nCheck: %v", source, err, checkErr)
				verdicts[err == nil]++
			})
			assert.Len(t, verdicts, 2)
		})
	}
}
