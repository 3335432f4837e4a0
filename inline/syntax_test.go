package inline_test

import (
	"testing"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

func TestPlaceholders(t *testing.T) {
	data := obj{
		"a": "A", "b": obj{"c": list{0, 1, 2, "deep"}}, "br": "BR", "hr": "HR", "title": "T", "größe": 9, "名前": "花",
		"e\u0301": "mark", "snake_9": "s", "first name": "Ada", "h": obj{"content-type": "text", "x.y": 1, `q"}`: 2, "": 3},
		"evil": "{a} <a>\n\t{#b}",
	}
	delims := func(open, close string) []inline.Option { return With(inline.WithDelims(open, close)) }
	sep := func(s string) []inline.Option { return With(inline.WithSeparator(s)) }
	RunCases(t, data, []Case{
		{Name: "empty template", Tmpl: "", Want: ""},
		{Name: "both brackets", Tmpl: "<b.c.3> {b.c.3}", Want: "deep deep"},
		{Name: "brackets do not mix", Tmpl: "{a> <a}", Want: "{a> <a}"},
		{Name: "neighbours", Tmpl: "{a}{a}<a>", Want: "AAA"},
		{Name: "doubled braces", Tmpl: "{{a}}", Want: "{A}"},
		{Name: "an opener that never closes", Tmpl: "{ {a {a} <", Want: "{ {a A <"},
		{Name: "letters, marks and digits of any script", Tmpl: "{größe} {名前} {e\u0301} {snake_9}", Want: "9 花 mark s"},
		{Name: "not paths", Tmpl: `{b b} {?} {a-b} {a.} {"a"} {} <> {a..b} {..}`, Want: `{b b} {?} {a-b} {a.} {"a"} {} <> {a..b} {..}`},
		{Name: "spaces inside short delimiters", Tmpl: "{ a } {a } { a}", Want: "{ a } {a } { a}"},
		{Name: "a tag does not span lines", Tmpl: "{a\n|upper}", Want: "{a\n|upper}"},
		{Name: "bytes that are not UTF-8 stay", Tmpl: "\xff{a}{\xff}", Want: "\xffA{\xff}"},
		{Name: "a value is never scanned or unindented", Tmpl: "\n\t{evil}", Want: "{a} <a>\n\t{#b}"},

		{Name: "quoted key", Tmpl: `{h."content-type"} {h."x.y"} {h.""}`, Want: "text 1 3"},
		{Name: "quoted first key", Tmpl: `{."first name"}`, Want: "Ada"},
		{Name: "quoted key with escapes and a bracket", Tmpl: `{h."q\"}"} {."\u0061"}`, Want: "2 A"},
		{Name: "quoted key that Go would refuse", Tmpl: `{h."\q"} {h."open}`, Want: `{h."\q"} {h."open}`},
		{Name: "the current value", Data: 7, Tmpl: "{.} <.>", Want: "7 7"},
		{Name: "a leading separator", Tmpl: "{.b.c.0}", Want: "0"},

		{Name: "markup with an end tag", Tmpl: "<title>{title}</title>", Want: "<title>T</title>"},
		{Name: "an end tag anywhere makes it markup", Tmpl: "</a> <a> {a}", Want: "</a> <a> A"},
		{Name: "void elements", Tmpl: "<br><hr>{br}{hr}", Want: "<br><hr>BRHR"},
		{Name: "only a bare name is markup", Tmpl: "<a><a|lower></a><b><b.c.1></b>", Want: "<a>a</a><b>1</b>"},
		{Name: "the end of a section is no end tag", Tmpl: "<#a><a></a>", Want: "A"},
		{Name: "a stray brace is no end tag", Tmpl: "<a>{/a}", Want: "A{/a}"},
		{Name: "markup is not missing", Tmpl: "<p>{a}</p><br>", Opts: With(inline.WithStrict()), Want: "<p>A</p><br>"},

		{Name: "one pair only", Tmpl: "[a] {a} <a>", Opts: delims("[", "]"), Want: "A {a} <a>"},
		{Name: "one pair has no exception for markup", Tmpl: "<br> <a></a>", Opts: delims("<", ">"), Want: "BR A</a>"},
		{Name: "long delimiters allow spaces", Tmpl: "{{ a }} {{a}} {{ #a }}x{{ /a }} {a}", Opts: delims("{{", "}}"), Want: "A A x {a}"},
		{Name: "one wide character is a short delimiter", Tmpl: "«a» « a »", Opts: delims("«", "»"), Want: "A « a »"},
		{Name: "the same delimiter twice", Tmpl: "100% %a%%a%", Opts: delims("%", "%"), Want: "100% AA"},
		{Name: "delimiters made of key characters", Tmpl: "__a__", Opts: delims("__", "__"), Want: "A"},
		{Name: "delimiters that overlap", Tmpl: "{{{a}}}", Opts: delims("{{", "}}"), Want: "{A}"},
		{Name: "shell syntax is left alone", Tmpl: "${a} @{a}", Opts: delims("@{", "}"), Want: "${a} A"},

		{Name: "another separator", Tmpl: "{b:c:3} {b.c.3}", Opts: sep(":"), Want: "deep {b.c.3}"},
		{Name: "a long separator", Tmpl: `<b->c->3> {->a} {h->"x.y"}`, Opts: sep("->"), Want: "deep A 1"},
		{Name: "a separator made of key characters", Tmpl: "{b__c__3} {snake_9}", Opts: sep("__"), Want: "deep s"},
		{Name: "a slash starts a path or ends a section", Tmpl: "{/a} {#b/c}{.}{/b/c}", Opts: sep("/"), Want: "A 012deep"},
	})
}
