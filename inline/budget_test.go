package inline_test

import (
	"encoding/hex"
	"fmt"
	"math/big"
	"net/netip"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

// randomID prints as a UUID does.
type randomID [16]byte

func (id randomID) String() string {
	text := hex.EncodeToString(id[:])
	return text[:8] + "-" + text[8:12] + "-" + text[12:16] + "-" + text[16:20] + "-" + text[20:]
}

// hundredths is a decimal, as the libraries for money have them.
type hundredths struct{ n int }

func (h hundredths) String() string { return fmt.Sprintf("%d.%02d", h.n/100, h.n%100) }

func (h hundredths) MarshalJSON() ([]byte, error) { return []byte(`"` + h.String() + `"`), nil }

type booking struct {
	At     time.Time
	Amount hundredths
	Tags   map[int]string
}

func (b booking) Year() int { return b.At.Year() }

func made[T any](n int, element func(i int) T) []T {
	elements := make([]T, n)
	for i := range elements {
		elements[i] = element(i)
	}
	return elements
}

func bookings(n int) []booking {
	return made(n, func(i int) booking {
		return booking{At: time.Unix(int64(i), 0).UTC(), Amount: hundredths{n: i * 7919 % n}}
	})
}

// job is a template with its data, which may take long to make.
type job struct {
	name, tmpl string
	data       func() any
	want       func() string // of an honest job that is quick
	isQuick    bool          // enough for a test
}

// lookups finds each of 3,000 rows among them all.
func lookups[T any](name string, id func(i int) T) job {
	type row struct{ ID T }
	onceEach := func() string { return strings.Repeat("1", 3000) }
	return job{name: "lookups by " + name, want: onceEach, tmpl: "{#.}{@root|where id eq {id}|len}{/.}", data: func() any {
		return made(3000, func(i int) row { return row{ID: id(i)} })
	}}
}

func (j job) quick() job {
	j.isQuick = true
	return j
}

// honestJobs go a few times over their data, and must never be refused.
func honestJobs() []job {
	longID := func(i int) uint64 { return 9_300_000_000_000_000_000 + uint64(i) }
	uuid := func(i int) randomID { return randomID{14: byte(i >> 8), 15: byte(i)} }
	return []job{
		lookups("a number", func(i int) int { return i }).quick(),
		lookups("19 digits in raw JSON", func(i int) raw { return raw(fmt.Sprint(longID(i))) }),
		lookups("19 digits", longID).quick(),
		lookups("a UUID", uuid).quick(),
		lookups("a UUID in text", func(i int) string { return uuid(i).String() }),
		{name: "trunc on a million lines with an accent", tmpl: "{#.}{.|trunc 80}\n{/.}", isQuick: true, data: func() any {
			return slices.Repeat([]string{strings.Repeat("déjà vu, ", 12)}, 1_000_000)
		}, want: func() string { return strings.Repeat(strings.Repeat("déjà vu, ", 8)+"déjà vu…\n", 1_000_000) }},
		{name: "json of 500,000 maps", tmpl: "{.|json}", data: func() any {
			return made(500_000, func(i int) obj {
				return obj{"a": i, "b": "x", "c": 1.5, "d": true, "e": nil, "f": i, "g": "y", "h": 2.5, "i": false, "j": i}
			})
		}},
		{name: "json of a million structs", tmpl: "{.|json}", data: func() any { return bookings(1_000_000) }},
		{name: "four filters on 120 MB", tmpl: "{.|trim|upper|replace VU x|html}", data: func() any {
			return strings.Repeat("déjà vu <3 and some more words\n", 120_000_000/33)
		}},
		{name: "a report on a million structs", data: func() any { return bookings(1_000_000) },
			tmpl: "{#@table}{#.|sort amount}{at|date RFC3339} | {amount|mul 1.19|%,.2f}\n{/.}{/@table}{.|sum amount} {.|group year|len}"},
		{name: "thirty million numbers", tmpl: "{.|sum} {.|avg} {.|max} {.|where . gt 5|len}", data: func() any {
			return made(30_000_000, func(i int) float64 { return float64(i) / 7 })
		}},
		{name: "five million times in text", tmpl: "{.|max} {.|min} {.|group {.|date 2006}|len}", data: func() any {
			return made(5_000_000, func(i int) string { return time.Unix(int64(i), 0).UTC().Format(time.RFC1123Z) })
		}},
	}
}

// explosions would run for hours, or fill any memory.
func explosions() []job {
	data := func() any {
		return obj{
			"l": Indexes(100), "long": Indexes(20_000), "a": "a", "huge": raw("[1e999999999,1]"),
			"text": strings.Repeat("déjà vu ", 1000), "digits": raw(strings.Repeat("7", 9000)), "rows": bookings(100),
			"times": slices.Repeat([]string{"Mon Jan  2 15:04:05 2006"}, 100), "json": `{"a":[` + each("%d,", 1000) + "1]}",
			"floats": made(100, func(i int) float64 { return float64(i) / 7 }), "fraction": big.NewRat(1, 3),
			"addresses": made(100, func(i int) netip.Addr { return netip.AddrFrom4([4]byte{byte(i * 37)}) }),
			"map":       map[int]string{1: "a", 2: "b", 3: "c"}, "wide": big.NewFloat(1e300).SetPrec(20_000),
			"endless": func(yield func(int) bool) {
				for yield(1) {
					continue
				}
			},
		}
	}
	// inLoop drops what an expression gives, so that the limit on output does not help.
	inLoop := func(expr string) string {
		path, _, _ := strings.Cut(expr, "|")
		return "{#l}{#l}{#l}{#l}{#l}{#l}" + strings.Repeat("{^"+expr+"|present}{/"+path+"}", 50) + strings.Repeat("{/l}", 6)
	}
	longKey := strings.Repeat("k", 50_000)
	jobs := []job{
		{name: "nested sections", tmpl: nest("{#l}", "", "{/l}", 8), isQuick: true},
		{name: "nested tables", tmpl: nest("{#l}", nest("{#@table}", "{text}|x\n", "{/@table}", 90), "{/l}", 8)},
		{name: "blanks in a table", tmpl: "{#@table}" + nest("{#l}", "|"+nest("{#a}", strings.Repeat(" ", 9000), "{/a}", 90)+"\n", "{/l}", 8) + "{/@table}"},
		{name: "a part that uses itself twice", tmpl: "{#@part p}{#l|take 2}{#@root.l|first|eq 0}{>q}{/@root.l}{/l}{/@part}" + doubling(60) + "{>p}", isQuick: true},
		{name: "a name that is far out", tmpl: nest("{#l}", strings.Repeat("{^a}{/a}{^@root}{/@root}", 50), "{/l}", 99)},
		{name: "keys within keys", tmpl: "{l|sum " + nest("{.|add {l|sum ", ".", "}}", 8) + "}", isQuick: true},
		{name: "lists within lists", tmpl: "{l|map " + nest(`{.|present|and {text|split ""|map `, ".", "}}", 8) + "|len}"},
		{name: "a key that is searched for in vain", tmpl: "{long" + strings.Repeat("|reverse", 50_000) + "|map nokey}", isQuick: true},
		{name: "a long key", tmpl: nest("{#l}", "{#"+longKey+"}{/"+longKey+"}", "{/l}", 8), isQuick: true},
		{name: "a chain of replace", tmpl: "{a" + strings.Repeat("|replace a aa", 100) + "|len}", isQuick: true},
		{name: "a split of that", tmpl: "{a" + strings.Repeat("|replace a aa", 27) + `|split ""|sort|len}`},
		{name: "a section without end", tmpl: "{#endless}{/endless}", isQuick: true},
		{name: "the length of an endless", tmpl: "{endless|len}", isQuick: true},
		{name: "a sum with a billion digits", tmpl: "{huge|sum}", isQuick: true},
		{name: "a sort in a loop", tmpl: inLoop("long|sort desc"), isQuick: true},
		{name: "a lookup in a loop", tmpl: inLoop("long|where . lt 0|len"), isQuick: true},
	}
	for _, expr := range []string{
		"digits|mul {digits}", "digits|div 7", "digits|%d", "digits|%,.2f", "digits|number", "l|where . eq {digits}|len", "l|contains {digits}",
		"l|map {.|div 7}", "l|map {.|%.9000f}", "l|map {.|%q}", "l|group .", "l|join ,|len", "l|json", "l|map {.|bytes}", "l|map {.|ago}",
		"floats|sum", "floats|join ,", "floats|group .", "floats|map {.|%e}", "fraction|%.2f", "wide|%g",
		"times|sort", "times|map {.|zone Asia/Tokyo}", "times|map {.|fromdate ANSIC}", "times|map {.|date {.|default x|trunc 0|default 2006}}",
		"rows|sum amount", "rows|sum year", "rows|group at", "rows|json", "rows|map {.|get {a}|not}", "rows|map {.|entries}",
		"addresses|sort", "map|entries", "map|get 2", "map.1", "json|fromjson", "endless",
		"text|title", "text|trunc 7000", "text|wrap 10", "text|%9000s", `text|replace " " ""`, `text|split " "`, "text|len", "text|url", "text|contains x",
	} {
		jobs = append(jobs, job{name: expr, tmpl: inLoop(expr)})
	}
	for i := range jobs {
		jobs[i].data = data
	}
	return jobs
}

// doubling defines the part q, which comes to 2ⁿ parts.
func doubling(n int) string {
	parts := "{#@part q}{>0}{/@part}"
	for i := range n {
		parts += fmt.Sprintf("{#@part %d}{>%d}{>%[2]d}{/@part}", i, i+1)
	}
	return parts + fmt.Sprintf("{#@part %d}{/@part}", n)
}

func runQuick(t *testing.T, jobs []job, run func(t *testing.T, j job)) {
	t.Helper()
	if raceDetector {
		t.Skip("too slow under the race detector")
	}
	for _, j := range jobs {
		if j.isQuick {
			t.Run(j.name, func(t *testing.T) {
				t.Parallel()
				run(t, j)
			})
		}
	}
}

func TestHonestWorkFitsTheBudget(t *testing.T) {
	runQuick(t, honestJobs(), func(t *testing.T, j job) {
		got, err := inline.Render(j.data(), j.tmpl)
		require.NoError(t, err)
		isRight := got == j.want() // a difference would be too long to show
		require.True(t, isRight)
	})
}

func TestTheBudgetEndsExplosions(t *testing.T) {
	runQuick(t, explosions(), func(t *testing.T, j job) {
		_, err := inline.Render(j.data(), j.tmpl, inline.WithLimit(1<<20))
		require.ErrorIs(t, err, inline.ErrLimit)
	})
}

// BenchmarkBudget gives the figures of docs/limits.md. It fails if honest work is refused, or an explosion is not.
func BenchmarkBudget(b *testing.B) {
	run := func(group string, jobs []job, want error, opts ...inline.Option) {
		for i, j := range jobs {
			b.Run(fmt.Sprintf("%s/%02d %s", group, i, j.name), func(b *testing.B) {
				data := j.data()
				for b.Loop() {
					_, err := inline.Render(data, j.tmpl, opts...)
					require.ErrorIs(b, err, want)
				}
			})
		}
	}
	run("honest", honestJobs(), nil)
	run("small", explosions(), inline.ErrLimit, inline.WithLimit(1<<20))
	run("default", explosions(), inline.ErrLimit)
}
