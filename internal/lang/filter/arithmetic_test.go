package filter_test

import (
	"database/sql"
	"math"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

func TestArithmetic(t *testing.T) {
	type figures struct {
		Blank string  `json:"blank"`
		N     int     `json:"n"`
		None  *int    `json:"none"`
		Rate  float64 `json:"rate"`
		Text  string  `json:"text"`
		Word  string  `json:"word"`
	}
	RunInEveryForm(t, figures{N: 7, Rate: 0.1, Text: "2.50", Word: "many"}, []Case{
		{Name: "whole numbers", Tmpl: "{n|add 3} {n|sub 9} {n|mul -3} {n|div 7}", Want: "10 -2 -21 1"},
		{Name: "a float counts as it prints", Tmpl: "{rate|add 0.2} {rate|mul 3} {rate|sub 0.3}", Want: "0.3 0.3 -0.2"},
		{Name: "a sum has the decimals of its longest term", Tmpl: "{text|add 1} {n|add 0.000} {text|sub 0.5}", Want: "3.50 7.000 2.00"},
		{Name: "a product has those of both", Tmpl: "{text|mul {rate}} {text|mul {text}} {text|mul 2}", Want: "0.250 6.2500 5.00"},
		{Name: "a quotient has no trailing zeros", Tmpl: "{text|div 1} {text|div 0.025} {n|div 8}", Want: "2.5 100 0.875"},
		{Name: "and at most 16 decimals", Tmpl: "{n|div 3} {n|div 6} {n|div -6}", Want: "2.3333333333333333 1.1666666666666667 -1.1666666666666667"},
		{Name: "or 16 digits, if that keeps more", Tmpl: "{n|div 30000}", Want: "0.0002333333333333333"},
		{Name: "from left to right", Tmpl: "{n|add 3|mul 2|sub {n|mul {text}}}", Want: "2.50"},
		{Name: "past 64 bits", Tmpl: "{n|add 9223372036854775801} {n|mul 9223372036854775807}", Want: "9223372036854775808 64563604257983430649"},
		{Name: "an exponent", Tmpl: "{n|mul 1e3} {n|add 25e-2}", Want: "7000 7.25"},
		{Name: "no negative zero", Tmpl: "{text|mul -1|mul 0} {n|sub 7} {n|mul 0|div -3} {rate|mul -1|round 0}", Want: "0.00 0 0 0"},

		{Name: "round", Tmpl: "{text|round 1} {text|round 4} {n|round 2} {n|round 0} {n|div 3|round {n}}", Want: "2.5 2.5000 7.00 7 2.3333333"},
		{Name: "ties go away from zero", Tmpl: "{text|round 0} {text|mul -1|round 0} {text|add 0.175|round 2}", Want: "3 -3 2.68"},
		{Name: "a carry", Tmpl: "{n|add 2.996|round 2}", Want: "10.00"},

		{Name: "the result is a number", Tmpl: `{text|add 0|json} {text|add 0|eq "2.5"} {text|mul 1000|%,.1f} {n|add 1|%03d}`, Want: "2.50 true 2,500.0 008"},
		{Name: "which is false if it is zero", Tmpl: "{#text|sub 2.5}rest{@else}none{/text} {#n|sub 1}{.}{/n}", Want: "none 6"},
		{Name: "and can be a count or an index", Tmpl: "{word|trunc {n|sub 4}} {word|split a|get {n|div 7}}", Want: "ma… ny"},

		{Name: "null on either side", Tmpl: "[{none|add 1}{n|sub {none}}{none|mul 2}{n|div {none}}{none|round 2}] {none|add 1|json}", Want: "[] null"},
		{Name: "nor is an empty string 0", Tmpl: `{blank|add 1|default -} {n|mul {blank}|default -} {n|sub ""|default -} {blank|round 1|default -}`, Want: "- - - -"},
		{Name: "missing on either side", Tmpl: "{nope|add 1} {n|add {nope}} {n|round {nope}}", Want: "{nope|add 1} {n|add {nope}} {n|round {nope}}"},

		{Name: "by zero", Tmpl: "{n|div 0}", Err: "filter div: cannot divide by zero"},
		{Name: "by a zero with decimals", Tmpl: "{n|mul 0|div -0.00}", Err: "by zero"},
		{Name: "a word", Tmpl: "{word|add 1}", Err: "filter add: takes a number"},
		{Name: "a word as the argument", Tmpl: "{n|mul {word}}", Err: "filter mul: its argument"},
		{Name: "a bool", Tmpl: "{n|gt 1|add 1}", Err: "not a bool"},
		{Name: "a list", Tmpl: "{word|split a|add 1}", Err: "not a list"},
		{Name: "no argument", Tmpl: "{n|add}", Err: "takes one argument"},
		{Name: "two arguments", Tmpl: "{n|add 1 2}", Err: "takes one argument"},
		{Name: "negative decimals", Tmpl: "{n|round -1}", Err: "a whole number of decimals"},
		{Name: "a fraction of decimals", Tmpl: "{n|round {text}}", Err: "a whole number of decimals"},
	})
}

func TestArithmeticOnGoTypes(t *testing.T) {
	huge, _ := new(big.Int).SetString("1"+strings.Repeat("0", 30), 10)
	RunCases(t, nil, []Case{
		{Name: "the ends of the integers", Data: list{int64(math.MinInt64), uint64(math.MaxUint64)}, Tmpl: "{0|mul -1} {0|div -1} {0|sub 1} {1|add 1} {1|sub {0}}",
			Want: "9223372036854775808 9223372036854775808 -9223372036854775809 18446744073709551616 27670116110564327423"},
		{Name: "small integers do not wrap", Data: list{int8(100), uint8(3)}, Tmpl: "{0|add {0}} {1|sub {0}}", Want: "200 -97"},
		{Name: "a float32 counts as it prints", Data: float32(0.1), Tmpl: "{.|mul 3}", Want: "0.3"},
		{Name: "large and small floats", Data: list{1e21, 1e-7}, Tmpl: "{0|add 1} {1|add 1}", Want: "1000000000000000000001 1.0000001"},
		{Name: "a negative zero", Data: math.Copysign(0, -1), Tmpl: "{.|add 0} {.|mul 2} {.|round 1}", Want: "0 0 0.0"},
		{Name: "raw JSON keeps its decimals", Data: raw(`[1.10,-0.0]`), Tmpl: "{0|add 1} {0|mul {0}} {1|mul 1}", Want: "2.10 1.2100 0.0"},
		{Name: "pointers", Data: list{new(4), new("0.5")}, Tmpl: "{0|mul {1}}", Want: "2.0"},
		{Name: "a big.Int", Data: huge, Tmpl: "{.|sub 1}", Want: strings.Repeat("9", 30)},
		{Name: "a big.Rat", Data: big.NewRat(3, 4), Tmpl: "{.|add 1}", Want: "1.75"},
		{Name: "a decimal", Data: Fixed(1250, 2), Tmpl: "{.|mul 3} {.|round 0}", Want: "37.50 13"},
		{Name: "null wrappers", Data: list{ValidNull(6), sql.NullInt64{}}, Tmpl: "{0|div 4} {0|add {1}|json} {1|add 1|json}", Want: "1.5 null null"},
		{Name: "a number that prints itself", Data: Signal(1), Tmpl: "{.|add 1}", Want: "2"},

		{Name: "NaN", Data: math.NaN(), Tmpl: "{.|add 1}", Err: "filter add"},
		{Name: "infinity", Data: list{1, math.Inf(1)}, Tmpl: "{0|div {1}}", Err: "filter div"},
		{Name: "too many digits", Data: raw(`1e999999999`), Tmpl: "{.|add 1}", Is: inline.ErrLimit},
	})
}

func TestArithmeticOnTimes(t *testing.T) {
	type trip struct {
		Day  string    `json:"day"`
		End  time.Time `json:"end"`
		Rest string    `json:"rest"`
		Went time.Time `json:"went"`
	}
	went := time.Date(2024, time.February, 28, 22, 0, 0, 0, time.FixedZone("", 2*60*60))
	RunInEveryForm(t, trip{Day: "2024-03-01", End: went.Add(90*time.Minute + 1500*time.Microsecond).UTC(), Rest: "45m", Went: went}, []Case{
		{Name: "two times give a duration", Tmpl: "{end|sub {went}} {went|sub {end}} {went|sub {went}}", Want: "1h30m0.0015s -1h30m0.0015s 0s"},
		{Name: "a day is its midnight in UTC", Tmpl: "{day|sub {went}} {went|sub 2024-02-28}", Want: "28h0m0s 20h0m0s"},
		{Name: "a moved time keeps its offset", Tmpl: "{went|add 26h} {went|sub {rest}} {went|add -1h30m}",
			Want: "2024-03-01T00:00:00+02:00 2024-02-28T21:15:00+02:00 2024-02-28T20:30:00+02:00"},
		{Name: "and is a time", Tmpl: "{day|sub 24h|date DateOnly} {#day|add 1h}{weekday}{/day} {went|add 2h|gt {end}}", Want: "2024-02-29 Friday true"},
		{Name: "a duration and then a time", Tmpl: "{rest|add {day}}", Want: "2024-03-01T00:45:00Z"},
		{Name: "two durations", Tmpl: "{rest|add 20m} {rest|sub 1h} {end|sub {went}|sub {rest}|gt 45m}", Want: "1h5m0s -15m0s true"},
		{Name: "a duration and a number", Tmpl: "{rest|mul 1.5} {rest|div 4} {rest|div 1h}", Want: "1h7m30s 11m15s 0.75"},
		{Name: "round", Tmpl: "{end|sub {went}|round 1ms} {end|sub {went}|round 1s} {rest|round 30m} {rest|mul -1|round 30m}", Want: "1h30m0.002s 1h30m0s 1h0m0s -1h0m0s"},

		{Name: "a time and a number", Tmpl: "{went|add 5}", Err: "as in 36h"},
		{Name: "a duration and a number without a unit", Tmpl: "{rest|sub 5}", Err: "as in 36h"},
		{Name: "days are no unit", Tmpl: "{went|add 2d}", Err: "filter add"},
		{Name: "the sum of two times", Tmpl: "{went|add {end}}", Err: "a time and a time"},
		{Name: "a duration less a time", Tmpl: "{rest|sub {went}}", Err: "a duration and a time"},
		{Name: "a multiple of a time", Tmpl: "{went|mul 2}", Err: "filter mul"},
		{Name: "a product of durations", Tmpl: "{rest|mul 1h}", Err: "a duration and a duration"},
		{Name: "a duration to decimals", Tmpl: "{rest|round 2}", Err: "round 1ms"},
		{Name: "a number to a duration", Tmpl: "{rest|len|round 1s}", Err: "round 2"},
		{Name: "times too far apart", Tmpl: "{went|sub 1500-01-01}", Err: "too long"},
		{Name: "too long a duration", Tmpl: "{rest|mul 1e9}", Err: "too long"},
	})
	RunCases(t, nil, []Case{
		{Name: "Go durations", Data: list{time.Minute, new(time.Second)}, Tmpl: "{0|add {1}} {0|div {1}} {1|div 3} {#0|mul 2}{seconds}{/0}", Want: "1m1s 60 333.333333ms 120"},
		{Name: "half a nanosecond goes away from zero", Data: 3 * time.Nanosecond, Tmpl: "{.|div 2} {.|mul -0.5}", Want: "2ns -2ns"},
		{Name: "types that are times", Data: list{&ProtoTime{Seconds: 60}, sql.NullTime{Time: time.Unix(0, 0), Valid: true}, sql.NullTime{}},
			Tmpl: "{0|sub {1}} {0|add 1s} {0|sub {2}|json}", Want: "1m0s 1970-01-01T00:01:01Z null"},
		{Name: "text that spells a number is no time", Data: "1709157600", Tmpl: "{.|sub 1709157000} {.|zone UTC|add 1h}", Want: "600 2024-02-28T23:00:00Z"},
		{Name: "rounding past the longest duration", Data: time.Duration(math.MaxInt64), Tmpl: "{.|round 1h}", Err: "too long"},
		{Name: "less the least duration", Data: list{PiDay, time.Duration(math.MinInt64)}, Tmpl: "{0|sub {1}}", Err: "too long"},
		{Name: "over a change of the clocks", Data: "2024-03-30T12:00:00Z", Tmpl: "{.|zone Europe/Oslo|add 24h}", Want: "2024-03-31T14:00:00+02:00"},
	})
}

func TestMinMaxAndAvg(t *testing.T) {
	type reading struct {
		At    time.Time `json:"at"`
		Code  string    `json:"code"`
		Level *float64  `json:"level"`
		Site  string    `json:"site"`
	}
	type survey struct {
		Blanks []*string `json:"blanks"`
		Mixed  []string  `json:"mixed"`
		None   []int     `json:"none"`
		Ns     []int     `json:"ns"`
		Rows   []reading `json:"rows"`
	}
	noon := time.Date(2025, time.June, 1, 12, 0, 0, 0, time.UTC)
	RunInEveryForm(t, survey{Blanks: []*string{nil, new("")}, Mixed: []string{"3", "n/a"}, Ns: []int{9, -2, 10, 3}, Rows: []reading{
		{At: noon, Code: "10", Level: new(2.5), Site: "pier"},
		{At: noon.Add(-time.Hour).In(time.FixedZone("", 5*60*60)), Site: "Weir"},
		{At: noon.Add(time.Hour), Code: "9.0", Level: new(-1.0), Site: "dam"},
	}}, []Case{
		{Name: "numbers", Tmpl: "{ns|min} {ns|max} {ns|avg}", Want: "-2 10 5"},
		{Name: "null is no term", Tmpl: "{rows|min level} {rows|max level} {rows|avg level}", Want: "-1 2.5 0.75"},
		{Name: "nor is an empty string", Tmpl: "{rows|min code} {rows|max code} {rows|avg code}", Want: "9.0 10 9.5"},
		{Name: "text by code point", Tmpl: "{rows|min site} {rows|max site}", Want: "Weir pier"},
		{Name: "times by their moment", Tmpl: "{rows|min at} {rows|max at|date 15:04}", Want: "2025-06-01T16:00:00+05:00 13:00"},
		{Name: "a computed KEY", Tmpl: "{rows|max {site|upper}} {rows|min {site|len}} {rows|avg {level|mul 2}}", Want: "WEIR 3 1.5"},
		{Name: "an average is rounded as by div", Tmpl: "{ns|take 3|avg}", Want: "5.6666666666666667"},
		{Name: "durations", Tmpl: "{rows|avg {at|sub 2025-06-01}} {rows|max {at|sub 2025-06-01}} {rows|sum {at|sub 2025-06-01}}", Want: "12h0m0s 13h0m0s 36h0m0s"},
		{Name: "as an argument", Tmpl: "{rows|where level eq {rows|max level}|map site} {ns|max|sub {ns|min}}", Want: `["pier"] 12`},
		{Name: "an empty list", Tmpl: "{none|min} {none|max} {none|avg} {none|sum}", Want: "{none|min} {none|max} {none|avg} 0"},
		{Name: "nothing left", Tmpl: "{blanks|min} {blanks|max|default -} {blanks|avg}", Want: "{blanks|min} - {blanks|avg}"},

		{Name: "nothing left, under strict", Tmpl: "{none|avg}", Opts: With(inline.WithStrict()), Is: inline.ErrMissing},
		{Name: "numbers before other text", Tmpl: "{mixed|max}", Err: "element 1: a number and text"},
		{Name: "numbers after other text", Tmpl: "{mixed|reverse|min}", Err: "element 0: a number and text"},
		{Name: "an average of text", Tmpl: "{rows|avg site}", Err: "element 0: takes a number"},
		{Name: "a KEY that no element has", Tmpl: "{rows|max levle}", Err: `no element has "levle"`},
		{Name: "no list", Tmpl: "{ns.0|min}", Err: "takes a list"},
	})
	RunCases(t, nil, []Case{
		{Name: "Go durations", Data: []time.Duration{time.Minute, 9 * time.Second}, Tmpl: "{.|min} {.|max} {.|avg}", Want: "9s 1m0s 34.5s"},
		{Name: "the KEY keeps its type", Data: []lap{{Took: time.Hour}}, Tmpl: "{#.|max took}{minutes}{/.}", Want: "60"},
		{Name: "and its digits", Data: raw(`[1.50,1.5,0.20]`), Tmpl: "{.|max} {.|min} {.|take 2|avg}", Want: "1.50 0.20 1.5"},
		{Name: "past a float's digits", Data: raw(`[9007199254740992,9007199254740993]`), Tmpl: "{.|max} {.|avg}", Want: "9007199254740993 9007199254740992.5"},
		{Name: "NaN is skipped", Data: []float64{math.NaN(), 2, 1}, Tmpl: "{.|min} {.|max}", Want: "1 2"},
		{Name: "durations among numbers", Data: list{time.Second, 1}, Tmpl: "{.|avg}", Err: "durations and numbers"},
	})
}
