package inline_test

import (
	"errors"
	"io"
	"iter"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

// queue can be read only once, as a scanner or the rows of a query can.
type queue struct {
	left    []int
	running int // the readings that have begun and not returned
}

func (q *queue) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		q.running++
		defer func() { q.running-- }()
		for len(q.left) > 0 {
			n := q.left[0]
			q.left = q.left[1:]
			if !yield(n) {
				return
			}
		}
	}
}

// queueGetter wraps its queue anew each time that it is asked.
type queueGetter struct{ queue *queue }

func (g queueGetter) Get(key string) (any, bool) { return g.queue.All(), key == "all" }

func TestAnIteratorThatCanBeReadOnlyOnce(t *testing.T) {
	const collect = "slices.Collect"
	type holder struct{ All iter.Seq[int] }
	holders := map[string]func(*queue) any{
		"in a map":      func(q *queue) any { return obj{"all": q.All()} },
		"in a field":    func(q *queue) any { return holder{All: q.All()} },
		"by a pointer":  func(q *queue) any { return &holder{All: q.All()} },
		"from a method": func(q *queue) any { return q },
		"from a func":   func(q *queue) any { return obj{"all": q.All} },
		"from a lookup": func(q *queue) any { return func(key string) (any, bool) { return q.All(), key == "all" } },
		"from a Getter": func(q *queue) any { return queueGetter{queue: q} },
	}
	for _, c := range []struct {
		name, tmpl, want, err string
		unread                int
	}{
		{name: "present, then a loop", tmpl: "{#all|present}[{#all}{.}{/all}]{/all}", want: "[456]"},
		{name: "an inverted section, then a loop", tmpl: "{^all}none{/all}{#all}{.}{/all}", want: "456"},
		{name: "a loop in the else of an inverted section", tmpl: "{^all}none{@else}{#all}{.}{/all}{/all}", want: "456"},
		{name: "not, and and or", tmpl: "{all|not} {all|and 1} {nope|or {all}} {all|sum}", want: "false true true 15"},
		{name: "many tests", tmpl: "{all|present} {all|present} {all|present} {all}", want: "true true true [4,5,6]"},
		{name: "a test, then a loop with @last", tmpl: "{all|present} {#all}{.}{^@last},{/@last}{/all}", want: "true 4,5,6"},
		{name: "a test, then first", tmpl: "{all|present} {all|first}", want: "true 4", unread: 2},
		{name: "a test, then an index", tmpl: "{all|present} {all.1}", want: "true 5", unread: 1},
		{name: "a test, then a loop in a part", tmpl: "{#@part p}{#all}{.}{/all}{/@part}{#all|present}{>p}{/all}", want: "456"},
		{name: "a test in an else chain", tmpl: "{#nope}{@else all|present}{all|len}{/nope}", want: "3"},
		{name: "default, which prints it", tmpl: "{all|default none}", want: "[4,5,6]"},
		{name: "required, then a filter", tmpl: "{all|required rows|sum}", want: "15"},
		{name: "only a test", tmpl: "{all|present}", want: "true", unread: 2},
		{name: "a test, then an error", tmpl: "{all|present}{nope|required stop}", err: "stop", unread: 2},
		{name: "a test, then an error in the loop", tmpl: "{all|present}{#all}{.|div 0}{/all}", err: "by zero", unread: 2},

		{name: "a loop, then sum", tmpl: "{#all}{.}{/all}{all|sum}", err: collect},
		{name: "two loops", tmpl: "{#all}{.}{/all}{#all}{.}{@else}none{/all}", err: collect},
		{name: "len, then a loop", tmpl: "{all|len}{#all}{.}{/all}", err: collect},
		{name: "a loop, then a test", tmpl: "{#all}{.}{/all}{^all}none{/all}", err: collect},
		{name: "a loop, then an index", tmpl: "{#all}{.}{/all}{all.0|default none}", err: collect},
		{name: "a test, a loop and sum", tmpl: "{#all|present}{#all}{.}{/all}{all|sum}{/all}", err: collect},
		{name: "twice in one tag", tmpl: "{all|sum|div {all|len}}", err: collect},
	} {
		for place, hold := range holders {
			t.Run(c.name+"/"+place, func(t *testing.T) {
				synctest.Test(t, func(t *testing.T) { // which fails if a goroutine is left waiting
					q := &queue{left: []int{4, 5, 6}}
					got, err := inline.Render(hold(q), c.tmpl)
					if c.err == "" {
						require.NoError(t, err)
					} else {
						require.ErrorContains(t, err, c.err)
					}
					assert.Equal(t, c.want, got)
					assert.Len(t, q.left, c.unread)
					assert.Zero(t, q.running)
				})
			})
		}
	}
}

func TestEachEntryPointEndsAnIteratorThatItPeekedAt(t *testing.T) {
	tmpl := inline.MustCompile("{#all|present}some{/all}")
	for name, render := range map[string]func(data any) error{
		"Execute": func(data any) error { return tmpl.Execute(io.Discard, data) },
		"Stream":  func(data any) error { return tmpl.Stream(io.Discard, data) },
		"Append": func(data any) error {
			_, err := tmpl.Append(nil, data)
			return err
		},
		"Warnings": func(data any) (err error) {
			for _, warning := range tmpl.Warnings(data) {
				err = errors.Join(err, warning)
			}
			return err
		},
	} {
		t.Run(name, func(t *testing.T) {
			q := &queue{left: Indexes(10)}
			require.NoError(t, render(q))
			assert.Less(t, len(q.left), 10)
			assert.Zero(t, q.running)
		})
	}
}

func TestIteratorsInElementsArePeekedAtOneByOne(t *testing.T) {
	type shelf struct{ All iter.Seq[int] }
	for name, hold := range map[string]func([]*queue) any{
		"methods in a slice":     func(queues []*queue) any { return queues },
		"methods in an iterator": func(queues []*queue) any { return slices.Values(queues) },
		"fields of one reused struct": func(queues []*queue) any {
			return func(yield func(*shelf) bool) {
				reused := new(shelf)
				for _, q := range queues {
					if reused.All = q.All(); !yield(reused) {
						return
					}
				}
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			var queues []*queue
			for range 200 {
				queues = append(queues, &queue{left: []int{1, 2}}, &queue{})
			}
			got, err := inline.Render(hold(queues), "{#.}{#.all|present}{#.all}{.}{/.all}{@else}-{/.all}{/.}")
			require.NoError(t, err)
			assert.Equal(t, strings.Repeat("12-", 200), got)
			assert.False(t, slices.ContainsFunc(queues, func(q *queue) bool { return q.running > 0 }))
		})
	}
}

func TestWhereOnlyPeeksAtAKeyThatIsAnIterator(t *testing.T) {
	for _, test := range []string{"all", "all present", "{all}", "{all|present}", "{all|not} not"} {
		t.Run(test, func(t *testing.T) {
			queues := []*queue{{left: []int{1, 2}}, {}, {left: []int{3}}}
			got, err := inline.Render(queues, "{#.|where "+test+"}{all}{/.}")
			require.NoError(t, err)
			assert.Equal(t, "[1,2][3]", got)
		})
	}
}

func TestIteratorsThatLoseNothing(t *testing.T) {
	RunCases(t, obj{"some": slices.Values([]int{1, 2}), "none": slices.Values([]int{})}, []Case{
		{Name: "one that starts anew", Tmpl: "{some|present} {#some}{.}{/some} {some|present} {some|sum} {some|sum}", Want: "true 12 true 3 3"},
		{Name: "a test inside its own loop", Tmpl: "{#some}{.}{#some|present}+{/some}{/some} {some}", Want: "1+2+ [1,2]"},
		{Name: "one that never had elements", Tmpl: "{none|present} {#none}x{/none}{none|sum}", Want: "false 0"},
		{Name: "an empty one after another", Tmpl: "{some|sum} {none|sum}", Want: "3 0"},
	})
	t.Run("the lines of a text", func(t *testing.T) {
		got, err := inline.Render(strings.Lines("a\nb\n"), "{#.|present}{#.}- {.}{/.}{/.}")
		require.NoError(t, err)
		assert.Equal(t, "- a\n- b\n", got)
	})
}

type visitor struct {
	Name string
	Age  int
}

var errBadRow = errors.New("bad row")

// visitors yields a visitor for each name, and an error for each "!".
func visitors(names ...string) iter.Seq2[*visitor, error] {
	return func(yield func(*visitor, error) bool) {
		for i, name := range names {
			v, err := &visitor{Name: name, Age: 10 * (i + 1)}, error(nil)
			if name == "!" {
				v, err = nil, errBadRow
			}
			if !yield(v, err) {
				return
			}
		}
	}
}

func TestAnIteratorThatYieldsErrors(t *testing.T) {
	type setting struct{ Key, Value string }
	settings := func(yield func(setting, error) bool) {
		_ = yield(setting{Key: "a", Value: "1"}, nil) && yield(setting{}, errBadRow)
	}
	data := obj{"good": visitors("Ida", "Max"), "bad": visitors("Ida", "!", "Max"), "first": visitors("!"), "name": "outer"}
	RunCases(t, data, []Case{
		{Name: "an element has the names of T", Tmpl: "{#good}{name} {.age};{/good}", Want: "Ida 10;Max 20;"},
		{Name: "and key and value", Tmpl: "{#good}{key.name}[{value}]{/good}", Want: "Ida[]Max[]"},
		{Name: "as a KEY", Tmpl: "{good|sum age} {good|sort {name|lower} desc|map name} {good.1.name}", Want: `30 ["Max","Ida"] Max`},
		{Name: "other pairs have only key and value", Data: func(yield func(visitor, int) bool) { yield(visitor{Name: "Ida"}, 1) },
			Tmpl: "{#.}{name} {key.name}{/.}", Want: "{name} Ida"},

		{Name: "a loop that prints the error", Tmpl: "{#bad}{key.name|default ?}:{value};{/bad}", Want: "Ida:;?:bad row;Max:;"},
		{Name: "a loop that tests it", Tmpl: "{#bad}{#value}skipped{@else}{name}{/value};{/bad}", Want: "Ida;skipped;Max;"},
		{Name: "a loop that tests it, with @last", Tmpl: "{#bad}{^value}{name}{/value}{^@last},{/@last}{/bad}", Want: "Ida,,Max"},
		{Name: "a part that tests it", Tmpl: "{#@part p}{^value}{name}{/value}{/@part}{#bad}{>p}{/bad}", Want: "IdaMax"},
		{Name: "where that tests it", Tmpl: "{bad|where value not|map name}", Want: `["Ida","Max"]`},
		{Name: "an element that is printed whole", Tmpl: "{first}", Want: `[{"key":null,"value":"bad row"}]`},
		{Name: "an error that is never reached", Tmpl: "{bad|take 1|map name} {bad.0.name}", Want: `["Ida"] Ida`},

		{Name: "a loop", Tmpl: "{#bad}{name}{/bad}", Is: errBadRow},
		{Name: "an empty loop", Tmpl: "{#bad}{/bad}", Is: errBadRow},
		{Name: "a loop with @last", Tmpl: "{#bad}{name}{@last}{/bad}", Is: errBadRow},
		{Name: "a loop in a table", Tmpl: "{#@table}{#bad}{name}|x\n{/bad}{/@table}", Is: errBadRow},
		{Name: "a loop after a sort", Tmpl: "{#bad|sort name}{name}{/bad}", Is: errBadRow},
		{Name: "a loop that reads another element's value", Tmpl: "{#bad}{#@first}{value}{/@first}{/bad}", Is: errBadRow},
		{Name: "a loop that reads the value of an inner element", Tmpl: "{#bad}{#good}{value}{/good}{/bad}", Is: errBadRow},
		{Name: "a loop that reads a field named Value", Data: settings, Tmpl: "{#.}{key.value}{/.}", Is: errBadRow},
		{Name: "len", Tmpl: "{bad|len}", Is: errBadRow},
		{Name: "sum", Tmpl: "{bad|sum age}", Is: errBadRow},
		{Name: "where", Tmpl: "{bad|where name|len}", Is: errBadRow},
		{Name: "an argument", Tmpl: "{good|len|add {bad|len}}", Is: errBadRow},
		{Name: "a condition", Tmpl: "{#bad|len|gt 1}many{/bad}", Is: errBadRow},
		{Name: "an index", Tmpl: "{bad.1.name|default none}", Is: errBadRow},
		{Name: "an index past it", Tmpl: "{bad.2.name}", Is: errBadRow},
		{Name: "first", Tmpl: "{#first|first}{name}{/first}", Is: errBadRow},
		{Name: "a test alone", Tmpl: "{first|present}", Is: errBadRow},
		{Name: "a test, then a loop", Tmpl: "{#first|present}{#first}{name}{/first}{/first}", Is: errBadRow},
		{Name: "under strict", Tmpl: "{#bad}{.name}{/bad}", Opts: With(inline.WithStrict()), Is: errBadRow},
	})
}

func TestAYieldedErrorStopsTheIterator(t *testing.T) {
	yields := 0
	rows := func(yield func(int, error) bool) {
		for yields++; yield(0, errBadRow); {
			yields++
		}
	}
	_, err := inline.Render(rows, "a\n {#.}{key}{/.}")
	require.EqualError(t, err, "template:2:2: {#.}: the iterator failed: bad row")
	assert.Equal(t, 1, yields)
}

func TestATestLosesNoRowThatIsReadByAnotherWay(t *testing.T) {
	for _, c := range []struct{ name, tmpl string }{
		{name: "an element of a list", tmpl: "{#list|where .}{.}{/list}"},
		{name: "an index, then first", tmpl: "{^list.0}none{/list.0}{list|first}"},
		{name: "the result of where", tmpl: "{holders|where rows}"},
		{name: "its JSON", tmpl: "{holders|where rows|first|json}"},
		{name: "a key, then entries", tmpl: "{^h.rows}none{/h.rows}{#h|entries}{value}{/h}"},
		{name: "entries, then a key", tmpl: "{#h|entries}{^value}none{/value}{/h}{h.rows}"},
		{name: "get", tmpl: "{^h.rows}none{/h.rows}{h|get {k}}"},
		{name: "a name, then the path", tmpl: "{@let r = h.rows}{^r}none{/r}{h.rows}"},
		{name: "the path, then a name", tmpl: "{@let r = h}{^h.rows}none{/h.rows}{r}"},
		{name: "@parent", tmpl: "{#h}{^rows}none{/rows}{#k}{@parent}{/k}{/h}"},
		{name: "@root", tmpl: "{^list.0}none{/list.0}{#k}{@root}{/k}"},
		{name: "a part's second use", tmpl: "{#@part p}{.}{/@part}{#k}{>p}{/k}{#h}{^rows}none{/rows}{>p}{/h}"},
		{name: "a test at a part's second use", tmpl: "{#@part p}{^rows}none{/rows}{/@part}{#k}{>p}{/k}{#h}{>p}{/h}{h}"},
	} {
		t.Run(c.name, func(t *testing.T) {
			rows := func() iter.Seq[int] { return (&queue{left: []int{1, 1, 2}}).All() }
			got, err := inline.Render(obj{"list": list{rows()}, "holders": list{obj{"rows": rows()}}, "h": obj{"rows": rows()}, "k": "rows"}, c.tmpl)
			require.NoError(t, err)
			assert.Contains(t, got, "[1,1,2]")
		})
	}
}

// sheet's rows share the memory of their cells, as those of a csv.Reader may.
type sheet struct{}

type sheetRow struct{ Cells []string }

func (sheet) Title() string { return "T:" }

func (sheet) Rows() iter.Seq[sheetRow] {
	return func(yield func(sheetRow) bool) {
		cells := make([]string, 1)
		for _, cells[0] = range []string{"a", "b", "c"} {
			if !yield(sheetRow{Cells: cells}) {
				return
			}
		}
	}
}

func (s sheet) Anything() iter.Seq[any] {
	return func(yield func(any) bool) { s.Rows()(func(row sheetRow) bool { return yield(row) }) }
}

func TestADrainKeepsWhatRowsShare(t *testing.T) {
	RunCases(t, &sheet{}, []Case{
		{Name: "structs", Tmpl: "{#rows|present}{title}{#rows}{cells.0}{/rows}{/rows}", Want: "T:abc"},
		{Name: "in an interface", Tmpl: "{#anything|present}{title}{#anything}{cells.0}{/anything}{/anything}", Want: "T:abc"},
	})
}

func TestANameCallsAMethodOfACopyOnce(t *testing.T) {
	rows := (&queue{left: []int{1, 2}}).All()
	query := func() source { return source{rows: rows} }
	assert.Equal(t, "12", inline.MustRender(obj{"query": query}, "{@let r = query.rows}{#r|present}{#r}{.}{/r}{/r}"))
}

type source struct{ rows iter.Seq[int] }

func (s source) Rows() iter.Seq[int] { return s.rows }

func TestALongLoopForgetsItsIterators(t *testing.T) {
	queues := make([]queue, 100_000)
	live := func() uint64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return stats.HeapAlloc
	}
	before, after := live(), uint64(0)
	inline.MustRender(obj{"queues": queues, "end": func() string { after = live(); return "" }}, "{#queues}{#all}{.}{/all}{/queues}{end}")
	assert.Less(t, after, before+4<<20) // to remember them all takes 30 MB
}
