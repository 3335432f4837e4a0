package inline_test

import (
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
)

func nest(open, inner, close string, depth int) string {
	return strings.Repeat(open, depth) + inner + strings.Repeat(close, depth)
}

func deepList(depth int) any {
	var x any = 0
	for range depth {
		x = list{x}
	}
	return x
}

// cycles returns values that hold themselves.
func cycles() obj {
	type again func() any
	m, s, p, b := obj{}, list{nil}, new(any), &branch{}
	m["self"], s[0], *p, b.Next = m, s, p, b
	var f again
	f = func() any { return f }
	return obj{"map": m, "slice": s, "pointer": p, "struct": b, "func": f}
}

func TestNestingLimits(t *testing.T) {
	cases := []renderCase{
		{name: "JSON at the limit", data: raw(nest("[", "", "]", 1000)), tmpl: "{.|json|len}", want: "2000"},
		{name: "JSON past it", data: raw(nest(`{"a":`, "1", "}", 1001)), tmpl: "{b}", err: "nesting of JSON may be at most 1000", is: inline.ErrLimit},
		{name: "50 MB of brackets", data: raw(strings.Repeat("[", 50<<20)), tmpl: "{0}", is: inline.ErrLimit},
		{name: "brackets in strings are no nesting", data: raw(nest(`"`, strings.Repeat("[", 2000), `"`, 1)), tmpl: "{.|len}", want: "2000"},
		{name: "a printed value at the limit", data: deepList(1000), tmpl: "{.|json|len}", want: "2001"},
		{name: "a printed value past it", data: deepList(1001), tmpl: "{.}", err: "nesting of a printed value", is: inline.ErrLimit},
		{name: "a path may go round a cycle", data: cycles(), tmpl: "{struct.next.next.at}", want: "0"},
		{name: "sections at the limit", data: true, tmpl: nest("{#.}", "x", "{/.}", 100), want: "x"},
		{name: "sections past it", tmpl: nest("{^.}", "x", "{/.}", 101), err: "1:401: {^.}: limit exceeded: nesting of sections", is: inline.ErrLimit},
		{name: "unclosed sections do not nest", tmpl: strings.Repeat("{#a}", 200), want: strings.Repeat("{#a}", 200)},
		{name: "a width at the limit", data: 1, tmpl: "{.|%10000d|len}", want: "10000"},
		{name: "a width of a billion", data: 1, tmpl: "{.|%1000000000d}", err: "a width may be at most 10000", is: inline.ErrLimit},
		{name: "a precision past any integer", data: 1, tmpl: "{.|%.99999999999999999999f}", is: inline.ErrLimit},
		{name: "an exponent of a billion", data: raw("1e1000000000"), tmpl: "{.|%d}", is: inline.ErrLimit},
		{name: "columns", tmpl: nest("{#@table}", strings.Repeat("|", 10_000), "{/@table}", 1), err: "columns", is: inline.ErrLimit},
	}
	for name, cycle := range cycles() {
		cases = append(cases, renderCase{name: "a cyclic " + name, data: list{cycle}, tmpl: "{0}", is: inline.ErrLimit})
	}
	runCases(t, nil, cases)
}

func TestFillLimits(t *testing.T) {
	_, err := inline.Fill(deepList(1000), list{})
	require.NoError(t, err)
	trees := cycles()
	delete(trees, "func")
	trees["deep"], trees["deep JSON"] = deepList(1001), raw(nest("[", "", "]", 1001))
	for name, tree := range trees {
		t.Run(name, func(t *testing.T) {
			_, err := inline.Fill(tree, list{})
			require.ErrorIs(t, err, inline.ErrLimit)
			assert.Less(t, len(err.Error()), 300)
		})
	}
}

func TestOutputLimit(t *testing.T) {
	limit := func(n int) []inline.Option { return with(inline.WithLimit(n)) }
	var wide any = "x"
	for range 200 {
		wide = list{wide, wide}
	}
	data := obj{"s": "abcde", "quote": `"`, "l": indexes(100), "wide": wide, "lines": strings.Repeat("a\n", 1000), "long": strings.Repeat("a", 5000)}
	cases := []renderCase{
		{name: "at the limit", tmpl: "{s}{s}", opts: limit(10), want: "abcdeabcde"},
		{name: "past it", tmpl: "{s}{s}.", opts: limit(10), err: "bytes of output may be at most 10", is: inline.ErrLimit},
		{name: "in a struct", data: stamp{ID: 1234}, tmpl: "{id}", opts: limit(3), is: inline.ErrLimit},
		{name: "an empty pass counts as a byte", tmpl: "{#l}{/l}", opts: limit(100), want: ""},
		{name: "so one more is too many", tmpl: "{#l}{/l}.", opts: limit(100), is: inline.ErrLimit},
	}
	for name, tmpl := range map[string]string{
		"eight silent sections":       nest("{#l|raw}", "", "{/l}", 8),
		"eight sections in a table":   "{#@table}" + nest("{#l|raw}", " | \n", "{/l}", 8) + "{/@table}",
		"spaces that a table drops":   "{#@table}{#l|raw}a|b" + nest("{#l|raw}", " ", "{/l}", 2) + "\n{/l}{/@table}",
		"missing placeholders":        nest("{#l|raw}", "{x}", "{/l}", 8),
		"a value of exponential size": "{wide}",
		"json of json":                "{quote" + strings.Repeat("|json", 100) + "|len}",
		"%q of %q":                    "{quote" + strings.Repeat("|%q", 100) + "|len}",
		"%x of %x":                    "{quote" + strings.Repeat("|%x", 100) + "|len}",
		"shell of shell":              "{quote" + strings.Repeat("|shell", 100) + "|len}",
		"a long separator":            `{l|join "` + strings.Repeat("-", 2000) + `"|len}`,
		"a long indentation":          "x\n" + strings.Repeat(" ", 2000) + "{lines|indent|len}",
		"the padding of a table":      "{#@table}{long}|x\n{#l}|x\n{/l}{/@table}",
		"the gaps of a table":         `{#@table l "` + strings.Repeat("-", 2000) + `"}{#l}|{/l}{/@table}`,
	} {
		cases = append(cases, renderCase{name: name, tmpl: tmpl, opts: limit(100_000), is: inline.ErrLimit})
	}
	runCases(t, data, cases)
}

// countedList tells how often a template asked for it.
type countedList struct{ calls *int }

func (c countedList) L() []int { *c.calls++; return indexes(10) }

func TestNestedSectionsAreCountedAsTheyRun(t *testing.T) {
	small := with(inline.WithLimit(30))
	runCases(t, nil, []renderCase{
		{name: "up to the limit", data: obj{"a": indexes(5), "b": indexes(6)}, tmpl: "{#a}{#b}x{/b}{/a}", opts: small, want: strings.Repeat("x", 30)},
		{name: "an element with its own list", data: obj{"a": list{1, obj{"b": "own"}}, "b": indexes(20)}, tmpl: "{#a}{#b}x{/b}{/a}", opts: small, want: strings.Repeat("x", 21)},
		{name: "behind a condition", data: obj{"a": indexes(20)}, tmpl: "{#a}{^a}{#a}x{/a}{/a}{/a}", opts: small, want: ""},
	})
	calls := 0
	inline.MustRender(countedList{&calls}, "{#l}{#l}{/l}{/l}")
	assert.Equal(t, 11, calls)
}

func TestTheDefaultOutputLimit(t *testing.T) {
	_, err := inline.Render(obj{"l": indexes(257), "mib": strings.Repeat("x", 1<<20)}, "{#l}{mib}{/l}")
	require.ErrorIs(t, err, inline.ErrLimit)
	require.ErrorContains(t, err, strconv.Itoa(256<<20))
}

// heap returns the bytes in use. One collection leaves a sync.Pool what it holds.
func heap() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestMemoryStaysBounded(t *testing.T) {
	for name, work := range map[string]func(){
		"a million templates": func() {
			for i := range 1_000_000 {
				inline.MustRender(nil, "{a}"+strconv.Itoa(i))
			}
		},
		"large templates": func() {
			for i := range 2000 {
				inline.MustRender(nil, strings.Repeat("{a}", 100+i%400)+strconv.Itoa(i))
			}
		},
		"a template cut from a huge string": func() { inline.MustRender(nil, strings.Repeat("{cut}", 10<<20)[:5]) },
		"one huge result":                   func() { inline.MustRender(strings.Repeat("x", 50<<20), "{.}") },
		"huge data":                         func() { inline.MustRender(raw("["+strings.Repeat("[1],", 2<<20)+"1]"), "{.|len}") },
	} {
		t.Run(name, func(t *testing.T) {
			if raceDetector && name == "a million templates" {
				t.Skip("too slow under the race detector")
			}
			runtime.GC()
			before := heap()
			work()
			inline.MustRender(1, "{.}")
			assert.Less(t, heap()-before, 32<<20)
		})
	}
}
