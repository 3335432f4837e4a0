package doubt_test

import (
	"cmp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/internal/lang/doubt"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/shape"
)

// answers is strict data that has just these paths, with / between their keys.
type answers map[string]doubt.Answer

func (a answers) Look(_ []*program.Node, p *syntax.Path) doubt.Answer {
	answer, ok := a[strings.Join(p.Keys, "/")]
	answer.Found, answer.Missing = ok, !ok
	return answer
}

func (a answers) Fails(_ []*program.Node, n *program.Node) bool {
	_, ok := a[n.Path.Text]
	return !ok
}

var data = answers{
	"name": {IsWord: true}, "price": {}, "ok": {},
	"shipped": {IsTime: true}, "body": {IsLoose: true}, "PORT": {IsVariable: true}, "m": {Kinds: shape.Map.Set()}, "k": {}, "l": {Kinds: shape.List.Set()}, "on": {Kinds: shape.Bool.Set()},
	"db-net": {}, "first name": {}, "headers/content-type": {}, "items/0/name": {},
}

func find(t *testing.T, text string) []doubt.Doubt {
	t.Helper()
	return doubt.Find(compile(t, text, syntax.Style{Sep: "."}), data, "--delims")
}

func compile(t *testing.T, text string, style syntax.Style) *program.Program {
	t.Helper()
	p, err := program.Compile(program.AsWritten(text), program.Options{Style: style})
	require.NoError(t, err)
	return p
}

func TestDoubts(t *testing.T) {
	for _, c := range []struct{ name, tmpl, text, says, mend string }{
		{name: "an odd key", tmpl: "a {db-net}", text: "{db-net}", mend: `{."db-net"}`},
		{name: "a key with a space", tmpl: "{first name|upper}", text: "{first name|upper}", mend: `{."first name"|upper}`},
		{name: "a later odd key", tmpl: "{headers.content-type}", text: "{headers.content-type}", mend: `{headers."content-type"}`},
		{name: "a section on an odd key", tmpl: "{#db-net}x{/db-net}", text: "{#db-net}", says: `{#."db-net"}`},
		{name: "an index in brackets", tmpl: "{items[0].name}", text: "{items[0].name}", mend: "{items.0.name}"},
		{name: "double braces", tmpl: "a {{ name }}", text: "{{ name }}", says: "--delims"},
		{name: "spaced braces", tmpl: "{ name }", text: "{ name }", mend: "{name}"},
		{name: "a bare else", tmpl: "{#ok}a{else}b{/ok}", text: "{else}", mend: "{@else}"},
		{name: "an operator", tmpl: `{#name == "x"}a{/name}`, text: `{#name == "x"}`, says: `{#name|eq "x"}`},
		{name: "a keyword", tmpl: "{#if ok}a{/if}", text: "{#if ok}", says: "write {#ok}"},
		{name: "a dollar before a word", tmpl: "${name}", text: "${name}", says: "the $ stays"},
		{name: "a shell variable", tmpl: "${HOME}", text: "${HOME}", says: "--delims"},
		{name: "markup", tmpl: "<li>{name}", text: "<li>", says: "--delims"},
		{name: "a repeat count", tmpl: "[0-9]{3}", text: "{3}", says: "--delims"},
		{name: "a nested path", tmpl: "{m.{k}}", text: "{m.{k}}", mend: "{m|get {k}}"},
		{name: "a nested index with more", tmpl: "{m[{k}].a|upper}", text: "{m[{k}].a|upper}", mend: "{m|get {k}|get a|upper}"},
		{name: "else if", tmpl: "{#ok}{@else if price|gt 1}{/ok}", text: "{@else if price|gt 1}", mend: "{@else price|gt 1}"},
		{name: "elif", tmpl: "{#ok}{@elif k}{/ok}", text: "{@elif k}", mend: "{@else k}"},
		{name: "else if without its @", tmpl: "{#ok}{else if k}{/ok}", text: "{else if k}", mend: "{@else k}"},
		{name: "else not", tmpl: "{#ok}{@else not k}{/ok}", text: "{@else not k}", mend: "{@else k|not}"},
		{name: "else if not", tmpl: "{#ok}{@else if !k|eq 1}{/ok}", text: "{@else if !k|eq 1}", mend: "{@else k|eq 1|not}"},
		{name: "else with a sigil", tmpl: "{#ok}{@else #k}{/ok}", text: "{@else #k}", mend: "{@else k}"},
		{name: "a part with a value", tmpl: "{>row k}", text: "{>row k}", mend: "{#k}{>row}{/k}"},
		{name: "a word after or", tmpl: "{#ok|or k}{/ok}", text: "{#ok|or k}", says: "write or {k}"},
		{name: "or as a fallback", tmpl: `{name|or "none"}`, text: `{name|or "none"}`, says: "use default"},
		{name: "a closing tag with a filter", tmpl: "{#k|eq 1}{/k|eq 1}", text: "{/k|eq 1}", mend: "{/k}"},
		{name: "a bare escape", tmpl: `{l|join \n}`, text: `{l|join \n}`, mend: `{l|join "\n"}`},
		{name: "single quotes", tmpl: "{k|eq 'a'}", text: "{k|eq 'a'}", mend: `{k|eq "a"}`},
		{name: "single quotes around a space", tmpl: "{l|join ', '}", text: "{l|join ', '}", mend: `{l|join ", "}`},
		{name: "single quotes in an argument", tmpl: "{ok|or {k|eq 'a'}}", text: "{ok|or {k|eq 'a'}}", mend: `{ok|or {k|eq "a"}}`},
		{name: "a negated key of where", tmpl: "{l|where !hide}", text: "{l|where !hide}", mend: "{l|where hide not}"},
		{name: "a negated key of sort", tmpl: "{l|sort ^hide}", text: "{l|sort ^hide}", mend: "{l|sort {hide|not}}"},
		{name: "a hidden filter in a section", tmpl: "{#b|presant}{/b}", text: "{#b|presant}", says: `did you mean "present"`},
		{name: "a hidden filter in a value", tmpl: "{b|uper|default x}", text: "{b|uper|default x}", says: `did you mean "upper"`},
		{name: "a time with an else", tmpl: "{#shipped}a{@else}b{/shipped}", text: "{#shipped}", says: "{#shipped.is_zero}"},
		{name: "an inverted time", tmpl: "{^shipped}a{/shipped}", text: "{^shipped}", says: "{#shipped.is_zero}"},
		{name: "markup that finds a name", tmpl: "<body>{name}", text: "<body>", says: "by ignoring case"},
		{name: "once for each spelling", tmpl: "{db-net} {db-net}", text: "{db-net}", mend: `{."db-net"}`},
	} {
		t.Run(c.name, func(t *testing.T) {
			found := find(t, c.tmpl)
			require.Len(t, found, 1)
			assert.Equal(t, c.text, found[0].Text)
			assert.Equal(t, strings.Index(c.tmpl, c.text), found[0].Offset)
			assert.Equal(t, c.mend, found[0].Mend)
			assert.Contains(t, found[0].Message, c.says+c.mend)
		})
	}
}

func TestNoDoubts(t *testing.T) {
	for _, c := range []struct{ name, tmpl string }{
		{name: "what would not resolve either", tmpl: "{a-b} {rows[1].id} {{nope}}"},
		{name: "a price", tmpl: "${price}"},
		{name: "an else outside a section", tmpl: "{else}"},
		{name: "Javadoc", tmpl: "{@link x} {@code a.b} {name}"},
		{name: "Smarty and Svelte", tmpl: "{elseif $a} {:else if b} {name}"},
		{name: "a nested path that would not resolve", tmpl: "{nope.{k}}"},
		{name: "operands that are no text", tmpl: "{#ok|and {k} true 1}{/ok}"},
		{name: "an apostrophe as an argument", tmpl: "{name|replace ' ''}"},
		{name: "choices and types", tmpl: "{add|list} {csv|tsv} {String|Number} {base32|base36}"},
		{name: "a filter that the render reaches", tmpl: "{name|uper}"},
		{name: "a section on a time", tmpl: "{#shipped}a{/shipped}{^shipped|present}b{/shipped}"},
		{name: "angle brackets by choice", tmpl: "<#ok><body></ok> {name}"},
		{name: "angle brackets around a pattern", tmpl: "<body> Point{x}"},
		{name: "a comment", tmpl: "{#@comment}{db-net}{/@comment}"},
		{name: "CSS", tmpl: "p { color: red } a{margin:0}"},
		{name: "JavaScript", tmpl: "const { name } = f({price});"},
		{name: "JSON", tmpl: `{"a": {"name": "{name}"}}`},
		{name: "LaTeX", tmpl: `\textbf{{name}} \frac{a+b}{{price}}`},
	} {
		t.Run(c.name, func(t *testing.T) { assert.Empty(t, find(t, c.tmpl)) })
	}
}

func TestBareVariables(t *testing.T) {
	p := compile(t, `$host \$PORT $$PORT $PORT`, syntax.Style{Sep: ".", Open: "${", Close: "}"})
	found := doubt.Find(p, data, "--delims")
	require.Len(t, found, 1)
	assert.Equal(t, strings.LastIndex(p.Text, "$"), found[0].Offset)
	assert.Equal(t, "${PORT}", found[0].Mend)
}

func TestLikeness(t *testing.T) {
	for _, c := range []struct {
		name, tmpl string // the last tag is the one asked about
		want       doubt.Likeness
	}{
		{name: "a name", tmpl: "{a}", want: doubt.LikeTag},
		{name: "after a word", tmpl: "v{a}", want: doubt.LikeTag},
		{name: "a filter", tmpl: "{a|upper}", want: doubt.LikeTag},
		{name: "angle brackets alone", tmpl: "${HOME} <a>", want: doubt.LikeTag},
		{name: "angle brackets with a section", tmpl: "{name}<#l></l> <a>", want: doubt.LikeTag},
		{name: "more than words", tmpl: "{name} <a|%d>", want: doubt.LikeTag},
		{name: "after a type", tmpl: "[]pkg.point{a}", want: doubt.LikeEither},
		{name: "after a command", tmpl: `\emph{a}`, want: doubt.LikeEither},
		{name: "a later group of a command", tmpl: `\href{a:b}{a}`, want: doubt.LikeEither},
		{name: "a type argument", tmpl: "vector<a>", want: doubt.LikeEither},
		{name: "a choice", tmpl: "{start|stop}", want: doubt.LikeEither},
		{name: "a path in the other brackets", tmpl: "{name} <stdio.h>", want: doubt.LikeEither},
		{name: "after a dollar", tmpl: "${a}", want: doubt.LikePrice},
		{name: "a word in the other brackets", tmpl: "${price} <a>", want: doubt.LikeText},
		{name: "an open element", tmpl: "<li>", want: doubt.LikeText},
		{name: "a number", tmpl: "{4}", want: doubt.LikeText},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := compile(t, c.tmpl, syntax.Style{Sep: "."})
			assert.Equal(t, c.want, doubt.HabitsOf(p, data).Likeness(&p.Nodes[len(p.Nodes)-1]))
		})
	}
}

func TestTextThatIsNearlyATag(t *testing.T) {
	long, shell := syntax.Style{Sep: ".", Open: "{{", Close: "}}"}, syntax.Style{Sep: ".", Open: "${", Close: "}"}
	for _, c := range []struct {
		name  string
		style syntax.Style
		texts map[string]string // each with its mend, if it has one that works
	}{
		{name: "it names the data", texts: map[string]string{
			"{len l}": "{l|len}", "{upper(name)}": "{name|upper}", "{l[*].id}": "{l|map id}", "{price:.2f}": "{price|%.2f}",
			"{$name}": "{name}", "{price + k}": "", `{name or "x"}`: "", "{ok ? k : l}": "", "{size l}": "", "{name:>10}": "",
			"{k|%-{price}s}": "", "{% if ok %}": "", "{{ price * 2 }}": "", "<len l>": "<l|len>", "合計{price * 2}": "",
		}},
		{name: "it applies a filter", texts: map[string]string{`{"Hello"|upper}`: "", `{x|join(", ")}`: "", "{>row|upper}": "", "{k} { k|upper }": "{k|upper}"}},
		{name: "it starts as ours do", texts: map[string]string{
			"{#l as i}x{/l}": "", "{#if nope}": "", "{#@tabel}": "", "{@let a b}": "", "{@else}": "", "{@index + 1}": "", "{l}x{/l}": "",
		}},
		{name: "a slip in a keyword", texts: map[string]string{"{#ok}{@esle}{/ok}": "", "{@Frist}": ""}},
		{name: "a mend fits the value", style: long, texts: map[string]string{
			"{{if .on}}": "{{#.on|bool}}", "{{#if l}}": "{{#l|present}}", "{{with .l}}": "{{#.l|present}}", "{{range .m}}": "{{#.m|entries}}",
			"{{$.name}}": "{{@root.name}}", "{{ $x := .name }}": "", "{{ money .Nmae }}": "",
		}},
		{name: "an operand is no text", texts: map[string]string{
			"{#k == price}": "{#k|eq {price}}", "{#if ok and k}": "{#ok|and {k}}", "{#k == red}": "{#k|eq red}", "{#k != null}": "", "{#if ok or nope}": "",
		}},
		{name: "a format is no code", texts: map[string]string{"page_{k:03d}": "{k|%03d}", "{price:.1%}": "", "{% for x in l %}": ""}},
		{name: "in long delimiters", style: long, texts: map[string]string{"{{- .name -}}": "{{.name}}", "x{{if .ok}}": "{{#.ok}}"}},
		{name: "in the shell's", style: shell, texts: map[string]string{"${PORT:-80}": `${PORT|default "80"}`, "a${PORT%.*}": "", "${PORT:-$k}": "", "${PORT,,}": ""}},
	} {
		for text, mend := range c.texts {
			t.Run(c.name+"/"+text, func(t *testing.T) {
				found := doubt.Find(compile(t, text, cmp.Or(c.style, syntax.Style{Sep: "."})), data, "--delims")
				require.Len(t, found, 1)
				_, offered, _ := strings.Cut(found[0].Message, "; write ")
				assert.Equal(t, mend, offered)
			})
		}
	}
}

func TestTheOutputsOwnCodeIsSilent(t *testing.T) {
	for name, text := range map[string]string{
		"JSON":           `{"name": "{name}", "l": [{"k":1}]} {}`,
		"Go":             `User{name, 1} func() { return name } []string{"name"} {{k, l}} {&T{name: 1}, k}`,
		"JavaScript":     "import {type name} from 'm'\nf({name: 1}, {k, l}, {...m}, `${k + 1}`)",
		"JSX":            "import x from 'x'\n<b>{name.trim()}</b>",
		"Python":         "f'{price:.2f}'\n{k.name for k in l}",
		"its format":     "'{name!r}'.format(name=1)",
		"CSS":            "a{name:red} p {k:0 auto} q {name-k:1}",
		"HTML":           `<input name="q"> <name k/> <!-- name -->`,
		"C++":            "map<name, k> m; if (k < l && m > k) {k++;}",
		"shell":          `awk '{print $1}' ${name:-x} ${#l[@]} "${@-}" {name,k}.txt`,
		"Lua":            `t = {name="{name}"} {k++}`,
		"TeX":            "\\section{x}\n{name and k}",
		"a route":        "/users{/name}{/k}",
		"another's word": "{@link name} {@param k} {@list k} {@see k} {>x} {nope + other}",
	} {
		t.Run(name, func(t *testing.T) { assert.Empty(t, find(t, "{ok}\n"+text)) })
	}
}
