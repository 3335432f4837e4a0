package walk_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

func TestSectionsOnTests(t *testing.T) {
	meeting := obj{"location": "Oslo", "ends": PiDay}
	RunCases(t, raw(`{"l":[1,2,3],"n":2,"name":"Ada"}`), []Case{
		{Name: "the current value stays", Tmpl: "{#l}{#.|gt 1}{.};{/.}{/l}", Want: "2;3;"},
		{Name: "the loop names stay", Tmpl: "{#l}{#.|ne 2}{@index}{/.}{/l}", Want: "02"},
		{Name: "a list runs once", Tmpl: "{#l|present}{.name}{/l}", Want: "Ada"},
		{Name: "after other filters", Tmpl: "{#l|len|gt 1}{.name}{/l}", Want: "Ada"},
		{Name: "inverted", Tmpl: "{^n|eq 1}a{/n}{^n|eq 2}b{/n}", Want: "a"},
		{Name: "missing fails every test", Tmpl: "{#x|ne 1}a{/x}{#x|lt 1}b{/x}{#x|contains a}c{/x}{^x|ne 1}d{/x}", Want: "d"},
		{Name: "missing stays as written", Tmpl: "{x|ne 1}", Want: "{x|ne 1}"},
		{Name: "a time's methods come first", Data: meeting, Tmpl: "{#ends}{location}{/ends}", Want: "UTC"},
		{Name: "unless present is used", Data: meeting, Tmpl: "{#ends|present}{location}{/ends}", Want: "Oslo"},
	})
}

func TestElse(t *testing.T) {
	RunCases(t, raw(`{"empty":[],"l":[1,2],"m":{"name":"inner"},"name":"outer","no":false,"yes":true}`), []Case{
		{Name: "true and false", Tmpl: "{#yes}a{@else}b{/yes}{#no}a{@else}b{/no}", Want: "ab"},
		{Name: "lists", Tmpl: "{#l}{.}{@else}none{/l} {#empty}{.}{@else}none{/empty}", Want: "12 none"},
		{Name: "iterators", Data: list{strings.FieldsSeq("a b"), strings.FieldsSeq("")}, Tmpl: "{#.}{#.}{.}{@else}none{/.} {/.}", Want: "ab none "},
		{Name: "missing", Tmpl: "{#x}a{@else}b{/x}", Opts: With(inline.WithStrict()), Want: "b"},
		{Name: "a body that writes nothing has run", Tmpl: "{#l}{@else}b{/l}", Want: ""},
		{Name: "inverted, with the current value unchanged", Tmpl: "{^m}a{@else}{name}{/m}{^l}a{@else}once{/l}", Want: "outeronce"},
		{Name: "in a loop", Tmpl: "{#l}{#@last}.{@else}{.},{/@last}{/l}", Want: "1,."},
		{Name: "the innermost section's", Tmpl: "{#yes}{#no}1{@else}2{/no}{@else}3{/yes}", Want: "2"},
		{Name: "a chain", Tmpl: "{#no}1{@else}{#x}2{@else}3{/x}{/no}", Want: "3"},
		{Name: "in angle brackets", Tmpl: "<#no>a<@else>b</no>", Want: "b"},
		{Name: "in long delimiters", Tmpl: "{{#no}}a{{ @else }}b{{/no}}", Opts: With(inline.WithDelims("{{", "}}")), Want: "b"},
		{Name: "alone on its line", Tmpl: "{#no}\n  a\n  {@else} \n  b\n{/no}\nend", Want: "  b\nend"},
		{Name: "alone before CRLF", Tmpl: "{#yes}\r\na\r\n{@else}\r\nb\r\n{/yes}\r\n", Want: "a\r\n"},
		{Name: "not alone", Tmpl: "{#no}a{@else}\nb{/no}", Want: "\nb"},
		{Name: "in a section in a table", Tmpl: "{#@table}\n{#l}\n{#@first}first{@else}x{/@first} | {.}\n{/l}\n{/@table}", Want: "first  1\nx      2\n"},
		{Name: "a table on each side", Tmpl: "{#no}{#@table}a|b{/@table}{@else}{#@table}c|d{/@table}{/no}", Want: "c  d"},

		{Name: "outside a section it is text", Tmpl: "a\n{@else}\nb", Opts: With(inline.WithStrict()), Want: "a\n{@else}\nb"},
		{Name: "in a table alone it is text", Tmpl: "{#@table}{@else}{/@table}", Want: "{@else}"},
		{Name: "in an unclosed section it is text", Tmpl: "{#no}a{@else}b", Want: "{#no}a{@else}b"},
		{Name: "with a filter it is text", Tmpl: "{#yes}{@else|upper}{@else|literal}{/yes}", Want: "{@else|upper}{@else}"},
		{Name: "a second", Tmpl: "{#yes}1{@else}2{@else}3{/yes}", Err: "1:16: {@else}: a section has at most one @else"},
		{Name: "in a table in a section", Tmpl: "{#yes}{#@table}a{@else}b{/@table}{/yes}", Err: "table"},
	})
}

func TestPlaceholdersAsArguments(t *testing.T) {
	data := raw(`{"a-b":"odd","code":"{name}","l":["x","y","z"],"layout":"2006","n":2,"name":"Ada","nick":null,"sep":"d","t":"2026-03-14","zone":"UTC"}`)
	echo := inline.WithFilter("echo", func(_ any, args ...string) (any, error) { return strings.Join(args, "+"), nil })
	RunCases(t, data, []Case{
		{Name: "default", Tmpl: "{nick|default {name}} {x|default {l.0}|upper}", Want: "Ada X"},
		{Name: "it keeps its type", Tmpl: "{nick|default {n}|json} {#nick|default {l}}{.}{/nick}", Want: "2 xyz"},
		{Name: "text", Tmpl: "{l|join {sep}} {name|split {sep}} {name|replace {sep} {n}}", Want: `xdydz ["A","a"] A2a`},
		{Name: "counts", Tmpl: "{l|take {n}} {name|trunc {n}}", Want: `["x","y"] A…`},
		{Name: "a layout and a zone", Tmpl: "{t|zone {zone}|date {layout}}", Want: "2026"},
		{Name: "the test of where", Tmpl: "{l|where . gt {l.0}}", Want: `["y","z"]`},
		{Name: "a custom filter gets text", Tmpl: "{n|echo {name} b {n} {nick} {l}}", Opts: With(echo), Want: `Ada+b+2++["x","y","z"]`},
		{Name: "any path", Tmpl: `{#l}{nick|default {.}}{nick|default {@number}}{/l} {nick|default {@root."a-b"}}`, Want: "x1y2z3 odd"},
		{Name: "anew in each pass", Tmpl: "{#l}{name|trunc {@number}} {/l}", Want: "… A… Ada "},
		{Name: "a var", Tmpl: "{nick|default {v}}", Opts: With(inline.WithVars(obj{"v": 1})), Want: "1"},
		{Name: "in quotes it is text", Tmpl: `{nick|default "{name}"}`, Want: "{name}"},
		{Name: "data is never code", Tmpl: "{nick|default {code}}", Want: "{name}"},
		{Name: "the result is escaped", Data: obj{"b": "<"}, Tmpl: "{a|default {b}}", Opts: With(inline.WithEscape(inline.EscapeHTML)), Want: "&lt;"},
		{Name: "literal keeps it", Tmpl: "{nick|default {name}|literal}", Want: "{nick|default {name}}"},

		{Name: "missing and not needed", Tmpl: "{name|default {x}}", Opts: With(inline.WithStrict()), Want: "Ada"},
		{Name: "missing and needed", Tmpl: "{nick|default {x}} {l|join {x}} {n|echo {x}}", Opts: With(echo), Want: "{nick|default {x}} {l|join {x}} {n|echo {x}}"},
		{Name: "missing meets a later default", Tmpl: "{nick|default {x}|default y}", Want: "y"},
		{Name: "missing makes a section false", Tmpl: "{#n|ne {x}}a{@else}b{/n}", Want: "b"},
		{Name: "strict mode names it", Tmpl: "{nick|default {nmae}}", Opts: With(inline.WithStrict()), Err: `there is no "nmae"; did you mean "name"?`, Is: inline.ErrMissing},
		{Name: "a key in a scalar", Tmpl: "{nick|default {n.x}}", Is: inline.ErrScalar},
		{Name: "a value that the filter refuses", Tmpl: "{l|take {name}}", Err: "filter take: takes one argument, a whole number"},
		{Name: "as a KEY it looks in the element", Tmpl: "{l|sort {name}}", Err: "no element has a value for {name}"},
		{Name: "it may have filters", Tmpl: "{nick|default {name|upper}}", Want: "ADA"},
		{Name: "it is in the tag's own brackets", Tmpl: "<nick|default <name>> {nick|default <name>}", Want: "Ada {nick|default Ada}"},
	})
}

func TestArgumentsInEveryKindOfDelimiter(t *testing.T) {
	data := obj{"nick": nil, "name": "Ada", "old": "d", "new": "n", "n": 2}
	for _, pair := range []string{"{ }", "< >", "[ ]", "« »", "{{ }}", "${ }", "<% %>", "$( )", "<!-- -->", "% %", "$ $", "@@ @@", "__ __"} {
		open, close, _ := strings.Cut(pair, " ")
		spell := strings.NewReplacer("{", open, "}", close).Replace
		opts := With(inline.WithDelims(open, close))
		cases := []Case{
			{Name: "last", Tmpl: spell("{nick|default {name}}"), Opts: opts, Want: "Ada"},
			{Name: "before a filter", Tmpl: spell("{nick|default {name}|upper}"), Opts: opts, Want: "ADA"},
			{Name: "two", Tmpl: spell("{name|replace {old} {new}}"), Opts: opts, Want: "Ana"},
			{Name: "in a section", Tmpl: spell("{#n|ge {n}}yes{/n}"), Opts: opts, Want: "yes"},
		}
		if isLong := len([]rune(open)) > 1; isLong {
			cases = append(cases,
				Case{Name: "with spaces", Tmpl: spell("{ nick | default { name } }"), Opts: opts, Want: "Ada"},
				Case{Name: "a word between two tags", Tmpl: spell("{ name|upper }x{ n }"), Opts: opts, Want: "ADAx2"},
				Case{Name: "a space between two tags", Tmpl: spell("{ name|upper } { n }"), Opts: opts, Want: "ADA 2"})
		}
		t.Run(pair, func(t *testing.T) { RunCases(t, data, cases) })
	}
}

func TestRootAndParent(t *testing.T) {
	data := raw(`{"a-b":1,"grid":[["x","y"],["z"]],"name":"top","only":"root","team":{"lead":{"age":3,"name":"Ada"},"name":"core"}}`)
	inLead := func(body string) string { return "{#team}{#lead}" + body + "{/lead}{/team}" }
	strict, vars := inline.WithStrict(), inline.WithVars(obj{"v": "var"})
	RunCases(t, data, []Case{
		{Name: "each level", Tmpl: inLead("{name} {@parent.name} {@parent.@parent.name} {@root.name}"), Want: "Ada core top top"},
		{Name: "alone", Data: list{list{1}}, Tmpl: "{#.}{#.}{@parent} {@root}{/.}{/.}", Want: "[1] [[1]]"},
		{Name: "in that value only", Tmpl: inLead("{@parent.only} {@parent.age} {@root.age}"), Want: "{@parent.only} {@parent.age} {@root.age}"},
		{Name: "a quoted key", Tmpl: inLead(`{@root."a-b"}`), Want: "1"},
		{Name: "the root sees the vars", Tmpl: "{#team}{@root.v} {@parent.v}{/team}", Opts: With(vars), Want: "var {@parent.v}"},
		{Name: "as a section", Tmpl: inLead("{#@root.team}{name} {@parent.name}{/@root.team}"), Want: "core Ada"},
		{Name: "a test is no parent", Tmpl: inLead("{#age|gt 0}{@parent.name}{/age}"), Want: "core"},
		{Name: "nor is an inverted section or an else", Tmpl: inLead("{^x}{#x}{@else}{@parent.name}{/x}{/x}"), Want: "core"},
		{Name: "nor is a table or @first", Tmpl: "{#grid}{#@first}{#@table}{@parent.name}{/@table}{/@first}{/grid}", Want: "top"},
		{Name: "the loop names", Tmpl: "{#grid}{#.}{@parent.@number}.{@number}{^@parent.@last},{/@parent.@last} {/.}{/grid}", Want: "1.1, 1.2, 2.1 "},
		{Name: "the last of an iterator", Data: strings.FieldsSeq("ab c"), Tmpl: "{#.}{#.|split b}{@parent.@last} {/.}{/.}", Want: "false false true "},
		{Name: "another separator", Tmpl: inLead("{@parent::@parent::name} {@root::team::name}"), Opts: With(inline.WithSeparator("::")), Want: "top core"},
		{Name: "a slash as the separator", Tmpl: inLead("{#@parent/lead}{age}{/@parent/lead}"), Opts: With(inline.WithSeparator("/")), Want: "3"},
		{Name: "what is no path is text", Tmpl: inLead("{@parent.@root} {@root.@index} {@roots}"), Opts: With(strict), Want: "{@parent.@root} {@root.@index} {@roots}"},

		{Name: "no parent", Tmpl: "{@parent.name} {@parent.@index}", Want: "{@parent.name} {@parent.@index}"},
		{Name: "no parent, in strict mode", Tmpl: "{@parent.name}", Opts: With(strict), Err: "no section", Is: inline.ErrMissing},
		{Name: "a near key of the parent", Tmpl: inLead("{@parent.laed}"), Opts: With(strict), Err: `did you mean "lead"?`, Is: inline.ErrMissing},
		{Name: "a parent that is in no list", Tmpl: "{#grid}{@parent.@index}{/grid}", Opts: With(strict), Is: inline.ErrMissing},
		{Name: "a parent that is a scalar", Tmpl: "{#name}{#team}{@parent.x}{/team}{/name}", Err: "the parent is a string", Is: inline.ErrScalar},
	})
}

func TestPathsOfConditions(t *testing.T) {
	for _, c := range []struct {
		name, tmpl string
		want       []string
	}{
		{name: "arguments", tmpl: "{a|default {b}|replace {c} {a}}", want: []string{"a", "b", "c"}},
		{name: "both sides of an else", tmpl: "{#a|gt {b}}{c}{@else}{d}{/a}", want: []string{"a", "b", "c", "d"}},
		{name: "root and parent", tmpl: "{#a}{@root.b}{@parent.c}{/a}", want: []string{"a", "@root.b", "@parent.c"}},
		{name: "no loop names", tmpl: "{#a}{@parent.@last}{b|default {@index}}{/a}", want: []string{"a", "b"}},
		{name: "no KEY", tmpl: "{a|where b eq {c}|map d}", want: []string{"a", "c"}},
	} {
		t.Run(c.name, func(t *testing.T) { assert.Equal(t, c.want, inline.MustCompile(c.tmpl).Paths()) })
	}
}
