package inline_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/tidwall/gjson"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

func TestMaps(t *testing.T) {
	type label string
	RunCases(t, nil, []Case{
		{Name: "the exact key", Data: obj{"Name": 1, "07": 2}, Tmpl: "{Name} {name} {07} {7}", Want: "1 {name} 2 {7}"},
		{Name: "strings", Data: map[string]string{"a": "x", "e": ""}, Tmpl: "{a}{e}{b}", Want: "x{b}"},
		{Name: "a named string type", Data: map[label]int{"a": 1}, Tmpl: "{a}", Want: "1"},
		{Name: "integers", Data: map[int]string{7: "x", -1: "y"}, Tmpl: `{7} {07} {."-1"} {x}`, Want: "x x y {x}"},
		{Name: "an integer out of range does not wrap", Data: map[uint8]string{0: "x", 255: "y"}, Tmpl: "{256} {255}", Want: "{256} y"},
		{Name: "floats", Data: map[float64]string{1.5: "x", 2: "y"}, Tmpl: `{."1.5"} {2}`, Want: "x y"},
		{Name: "bools", Data: map[bool]string{true: "y", false: "n"}, Tmpl: "{true}{false}{yes}", Want: "yn{yes}"},
		{Name: "a TextUnmarshaler", Data: map[netip.Addr]string{netip.IPv6Loopback(): "me"}, Tmpl: `{."::1"} {x}`, Want: "me {x}"},
		{Name: "any: the string and then the integer", Data: map[any]any{"1": "s", 1: "i", 2: "j", int64(3): "k"}, Tmpl: "{1}{2}{3}", Want: "sjk"},
		{Name: "keys that no text spells", Data: map[[2]int]int{{1, 2}: 3}, Tmpl: "{1}", Want: "{1}"},
		{Name: "keys come before methods", Data: counts{"total": -1, "a": 3}, Tmpl: "{total} {Total}", Want: "-1 2"},
		{Name: "a nil map", Data: obj(nil), Tmpl: "{a}", Want: "{a}"},
		{Name: "http.Header", Data: http.Header{"Content-Type": {"text"}}, Tmpl: `{."Content-Type".0}`, Want: "text"},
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
			RunCases(t, data, []Case{
				{Name: "an index", Tmpl: "{0}{2}", Want: "ac"},
				{Name: "leading zeros", Tmpl: "{02}{0000000000000000000000001}", Want: "cb"},
				{Name: "out of range", Tmpl: "{3}{18446744073709551617}", Want: "{3}{18446744073709551617}"},
				{Name: "not a decimal index", Tmpl: `{x}{0x1}{١}{."-1"}{."+1"}{.""}`, Want: `{x}{0x1}{١}{."-1"}{."+1"}{.""}`},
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

func (a account) GetID() int { return -1 }

func (overrides) Age() int { panic("boom") }

func (dated) Created() string { return "method" }

func (o Other) Age() int { return len(o.Created) }

func TestStructs(t *testing.T) {
	type masked struct {
		Other
		Created string `json:"-"`
	}
	RunCases(t, account{ID: 7, FirstName: "Ada", Login: "al", Name: "Lovelace", Password: "p", Dash: "d", secret: "s"}, []Case{
		{Name: "a tag comes first", Tmpl: "{name}", Want: "al"},
		{Name: "then the exact name", Tmpl: "{Name} {Login}", Want: "Lovelace al"},
		{Name: "then ignoring case and _", Tmpl: "{first_name} {FIRSTNAME} {id} {NAME}", Want: "Ada Ada 7 Lovelace"},
		{Name: "then with Get in front", Tmpl: "{email} {get_id}", Want: "al@example.com -1"},
		{Name: "hidden fields do not exist", Tmpl: "{secret} {Password} {password}", Want: "{secret} {Password} {password}"},
		{Name: "a tag of a dash and a comma is a name", Tmpl: `{."-"}`, Want: "d"},
		{Name: "nil on the way", Tmpl: "{parent.id}|{parent}", Want: "{parent.id}|"},
		{Name: "pointers and interfaces", Data: list{new(new(any(&account{ID: 1})))}, Tmpl: "{0.id}", Want: "1"},
		{Name: "a nil root", Data: (*account)(nil), Tmpl: "{id} {email}", Want: "{id} {email}"},

		{Name: "the outer field wins", Data: article{stamp{1, "today"}, 2}, Tmpl: "{ID} {id} {created}", Want: "2 2 today"},
		{Name: "an embedded struct by name", Data: twins{Other: Other{"x"}}, Tmpl: "{other.created} {stamp.id}", Want: "x {stamp.id}"},
		{Name: "two at one depth", Data: twins{}, Tmpl: "{Created}", Err: "ambiguous: inline_test.twins has both stamp.Created and Other.Created"},
		{Name: "two that fold alike", Data: spelled{"a", "b"}, Tmpl: "{user_name}", Err: "has both UserName and Username"},
		{Name: "but an exact name is clear", Data: spelled{"a", "b"}, Tmpl: "{UserName}{Username}", Want: "ab"},
		{Name: "an embedded pointer", Data: optional{&Other{"abc"}}, Tmpl: "{created} {age}", Want: "abc 3"},
		{Name: "a nil embedded pointer", Data: optional{}, Tmpl: "{created} {age}", Want: "{created} {age}"},
		{Name: "a method hides an embedded field", Data: dated{Other{"field"}}, Tmpl: "{Created} {created}", Want: "method method"},
		{Name: "a hidden field shadows none, as in JSON", Data: masked{Other{"inner"}, "outer"}, Tmpl: "{created} {.}", Want: `inner {"Created":"inner"}`},
		{Name: "a panic beside a nil embedded pointer", Data: overrides{}, Tmpl: "{age}", Err: "method Age: panic: boom"},
	})
}

var errBroken = errors.New("broken")

// machine records the calls that must never be made.
type machine struct {
	Count int
	calls *[]string
}

func (m machine) Value() string { return "by value" }

func (m *machine) Next() int { m.Count++; return m.Count }

func (m machine) Good() (*account, error) { return &account{ID: 5}, nil }

func (m machine) Bad() (string, error) { return "", errBroken }

func (m machine) Panics() string { panic("boom") }

func (m machine) Reset() { *m.calls = append(*m.calls, "Reset") }

func (m machine) Close() error { *m.calls = append(*m.calls, "Close"); return nil }

func (m machine) Add(...int) int { *m.calls = append(*m.calls, "Add"); return 0 }

func (m machine) Pair() (a, b int) { *m.calls = append(*m.calls, "Pair"); return 0, 0 }

func TestMethods(t *testing.T) {
	var calls []string
	RunCases(t, machine{calls: &calls}, []Case{
		{Name: "a value receiver", Tmpl: "{value}", Want: "by value"},
		{Name: "a pointer receiver gets a copy of a value", Tmpl: "{next} {count}", Want: "1 0"},
		{Name: "in a map, which has no addresses", Data: map[string]machine{"m": {}}, Tmpl: "{m.next}", Want: "1"},
		{Name: "a result and no error", Tmpl: "{good.id}", Want: "5"},
		{Name: "an error", Tmpl: "a\n{bad}", Err: "template:2:1: {bad}: method Bad: broken", Is: errBroken},
		{Name: "a panic", Tmpl: "{panics}", Err: "method Panics: panic: boom"},
		{Name: "other shapes", Tmpl: "{reset}{close}{add}{pair}", Want: "{reset}{close}{add}{pair}"},
		{Name: "of a scalar type", Data: obj{"d": 90 * time.Minute}, Tmpl: "{d.hours}", Want: "1.5"},
		{Name: "of a time", Data: time.Date(2026, 3, 14, 0, 0, 0, 0, time.UTC), Tmpl: "{year} {month}", Want: "2026 March"},
		{Name: "of a nil map", Data: counts(nil), Tmpl: "{total}", Want: "0"},
		{Name: "switched off", Tmpl: "{value} {count} {panics}", Opts: With(inline.WithMethods(false)), Want: "{value} 0 {panics}"},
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
	off := With(inline.WithMethods(false))
	RunCases(t, data, []Case{
		{Name: "an accessor", Tmpl: "{f.a} {f}", Want: `1 {"a":1}`},
		{Name: "at the root", Data: func() string { return "x" }, Tmpl: "{.}", Want: "x"},
		{Name: "an error", Tmpl: "{fails}", Is: errBroken},
		{Name: "a lookup of strings", Tmpl: "{env.INLINE_TEST} {env.INLINE_UNSET}", Want: "set {env.INLINE_UNSET}"},
		{Name: "a lookup of anything", Tmpl: "{len.four}", Want: "4"},
		{Name: "a Getter", Tmpl: "{getter.Field.loud} {getter.none}", Want: "FIELD {getter.none}"},
		{Name: "a Getter at the root", Data: shouter{"field"}, Tmpl: "{Field}", Want: `{"loud":"FIELD"}`},
		{Name: "a Getter that panics", Tmpl: "{getter.panic}", Is: errBroken},
		{Name: "a nil func", Tmpl: "{nil}|{nil.a}", Want: "|{nil.a}"},
		{Name: "another shape is not called", Tmpl: "{other}", Err: "a func or channel cannot be printed"},
		{Name: "switched off", Tmpl: "{f.a} {fails} {env.INLINE_TEST} {getter.a}", Opts: off, Want: "{f.a} {fails} {env.INLINE_TEST} {getter.a}"},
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
	RunCases(t, nil, []Case{
		{Name: "at the root", Data: raw(` { "a" : [ 1 , { "b" : "x" } ] } `), Tmpl: "{a.1.b}", Want: "x"},
		{Name: "nested in Go values", Data: list{&envelope{raw(`{"a":1}`), gjson.Get(`{"x":[5]}`, "x")}}, Tmpl: "{0.body.a} {0.found.0}", Want: "1 5"},
		{Name: "two documents of one size", Data: list{raw(`[1]`), raw(`[2]`), raw(`[3]`)}, Tmpl: "{0.0}{1.0}{2.0}{1.0}{0.0}", Want: "12321"},
		{Name: "behind a pointer", Data: new(raw(`[4]`)), Tmpl: "{0}", Want: "4"},
		{Name: "nil, and a Result that found nothing", Data: envelope{}, Tmpl: "{body}|{body.a}|{found}", Want: "|{body.a}|{found}"},
		{Name: "null on the way", Data: raw(`{"a":null}`), Tmpl: "{a}|{a.b}", Want: "|{a.b}"},
		{Name: "the last duplicate wins", Data: raw(`{"a":{"b":1},"\u0061":{"c":2}}`), Tmpl: "{a.b} {a.c} {.}", Want: `{a.b} 2 {"a":{"c":2}}`},
		{Name: "also in a wide object", Data: raw("{" + strings.Join(wide, ",") + "}"), Tmpl: "{k0} {k39} {k59} {.|len}", Want: "60 99 59 60"},
		{Name: "more paths than the fast path takes", Data: Encode(t, list{Indexes(100)}), Tmpl: each("{0.%d} ", 100), Want: each("%d ", 100)},
		{Name: "two spellings of one index", Data: raw(`[0,[5,6]]`), Tmpl: "{1.0}{01.1}", Want: "56"},
		{Name: "vars come before the fast path", Data: raw(`{"a":1}`), Tmpl: "{a}", Opts: With(inline.WithVars(obj{"a": 2})), Want: "2"},
		{Name: "keys are not gjson syntax", Data: raw(`{"#":1,"*":2,"@this":3,"a|b":4,"ab":5}`), Tmpl: `{."#"}{."*"}{."@this"}{."a|b"}{."a?"}`, Want: `1234{."a?"}`},
		{Name: "escapes in strings", Data: raw(`["a\n\"\u00e9\ud83d\ude00\/","]\\"]`), Tmpl: "{0}{1}", Want: "a\n\"é😀/]\\"},
		{Name: "a long string, read twice", Data: raw(`["` + strings.Repeat(`\t`, 600) + `a"]`), Tmpl: "{0|len} {#.}{.|trim}{/.}", Want: "601 a"},
		{Name: "a lone surrogate swallows nothing", Data: raw(`["\ud800\u0041\ud800x"]`), Tmpl: "{0}", Want: "\ufffdA\ufffdx"},
		{Name: "a string is not descended into", Data: raw(`{"a":"[7]"}`), Tmpl: "{a.0}", Is: inline.ErrScalar},
		{Name: "broken after what is read", Data: raw(`{"a":1,"b":}`), Tmpl: "{a}", Err: "(line 1, column 12 of the JSON)"},
		{Name: "broken and never read", Data: raw(`{`), Tmpl: "text", Err: "invalid JSON: the value is cut off"},
		{Name: "broken in a field", Data: envelope{Body: raw(`[1,]`)}, Tmpl: " x{body.0}", Err: "template:1:3: {body.0}: invalid JSON: a trailing comma"},
		{Name: "a broken Result", Data: gjson.Parse(`{"a":1`), Tmpl: "{a}", Err: "invalid JSON"},
		{Name: "two values", Data: raw(`1 2`), Tmpl: "{.}", Err: "more text follows the value"},
		{Name: "empty", Data: raw{}, Tmpl: "{.}", Err: "invalid JSON"},
		{Name: "not UTF-8", Data: list{raw("\"\xff\"")}, Tmpl: "{0}", Err: "not UTF-8"},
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
	var cases []Case
	for key := range data {
		cases = append(cases, Case{Name: key, Tmpl: "{" + key + ".0}", Err: fmt.Sprintf("and %q is a", key), Is: inline.ErrScalar})
	}
	RunCases(t, data, append(cases,
		Case{Name: "named by its whole path", Data: obj{"a": list{""}}, Tmpl: "{a.0.x}", Err: `and "a.0" is a string`},
		Case{Name: "the root", Data: 1, Tmpl: "{a}", Err: "the data is a number", Is: inline.ErrScalar},
		Case{Name: "JSON as a string", Data: `{"a":1}`, Tmpl: "{a}", Err: "pass it as a json.RawMessage"},
		Case{Name: "JSON as bytes", Data: []byte(` [1]`), Tmpl: "{0}", Err: "pass it as a json.RawMessage"},
		Case{Name: "a default does not hide it", Tmpl: "{s.a|default x}", Is: inline.ErrScalar},
	))
}

func TestGetInGoTypes(t *testing.T) {
	type (
		point struct{ X, Y int }
		color string
		login struct {
			UserName string
			Token    string `json:"-"`
			secret   string
		}
	)
	const get = "{0|get {1}|default none}"
	host := netip.MustParseAddr("192.0.2.1")
	called := func() string { panic("called") }
	RunCases(t, nil, []Case{
		{Name: "an integer key", Data: list{map[int]string{404: "gone"}, 404}, Tmpl: get, Want: "gone"},
		{Name: "an integer of another type", Data: list{map[uint16]string{404: "gone"}, 404.0}, Tmpl: get, Want: "gone"},
		{Name: "text for an integer", Data: list{map[int]string{-4: "low"}, "-4"}, Tmpl: get, Want: "low"},
		{Name: "an integer that does not fit", Data: list{map[uint8]string{0: "zero"}, 256}, Tmpl: get, Want: "none"},
		{Name: "an integer for text", Data: list{obj{"404": "gone"}, 404}, Tmpl: get, Want: "gone"},
		{Name: "a bool", Data: list{map[bool]string{false: "off"}, false}, Tmpl: get, Want: "off"},
		{Name: "a string type", Data: list{map[color]int{"red": 1}, "red"}, Tmpl: get, Want: "1"},
		{Name: "the empty key", Data: list{obj{"": 1}, ""}, Tmpl: get, Want: "1"},
		{Name: "a key that prints as a word", Data: list{map[Signal]string{1: "go"}, Signal(1)}, Tmpl: get, Want: "go"},
		{Name: "a pointer to such a key", Data: list{map[Signal]string{1: "go"}, new(Signal(1))}, Tmpl: get, Want: "go"},
		{Name: "such a word for a text key", Data: list{obj{"green": "go"}, Signal(1)}, Tmpl: get, Want: "go"},
		{Name: "a struct as the key", Data: list{map[point]string{{X: 1}: "east"}, point{X: 1}}, Tmpl: get, Want: "east"},
		{Name: "a duration as the key", Data: list{map[time.Duration]string{time.Hour: "slow"}, time.Hour}, Tmpl: get, Want: "slow"},
		{Name: "an address, or its text", Data: list{map[netip.Addr]string{host: "web"}, host, host.String()}, Tmpl: get + "{0|get {2}}", Want: "webweb"},
		{Name: "the key of a loop over entries", Data: list{map[Signal]int{1: 5}, map[Signal]int{1: 7}}, Tmpl: "{#0|entries}{@root.1|get {key}}{/0}", Want: "7"},
		{Name: "the key of a group", Data: list{[]Signal{1}, map[Signal]string{1: "go"}}, Tmpl: "{#0|group .}{@root.1|get {key}}{/0}", Want: "go"},
		{Name: "keys of any type", Data: list{map[any]string{7: "seven"}, 7}, Tmpl: get, Want: "seven"},
		{Name: "a list as a key of any type", Data: list{map[any]string{7: "seven"}, []int{7}}, Tmpl: get, Want: "none"},
		{Name: "an iterator", Data: list{slices.Values([]string{"a", "b"}), 1}, Tmpl: get, Want: "b"},
		{Name: "an array", Data: list{&[2]string{"a", "b"}, uint8(1)}, Tmpl: get, Want: "b"},
		{Name: "a Getter", Data: list{hidden{"a": 1}, "a"}, Tmpl: get, Want: "1"},

		{Name: "a field, as a path finds it", Data: list{&login{UserName: "jo"}, "user_name"}, Tmpl: get, Want: "jo"},
		{Name: "no hidden field", Data: login{Token: "t", secret: "s"}, Tmpl: "{.|get Token|default a}{.|get secret|default b}", Want: "ab"},
		{Name: "no method", Data: list{farer{}, "Fare"}, Tmpl: get, Want: "none"},
		{Name: "no method of a map", Data: list{url.Values{}, "Encode"}, Tmpl: get, Want: "none"},
		{Name: "no getter method", Data: list{account{}, "email"}, Tmpl: get, Want: "none"},
		{Name: "no func", Data: list{obj{"f": called}, "f"}, Tmpl: get, Want: "none"},
		{Name: "no func in a list", Data: list{list{called}, 0}, Tmpl: get, Want: "none"},
		{Name: "no func in a field", Data: list{struct{ F func() string }{F: called}, "f"}, Tmpl: get, Want: "none"},
		{Name: "no func in a map of funcs", Data: list{map[int]func() string{1: called}, 1}, Tmpl: get, Want: "none"},
		{Name: "a path may call again afterwards", Data: []farer{{}}, Tmpl: "{#.|get 0}{fare}{/.} {0|get nope|default {0.fare}}", Want: "1 1"},
	})
}

type farer struct{ Ticket int }

func (farer) Fare() int { return 1 }
