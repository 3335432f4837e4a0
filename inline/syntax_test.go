package inline_test

import (
	"testing"

	"github.com/render/render/inline"
)

func TestPlaceholders(t *testing.T) {
	data := obj{
		"a": "A", "b": obj{"c": list{0, 1, 2, "deep"}}, "br": "BR", "hr": "HR", "title": "T", "größe": 9, "名前": "花",
		"e\u0301": "mark", "snake_9": "s", "first name": "Ada", "h": obj{"content-type": "text", "x.y": 1, `q"}`: 2, "": 3},
		"evil": "{a} <a>\n\t{#b}",
	}
	delims := func(open, close string) []inline.Option { return with(inline.WithDelims(open, close)) }
	sep := func(s string) []inline.Option { return with(inline.WithSeparator(s)) }
	runCases(t, data, []renderCase{
		{name: "empty template", tmpl: "", want: ""},
		{name: "both brackets", tmpl: "<b.c.3> {b.c.3}", want: "deep deep"},
		{name: "brackets do not mix", tmpl: "{a> <a}", want: "{a> <a}"},
		{name: "neighbours", tmpl: "{a}{a}<a>", want: "AAA"},
		{name: "doubled braces", tmpl: "{{a}}", want: "{A}"},
		{name: "an opener that never closes", tmpl: "{ {a {a} <", want: "{ {a A <"},
		{name: "letters, marks and digits of any script", tmpl: "{größe} {名前} {e\u0301} {snake_9}", want: "9 花 mark s"},
		{name: "not paths", tmpl: `{b b} {?} {a-b} {a.} {"a"} {} <> {a..b} {..}`, want: `{b b} {?} {a-b} {a.} {"a"} {} <> {a..b} {..}`},
		{name: "spaces inside short delimiters", tmpl: "{ a } {a } { a}", want: "{ a } {a } { a}"},
		{name: "a tag does not span lines", tmpl: "{a\n|upper}", want: "{a\n|upper}"},
		{name: "bytes that are not UTF-8 stay", tmpl: "\xff{a}{\xff}", want: "\xffA{\xff}"},
		{name: "a value is never scanned or unindented", tmpl: "\n\t{evil}", want: "{a} <a>\n\t{#b}"},

		{name: "quoted key", tmpl: `{h."content-type"} {h."x.y"} {h.""}`, want: "text 1 3"},
		{name: "quoted first key", tmpl: `{."first name"}`, want: "Ada"},
		{name: "quoted key with escapes and a bracket", tmpl: `{h."q\"}"} {."\u0061"}`, want: "2 A"},
		{name: "quoted key that Go would refuse", tmpl: `{h."\q"} {h."open}`, want: `{h."\q"} {h."open}`},
		{name: "the current value", data: 7, tmpl: "{.} <.>", want: "7 7"},
		{name: "a leading separator", tmpl: "{.b.c.0}", want: "0"},

		{name: "markup with an end tag", tmpl: "<title>{title}</title>", want: "<title>T</title>"},
		{name: "an end tag anywhere makes it markup", tmpl: "</a> <a> {a}", want: "</a> <a> A"},
		{name: "void elements", tmpl: "<br><hr>{br}{hr}", want: "<br><hr>BRHR"},
		{name: "only a bare name is markup", tmpl: "<a><a|lower></a><b><b.c.1></b>", want: "<a>a</a><b>1</b>"},
		{name: "the end of a section is no end tag", tmpl: "<#a><a></a>", want: "A"},
		{name: "a stray brace is no end tag", tmpl: "<a>{/a}", want: "A{/a}"},
		{name: "markup is not missing", tmpl: "<p>{a}</p><br>", opts: with(inline.WithStrict()), want: "<p>A</p><br>"},

		{name: "one pair only", tmpl: "[a] {a} <a>", opts: delims("[", "]"), want: "A {a} <a>"},
		{name: "one pair has no exception for markup", tmpl: "<br> <a></a>", opts: delims("<", ">"), want: "BR A</a>"},
		{name: "long delimiters allow spaces", tmpl: "{{ a }} {{a}} {{ #a }}x{{ /a }} {a}", opts: delims("{{", "}}"), want: "A A x {a}"},
		{name: "one wide character is a short delimiter", tmpl: "«a» « a »", opts: delims("«", "»"), want: "A « a »"},
		{name: "the same delimiter twice", tmpl: "100% %a%%a%", opts: delims("%", "%"), want: "100% AA"},
		{name: "delimiters made of key characters", tmpl: "__a__", opts: delims("__", "__"), want: "A"},
		{name: "delimiters that overlap", tmpl: "{{{a}}}", opts: delims("{{", "}}"), want: "{A}"},
		{name: "shell syntax is left alone", tmpl: "${a} @{a}", opts: delims("@{", "}"), want: "${a} A"},

		{name: "another separator", tmpl: "{b:c:3} {b.c.3}", opts: sep(":"), want: "deep {b.c.3}"},
		{name: "a long separator", tmpl: `<b->c->3> {->a} {h->"x.y"}`, opts: sep("->"), want: "deep A 1"},
		{name: "a separator made of key characters", tmpl: "{b__c__3} {snake_9}", opts: sep("__"), want: "deep s"},
		{name: "a slash starts a path or ends a section", tmpl: "{/a} {#b/c}{.}{/b/c}", opts: sep("/"), want: "A 012deep"},
	})
}
