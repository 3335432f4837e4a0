package syntax_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/internal/lang/syntax"
)

var plain = syntax.Style{Sep: "."}

func TestScanReadsPaths(t *testing.T) {
	for text, want := range map[string]syntax.Path{
		`a."b c".0`:         {Scope: syntax.Nearest, Keys: []string{"a", "b c", "0"}},
		".":                 {Scope: syntax.Current},
		".a":                {Scope: syntax.Current, Keys: []string{"a"}},
		"@index":            {Loop: syntax.Index},
		"@root.a":           {Scope: syntax.Root, Keys: []string{"a"}},
		"@parent.@parent.a": {Scope: syntax.Parent, Parents: 2, Keys: []string{"a"}},
		"@parent.@last":     {Scope: syntax.Parent, Parents: 1, Loop: syntax.Last},
	} {
		t.Run(text, func(t *testing.T) {
			tags := syntax.Scan("x{"+text+"}", plain)
			require.Len(t, tags, 1)
			want.Text, want.Offset = text, 2
			assert.Equal(t, want, tags[0].Path)
		})
	}
}

func TestScanPassesOverText(t *testing.T) {
	for _, text := range []string{"{}", "{ a }", "{a.}", "{a>", "{a|}", "{@nope}", "{@table}", "{#@else}", "{/a|upper}", "{@index.a}", "{a.@root}"} {
		assert.Empty(t, syntax.Scan(text, plain), text)
	}
}

func TestScanReadsArguments(t *testing.T) {
	tags := syntax.Scan(`{a | f w "x y" {b} | %-5s}`, plain)
	require.Len(t, tags, 1)
	assert.Equal(t, []syntax.Filter{
		{Name: "f", Args: []syntax.Arg{
			{Text: "w", Raw: "w"},
			{Text: "x y", Quoted: true, Raw: "x y"},
			{Text: "{b}", Path: &syntax.Path{Text: "b", Offset: 16, Keys: []string{"b"}}, Inside: "b"},
		}},
		{Name: "%-5s"},
	}, tags[0].Filters)
}

func TestAnArgumentAsKeys(t *testing.T) {
	for _, c := range []struct {
		name    string
		arg     syntax.Arg
		want    []string
		refused bool
	}{
		{name: "a path", arg: syntax.Arg{Text: "a.b-c"}, want: []string{"a", "b-c"}},
		{name: "the value itself", arg: syntax.Arg{Text: "."}},
		{name: "quoted", arg: syntax.Arg{Text: "a.b", Quoted: true}, want: []string{"a.b"}},
		{name: "a quoted key", arg: syntax.Arg{Text: `."a.b".c`}, want: []string{"a.b", "c"}},
		{name: "an empty key", arg: syntax.Arg{Text: "a."}, refused: true},
		{name: "a placeholder", arg: syntax.Arg{Text: "{a}", Path: new(syntax.Path)}, refused: true},
	} {
		t.Run(c.name, func(t *testing.T) {
			keys, ok := c.arg.Keys(".")
			assert.Equal(t, c.want, keys)
			assert.Equal(t, c.refused, !ok)
		})
	}
}

// outline spells a tag as $path, and a block as $path(body:else).
func outline(nodes []syntax.Node) string {
	var b strings.Builder
	for _, n := range nodes {
		b.WriteString(n.Text)
		if n.Tag == nil {
			continue
		}
		b.WriteString("$" + n.Tag.Path.Text)
		if n.Tag.Opens() {
			b.WriteString("(" + outline(n.Body) + ":" + outline(n.Else) + ")")
		}
	}
	return b.String()
}

func TestParse(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{name: "nesting", text: "{#a}1{^b}{c}{@else}2{/b}{@else}3{/a}4", want: "$a(1$b($c:2):3)4"},
		{name: "tags alone on their lines", text: " {#a}\n1\n {@else}\n2\n{/a}\n", want: "$a(1\n:2\n)"},
		{name: "an unclosed section has no body", text: "{#a}{#b}1{/a}", want: "$a($b1:)"},
		{name: "strays are text", text: "{/a}{@else}", want: "{/a}{@else}"},
		{name: "a second else stays a tag", text: "{#a}{@else}{@else}{/a}", want: "$a(:$@else)"},
		{name: "markup", text: "<p><a></p><br>", want: "<p>$a</p><br>"},
	} {
		t.Run(c.name, func(t *testing.T) {
			draft, shared := syntax.Read(c.text, plain), new(syntax.Shared)
			shared.Add(draft)
			assert.Equal(t, c.want, outline(draft.Nodes(shared)))
		})
	}
}
