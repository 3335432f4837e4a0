package filter_test

import (
	"encoding/xml"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/inline"
	"github.com/render/render/internal/property"
	. "github.com/render/render/internal/rendertest"
)

func TestTextFilters(t *testing.T) {
	RunCases(t, nil, []Case{
		{Name: "split", Data: "a,,b,", Tmpl: "{.|split ,}", Want: `["a","","b",""]`},
		{Name: "split takes no pattern", Data: "a.b", Tmpl: `{.|split .} {.|split "[.]"}`, Want: `["a","b"] ["a.b"]`},
		{Name: "split of nothing", Data: list{"", nil}, Tmpl: "{0|split ,} {1|split ,}", Want: "[] []"},
		{Name: "split into characters", Data: "é日", Tmpl: `{.|split ""}`, Want: `["é","日"]`},
		{Name: "parts outlive the text that was split", Data: "a b", Tmpl: `{#.|upper|split " "}[{.|lower}{.}]{/.}`, Want: "[aA][bB]"},
		{Name: "split without a separator", Data: "a", Tmpl: "{.|split}", Err: "takes one argument"},

		{Name: "replace", Data: "a.b.c", Tmpl: `{.|replace . ::} {.|replace . ""} {.|replace x y}`, Want: "a::b::c abc a.b.c"},
		{Name: "replace does not look again", Data: "aaa", Tmpl: "{.|replace aa a} {.|replace a aa}", Want: "aa aaaaaa"},
		{Name: "replace in a number", Data: 1.5, Tmpl: "{.|replace . ,}", Want: "1,5"},
		{Name: "replace nothing", Data: "a", Tmpl: `{.|replace "" x}`, Err: "not empty"},
		{Name: "replace by nothing said", Data: "a", Tmpl: "{.|replace a}", Err: "takes two arguments"},

		{Name: "title", Data: "élan o'neil McKay two-step", Tmpl: "{.|title}", Want: "Élan O'neil McKay Two-step"},
		{Name: "title after any white space", Data: "a\tb\nc\u00a0d", Tmpl: "{.|title}", Want: "A\tB\nC\u00a0D"},
		{Name: "title after punctuation, not digits", Data: `"hi" (there) 1st`, Tmpl: "{.|title}", Want: `"Hi" (There) 1st`},
		{Name: "title keeps colours", Data: "\x1b[31mred\x1b[m", Tmpl: "{.|title}", Want: "\x1b[31mRed\x1b[m"},

		{Name: "base64", Data: list{"Zoë?", []byte{0xff}, ""}, Tmpl: "{0|base64} {1|base64} {2|base64}", Want: "Wm/Dqz8= /w== "},
		{Name: "unbase64", Data: list{"Wm/Dqz8=", "Wm/Dqz8", "Wm_Dqz8=", "Wm_Dqz8"}, Tmpl: "{#.}{.|unbase64}{/.}", Want: "Zoë?Zoë?Zoë?Zoë?"},
		{Name: "unbase64 of lines", Data: "Wm/D\nqz8=\n", Tmpl: "{.|unbase64}", Want: "Zoë?"},
		{Name: "unbase64 of other text", Data: "%%%", Tmpl: "{.|unbase64}", Err: "filter unbase64: takes base64"},

		{Name: "fromjson", Data: `{"n":1.10,"l":[2,1]}`, Tmpl: "{#.|fromjson}{n} {l|sort}{/.}", Want: "1.10 [1,2]"},
		{Name: "fromjson of scalars", Data: list{`"a"`, "null", nil}, Tmpl: "{#.}{.|fromjson|default -}{/.}", Want: "a--"},
		{Name: "fromjson after a filter", Data: "WzEsMl0", Tmpl: "{#.|unbase64|fromjson}<{.}>{/.}", Want: "<1><2>"},
		{Name: "fromjson of other text", Data: "{oops", Tmpl: "{.|fromjson}", Err: "filter fromjson: invalid JSON"},

		{Name: "bytes", Data: list{0, 512, 1023, 1024, "1536", 5 << 30}, Tmpl: "{#.}{.|bytes};{/.}", Want: "0 B;512 B;1023 B;1.0 KiB;1.5 KiB;5.0 GiB;"},
		{Name: "bytes that round up to a unit", Data: list{1023.6, 1<<20 - 1, 999_950}, Tmpl: "{0|bytes} {1|bytes} {2|bytes si}", Want: "1.0 KiB 1.0 MiB 1.0 MB"},
		{Name: "bytes si", Data: list{999, 1500}, Tmpl: "{0|bytes si} {1|bytes si}", Want: "999 B 1.5 kB"},
		{Name: "bytes below zero", Data: list{-1536, -0.2}, Tmpl: "{0|bytes} {1|bytes}", Want: "-1.5 KiB 0 B"},
		{Name: "bytes of null", Data: list{nil}, Tmpl: "{0|bytes|default -}", Want: "-"},
		{Name: "bytes of text", Data: "big", Tmpl: "{.|bytes}", Err: "takes a number"},
		{Name: "bytes in other units", Data: 1, Tmpl: "{.|bytes iec}", Err: "or si"},
	})
}

func TestXMLAndMarkdown(t *testing.T) {
	asXML, asMarkdown := With(inline.WithEscape(inline.EscapeXML)), With(inline.WithEscape(inline.EscapeMarkdown))
	RunCases(t, "<a_b>", []Case{
		{Name: "xml", Data: `<&>"'`, Tmpl: "{.|xml}", Want: "&lt;&amp;&gt;&quot;&#39;"},
		{Name: "what XML forbids", Data: "\x00\x1b\ufffe\uffff\xff", Tmpl: "{.|xml}", Want: "\ufffd\ufffd\ufffd\ufffd\ufffd"},
		{Name: "what XML allows", Data: "\t\n\r\x7f😀", Tmpl: "{.|xml}", Want: "\t\n\r\x7f😀"},
		{Name: "EscapeXML", Tmpl: "{.} {.|raw}", Opts: asXML, Want: "&lt;a_b&gt; <a_b>"},
		{Name: "a final xml or html exempts", Tmpl: "{.|xml} {.|html}", Opts: asXML, Want: "&lt;a_b&gt; &lt;a_b&gt;"},
		{Name: "an earlier one does not", Data: "<", Tmpl: "{.|xml|trim}", Opts: asXML, Want: "&amp;lt;"},

		{Name: "md", Data: "\\`*_[]<>|~&", Tmpl: "{.|md}", Want: "\\\\\\`\\*\\_\\[\\]\\<\\>\\|\\~\\&"},
		{Name: "md leaves the rest", Data: "a-b. (c) #1!", Tmpl: "{.|md}", Want: "a-b. (c) #1!"},
		{Name: "a space for a line break", Data: "a\nb\r\nc\rd", Tmpl: "{.|md}", Want: "a b c d"},
		{Name: "EscapeMarkdown", Tmpl: "*{.}* {.|md} {.|raw}", Opts: asMarkdown, Want: `*\<a\_b\>* \<a\_b\> <a_b>`},
		{Name: "in a table", Data: "a|b", Tmpl: "{#@table ll \" | \"}{.} | x\ny | z{/@table}", Opts: asMarkdown, Want: "a\\|b | x\ny    | z"},
	})
}

func TestAnyTextMakesWellFormedXML(t *testing.T) {
	tmpl := inline.MustCompile(`<a b="{.}">{.}</a>`, inline.WithEscape(inline.EscapeXML))
	property.Check(t, func(t *rapid.T) {
		doc, err := tmpl.Render(rapid.String().Draw(t, "text") + string(rapid.SliceOf(rapid.Byte()).Draw(t, "bytes")))
		require.NoError(t, err)
		require.NoError(t, xml.Unmarshal([]byte(doc), new(string)))
	})
}

func TestTheJSONEscapeInADocument(t *testing.T) {
	cases := []Case{
		{Name: "a list, a map and null", Tmpl: `{"l":{l},"m":{m},"z":{z}}`, Want: `{"l":["x"],"m":{"k":1},"z":null}`},
		{Name: "a list as the document", Tmpl: "[{l}, {z}]", Want: `[["x"], null]`},
		{Name: "after white space", Tmpl: "\n\n  [{l}]", Want: "\n" + `[["x"]]`},
		{Name: "Go values", Data: obj{"s": lap{Took: 1}, "n": []int(nil), "p": (*int)(nil)}, Tmpl: "[{s},{n},{p}]", Want: `[{"Took":1},null,null]`},
		{Name: "what filters give", Tmpl: `[{l|reverse},{l|join ""|split x},{z|default {m}}]`, Want: `[["x"],["",""],{"k":1}]`},
		{Name: "strings and numbers are not quoted", Tmpl: "[{s},{n}]", Want: `[a\"b,1.50]`},
		{Name: "nor is what prints itself", Data: obj{"t": PiDay}, Tmpl: "[{t}]", Want: "[2026-03-14T09:30:00Z]"},
		{Name: "inside quotes", Tmpl: `{"a":"{l}{z}","b":{l}}`, Want: `{"a":"[\"x\"]","b":["x"]}`},
		{Name: "after an escaped quote", Tmpl: `["\"{l}",{l}]`, Want: `["\"[\"x\"]",["x"]]`},
		{Name: "after an escaped backslash", Tmpl: `["\\",{l}]`, Want: `["\\",["x"]]`},
		{Name: "a quote in a tag or a value is not the template's", Tmpl: `["{s}{z|default "\""}",{l}]`, Want: `["a\"b\"",["x"]]`},
		{Name: "in sections", Tmpl: `[{#l}{m}{/l},{#z}"a"{@else}{z}{/z}]`, Want: `[{"k":1},null]`},
		{Name: "a document in a section", Tmpl: `{#l}{"m":{m}}{/l}`, Want: `{"m":{"k":1}}`},
		{Name: "a document that begins in an else", Tmpl: `{#z}{@else}[{/z}{l}]`, Want: `[["x"]]`},
		{Name: "a quote that opens in each branch", Tmpl: `[{#n}"a{@else}"b{/n}{l}",{l}]`, Want: `["a[\"x\"]",["x"]]`},
		{Name: "a quote that closes in each branch", Tmpl: `["{#z}a"{@else}b"{/z},{l},{z}]`, Want: `["b",["x"],null]`},
		{Name: "a quote in each of two sections", Tmpl: `[{#z}"a{/z}{^z}"b{/z}{z}",{z}]`, Want: `["b",null]`},
		{Name: "a quote in each link of a chain", Tmpl: `[{#z}"a{@else n}"b{@else}"c{/z}{z}",{z}]`, Want: `["b",null]`},
		{Name: "a quote in a branch that is not taken", Tmpl: `[{#z}"{/z}{m}{#z}"{/z}]`, Want: `[{"k":1}]`},
		{Name: "quotes in branches that are taken", Tmpl: `[{#n}"{/n}{m}{#n}"{/n},{m}]`, Want: `["{\"k\":1}",{"k":1}]`},
		{Name: "a quote in each pass", Data: raw(`[[1],[2],[3]]`), Tmpl: `[{#.}{.|map {.|%s}}"{/.}`, Want: `[["1"]"[\"2\"]"["3"]"`},
		{Name: "a stray quote on an earlier line", Tmpl: "{ // 5\" wide\n\"l\":{l},\"s\":\"{l}\"}", Want: "{ // 5\" wide\n" + `"l":["x"],"s":"[\"x\"]"}`},
		{Name: "a stray quote before CRLF", Tmpl: "[ // \"\r\n{z}]", Want: "[ // \"\r\nnull]"},
		{Name: "a line break in a branch that is not taken", Tmpl: "[\"{#z}a\nb{/z}{z}\",{z}]", Want: `["",null]`},
		{Name: "a quote in a comment", Tmpl: `[{#@comment}"{/@comment}{z}]`, Want: `[null]`},
		{Name: "a part on both sides of the quotes", Tmpl: `{#@part p}{l}{/@part}[{>p},"{>p}"]`, Want: `[["x"],"[\"x\"]"]`},
		{Name: "a quote that a part opens", Tmpl: `{#@part p}"id-{/@part}[{>p}{z}",{z}]`, Want: `["id-",null]`},
		{Name: "a document that begins in a part", Tmpl: `{#@part p}[{z}{/@part}{>p},{z}]`, Want: `[null,null]`},
		{Name: "json is not applied twice", Tmpl: "[{l|json},{s|json}]", Want: `[["x"],"a\"b"]`},

		{Name: "a fragment", Tmpl: `"l": {l}, "z": {z}`, Want: `"l": [\"x\"], "z": `},
		{Name: "one placeholder", Tmpl: "{l}", Want: `[\"x\"]`},
		{Name: "a placeholder's bracket opens no document", Tmpl: "{n} [{l}]", Want: `1.50 [[\"x\"]]`},
		{Name: "nor does a literal's", Tmpl: "{n|literal} {l}", Want: `{n} [\"x\"]`},
	}
	for i := range cases {
		cases[i].Opts = With(inline.WithEscape(inline.EscapeJSON))
	}
	RunCases(t, raw(`{"l":["x"],"m":{"k":1},"n":1.50,"s":"a\"b","z":null}`), cases)
}
