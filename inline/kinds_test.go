package inline_test

import (
	"crypto/sha256"
	"database/sql"
	"database/sql/driver"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"maps"
	"math"
	"math/big"
	"net"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
)

// These types have the forms of well-known ones. The module realtypes tests the originals.
type (
	fixedPoint struct{ units, scale int64 } // a decimal
	wideUint   [2]uint64                    // a uint256
	hexID      [4]byte                      // a UUID
	nullID     struct {
		ID    hexID
		Valid bool
	}
	nullFixed struct {
		Number fixedPoint
		Valid  bool
	}
	textInt      struct{ sql.NullInt64 } // as in guregu/null
	textTime     struct{ sql.NullTime }
	protoTime    struct{ Seconds int64 }
	definedTime  time.Time
	storedTime   time.Time // null to a database if it is zero
	storedDay    string    // null to a database if it is empty
	calendarDay  time.Time
	onlyJSON     struct{ text string }
	orderedMap   struct{ onlyJSON }
	redacted     struct{ Secret string }
	signal       int
	brokenValuer struct{ Name string }
	brokenText   struct{ text *string }
	taggedError  struct {
		Code int `json:"code"`
	}
)

func (d fixedPoint) String() string {
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(d.scale), nil)
	return new(big.Rat).SetFrac(big.NewInt(d.units), power).FloatString(int(d.scale))
}

func (d fixedPoint) MarshalJSON() ([]byte, error) { return json.Marshal(d.String()) }
func (d fixedPoint) Value() (driver.Value, error) { return d.String(), nil }

func (w *wideUint) String() string {
	high := new(big.Int).Lsh(new(big.Int).SetUint64(w[1]), 64)
	return high.Add(high, new(big.Int).SetUint64(w[0])).String()
}

func (id hexID) String() string               { return hex.EncodeToString(id[:]) }
func (id hexID) MarshalText() ([]byte, error) { return []byte(id.String()), nil }

func (n nullID) Value() (driver.Value, error) { return n.ID.String(), nil }

func (n nullID) MarshalText() ([]byte, error) {
	if !n.Valid {
		return []byte("null"), nil
	}
	return n.ID.MarshalText()
}

func (n nullFixed) Value() (driver.Value, error)   { return n.Number.Value() }
func (n textInt) MarshalText() ([]byte, error)     { return strconv.AppendInt(nil, n.Int64, 10), nil }
func (n textTime) MarshalText() ([]byte, error)    { return n.Time.MarshalText() }
func (p *protoTime) AsTime() time.Time             { return time.Unix(p.Seconds, 0).UTC() }
func (p *protoTime) String() string                { return fmt.Sprint("seconds:", p.Seconds) }
func (d calendarDay) String() string               { return time.Time(d).Format("Jan 2") }
func (d calendarDay) MarshalJSON() ([]byte, error) { return json.Marshal(d.String()) }
func (j onlyJSON) MarshalJSON() ([]byte, error)    { return []byte(j.text), nil }
func (orderedMap) Get(string) (int, bool)          { return 0, false }
func (j onlyJSON) Size() int                       { return len(j.text) }
func (redacted) Format(f fmt.State, _ rune)        { _, _ = f.Write([]byte("[redacted]")) }
func (s signal) String() string                    { return [...]string{"red", "green"}[s] }
func (brokenValuer) Value() (driver.Value, error)  { return nil, errors.New("no value") }
func (b brokenText) String() string                { return *b.text }
func (taggedError) Error() string                  { return "failed" }

func (s storedTime) Value() (driver.Value, error) {
	if time.Time(s).IsZero() {
		return nil, nil
	}
	return time.Time(s), nil
}

func (s storedDay) Value() (driver.Value, error) {
	if s == "" {
		return nil, nil
	}
	return string(s), nil
}

var someMorning = time.Date(2026, 3, 14, 9, 30, 0, 0, time.UTC)

func validNull[T any](v T) sql.Null[T] { return sql.Null[T]{V: v, Valid: true} }

// stored returns an atomic that holds v.
func stored[A, T any, P interface {
	*A
	Store(T)
}](v T) P {
	p := P(new(A))
	p.Store(v)
	return p
}

func TestNullWrappers(t *testing.T) {
	type person struct{ Name string }
	type note struct {
		sql.NullString
		Author string
	}
	runCases(t, nil, []renderCase{
		{name: "null, whatever its own text", data: nullID{}, tmpl: "[{.}]", want: "[]"},
		{name: "null, whatever it holds", data: sql.Null[int]{V: 7}, tmpl: "[{.}]{^.}no{/.}", want: "[]no"},
		{name: "null is padding to a verb", data: nullFixed{}, tmpl: "[{.|%6.2f}]", want: "[      ]"},
		{name: "a float32 keeps its size", data: validNull[float32](0.1), tmpl: "{.}", want: "0.1"},
		{name: "a float rounds as a float", data: sql.NullFloat64{Float64: 2.675, Valid: true}, tmpl: "{.|%.2f}", want: "2.67"},
		{name: "an enum keeps its name", data: validNull(signal(1)), tmpl: "{.} {.|%d}", want: "green 1"},
		{name: "a struct has its keys", data: validNull(person{Name: "Ada"}), tmpl: "{.name} {#.}{name}{/.}", want: "Ada Ada"},
		{name: "a null struct has none", data: sql.Null[person]{}, tmpl: "{.name}", want: "{.name}"},
		{name: "a list repeats", data: validNull([]int{4, 5}), tmpl: "{#.}{.};{/.} {.1}", want: "4;5; 5"},
		{name: "one in another", data: validNull(sql.Null[int]{}), tmpl: "{.|default none}", want: "none"},
		{name: "a string of digits is text", data: sql.NullString{String: "0", Valid: true}, tmpl: "{#.}yes{/.}", want: "yes"},
		{name: "its fields stay", data: obj{"note": sql.NullString{}}, tmpl: "{note.valid}", want: "false"},
		{name: "so do those beside it", data: note{Author: "Ada"}, tmpl: "{author}", want: "Ada"},
		{name: "embedded by a nil pointer", data: struct{ *sql.NullString }{}, tmpl: "{.|default none}", want: "none"},
		{name: "its own text is quoted", data: textInt{sql.NullInt64{Int64: 65, Valid: true}}, tmpl: "{.|%q}", want: `"65"`},
		{name: "another Valuer keeps its fields", data: brokenValuer{Name: "x"}, tmpl: "{#.|entries}{key}{/.}", want: "Name"},
		{name: "a Valuer that fails", data: brokenValuer{}, tmpl: "{.}", err: "no value"},
	})
}

func TestNumbersWithAllTheirDigits(t *testing.T) {
	huge, _ := new(big.Int).SetString("123456789012345678901234567890", 10)
	runCases(t, nil, []renderCase{
		{name: "a decimal rounds by its digits", data: fixedPoint{units: 1115, scale: 3}, tmpl: "{.|%.2f}", want: "1.12"},
		{name: "ties go away from zero", data: fixedPoint{units: -25, scale: 1}, tmpl: "{.|%.0f}", want: "-3"},
		{name: "so they do in a wrapper", data: nullFixed{Number: fixedPoint{units: 125, scale: 3}, Valid: true}, tmpl: "{.|%.2f}", want: "0.13"},
		{name: "big.Int", data: huge, tmpl: "{.|%,d}", want: "123,456,789,012,345,678,901,234,567,890"},
		{name: "big.Float", data: big.NewFloat(123456789.25), tmpl: "{.} {.|%.2f}", want: "123456789.25 123456789.25"},
		{name: "big.Float rounds as in fmt", data: big.NewFloat(0.125), tmpl: "{.|%.2f}", want: "0.12"},
		{name: "big.Rat", data: big.NewRat(1, 3), tmpl: "{.} {.|%.2f}", want: "1/3 0.33"},
		{name: "a tie in a big.Rat", data: big.NewRat(1, 8), tmpl: "{.|%.2f}", want: "0.13"},
		{name: "an array of integers", data: wideUint{0, 1}, tmpl: "{.|%,d}", want: "18,446,744,073,709,551,616"},
		{name: "zero is false", tmpl: "{#.}{^.}0{/.}{/.}", want: "00000",
			data: list{fixedPoint{scale: 2}, new(big.Int), new(big.Float), new(big.Rat), wideUint{}}},
		{name: "its methods stay", data: big.NewInt(-5), tmpl: "{.sign}", want: "-1"},
		{name: "a String that panics is no number", data: brokenText{}, tmpl: "{#.}yes{/.}", want: "yes"},
		{name: "and fails when it is printed", data: brokenText{}, tmpl: "{.}", err: "panic"},
		{name: "a JSON number rounds as its float", data: raw(`2.675`), tmpl: "{.|%.2f}", want: "2.67"},
		{name: "so does a string", data: "2.675", tmpl: "{.|%.2f}", want: "2.67"},
		{name: "a longer one rounds by its digits", data: raw(`12345678901234567890.125`), tmpl: "{.|%.2f}", want: "12345678901234567890.13"},
	})
}

func TestArraysThatAreOneValue(t *testing.T) {
	runCases(t, hexID{0xab, 1, 2, 3}, []renderCase{
		{name: "a section runs once", tmpl: "{#.}[{.}]{/.}", want: "[ab010203]"},
		{name: "it keeps its length and indexes", tmpl: "{.|len} {.0}", want: "4 171"},
		{name: "contains searches its text", tmpl: "{.|contains ab01} {.|contains 171}", want: "true false"},
		{name: "hex that is all digits", data: hexID{0x12, 0x34, 0x56, 0x78}, tmpl: "{.|len} {.|last}", want: "4 120"},
		{name: "hex that looks like an exponent", data: hexID{0x0e, 0, 0, 1}, tmpl: "{#.}{.}{/.}", want: "0e000001"},
		{name: "an array that does not print itself repeats", data: [2]byte{1, 2}, tmpl: "{#.}[{.}]{/.}", want: "[1][2]"},
	})
}

func TestBytes(t *testing.T) {
	sum := sha256.Sum256([]byte("abc"))
	runCases(t, nil, []renderCase{
		{name: "an array in hex", data: sum, tmpl: "{.|%x} {.|%X}", want: fmt.Sprintf("%x %X", sum, sum)},
		{name: "hex takes flags", data: [2]byte{1, 0xab}, tmpl: `{.|%#x}`, want: "0x01ab"},
		{name: "len counts the bytes of a slice", data: []byte("héllo"), tmpl: "{.|len}", want: "6"},
		{name: "and the characters of a string", data: "héllo", tmpl: "{.|len}", want: "5"},
	})
}

func TestTypesThatAreTimes(t *testing.T) {
	type event struct {
		*time.Time
		Name string
	}
	runCases(t, nil, []renderCase{
		{name: "AsTime", data: &protoTime{Seconds: someMorning.Unix()}, tmpl: "{.|date DateOnly} {.}", want: "2026-03-14 seconds:1773480600"},
		{name: "defined from time.Time", data: definedTime(someMorning), tmpl: "{.|date 15:04}", want: "09:30"},
		{name: "its own way to print stays", data: calendarDay(someMorning), tmpl: "{.|date 2006} {.}", want: "2026 Mar 14"},
		{name: "embedded", data: event{Time: &someMorning}, tmpl: "{.|date 2006}", want: "2026"},
		{name: "embedded and nil", data: event{Name: "launch"}, tmpl: "{#.}{name}{/.}", want: "launch"},
		{name: "a Valuer", data: storedTime(someMorning), tmpl: "{#.}{.|date 2006}{/.}", want: "2026"},
		{name: "a Valuer that gives null", data: storedTime{}, tmpl: "{^.}no{/.} {.|default never}", want: "no never"},
		{name: "a string whose Value is null", data: storedDay(""), tmpl: "[{.|date 2006}]", want: "[]"},
		{name: "a duration is no time", data: time.Hour, tmpl: "{.|date 2006}", err: "not a duration"},
		{name: "nor is one in a wrapper", data: validNull(time.Hour), tmpl: "{.|date 2006}", err: "not a duration"},
		{name: "a duration is ordered with a unit", data: time.Hour, tmpl: "{.|gt 59m} {.|gt 0}", want: "true true"},
		{name: "and not without", data: time.Hour, tmpl: "{.|gt 5}", err: "unit"},
		{name: "a negative zero is zero", data: obj{"d": -time.Hour, "zero": math.Copysign(0, -1)}, tmpl: "{d|lt {zero}}", want: "true"},
	})
}

func TestTypesThatShowOnlyJSON(t *testing.T) {
	runCases(t, onlyJSON{text: `{"z":1,"a":{"b":2}}`}, []renderCase{
		{name: "len", tmpl: "{.|len}", want: "2"},
		{name: "entries keep their order", tmpl: "{#.|entries}{key};{/.}", want: "z;a;"},
		{name: "keys", tmpl: "{a.b} {#a}{z}{/a}", want: "2 1"},
		{name: "its methods stay", tmpl: "{size}", want: "19"},
		{name: "a method comes before a key", data: onlyJSON{text: `{"size":"L"}`}, tmpl: "{size} {Size}", want: "12 12"},
		{name: "unless no method may be called", data: onlyJSON{text: `{"size":"L"}`}, tmpl: "{size}", opts: with(inline.WithMethods(false)), want: "L"},
		{name: "an ordered map's key comes first", data: orderedMap{onlyJSON{text: `{"size":"L"}`}}, tmpl: "{size} {Size}", want: "L 12"},
		{name: "a string has no quotes", data: onlyJSON{text: `"a\tb"`}, tmpl: "{.}", want: "a\tb"},
		{name: "a list repeats", data: onlyJSON{text: `[1,2]`}, tmpl: "{#.}{.};{/.}", want: "1;2;"},
		{name: "null", data: onlyJSON{text: `null`}, tmpl: "{.|default none}", want: "none"},
		{name: "invalid JSON", data: onlyJSON{text: `{`}, tmpl: "{.}", err: "MarshalJSON"},
	})
}

func TestTypesThatPrintThemselves(t *testing.T) {
	runCases(t, redacted{Secret: "hunter2"}, []renderCase{
		{name: "a Formatter", tmpl: "{.} {.|upper} {.|%q}", want: `[redacted] [REDACTED] "[redacted]"`},
		{name: "its fields stay", tmpl: "{secret}", want: "hunter2"},
		{name: "an error with tags is its fields to json", data: taggedError{Code: 7}, tmpl: "{.} {.|json}", want: `failed {"code":7}`},
		{name: "another error is its message", data: errors.New("failed"), tmpl: "{.|json}", want: `"failed"`},
		{name: "the text of a number may be a formula", data: fs.FileMode(0o644), tmpl: "{.|csv} {.|upper|csv}", want: "'-rw-r--r-- '-RW-R--R--"},
	})
}

func TestAtomics(t *testing.T) {
	type config struct{ Name string }
	type stats struct{ Hits atomic.Int64 }
	busy := new(stats)
	busy.Hits.Store(42)
	runCases(t, busy, []renderCase{
		{name: "what it holds", tmpl: "{hits} {hits|%04d} {.}", want: `42 0042 {"Hits":42}`},
		{name: "its methods stay", tmpl: "{hits.load}", want: "42"},
		{name: "without methods", opts: with(inline.WithMethods(false)), tmpl: "{hits} {hits.load}", want: "42 {hits.load}"},
		{name: "false", data: new(atomic.Bool), tmpl: "{^.}no{/.}", want: "no"},
		{name: "a pointer has its keys", data: stored[atomic.Pointer[config]](&config{Name: "prod"}), tmpl: "{name}", want: "prod"},
		{name: "a nil pointer has none", data: new(atomic.Pointer[config]), tmpl: "{name}", want: "{name}"},
	})
}

func TestNilFuncsAndChannels(t *testing.T) {
	runCases(t, nil, []renderCase{
		{name: "nil is null", tmpl: "{#.}{.}{^.}no;{/.}{/.}", want: "no;no;no;",
			data: list{(func(int))(nil), (chan int)(nil), iter.Seq[int](nil)}},
		{name: "others are true", data: list{func(int) {}, make(chan int)}, tmpl: "{#.}{#.}yes;{/.}{/.}", want: "yes;yes;"},
	})
}

func TestDefaultAfterAVerb(t *testing.T) {
	const tmpl = "{v|%8.2f|default n/a}"
	runCases(t, nil, []renderCase{
		{name: "null", data: raw(`{"v":null}`), tmpl: tmpl, want: "n/a"},
		{name: "a null wrapper", data: obj{"v": nullFixed{}}, tmpl: tmpl, want: "n/a"},
		{name: "zero", data: obj{"v": 0}, tmpl: tmpl, want: "    0.00"},
	})
}

func counting(yield func(int) bool) {
	n := 0
	for yield(n) {
		n++
	}
}

// refilled yields one buffer, with each of the contents in turn.
func refilled[S ~[]E, E any](contents ...S) iter.Seq[S] {
	return func(yield func(S) bool) {
		buffer := make(S, len(contents[0]))
		for _, content := range contents {
			copy(buffer, content)
			if !yield(buffer) {
				return
			}
		}
	}
}

func TestIterators(t *testing.T) {
	type person struct{ Name string }
	people := slices.Values([]person{{Name: "Ada"}, {Name: "Bob"}})
	lines := refilled([]byte("bb"), []byte("aa"))
	numberedLines := func(yield func(int, []byte) bool) {
		for line := range lines {
			yield(0, line)
		}
	}
	reusedPerson := func(yield func(*person) bool) {
		p := new(person)
		for next := range people {
			*p = next
			yield(p)
		}
	}
	panics := func(yield func(int) bool) {
		yield(1)
		panic("broken")
	}
	ignoresStop := func(yield func(int) bool) {
		yield(1)
		yield(2)
	}
	small, noMethods := with(inline.WithLimit(1000)), with(inline.WithMethods(false))

	runCases(t, obj{"v": people, "name": "outer"}, []renderCase{
		{name: "a pass for each", tmpl: "{#v}{name};{/v}", want: "Ada;Bob;"},
		{name: "loop names", tmpl: "{#v}{@number}{^@last},{/@last}{/v}", want: "1,2"},
		{name: "an index", tmpl: "{v.1.name} {v.2.name}", want: "Bob {v.2.name}"},
		{name: "one in another", tmpl: "{#v}{#v}{name}{/v};{/v}", want: "AdaBob;AdaBob;"},
		{name: "pairs", data: slices.All([]string{"a", "b"}), tmpl: "{#.}{key}={value};{/.}", want: "0=a;1=b;"},
		{name: "empty", data: slices.Values([]int{}), tmpl: "{#.}x{@else}none{/.} {.}", want: "none []"},
		{name: "bytes are a list", data: slices.Values([]byte("ab")), tmpl: "{.} {.|sum}", want: "[97,98] 195"},

		{name: "reused bytes in a section", data: lines, tmpl: "{#.}{.}{^@last},{/@last}{/.}", want: "bb,aa"},
		{name: "reused bytes in a filter", data: lines, tmpl: "{.|sort|join ,}", want: "aa,bb"},
		{name: "reused bytes in pairs", data: numberedLines, tmpl: "{#.}{value};{/.} {.|map value|join ,}", want: "bb;aa; bb,aa"},
		{name: "reused raw JSON", data: refilled(raw(`{"n":1}`), raw(`{"n":2}`)), tmpl: "{#.}{n};{/.} {.|sum n}", want: "1;2; 3"},
		{name: "reused rows", data: refilled([]string{"a"}, []string{"b"}), tmpl: "{.}", want: `[["a"],["b"]]`},
		{name: "a reused struct in a section", data: reusedPerson, tmpl: "{#.}{name};{/.}", want: "Ada;Bob;"},

		{name: "a panic in a section", data: panics, tmpl: "{#.}{.}{/.}", err: "panic: broken"},
		{name: "a panic in a filter", data: panics, tmpl: "{.|len}", err: "panic: broken"},
		{name: "it does not stop when told", data: ignoresStop, tmpl: "{.|first}", err: "told to stop"},
		{name: "an error in the body", data: counting, tmpl: "{#.}{.|join ,}{/.}", err: "takes a list"},

		{name: "endless in a section", data: counting, opts: small, tmpl: "{#.}{.}{/.}", is: inline.ErrLimit},
		{name: "endless in an empty section", data: counting, opts: small, tmpl: "{#.}{/.}", is: inline.ErrLimit},
		{name: "the start of an endless one", data: counting, opts: small, want: "0 [0,1] 5 true",
			tmpl: "{.|first} {.|take 2} {.5} {.|present}{^.}empty{/.}"},

		{name: "without methods it is missing", data: obj{"v": panics}, opts: noMethods, tmpl: "{v} {v|len} {v.0}{#v}x{/v}", want: "{v} {v|len} {v.0}"},
		{name: "nor is it run for JSON", data: obj{"v": panics}, opts: noMethods, tmpl: "{.}", err: "cannot be printed"},
		{name: "nor in a wrapper", data: obj{"v": validNull(panics)}, opts: noMethods, tmpl: "{#v}x{/v}{v|len}", want: "{v|len}"},
	})
}

func TestAnEndlessIteratorIsNotCollected(t *testing.T) {
	page := make([]byte, 1<<16)
	for name, endless := range map[string]any{
		"values": func(yield func([]byte) bool) { counting(func(int) bool { return yield(page) }) },
		"pairs":  func(yield func(int, []byte) bool) { counting(func(n int) bool { return yield(n, page) }) },
	} {
		t.Run(name, func(t *testing.T) {
			_, err := inline.Render(endless, "{.|len}", inline.WithLimit(1000))
			require.ErrorIs(t, err, inline.ErrLimit)
		})
	}
}

func TestAnIteratorIsReadOnceForEachPath(t *testing.T) {
	for _, c := range []struct{ name, tmpl, want string }{
		{name: "a section", tmpl: "{#v}{.}{@else}none{/v}", want: "12"},
		{name: "a section that needs its length", tmpl: "{#v}{.}{^@last},{/@last}{/v}", want: "1,2"},
		{name: "printed", tmpl: "{v}", want: "[1,2]"},
		{name: "default", tmpl: "{v|default none}", want: "[1,2]"},
		{name: "json", tmpl: "{v|json}", want: "[1,2]"},
		{name: "filters", tmpl: "{v|where . gt 0|sort desc|join ,}", want: "2,1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			left := []int{1, 2}
			oneShot := func(yield func(int) bool) {
				values := left
				left = nil
				slices.Values(values)(yield)
			}
			got, err := inline.Render(obj{"v": oneShot}, c.tmpl)
			require.NoError(t, err)
			assert.Equal(t, c.want, got)
		})
	}
}

// specimen is the data for one kind of value.
type specimen[T any] struct {
	V        T
	Twice    []T
	Same     any   // a plain value that V equals
	Less     any   // a plain value that comes before V
	Unsorted []any // V, null and Less
}

// consumers are the templates that take a value for what it is. Check and Fill are the other two.
var consumers = map[string]struct {
	tmpl string
	opts []inline.Option
}{
	"print":       {tmpl: "{v}"},
	"truth":       {tmpl: "{^v}false{@else}true{/v}"},
	"section":     {tmpl: "{#v}({.}){/v}"},
	"%s":          {tmpl: "{v|%s}"},
	"%.2f":        {tmpl: "{v|%.2f}"},
	"date":        {tmpl: "{v|date DateOnly}"},
	"default":     {tmpl: "{v|default none}"},
	"csv":         {tmpl: "{v|csv}"},
	"json":        {tmpl: "{v|json}"},
	"len":         {tmpl: "{v|len}"},
	"eq":          {tmpl: "{v|eq {same}}"},
	"gt":          {tmpl: "{v|gt {less}}"},
	"present":     {tmpl: "{v|present}"},
	"sort":        {tmpl: "{unsorted|sort|first|eq {less}}"},
	"sum":         {tmpl: "{twice|sum}"},
	"group":       {tmpl: "{#twice|group .}{key}×{value|len}{/twice}"},
	"JSON escape": {tmpl: "[{v}]", opts: with(inline.WithEscape(inline.EscapeJSON))},
	"WithFilter":  {tmpl: "{v|echo}", opts: with(inline.WithFilter("echo", func(v any, _ ...string) (any, error) { return v, nil }))},
}

// answers has what each consumer gives. That of "Check" is whether it lets the type be a list.
type answers map[string]string

const (
	fails   = "(an error)"
	isKept  = "(the value itself)"
	accepts = "(no error)"
)

// but returns a copy with some answers replaced.
func (a answers) but(changes answers) answers {
	changed := maps.Clone(a)
	maps.Copy(changed, changes)
	return changed
}

// likeText has the answers for a string that is neither empty, a number nor a time.
func likeText(text string) answers {
	csv := text
	if strings.ContainsAny(text, `",`) {
		csv = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return answers{
		"print": text, "truth": "true", "section": "(" + text + ")", "%s": text, "%.2f": fails, "date": fails,
		"default": text, "csv": csv, "json": strconv.Quote(text), "len": strconv.Itoa(len(text)),
		"eq": "true", "gt": "true", "present": "true", "sort": "true", "sum": fails, "group": text + "×2",
		"JSON escape": "[" + text + "]", "WithFilter": text, "Check": fails, "Fill": isKept,
	}
}

func likeNull() answers {
	return likeText("").but(answers{
		"truth": "false", "section": "", "%.2f": "", "date": "", "default": "none", "json": "null",
		"gt": "false", "present": "false", "sum": "0", "JSON escape": "[null]", "Fill": "<nil>",
	})
}

// likeNumber has the answers for a number from 0 to 86,400, which as Unix time is on the first day.
func likeNumber(text, rounded, doubled string) answers {
	return likeText(text).but(answers{"%.2f": rounded, "date": "1970-01-01", "json": text, "sum": doubled})
}

func likePiDay(text string) answers { return likeText(text).but(answers{"date": "2026-03-14"}) }

// likeJSON has the answers for a map or a struct.
func likeJSON(text string, length int) answers {
	return likeText(text).but(answers{"json": text, "len": strconv.Itoa(length)})
}

func likeOneTwo() answers {
	return likeJSON("[1,2]", 2).but(answers{"section": "(1)(2)", "Check": accepts, "Fill": "[b c]"})
}

func outcome(result string, err error) string {
	if err != nil {
		return fails
	}
	return result
}

// consume takes v through every consumer, and requires an answer for each.
func consume[T any](t *testing.T, name string, v T, same, less any, want answers) {
	t.Helper()
	t.Run(name, func(t *testing.T) {
		data := specimen[T]{V: v, Twice: []T{v, v}, Same: same, Less: less, Unsorted: list{v, nil, less}}
		forms := map[string]any{
			"a field":                data,
			"an addressable field":   &data,
			"in an any":              obj{"v": v, "twice": list{v, v}, "same": same, "less": less, "unsorted": data.Unsorted},
			"by a pointer in an any": obj{"v": &v, "twice": list{&v, &v}, "same": same, "less": less, "unsorted": list{&v, nil, less}},
		}
		require.ElementsMatch(t, append(slices.Collect(maps.Keys(consumers)), "Check", "Fill"), slices.Collect(maps.Keys(want)))

		for consumer, c := range consumers {
			tmpl := inline.MustCompile(c.tmpl, c.opts...)
			for form, data := range forms {
				got, err := tmpl.Render(data)
				assert.Equal(t, want[consumer], outcome(got, err), "%s of %s (error: %v)", consumer, form, err)
			}
			if want[consumer] != fails && want["present"] == "true" { // null suits filters that its type does not
				require.NoError(t, inline.Check[specimen[T]](tmpl), "Check of %s", consumer)
			}
		}
		assert.Equal(t, want["Check"], outcome(accepts, inline.Check[specimen[T]](inline.MustCompile("{v|join ,}"))), "Check")

		filled, err := inline.Fill(v, []string{"a", "b", "c"})
		got := fmt.Sprint(filled.Value)
		if text, ok := filled.Value.(raw); ok {
			got = string(text)
		}
		if filled.Value != nil && reflect.DeepEqual(filled.Value, v) {
			got = isKept
		}
		assert.Equal(t, want["Fill"], outcome(got, err), "Fill (error: %v)", err)
	})
}

func TestEveryKindThroughEveryConsumer(t *testing.T) {
	const piText, earlier = "2026-03-14T09:30:00Z", "2026-03-14T10:00:00+02:00" // as text, it would be later
	id := hexID{0xab, 1, 2, 3}
	price := fixedPoint{units: 10115, scale: 3}
	two := likeNumber("2", "2.00", "4").but(answers{"len": fails, "Fill": "c"})
	exactPrice := likeNumber("10.115", "10.12", "20.230")
	no := likeText("false").but(answers{"truth": "false", "section": "", "json": "false", "len": fails})
	piTime := likePiDay(piText).but(answers{"len": fails})
	anyType := answers{"Check": accepts}

	consume[any](t, "nil", nil, nil, "a", likeNull().but(anyType))
	consume(t, "a nil pointer", (*int)(nil), nil, "a", likeNull())
	consume(t, "a nil slice", []int(nil), nil, "a", likeNull().but(answers{"Check": accepts, "Fill": "[]"}))
	consume(t, "a nil func", (func(int))(nil), nil, "a", likeNull())
	consume(t, "a nil channel", (chan int)(nil), nil, "a", likeNull())
	consume(t, "a nil iterator", iter.Seq[int](nil), nil, "a", likeNull().but(anyType))
	consume(t, "a null sql.Null", sql.Null[int]{}, nil, "a", likeNull().but(answers{"json": `{"V":0,"Valid":false}`}))
	consume(t, "a null ID", nullID{}, nil, "a", likeNull().but(answers{"json": `"null"`}))
	consume(t, "an empty atomic", new(atomic.Value), nil, "a", likeNull().but(anyType))

	consume(t, "a bool", false, "false", "a", no)
	consume(t, "an atomic bool", new(atomic.Bool), "false", "a", no.but(answers{"Fill": "false"}))

	consume(t, "an int", 2, "2.0", -1, two)
	consume(t, "a uint", uint16(2), "2.0", -1, two)
	consume(t, "a json.Number", json.Number("2"), "2.0", -1, two)
	consume(t, "an atomic int", stored[atomic.Int64](int64(2)), "2.0", -1, two)
	consume(t, "an int in a wrapper", sql.NullInt32{Int32: 2, Valid: true}, "2.0", -1, two.but(answers{"json": `{"Int32":2,"Valid":true}`}))
	consume(t, "an int in a wrapper that prints", textInt{sql.NullInt64{Int64: 2, Valid: true}}, "2.0", -1, two.but(answers{"json": `"2"`, "len": "1"}))
	consume(t, "a float", 10.115, "10.1150", 9, exactPrice.but(answers{"len": fails, "Fill": fails}))
	consume(t, "a float32 in a wrapper", validNull[float32](0.1), "0.10", 0,
		likeNumber("0.1", "0.10", "0.2").but(answers{"json": `{"V":0.1,"Valid":true}`, "len": fails, "Fill": fails}))
	consume(t, "a decimal", price, "10.1150", 9, exactPrice.but(answers{"json": `"10.115"`}))
	consume(t, "a decimal in a wrapper", nullFixed{Number: price, Valid: true}, "10.1150", 9,
		exactPrice.but(answers{"json": `{"Number":"10.115","Valid":true}`}))
	consume(t, "a zero decimal", fixedPoint{scale: 1}, 0, -1,
		likeNumber("0.0", "0.00", "0.0").but(answers{"truth": "false", "section": "", "json": `"0.0"`}))
	consume(t, "a big.Int", big.NewInt(10), "1e1", 9, likeNumber("10", "10.00", "20"))
	consume(t, "a big.Int in an atomic", stored[atomic.Pointer[big.Int]](big.NewInt(10)), "1e1", 9,
		likeNumber("10", "10.00", "20").but(answers{"Fill": "10"}))
	consume(t, "a big.Float", big.NewFloat(10.5), "10.50", 9, likeNumber("10.5", "10.50", "21.0").but(answers{"json": `"10.5"`}))
	consume(t, "a big.Rat", big.NewRat(21, 2), "10.50", 9, likeNumber("21/2", "10.50", "21.0").but(answers{"json": `"21/2"`}))
	consume(t, "a number in an array", wideUint{10}, "1e1", 9, likeNumber("10", "10.00", "20").but(answers{"json": "[10,0]", "Check": accepts}))
	consume(t, "an enum", signal(1), "green", 0, likeNumber("green", "1.00", "2").but(answers{"json": "1", "Fill": "b"}))
	consume(t, "a duration", 90*time.Second, "1.5m", 9*time.Second,
		likeText("1m30s").but(answers{"%.2f": "90000000000.00", "json": "90000000000", "sum": "3m0s", "Fill": "<nil>"}))

	consume(t, "a string", "b,c", "b,c", "a", likeText("b,c"))
	consume(t, "bytes", []byte("é"), "é", "a", likeText("é").but(answers{"json": `"w6k="`, "Fill": "[ ]"}))
	consume(t, "a string in a wrapper", sql.NullString{String: "b", Valid: true}, "b", "a",
		likeText("b").but(answers{"json": `{"String":"b","Valid":true}`, "Fill": "b"}))
	consume(t, "a string in JSON alone", onlyJSON{text: `"b"`}, "b", "a", likeText("b").but(answers{"Check": accepts, "Fill": `"b"`}))
	consume(t, "an ID", id, "ab010203", "a", likeText("ab010203").but(answers{"len": "4", "Check": accepts}))
	consume(t, "an ID in a wrapper", nullID{ID: id, Valid: true}, "ab010203", "a", likeText("ab010203").but(answers{"Fill": "ab010203"}))
	consume(t, "an error", errors.New("failed"), "failed", "a", likeText("failed").but(anyType))
	consume(t, "an error with tags", taggedError{Code: 1}, "failed", "a", likeText("failed").but(answers{"json": `{"code":1}`, "Fill": "map[code:b]"}))
	consume(t, "a Formatter", redacted{Secret: "x"}, "[redacted]", "A",
		likeText("[redacted]").but(answers{"json": `{"Secret":"x"}`, "Fill": "map[Secret:x]"}))
	consume(t, "bytes that print themselves", net.IP{1, 2, 1, 2}, "1.2.1.2", "0.", likeText("1.2.1.2").but(answers{"Fill": "[b c b c]"}))

	consume(t, "a time", someMorning, someMorning.Unix(), earlier, piTime)
	consume(t, "a type defined from time", definedTime(someMorning), someMorning.Unix(), earlier, piTime)
	consume(t, "a time that prints itself", calendarDay(someMorning), someMorning.Unix(), earlier, likePiDay("Mar 14"))
	consume(t, "AsTime", &protoTime{Seconds: someMorning.Unix()}, piText, earlier, likePiDay("seconds:1773480600").but(answers{"json": `{"Seconds":1773480600}`}))
	consume(t, "a time in a wrapper", sql.NullTime{Time: someMorning, Valid: true}, someMorning.Unix(), earlier,
		piTime.but(answers{"json": `{"Time":"` + piText + `","Valid":true}`, "Fill": someMorning.String()}))
	consume(t, "a time in a wrapper that prints", textTime{sql.NullTime{Time: someMorning, Valid: true}}, someMorning.Unix(), earlier,
		likePiDay(piText).but(answers{"Fill": someMorning.String()}))

	consume(t, "a slice", []int{1, 2}, "[1,2]", "A", likeOneTwo())
	consume(t, "an array of bytes", [2]byte{1, 2}, "[1,2]", "A", likeOneTwo())
	consume(t, "a list in raw JSON", raw(`[1, 2]`), "[1,2]", "A", likeOneTwo().but(answers{"Fill": `["b","c"]`}))
	consume(t, "a list in a wrapper", validNull([]int{1, 2}), "[1,2]", "A", likeOneTwo().but(answers{"json": `{"V":[1,2],"Valid":true}`}))
	consume(t, "an iterator", slices.Values([]int{1, 2}), "[1,2]", "A", likeOneTwo())
	const pair = `{"key":"k","value":1}`
	consume(t, "an iterator of pairs", maps.All(map[string]int{"k": 1}), "["+pair+"]", "A",
		likeJSON("["+pair+"]", 1).but(answers{"section": "(" + pair + ")", "Check": accepts, "Fill": "[map[key:k value:b]]"}))
	consume(t, "an empty iterator", slices.Values([]int{}), "[]", "A",
		likeJSON("[]", 0).but(answers{"truth": "false", "section": "", "present": "false", "Check": accepts, "Fill": "[]"}))

	oneKey := likeJSON(`{"K":1}`, 1).but(answers{"Fill": "map[K:b]"})
	consume(t, "a map", map[string]int{"K": 1}, `{"K":1}`, "A", oneKey)
	consume(t, "a struct", struct{ K int }{K: 1}, `{"K":1}`, "A", oneKey)
	consume(t, "a map in JSON alone", onlyJSON{text: `{"K":1}`}, `{"K":1}`, "A", oneKey.but(answers{"Check": accepts, "Fill": `{"K":"b"}`}))
}
