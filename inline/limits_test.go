package inline_test

import (
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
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
	cases := []Case{
		{Name: "JSON at the limit", Data: raw(nest("[", "", "]", 1000)), Tmpl: "{.|json|len}", Want: "2000"},
		{Name: "JSON past it", Data: raw(nest(`{"a":`, "1", "}", 1001)), Tmpl: "{b}", Err: "nesting of JSON may be at most 1000", Is: inline.ErrLimit},
		{Name: "50 MB of brackets", Data: raw(strings.Repeat("[", 50<<20)), Tmpl: "{0}", Is: inline.ErrLimit},
		{Name: "brackets in strings are no nesting", Data: raw(nest(`"`, strings.Repeat("[", 2000), `"`, 1)), Tmpl: "{.|len}", Want: "2000"},
		{Name: "a printed value at the limit", Data: deepList(1000), Tmpl: "{.|json|len}", Want: "2001"},
		{Name: "a printed value past it", Data: deepList(1001), Tmpl: "{.}", Err: "nesting of a printed value", Is: inline.ErrLimit},
		{Name: "a path may go round a cycle", Data: cycles(), Tmpl: "{struct.next.next.at}", Want: "0"},
		{Name: "sections at the limit", Data: true, Tmpl: nest("{#.}", "x", "{/.}", 100), Want: "x"},
		{Name: "sections past it", Tmpl: nest("{^.}", "x", "{/.}", 101), Err: "1:401: {^.}: limit exceeded: nesting of sections", Is: inline.ErrLimit},
		{Name: "unclosed sections do not nest", Tmpl: strings.Repeat("{#a}", 200), Want: strings.Repeat("{#a}", 200)},
		{Name: "a width at the limit", Data: 1, Tmpl: "{.|%10000d|len}", Want: "10000"},
		{Name: "a width of a billion", Data: 1, Tmpl: "{.|%1000000000d}", Err: "a width may be at most 10000", Is: inline.ErrLimit},
		{Name: "a precision past any integer", Data: 1, Tmpl: "{.|%.99999999999999999999f}", Is: inline.ErrLimit},
		{Name: "an exponent of a billion", Data: raw("1e1000000000"), Tmpl: "{.|%d}", Is: inline.ErrLimit},
		{Name: "columns", Tmpl: nest("{#@table}", strings.Repeat("|", 10_000), "{/@table}", 1), Err: "columns", Is: inline.ErrLimit},
	}
	for name, cycle := range cycles() {
		cases = append(cases, Case{Name: "a cyclic " + name, Data: list{cycle}, Tmpl: "{0}", Is: inline.ErrLimit})
	}
	RunCases(t, nil, cases)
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
	limit := func(n int) []inline.Option { return With(inline.WithLimit(n)) }
	var wide any = "x"
	for range 200 {
		wide = list{wide, wide}
	}
	data := obj{"s": "abcde", "quote": `"`, "l": Indexes(100), "wide": wide, "lines": strings.Repeat("a\n", 1000), "long": strings.Repeat("a", 5000)}
	cases := []Case{
		{Name: "at the limit", Tmpl: "{s}{s}", Opts: limit(10), Want: "abcdeabcde"},
		{Name: "past it", Tmpl: "{s}{s}.", Opts: limit(10), Err: "bytes of output may be at most 10", Is: inline.ErrLimit},
		{Name: "in a struct", Data: stamp{ID: 1234}, Tmpl: "{id}", Opts: limit(3), Is: inline.ErrLimit},
		{Name: "an empty pass counts as a byte", Tmpl: "{#l}{/l}", Opts: limit(100), Want: ""},
		{Name: "so one more is too many", Tmpl: "{#l}{/l}.", Opts: limit(100), Is: inline.ErrLimit},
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
		cases = append(cases, Case{Name: name, Tmpl: tmpl, Opts: limit(100_000), Is: inline.ErrLimit})
	}
	RunCases(t, data, cases)
}

// countedList tells how often a template asked for it.
type countedList struct{ calls *int }

func (c countedList) L() []int { *c.calls++; return Indexes(10) }

func TestNestedSectionsAreCountedAsTheyRun(t *testing.T) {
	small := With(inline.WithLimit(30))
	RunCases(t, nil, []Case{
		{Name: "up to the limit", Data: obj{"a": Indexes(5), "b": Indexes(6)}, Tmpl: "{#a}{#b}x{/b}{/a}", Opts: small, Want: strings.Repeat("x", 30)},
		{Name: "an element with its own list", Data: obj{"a": list{1, obj{"b": "own"}}, "b": Indexes(20)}, Tmpl: "{#a}{#b}x{/b}{/a}", Opts: small, Want: strings.Repeat("x", 21)},
		{Name: "behind a condition", Data: obj{"a": Indexes(20)}, Tmpl: "{#a}{^a}{#a}x{/a}{/a}{/a}", Opts: small, Want: ""},
	})
	calls := 0
	inline.MustRender(countedList{&calls}, "{#l}{#l}{/l}{/l}")
	assert.Equal(t, 11, calls)
}

func TestTheDefaultOutputLimit(t *testing.T) {
	_, err := inline.Render(obj{"l": Indexes(257), "mib": strings.Repeat("x", 1<<20)}, "{#l}{mib}{/l}")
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
