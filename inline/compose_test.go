package inline_test

import (
	"math/big"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/render/render/inline"
)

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
	runInEveryForm(t, aLibrary, []renderCase{
		{name: "a filter", tmpl: "{#lent|lt {books|len}}some left{/lent}", want: "some left"},
		{name: "a chain", tmpl: "{notice|default {books|sort days|first|get title|upper}}", want: "YARN"},
		{name: "arguments of arguments", tmpl: "{lent|add {lent|mul {lent|add {books|len}}}}", want: "12"},
		{name: "text that a filter wrote, on both sides", tmpl: "{name|upper|replace {name|upper|trunc 9} {name|lower}}", want: "quay"},
		{name: "as a separator", tmpl: "{books|map {title|upper}|join {lent|%03d}}", want: "TIDES002YARN002KELP"},
		{name: "a list", tmpl: "{#wanted|default {books|take 2|map {title|upper}}}{.};{/wanted}", want: "TIDES;YARN;"},
		{name: "in the test of where", tmpl: "{books|where days gt {books|avg days}" + titles, want: "tides"},
		{name: "loop names", tmpl: "{#books}{days|mul {@index|add 1}} {/books}", want: "12 6 15 "},
		{name: "brackets and bars in quotes", tmpl: `{notice|default {notice|default "}|{"}}`, want: "}|{"},
		{name: "spaces around the bars", tmpl: "{lent | add {books | len} | mul 2}", want: "10"},
		{name: "angle brackets", tmpl: "<lent|add <books|where <days|gt <lent|add 1>>|len>>", want: "4"},
		{name: "long delimiters", tmpl: "{{ lent|add {{ books|sum {{ days|mul 2 }} }} }}", opts: with(inline.WithDelims("{{", "}}")), want: "42"},
		{name: "a custom filter gets its text", tmpl: "{name|echo {name|upper} {books|len} {name|echo x}}", opts: with(echo), want: "QUAY+3+x"},
		{name: "the escape comes once, at the end", tmpl: `{notice|default {notice|default "<"}}`, opts: with(inline.WithEscape(inline.EscapeHTML)), want: "&lt;"},
		{name: "raw in an argument exempts nothing", tmpl: `{notice|default {notice|default "<"|raw}}`, opts: with(inline.WithEscape(inline.EscapeHTML)), want: "&lt;"},

		{name: "a missing one makes the tag missing", tmpl: "{lent|add {nope|len}} {lent|add {lent|add {nope}}}", want: "{lent|add {nope|len}} {lent|add {lent|add {nope}}}"},
		{name: "unless it has a default", tmpl: "{lent|add {nope|default 5}}", want: "7"},
		{name: "strict names it", tmpl: "{lent|add {lent|add {lnet}}}", opts: with(inline.WithStrict()), is: inline.ErrMissing, err: "lnet"},
		{name: "an error in one is the tag's", tmpl: "x {lent|add {name|div 2}}", err: "template:1:3: {lent|add {name|div 2}}: "},
		{name: "an unknown filter in one", tmpl: "{lent|add {books|lenn}}", err: `unknown filter lenn; did you mean "len"?`},
		{name: "one that is not needed is not worked out", tmpl: "{name|default {lent|div 0}}", want: "Quay"},
	})
}

func TestHowDeepArgumentsNest(t *testing.T) {
	runCases(t, 1, []renderCase{
		{name: "100 deep", tmpl: strings.Repeat("{.|add ", 100) + "{.}" + strings.Repeat("}", 100), want: "101"},
		{name: "deeper", tmpl: "x" + strings.Repeat("{.|add ", 101) + "{.}" + strings.Repeat("}", 101), is: inline.ErrLimit, err: "template:1:2"},
	})
}

func TestComputedKeys(t *testing.T) {
	runInEveryForm(t, aLibrary, []renderCase{
		{name: "map", tmpl: `{books|map {title|%q}|join " "}`, want: `"tides" "Yarn" "Kelp"`},
		{name: "the element itself", tmpl: "{books.0.tags|map {.|title}}", want: `["Sea","Old"]`},
		{name: "without filters", tmpl: "{books|map {days}} {books|map {.days}} {books|map {tags.0}}", want: `[12,3,5] [12,3,5] ["sea",null,"sea"]`},
		{name: "sort", tmpl: "{books|sort {title|lower}" + titles + " {books|sort {tags|len} desc" + titles, want: "Kelp,tides,Yarn tides,Kelp,Yarn"},
		{name: "group", tmpl: "{#books|group {added|date 2006-01}}{key}={value" + titles + ";{/books}", want: "2025-05=tides,Kelp;2025-07=Yarn;"},
		{name: "group by a test", tmpl: "{#books|group {days|gt 4}}{#key}long{@else}short{/key}={value|len};{/books}", want: "long=2;short=1;"},
		{name: "where", tmpl: "{books|where {late|and {days|lt 10}}" + titles, want: "Kelp"},
		{name: "where with a test", tmpl: "{books|where {tags|len} ge {lent}" + titles, want: "tides"},
		{name: "sum", tmpl: "{books|sum {days|mul {fee}}}", want: "5.00"},
		{name: "a KEY in a KEY", tmpl: "{books|map {tags|map {.|replace a {shelf}}|join +}}", want: `["seb+old","","sez"]`},
		{name: "its results outlive the tag", tmpl: "{#books|map {title|upper}|reverse}{name|lower}:{.} {/books}", want: "quay:KELP quay:YARN quay:TIDES "},
		{name: "also inside lists", tmpl: "{#books|map {title|upper|split E}}{name|lower}:{.|join -} {/books}", want: "quay:TID-S quay:YARN quay:K-LP "},
		{name: "its results keep their type", tmpl: "{#books|map {added|add 48h}}{month} {/books}", want: "June July May "},

		{name: "an argument looks in the element first", tmpl: "{#books.0}{books|map {days|add {days}}}{/books.0}", want: "[24,6,10]"},
		{name: "a dot in an argument is the element", tmpl: "{books|map days|map {.|mul {.}}}", want: "[144,9,25]"},
		{name: "@root in an argument", tmpl: "{books|map {days|add {@root.lent}}}", want: "[14,5,7]"},
		{name: "a lookup in an outer map", tmpl: "{books|map {@root.rooms|get {shelf}}}", want: `["basement","attic",null]`},
		{name: "the loop names are the tag's", tmpl: "{#books|take 2}{books|sum {days|mul {@number}}} {/books}", want: "20 40 "},
		{name: "and so is @parent", tmpl: "{#books.0}{tags|map {.|replace a {@parent.name}}}{/books.0}", want: `["seQuay","old"]`},
		{name: "outside a loop there are none", tmpl: "{books|sum {days|mul {@index}}}", err: "no element has a value"},

		{name: "a missing result is null", tmpl: "{books|map {tags|first}} {books|sort {tags|last}" + titles, want: `["sea",null,"sea"] tides,Kelp,Yarn`},
		{name: "its own path does not look outward", tmpl: "{books|sum {fee|mul 2}}", err: "no element has a value for {fee|mul 2}"},
		{name: "the error shows how it could", tmpl: "{books|map {rooms|get {shelf}}}", err: "start its path with @root"},
		{name: "a typo in an argument", tmpl: "{books|sum {days|mul {fea}}}", err: "fea"},
		{name: "missing for all in map", tmpl: "{books|map {nope|upper}}", err: "no element has a value"},
		{name: "in sort", tmpl: "{books|sort {nope|upper}}", err: "no element has a value"},
		{name: "in group", tmpl: "{books|group {nope|upper}}", err: "no element has a value"},
		{name: "in max", tmpl: "{books|max {nope|upper}}", err: "no element has a value"},
		{name: "in avg", tmpl: "{books|avg {nope|add 1}}", err: "no element has a value"},
		{name: "but not in where", tmpl: "{books|where {nope|upper}} {books|where {open}}", want: "[] []"},
		{name: "nor in an empty list", tmpl: "{wanted|sum {nope|add 1}}", want: "0"},
		{name: "an error names the element", tmpl: "{books|map {days|div {tags|len}}}", err: "element 1: filter div: cannot divide by zero"},
	})
}

func TestAComputedKeyOnGoTypes(t *testing.T) {
	riders := []rider{{Ticket: 2}, {Ticket: 1}}
	runCases(t, nil, []renderCase{
		{name: "methods", data: riders, tmpl: "{.|sum {fare|mul {fare}}}", want: "500"},
		{name: "a method that fails", data: []rider{{Ticket: 1}, {}}, tmpl: "{.|sum {ticket|mul {fare}}}", is: errNoTicket},
		{name: "without methods", data: riders, tmpl: "{.|sum {fare|add 1}}", opts: with(inline.WithMethods(false)), err: "no element has a value"},
		{name: "a nil element", data: []*rider{nil, {Ticket: 3}}, tmpl: "{.|map {ticket|add 1}}", want: "[null,4]"},
		{name: "an iterator", data: slices.Values(riders), tmpl: "{.|sort {ticket|mul 2}|map ticket}", want: "[1,2]"},
		{name: "the entries of a map", data: map[string]int{"a": 2, "b": 3}, tmpl: "{.|entries|map {key|replace {key} {value}}}", want: `["2","3"]`},
		{name: "vars", data: riders, tmpl: "{.|sum {ticket|mul {rate}}}", opts: with(inline.WithVars(obj{"rate": 7})), want: "21"},
	})
}

func TestNotAndOr(t *testing.T) {
	runInEveryForm(t, aLibrary, []renderCase{
		{name: "not of what is false", tmpl: "{nope|not} {notice|not} {wanted|not} {books.1.late|not} {lent|sub 2|not}", want: "true true true true true"},
		{name: "not of what is true", tmpl: "{name|not} {books|not} {rooms|not} {open|not} {books.0|not}", want: "false false false false false"},
		{name: "not of a test", tmpl: "{lent|gt 1|not} {nope|gt 1|not} {open|not|not}", want: "false true true"},
		{name: "and", tmpl: "{open|and {lent}} {open|and {notice}} {notice|and {open}} {open|and {name} {books} {wanted}}", want: "true false false false"},
		{name: "or", tmpl: "{open|or {notice}} {notice|or {open}} {notice|or {wanted}} {notice|or {wanted} {nope} {name}}", want: "true true false true"},
		{name: "missing is false, under strict too", tmpl: "{nope|or {open}} {open|and {nope}} {nope|and {open}} {nope|or {nope|len}}",
			opts: with(inline.WithStrict()), want: "true false false false"},
		{name: "from left to right", tmpl: "{open|or {open}|and {notice}} {open|or {open|and {notice}}}", want: "false true"},
		{name: "they stop when the result is known", tmpl: "{open|or {lent|div 0}} {notice|and {lent|div 0}} {notice|or {open} {lent|div 0}}", want: "true false true"},
		{name: "a section leaves the current value", tmpl: "{#books.0.tags}{#name|and {books}}{.}{/name}{#nope|or {rooms}}{.}{/nope}{#nope|not}{.} {/nope}{/books.0.tags}",
			want: "seaseasea oldoldold "},
		{name: "an inverted section", tmpl: "{^notice|or {wanted}}quiet{/notice}", want: "quiet"},
		{name: "not in where", tmpl: "{books|where late not" + titles + " {books|where nope not|len}", want: "Yarn 3"},

		{name: "an argument that is needed may fail", tmpl: "{open|and {lent|div 0}}", err: "by zero"},
		{name: "or in where", tmpl: "{books|where late or {tags}}", err: "write where {late|or {tags}}"},
		{name: "and in where", tmpl: "{books|where {days|gt 1} and {late}}", err: "write where {days|gt 1|and {late}}"},
		{name: "and without an argument", tmpl: "{open|and}", err: "takes one argument or more"},
		{name: "not with an argument", tmpl: "{open|not {lent}}", err: "filter not: takes no argument"},
	})
}

func TestUsageTextStaysAsWritten(t *testing.T) {
	for _, text := range []string{
		"<and|or|not>", "{optional|required}", "{yes|not|maybe}", "{a|or}", "{a|not b}", "{min|max|avg}", "<get|set>", "{add|sub|mul}",
		"{a|required yes|other}", "{starts|ends}", "{wrap|nowrap}", "{a|or {b|unknown}}",
	} {
		t.Run(text, (&renderCase{data: obj{}, tmpl: text, want: text}).run)
	}
}

func TestStartsAndEnds(t *testing.T) {
	runInEveryForm(t, aLibrary, []renderCase{
		{name: "text", tmpl: "{name|starts Qu} {name|starts ay} {name|ends ay} {name|ends Qu}", want: "true false true false"},
		{name: "case counts", tmpl: "{name|starts q} {name|lower|starts q}", want: "false true"},
		{name: "all of it, none of it, and more", tmpl: `{name|ends {name}} {name|starts ""} {name|starts Quays}`, want: "true true false"},
		{name: "what a value prints as", tmpl: "{fee|starts 0.} {fee|ends {lent|add 3}} {books.0.added|starts 2025-05} {open|ends ue}", want: "true true true true"},
		{name: "null", tmpl: "{notice|starts n} {notice|ends l}", want: "false false"},
		{name: "missing", tmpl: "{nope|starts a}{#nope|ends a}x{/nope}", want: "{nope|starts a}"},
		{name: "a section leaves the current value", tmpl: "{#books}{#title|ends s}{.days}{/title}{#title|starts K}{.days}{/title}{/books}", want: "125"},
		{name: "in where", tmpl: "{books|where title starts Y" + titles + " {books|where title ends p" + titles, want: "Yarn Kelp"},
		{name: "no argument", tmpl: "{name|starts}", err: "takes one argument"},
	})
}

func TestElseChains(t *testing.T) {
	runInEveryForm(t, aLibrary, []renderCase{
		{name: "the first that holds", tmpl: "{#books}{#days|gt 10}long{@else days|gt 4}fair{@else}short{/days} {/books}", want: "long short fair "},
		{name: "none holds", tmpl: "[{#notice}a{@else wanted}b{@else nope}c{/notice}]", want: "[]"},
		{name: "later ones are not worked out", tmpl: "{#notice}a{@else open}b{@else lent|div 0}c{/notice}", want: "b"},
		{name: "after an inverted section", tmpl: "{^open}shut{@else lent|gt 1}busy{@else}calm{/open}", want: "busy"},
		{name: "after an empty loop", tmpl: "{#wanted}{.}{@else name}{.}{/wanted}", want: "Quay"},
		{name: "a link loops", tmpl: "{#notice}{@else books}{@number}{title}{@else}none{/notice}", want: "1tides2Yarn3Kelp"},
		{name: "a link changes the current value", tmpl: "{#notice}{@else rooms}{a} {@parent.name}{/notice}", want: "attic Quay"},
		{name: "unless it is a test", tmpl: "{#rooms}{#notice}{@else name|present}{.a}{/notice}{/rooms}", want: "attic"},
		{name: "or does not hold", tmpl: "{#rooms}{#notice}{@else wanted}{@else}{.a}{/notice}{/rooms}", want: "attic"},
		{name: "loop names as links", tmpl: "{#books}{#@first}{@else @last} and {@else}, {/@first}{title}{/books}", want: "tides, Yarn and Kelp"},
		{name: "a chain in a chain", tmpl: "{#notice}{@else open}{#wanted}a{@else nope}b{@else}c{/wanted}d{@else}e{/notice}", want: "cd"},
		{name: "a section on the link's own path", tmpl: "{#notice}{@else books|present}({#books}{days}{/books}){/notice}", want: "(1235)"},
		{name: "its tags take their lines", tmpl: "{#notice}\na\n  {@else lent|eq {books|len}}\nb\n  {@else open}\r\nc\n{@else}\nd\n{/notice}\n", want: "c\n"},
		{name: "angle brackets", tmpl: "<#notice>a<@else lent|lt <books|len>>b</notice>", want: "b"},
		{name: "long delimiters", tmpl: "{{#notice}}a{{ @else lent | gt 1 }}b{{ @else }}c{{/notice}}", opts: with(inline.WithDelims("{{", "}}")), want: "b"},
		{name: "in a cell", tmpl: "{#@table}{#books}{#days|gt 10}long{@else late}ok{/days} | {days}\n{/books}{/@table}", want: "long  12\n      3\nok    5\n"},

		{name: "outside a section it is text", tmpl: "{@else open}", opts: with(inline.WithStrict()), want: "{@else open}"},
		{name: "a link has no closing tag", tmpl: "{#notice}{@else open}a{/open}b{/notice}", want: "a{/open}b"},
		{name: "a link after the plain else", tmpl: "{#notice}{@else}{@else open}{/notice}", err: "template:1:17: {@else open}: "},
		{name: "two plain ones after a link", tmpl: "{#notice}{@else open}{@else}{@else}{/notice}", err: "template:1:29: {@else}: "},
		{name: "an error is at its link", tmpl: "{#notice}\n{@else lent|div 0}\n{/notice}", err: "template:2:1: {@else lent|div 0}: "},
	})
	runCases(t, obj{"yes": true}, []renderCase{
		{name: "1,000 links", tmpl: "{#no}" + strings.Repeat("{@else no}", 999) + "{@else yes}x{/no}", want: "x"},
		{name: "more", tmpl: "{#no}" + strings.Repeat("{@else no}", 1001) + "{/no}", is: inline.ErrLimit},
	})
}

func TestGet(t *testing.T) {
	runInEveryForm(t, aLibrary, []renderCase{
		{name: "a key", tmpl: "{rooms|get a} {rooms|get {books.0.shelf}} {rooms|get {books.0.shelf|replace b a}}", want: "attic basement attic"},
		{name: "an index", tmpl: `{books.0.tags|get 1} {books.0.tags|get "0"} {books|get {lent}|get title}`, want: "old sea Kelp"},
		{name: "one key, and no path", tmpl: "{rooms|get a.b} {.|get rooms.a|default none}", want: "stairs none"},
		{name: "after a filter", tmpl: "{name|split u|get 1} {books|sort days|get 0|get title}", want: "ay Yarn"},
		{name: "in a loop", tmpl: "{#books}{rooms|get {shelf}|default ?} {/books}", want: "basement attic ? "},
		{name: "a list beside the loop's", tmpl: "{#books.0.tags}{books|get {@index}|get days} {/books.0.tags}", want: "12 3 "},
		{name: "as a section", tmpl: "{#books|get 1}{title}{/books}", want: "Yarn"},
		{name: "null is found", tmpl: "[{.|get notice}]", opts: with(inline.WithStrict()), want: "[]"},
		{name: "it does not look outward", tmpl: "{#rooms}{.|get name}{/rooms}", want: "{.|get name}"},
		{name: "no such index", tmpl: "{books|get 3|default a}{books|get -1|default b}{books|get 0.5|default c}{books|get x|default d}", want: "abcd"},
		{name: "null or missing on either side", tmpl: "{notice|get a|default a}{rooms|get {notice}|default b}{nope|get a|default c}{rooms|get {nope}|default d}", want: "abcd"},

		{name: "no such key, under strict", tmpl: "{rooms|get c}", opts: with(inline.WithStrict()), is: inline.ErrMissing},
		{name: "in a scalar", tmpl: "{name|get 0}", err: "filter get"},
		{name: "no argument", tmpl: "{rooms|get}", err: "takes one argument"},
	})
}

func TestGetInGoTypes(t *testing.T) {
	type (
		point struct{ X, Y int }
		color string
		login struct {
			UserName string
			Token    string `json:"-"`
			secret   string
		}
	)
	const get = "{0|get {1}|default none}"
	host := netip.MustParseAddr("192.0.2.1")
	called := func() string { panic("called") }
	runCases(t, nil, []renderCase{
		{name: "an integer key", data: list{map[int]string{404: "gone"}, 404}, tmpl: get, want: "gone"},
		{name: "an integer of another type", data: list{map[uint16]string{404: "gone"}, 404.0}, tmpl: get, want: "gone"},
		{name: "text for an integer", data: list{map[int]string{-4: "low"}, "-4"}, tmpl: get, want: "low"},
		{name: "an integer that does not fit", data: list{map[uint8]string{0: "zero"}, 256}, tmpl: get, want: "none"},
		{name: "an integer for text", data: list{obj{"404": "gone"}, 404}, tmpl: get, want: "gone"},
		{name: "a bool", data: list{map[bool]string{false: "off"}, false}, tmpl: get, want: "off"},
		{name: "a string type", data: list{map[color]int{"red": 1}, "red"}, tmpl: get, want: "1"},
		{name: "the empty key", data: list{obj{"": 1}, ""}, tmpl: get, want: "1"},
		{name: "a key that prints as a word", data: list{map[signal]string{1: "go"}, signal(1)}, tmpl: get, want: "go"},
		{name: "a pointer to such a key", data: list{map[signal]string{1: "go"}, new(signal(1))}, tmpl: get, want: "go"},
		{name: "such a word for a text key", data: list{obj{"green": "go"}, signal(1)}, tmpl: get, want: "go"},
		{name: "a struct as the key", data: list{map[point]string{{X: 1}: "east"}, point{X: 1}}, tmpl: get, want: "east"},
		{name: "a duration as the key", data: list{map[time.Duration]string{time.Hour: "slow"}, time.Hour}, tmpl: get, want: "slow"},
		{name: "an address, or its text", data: list{map[netip.Addr]string{host: "web"}, host, host.String()}, tmpl: get + "{0|get {2}}", want: "webweb"},
		{name: "the key of a loop over entries", data: list{map[signal]int{1: 5}, map[signal]int{1: 7}}, tmpl: "{#0|entries}{@root.1|get {key}}{/0}", want: "7"},
		{name: "the key of a group", data: list{[]signal{1}, map[signal]string{1: "go"}}, tmpl: "{#0|group .}{@root.1|get {key}}{/0}", want: "go"},
		{name: "keys of any type", data: list{map[any]string{7: "seven"}, 7}, tmpl: get, want: "seven"},
		{name: "a list as a key of any type", data: list{map[any]string{7: "seven"}, []int{7}}, tmpl: get, want: "none"},
		{name: "an iterator", data: list{slices.Values([]string{"a", "b"}), 1}, tmpl: get, want: "b"},
		{name: "an array", data: list{&[2]string{"a", "b"}, uint8(1)}, tmpl: get, want: "b"},
		{name: "a Getter", data: list{hidden{"a": 1}, "a"}, tmpl: get, want: "1"},

		{name: "a field, as a path finds it", data: list{&login{UserName: "jo"}, "user_name"}, tmpl: get, want: "jo"},
		{name: "no hidden field", data: login{Token: "t", secret: "s"}, tmpl: "{.|get Token|default a}{.|get secret|default b}", want: "ab"},
		{name: "no method", data: list{rider{Ticket: 1}, "Fare"}, tmpl: get, want: "none"},
		{name: "no method of a map", data: list{url.Values{}, "Encode"}, tmpl: get, want: "none"},
		{name: "no getter method", data: list{account{}, "email"}, tmpl: get, want: "none"},
		{name: "no func", data: list{obj{"f": called}, "f"}, tmpl: get, want: "none"},
		{name: "no func in a list", data: list{list{called}, 0}, tmpl: get, want: "none"},
		{name: "no func in a field", data: list{struct{ F func() string }{F: called}, "f"}, tmpl: get, want: "none"},
		{name: "no func in a map of funcs", data: list{map[int]func() string{1: called}, 1}, tmpl: get, want: "none"},
		{name: "a path may call again afterwards", data: []rider{{Ticket: 1}}, tmpl: "{#.|get 0}{fare}{/.} {0|get nope|default {0.fare}}", want: "10 10"},
	})
}

func TestPlural(t *testing.T) {
	const tmpl = "{#.}{.|plural a b}{/.}"
	runCases(t, nil, []renderCase{
		{name: "numbers", data: raw(`[1,0,2,-1,1.5,1.0]`), tmpl: tmpl, want: "abbbba"},
		{name: "Go numbers", data: list{uint8(1), 1.0, new(1), big.NewInt(1), validNull(1), 11}, tmpl: tmpl, want: "aaaaab"},
		{name: "text that spells a number", data: []string{"1", "12"}, tmpl: tmpl, want: "ab"},
		{name: "lists", data: raw(`[[5],[],[1,1],null]`), tmpl: tmpl, want: "abbb"},
		{name: "an iterator", data: list{slices.Values([]int{5}), slices.Values([]int{1, 1})}, tmpl: tmpl, want: "ab"},
		{name: "an empty word", data: []int{1, 2}, tmpl: `{#.}{.} day{.|plural "" s} {/.}`, want: "1 day 2 days "},
		{name: "placeholders as words", data: obj{"n": 2, "w": "ox"}, tmpl: "{n|plural {w} {w|replace x xen}|upper} {n|sub 1|plural {w|upper} -}", want: "OXEN OX"},
		{name: "missing", data: obj{}, tmpl: "{n|plural a b}", want: "{n|plural a b}"},
		{name: "one word", data: 1, tmpl: "{.|plural s}", err: "takes two arguments"},
	})
}

func TestRequired(t *testing.T) {
	runInEveryForm(t, aLibrary, []renderCase{
		{name: "gives the value", tmpl: "{name|required x|upper} {#books|required x}{days}{/books}", want: "QUAY 1235"},
		{name: "false and 0 are values", tmpl: "{books.1.late|required x} {lent|sub 2|required x}", want: "false 0"},
		{name: "so is an empty list", tmpl: "{books|take 0|required x}", want: "[]"},
		{name: "in a branch that is not taken", tmpl: "{#notice}{nope|required x}{/notice}"},
		{name: "missing", tmpl: `a {nope|required "name a host"}`, err: `template:1:3: {nope|required "name a host"}: filter required: name a host`},
		{name: "null", tmpl: "{notice|required gone}", err: "required: gone"},
		{name: "an empty string", tmpl: `{name|replace Quay ""|required gone}`, err: "required: gone"},
		{name: "what a filter does not find", tmpl: "{rooms|get c|required gone}", err: "required: gone"},
		{name: "in a section's tag", tmpl: "{#nope|required gone}{/nope}", err: "required: gone"},
		{name: "in an argument", tmpl: "{lent|add {nope|required gone}}", err: "required: gone"},
		{name: "in a KEY", tmpl: "{books|map {tags.0|required gone}}", err: "element 1: filter required: gone"},
		{name: "before WithMissing", tmpl: "{nope|required gone}", opts: with(inline.WithMissing(pathOf)), err: "required: gone"},
		{name: "a later default does not help", tmpl: "{nope|required gone|default x}", err: "required: gone"},
		{name: "no message", tmpl: "{name|required}", err: "takes one argument"},
	})
	runCases(t, nil, []renderCase{
		{name: "the value keeps its methods", data: validNull("x"), tmpl: "{#.|required gone}{valid}{/.}", want: "true"},
		{name: "a null wrapper", data: nullID{}, tmpl: "{.|required gone}", err: "required: gone"},
	})
}

func TestOwnFiltersWinOverThoseThatCompose(t *testing.T) {
	own := func(_ any, args ...string) (any, error) { return "own" + strings.Join(args, ""), nil }
	var cases []renderCase
	for _, name := range strings.Fields("not and or starts get add round min avg plural required wrap number fromdate") {
		cases = append(cases, renderCase{
			name: name, opts: with(inline.WithFilter(name, own)),
			tmpl: strings.ReplaceAll("{a|F {a}} {#a|F}{.}{/a} {l|map {.|F}} {b|F x}", "F", name),
			want: `own1 own ["own"] {b|` + name + " x}",
		})
	}
	runCases(t, obj{"a": 1, "l": list{1}}, cases)
}
