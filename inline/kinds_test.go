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
	. "github.com/render/render/internal/rendertest"
)

// These types have the forms of well-known ones. The module realtypes tests the originals.
type (
	wideUint [2]uint64 // a uint256
	hexID    [4]byte   // a UUID
	nullID   struct {
		ID    hexID
		Valid bool
	}
	nullFixed struct {
		Number FixedPoint
		Valid  bool
	}
	textInt      struct{ sql.NullInt64 } // as in guregu/null
	textTime     struct{ sql.NullTime }
	definedTime  time.Time
	storedTime   time.Time // null to a database if it is zero
	storedDay    string    // null to a database if it is empty
	calendarDay  time.Time
	onlyJSON     struct{ text string }
	orderedMap   struct{ onlyJSON }
	redacted     struct{ Secret string }
	brokenValuer struct{ Name string }
	brokenText   struct{ text *string }
	taggedError  struct {
		Code int `json:"code"`
	}
)

func (w *wideUint) String() string {
	high := new(big.Int).Lsh(new(big.Int).SetUint64(w[1]), 64)
	return high.Add(high, new(big.Int).SetUint64(w[0])).String()
}

func (id hexID) String() string { return hex.EncodeToString(id[:]) }

func (id hexID) MarshalText() ([]byte, error) { return []byte(id.String()), nil }

func (n nullID) Value() (driver.Value, error) { return n.ID.String(), nil }

func (n nullID) MarshalText() ([]byte, error) {
	if !n.Valid {
		return []byte("null"), nil
	}
	return n.ID.MarshalText()
}

func (n nullFixed) Value() (driver.Value, error) { return n.Number.Value() }

func (n textInt) MarshalText() ([]byte, error) { return strconv.AppendInt(nil, n.Int64, 10), nil }

func (n textTime) MarshalText() ([]byte, error) { return n.Time.MarshalText() }

func (d calendarDay) String() string { return time.Time(d).Format("Jan 2") }

func (d calendarDay) MarshalJSON() ([]byte, error) { return json.Marshal(d.String()) }

func (j onlyJSON) MarshalJSON() ([]byte, error) { return []byte(j.text), nil }

func (orderedMap) Get(string) (int, bool) { return 0, false }

func (j onlyJSON) Size() int { return len(j.text) }

func (redacted) Format(f fmt.State, _ rune) { _, _ = f.Write([]byte("[redacted]")) }

func (brokenValuer) Value() (driver.Value, error) { return nil, errors.New("no value") }

func (b brokenText) String() string { return *b.text }

func (taggedError) Error() string { return "failed" }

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
	RunCases(t, nil, []Case{
		{Name: "null, whatever its own text", Data: nullID{}, Tmpl: "[{.}]", Want: "[]"},
		{Name: "null, whatever it holds", Data: sql.Null[int]{V: 7}, Tmpl: "[{.}]{^.}no{/.}", Want: "[]no"},
		{Name: "null is padding to a verb", Data: nullFixed{}, Tmpl: "[{.|%6.2f}]", Want: "[      ]"},
		{Name: "a float32 keeps its size", Data: ValidNull[float32](0.1), Tmpl: "{.}", Want: "0.1"},
		{Name: "a float rounds as a float", Data: sql.NullFloat64{Float64: 2.675, Valid: true}, Tmpl: "{.|%.2f}", Want: "2.67"},
		{Name: "an enum keeps its name", Data: ValidNull(Signal(1)), Tmpl: "{.} {.|%d}", Want: "green 1"},
		{Name: "a struct has its keys", Data: ValidNull(person{Name: "Ada"}), Tmpl: "{.name} {#.}{name}{/.}", Want: "Ada Ada"},
		{Name: "a null struct has none", Data: sql.Null[person]{}, Tmpl: "{.name}", Want: "{.name}"},
		{Name: "a list repeats", Data: ValidNull([]int{4, 5}), Tmpl: "{#.}{.};{/.} {.1}", Want: "4;5; 5"},
		{Name: "one in another", Data: ValidNull(sql.Null[int]{}), Tmpl: "{.|default none}", Want: "none"},
		{Name: "a string of digits is text", Data: sql.NullString{String: "0", Valid: true}, Tmpl: "{#.}yes{/.}", Want: "yes"},
		{Name: "its fields stay", Data: obj{"note": sql.NullString{}}, Tmpl: "{note.valid}", Want: "false"},
		{Name: "so do those beside it", Data: note{Author: "Ada"}, Tmpl: "{author}", Want: "Ada"},
		{Name: "embedded by a nil pointer", Data: struct{ *sql.NullString }{}, Tmpl: "{.|default none}", Want: "none"},
		{Name: "its own text is quoted", Data: textInt{sql.NullInt64{Int64: 65, Valid: true}}, Tmpl: "{.|%q}", Want: `"65"`},
		{Name: "another Valuer keeps its fields", Data: brokenValuer{Name: "x"}, Tmpl: "{#.|entries}{key}{/.}", Want: "Name"},
		{Name: "a Valuer that fails", Data: brokenValuer{}, Tmpl: "{.}", Err: "no value"},
	})
}

func TestNumbersWithAllTheirDigits(t *testing.T) {
	huge, _ := new(big.Int).SetString("123456789012345678901234567890", 10)
	RunCases(t, nil, []Case{
		{Name: "a decimal rounds by its digits", Data: Fixed(1115, 3), Tmpl: "{.|%.2f}", Want: "1.12"},
		{Name: "ties go away from zero", Data: Fixed(-25, 1), Tmpl: "{.|%.0f}", Want: "-3"},
		{Name: "so they do in a wrapper", Data: nullFixed{Number: Fixed(125, 3), Valid: true}, Tmpl: "{.|%.2f}", Want: "0.13"},
		{Name: "big.Int", Data: huge, Tmpl: "{.|%,d}", Want: "123,456,789,012,345,678,901,234,567,890"},
		{Name: "big.Float", Data: big.NewFloat(123456789.25), Tmpl: "{.} {.|%.2f}", Want: "123456789.25 123456789.25"},
		{Name: "big.Float rounds as in fmt", Data: big.NewFloat(0.125), Tmpl: "{.|%.2f}", Want: "0.12"},
		{Name: "big.Rat", Data: big.NewRat(1, 3), Tmpl: "{.} {.|%.2f}", Want: "1/3 0.33"},
		{Name: "a tie in a big.Rat", Data: big.NewRat(1, 8), Tmpl: "{.|%.2f}", Want: "0.13"},
		{Name: "an array of integers", Data: wideUint{0, 1}, Tmpl: "{.|%,d}", Want: "18,446,744,073,709,551,616"},
		{Name: "zero is false", Tmpl: "{#.}{^.}0{/.}{/.}", Want: "00000",
			Data: list{Fixed(0, 2), new(big.Int), new(big.Float), new(big.Rat), wideUint{}}},
		{Name: "its methods stay", Data: big.NewInt(-5), Tmpl: "{.sign}", Want: "-1"},
		{Name: "a String that panics is no number", Data: brokenText{}, Tmpl: "{#.}yes{/.}", Want: "yes"},
		{Name: "and fails when it is printed", Data: brokenText{}, Tmpl: "{.}", Err: "panic"},
		{Name: "a JSON number rounds as its float", Data: raw(`2.675`), Tmpl: "{.|%.2f}", Want: "2.67"},
		{Name: "so does a string", Data: "2.675", Tmpl: "{.|%.2f}", Want: "2.67"},
		{Name: "a longer one rounds by its digits", Data: raw(`12345678901234567890.125`), Tmpl: "{.|%.2f}", Want: "12345678901234567890.13"},
	})
}

func TestArraysThatAreOneValue(t *testing.T) {
	RunCases(t, hexID{0xab, 1, 2, 3}, []Case{
		{Name: "a section runs once", Tmpl: "{#.}[{.}]{/.}", Want: "[ab010203]"},
		{Name: "it keeps its length and indexes", Tmpl: "{.|len} {.0}", Want: "4 171"},
		{Name: "contains searches its text", Tmpl: "{.|contains ab01} {.|contains 171}", Want: "true false"},
		{Name: "hex that is all digits", Data: hexID{0x12, 0x34, 0x56, 0x78}, Tmpl: "{.|len} {.|last}", Want: "4 120"},
		{Name: "hex that looks like an exponent", Data: hexID{0x0e, 0, 0, 1}, Tmpl: "{#.}{.}{/.}", Want: "0e000001"},
		{Name: "an array that does not print itself repeats", Data: [2]byte{1, 2}, Tmpl: "{#.}[{.}]{/.}", Want: "[1][2]"},
	})
}

func TestBytes(t *testing.T) {
	sum := sha256.Sum256([]byte("abc"))
	RunCases(t, nil, []Case{
		{Name: "an array in hex", Data: sum, Tmpl: "{.|%x} {.|%X}", Want: fmt.Sprintf("%x %X", sum, sum)},
		{Name: "hex takes flags", Data: [2]byte{1, 0xab}, Tmpl: `{.|%#x}`, Want: "0x01ab"},
		{Name: "len counts the bytes of a slice", Data: []byte("héllo"), Tmpl: "{.|len}", Want: "6"},
		{Name: "and the characters of a string", Data: "héllo", Tmpl: "{.|len}", Want: "5"},
	})
}

func TestTypesThatAreTimes(t *testing.T) {
	type event struct {
		*time.Time
		Name string
	}
	RunCases(t, nil, []Case{
		{Name: "AsTime", Data: &ProtoTime{Seconds: someMorning.Unix()}, Tmpl: "{.|date DateOnly} {.}", Want: "2026-03-14 seconds:1773480600"},
		{Name: "defined from time.Time", Data: definedTime(someMorning), Tmpl: "{.|date 15:04}", Want: "09:30"},
		{Name: "its own way to print stays", Data: calendarDay(someMorning), Tmpl: "{.|date 2006} {.}", Want: "2026 Mar 14"},
		{Name: "embedded", Data: event{Time: &someMorning}, Tmpl: "{.|date 2006}", Want: "2026"},
		{Name: "embedded and nil", Data: event{Name: "launch"}, Tmpl: "{#.}{name}{/.}", Want: "launch"},
		{Name: "a Valuer", Data: storedTime(someMorning), Tmpl: "{#.}{.|date 2006}{/.}", Want: "2026"},
		{Name: "a Valuer that gives null", Data: storedTime{}, Tmpl: "{^.}no{/.} {.|default never}", Want: "no never"},
		{Name: "a string whose Value is null", Data: storedDay(""), Tmpl: "[{.|date 2006}]", Want: "[]"},
		{Name: "a duration is no time", Data: time.Hour, Tmpl: "{.|date 2006}", Err: "not a duration"},
		{Name: "nor is one in a wrapper", Data: ValidNull(time.Hour), Tmpl: "{.|date 2006}", Err: "not a duration"},
		{Name: "a duration is ordered with a unit", Data: time.Hour, Tmpl: "{.|gt 59m} {.|gt 0}", Want: "true true"},
		{Name: "and not without", Data: time.Hour, Tmpl: "{.|gt 5}", Err: "unit"},
		{Name: "a negative zero is zero", Data: obj{"d": -time.Hour, "zero": math.Copysign(0, -1)}, Tmpl: "{d|lt {zero}}", Want: "true"},
	})
}

func TestTypesThatShowOnlyJSON(t *testing.T) {
	RunCases(t, onlyJSON{text: `{"z":1,"a":{"b":2}}`}, []Case{
		{Name: "len", Tmpl: "{.|len}", Want: "2"},
		{Name: "entries keep their order", Tmpl: "{#.|entries}{key};{/.}", Want: "z;a;"},
		{Name: "keys", Tmpl: "{a.b} {#a}{z}{/a}", Want: "2 1"},
		{Name: "its methods stay", Tmpl: "{size}", Want: "19"},
		{Name: "a method comes before a key", Data: onlyJSON{text: `{"size":"L"}`}, Tmpl: "{size} {Size}", Want: "12 12"},
		{Name: "unless no method may be called", Data: onlyJSON{text: `{"size":"L"}`}, Tmpl: "{size}", Opts: With(inline.WithMethods(false)), Want: "L"},
		{Name: "an ordered map's key comes first", Data: orderedMap{onlyJSON{text: `{"size":"L"}`}}, Tmpl: "{size} {Size}", Want: "L 12"},
		{Name: "a string has no quotes", Data: onlyJSON{text: `"a\tb"`}, Tmpl: "{.}", Want: "a\tb"},
		{Name: "a list repeats", Data: onlyJSON{text: `[1,2]`}, Tmpl: "{#.}{.};{/.}", Want: "1;2;"},
		{Name: "null", Data: onlyJSON{text: `null`}, Tmpl: "{.|default none}", Want: "none"},
		{Name: "invalid JSON", Data: onlyJSON{text: `{`}, Tmpl: "{.}", Err: "MarshalJSON"},
	})
}

func TestTypesThatPrintThemselves(t *testing.T) {
	RunCases(t, redacted{Secret: "hunter2"}, []Case{
		{Name: "a Formatter", Tmpl: "{.} {.|upper} {.|%q}", Want: `[redacted] [REDACTED] "[redacted]"`},
		{Name: "its fields stay", Tmpl: "{secret}", Want: "hunter2"},
		{Name: "an error with tags is its fields to json", Data: taggedError{Code: 7}, Tmpl: "{.} {.|json}", Want: `failed {"code":7}`},
		{Name: "another error is its message", Data: errors.New("failed"), Tmpl: "{.|json}", Want: `"failed"`},
		{Name: "the text of a number may be a formula", Data: fs.FileMode(0o644), Tmpl: "{.|csv} {.|upper|csv}", Want: "'-rw-r--r-- '-RW-R--R--"},
	})
}

func TestAtomics(t *testing.T) {
	type config struct{ Name string }
	type stats struct{ Hits atomic.Int64 }
	busy := new(stats)
	busy.Hits.Store(42)
	RunCases(t, busy, []Case{
		{Name: "what it holds", Tmpl: "{hits} {hits|%04d} {.}", Want: `42 0042 {"Hits":42}`},
		{Name: "its methods stay", Tmpl: "{hits.load}", Want: "42"},
		{Name: "without methods", Opts: With(inline.WithMethods(false)), Tmpl: "{hits} {hits.load}", Want: "42 {hits.load}"},
		{Name: "false", Data: new(atomic.Bool), Tmpl: "{^.}no{/.}", Want: "no"},
		{Name: "a pointer has its keys", Data: stored[atomic.Pointer[config]](&config{Name: "prod"}), Tmpl: "{name}", Want: "prod"},
		{Name: "a nil pointer has none", Data: new(atomic.Pointer[config]), Tmpl: "{name}", Want: "{name}"},
	})
}

func TestNilFuncsAndChannels(t *testing.T) {
	RunCases(t, nil, []Case{
		{Name: "nil is null", Tmpl: "{#.}{.}{^.}no;{/.}{/.}", Want: "no;no;no;",
			Data: list{(func(int))(nil), (chan int)(nil), iter.Seq[int](nil)}},
		{Name: "others are true", Data: list{func(int) {}, make(chan int)}, Tmpl: "{#.}{#.}yes;{/.}{/.}", Want: "yes;yes;"},
	})
}

func TestDefaultAfterAVerb(t *testing.T) {
	const tmpl = "{v|%8.2f|default n/a}"
	RunCases(t, nil, []Case{
		{Name: "null", Data: raw(`{"v":null}`), Tmpl: tmpl, Want: "n/a"},
		{Name: "a null wrapper", Data: obj{"v": nullFixed{}}, Tmpl: tmpl, Want: "n/a"},
		{Name: "zero", Data: obj{"v": 0}, Tmpl: tmpl, Want: "    0.00"},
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
	small, noMethods := With(inline.WithLimit(1000)), With(inline.WithMethods(false))

	RunCases(t, obj{"v": people, "name": "outer"}, []Case{
		{Name: "a pass for each", Tmpl: "{#v}{name};{/v}", Want: "Ada;Bob;"},
		{Name: "loop names", Tmpl: "{#v}{@number}{^@last},{/@last}{/v}", Want: "1,2"},
		{Name: "an index", Tmpl: "{v.1.name} {v.2.name}", Want: "Bob {v.2.name}"},
		{Name: "one in another", Tmpl: "{#v}{#v}{name}{/v};{/v}", Want: "AdaBob;AdaBob;"},
		{Name: "pairs", Data: slices.All([]string{"a", "b"}), Tmpl: "{#.}{key}={value};{/.}", Want: "0=a;1=b;"},
		{Name: "empty", Data: slices.Values([]int{}), Tmpl: "{#.}x{@else}none{/.} {.}", Want: "none []"},
		{Name: "bytes are a list", Data: slices.Values([]byte("ab")), Tmpl: "{.} {.|sum}", Want: "[97,98] 195"},

		{Name: "reused bytes in a section", Data: lines, Tmpl: "{#.}{.}{^@last},{/@last}{/.}", Want: "bb,aa"},
		{Name: "reused bytes in a filter", Data: lines, Tmpl: "{.|sort|join ,}", Want: "aa,bb"},
		{Name: "reused bytes in pairs", Data: numberedLines, Tmpl: "{#.}{value};{/.} {.|map value|join ,}", Want: "bb;aa; bb,aa"},
		{Name: "reused raw JSON", Data: refilled(raw(`{"n":1}`), raw(`{"n":2}`)), Tmpl: "{#.}{n};{/.} {.|sum n}", Want: "1;2; 3"},
		{Name: "reused rows", Data: refilled([]string{"a"}, []string{"b"}), Tmpl: "{.}", Want: `[["a"],["b"]]`},
		{Name: "a reused struct in a section", Data: reusedPerson, Tmpl: "{#.}{name};{/.}", Want: "Ada;Bob;"},

		{Name: "a panic in a section", Data: panics, Tmpl: "{#.}{.}{/.}", Err: "panic: broken"},
		{Name: "a panic in a filter", Data: panics, Tmpl: "{.|len}", Err: "panic: broken"},
		{Name: "it does not stop when told", Data: ignoresStop, Tmpl: "{.|first}", Err: "told to stop"},
		{Name: "an error in the body", Data: counting, Tmpl: "{#.}{.|join ,}{/.}", Err: "takes a list"},

		{Name: "endless in a section", Data: counting, Opts: small, Tmpl: "{#.}{.}{/.}", Is: inline.ErrLimit},
		{Name: "endless in an empty section", Data: counting, Opts: small, Tmpl: "{#.}{/.}", Is: inline.ErrLimit},
		{Name: "the start of an endless one", Data: counting, Opts: small, Want: "0 [0,1] 5 true",
			Tmpl: "{.|first} {.|take 2} {.5} {.|present}{^.}empty{/.}"},

		{Name: "without methods it is missing", Data: obj{"v": panics}, Opts: noMethods, Tmpl: "{v} {v|len} {v.0}{#v}x{/v}", Want: "{v} {v|len} {v.0}"},
		{Name: "nor is it run for JSON", Data: obj{"v": panics}, Opts: noMethods, Tmpl: "{.}", Err: "cannot be printed"},
		{Name: "nor in a wrapper", Data: obj{"v": ValidNull(panics)}, Opts: noMethods, Tmpl: "{#v}x{/v}{v|len}", Want: "{v|len}"},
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
	"JSON escape": {tmpl: "[{v}]", opts: With(inline.WithEscape(inline.EscapeJSON))},
	"WithFilter":  {tmpl: "{v|echo}", opts: With(inline.WithFilter("echo", func(v any, _ ...string) (any, error) { return v, nil }))},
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
	price := Fixed(10115, 3)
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
	consume(t, "a float32 in a wrapper", ValidNull[float32](0.1), "0.10", 0,
		likeNumber("0.1", "0.10", "0.2").but(answers{"json": `{"V":0.1,"Valid":true}`, "len": fails, "Fill": fails}))
	consume(t, "a decimal", price, "10.1150", 9, exactPrice.but(answers{"json": `"10.115"`}))
	consume(t, "a decimal in a wrapper", nullFixed{Number: price, Valid: true}, "10.1150", 9,
		exactPrice.but(answers{"json": `{"Number":"10.115","Valid":true}`}))
	consume(t, "a zero decimal", Fixed(0, 1), 0, -1,
		likeNumber("0.0", "0.00", "0.0").but(answers{"truth": "false", "section": "", "json": `"0.0"`}))
	consume(t, "a big.Int", big.NewInt(10), "1e1", 9, likeNumber("10", "10.00", "20"))
	consume(t, "a big.Int in an atomic", stored[atomic.Pointer[big.Int]](big.NewInt(10)), "1e1", 9,
		likeNumber("10", "10.00", "20").but(answers{"Fill": "10"}))
	consume(t, "a big.Float", big.NewFloat(10.5), "10.50", 9, likeNumber("10.5", "10.50", "21.0").but(answers{"json": `"10.5"`}))
	consume(t, "a big.Rat", big.NewRat(21, 2), "10.50", 9, likeNumber("21/2", "10.50", "21.0").but(answers{"json": `"21/2"`}))
	consume(t, "a number in an array", wideUint{10}, "1e1", 9, likeNumber("10", "10.00", "20").but(answers{"json": "[10,0]", "Check": accepts}))
	consume(t, "an enum", Signal(1), "green", 0, likeNumber("green", "1.00", "2").but(answers{"json": "1", "Fill": "b"}))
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
	consume(t, "AsTime", &ProtoTime{Seconds: someMorning.Unix()}, piText, earlier, likePiDay("seconds:1773480600").but(answers{"json": `{"Seconds":1773480600}`}))
	consume(t, "a time in a wrapper", sql.NullTime{Time: someMorning, Valid: true}, someMorning.Unix(), earlier,
		piTime.but(answers{"json": `{"Time":"` + piText + `","Valid":true}`, "Fill": someMorning.String()}))
	consume(t, "a time in a wrapper that prints", textTime{sql.NullTime{Time: someMorning, Valid: true}}, someMorning.Unix(), earlier,
		likePiDay(piText).but(answers{"Fill": someMorning.String()}))

	consume(t, "a slice", []int{1, 2}, "[1,2]", "A", likeOneTwo())
	consume(t, "an array of bytes", [2]byte{1, 2}, "[1,2]", "A", likeOneTwo())
	consume(t, "a list in raw JSON", raw(`[1, 2]`), "[1,2]", "A", likeOneTwo().but(answers{"Fill": `["b","c"]`}))
	consume(t, "a list in a wrapper", ValidNull([]int{1, 2}), "[1,2]", "A", likeOneTwo().but(answers{"json": `{"V":[1,2],"Valid":true}`}))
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

func TestANilElementHasItsTypesNames(t *testing.T) {
	data := obj{"name": "outer", "unit": "kg", "l": []*visitor{{Name: "Ida"}, nil}, "any": list{(*visitor)(nil)}, "none": list{nil}}
	RunCases(t, data, []Case{
		{Name: "a name of the type", Tmpl: "{#l}{name|default ?};{/l}", Want: "Ida;?;"},
		{Name: "in a list of any", Tmpl: "{#any}{name|default ?}{/any}", Want: "?"},
		{Name: "under strict", Tmpl: "{#l}{name}{/l}", Opts: With(inline.WithStrict()), Err: "the element is nil"},
		{Name: "another name", Tmpl: "{#l}{unit}{/l}", Want: "kgkg"},
		{Name: "a null without a type", Tmpl: "{#none}{name}{/none}", Want: "outer"},
	})
}
