package inline_test

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/inline"
	"github.com/render/render/internal/property"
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
	runInEveryForm(t, figures{N: 7, Rate: 0.1, Text: "2.50", Word: "many"}, []renderCase{
		{name: "whole numbers", tmpl: "{n|add 3} {n|sub 9} {n|mul -3} {n|div 7}", want: "10 -2 -21 1"},
		{name: "a float counts as it prints", tmpl: "{rate|add 0.2} {rate|mul 3} {rate|sub 0.3}", want: "0.3 0.3 -0.2"},
		{name: "a sum has the decimals of its longest term", tmpl: "{text|add 1} {n|add 0.000} {text|sub 0.5}", want: "3.50 7.000 2.00"},
		{name: "a product has those of both", tmpl: "{text|mul {rate}} {text|mul {text}} {text|mul 2}", want: "0.250 6.2500 5.00"},
		{name: "a quotient has no trailing zeros", tmpl: "{text|div 1} {text|div 0.025} {n|div 8}", want: "2.5 100 0.875"},
		{name: "and at most 16 decimals", tmpl: "{n|div 3} {n|div 6} {n|div -6}", want: "2.3333333333333333 1.1666666666666667 -1.1666666666666667"},
		{name: "or 16 digits, if that keeps more", tmpl: "{n|div 30000}", want: "0.0002333333333333333"},
		{name: "from left to right", tmpl: "{n|add 3|mul 2|sub {n|mul {text}}}", want: "2.50"},
		{name: "past 64 bits", tmpl: "{n|add 9223372036854775801} {n|mul 9223372036854775807}", want: "9223372036854775808 64563604257983430649"},
		{name: "an exponent", tmpl: "{n|mul 1e3} {n|add 25e-2}", want: "7000 7.25"},
		{name: "no negative zero", tmpl: "{text|mul -1|mul 0} {n|sub 7} {n|mul 0|div -3} {rate|mul -1|round 0}", want: "0.00 0 0 0"},

		{name: "round", tmpl: "{text|round 1} {text|round 4} {n|round 2} {n|round 0} {n|div 3|round {n}}", want: "2.5 2.5000 7.00 7 2.3333333"},
		{name: "ties go away from zero", tmpl: "{text|round 0} {text|mul -1|round 0} {text|add 0.175|round 2}", want: "3 -3 2.68"},
		{name: "a carry", tmpl: "{n|add 2.996|round 2}", want: "10.00"},

		{name: "the result is a number", tmpl: `{text|add 0|json} {text|add 0|eq "2.5"} {text|mul 1000|%,.1f} {n|add 1|%03d}`, want: "2.50 true 2,500.0 008"},
		{name: "which is false if it is zero", tmpl: "{#text|sub 2.5}rest{@else}none{/text} {#n|sub 1}{.}{/n}", want: "none 6"},
		{name: "and can be a count or an index", tmpl: "{word|trunc {n|sub 4}} {word|split a|get {n|div 7}}", want: "ma… ny"},

		{name: "null on either side", tmpl: "[{none|add 1}{n|sub {none}}{none|mul 2}{n|div {none}}{none|round 2}] {none|add 1|json}", want: "[] null"},
		{name: "nor is an empty string 0", tmpl: `{blank|add 1|default -} {n|mul {blank}|default -} {n|sub ""|default -} {blank|round 1|default -}`, want: "- - - -"},
		{name: "missing on either side", tmpl: "{nope|add 1} {n|add {nope}} {n|round {nope}}", want: "{nope|add 1} {n|add {nope}} {n|round {nope}}"},

		{name: "by zero", tmpl: "{n|div 0}", err: "filter div: cannot divide by zero"},
		{name: "by a zero with decimals", tmpl: "{n|mul 0|div -0.00}", err: "by zero"},
		{name: "a word", tmpl: "{word|add 1}", err: "filter add: takes a number"},
		{name: "a word as the argument", tmpl: "{n|mul {word}}", err: "filter mul: its argument"},
		{name: "a bool", tmpl: "{n|gt 1|add 1}", err: "not a bool"},
		{name: "a list", tmpl: "{word|split a|add 1}", err: "not a list"},
		{name: "no argument", tmpl: "{n|add}", err: "takes one argument"},
		{name: "two arguments", tmpl: "{n|add 1 2}", err: "takes one argument"},
		{name: "negative decimals", tmpl: "{n|round -1}", err: "a whole number of decimals"},
		{name: "a fraction of decimals", tmpl: "{n|round {text}}", err: "a whole number of decimals"},
	})
}

func TestArithmeticOnGoTypes(t *testing.T) {
	huge, _ := new(big.Int).SetString("1"+strings.Repeat("0", 30), 10)
	runCases(t, nil, []renderCase{
		{name: "the ends of the integers", data: list{int64(math.MinInt64), uint64(math.MaxUint64)}, tmpl: "{0|mul -1} {0|div -1} {0|sub 1} {1|add 1} {1|sub {0}}",
			want: "9223372036854775808 9223372036854775808 -9223372036854775809 18446744073709551616 27670116110564327423"},
		{name: "small integers do not wrap", data: list{int8(100), uint8(3)}, tmpl: "{0|add {0}} {1|sub {0}}", want: "200 -97"},
		{name: "a float32 counts as it prints", data: float32(0.1), tmpl: "{.|mul 3}", want: "0.3"},
		{name: "large and small floats", data: list{1e21, 1e-7}, tmpl: "{0|add 1} {1|add 1}", want: "1000000000000000000001 1.0000001"},
		{name: "a negative zero", data: math.Copysign(0, -1), tmpl: "{.|add 0} {.|mul 2} {.|round 1}", want: "0 0 0.0"},
		{name: "raw JSON keeps its decimals", data: raw(`[1.10,-0.0]`), tmpl: "{0|add 1} {0|mul {0}} {1|mul 1}", want: "2.10 1.2100 0.0"},
		{name: "pointers", data: list{new(4), new("0.5")}, tmpl: "{0|mul {1}}", want: "2.0"},
		{name: "a big.Int", data: huge, tmpl: "{.|sub 1}", want: strings.Repeat("9", 30)},
		{name: "a big.Rat", data: big.NewRat(3, 4), tmpl: "{.|add 1}", want: "1.75"},
		{name: "a decimal", data: fixedPoint{units: 1250, scale: 2}, tmpl: "{.|mul 3} {.|round 0}", want: "37.50 13"},
		{name: "null wrappers", data: list{validNull(6), sql.NullInt64{}}, tmpl: "{0|div 4} {0|add {1}|json} {1|add 1|json}", want: "1.5 null null"},
		{name: "a number that prints itself", data: signal(1), tmpl: "{.|add 1}", want: "2"},

		{name: "NaN", data: math.NaN(), tmpl: "{.|add 1}", err: "filter add"},
		{name: "infinity", data: list{1, math.Inf(1)}, tmpl: "{0|div {1}}", err: "filter div"},
		{name: "too many digits", data: raw(`1e999999999`), tmpl: "{.|add 1}", is: inline.ErrLimit},
	})
}

// numeral is a number as it is written.
type numeral struct {
	value    *big.Rat
	decimals int
}

// String rounds ties away from zero, and writes no negative zero.
func (n numeral) String() string {
	text := n.value.FloatString(n.decimals)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

// numerals draws numbers that are dense in carries, ties, and the edges of 64 bits.
func numerals() *rapid.Generator[numeral] {
	digits := rapid.OneOf(rapid.StringMatching(`[0-9]{1,4}`), rapid.StringMatching(`[0159]{1,24}`), rapid.StringMatching(`922337203685477580[6-9]`))
	return rapid.Custom(func(t *rapid.T) numeral {
		sign, decimals := rapid.SampledFrom([]string{"", "-"}).Draw(t, "sign"), rapid.IntRange(0, 22).Draw(t, "decimals")
		value, _ := new(big.Rat).SetString(fmt.Sprintf("%s%se-%d", sign, digits.Draw(t, "digits"), decimals))
		return numeral{value: value, decimals: decimals}
	})
}

// quotient follows the manual's rule for div.
func quotient(a, b *big.Rat) string {
	q := numeral{value: new(big.Rat).Quo(a, b), decimals: 16}
	shifted := new(big.Rat).Abs(q.value)
	for shifted.Sign() != 0 && shifted.Cmp(big.NewRat(1, 10)) < 0 {
		shifted.Mul(shifted, big.NewRat(10, 1))
		q.decimals++
	}
	return strings.TrimSuffix(strings.TrimRight(q.String(), "0"), ".")
}

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		a, b, n := numerals().Draw(t, "a"), numerals().Draw(t, "b"), rapid.IntRange(0, 24).Draw(t, "n")
		longest, sum := max(a.decimals, b.decimals), new(big.Rat).Add(a.value, b.value)
		want := map[string]string{
			"{0|add {1}}": numeral{value: sum, decimals: longest}.String(),
			"{0|sub {1}}": numeral{value: new(big.Rat).Sub(a.value, b.value), decimals: longest}.String(),
			"{0|mul {1}}": numeral{value: new(big.Rat).Mul(a.value, b.value), decimals: a.decimals + b.decimals}.String(),
			"{.|avg}":     quotient(sum, big.NewRat(2, 1)),

			"{0|add {1}|sub {1}|eq {0}}":   "true",
			"{0|add 0|lt {1|mul 1}}":       fmt.Sprint(a.value.Cmp(b.value) < 0),
			fmt.Sprintf("{0|round %d}", n): numeral{value: a.value, decimals: n}.String(),
			"{0|sub " + b.String() + "}":   numeral{value: new(big.Rat).Sub(a.value, b.value), decimals: longest}.String(),
		}
		if b.value.Sign() != 0 {
			want["{0|div {1}}"] = quotient(a.value, b.value)
		}
		forms := list{[]string{a.String(), b.String()}, list{json.Number(a.String()), json.Number(b.String())}, raw(fmt.Sprintf("[%s,%s]", a, b))}
		for tmpl, want := range want {
			for _, data := range forms {
				got, err := inline.Render(data, tmpl)
				require.NoError(t, err)
				require.Equal(t, want, got, "%s of %s and %s in a %T", tmpl, a, b, data)
			}
		}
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
	runInEveryForm(t, trip{Day: "2024-03-01", End: went.Add(90*time.Minute + 1500*time.Microsecond).UTC(), Rest: "45m", Went: went}, []renderCase{
		{name: "two times give a duration", tmpl: "{end|sub {went}} {went|sub {end}} {went|sub {went}}", want: "1h30m0.0015s -1h30m0.0015s 0s"},
		{name: "a day is its midnight in UTC", tmpl: "{day|sub {went}} {went|sub 2024-02-28}", want: "28h0m0s 20h0m0s"},
		{name: "a moved time keeps its offset", tmpl: "{went|add 26h} {went|sub {rest}} {went|add -1h30m}",
			want: "2024-03-01T00:00:00+02:00 2024-02-28T21:15:00+02:00 2024-02-28T20:30:00+02:00"},
		{name: "and is a time", tmpl: "{day|sub 24h|date DateOnly} {#day|add 1h}{weekday}{/day} {went|add 2h|gt {end}}", want: "2024-02-29 Friday true"},
		{name: "a duration and then a time", tmpl: "{rest|add {day}}", want: "2024-03-01T00:45:00Z"},
		{name: "two durations", tmpl: "{rest|add 20m} {rest|sub 1h} {end|sub {went}|sub {rest}|gt 45m}", want: "1h5m0s -15m0s true"},
		{name: "a duration and a number", tmpl: "{rest|mul 1.5} {rest|div 4} {rest|div 1h}", want: "1h7m30s 11m15s 0.75"},
		{name: "round", tmpl: "{end|sub {went}|round 1ms} {end|sub {went}|round 1s} {rest|round 30m} {rest|mul -1|round 30m}", want: "1h30m0.002s 1h30m0s 1h0m0s -1h0m0s"},

		{name: "a time and a number", tmpl: "{went|add 5}", err: "as in 36h"},
		{name: "a duration and a number without a unit", tmpl: "{rest|sub 5}", err: "as in 36h"},
		{name: "days are no unit", tmpl: "{went|add 2d}", err: "filter add"},
		{name: "the sum of two times", tmpl: "{went|add {end}}", err: "a time and a time"},
		{name: "a duration less a time", tmpl: "{rest|sub {went}}", err: "a duration and a time"},
		{name: "a multiple of a time", tmpl: "{went|mul 2}", err: "filter mul"},
		{name: "a product of durations", tmpl: "{rest|mul 1h}", err: "a duration and a duration"},
		{name: "a duration to decimals", tmpl: "{rest|round 2}", err: "round 1ms"},
		{name: "a number to a duration", tmpl: "{rest|len|round 1s}", err: "round 2"},
		{name: "times too far apart", tmpl: "{went|sub 1500-01-01}", err: "too long"},
		{name: "too long a duration", tmpl: "{rest|mul 1e9}", err: "too long"},
	})
	runCases(t, nil, []renderCase{
		{name: "Go durations", data: list{time.Minute, new(time.Second)}, tmpl: "{0|add {1}} {0|div {1}} {1|div 3} {#0|mul 2}{seconds}{/0}", want: "1m1s 60 333.333333ms 120"},
		{name: "half a nanosecond goes away from zero", data: 3 * time.Nanosecond, tmpl: "{.|div 2} {.|mul -0.5}", want: "2ns -2ns"},
		{name: "types that are times", data: list{&protoTime{Seconds: 60}, sql.NullTime{Time: time.Unix(0, 0), Valid: true}, sql.NullTime{}},
			tmpl: "{0|sub {1}} {0|add 1s} {0|sub {2}|json}", want: "1m0s 1970-01-01T00:01:01Z null"},
		{name: "text that spells a number is no time", data: "1709157600", tmpl: "{.|sub 1709157000} {.|zone UTC|add 1h}", want: "600 2024-02-28T23:00:00Z"},
		{name: "rounding past the longest duration", data: time.Duration(math.MaxInt64), tmpl: "{.|round 1h}", err: "too long"},
		{name: "less the least duration", data: list{piDay, time.Duration(math.MinInt64)}, tmpl: "{0|sub {1}}", err: "too long"},
		{name: "over a change of the clocks", data: "2024-03-30T12:00:00Z", tmpl: "{.|zone Europe/Oslo|add 24h}", want: "2024-03-31T14:00:00+02:00"},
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
	runInEveryForm(t, survey{Blanks: []*string{nil, new("")}, Mixed: []string{"3", "n/a"}, Ns: []int{9, -2, 10, 3}, Rows: []reading{
		{At: noon, Code: "10", Level: new(2.5), Site: "pier"},
		{At: noon.Add(-time.Hour).In(time.FixedZone("", 5*60*60)), Site: "Weir"},
		{At: noon.Add(time.Hour), Code: "9.0", Level: new(-1.0), Site: "dam"},
	}}, []renderCase{
		{name: "numbers", tmpl: "{ns|min} {ns|max} {ns|avg}", want: "-2 10 5"},
		{name: "null is no term", tmpl: "{rows|min level} {rows|max level} {rows|avg level}", want: "-1 2.5 0.75"},
		{name: "nor is an empty string", tmpl: "{rows|min code} {rows|max code} {rows|avg code}", want: "9.0 10 9.5"},
		{name: "text by code point", tmpl: "{rows|min site} {rows|max site}", want: "Weir pier"},
		{name: "times by their moment", tmpl: "{rows|min at} {rows|max at|date 15:04}", want: "2025-06-01T16:00:00+05:00 13:00"},
		{name: "a computed KEY", tmpl: "{rows|max {site|upper}} {rows|min {site|len}} {rows|avg {level|mul 2}}", want: "WEIR 3 1.5"},
		{name: "an average is rounded as by div", tmpl: "{ns|take 3|avg}", want: "5.6666666666666667"},
		{name: "durations", tmpl: "{rows|avg {at|sub 2025-06-01}} {rows|max {at|sub 2025-06-01}} {rows|sum {at|sub 2025-06-01}}", want: "12h0m0s 13h0m0s 36h0m0s"},
		{name: "as an argument", tmpl: "{rows|where level eq {rows|max level}|map site} {ns|max|sub {ns|min}}", want: `["pier"] 12`},
		{name: "an empty list", tmpl: "{none|min} {none|max} {none|avg} {none|sum}", want: "{none|min} {none|max} {none|avg} 0"},
		{name: "nothing left", tmpl: "{blanks|min} {blanks|max|default -} {blanks|avg}", want: "{blanks|min} - {blanks|avg}"},

		{name: "nothing left, under strict", tmpl: "{none|avg}", opts: with(inline.WithStrict()), is: inline.ErrMissing},
		{name: "numbers before other text", tmpl: "{mixed|max}", err: "element 1: a number and text"},
		{name: "numbers after other text", tmpl: "{mixed|reverse|min}", err: "element 0: a number and text"},
		{name: "an average of text", tmpl: "{rows|avg site}", err: "element 0: takes a number"},
		{name: "a KEY that no element has", tmpl: "{rows|max levle}", err: `no element has "levle"`},
		{name: "no list", tmpl: "{ns.0|min}", err: "takes a list"},
	})
	runCases(t, nil, []renderCase{
		{name: "Go durations", data: []time.Duration{time.Minute, 9 * time.Second}, tmpl: "{.|min} {.|max} {.|avg}", want: "9s 1m0s 34.5s"},
		{name: "the KEY keeps its type", data: []lap{{Took: time.Hour}}, tmpl: "{#.|max took}{minutes}{/.}", want: "60"},
		{name: "and its digits", data: raw(`[1.50,1.5,0.20]`), tmpl: "{.|max} {.|min} {.|take 2|avg}", want: "1.50 0.20 1.5"},
		{name: "past a float's digits", data: raw(`[9007199254740992,9007199254740993]`), tmpl: "{.|max} {.|avg}", want: "9007199254740993 9007199254740992.5"},
		{name: "NaN is skipped", data: []float64{math.NaN(), 2, 1}, tmpl: "{.|min} {.|max}", want: "1 2"},
		{name: "durations among numbers", data: list{time.Second, 1}, tmpl: "{.|avg}", err: "durations and numbers"},
	})
}
