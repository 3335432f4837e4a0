package inline_test

import (
	"math/big"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

func TestWarnings(t *testing.T) {
	data := struct {
		Name, Body string
		Amounts    []string
		Goods      []good
		ByName     map[string]good
		Shipped    time.Time
		Ended      *time.Time
		Seen       map[string]time.Time
	}{
		Name: "a", Body: "b", Amounts: []string{"1,200", "950", "3,400"},
		Goods: []good{{Name: "a"}}, ByName: map[string]good{"a": {}}, Ended: new(time.Time), Seen: map[string]time.Time{"ann": {}},
	}
	for _, c := range []struct {
		name, tmpl string
		opts       []inline.Option
		want       []string // a piece of each warning
	}{
		{name: "a sound template", tmpl: "{#goods|where {price|not}}{byname|get {name}}{@else name}{.}{/goods}"},
		{name: "code and prose", tmpl: "{name} {@link x} p { color: red } {a-b}"},
		{name: "a pointer to a time", tmpl: "{#ended}a{@else}b{/ended}"},
		{name: "a time in a map, which may lack it", tmpl: "{#seen.bob}a{@else}b{/seen.bob}{#seen.ann}a{@else}b{/seen.ann}"},
		{name: "a KEY that starts at the root", tmpl: "{goods|where {@root.amounts|contains {name}}}"},
		{name: "a KEY that nothing has", tmpl: "{goods|where {nope|not}}"},
		{name: "text that is another number", tmpl: "{amounts.0|eq 5}"},
		{name: "a name as it is spelled", tmpl: "{name} <Body>"},
		{name: "only angle brackets", tmpl: "<name> <body>"},
		{name: "chosen delimiters", tmpl: "{name} <body>", opts: With(inline.WithDelims("{", "}"))},
		{name: "markup that a part closes", tmpl: "<body>{name}{>foot}", opts: With(inline.WithPart("foot", "</body>"))},
		{name: "what WithMissing replaces", tmpl: "{nope}", opts: With(inline.WithMissing(func(inline.Placeholder) (string, error) { return "", nil }))},

		{name: "each missing placeholder once", tmpl: "{nmae}{nmae}{x}", want: []string{`1:1: {nmae}: missing; did you mean "Name"?`, "1:13: {x}: missing"}},
		{name: "in strict mode too", tmpl: "{x}{y}", opts: With(inline.WithStrict()), want: []string{"{x}: missing", "{y}: missing"}},
		{name: "a nested path", tmpl: "{byname.{name}}", want: []string{"write {byname|get {name}}"}},
		{name: "else if", tmpl: "{#name}{@else if body}{/name}", want: []string{"write {@else body}"}},
		{name: "elif", tmpl: "{#name}{@elif body}{/name}", want: []string{"write {@else body}"}},
		{name: "a closing tag with a filter", tmpl: "{#name|eq a}{/name|eq a}", want: []string{"write {/name}", "never closed"}},
		{name: "a bare escape", tmpl: `{amounts|join \n}`, want: []string{`write {amounts|join "\n"}`}},
		{name: "single quotes", tmpl: "{name|eq 'a'}", want: []string{`write {name|eq "a"}`}},
		{name: "a negated key", tmpl: "{goods|where !price}", want: []string{"write {goods|where price not}"}},
		{name: "a hidden filter", tmpl: "{#nope|uper}{/nope}", want: []string{`did you mean "upper"?`}},
		{name: "a choice hides no filter", tmpl: "{add|list}", want: []string{"{add|list}: missing"}},
		{name: "a time with an else", tmpl: "{#shipped}a{@else}b{/shipped}", want: []string{"{#shipped.is_zero}"}},
		{name: "an inverted time", tmpl: "{^shipped}a{/shipped}", want: []string{"{#shipped.is_zero}"}},
		{name: "markup that finds a field", tmpl: "<body>{name}", want: []string{`WithDelims("{", "}")`}},
		{name: "a section on a map", tmpl: "{#byname}{price}{/byname}", want: []string{"add |entries"}},
		{name: "numbers that are sorted as text", tmpl: "{amounts|sort}", want: []string{"sort {.|number}"}},
		{name: "or compared as text", tmpl: "{amounts.0|lt {amounts.2}}", want: []string{"|number"}},
		{name: "dates that are sorted as text", tmpl: `{name|replace a "30.01.2024 02.11.2023"|split " "|sort}`, want: []string{"fromdate"}},
		{name: "text that would equal a number", tmpl: "{amounts.0|eq 1200}{amounts.2|ne 3400}", want: []string{"|number", "|number"}},
		{name: "a KEY that is an outer name", tmpl: "{goods|where {amounts|contains {name}}}", want: []string{"start its path with @root"}},
		{name: "in a part", tmpl: "{>p}{>p}", opts: With(inline.WithPart("p", "a\n{name|eq 'a'}")), want: []string{"p:2:1: {name|eq 'a'}"}},
		{name: "a failure comes last", tmpl: "{x}{name|first}{name|eq 'a'}", want: []string{"single quotes", "{x}: missing", "takes a list"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			warnings := inline.MustCompile(c.tmpl, c.opts...).Warnings(data)
			require.Len(t, warnings, len(c.want))
			for i, want := range c.want {
				assert.ErrorContains(t, warnings[i], want)
			}
		})
	}
}

func TestWarningsOfATemplateThatWasNotCompiled(t *testing.T) {
	warnings := new(inline.Template).Warnings(nil)
	require.Len(t, warnings, 1)
	assert.ErrorContains(t, warnings[0], "did not come from Compile")
}

func TestWarningsWorkOutALoopOnlyOnceMore(t *testing.T) {
	calls := 0
	counted := inline.WithFilter("counted", func(value any, _ ...string) (any, error) {
		calls++
		return value, nil
	})
	tmpl := inline.MustCompile("{#l|counted}{a}{b|len}{#a}x{@else}y{/a}{^b}z{/b}{/l}", counted)
	require.Empty(t, tmpl.Warnings(obj{"l": list{obj{"a": 1, "b": "x"}}}))
	assert.Equal(t, 2, calls)
}

func TestWarningsOfWrongPlacesAndFalseText(t *testing.T) {
	data := raw(`{"name": "U", "ok": true, "no": "No", "zero": "0", "total": 3, "day": "2015/01/05",
		"l": [{"name": "a", "total": 1, "t": [1]}, {"id": 2, "t": [2, 3]}], "nulls": [null, {"name": "a"}], "ids": [{"id": 1}],
		"teams": [{"cap": 1, "l": [{"id": 1}]}, {"l": [{"name": "b"}]}], "by": {"k": {"name": "x"}}}`)
	for _, c := range []struct {
		name, tmpl, want string
		data             any
	}{
		{name: "an element borrows a name", tmpl: "{#l}{name}{/l}", want: "write {.name}"},
		{name: "a null one does", tmpl: "{#nulls}{#ok|bool}{name|upper}{/ok}{/nulls}", want: "write {.name}"},
		{name: "another run of the loop has it", tmpl: "{#teams}{#l}{name}{/l}{/teams}", want: "write {.name}"},
		{name: "from further in", tmpl: "{#l}{#t}{name}{/t}{/l}", want: "write {@parent.name}"},
		{name: "by a section", tmpl: "{#l}{#name}x{/name}{/l}", want: "write {#.name}"},
		{name: "the latest of dates in two layouts", data: list{"2015-03-01", "2015/01/05"}, tmpl: "{.|max}", want: "fromdate"},
		{name: "no element has it", tmpl: "{#ids}{name}{/ids}"},
		{name: "only those that have it are asked", tmpl: "{#l}{#.name|present}{name}{/.name}{/l}"},
		{name: "a dot in a section on true", tmpl: "{#l}{#ok}{.}{/ok}{/l}", want: "write {#ok|bool}"},
		{name: "a parent there", tmpl: "{#l}{#ok}{^no|present}{@else}{@parent.t}{/no}{/ok}{/l}", want: "write {#ok|bool}"},
		{name: "a dot further in", tmpl: "{#ok}{#l}{.}{/l}{l|map {.}}{/ok}"},
		{name: "a map is no loop", tmpl: "{#by}{name}{/by}", want: "add |entries"},
		{name: "a map that is read", tmpl: "{#by}{name}{k.name}{/by}"},
		{name: "a method hides a name", data: obj{"cut": big.NewInt(1), "sign": "€"}, tmpl: "{#cut}{sign}{/cut}", want: "write {#cut|present}"},
		{name: "a method that hides none", data: obj{"cut": big.NewInt(1)}, tmpl: "{#cut}{sign}{/cut}"},
		{name: "a plain KEY from the root", tmpl: "{ids|where total gt 1}", want: "with that, or start its path with @root"},
		{name: "a KEY from a loop", tmpl: "{#teams|take 1}{l|where {cap|gt 0}}{/teams}", want: "@let, and start a KEY in braces with that"},
		{name: "a plain KEY that is a name", tmpl: "{@let n = 1}{ids|where n}{n}", want: "in braces"},
		{name: "a KEY that starts with a name", tmpl: "{@let total = 1}{ids|where {total|eq {id}}}"},
		{name: "a name hides a key", tmpl: "{@let total = 9}{#l}{total}{/l}", want: "write {.total}"},
		{name: "a name from the element itself", tmpl: "{#l}{@let t = t|len}{t}{/l}"},
		{name: "a counter", tmpl: "{@let n = 0}{#l}{@let n = n|add 1}{/l}{n}", want: "nothing uses this name"},
		{name: "a name that a part uses", tmpl: "{#@part p}{n}{/@part}{@let n = 1}{>p}{@let n = 2}{>p}"},
		{name: "text that spells false", tmpl: "{#no}x{/no}", want: "{#no|bool}"},
		{name: "in an else", tmpl: "{#nope}{@else zero}x{/nope}", want: "{@else zero|bool}"},
		{name: "in an operand", tmpl: "{ok|and {zero}}", want: "bool or eq true"},
		{name: "in a KEY", data: raw(`[{"on": "yes"}, {"on": "OFF"}]`), tmpl: "{.|where on}", want: "bool or eq true"},
		{name: "such text that is no condition", data: list{"no", "0"}, tmpl: "{#.}{.}{#.|present}x{/.}{/.}"},
		{name: "dates in two layouts", tmpl: "{day|gt 2015-03-01}", want: "fromdate"},
		{name: "one without marks", data: "20150105", tmpl: "{.|lt 2015-03-01}", want: "fromdate"},
		{name: "a day and a moment", data: "2015-01-05T10:00:00Z", tmpl: "{.|lt 2015-03-01}"},
		{name: "an order by lists", tmpl: "{l|max t}", want: "{value|len}"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.data == nil {
				c.data = data
			}
			warnings := inline.MustCompile(c.tmpl).Warnings(c.data)
			if c.want == "" {
				assert.Empty(t, warnings)
				return
			}
			require.Len(t, warnings, 1)
			assert.ErrorContains(t, warnings[0], c.want)
		})
	}
}
