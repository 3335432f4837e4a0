package filter_test

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"math/big"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

func TestFilters(t *testing.T) {
	data := raw(`{"empty":"","list":[1,"b",null,[2]],"map":{"a":1,"b":[2]},"no":false,"none":[],"null":null,"s":" Éa ","zero":0}`)
	RunCases(t, data, []Case{
		{Name: "a chain, with spaces, in both brackets", Tmpl: "{s | trim | upper}<s|trim|lower>", Want: "ÉAéa"},
		{Name: "an argument may hold any bracket", Tmpl: `{x|default "}>|{\n"}`, Want: "}>|{\n"},
		{Name: "an empty filter is text", Tmpl: "{s|} {s||upper} {|upper}", Want: "{s|} {s||upper} {|upper}"},
		{Name: "an unknown filter on a missing path", Tmpl: "{start|stop} {x|trunc}", Want: "{start|stop} {x|trunc}"},
		{Name: "an unknown filter", Tmpl: "{s|uper}", Err: `template:1:1: {s|uper}: unknown filter uper; did you mean "upper"?`},
		{Name: "an argument too many", Tmpl: "{s|upper 1}", Err: "filter upper: takes no argument"},
		{Name: "an argument too few", Tmpl: "{list|join}", Err: `filter join: takes one argument, the separator, as in: join ", "`},

		{Name: "default for missing, null and empty", Tmpl: `{x.y|default a}{null|default b}{empty|default "c d"}`, Want: "abc d"},
		{Name: "default never for 0, false or a list", Tmpl: "{zero|default x} {no|default x} {none|default x}", Want: "0 false []"},
		{Name: "default skips earlier filters only", Tmpl: "{x|%d|lower|default n/A|%4s}", Want: " n/A"},
		{Name: "default sees the result of a filter", Data: " ", Tmpl: "{.|trim|default x}", Want: "x"},
		{Name: "default is typed unless quoted", Tmpl: `{x|default 0|json} {x|default "0"|json} {x|default true|json} {x|default 007|json}`, Want: `0 "0" true "007"`},
		{Name: "default for a SQL null", Data: sql.NullInt64{}, Tmpl: "{.|default x}", Want: "x"},
		{Name: "default satisfies strict", Tmpl: `{x|default ""}`, Opts: With(inline.WithStrict()), Want: ""},

		{Name: "upper takes any printed value", Tmpl: "{no|upper}{null|upper}{map|upper}", Want: `FALSE{"A":1,"B":[2]}`},
		{Name: "upper keeps colours and bad bytes", Data: "\x1b[1ma\xff\x1b[0m", Tmpl: "{.|upper}", Want: "\x1b[1mA\xff\x1b[0m"},

		{Name: "trunc", Data: "abcde", Tmpl: "{.|trunc 5} {.|trunc 4} {.|trunc 1} {.|trunc 0}.", Want: "abcde abc… … ."},
		{Name: "trunc counts cells", Data: "日本語", Tmpl: "{.|trunc 6} {.|trunc 5} {.|trunc 4}", Want: "日本語 日本… 日…"},
		{Name: "trunc splits no character", Data: "e\u0301👨‍👩‍👧xy", Tmpl: "{.|trunc 4} {.|trunc 3}", Want: "e\u0301👨‍👩‍👧… e\u0301…"},
		{Name: "trunc still ends a colour", Data: "\x1b[31mabcd\x1b[0m", Tmpl: "{.|trunc 3}", Want: "\x1b[31mab…\x1b[0m"},
		{Name: "trunc of a negative count", Tmpl: "{s|trunc -1}", Err: "takes one argument, a whole number of cells"},

		{Name: "len", Tmpl: "{list|len} {map|len} {s|len} {none|len} {null|len}", Want: "4 2 4 0 0"},
		{Name: "len of a number", Tmpl: "{zero|len}", Err: "filter len: takes a list, a map or a string, not a number"},
		{Name: "last", Tmpl: "{list|last} {list|last|last}", Want: "[2] 2"},
		{Name: "last of nothing is missing", Tmpl: "{none|last} {none|last|default x}", Want: "{none|last} x"},
		{Name: "last of a string", Tmpl: "{s|last}", Err: "takes a list, not a string"},
		{Name: "join", Tmpl: `{list|join ", "}|{none|join x}|{null|join x}|{list|join -|upper}`, Want: "1, b, , [2]|||1-B--[2]"},
		{Name: "join prints its elements", Data: []time.Duration{time.Second, time.Minute}, Tmpl: "{.|join +}", Want: "1s+1m0s"},
		{Name: "join of a map", Tmpl: "{map|join ,}", Err: "takes a list, not a map"},

		{Name: "entries", Tmpl: "{map|entries}", Want: `[{"key":"a","value":1},{"key":"b","value":[2]}]`},
		{Name: "entries in document order", Data: raw(`{"z":1,"a":2,"z":3}`), Tmpl: "{#.|entries}{key}{value}{/.}", Want: "z3a2"},
		{Name: "entries by numeric key", Data: map[int]int{10: 1, 9: 2, -1: 3}, Tmpl: "{#.|entries}{key} {/.}", Want: "-1 9 10 "},
		{Name: "entries with numbers first", Data: map[any]int{"a": 0, uint(10): 0, 9: 0, 9.5: 0}, Tmpl: "{#.|entries}{key} {/.}", Want: "9 9.5 10 a "},
		{Name: "entries of a struct", Data: struct {
			ID      int
			Created string
		}{1, "x"}, Tmpl: "{#.|entries}{key}={value} {/.}{.|len}", Want: "ID=1 Created=x 2"},
		{Name: "entries of a list", Tmpl: "{list|entries}", Err: "takes a map, not a list"},

		{Name: "indent", Data: "a\n\nb\n", Tmpl: "x:\n\t - {.|indent}!", Want: "x:\n\t - a\n\n\t b!"},
		{Name: "indent drops one line break", Data: "a\r\nb\r\n\r\n", Tmpl: "x\n {.|indent}!", Want: "x\n a\r\n b\r\n!"},
		{Name: "indent is by the unindented line", Data: "a\nb", Tmpl: "\n\t\tx:\n\t\t  {.|indent}\n\t", Want: "x:\n  a\n  b\n"},

		{Name: "json", Tmpl: "{s|json} {null|json} {zero|json} {map|json} {x|json}", Want: `" Éa " null 0 {"a":1,"b":[2]} {x|json}`},
		{Name: "literal", Tmpl: "{s|literal} <x.y|upper|literal> {#a|literal}{/a|literal}", Opts: With(inline.WithStrict()), Want: "{s} <x.y|upper> {#a}{/a}"},
		{Name: "literal of itself", Tmpl: "{s|literal|literal}", Want: "{s|literal}"},
	})
}

func TestVerbs(t *testing.T) {
	huge, _ := new(big.Int).SetString("123456789012345678901234567890", 10)
	RunCases(t, nil, []Case{
		{Name: "alignment", Data: "ab", Tmpl: "{.|%4s}|{.|%-4s}|{.|%.1s}|{.|%q}|{.|%x}", Want: `  ab|ab  |a|"ab"|6162`},
		{Name: "widths are cells", Data: list{"日本", "e\u0301", "👍🏽", "\x1b[31mx\x1b[0m"}, Tmpl: "{#.}{.|%-4s}|{/.}", Want: "日本|e\u0301   |👍🏽  |\x1b[31mx\x1b[0m   |"},
		{Name: "thousands", Data: raw(`[1234567.891,-999,-1000]`), Tmpl: "{0|%,.2f} {1|%,d} {2|%,8d} {2|%-,8d}|", Want: "1,234,567.89 -999   -1,000 -1,000  |"},
		{Name: "the least integer", Data: int64(math.MinInt64), Tmpl: "{.|%,d}", Want: "-9,223,372,036,854,775,808"},
		{Name: "rounding reaches the next group", Data: 999.999, Tmpl: "{.|%,.2f}", Want: "1,000.00"},
		{Name: "numeric strings", Data: list{"42", "-1.5e1"}, Tmpl: "{0|%05d} {0|%.1f} {1|%d}", Want: "00042 42.0 -15"},
		{Name: "whole floats are integers", Data: list{255.0, 1e22}, Tmpl: "{0|%d} {0|%x} {1|%d}", Want: "255 ff 10000000000000000000000"},
		{Name: "integers are floats", Data: 3, Tmpl: "{.|%.2f} {.|%e}", Want: "3.00 3.000000e+00"},
		{Name: "every digit of a long integer", Data: raw(`-123456789012345678901`), Tmpl: "{.|%,d} {.|%.1f}", Want: "-123,456,789,012,345,678,901 -123456789012345678901.0"},
		{Name: "every digit of a long decimal", Data: raw(`12345678901234567.89`), Tmpl: "{.|%,.2f}", Want: "12,345,678,901,234,567.89"},
		{Name: "every digit of an int64", Data: int64(1<<53 + 1), Tmpl: "{.|%.1f}", Want: "9007199254740993.0"},
		{Name: "a big.Int", Data: huge, Tmpl: "{.|%d} {.|%x}", Want: fmt.Sprintf("%d %[1]x", huge)},
		{Name: "%v prints as the value does", Data: list{2e6, raw("1.10"), list{1}}, Tmpl: "{0|%v} {0|%,v} {1|%5v} {2|%4v}", Want: "2000000 2,000,000  1.10  [1]"},
		{Name: "%s takes a number", Data: 12, Tmpl: "{.|%3s}", Want: " 12"},
		{Name: "a Stringer is text or its number", Data: time.March, Tmpl: "{.|%6s} {.|%02d}", Want: " March 03"},
		{Name: "a SQL number", Data: sql.NullFloat64{Float64: 1.5, Valid: true}, Tmpl: "{.|%.2f}", Want: "1.50"},
		{Name: "null is padding", Data: raw(`null`), Tmpl: "{.|%03d}|{.|%-2s}|{.|%.2f}|", Want: "   |  ||"},
		{Name: "%d of a fraction", Data: 1.5, Tmpl: "{.|%d}", Err: "filter %d: takes a whole number"},
		{Name: "%d of a fraction that a float would lose", Data: raw("1.00000000000000000001"), Tmpl: "{.|%d}", Err: "takes a whole number"},
		{Name: "%f of a word", Data: "NaN", Tmpl: "{.|%f}", Err: "takes a number, and this text is not one"},
		{Name: "%d of a bool", Data: true, Tmpl: "{.|%d}", Err: "takes a number, not a bool"},
		{Name: "an unknown verb", Data: 1, Tmpl: "{.|%p}", Err: "one of the verbs s v q d b o x X e f g"},
		{Name: "text after the verb", Data: 1, Tmpl: "{.|%d%%}", Err: "one of the verbs"},
		{Name: "Go syntax", Data: 1, Tmpl: "{.|%#v}", Err: "use the json filter"},
		{Name: "a comma on text", Data: 1, Tmpl: "{.|%,s}", Err: "takes no comma"},
	})
}

func TestCustomFilters(t *testing.T) {
	filter := func(name string, f func(any, ...string) (any, error)) []inline.Option {
		return With(inline.WithFilter(name, f))
	}
	show := filter("show-it", func(v any, args ...string) (any, error) { return fmt.Sprintf("%T%q", v, args), nil })
	RunCases(t, raw(`{"a":[1],"n":1.0,"null":null,"o":{"k":1},"s":"x"}`), []Case{
		{Name: "arguments", Tmpl: `{s|show-it 1 "b c"}`, Opts: show, Want: `string["1" "b c"]`},
		{Name: "plain values", Tmpl: "{n|show-it}{a|show-it}{null|show-it}{o|entries|show-it}", Opts: show, Want: "json.Number[][]interface {}[]<nil>[][]interface {}[]"},
		{Name: "an entry is a map", Tmpl: "{o|entries|last|show-it}", Opts: show, Want: "map[string]interface {}[]"},
		{Name: "values of the template's own", Tmpl: "{#a}{@index|show-it}{@last|show-it}{x|default 1|show-it}{/a}", Opts: show, Want: "int[]bool[]json.Number[]"},
		{Name: "never a gjson type", Data: gjson.Parse(`{}`), Tmpl: "{.|show-it}", Opts: show, Want: "map[string]interface {}[]"},
		{Name: "Go values as they are", Data: list{int8(1), &url.URL{}, new("s")}, Tmpl: "{#.}{.|show-it}{/.}", Opts: show, Want: "int8[]*url.URL[]string[]"},
		{Name: "not for a missing value", Tmpl: "{x|show-it}", Opts: show, Want: "{x|show-it}"},
		{
			Name: "its result goes on", Tmpl: "{#s|pair}{.|upper}{/s}", Want: "XX",
			Opts: filter("pair", func(v any, _ ...string) (any, error) { return list{v, v}, nil }),
		},
		{Name: "it replaces a built-in one", Tmpl: "{s|upper}", Opts: filter("upper", func(any, ...string) (any, error) { return 1, nil }), Want: "1"},
		{Name: "an error", Tmpl: "{s|f}", Opts: filter("f", func(any, ...string) (any, error) { return nil, io.ErrNoProgress }), Err: "filter f: multiple Read", Is: io.ErrNoProgress},
		{Name: "a panic", Tmpl: "{s|f}", Opts: filter("f", func(any, ...string) (any, error) { panic("boom") }), Err: "filter f: panic: boom"},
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
