package filter_test

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"testing"
	"text/template"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

// taking returns the option for a function f that shows its one parameter.
func taking[T any]() []inline.Option {
	return With(inline.WithFuncs(map[string]any{"f": func(x T) string { return fmt.Sprintf("%T %[1]v", x) }}))
}

func TestAValueIsConvertedIfNothingIsLost(t *testing.T) {
	type endless []endless
	loop := list{nil}
	loop[0] = loop
	cases := []Case{
		{Name: "it fits", Data: Signal(1), Opts: taking[Signal](), Want: "rendertest.Signal green"},
		{Name: "a pointer", Data: big.NewInt(7), Opts: taking[*big.Int](), Want: "*big.Int 7"},
		{Name: "what it points to", Data: new(7), Opts: taking[int](), Want: "int 7"},
		{Name: "an interface", Data: big.NewInt(7), Opts: taking[fmt.Stringer](), Want: "*big.Int 7"},
		{Name: "what a wrapper holds", Data: ValidNull(int8(7)), Opts: taking[int64](), Want: "int64 7"},
		{Name: "a whole float", Data: raw("2.0e1"), Opts: taking[uint8](), Want: "uint8 20"},
		{Name: "the largest uint", Data: "18446744073709551615", Opts: taking[uint64](), Want: "uint64 18446744073709551615"},
		{Name: "the nearest float", Data: Fixed(1, 1), Opts: taking[float32](), Want: "float32 0.1"},
		{Name: "a float32 as it prints", Data: float32(0.1), Opts: taking[float64](), Want: "float64 0.1"},
		{Name: "a bool in text", Data: "true", Opts: taking[bool](), Want: "bool true"},
		{Name: "a duration in text", Data: "90s", Opts: taking[time.Duration](), Want: "time.Duration 1m30s"},
		{Name: "a time in text", Data: "2026-03-14", Opts: taking[time.Time](), Want: "time.Time 2026-03-14 00:00:00 +0000 UTC"},
		{Name: "by UnmarshalText", Data: "::1", Opts: taking[netip.Addr](), Want: "netip.Addr ::1"},
		{Name: "to a pointer by that", Data: raw("12345678901234567890123"), Opts: taking[*big.Int](), Want: "*big.Int 12345678901234567890123"},
		{Name: "to a string as it prints", Data: Signal(0), Opts: taking[string](), Want: "string red"},
		{Name: "to bytes", Data: "a", Opts: taking[[]byte](), Want: "[]uint8 [97]"},
		{Name: "a list", Data: raw(`[1,"2"]`), Opts: taking[[]int](), Want: "[]int [1 2]"},
		{Name: "an iterator", Data: slices.Values([]int{1}), Opts: taking[[]string](), Want: "[]string [1]"},
		{Name: "raw JSON to a map", Data: raw(`{"a":1}`), Opts: taking[map[string]any](), Want: "map[string]interface {} map[a:1]"},
		{Name: "digits to any", Data: raw("7"), Opts: taking[any](), Want: "int 7"},
		{Name: "with a point", Data: json.Number("7.0"), Opts: taking[any](), Want: "float64 7"},
		{Name: "null to nil", Data: raw("null"), Opts: taking[*int](), Want: "*int <nil>"},
		{Name: "null to any", Data: raw("null"), Opts: taking[any](), Want: "<nil> <nil>"},
		{Name: "null is not passed as zero", Data: sql.NullInt64{}, Opts: taking[int]()},

		{Name: "a fraction", Data: 1.5, Opts: taking[int](), Err: "filter f: the function takes int"},
		{Name: "too large", Data: 256, Opts: taking[uint8](), Err: "takes uint8"},
		{Name: "too large for its sign", Data: 128, Opts: taking[int8](), Err: "takes int8"},
		{Name: "negative", Data: -1, Opts: taking[uint](), Err: "takes uint"},
		{Name: "past a float", Data: 1e300, Opts: taking[float32](), Err: "takes float32"},
		{Name: "a word", Data: "x", Opts: taking[float64](), Err: "takes float64"},
		{Name: "a number is no bool", Data: 1, Opts: taking[bool](), Err: "takes bool"},
		{Name: "nor a duration", Data: 5, Opts: taking[time.Duration](), Err: "with its unit"},
		{Name: "a null element", Data: raw("[null]"), Opts: taking[[]int](), Err: "element 0"},
		{Name: "another struct", Data: PiDay, Opts: taking[url.URL](), Err: "takes url.URL"},
		{Name: "a list that holds itself", Data: loop, Opts: taking[endless](), Err: "holds itself"},
	}
	for i := range cases {
		cases[i].Tmpl = "{.|f}"
	}
	RunCases(t, nil, cases)
}

var someFuncs = inline.WithFuncs(template.FuncMap{
	"shout": strings.ToUpper,
	"pad":   func(width int, s string) string { return s + strings.Repeat(".", width-len(s)) },
	"types": func(all ...any) string { return fmt.Sprintf("%#v", all) },
	"after": func(prefix string, words ...string) string { return prefix + strings.Join(words, "+") },
	"odd":   func(n int) bool { return n%2 == 1 },
	"year":  func(n int) (time.Time, error) { return time.Date(n, 1, 1, 0, 0, 0, 0, time.UTC), nil },
	"fail":  func(any) (string, error) { return "", io.ErrNoProgress },
	"boom":  func(string) string { panic("boom") },
	"sub":   func(a, b int) int { return a - b },
	"now":   time.Now,
	"five":  5,
})

func TestFuncs(t *testing.T) {
	own := inline.WithFilter("shout", func(any, ...string) (any, error) { return "own", nil })
	cases := []Case{
		{Name: "the value comes last", Tmpl: "{s|shout|pad 4} {s|pad {n}}", Want: "AB.. ab."},
		{Name: "literals to any", Tmpl: `{digits|types 1 1.5 true "2" x}`, Want: `[]interface {}{1, 1.5, true, "2", "x", []interface {}{7}}`},
		{Name: "any number of arguments", Tmpl: "{s|after} {s|after - x}", Want: "ab -x+ab"},
		{Name: "a bool makes a test", Tmpl: "{#l}{#.|odd}{.}{/.}{/l} {l|where . odd}", Want: "1 [1]"},
		{Name: "a result has its keys", Tmpl: "{#n|year}{year}{/n}", Want: "3"},
		{Name: "null and missing", Tmpl: "[{null|boom}{s|pad {null}}]{x|boom}", Want: "[]{x|boom}"},
		{Name: "a built-in filter wins", Tmpl: "{n|sub 1}", Want: "2"},
		{Name: "WithFilter wins", Tmpl: "{s|shout}", Opts: With(own), Want: "own"},
		{Name: "an error", Tmpl: "{s|fail}", Err: "filter fail: ", Is: io.ErrNoProgress},
		{Name: "a panic", Tmpl: "{s|boom}", Err: "filter boom: panic: boom"},
		{Name: "one by reflection", Tmpl: "{s|pad 0}", Err: "filter pad: panic: "},
		{Name: "too few arguments", Tmpl: "{s|pad}", Err: "func(int, string) string"},
		{Name: "one from the data that does not fit", Tmpl: "{s|pad {s}}", Err: "argument 1: the function takes int"},
		{Name: "no parameter for the value", Tmpl: "{s|now}", Err: "must be a function that takes the value"},
		{Name: "no function", Tmpl: "{s|five}", Err: "must be a function"},
		{Name: "a near name", Tmpl: "{s|shuot}", Err: `did you mean "shout"`},
	}
	for i := range cases {
		cases[i].Opts = append(cases[i].Opts, someFuncs)
	}
	RunCases(t, obj{"s": "ab", "n": 3, "l": list{1, 2}, "null": nil, "digits": raw("[7]")}, cases)
}

func TestCheckKnowsFuncs(t *testing.T) {
	for tmpl, want := range map[string]string{
		"{.|pad 1 2}":           "takes 1 argument",
		"{.|split ,|odd}":       "the function takes int: this value is a list",
		"{.|pad x}":             "argument 1: the function takes int",
		"{#.|year}{.yaer}{/.}":  `did you mean "Year"`,
		"{.|shout|first}":       "takes a list, not a string",
		"{#.|odd}{.|first}{/.}": "takes a list, not a number",
	} {
		assert.ErrorContains(t, inline.Check[int](inline.MustCompile(tmpl, someFuncs)), want, tmpl)
	}
}

func TestAFuncMayKeepItsText(t *testing.T) {
	var kept []string
	keep := inline.WithFuncs(map[string]any{"keep": func(s string) string {
		kept = append(kept, s)
		return ""
	}})
	buffer := []byte("cd")
	inline.MustRender(list{"ab", buffer}, "{0|upper|keep}{1|keep}{0|title}", keep)
	buffer[0] = 'x'
	assert.Equal(t, []string{"AB", "cd"}, kept)
}
