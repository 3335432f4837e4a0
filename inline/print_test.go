package inline_test

import (
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"math"
	"math/big"
	"net"
	"net/netip"
	"net/url"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
	"pgregory.net/rapid"

	"github.com/render/render/inline"
	"github.com/render/render/internal/property"
	. "github.com/render/render/internal/rendertest"
)

// Each of these types has its own way to print, and those of the ones before it.
type (
	asValuer   struct{}
	asText     struct{ asValuer }
	asStringer struct{ asText }
	asError    struct{ asStringer }
	exploding  struct{}
)

func (asValuer) Value() (driver.Value, error) { return "Value", nil }

func (asText) MarshalText() ([]byte, error) { return []byte("MarshalText"), nil }

func (*asStringer) String() string { return "String" }

func (asError) Error() string { return "Error" }

func (exploding) String() string { panic("boom") }

func TestPrint(t *testing.T) {
	noon := time.Date(2026, 3, 14, 12, 0, 0, 0, time.FixedZone("", 3600))
	var cases []Case
	for _, c := range []struct {
		name  string
		value any
		want  string
	}{
		{"a string", "a<\"\xff", "a<\"\xff"},
		{"bytes", []byte("hi"), "hi"},
		{"nil", nil, ""},
		{"a nil pointer with a String method", (*url.URL)(nil), ""},
		{"a nil slice", []int(nil), ""},
		{"null", raw("null"), ""},
		{"a bool", true, "true"},
		{"the least integer", int64(math.MinInt64), "-9223372036854775808"},
		{"the greatest", uint64(math.MaxUint64), "18446744073709551615"},
		{"a round float", 2e6, "2000000"},
		{"a huge float", 1e21, "1e+21"},
		{"a tiny float", 1e-7, "1e-7"},
		{"a float32", float32(0.1), "0.1"},
		{"a float that is not finite", math.Inf(1), "+Inf"},
		{"a complex number", 1 + 2i, "(1+2i)"},
		{"a JSON number as written", raw("1.10"), "1.10"},
		{"a long JSON number", gjson.Parse("0.12345678901234567890123E+2"), "0.12345678901234567890123E+2"},
		{"a json.Number", json.Number("1e3"), "1e3"},
		{"a time", noon, "2026-03-14T12:00:00+01:00"},
		{"a time keeps its fraction", new(noon.Add(time.Millisecond).UTC()), "2026-03-14T11:00:00.001Z"},
		{"error comes first", asError{}, "Error"},
		{"then Stringer, also on a pointer receiver", asStringer{}, "String"},
		{"then TextMarshaler", asText{}, "MarshalText"},
		{"then Valuer", asValuer{}, "Value"},
		{"a Stringer that is a number", 90 * time.Second, "1m30s"},
		{"a big.Int", big.NewInt(12), "12"},
		{"a valid NullInt64", sql.NullInt64{Int64: 3, Valid: true}, "3"},
		{"a NullString that is null", sql.NullString{String: "stale"}, ""},
		{"a list, without HTML escapes", list{1, "<&>", nil}, `[1,"<&>",null]`},
		{"an empty list", list{}, "[]"},
		{"a map, sorted", obj{"b": 1, "a": obj{}}, `{"a":{},"b":1}`},
		{"keys that encoding/json refuses", map[any]int{true: 1, 1.5: 2}, `{"1.5":2,"true":1}`},
		{"a struct without its hidden fields", account{Password: "p", secret: "s"}, `{"ID":0,"FirstName":"","Name":"","-":"","Parent":null}`},
		{"raw JSON, compact and in order", raw("{ \"b\" : [ 1.0 , \"\\u003c x\" ],\n\"a\":1 }"), `{"b":[1.0,"< x"],"a":1}`},
		{"raw JSON inside a list", list{raw("[ 1 ]"), gjson.Parse(`{ "a": 2 }`)}, `[[1],{"a":2}]`},
		{"a TextMarshaler inside a list", list{asText{}}, `["MarshalText"]`},
		{"a nil slice with a String method", net.IP(nil), ""},
		{"a Result made by hand", gjson.Result{Type: gjson.String, Str: "x"}, "x"},
		{"an error inside a list", list{errBroken}, `["broken"]`},
	} {
		cases = append(cases, Case{Name: c.name, Data: list{c.value}, Tmpl: "{0}", Want: c.want})
	}
	RunCases(t, nil, append(cases,
		Case{Name: "a String method that panics", Data: exploding{}, Tmpl: "{.}", Err: "printing inline_test.exploding: panic: boom"},
		Case{Name: "a MarshalJSON that fails", Data: list{time.Unix(1<<40, 0)}, Tmpl: "{.}", Err: "method MarshalJSON of time.Time"},
		Case{Name: "a key without a name", Data: map[stamp]int{{}: 1}, Tmpl: "{.}", Err: "needs a String or MarshalText method"},
		Case{Name: "a channel", Data: make(chan int), Tmpl: "{.}", Err: "cannot be printed"},
		Case{Name: "a func in a list is not called", Data: list{func() int { panic("called") }}, Tmpl: "{.}", Err: "cannot be printed"},
		Case{Name: "NaN in a list", Data: list{math.NaN()}, Tmpl: "{.}", Err: "not finite"},
		Case{Name: "a json.Number that is none", Data: list{json.Number(`1,"x"`)}, Tmpl: "{.}", Err: "holds no number"},
		Case{Name: "methods off still prints", Data: time.Second, Tmpl: "{.}", Opts: With(inline.WithMethods(false)), Want: "1s"},
	))
}

// even has its own idea of zero.
type even int8

func (e even) IsZero() bool { return e%2 == 0 }

func TestJSONAgreesWithEncodingJSON(t *testing.T) {
	type (
		Inner struct {
			Shadowed, Promoted int8
			Clash              bool
		}
		Beside struct {
			Clash  bool
			Tagged string `json:"Promoted"`
		}
		outer struct {
			*Inner
			Beside
			Shadowed string
			Renamed  float32          `json:"renamed"`
			Empty    []uint16         `json:"empty,omitempty"`
			Zero     struct{ A bool } `json:",omitzero"`
			Quoted   *int             `json:",string"`
			Text     string           `json:"text,string"`
			Small    int8             `json:",omitempty"`
			Kept     struct{}         `json:",omitempty"`
			Odd      even             `json:",omitzero"`
			Skipped  int              `json:"-"`
			Bytes    []byte
			Array    [2]byte
			ByInt    map[int]*float64
			ByName   map[string][]string
		}
	)
	tmpl := inline.MustCompile("{.|json}")
	property.Check(t, func(t *rapid.T) {
		data := list{
			rapid.Make[outer]().Draw(t, "struct"),
			string(rapid.SliceOf(rapid.Byte()).Draw(t, "bytes")) + "\u2028",
			time.Unix(rapid.Int64Range(0, 1e10).Draw(t, "seconds"), 5000).UTC(),
			map[netip.Addr]*big.Int{netip.IPv6Loopback(): big.NewInt(rapid.Int64().Draw(t, "big"))},
			time.Duration(5),
		}
		got, err := tmpl.Render(data)
		require.NoError(t, err)
		require.Equal(t, string(Encode(t, data)), got)
	})
}
