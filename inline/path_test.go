package inline_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/netip"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/tidwall/gjson"

	"github.com/render/render/inline"
)

func TestMaps(t *testing.T) {
	type label string
	runCases(t, nil, []renderCase{
		{name: "the exact key", data: obj{"Name": 1, "07": 2}, tmpl: "{Name} {name} {07} {7}", want: "1 {name} 2 {7}"},
		{name: "strings", data: map[string]string{"a": "x", "e": ""}, tmpl: "{a}{e}{b}", want: "x{b}"},
		{name: "a named string type", data: map[label]int{"a": 1}, tmpl: "{a}", want: "1"},
		{name: "integers", data: map[int]string{7: "x", -1: "y"}, tmpl: `{7} {07} {."-1"} {x}`, want: "x x y {x}"},
		{name: "an integer out of range does not wrap", data: map[uint8]string{0: "x", 255: "y"}, tmpl: "{256} {255}", want: "{256} y"},
		{name: "floats", data: map[float64]string{1.5: "x", 2: "y"}, tmpl: `{."1.5"} {2}`, want: "x y"},
		{name: "bools", data: map[bool]string{true: "y", false: "n"}, tmpl: "{true}{false}{yes}", want: "yn{yes}"},
		{name: "a TextUnmarshaler", data: map[netip.Addr]string{netip.IPv6Loopback(): "me"}, tmpl: `{."::1"} {x}`, want: "me {x}"},
		{name: "any: the string and then the integer", data: map[any]any{"1": "s", 1: "i", 2: "j", int64(3): "k"}, tmpl: "{1}{2}{3}", want: "sjk"},
		{name: "keys that no text spells", data: map[[2]int]int{{1, 2}: 3}, tmpl: "{1}", want: "{1}"},
		{name: "keys come before methods", data: counts{"total": -1, "a": 3}, tmpl: "{total} {Total}", want: "-1 2"},
		{name: "a nil map", data: obj(nil), tmpl: "{a}", want: "{a}"},
		{name: "http.Header", data: http.Header{"Content-Type": {"text"}}, tmpl: `{."Content-Type".0}`, want: "text"},
	})
}

type counts map[string]int

func (c counts) Total() (sum int) {
	for _, n := range c {
		sum += n
	}
	return sum
}

func TestLists(t *testing.T) {
	for name, data := range map[string]any{
		"slice": []string{"a", "b", "c"}, "array": [3]string{"a", "b", "c"}, "pointer": &[3]any{"a", "b", "c"}, "JSON": raw(`["a","b","c"]`),
	} {
		t.Run(name, func(t *testing.T) {
			runCases(t, data, []renderCase{
				{name: "an index", tmpl: "{0}{2}", want: "ac"},
				{name: "leading zeros", tmpl: "{02}{0000000000000000000000001}", want: "cb"},
				{name: "out of range", tmpl: "{3}{18446744073709551617}", want: "{3}{18446744073709551617}"},
				{name: "not a decimal index", tmpl: `{x}{0x1}{١}{."-1"}{."+1"}{.""}`, want: `{x}{0x1}{١}{."-1"}{."+1"}{.""}`},
			})
		})
	}
}

type (
	account struct {
		ID        int
		FirstName string
		Login     string `json:"name,omitempty"`
		Name      string
		Password  string `json:"-"`
		Dash      string `json:"-,"` //nolint:staticcheck // the way to name a field "-"
		Parent    *account
		secret    string
	}
	stamp struct {
		ID      int
		Created string
	}
	Other   struct{ Created string }
	article struct {
		stamp
		ID int
	}
	twins struct {
		stamp
		Other
	}
	optional  struct{ *Other }
	overrides struct{ *Other }
	dated     struct{ Other }
	spelled   struct{ UserName, Username string }
)

func (a account) GetEmail() string { return a.Login + "@example.com" }
func (a account) GetID() int       { return -1 }
func (overrides) Age() int         { panic("boom") }
func (dated) Created() string      { return "method" }
func (o Other) Age() int           { return len(o.Created) }

func TestStructs(t *testing.T) {
	type masked struct {
		Other
		Created string `json:"-"`
	}
	runCases(t, account{ID: 7, FirstName: "Ada", Login: "al", Name: "Lovelace", Password: "p", Dash: "d", secret: "s"}, []renderCase{
		{name: "a tag comes first", tmpl: "{name}", want: "al"},
		{name: "then the exact name", tmpl: "{Name} {Login}", want: "Lovelace al"},
		{name: "then ignoring case and _", tmpl: "{first_name} {FIRSTNAME} {id} {NAME}", want: "Ada Ada 7 Lovelace"},
		{name: "then with Get in front", tmpl: "{email} {get_id}", want: "al@example.com -1"},
		{name: "hidden fields do not exist", tmpl: "{secret} {Password} {password}", want: "{secret} {Password} {password}"},
		{name: "a tag of a dash and a comma is a name", tmpl: `{."-"}`, want: "d"},
		{name: "nil on the way", tmpl: "{parent.id}|{parent}", want: "{parent.id}|"},
		{name: "pointers and interfaces", data: list{new(new(any(&account{ID: 1})))}, tmpl: "{0.id}", want: "1"},
		{name: "a nil root", data: (*account)(nil), tmpl: "{id} {email}", want: "{id} {email}"},

		{name: "the outer field wins", data: article{stamp{1, "today"}, 2}, tmpl: "{ID} {id} {created}", want: "2 2 today"},
		{name: "an embedded struct by name", data: twins{Other: Other{"x"}}, tmpl: "{other.created} {stamp.id}", want: "x {stamp.id}"},
		{name: "two at one depth", data: twins{}, tmpl: "{Created}", err: "ambiguous: inline_test.twins has both stamp.Created and Other.Created"},
		{name: "two that fold alike", data: spelled{"a", "b"}, tmpl: "{user_name}", err: "has both UserName and Username"},
		{name: "but an exact name is clear", data: spelled{"a", "b"}, tmpl: "{UserName}{Username}", want: "ab"},
		{name: "an embedded pointer", data: optional{&Other{"abc"}}, tmpl: "{created} {age}", want: "abc 3"},
		{name: "a nil embedded pointer", data: optional{}, tmpl: "{created} {age}", want: "{created} {age}"},
		{name: "a method hides an embedded field", data: dated{Other{"field"}}, tmpl: "{Created} {created}", want: "method method"},
		{name: "a hidden field shadows none, as in JSON", data: masked{Other{"inner"}, "outer"}, tmpl: "{created} {.}", want: `inner {"Created":"inner"}`},
		{name: "a panic beside a nil embedded pointer", data: overrides{}, tmpl: "{age}", err: "method Age: panic: boom"},
	})
}

var errBroken = errors.New("broken")

// machine records the calls that must never be made.
type machine struct {
	Count int
	calls *[]string
}

func (m machine) Value() string           { return "by value" }
func (m *machine) Next() int              { m.Count++; return m.Count }
func (m machine) Good() (*account, error) { return &account{ID: 5}, nil }
func (m machine) Bad() (string, error)    { return "", errBroken }
func (m machine) Panics() string          { panic("boom") }
func (m machine) Reset()                  { *m.calls = append(*m.calls, "Reset") }
func (m machine) Close() error            { *m.calls = append(*m.calls, "Close"); return nil }
func (m machine) Add(...int) int          { *m.calls = append(*m.calls, "Add"); return 0 }
func (m machine) Pair() (a, b int)        { *m.calls = append(*m.calls, "Pair"); return 0, 0 }

func TestMethods(t *testing.T) {
	var calls []string
	runCases(t, machine{calls: &calls}, []renderCase{
		{name: "a value receiver", tmpl: "{value}", want: "by value"},
		{name: "a pointer receiver gets a copy of a value", tmpl: "{next} {count}", want: "1 0"},
		{name: "in a map, which has no addresses", data: map[string]machine{"m": {}}, tmpl: "{m.next}", want: "1"},
		{name: "a result and no error", tmpl: "{good.id}", want: "5"},
		{name: "an error", tmpl: "a\n{bad}", err: "template:2:1: {bad}: method Bad: broken", is: errBroken},
		{name: "a panic", tmpl: "{panics}", err: "method Panics: panic: boom"},
		{name: "other shapes", tmpl: "{reset}{close}{add}{pair}", want: "{reset}{close}{add}{pair}"},
		{name: "of a scalar type", data: obj{"d": 90 * time.Minute}, tmpl: "{d.hours}", want: "1.5"},
		{name: "of a time", data: time.Date(2026, 3, 14, 0, 0, 0, 0, time.UTC), tmpl: "{year} {month}", want: "2026 March"},
		{name: "of a nil map", data: counts(nil), tmpl: "{total}", want: "0"},
		{name: "switched off", tmpl: "{value} {count} {panics}", opts: with(inline.WithMethods(false)), want: "{value} 0 {panics}"},
	})
	assert.Empty(t, calls)
}

type shouter struct{ Field string }

func (shouter) Get(key string) (any, bool) {
	if key == "panic" {
		panic(errBroken)
	}
	return obj{"loud": strings.ToUpper(key)}, key != "none"
}

func TestFuncs(t *testing.T) {
	t.Setenv("INLINE_TEST", "set")
	data := obj{
		"f":      func() obj { return obj{"a": 1} },
		"fails":  func() (int, error) { return 0, errBroken },
		"env":    os.LookupEnv,
		"len":    func(key string) (any, bool) { return len(key), true },
		"getter": shouter{"field"},
		"nil":    (func() int)(nil),
		"other":  func(int) int { panic("called") },
	}
	off := with(inline.WithMethods(false))
	runCases(t, data, []renderCase{
		{name: "an accessor", tmpl: "{f.a} {f}", want: `1 {"a":1}`},
		{name: "at the root", data: func() string { return "x" }, tmpl: "{.}", want: "x"},
		{name: "an error", tmpl: "{fails}", is: errBroken},
		{name: "a lookup of strings", tmpl: "{env.INLINE_TEST} {env.INLINE_UNSET}", want: "set {env.INLINE_UNSET}"},
		{name: "a lookup of anything", tmpl: "{len.four}", want: "4"},
		{name: "a Getter", tmpl: "{getter.Field.loud} {getter.none}", want: "FIELD {getter.none}"},
		{name: "a Getter at the root", data: shouter{"field"}, tmpl: "{Field}", want: `{"loud":"FIELD"}`},
		{name: "a Getter that panics", tmpl: "{getter.panic}", is: errBroken},
		{name: "a nil func", tmpl: "{nil}|{nil.a}", want: "|{nil.a}"},
		{name: "another shape is not called", tmpl: "{other}", err: "a func or channel cannot be printed"},
		{name: "switched off", tmpl: "{f.a} {fails} {env.INLINE_TEST} {getter.a}", opts: off, want: "{f.a} {fails} {env.INLINE_TEST} {getter.a}"},
	})
}

func TestRawJSON(t *testing.T) {
	type envelope struct {
		Body  raw
		Found gjson.Result
	}
	var wide []string
	for i := range 100 {
		wide = append(wide, fmt.Sprintf(`"k%d":%d`, i%60, i))
	}
	runCases(t, nil, []renderCase{
		{name: "at the root", data: raw(` { "a" : [ 1 , { "b" : "x" } ] } `), tmpl: "{a.1.b}", want: "x"},
		{name: "nested in Go values", data: list{&envelope{raw(`{"a":1}`), gjson.Get(`{"x":[5]}`, "x")}}, tmpl: "{0.body.a} {0.found.0}", want: "1 5"},
		{name: "two documents of one size", data: list{raw(`[1]`), raw(`[2]`), raw(`[3]`)}, tmpl: "{0.0}{1.0}{2.0}{1.0}{0.0}", want: "12321"},
		{name: "behind a pointer", data: new(raw(`[4]`)), tmpl: "{0}", want: "4"},
		{name: "nil, and a Result that found nothing", data: envelope{}, tmpl: "{body}|{body.a}|{found}", want: "|{body.a}|{found}"},
		{name: "null on the way", data: raw(`{"a":null}`), tmpl: "{a}|{a.b}", want: "|{a.b}"},
		{name: "the last duplicate wins", data: raw(`{"a":{"b":1},"\u0061":{"c":2}}`), tmpl: "{a.b} {a.c} {.}", want: `{a.b} 2 {"a":{"c":2}}`},
		{name: "also in a wide object", data: raw("{" + strings.Join(wide, ",") + "}"), tmpl: "{k0} {k39} {k59} {.|len}", want: "60 99 59 60"},
		{name: "more paths than the fast path takes", data: encode(t, list{indexes(100)}), tmpl: each("{0.%d} ", 100), want: each("%d ", 100)},
		{name: "two spellings of one index", data: raw(`[0,[5,6]]`), tmpl: "{1.0}{01.1}", want: "56"},
		{name: "vars come before the fast path", data: raw(`{"a":1}`), tmpl: "{a}", opts: with(inline.WithVars(obj{"a": 2})), want: "2"},
		{name: "keys are not gjson syntax", data: raw(`{"#":1,"*":2,"@this":3,"a|b":4,"ab":5}`), tmpl: `{."#"}{."*"}{."@this"}{."a|b"}{."a?"}`, want: `1234{."a?"}`},
		{name: "escapes in strings", data: raw(`["a\n\"\u00e9\ud83d\ude00\/","]\\"]`), tmpl: "{0}{1}", want: "a\n\"é😀/]\\"},
		{name: "a long string, read twice", data: raw(`["` + strings.Repeat(`\t`, 600) + `a"]`), tmpl: "{0|len} {#.}{.|trim}{/.}", want: "601 a"},
		{name: "a lone surrogate swallows nothing", data: raw(`["\ud800\u0041\ud800x"]`), tmpl: "{0}", want: "\ufffdA\ufffdx"},
		{name: "a string is not descended into", data: raw(`{"a":"[7]"}`), tmpl: "{a.0}", is: inline.ErrScalar},
		{name: "broken after what is read", data: raw(`{"a":1,"b":}`), tmpl: "{a}", err: "(line 1, column 12 of the JSON)"},
		{name: "broken and never read", data: raw(`{`), tmpl: "text", err: "invalid JSON: the value is cut off"},
		{name: "broken in a field", data: envelope{Body: raw(`[1,]`)}, tmpl: " x{body.0}", err: "template:1:3: {body.0}: invalid JSON: a trailing comma"},
		{name: "a broken Result", data: gjson.Parse(`{"a":1`), tmpl: "{a}", err: "invalid JSON"},
		{name: "two values", data: raw(`1 2`), tmpl: "{.}", err: "more text follows the value"},
		{name: "empty", data: raw{}, tmpl: "{.}", err: "invalid JSON"},
		{name: "not UTF-8", data: list{raw("\"\xff\"")}, tmpl: "{0}", err: "not UTF-8"},
	})
}

// cursor fills one buffer anew for each document, as json.Unmarshal and database drivers do.
type cursor struct {
	Row  raw
	docs []string
}

func (c *cursor) Next() *cursor {
	c.Row, c.docs = append(c.Row[:0], c.docs[0]...), c.docs[1:]
	return c
}

func TestRawJSONInABufferThatIsReused(t *testing.T) {
	for name, c := range map[string]struct{ tmpl, want string }{
		"a method":    {"{c.next.row.0} {c.next.row.1}", "ab cd"},
		"a func":      {"{func.0} {func.1}", "ab cd"},
		"a lookup":    {"{lookup.a.0} {lookup.a.1}", "ab cd"},
		"a filter":    {"{c|next|last} {c|next|last}", "1 cd"},
		"in a scope":  {"{#c.next}{row.0}{/c.next} {#c.next}{row.1}{/c.next}", "ab cd"},
		"kept in use": {"{#func}{#@first}{func.1}{/@first} {.}{/func}", "cd ab 1"},
	} {
		t.Run(name, func(t *testing.T) {
			rows := &cursor{docs: []string{`["ab",1]`, `[2,"cd"]`}}
			data := obj{"c": rows, "func": func() raw { return rows.Next().Row }, "lookup": func(string) (any, bool) { return rows.Next().Row, true }}
			next := inline.WithFilter("next", func(any, ...string) (any, error) { return rows.Next().Row, nil })
			assert.Equal(t, c.want, inline.MustRender(data, c.tmpl, next))
		})
	}
}

func TestKeysInScalars(t *testing.T) {
	data := obj{"s": "text", "n": 1, "f": 1.5, "b": false, "bytes": []byte("x"), "number": json.Number("1"), "json": `{"a":1}`}
	var cases []renderCase
	for key := range data {
		cases = append(cases, renderCase{name: key, tmpl: "{" + key + ".0}", err: fmt.Sprintf("and %q is a", key), is: inline.ErrScalar})
	}
	runCases(t, data, append(cases,
		renderCase{name: "named by its whole path", data: obj{"a": list{""}}, tmpl: "{a.0.x}", err: `and "a.0" is a string`},
		renderCase{name: "the root", data: 1, tmpl: "{a}", err: "the data is a number", is: inline.ErrScalar},
		renderCase{name: "JSON as a string", data: `{"a":1}`, tmpl: "{a}", err: "pass it as a json.RawMessage"},
		renderCase{name: "JSON as bytes", data: []byte(` [1]`), tmpl: "{0}", err: "pass it as a json.RawMessage"},
		renderCase{name: "a default does not hide it", tmpl: "{s.a|default x}", is: inline.ErrScalar},
	))
}
