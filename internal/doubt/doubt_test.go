package doubt_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/internal/doubt"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/syntax"
)

// answers is strict data that has just these paths, with / between their keys.
type answers map[string]doubt.Answer

func (a answers) Look(_ []*program.Node, p *syntax.Path) doubt.Answer {
	answer, ok := a[strings.Join(p.Keys, "/")]
	answer.Resolves, answer.Missing = ok, !ok
	return answer
}

func (a answers) Fails(_ []*program.Node, n *program.Node) bool {
	_, ok := a[n.Path.Text]
	return !ok
}

var data = answers{
	"name": {IsWord: true}, "debug": {IsFalse: true}, "price": {}, "ok": {},
	"db-net": {}, "first name": {}, "headers/content-type": {}, "items/0/name": {},
}

func find(t *testing.T, text string) []doubt.Doubt {
	t.Helper()
	p, err := program.Compile(program.AsWritten(text), program.Options{Style: syntax.Style{Sep: "."}})
	require.NoError(t, err)
	return doubt.Find(p, data, "--delims")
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
		{name: "the text false", tmpl: "{#debug}a{/debug}", text: "{#debug}", mend: "{#debug|eq true}"},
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
		{name: "what would not resolve either", tmpl: "{a-b} {items[1].name} {{nope}}"},
		{name: "a price", tmpl: "${price}"},
		{name: "an else outside a section", tmpl: "{else}"},
		{name: "a keyword that nothing closes", tmpl: "{#if ok}"},
		{name: "CSS", tmpl: "p { color: red } a{margin:0}"},
		{name: "JavaScript", tmpl: "const { name } = f({price});"},
		{name: "JSON", tmpl: `{"a": {"name": "{name}"}}`},
		{name: "LaTeX", tmpl: `\textbf{{name}} \frac{a+b}{{price}}`},
	} {
		t.Run(c.name, func(t *testing.T) { assert.Empty(t, find(t, c.tmpl)) })
	}
}
