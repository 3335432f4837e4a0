package inline_test

import (
	"math"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/render/render/inline"
)

var piDay = time.Date(2026, time.March, 14, 9, 30, 0, 0, time.UTC)

func TestEquality(t *testing.T) {
	runCases(t, nil, []renderCase{
		{name: "text", data: "up", tmpl: "{.|eq up} {.|eq UP} {.|ne up} {.|ne down}", want: "true false false true"},
		{name: "text that spells the number", data: "080", tmpl: `{.|eq 80} {.|eq "80"}`, want: "true false"},
		{name: "a number against text that spells it", data: 80, tmpl: `{.|eq "080"} {.|eq 8e1} {.|eq 80.0}`, want: "true true true"},
		{name: "a number against other text", data: 80, tmpl: "{.|eq http} {.|ne http}", want: "false true"},
		{name: "two strings are text", data: raw(`["1.10","1.1"]`), tmpl: "{0|eq {1}}", want: "false"},
		{name: "two numbers are numbers", data: raw(`[1.10,1.1]`), tmpl: "{0|eq {1}}", want: "true"},
		{name: "bools as they print", data: raw(`[true,"true",1]`), tmpl: "{#.}{.|eq true} {/.}", want: "true true false "},
		{name: "null prints as nothing", data: raw(`[null]`), tmpl: `{0|eq ""} {0|eq 0} {0|eq null}`, want: "true false false"},
		{name: "long numbers", data: raw(`9007199254740992`), tmpl: "{.|eq 9007199254740993} {.|eq 9007199254740992}", want: "false true"},
		{name: "the largest uint64", data: uint64(math.MaxUint64), tmpl: "{.|eq 18446744073709551615} {.|eq 18446744073709551614}", want: "true false"},
		{name: "a float as it prints", data: list{0.1, float32(0.1)}, tmpl: "{0|eq 0.1} {1|eq 0.1}", want: "true true"},
		{name: "NaN", data: math.NaN(), tmpl: "{.|eq {.}} {.|ne 1}", want: "false true"},
		{name: "a named number", data: time.March, tmpl: "{.|eq March} {.|eq 3}", want: "true true"},
		{name: "times as instants", data: piDay, tmpl: "{.|eq 2026-03-14T10:30:00+01:00} {.|eq 1773480600} {.|eq 2026-03-14}", want: "true true false"},
		{name: "a time against other text", data: piDay, tmpl: "{.|eq soon}", err: "filter eq: takes a time"},
		{name: "durations", data: 90 * time.Second, tmpl: "{.|eq 1.5m} {.|ne 90s}", want: "true false"},
		{name: "no argument", data: 1, tmpl: "{.|eq}", err: "filter eq: takes one argument"},
		{name: "two arguments", data: 1, tmpl: "{.|ne 1 2}", err: "filter ne: takes one argument"},
	})
}

func TestOrder(t *testing.T) {
	const (
		all4    = "{0|lt {1}} {0|le {1}} {0|gt {1}} {0|ge {1}}"
		less    = "true true false false"
		same    = "false true false true"
		greater = "false false true true"
		neither = "false false false false"
	)
	runCases(t, nil, []renderCase{
		{name: "less", data: list{1, 2.5}, tmpl: all4, want: less},
		{name: "equal", data: raw(`[2,2.0]`), tmpl: all4, want: same},
		{name: "greater", data: list{-1, -2}, tmpl: all4, want: greater},
		{name: "text that spells numbers", data: list{"9", "10"}, tmpl: all4, want: less},
		{name: "text of which one spells a number", data: list{"9", "10a"}, tmpl: all4, want: greater},
		{name: "text by code point", data: list{"Z", "a"}, tmpl: all4, want: less},
		{name: "text beyond the basic plane", data: list{"😀", "\uffee"}, tmpl: all4, want: greater},
		{name: "long numbers", data: raw(`[9007199254740993,9007199254740992]`), tmpl: all4, want: greater},
		{name: "long fractions", data: raw(`[0.1,0.10000000000000000001]`), tmpl: all4, want: less},
		{name: "a big.Int", data: list{new(big.Int).Lsh(big.NewInt(1), 64), uint64(math.MaxUint64)}, tmpl: all4, want: greater},
		{name: "null", data: list{nil, 1}, tmpl: all4, want: neither},
		{name: "against null", data: list{1, nil}, tmpl: all4, want: neither},
		{name: "empty text", data: list{"", "a"}, tmpl: all4, want: neither},
		{name: "NaN", data: list{math.NaN(), 1}, tmpl: all4, want: neither},
		{name: "a time against a day", data: list{piDay, "2026-03-15"}, tmpl: all4, want: less},
		{name: "Unix time against a time", data: list{1773480600000, piDay}, tmpl: all4, want: same},
		{name: "timestamps are text", data: list{"2026-03-14T12:00:00+05:00", "2026-03-14T09:00:00Z"}, tmpl: all4, want: greater},
		{name: "until zone makes one a time", data: "2026-03-14T12:00:00+05:00", tmpl: "{.|zone UTC|lt 2026-03-14T09:00:00Z}", want: "true"},
		{name: "a duration against text", data: list{2 * time.Second, "1.5s"}, tmpl: all4, want: greater},
		{name: "text against a duration", data: list{"900ms", time.Second}, tmpl: all4, want: less},
		{name: "a duration against zero", data: time.Second, tmpl: "{.|gt 0}", want: "true"},

		{name: "a duration against a bare number", data: time.Second, tmpl: "{.|gt 5}", err: "with its unit"},
		{name: "a number against text", data: 5, tmpl: "{.|gt many}", err: "filter gt: a number and text"},
		{name: "text against a number", data: "n/a", tmpl: "{#.|le 5}x{/.}", err: "filter le: a number and text"},
		{name: "a decimal comma", data: "3,50", tmpl: "{.|lt 5}", err: "comma"},
		{name: "a list against a number", data: list{1}, tmpl: "{.|gt 0}", err: "put len first"},
		{name: "a time against other text", data: piDay, tmpl: "{.|lt soon}", err: "takes a time"},
	})
}

func TestContainsAndPresent(t *testing.T) {
	runCases(t, nil, []renderCase{
		{name: "in text", data: "hello", tmpl: "{.|contains ell} {.|contains Ell}", want: "true false"},
		{name: "in a list, by eq", data: raw(`[12,"080","go"]`), tmpl: "{.|contains 80} {.|contains 1} {.|contains go} {.|contains g}", want: "true false true false"},
		{name: "a map's key", data: raw(`{"k":"v","z":null}`), tmpl: "{.|contains k} {.|contains v} {.|contains z}", want: "true false true"},
		{name: "an integer key", data: map[int]string{7: "x"}, tmpl: "{.|contains 7} {.|contains x}", want: "true false"},
		{name: "in null", data: raw(`[null]`), tmpl: `{0|contains x} {0|contains ""}`, want: "false false"},
		{name: "in an iterator", data: strings.SplitSeq("a b", " "), tmpl: "{.|contains b}", want: "true"},

		{name: "present", data: raw(`[0,false," ",[null],{"a":null}]`), tmpl: "{#.}{.|present} {/.}", want: "true true true true true "},
		{name: "not present", data: raw(`[null,"",[],{}]`), tmpl: "{#.}{.|present} {/.}{9|present}", want: "false false false false false"},
		{name: "nil is not present", data: list{[]int(nil), obj(nil), (*int)(nil)}, tmpl: "{#.}{.|present} {/.}", want: "false false false "},
		{name: "an endless iterator is present", data: naturals, tmpl: "{.|present}", want: "true"},
		{name: "present takes no argument", data: 1, tmpl: "{.|present 1}", err: "takes no argument"},
	})
}

// naturals is an iterator without end.
func naturals(yield func(int) bool) {
	for n := 0; yield(n); n++ {
		continue
	}
}

func TestSectionsOnTests(t *testing.T) {
	meeting := obj{"location": "Oslo", "ends": piDay}
	runCases(t, raw(`{"l":[1,2,3],"n":2,"name":"Ada"}`), []renderCase{
		{name: "the current value stays", tmpl: "{#l}{#.|gt 1}{.};{/.}{/l}", want: "2;3;"},
		{name: "the loop names stay", tmpl: "{#l}{#.|ne 2}{@index}{/.}{/l}", want: "02"},
		{name: "a list runs once", tmpl: "{#l|present}{.name}{/l}", want: "Ada"},
		{name: "after other filters", tmpl: "{#l|len|gt 1}{.name}{/l}", want: "Ada"},
		{name: "inverted", tmpl: "{^n|eq 1}a{/n}{^n|eq 2}b{/n}", want: "a"},
		{name: "missing fails every test", tmpl: "{#x|ne 1}a{/x}{#x|lt 1}b{/x}{#x|contains a}c{/x}{^x|ne 1}d{/x}", want: "d"},
		{name: "missing stays as written", tmpl: "{x|ne 1}", want: "{x|ne 1}"},
		{name: "a time's methods come first", data: meeting, tmpl: "{#ends}{location}{/ends}", want: "UTC"},
		{name: "unless present is used", data: meeting, tmpl: "{#ends|present}{location}{/ends}", want: "Oslo"},
	})
}

func TestElse(t *testing.T) {
	runCases(t, raw(`{"empty":[],"l":[1,2],"m":{"name":"inner"},"name":"outer","no":false,"yes":true}`), []renderCase{
		{name: "true and false", tmpl: "{#yes}a{@else}b{/yes}{#no}a{@else}b{/no}", want: "ab"},
		{name: "lists", tmpl: "{#l}{.}{@else}none{/l} {#empty}{.}{@else}none{/empty}", want: "12 none"},
		{name: "iterators", data: list{strings.FieldsSeq("a b"), strings.FieldsSeq("")}, tmpl: "{#.}{#.}{.}{@else}none{/.} {/.}", want: "ab none "},
		{name: "missing", tmpl: "{#x}a{@else}b{/x}", opts: with(inline.WithStrict()), want: "b"},
		{name: "a body that writes nothing has run", tmpl: "{#l}{@else}b{/l}", want: ""},
		{name: "inverted, with the current value unchanged", tmpl: "{^m}a{@else}{name}{/m}{^l}a{@else}once{/l}", want: "outeronce"},
		{name: "in a loop", tmpl: "{#l}{#@last}.{@else}{.},{/@last}{/l}", want: "1,."},
		{name: "the innermost section's", tmpl: "{#yes}{#no}1{@else}2{/no}{@else}3{/yes}", want: "2"},
		{name: "a chain", tmpl: "{#no}1{@else}{#x}2{@else}3{/x}{/no}", want: "3"},
		{name: "in angle brackets", tmpl: "<#no>a<@else>b</no>", want: "b"},
		{name: "in long delimiters", tmpl: "{{#no}}a{{ @else }}b{{/no}}", opts: with(inline.WithDelims("{{", "}}")), want: "b"},
		{name: "alone on its line", tmpl: "{#no}\n  a\n  {@else} \n  b\n{/no}\nend", want: "  b\nend"},
		{name: "alone before CRLF", tmpl: "{#yes}\r\na\r\n{@else}\r\nb\r\n{/yes}\r\n", want: "a\r\n"},
		{name: "not alone", tmpl: "{#no}a{@else}\nb{/no}", want: "\nb"},
		{name: "in a section in a table", tmpl: "{#@table}\n{#l}\n{#@first}first{@else}x{/@first} | {.}\n{/l}\n{/@table}", want: "first  1\nx      2\n"},
		{name: "a table on each side", tmpl: "{#no}{#@table}a|b{/@table}{@else}{#@table}c|d{/@table}{/no}", want: "c  d"},

		{name: "outside a section it is text", tmpl: "a\n{@else}\nb", opts: with(inline.WithStrict()), want: "a\n{@else}\nb"},
		{name: "in a table alone it is text", tmpl: "{#@table}{@else}{/@table}", want: "{@else}"},
		{name: "in an unclosed section it is text", tmpl: "{#no}a{@else}b", want: "{#no}a{@else}b"},
		{name: "with a filter it is text", tmpl: "{#yes}{@else|upper}{@else|literal}{/yes}", want: "{@else|upper}{@else}"},
		{name: "a second", tmpl: "{#yes}1{@else}2{@else}3{/yes}", err: "1:16: {@else}: a section has at most one @else"},
		{name: "in a table in a section", tmpl: "{#yes}{#@table}a{@else}b{/@table}{/yes}", err: "table"},
	})
}

func TestPlaceholdersAsArguments(t *testing.T) {
	data := raw(`{"a-b":"odd","code":"{name}","l":["x","y","z"],"layout":"2006","n":2,"name":"Ada","nick":null,"sep":"d","t":"2026-03-14","zone":"UTC"}`)
	echo := inline.WithFilter("echo", func(_ any, args ...string) (any, error) { return strings.Join(args, "+"), nil })
	runCases(t, data, []renderCase{
		{name: "default", tmpl: "{nick|default {name}} {x|default {l.0}|upper}", want: "Ada X"},
		{name: "it keeps its type", tmpl: "{nick|default {n}|json} {#nick|default {l}}{.}{/nick}", want: "2 xyz"},
		{name: "text", tmpl: "{l|join {sep}} {name|split {sep}} {name|replace {sep} {n}}", want: `xdydz ["A","a"] A2a`},
		{name: "counts", tmpl: "{l|take {n}} {name|trunc {n}}", want: `["x","y"] A…`},
		{name: "a layout and a zone", tmpl: "{t|zone {zone}|date {layout}}", want: "2026"},
		{name: "the test of where", tmpl: "{l|where . gt {l.0}}", want: `["y","z"]`},
		{name: "a custom filter gets text", tmpl: "{n|echo {name} b {n} {nick} {l}}", opts: with(echo), want: `Ada+b+2++["x","y","z"]`},
		{name: "any path", tmpl: `{#l}{nick|default {.}}{nick|default {@number}}{/l} {nick|default {@root."a-b"}}`, want: "x1y2z3 odd"},
		{name: "anew in each pass", tmpl: "{#l}{name|trunc {@number}} {/l}", want: "… A… Ada "},
		{name: "a var", tmpl: "{nick|default {v}}", opts: with(inline.WithVars(obj{"v": 1})), want: "1"},
		{name: "in quotes it is text", tmpl: `{nick|default "{name}"}`, want: "{name}"},
		{name: "data is never code", tmpl: "{nick|default {code}}", want: "{name}"},
		{name: "the result is escaped", data: obj{"b": "<"}, tmpl: "{a|default {b}}", opts: with(inline.WithEscape(inline.EscapeHTML)), want: "&lt;"},
		{name: "literal keeps it", tmpl: "{nick|default {name}|literal}", want: "{nick|default {name}}"},

		{name: "missing and not needed", tmpl: "{name|default {x}}", opts: with(inline.WithStrict()), want: "Ada"},
		{name: "missing and needed", tmpl: "{nick|default {x}} {l|join {x}} {n|echo {x}}", opts: with(echo), want: "{nick|default {x}} {l|join {x}} {n|echo {x}}"},
		{name: "missing meets a later default", tmpl: "{nick|default {x}|default y}", want: "y"},
		{name: "missing makes a section false", tmpl: "{#n|ne {x}}a{@else}b{/n}", want: "b"},
		{name: "strict mode names it", tmpl: "{nick|default {nmae}}", opts: with(inline.WithStrict()), err: `there is no "nmae"; did you mean "name"?`, is: inline.ErrMissing},
		{name: "a key in a scalar", tmpl: "{nick|default {n.x}}", is: inline.ErrScalar},
		{name: "a value that the filter refuses", tmpl: "{l|take {name}}", err: "filter take: takes one argument, a whole number"},
		{name: "as a KEY it looks in the element", tmpl: "{l|sort {name}}", err: "no element has a value for {name}"},
		{name: "it may have filters", tmpl: "{nick|default {name|upper}}", want: "ADA"},
		{name: "it is in the tag's own brackets", tmpl: "<nick|default <name>> {nick|default <name>}", want: "Ada {nick|default Ada}"},
	})
}

func TestArgumentsInEveryKindOfDelimiter(t *testing.T) {
	data := obj{"nick": nil, "name": "Ada", "old": "d", "new": "n", "n": 2}
	for _, pair := range []string{"{ }", "< >", "[ ]", "« »", "{{ }}", "${ }", "<% %>", "$( )", "<!-- -->", "% %", "$ $", "@@ @@", "__ __"} {
		open, close, _ := strings.Cut(pair, " ")
		spell := strings.NewReplacer("{", open, "}", close).Replace
		opts := with(inline.WithDelims(open, close))
		cases := []renderCase{
			{name: "last", tmpl: spell("{nick|default {name}}"), opts: opts, want: "Ada"},
			{name: "before a filter", tmpl: spell("{nick|default {name}|upper}"), opts: opts, want: "ADA"},
			{name: "two", tmpl: spell("{name|replace {old} {new}}"), opts: opts, want: "Ana"},
			{name: "in a section", tmpl: spell("{#n|ge {n}}yes{/n}"), opts: opts, want: "yes"},
		}
		if isLong := len([]rune(open)) > 1; isLong {
			cases = append(cases,
				renderCase{name: "with spaces", tmpl: spell("{ nick | default { name } }"), opts: opts, want: "Ada"},
				renderCase{name: "a word between two tags", tmpl: spell("{ name|upper }x{ n }"), opts: opts, want: "ADAx2"},
				renderCase{name: "a space between two tags", tmpl: spell("{ name|upper } { n }"), opts: opts, want: "ADA 2"})
		}
		t.Run(pair, func(t *testing.T) { runCases(t, data, cases) })
	}
}

func TestRootAndParent(t *testing.T) {
	data := raw(`{"a-b":1,"grid":[["x","y"],["z"]],"name":"top","only":"root","team":{"lead":{"age":3,"name":"Ada"},"name":"core"}}`)
	inLead := func(body string) string { return "{#team}{#lead}" + body + "{/lead}{/team}" }
	strict, vars := inline.WithStrict(), inline.WithVars(obj{"v": "var"})
	runCases(t, data, []renderCase{
		{name: "each level", tmpl: inLead("{name} {@parent.name} {@parent.@parent.name} {@root.name}"), want: "Ada core top top"},
		{name: "alone", data: list{list{1}}, tmpl: "{#.}{#.}{@parent} {@root}{/.}{/.}", want: "[1] [[1]]"},
		{name: "in that value only", tmpl: inLead("{@parent.only} {@parent.age} {@root.age}"), want: "{@parent.only} {@parent.age} {@root.age}"},
		{name: "a quoted key", tmpl: inLead(`{@root."a-b"}`), want: "1"},
		{name: "the root sees the vars", tmpl: "{#team}{@root.v} {@parent.v}{/team}", opts: with(vars), want: "var {@parent.v}"},
		{name: "as a section", tmpl: inLead("{#@root.team}{name} {@parent.name}{/@root.team}"), want: "core Ada"},
		{name: "a test is no parent", tmpl: inLead("{#age|gt 0}{@parent.name}{/age}"), want: "core"},
		{name: "nor is an inverted section or an else", tmpl: inLead("{^x}{#x}{@else}{@parent.name}{/x}{/x}"), want: "core"},
		{name: "nor is a table or @first", tmpl: "{#grid}{#@first}{#@table}{@parent.name}{/@table}{/@first}{/grid}", want: "top"},
		{name: "the loop names", tmpl: "{#grid}{#.}{@parent.@number}.{@number}{^@parent.@last},{/@parent.@last} {/.}{/grid}", want: "1.1, 1.2, 2.1 "},
		{name: "the last of an iterator", data: strings.FieldsSeq("ab c"), tmpl: "{#.}{#.|split b}{@parent.@last} {/.}{/.}", want: "false false true "},
		{name: "another separator", tmpl: inLead("{@parent::@parent::name} {@root::team::name}"), opts: with(inline.WithSeparator("::")), want: "top core"},
		{name: "a slash as the separator", tmpl: inLead("{#@parent/lead}{age}{/@parent/lead}"), opts: with(inline.WithSeparator("/")), want: "3"},
		{name: "what is no path is text", tmpl: inLead("{@parent.@root} {@root.@index} {@roots}"), opts: with(strict), want: "{@parent.@root} {@root.@index} {@roots}"},

		{name: "no parent", tmpl: "{@parent.name} {@parent.@index}", want: "{@parent.name} {@parent.@index}"},
		{name: "no parent, in strict mode", tmpl: "{@parent.name}", opts: with(strict), err: "no section", is: inline.ErrMissing},
		{name: "a near key of the parent", tmpl: inLead("{@parent.laed}"), opts: with(strict), err: `did you mean "lead"?`, is: inline.ErrMissing},
		{name: "a parent that is in no list", tmpl: "{#grid}{@parent.@index}{/grid}", opts: with(strict), is: inline.ErrMissing},
		{name: "a parent that is a scalar", tmpl: "{#name}{#team}{@parent.x}{/team}{/name}", err: "the parent is a string", is: inline.ErrScalar},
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
