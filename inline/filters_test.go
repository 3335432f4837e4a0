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

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/render/render/inline"
)

func TestFilters(t *testing.T) {
	data := raw(`{"empty":"","list":[1,"b",null,[2]],"map":{"a":1,"b":[2]},"no":false,"none":[],"null":null,"s":" Éa ","zero":0}`)
	runCases(t, data, []renderCase{
		{name: "a chain, with spaces, in both brackets", tmpl: "{s | trim | upper}<s|trim|lower>", want: "ÉAéa"},
		{name: "an argument may hold any bracket", tmpl: `{x|default "}>|{\n"}`, want: "}>|{\n"},
		{name: "an empty filter is text", tmpl: "{s|} {s||upper} {|upper}", want: "{s|} {s||upper} {|upper}"},
		{name: "an unknown filter on a missing path", tmpl: "{start|stop} {x|trunc}", want: "{start|stop} {x|trunc}"},
		{name: "an unknown filter", tmpl: "{s|uper}", err: `template:1:1: {s|uper}: unknown filter uper; did you mean "upper"?`},
		{name: "an argument too many", tmpl: "{s|upper 1}", err: "filter upper: takes no argument"},
		{name: "an argument too few", tmpl: "{list|join}", err: `filter join: takes one argument, the separator, as in: join ", "`},

		{name: "default for missing, null and empty", tmpl: `{x.y|default a}{null|default b}{empty|default "c d"}`, want: "abc d"},
		{name: "default never for 0, false or a list", tmpl: "{zero|default x} {no|default x} {none|default x}", want: "0 false []"},
		{name: "default skips earlier filters only", tmpl: "{x|%d|lower|default n/A|%4s}", want: " n/A"},
		{name: "default sees the result of a filter", data: " ", tmpl: "{.|trim|default x}", want: "x"},
		{name: "default is typed unless quoted", tmpl: `{x|default 0|json} {x|default "0"|json} {x|default true|json} {x|default 007|json}`, want: `0 "0" true "007"`},
		{name: "default for a SQL null", data: sql.NullInt64{}, tmpl: "{.|default x}", want: "x"},
		{name: "default satisfies strict", tmpl: `{x|default ""}`, opts: with(inline.WithStrict()), want: ""},

		{name: "upper takes any printed value", tmpl: "{no|upper}{null|upper}{map|upper}", want: `FALSE{"A":1,"B":[2]}`},
		{name: "upper keeps colours and bad bytes", data: "\x1b[1ma\xff\x1b[0m", tmpl: "{.|upper}", want: "\x1b[1mA\xff\x1b[0m"},

		{name: "trunc", data: "abcde", tmpl: "{.|trunc 5} {.|trunc 4} {.|trunc 1} {.|trunc 0}.", want: "abcde abc… … ."},
		{name: "trunc counts cells", data: "日本語", tmpl: "{.|trunc 6} {.|trunc 5} {.|trunc 4}", want: "日本語 日本… 日…"},
		{name: "trunc splits no character", data: "e\u0301👨‍👩‍👧xy", tmpl: "{.|trunc 4} {.|trunc 3}", want: "e\u0301👨‍👩‍👧… e\u0301…"},
		{name: "trunc still ends a colour", data: "\x1b[31mabcd\x1b[0m", tmpl: "{.|trunc 3}", want: "\x1b[31mab…\x1b[0m"},
		{name: "trunc of a negative count", tmpl: "{s|trunc -1}", err: "takes one argument, a whole number of cells"},

		{name: "len", tmpl: "{list|len} {map|len} {s|len} {none|len} {null|len}", want: "4 2 4 0 0"},
		{name: "len of a number", tmpl: "{zero|len}", err: "filter len: takes a list, a map or a string, not a number"},
		{name: "last", tmpl: "{list|last} {list|last|last}", want: "[2] 2"},
		{name: "last of nothing is missing", tmpl: "{none|last} {none|last|default x}", want: "{none|last} x"},
		{name: "last of a string", tmpl: "{s|last}", err: "takes a list, not a string"},
		{name: "join", tmpl: `{list|join ", "}|{none|join x}|{null|join x}|{list|join -|upper}`, want: "1, b, , [2]|||1-B--[2]"},
		{name: "join prints its elements", data: []time.Duration{time.Second, time.Minute}, tmpl: "{.|join +}", want: "1s+1m0s"},
		{name: "join of a map", tmpl: "{map|join ,}", err: "takes a list, not a map"},

		{name: "entries", tmpl: "{map|entries}", want: `[{"key":"a","value":1},{"key":"b","value":[2]}]`},
		{name: "entries in document order", data: raw(`{"z":1,"a":2,"z":3}`), tmpl: "{#.|entries}{key}{value}{/.}", want: "z3a2"},
		{name: "entries by numeric key", data: map[int]int{10: 1, 9: 2, -1: 3}, tmpl: "{#.|entries}{key} {/.}", want: "-1 9 10 "},
		{name: "entries with numbers first", data: map[any]int{"a": 0, uint(10): 0, 9: 0, 9.5: 0}, tmpl: "{#.|entries}{key} {/.}", want: "9 9.5 10 a "},
		{name: "entries of a struct", data: stamp{1, "x"}, tmpl: "{#.|entries}{key}={value} {/.}{.|len}", want: "ID=1 Created=x 2"},
		{name: "entries of a list", tmpl: "{list|entries}", err: "takes a map, not a list"},

		{name: "indent", data: "a\n\nb\n", tmpl: "x:\n\t - {.|indent}!", want: "x:\n\t - a\n\n\t b!"},
		{name: "indent drops one line break", data: "a\r\nb\r\n\r\n", tmpl: "x\n {.|indent}!", want: "x\n a\r\n b\r\n!"},
		{name: "indent is by the unindented line", data: "a\nb", tmpl: "\n\t\tx:\n\t\t  {.|indent}\n\t", want: "x:\n  a\n  b\n"},

		{name: "json", tmpl: "{s|json} {null|json} {zero|json} {map|json} {x|json}", want: `" Éa " null 0 {"a":1,"b":[2]} {x|json}`},
		{name: "literal", tmpl: "{s|literal} <x.y|upper|literal> {#a|literal}{/a|literal}", opts: with(inline.WithStrict()), want: "{s} <x.y|upper> {#a}{/a}"},
		{name: "literal of itself", tmpl: "{s|literal|literal}", want: "{s|literal}"},
	})
}

func TestVerbs(t *testing.T) {
	huge, _ := new(big.Int).SetString("123456789012345678901234567890", 10)
	runCases(t, nil, []renderCase{
		{name: "alignment", data: "ab", tmpl: "{.|%4s}|{.|%-4s}|{.|%.1s}|{.|%q}|{.|%x}", want: `  ab|ab  |a|"ab"|6162`},
		{name: "widths are cells", data: list{"日本", "e\u0301", "👍🏽", "\x1b[31mx\x1b[0m"}, tmpl: "{#.}{.|%-4s}|{/.}", want: "日本|e\u0301   |👍🏽  |\x1b[31mx\x1b[0m   |"},
		{name: "thousands", data: raw(`[1234567.891,-999,-1000]`), tmpl: "{0|%,.2f} {1|%,d} {2|%,8d} {2|%-,8d}|", want: "1,234,567.89 -999   -1,000 -1,000  |"},
		{name: "the least integer", data: int64(math.MinInt64), tmpl: "{.|%,d}", want: "-9,223,372,036,854,775,808"},
		{name: "rounding reaches the next group", data: 999.999, tmpl: "{.|%,.2f}", want: "1,000.00"},
		{name: "numeric strings", data: list{"42", "-1.5e1"}, tmpl: "{0|%05d} {0|%.1f} {1|%d}", want: "00042 42.0 -15"},
		{name: "whole floats are integers", data: list{255.0, 1e22}, tmpl: "{0|%d} {0|%x} {1|%d}", want: "255 ff 10000000000000000000000"},
		{name: "integers are floats", data: 3, tmpl: "{.|%.2f} {.|%e}", want: "3.00 3.000000e+00"},
		{name: "every digit of a long integer", data: raw(`-123456789012345678901`), tmpl: "{.|%,d} {.|%.1f}", want: "-123,456,789,012,345,678,901 -123456789012345678901.0"},
		{name: "every digit of a long decimal", data: raw(`12345678901234567.89`), tmpl: "{.|%,.2f}", want: "12,345,678,901,234,567.89"},
		{name: "every digit of an int64", data: int64(1<<53 + 1), tmpl: "{.|%.1f}", want: "9007199254740993.0"},
		{name: "a big.Int", data: huge, tmpl: "{.|%d} {.|%x}", want: fmt.Sprintf("%d %[1]x", huge)},
		{name: "%v prints as the value does", data: list{2e6, raw("1.10"), list{1}}, tmpl: "{0|%v} {0|%,v} {1|%5v} {2|%4v}", want: "2000000 2,000,000  1.10  [1]"},
		{name: "%s takes a number", data: 12, tmpl: "{.|%3s}", want: " 12"},
		{name: "a Stringer is text or its number", data: time.March, tmpl: "{.|%6s} {.|%02d}", want: " March 03"},
		{name: "a SQL number", data: sql.NullFloat64{Float64: 1.5, Valid: true}, tmpl: "{.|%.2f}", want: "1.50"},
		{name: "null is padding", data: raw(`null`), tmpl: "{.|%03d}|{.|%-2s}|{.|%.2f}|", want: "   |  ||"},
		{name: "%d of a fraction", data: 1.5, tmpl: "{.|%d}", err: "filter %d: takes a whole number"},
		{name: "%d of a fraction that a float would lose", data: raw("1.00000000000000000001"), tmpl: "{.|%d}", err: "takes a whole number"},
		{name: "%f of a word", data: "NaN", tmpl: "{.|%f}", err: "takes a number, and this text is not one"},
		{name: "%d of a bool", data: true, tmpl: "{.|%d}", err: "takes a number, not a bool"},
		{name: "an unknown verb", data: 1, tmpl: "{.|%p}", err: "one of the verbs s v q d b o x X e f g"},
		{name: "text after the verb", data: 1, tmpl: "{.|%d%%}", err: "one of the verbs"},
		{name: "Go syntax", data: 1, tmpl: "{.|%#v}", err: "use the json filter"},
		{name: "a comma on text", data: 1, tmpl: "{.|%,s}", err: "takes no comma"},
	})
}

func TestDate(t *testing.T) {
	type (
		moment time.Time
		embeds struct{ time.Time }
	)
	late := time.Date(2026, 3, 14, 23, 30, 0, 0, time.FixedZone("", -5*3600))
	const tmpl = `{.|date "2 Jan 2006 15:04:05.9 Z07"}`
	runCases(t, nil, []renderCase{
		{name: "a time keeps its zone", data: late, tmpl: tmpl, want: "14 Mar 2026 23:30:00 -05"},
		{name: "a type defined as one", data: moment(late), tmpl: tmpl + " {.}", want: "14 Mar 2026 23:30:00 -05 2026-03-14T23:30:00-05:00"},
		{name: "a struct that embeds one", data: embeds{late}, tmpl: tmpl, want: "14 Mar 2026 23:30:00 -05"},
		{name: "a SQL time", data: sql.NullTime{Time: late, Valid: true}, tmpl: tmpl, want: "14 Mar 2026 23:30:00 -05"},
		{name: "RFC 3339", data: "2026-03-14T23:30:00.5+01:00", tmpl: tmpl, want: "14 Mar 2026 23:30:00.5 +01"},
		{name: "a day", data: "2026-03-14", tmpl: tmpl, want: "14 Mar 2026 00:00:00 Z"},
		{name: "Unix seconds", data: 86400, tmpl: tmpl, want: "2 Jan 1970 00:00:00 Z"},
		{name: "with a fraction", data: raw("-0.5"), tmpl: tmpl, want: "31 Dec 1969 23:59:59.5 Z"},
		{name: "as a float", data: 1.7e9, tmpl: "{.|date 2006-01-02}", want: "2023-11-14"},
		{name: "null", data: raw("null"), tmpl: tmpl, want: ""},
		{name: "milliseconds", data: int64(1773531000000), tmpl: tmpl, want: "14 Mar 2026 23:30:00 Z"},
		{name: "no unit has 14 digits", data: int64(17735310000000), tmpl: tmpl, err: "in the years 0 to 9999"},
		{name: "a day that does not exist", data: "2026-02-30", tmpl: tmpl, err: "filter date: takes a time"},
		{name: "digits could be a day or seconds", data: "20260314", tmpl: tmpl, err: "filter date: takes a time"},
		{name: "a layout of another language", data: late, tmpl: "{.|date YYYY-MM-DD}", err: "filter date: takes one argument, a Go layout"},
		{name: "a layout of one element", data: late, tmpl: "{.|date PM}{.|date Mon}{.|date .000}{.|date -07}", want: "PMSat.000-05"},
		{name: "another struct", data: stamp{}, tmpl: tmpl, err: "not a struct"},
	})
}

func TestCustomFilters(t *testing.T) {
	filter := func(name string, f func(any, ...string) (any, error)) []inline.Option {
		return with(inline.WithFilter(name, f))
	}
	show := filter("show-it", func(v any, args ...string) (any, error) { return fmt.Sprintf("%T%q", v, args), nil })
	runCases(t, raw(`{"a":[1],"n":1.0,"null":null,"o":{"k":1},"s":"x"}`), []renderCase{
		{name: "arguments", tmpl: `{s|show-it 1 "b c"}`, opts: show, want: `string["1" "b c"]`},
		{name: "plain values", tmpl: "{n|show-it}{a|show-it}{null|show-it}{o|entries|show-it}", opts: show, want: "json.Number[][]interface {}[]<nil>[][]interface {}[]"},
		{name: "an entry is a map", tmpl: "{o|entries|last|show-it}", opts: show, want: "map[string]interface {}[]"},
		{name: "values of the template's own", tmpl: "{#a}{@index|show-it}{@last|show-it}{x|default 1|show-it}{/a}", opts: show, want: "int[]bool[]json.Number[]"},
		{name: "never a gjson type", data: gjson.Parse(`{}`), tmpl: "{.|show-it}", opts: show, want: "map[string]interface {}[]"},
		{name: "Go values as they are", data: list{int8(1), &stamp{}, new("s")}, tmpl: "{#.}{.|show-it}{/.}", opts: show, want: "int8[]*inline_test.stamp[]string[]"},
		{name: "not for a missing value", tmpl: "{x|show-it}", opts: show, want: "{x|show-it}"},
		{
			name: "its result goes on", tmpl: "{#s|pair}{.|upper}{/s}", want: "XX",
			opts: filter("pair", func(v any, _ ...string) (any, error) { return list{v, v}, nil }),
		},
		{name: "it replaces a built-in one", tmpl: "{s|upper}", opts: filter("upper", func(any, ...string) (any, error) { return 1, nil }), want: "1"},
		{name: "an error", tmpl: "{s|f}", opts: filter("f", func(any, ...string) (any, error) { return nil, errBroken }), err: "filter f: broken", is: errBroken},
		{name: "a panic", tmpl: "{s|f}", opts: filter("f", func(any, ...string) (any, error) { panic("boom") }), err: "filter f: panic: boom"},
	})
}

func TestAFilterMayKeepWhatItGets(t *testing.T) {
	var kept []any
	keep := inline.WithFilter("keep", func(v any, args ...string) (any, error) {
		kept, args[0] = append(kept, v, args[0]), "changed"
		return "", nil
	})
	data := raw(`["ab",12]`)
	_, err := inline.Render(data, "{0|upper|keep a}{#.}{.|keep b}{/.}"+strings.Repeat("z", 50), keep)
	require.NoError(t, err)
	clear(data)
	assert.Equal(t, list{"AB", "a", "ab", "b", json.Number("12"), "b"}, kept)
}
