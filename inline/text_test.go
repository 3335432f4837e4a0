package inline_test

import (
	"encoding/xml"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/inline"
	"github.com/render/render/internal/property"
)

func TestTextFilters(t *testing.T) {
	runCases(t, nil, []renderCase{
		{name: "split", data: "a,,b,", tmpl: "{.|split ,}", want: `["a","","b",""]`},
		{name: "split takes no pattern", data: "a.b", tmpl: `{.|split .} {.|split "[.]"}`, want: `["a","b"] ["a.b"]`},
		{name: "split of nothing", data: list{"", nil}, tmpl: "{0|split ,} {1|split ,}", want: "[] []"},
		{name: "split into characters", data: "é日", tmpl: `{.|split ""}`, want: `["é","日"]`},
		{name: "parts outlive the text that was split", data: "a b", tmpl: `{#.|upper|split " "}[{.|lower}{.}]{/.}`, want: "[aA][bB]"},
		{name: "split without a separator", data: "a", tmpl: "{.|split}", err: "takes one argument"},

		{name: "replace", data: "a.b.c", tmpl: `{.|replace . ::} {.|replace . ""} {.|replace x y}`, want: "a::b::c abc a.b.c"},
		{name: "replace does not look again", data: "aaa", tmpl: "{.|replace aa a} {.|replace a aa}", want: "aa aaaaaa"},
		{name: "replace in a number", data: 1.5, tmpl: "{.|replace . ,}", want: "1,5"},
		{name: "replace nothing", data: "a", tmpl: `{.|replace "" x}`, err: "not empty"},
		{name: "replace by nothing said", data: "a", tmpl: "{.|replace a}", err: "takes two arguments"},

		{name: "title", data: "élan o'neil McKay two-step", tmpl: "{.|title}", want: "Élan O'neil McKay Two-step"},
		{name: "title after any white space", data: "a\tb\nc\u00a0d", tmpl: "{.|title}", want: "A\tB\nC\u00a0D"},
		{name: "title after punctuation, not digits", data: `"hi" (there) 1st`, tmpl: "{.|title}", want: `"Hi" (There) 1st`},
		{name: "title keeps colours", data: "\x1b[31mred\x1b[m", tmpl: "{.|title}", want: "\x1b[31mRed\x1b[m"},

		{name: "base64", data: list{"Zoë?", []byte{0xff}, ""}, tmpl: "{0|base64} {1|base64} {2|base64}", want: "Wm/Dqz8= /w== "},
		{name: "unbase64", data: list{"Wm/Dqz8=", "Wm/Dqz8", "Wm_Dqz8=", "Wm_Dqz8"}, tmpl: "{#.}{.|unbase64}{/.}", want: "Zoë?Zoë?Zoë?Zoë?"},
		{name: "unbase64 of lines", data: "Wm/D\nqz8=\n", tmpl: "{.|unbase64}", want: "Zoë?"},
		{name: "unbase64 of other text", data: "%%%", tmpl: "{.|unbase64}", err: "filter unbase64: takes base64"},

		{name: "fromjson", data: `{"n":1.10,"l":[2,1]}`, tmpl: "{#.|fromjson}{n} {l|sort}{/.}", want: "1.10 [1,2]"},
		{name: "fromjson of scalars", data: list{`"a"`, "null", nil}, tmpl: "{#.}{.|fromjson|default -}{/.}", want: "a--"},
		{name: "fromjson after a filter", data: "WzEsMl0", tmpl: "{#.|unbase64|fromjson}<{.}>{/.}", want: "<1><2>"},
		{name: "fromjson of other text", data: "{oops", tmpl: "{.|fromjson}", err: "filter fromjson: invalid JSON"},

		{name: "bytes", data: list{0, 512, 1023, 1024, "1536", 5 << 30}, tmpl: "{#.}{.|bytes};{/.}", want: "0 B;512 B;1023 B;1.0 KiB;1.5 KiB;5.0 GiB;"},
		{name: "bytes that round up to a unit", data: list{1023.6, 1<<20 - 1, 999_950}, tmpl: "{0|bytes} {1|bytes} {2|bytes si}", want: "1.0 KiB 1.0 MiB 1.0 MB"},
		{name: "bytes si", data: list{999, 1500}, tmpl: "{0|bytes si} {1|bytes si}", want: "999 B 1.5 kB"},
		{name: "bytes below zero", data: list{-1536, -0.2}, tmpl: "{0|bytes} {1|bytes}", want: "-1.5 KiB 0 B"},
		{name: "bytes of null", data: list{nil}, tmpl: "{0|bytes|default -}", want: "-"},
		{name: "bytes of text", data: "big", tmpl: "{.|bytes}", err: "takes a number"},
		{name: "bytes in other units", data: 1, tmpl: "{.|bytes iec}", err: "or si"},
	})
}

func TestXMLAndMarkdown(t *testing.T) {
	asXML, asMarkdown := with(inline.WithEscape(inline.EscapeXML)), with(inline.WithEscape(inline.EscapeMarkdown))
	runCases(t, "<a_b>", []renderCase{
		{name: "xml", data: `<&>"'`, tmpl: "{.|xml}", want: "&lt;&amp;&gt;&quot;&#39;"},
		{name: "what XML forbids", data: "\x00\x1b\ufffe\uffff\xff", tmpl: "{.|xml}", want: "\ufffd\ufffd\ufffd\ufffd\ufffd"},
		{name: "what XML allows", data: "\t\n\r\x7f😀", tmpl: "{.|xml}", want: "\t\n\r\x7f😀"},
		{name: "EscapeXML", tmpl: "{.} {.|raw}", opts: asXML, want: "&lt;a_b&gt; <a_b>"},
		{name: "a final xml or html exempts", tmpl: "{.|xml} {.|html}", opts: asXML, want: "&lt;a_b&gt; &lt;a_b&gt;"},
		{name: "an earlier one does not", data: "<", tmpl: "{.|xml|trim}", opts: asXML, want: "&amp;lt;"},

		{name: "md", data: "\\`*_[]<>|~&", tmpl: "{.|md}", want: "\\\\\\`\\*\\_\\[\\]\\<\\>\\|\\~\\&"},
		{name: "md leaves the rest", data: "a-b. (c) #1!", tmpl: "{.|md}", want: "a-b. (c) #1!"},
		{name: "a space for a line break", data: "a\nb\r\nc\rd", tmpl: "{.|md}", want: "a b c d"},
		{name: "EscapeMarkdown", tmpl: "*{.}* {.|md} {.|raw}", opts: asMarkdown, want: `*\<a\_b\>* \<a\_b\> <a_b>`},
		{name: "in a table", data: "a|b", tmpl: "{#@table ll \" | \"}{.} | x\ny | z{/@table}", opts: asMarkdown, want: "a\\|b | x\ny    | z"},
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
	cases := []renderCase{
		{name: "a list, a map and null", tmpl: `{"l":{l},"m":{m},"z":{z}}`, want: `{"l":["x"],"m":{"k":1},"z":null}`},
		{name: "a list as the document", tmpl: "[{l}, {z}]", want: `[["x"], null]`},
		{name: "after white space", tmpl: "\n\n  [{l}]", want: "\n" + `[["x"]]`},
		{name: "Go values", data: obj{"s": lap{Took: 1}, "n": []int(nil), "p": (*int)(nil)}, tmpl: "[{s},{n},{p}]", want: `[{"Took":1},null,null]`},
		{name: "what filters give", tmpl: `[{l|reverse},{l|join ""|split x},{z|default {m}}]`, want: `[["x"],["",""],{"k":1}]`},
		{name: "strings and numbers are not quoted", tmpl: "[{s},{n}]", want: `[a\"b,1.50]`},
		{name: "nor is what prints itself", data: obj{"t": piDay}, tmpl: "[{t}]", want: "[2026-03-14T09:30:00Z]"},
		{name: "inside quotes", tmpl: `{"a":"{l}{z}","b":{l}}`, want: `{"a":"[\"x\"]","b":["x"]}`},
		{name: "after an escaped quote", tmpl: `["\"{l}",{l}]`, want: `["\"[\"x\"]",["x"]]`},
		{name: "after an escaped backslash", tmpl: `["\\",{l}]`, want: `["\\",["x"]]`},
		{name: "a quote in a tag or a value is not the template's", tmpl: `["{s}{z|default "\""}",{l}]`, want: `["a\"b\"",["x"]]`},
		{name: "in sections", tmpl: `[{#l}{m}{/l},{#z}"a"{@else}{z}{/z}]`, want: `[{"k":1},null]`},
		{name: "a document in a section", tmpl: `{#l}{"m":{m}}{/l}`, want: `{"m":{"k":1}}`},
		{name: "a document that begins in an else", tmpl: `{#z}{@else}[{/z}{l}]`, want: `[["x"]]`},
		{name: "a quote that opens in each branch", tmpl: `[{#n}"a{@else}"b{/n}{l}",{l}]`, want: `["a[\"x\"]",["x"]]`},
		{name: "a quote that closes in each branch", tmpl: `["{#z}a"{@else}b"{/z},{l},{z}]`, want: `["b",["x"],null]`},
		{name: "a quote in each of two sections", tmpl: `[{#z}"a{/z}{^z}"b{/z}{z}",{z}]`, want: `["b",null]`},
		{name: "a quote in each link of a chain", tmpl: `[{#z}"a{@else n}"b{@else}"c{/z}{z}",{z}]`, want: `["b",null]`},
		{name: "a quote in a branch that is not taken", tmpl: `[{#z}"{/z}{m}{#z}"{/z}]`, want: `[{"k":1}]`},
		{name: "quotes in branches that are taken", tmpl: `[{#n}"{/n}{m}{#n}"{/n},{m}]`, want: `["{\"k\":1}",{"k":1}]`},
		{name: "a quote in each pass", data: raw(`[[1],[2],[3]]`), tmpl: `[{#.}{.|map {.|%s}}"{/.}`, want: `[["1"]"[\"2\"]"["3"]"`},
		{name: "a stray quote on an earlier line", tmpl: "{ // 5\" wide\n\"l\":{l},\"s\":\"{l}\"}", want: "{ // 5\" wide\n" + `"l":["x"],"s":"[\"x\"]"}`},
		{name: "a stray quote before CRLF", tmpl: "[ // \"\r\n{z}]", want: "[ // \"\r\nnull]"},
		{name: "a line break in a branch that is not taken", tmpl: "[\"{#z}a\nb{/z}{z}\",{z}]", want: `["",null]`},
		{name: "a quote in a comment", tmpl: `[{#@comment}"{/@comment}{z}]`, want: `[null]`},
		{name: "a part on both sides of the quotes", tmpl: `{#@part p}{l}{/@part}[{>p},"{>p}"]`, want: `[["x"],"[\"x\"]"]`},
		{name: "a quote that a part opens", tmpl: `{#@part p}"id-{/@part}[{>p}{z}",{z}]`, want: `["id-",null]`},
		{name: "a document that begins in a part", tmpl: `{#@part p}[{z}{/@part}{>p},{z}]`, want: `[null,null]`},
		{name: "json is not applied twice", tmpl: "[{l|json},{s|json}]", want: `[["x"],"a\"b"]`},

		{name: "a fragment", tmpl: `"l": {l}, "z": {z}`, want: `"l": [\"x\"], "z": `},
		{name: "one placeholder", tmpl: "{l}", want: `[\"x\"]`},
		{name: "a placeholder's bracket opens no document", tmpl: "{n} [{l}]", want: `1.50 [[\"x\"]]`},
		{name: "nor does a literal's", tmpl: "{n|literal} {l}", want: `{n} [\"x\"]`},
	}
	for i := range cases {
		cases[i].opts = with(inline.WithEscape(inline.EscapeJSON))
	}
	runCases(t, raw(`{"l":["x"],"m":{"k":1},"n":1.50,"s":"a\"b","z":null}`), cases)
}
