package filter_test

import (
	"database/sql"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

func TestHowDeepArgumentsNest(t *testing.T) {
	RunCases(t, 1, []Case{
		{Name: "100 deep", Tmpl: strings.Repeat("{.|add ", 100) + "{.}" + strings.Repeat("}", 100), Want: "101"},
		{Name: "deeper", Tmpl: "x" + strings.Repeat("{.|add ", 101) + "{.}" + strings.Repeat("}", 101), Is: inline.ErrLimit, Err: "template:1:2"},
	})
}

func TestUsageTextStaysAsWritten(t *testing.T) {
	for _, text := range []string{
		"<and|or|not>", "{optional|required}", "{yes|not|maybe}", "{a|or}", "{a|not b}", "{min|max|avg}", "<get|set>", "{add|sub|mul}",
		"{a|required yes|other}", "{starts|ends}", "{wrap|nowrap}", "{a|or {b|unknown}}",
	} {
		t.Run(text, (&Case{Data: obj{}, Tmpl: text, Want: text}).Run)
	}
}

func TestPlural(t *testing.T) {
	const tmpl = "{#.}{.|plural a b}{/.}"
	RunCases(t, nil, []Case{
		{Name: "numbers", Data: raw(`[1,0,2,-1,1.5,1.0]`), Tmpl: tmpl, Want: "abbbba"},
		{Name: "Go numbers", Data: list{uint8(1), 1.0, new(1), big.NewInt(1), ValidNull(1), 11}, Tmpl: tmpl, Want: "aaaaab"},
		{Name: "text that spells a number", Data: []string{"1", "12"}, Tmpl: tmpl, Want: "ab"},
		{Name: "lists", Data: raw(`[[5],[],[1,1],null]`), Tmpl: tmpl, Want: "abbb"},
		{Name: "an iterator", Data: list{slices.Values([]int{5}), slices.Values([]int{1, 1})}, Tmpl: tmpl, Want: "ab"},
		{Name: "an empty word", Data: []int{1, 2}, Tmpl: `{#.}{.} day{.|plural "" s} {/.}`, Want: "1 day 2 days "},
		{Name: "placeholders as words", Data: obj{"n": 2, "w": "ox"}, Tmpl: "{n|plural {w} {w|replace x xen}|upper} {n|sub 1|plural {w|upper} -}", Want: "OXEN OX"},
		{Name: "missing", Data: obj{}, Tmpl: "{n|plural a b}", Want: "{n|plural a b}"},
		{Name: "one word", Data: 1, Tmpl: "{.|plural s}", Err: "takes two arguments"},
	})
}

func TestOwnFiltersWinOverThoseThatCompose(t *testing.T) {
	own := func(_ any, args ...string) (any, error) { return "own" + strings.Join(args, ""), nil }
	var cases []Case
	for _, name := range strings.Fields("not and or starts get add round min avg plural required wrap number fromdate") {
		cases = append(cases, Case{
			Name: name, Opts: With(inline.WithFilter(name, own)),
			Tmpl: strings.ReplaceAll("{a|F {a}} {#a|F}{.}{/a} {l|map {.|F}} {b|F x}", "F", name),
			Want: `own1 own ["own"] {b|` + name + " x}",
		})
	}
	RunCases(t, obj{"a": 1, "l": list{1}}, cases)
}

type (
	library struct {
		Books  []book            `json:"books"`
		Fee    float64           `json:"fee"`
		Lent   int               `json:"lent"`
		Name   string            `json:"name"`
		Notice *string           `json:"notice"`
		Open   bool              `json:"open"`
		Rooms  map[string]string `json:"rooms"`
		Wanted []string          `json:"wanted"`
	}
	book struct {
		Added time.Time `json:"added"`
		Days  int       `json:"days"`
		Late  bool      `json:"late"`
		Shelf string    `json:"shelf"`
		Tags  []string  `json:"tags"`
		Title string    `json:"title"`
	}
)

func in2025(month time.Month, day int) time.Time {
	return time.Date(2025, month, day, 0, 0, 0, 0, time.UTC)
}

var aLibrary = library{
	Books: []book{
		{Added: in2025(time.May, 30), Days: 12, Late: true, Shelf: "b", Tags: []string{"sea", "old"}, Title: "tides"},
		{Added: in2025(time.July, 1), Days: 3, Shelf: "a", Title: "Yarn"},
		{Added: in2025(time.May, 2), Days: 5, Late: true, Shelf: "z", Tags: []string{"sea"}, Title: "Kelp"},
	},
	Fee: 0.25, Lent: 2, Name: "Quay", Open: true, Rooms: map[string]string{"a": "attic", "b": "basement", "a.b": "stairs"},
}

const titles = "|map title|join ,}"

func TestArgumentsWithFilters(t *testing.T) {
	echo := inline.WithFilter("echo", func(_ any, args ...string) (any, error) { return strings.Join(args, "+"), nil })
	RunInEveryForm(t, aLibrary, []Case{
		{Name: "a filter", Tmpl: "{#lent|lt {books|len}}some left{/lent}", Want: "some left"},
		{Name: "a chain", Tmpl: "{notice|default {books|sort days|first|get title|upper}}", Want: "YARN"},
		{Name: "arguments of arguments", Tmpl: "{lent|add {lent|mul {lent|add {books|len}}}}", Want: "12"},
		{Name: "text that a filter wrote, on both sides", Tmpl: "{name|upper|replace {name|upper|trunc 9} {name|lower}}", Want: "quay"},
		{Name: "as a separator", Tmpl: "{books|map {title|upper}|join {lent|%03d}}", Want: "TIDES002YARN002KELP"},
		{Name: "a list", Tmpl: "{#wanted|default {books|take 2|map {title|upper}}}{.};{/wanted}", Want: "TIDES;YARN;"},
		{Name: "in the test of where", Tmpl: "{books|where days gt {books|avg days}" + titles, Want: "tides"},
		{Name: "loop names", Tmpl: "{#books}{days|mul {@index|add 1}} {/books}", Want: "12 6 15 "},
		{Name: "brackets and bars in quotes", Tmpl: `{notice|default {notice|default "}|{"}}`, Want: "}|{"},
		{Name: "spaces around the bars", Tmpl: "{lent | add {books | len} | mul 2}", Want: "10"},
		{Name: "angle brackets", Tmpl: "<lent|add <books|where <days|gt <lent|add 1>>|len>>", Want: "4"},
		{Name: "long delimiters", Tmpl: "{{ lent|add {{ books|sum {{ days|mul 2 }} }} }}", Opts: With(inline.WithDelims("{{", "}}")), Want: "42"},
		{Name: "a custom filter gets its text", Tmpl: "{name|echo {name|upper} {books|len} {name|echo x}}", Opts: With(echo), Want: "QUAY+3+x"},
		{Name: "the escape comes once, at the end", Tmpl: `{notice|default {notice|default "<"}}`, Opts: With(inline.WithEscape(inline.EscapeHTML)), Want: "&lt;"},
		{Name: "raw in an argument exempts nothing", Tmpl: `{notice|default {notice|default "<"|raw}}`, Opts: With(inline.WithEscape(inline.EscapeHTML)), Want: "&lt;"},

		{Name: "a missing one makes the tag missing", Tmpl: "{lent|add {nope|len}} {lent|add {lent|add {nope}}}", Want: "{lent|add {nope|len}} {lent|add {lent|add {nope}}}"},
		{Name: "unless it has a default", Tmpl: "{lent|add {nope|default 5}}", Want: "7"},
		{Name: "strict names it", Tmpl: "{lent|add {lent|add {lnet}}}", Opts: With(inline.WithStrict()), Is: inline.ErrMissing, Err: "lnet"},
		{Name: "an error in one is the tag's", Tmpl: "x {lent|add {name|div 2}}", Err: "template:1:3: {lent|add {name|div 2}}: "},
		{Name: "an unknown filter in one", Tmpl: "{lent|add {books|lenn}}", Err: `unknown filter lenn; did you mean "len"?`},
		{Name: "one that is not needed is not worked out", Tmpl: "{name|default {lent|div 0}}", Want: "Quay"},
	})
}

func TestComputedKeys(t *testing.T) {
	RunInEveryForm(t, aLibrary, []Case{
		{Name: "map", Tmpl: `{books|map {title|%q}|join " "}`, Want: `"tides" "Yarn" "Kelp"`},
		{Name: "the element itself", Tmpl: "{books.0.tags|map {.|title}}", Want: `["Sea","Old"]`},
		{Name: "without filters", Tmpl: "{books|map {days}} {books|map {.days}} {books|map {tags.0}}", Want: `[12,3,5] [12,3,5] ["sea",null,"sea"]`},
		{Name: "sort", Tmpl: "{books|sort {title|lower}" + titles + " {books|sort {tags|len} desc" + titles, Want: "Kelp,tides,Yarn tides,Kelp,Yarn"},
		{Name: "group", Tmpl: "{#books|group {added|date 2006-01}}{key}={value" + titles + ";{/books}", Want: "2025-05=tides,Kelp;2025-07=Yarn;"},
		{Name: "group by a test", Tmpl: "{#books|group {days|gt 4}}{#key}long{@else}short{/key}={value|len};{/books}", Want: "long=2;short=1;"},
		{Name: "where", Tmpl: "{books|where {late|and {days|lt 10}}" + titles, Want: "Kelp"},
		{Name: "where with a test", Tmpl: "{books|where {tags|len} ge {lent}" + titles, Want: "tides"},
		{Name: "sum", Tmpl: "{books|sum {days|mul {fee}}}", Want: "5.00"},
		{Name: "a KEY in a KEY", Tmpl: "{books|map {tags|map {.|replace a {shelf}}|join +}}", Want: `["seb+old","","sez"]`},
		{Name: "its results outlive the tag", Tmpl: "{#books|map {title|upper}|reverse}{name|lower}:{.} {/books}", Want: "quay:KELP quay:YARN quay:TIDES "},
		{Name: "also inside lists", Tmpl: "{#books|map {title|upper|split E}}{name|lower}:{.|join -} {/books}", Want: "quay:TID-S quay:YARN quay:K-LP "},
		{Name: "its results keep their type", Tmpl: "{#books|map {added|add 48h}}{month} {/books}", Want: "June July May "},

		{Name: "an argument looks in the element first", Tmpl: "{#books.0}{books|map {days|add {days}}}{/books.0}", Want: "[24,6,10]"},
		{Name: "a dot in an argument is the element", Tmpl: "{books|map days|map {.|mul {.}}}", Want: "[144,9,25]"},
		{Name: "@root in an argument", Tmpl: "{books|map {days|add {@root.lent}}}", Want: "[14,5,7]"},
		{Name: "a lookup in an outer map", Tmpl: "{books|map {@root.rooms|get {shelf}}}", Want: `["basement","attic",null]`},
		{Name: "the loop names are the tag's", Tmpl: "{#books|take 2}{books|sum {days|mul {@number}}} {/books}", Want: "20 40 "},
		{Name: "and so is @parent", Tmpl: "{#books.0}{tags|map {.|replace a {@parent.name}}}{/books.0}", Want: `["seQuay","old"]`},
		{Name: "outside a loop there are none", Tmpl: "{books|sum {days|mul {@index}}}", Err: "no element has a value"},

		{Name: "a missing result is null", Tmpl: "{books|map {tags|first}} {books|sort {tags|last}" + titles, Want: `["sea",null,"sea"] tides,Kelp,Yarn`},
		{Name: "its own path does not look outward", Tmpl: "{books|sum {fee|mul 2}}", Err: "no element has a value for {fee|mul 2}"},
		{Name: "the error shows how it could", Tmpl: "{books|map {rooms|get {shelf}}}", Err: "start its path with @root"},
		{Name: "a typo in an argument", Tmpl: "{books|sum {days|mul {fea}}}", Err: "fea"},
		{Name: "missing for all in map", Tmpl: "{books|map {nope|upper}}", Err: "no element has a value"},
		{Name: "in sort", Tmpl: "{books|sort {nope|upper}}", Err: "no element has a value"},
		{Name: "in group", Tmpl: "{books|group {nope|upper}}", Err: "no element has a value"},
		{Name: "in max", Tmpl: "{books|max {nope|upper}}", Err: "no element has a value"},
		{Name: "in avg", Tmpl: "{books|avg {nope|add 1}}", Err: "no element has a value"},
		{Name: "but not in where", Tmpl: "{books|where {nope|upper}} {books|where {open}}", Want: "[] []"},
		{Name: "nor in an empty list", Tmpl: "{wanted|sum {nope|add 1}}", Want: "0"},
		{Name: "an error names the element", Tmpl: "{books|map {days|div {tags|len}}}", Err: "element 1: filter div: cannot divide by zero"},
	})
}

func TestAComputedKeyOnGoTypes(t *testing.T) {
	riders := []rider{{Ticket: 2}, {Ticket: 1}}
	RunCases(t, nil, []Case{
		{Name: "methods", Data: riders, Tmpl: "{.|sum {fare|mul {fare}}}", Want: "500"},
		{Name: "a method that fails", Data: []rider{{Ticket: 1}, {}}, Tmpl: "{.|sum {ticket|mul {fare}}}", Is: errNoTicket},
		{Name: "without methods", Data: riders, Tmpl: "{.|sum {fare|add 1}}", Opts: With(inline.WithMethods(false)), Err: "no element has a value"},
		{Name: "a nil element", Data: []*rider{nil, {Ticket: 3}}, Tmpl: "{.|map {ticket|add 1}}", Want: "[null,4]"},
		{Name: "an iterator", Data: slices.Values(riders), Tmpl: "{.|sort {ticket|mul 2}|map ticket}", Want: "[1,2]"},
		{Name: "the entries of a map", Data: map[string]int{"a": 2, "b": 3}, Tmpl: "{.|entries|map {key|replace {key} {value}}}", Want: `["2","3"]`},
		{Name: "vars", Data: riders, Tmpl: "{.|sum {ticket|mul {rate}}}", Opts: With(inline.WithVars(obj{"rate": 7})), Want: "21"},
	})
}

func TestNotAndOr(t *testing.T) {
	RunInEveryForm(t, aLibrary, []Case{
		{Name: "not of what is false", Tmpl: "{nope|not} {notice|not} {wanted|not} {books.1.late|not} {lent|sub 2|not}", Want: "true true true true true"},
		{Name: "not of what is true", Tmpl: "{name|not} {books|not} {rooms|not} {open|not} {books.0|not}", Want: "false false false false false"},
		{Name: "not of a test", Tmpl: "{lent|gt 1|not} {nope|gt 1|not} {open|not|not}", Want: "false true true"},
		{Name: "and", Tmpl: "{open|and {lent}} {open|and {notice}} {notice|and {open}} {open|and {name} {books} {wanted}}", Want: "true false false false"},
		{Name: "or", Tmpl: "{open|or {notice}} {notice|or {open}} {notice|or {wanted}} {notice|or {wanted} {nope} {name}}", Want: "true true false true"},
		{Name: "missing is false, under strict too", Tmpl: "{nope|or {open}} {open|and {nope}} {nope|and {open}} {nope|or {nope|len}}",
			Opts: With(inline.WithStrict()), Want: "true false false false"},
		{Name: "from left to right", Tmpl: "{open|or {open}|and {notice}} {open|or {open|and {notice}}}", Want: "false true"},
		{Name: "they stop when the result is known", Tmpl: "{open|or {lent|div 0}} {notice|and {lent|div 0}} {notice|or {open} {lent|div 0}}", Want: "true false true"},
		{Name: "a section leaves the current value", Tmpl: "{#books.0.tags}{#name|and {books}}{.}{/name}{#nope|or {rooms}}{.}{/nope}{#nope|not}{.} {/nope}{/books.0.tags}",
			Want: "seaseasea oldoldold "},
		{Name: "an inverted section", Tmpl: "{^notice|or {wanted}}quiet{/notice}", Want: "quiet"},
		{Name: "not in where", Tmpl: "{books|where late not" + titles + " {books|where nope not|len}", Want: "Yarn 3"},

		{Name: "an argument that is needed may fail", Tmpl: "{open|and {lent|div 0}}", Err: "by zero"},
		{Name: "or in where", Tmpl: "{books|where late or {tags}}", Err: "write where {late|or {tags}}"},
		{Name: "and in where", Tmpl: "{books|where {days|gt 1} and {late}}", Err: "write where {days|gt 1|and {late}}"},
		{Name: "and without an argument", Tmpl: "{open|and}", Err: "takes one argument or more"},
		{Name: "not with an argument", Tmpl: "{open|not {lent}}", Err: "filter not: takes no argument"},
	})
}

func TestStartsAndEnds(t *testing.T) {
	RunInEveryForm(t, aLibrary, []Case{
		{Name: "text", Tmpl: "{name|starts Qu} {name|starts ay} {name|ends ay} {name|ends Qu}", Want: "true false true false"},
		{Name: "case counts", Tmpl: "{name|starts q} {name|lower|starts q}", Want: "false true"},
		{Name: "all of it, none of it, and more", Tmpl: `{name|ends {name}} {name|starts ""} {name|starts Quays}`, Want: "true true false"},
		{Name: "what a value prints as", Tmpl: "{fee|starts 0.} {fee|ends {lent|add 3}} {books.0.added|starts 2025-05} {open|ends ue}", Want: "true true true true"},
		{Name: "null", Tmpl: "{notice|starts n} {notice|ends l}", Want: "false false"},
		{Name: "missing", Tmpl: "{nope|starts a}{#nope|ends a}x{/nope}", Want: "{nope|starts a}"},
		{Name: "a section leaves the current value", Tmpl: "{#books}{#title|ends s}{.days}{/title}{#title|starts K}{.days}{/title}{/books}", Want: "125"},
		{Name: "in where", Tmpl: "{books|where title starts Y" + titles + " {books|where title ends p" + titles, Want: "Yarn Kelp"},
		{Name: "no argument", Tmpl: "{name|starts}", Err: "takes one argument"},
	})
}

func TestElseChains(t *testing.T) {
	RunInEveryForm(t, aLibrary, []Case{
		{Name: "the first that holds", Tmpl: "{#books}{#days|gt 10}long{@else days|gt 4}fair{@else}short{/days} {/books}", Want: "long short fair "},
		{Name: "none holds", Tmpl: "[{#notice}a{@else wanted}b{@else nope}c{/notice}]", Want: "[]"},
		{Name: "later ones are not worked out", Tmpl: "{#notice}a{@else open}b{@else lent|div 0}c{/notice}", Want: "b"},
		{Name: "after an inverted section", Tmpl: "{^open}shut{@else lent|gt 1}busy{@else}calm{/open}", Want: "busy"},
		{Name: "after an empty loop", Tmpl: "{#wanted}{.}{@else name}{.}{/wanted}", Want: "Quay"},
		{Name: "a link loops", Tmpl: "{#notice}{@else books}{@number}{title}{@else}none{/notice}", Want: "1tides2Yarn3Kelp"},
		{Name: "a link changes the current value", Tmpl: "{#notice}{@else rooms}{a} {@parent.name}{/notice}", Want: "attic Quay"},
		{Name: "unless it is a test", Tmpl: "{#rooms}{#notice}{@else name|present}{.a}{/notice}{/rooms}", Want: "attic"},
		{Name: "or does not hold", Tmpl: "{#rooms}{#notice}{@else wanted}{@else}{.a}{/notice}{/rooms}", Want: "attic"},
		{Name: "loop names as links", Tmpl: "{#books}{#@first}{@else @last} and {@else}, {/@first}{title}{/books}", Want: "tides, Yarn and Kelp"},
		{Name: "a chain in a chain", Tmpl: "{#notice}{@else open}{#wanted}a{@else nope}b{@else}c{/wanted}d{@else}e{/notice}", Want: "cd"},
		{Name: "a section on the link's own path", Tmpl: "{#notice}{@else books|present}({#books}{days}{/books}){/notice}", Want: "(1235)"},
		{Name: "its tags take their lines", Tmpl: "{#notice}\na\n  {@else lent|eq {books|len}}\nb\n  {@else open}\r\nc\n{@else}\nd\n{/notice}\n", Want: "c\n"},
		{Name: "angle brackets", Tmpl: "<#notice>a<@else lent|lt <books|len>>b</notice>", Want: "b"},
		{Name: "long delimiters", Tmpl: "{{#notice}}a{{ @else lent | gt 1 }}b{{ @else }}c{{/notice}}", Opts: With(inline.WithDelims("{{", "}}")), Want: "b"},
		{Name: "in a cell", Tmpl: "{#@table}{#books}{#days|gt 10}long{@else late}ok{/days} | {days}\n{/books}{/@table}", Want: "long  12\n      3\nok    5\n"},

		{Name: "outside a section it is text", Tmpl: "{@else open}", Opts: With(inline.WithStrict()), Want: "{@else open}"},
		{Name: "a link has no closing tag", Tmpl: "{#notice}{@else open}a{/open}b{/notice}", Want: "a{/open}b"},
		{Name: "a link after the plain else", Tmpl: "{#notice}{@else}{@else open}{/notice}", Err: "template:1:17: {@else open}: "},
		{Name: "two plain ones after a link", Tmpl: "{#notice}{@else open}{@else}{@else}{/notice}", Err: "template:1:29: {@else}: "},
		{Name: "an error is at its link", Tmpl: "{#notice}\n{@else lent|div 0}\n{/notice}", Err: "template:2:1: {@else lent|div 0}: "},
	})
	RunCases(t, obj{"yes": true}, []Case{
		{Name: "1,000 links", Tmpl: "{#no}" + strings.Repeat("{@else no}", 999) + "{@else yes}x{/no}", Want: "x"},
		{Name: "more", Tmpl: "{#no}" + strings.Repeat("{@else no}", 1001) + "{/no}", Is: inline.ErrLimit},
	})
}

func TestGet(t *testing.T) {
	RunInEveryForm(t, aLibrary, []Case{
		{Name: "a key", Tmpl: "{rooms|get a} {rooms|get {books.0.shelf}} {rooms|get {books.0.shelf|replace b a}}", Want: "attic basement attic"},
		{Name: "an index", Tmpl: `{books.0.tags|get 1} {books.0.tags|get "0"} {books|get {lent}|get title}`, Want: "old sea Kelp"},
		{Name: "one key, and no path", Tmpl: "{rooms|get a.b} {.|get rooms.a|default none}", Want: "stairs none"},
		{Name: "after a filter", Tmpl: "{name|split u|get 1} {books|sort days|get 0|get title}", Want: "ay Yarn"},
		{Name: "in a loop", Tmpl: "{#books}{rooms|get {shelf}|default ?} {/books}", Want: "basement attic ? "},
		{Name: "a list beside the loop's", Tmpl: "{#books.0.tags}{books|get {@index}|get days} {/books.0.tags}", Want: "12 3 "},
		{Name: "as a section", Tmpl: "{#books|get 1}{title}{/books}", Want: "Yarn"},
		{Name: "null is found", Tmpl: "[{.|get notice}]", Opts: With(inline.WithStrict()), Want: "[]"},
		{Name: "it does not look outward", Tmpl: "{#rooms}{.|get name}{/rooms}", Want: "{.|get name}"},
		{Name: "no such index", Tmpl: "{books|get 3|default a}{books|get -1|default b}{books|get 0.5|default c}{books|get x|default d}", Want: "abcd"},
		{Name: "null or missing on either side", Tmpl: "{notice|get a|default a}{rooms|get {notice}|default b}{nope|get a|default c}{rooms|get {nope}|default d}", Want: "abcd"},

		{Name: "no such key, under strict", Tmpl: "{rooms|get c}", Opts: With(inline.WithStrict()), Is: inline.ErrMissing},
		{Name: "in a scalar", Tmpl: "{name|get 0}", Err: "filter get"},
		{Name: "no argument", Tmpl: "{rooms|get}", Err: "takes one argument"},
	})
}

func TestRequired(t *testing.T) {
	RunInEveryForm(t, aLibrary, []Case{
		{Name: "gives the value", Tmpl: "{name|required x|upper} {#books|required x}{days}{/books}", Want: "QUAY 1235"},
		{Name: "false and 0 are values", Tmpl: "{books.1.late|required x} {lent|sub 2|required x}", Want: "false 0"},
		{Name: "so is an empty list", Tmpl: "{books|take 0|required x}", Want: "[]"},
		{Name: "in a branch that is not taken", Tmpl: "{#notice}{nope|required x}{/notice}"},
		{Name: "missing", Tmpl: `a {nope|required "name a host"}`, Err: `template:1:3: {nope|required "name a host"}: filter required: name a host`},
		{Name: "null", Tmpl: "{notice|required gone}", Err: "required: gone"},
		{Name: "an empty string", Tmpl: `{name|replace Quay ""|required gone}`, Err: "required: gone"},
		{Name: "what a filter does not find", Tmpl: "{rooms|get c|required gone}", Err: "required: gone"},
		{Name: "in a section's tag", Tmpl: "{#nope|required gone}{/nope}", Err: "required: gone"},
		{Name: "in an argument", Tmpl: "{lent|add {nope|required gone}}", Err: "required: gone"},
		{Name: "in a KEY", Tmpl: "{books|map {tags.0|required gone}}", Err: "element 1: filter required: gone"},
		{Name: "before WithMissing", Tmpl: "{nope|required gone}", Opts: With(inline.WithMissing(PathOf)), Err: "required: gone"},
		{Name: "a later default does not help", Tmpl: "{nope|required gone|default x}", Err: "required: gone"},
		{Name: "no message", Tmpl: "{name|required}", Err: "takes one argument"},
	})
	RunCases(t, nil, []Case{
		{Name: "the value keeps its methods", Data: ValidNull("x"), Tmpl: "{#.|required gone}{valid}{/.}", Want: "true"},
		{Name: "a null wrapper", Data: sql.NullString{}, Tmpl: "{.|required gone}", Err: "required: gone"},
	})
}
