package walk_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

type (
	bill struct {
		Amount int    `json:"amount"`
		ID     string `json:"id"`
	}
	ledger struct {
		Bills []bill `json:"bills"`
		Name  string `json:"name"`
	}
)

var aLedger = ledger{Name: "<shop>", Bills: []bill{{ID: "a", Amount: 30}, {ID: "b", Amount: 10}}}

func TestNames(t *testing.T) {
	strict, html := With(inline.WithStrict()), With(inline.WithEscape(inline.EscapeHTML))
	RunInEveryForm(t, aLedger, []Case{
		{Name: "in a loop", Tmpl: "{@let sum = bills|sum amount}{#bills}{amount|div {sum}} {/bills}", Want: "0.75 0.25 "},
		{Name: "a list, and keys after it", Tmpl: "{@let big = bills|where amount gt 20}{big.0.id}{#big}{id}{/big}", Want: "aa"},
		{Name: "literals", Tmpl: `{@let a = -0.50}{@let b="x y"|upper}{@let c = false}{a|mul 2} {b} {c|not}`, Want: "-1.00 X Y true"},
		{Name: "a word that starts as a literal is a path", Tmpl: "{#bills|map id}{@let a = true.x}{/bills}{@let l = bills}{#l|take 1}{@let i = @number}{i}{/l}", Want: "1"},
		{Name: "text outlives the next filter", Tmpl: "{@let a = name|upper}{@let b = name|slice 1 2}{name|title}{a}{b}", Want: "<Shop><SHOP>s"},
		{Name: "it wins at any depth", Tmpl: "{@let id = 7}{#bills}{id}{.id}{/bills}{bills|map id}{bills|map {id}}", Want: `7a7b["a","b"][7,7]`},
		{Name: "and over a var", Tmpl: "{v}{@let v = 2}{v}{@root.v}", Opts: With(inline.WithVars(obj{"v": 1})), Want: "121"},
		{Name: "a later one sees the earlier", Tmpl: "{@let name = name|len}{@let name = name|add 1}{name}", Want: "7"},
		{Name: "nothing outlives a pass", Tmpl: "{@let n = 0}{#bills}{@let n = n|add 1}{n}{/bills}{n}", Want: "110"},
		{Name: "nor a branch", Tmpl: "{#name}{@let a = 1}{@else}{/name}{^name}{@else}{a}{/name}", Want: "{a}"},
		{Name: "nor a table or a part", Tmpl: "{#@part p}{@let a = 1}{/@part}{#@table}{@let a = 2}{/@table}{>p}{a}", Want: "{a}"},
		{Name: "a part sees the names of each use", Tmpl: "{#@part p}{name};{/@part}{>p}{@let name = 1}{>p}", Want: "<shop>;1;"},
		{Name: "a missing value hides the data", Tmpl: "{@let name = nick}{name}{name.x|default -}", Want: "{name}-"},
		{Name: "which strict mode says where it is used", Tmpl: "{@let a = nmae}{zz|default 1}{a}", Opts: strict, Err: `1:30: {a}: missing: there is no "nmae"; did you mean "name"?`},
		{Name: "and only there", Tmpl: "{@let a = nick}ok", Opts: strict, Want: "ok"},
		{Name: "an error in its value", Tmpl: "{@let a = name|sum}", Err: "{@let a = name|sum}: filter sum"},
		{Name: "it takes its line", Tmpl: "a\n  {@let x = 1}\r\nb {@let y = 1}\n", Want: "a\nb \n"},
		{Name: "what is no name is text", Tmpl: "{@let 1a = 1}{@let a}{@let a b}{@leta = 1}{#@let}", Want: "{@let 1a = 1}{@let a}{@let a b}{@leta = 1}{#@let}"},
		{Name: "other delimiters", Tmpl: "{{ @let a = 1 }}{{ #@let b }}{{ a }}{{ /@let }}{{ b }}", Opts: With(inline.WithDelims("{{", "}}")), Want: "1"},

		{Name: "named text", Tmpl: "{#@let t}\n{#bills}\n{id}\n{/bills}\n{/@let}\n[{t|upper}]", Want: "[A\nB]"},
		{Name: "on one line of its own", Tmpl: "{#@let t}{name}{/@let}\n{t|len}", Want: "6"},
		{Name: "its body sees the earlier name", Tmpl: "{@let t = 1}{#@let t}{@let u = 2}{t}{u}{/@let}{t}{u}", Want: "12{u}"},
		{Name: "it ends no cell", Tmpl: "{#@table}{#@let t}a|b{/@let}{t}|c\nd|e{/@table}", Want: "a|b  c\nd    e"},
		{Name: "it has no margin", Tmpl: "{#@part p}\n{#@let t}\na\nb\n{/@let}\n{t|len}\n{/@part}\nx\n  {>p}\n", Want: "x\n  3\n"},
		{Name: "it is escaped once", Tmpl: "{#@part p}{name}{/@part}{#@let t}&{>p}{/@let}{t}", Opts: html, Want: "&amp;&lt;shop&gt;"},
		{Name: "it opens no JSON string", Tmpl: `{#@let t}"{/@let}["{t}", {bills|map id}]`, Opts: With(inline.WithEscape(inline.EscapeJSON)), Want: `["\"", ["a","b"]]`},
		{Name: "it cannot be raw", Tmpl: "{#@let t}{name}{/@let}{t|raw}", Opts: html, Err: "make it a part"},
		{Name: "nor by another name", Tmpl: "{#@let t}{name}{/@let}{@let u = x|default {t}}{u|upper|raw}", Opts: html, Err: "make it a part"},
		{Name: "nor in a section", Tmpl: "{#@let t}{name}{/@let}{#t}{.|raw}{/t}", Opts: html, Err: "make it a part"},
		{Name: "nor in a part", Tmpl: "{#@part p}{t|raw}{/@part}{>p}{#@let t}{name}{/@let}{>p}", Opts: html, Err: "make it a part"},
		{Name: "nor at a part's second use", Tmpl: "{#@part p}{.|raw}{/@part}{#name}{>p}{/name}{#@let t}{name}{/@let}{#t}{>p}{/t}", Opts: html, Err: "make it a part"},
		{Name: "nor as a key", Tmpl: "{#@let t}{name}{/@let}{#t|split ,|group .}{key|raw}{/t}", Opts: html, Err: "make it a part"},
		{Name: "data inside its section can", Tmpl: "{#@let t}x{/@let}{#t}{#name}{.|raw}{/name}{/t}", Opts: html, Want: "<shop>"},
		{Name: "a named value can", Tmpl: "{#@let t}x{/@let}{@let t = name}{t|raw}", Opts: html, Want: "<shop>"},
		{Name: "never closed", Tmpl: "{#@let t}x", Want: "{#@let t}x"},
	})
}

func TestANameIsWorkedOutOnce(t *testing.T) {
	calls := 0
	next := func() int {
		calls++
		return calls
	}
	assert.Equal(t, "112", inline.MustRender(obj{"next": next}, "{@let n = next}{n}{n}{next}"))
}

func TestNamesAreLimited(t *testing.T) {
	small := With(inline.WithLimit(1 << 20))
	RunCases(t, obj{"l": Indexes(5000)}, []Case{
		{Name: "text that doubles", Tmpl: `{@let a = "x"}` + strings.Repeat("{#@let a}{a}{a}{/@let}", 60), Opts: small, Is: inline.ErrLimit},
		{Name: "much text that is never printed", Tmpl: "{#@let a}{l|%9999s}{/@let}{#l}{#l}{#@let b}{a}{/@let}{/l}{/l}", Opts: small, Is: inline.ErrLimit},
		{Name: "too many names", Tmpl: strings.Repeat("{@let a = 1}", 1001), Is: inline.ErrLimit},
		{Name: "a pass lets go of its names", Tmpl: "{#l}{@let all = l|where . ge 0}{/l}", Opts: With(inline.WithLimit(1 << 30)), Data: obj{"l": Indexes(300)}},
		{Name: "long text in a stream", Tmpl: "{#@let a}{#l}{.|%20d}{/l}{/@let}{a|len}", Want: "100000"},
	})
}

func TestPathsOfAPartThatMaySeeAName(t *testing.T) {
	const parts = "{#@part p}{x}{/@part}{#@part q}{>p}{/@part}"
	for _, c := range []struct {
		name, tmpl string
		want       []string
	}{
		{name: "at each use", tmpl: "{#l}{@let x = 1}{>p}{/l}{@let x = 2}{>q}", want: []string{"l"}},
		{name: "only at the first", tmpl: "{#l}{@let x = 1}{>p}{/l}{>q}", want: []string{"l", "x"}},
		{name: "only at the last", tmpl: "{>q}{#l}{@let x = 1}{>p}{/l}", want: []string{"x", "l"}},
	} {
		t.Run(c.name, func(t *testing.T) { assert.Equal(t, c.want, inline.MustCompile(parts+c.tmpl).Paths()) })
	}
}

func TestPathsAndCheckKnowNames(t *testing.T) {
	tmpl := inline.MustCompile("{n}{@let n = name|len}{n}{@let b = bills}{#b}{id}{.n}{/b}{@let k = 1}")
	assert.Equal(t, []string{"n", "name", "bills", "id", ".n"}, tmpl.Paths())
	for text, want := range map[string]string{
		"{@let b = bills|first}{b.amount}{#@let t}{b.id}{/@let}{t|upper}": "",
		"{@let b = bills|first}{b.amont}":                                 `did you mean "amount"?`,
		"{@let total = 1}{totl}":                                          `did you mean "total"?`,
		"{@let b = bils}":                                                 `did you mean "bills"?`,
		"{@let n = 1}{n|first}":                                           "takes a list, not a number",
		"{#@let t}{/@let}{t.x}":                                           "a scalar has no keys",
		"{#name}{@let n = 1}{/name}{n}":                                   "{n}: missing",
		"{#@part p}{r.0.id}{/@part}{@let r = bills}{>p}{@let r = 1}{>p}":  "a scalar has no keys",
	} {
		t.Run(text, func(t *testing.T) {
			err := inline.Check[ledger](inline.MustCompile(text))
			assert.Equal(t, want == "", err == nil, err)
			assert.Contains(t, Message(err), want)
		})
	}
}

func TestJoinedLines(t *testing.T) {
	RunCases(t, obj{"a": 1, "l": list{1, 2}, "text": "x\ny"}, []Case{
		{Name: "the break and the indentation go", Tmpl: "a {@-}\n \t{a}<@->  \r\n b", Want: "a 1b"},
		{Name: "a tag after it is not alone on its line", Tmpl: "{a}{@-}\n  {#l}{@-}\n    ,{.}{@-}\n  {/l}\nz", Want: "1,1,2\nz"},
		{Name: "a row of a table", Tmpl: "{#@table}\na{@-}\n  | b\nccc | d\n{/@table}\n", Want: "a    b\nccc  d\n"},
		{Name: "indent goes by the first line", Tmpl: "z\n  {@-}\n      {text|indent}", Want: "z\n  x\n  y"},
		{Name: "elsewhere it is text", Tmpl: "{@-} a\n{@-|upper}\n{@-}", Want: "{@-} a\n{@-|upper}\n{@-}"},
		{Name: "as is the shell's", Tmpl: "${@-}\n a", Want: "${@-}\n a"},
		{Name: "also in the shell's delimiters", Tmpl: "${@-}\n a", Opts: With(inline.WithDelims("${", "}")), Want: "${@-}\n a"},
		{Name: "an error after it has its place", Tmpl: "a{@-}\n  {a|first}", Err: "template:2:3:"},
	})
}
