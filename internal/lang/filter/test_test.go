package filter_test

import (
	"math"
	"math/big"
	"strings"
	"testing"
	"time"

	. "github.com/render/render/internal/rendertest"
)

func TestEquality(t *testing.T) {
	RunCases(t, nil, []Case{
		{Name: "text", Data: "up", Tmpl: "{.|eq up} {.|eq UP} {.|ne up} {.|ne down}", Want: "true false false true"},
		{Name: "text that spells the number", Data: "080", Tmpl: `{.|eq 80} {.|eq "80"}`, Want: "true false"},
		{Name: "a number against text that spells it", Data: 80, Tmpl: `{.|eq "080"} {.|eq 8e1} {.|eq 80.0}`, Want: "true true true"},
		{Name: "a number against other text", Data: 80, Tmpl: "{.|eq http} {.|ne http}", Want: "false true"},
		{Name: "two strings are text", Data: raw(`["1.10","1.1"]`), Tmpl: "{0|eq {1}}", Want: "false"},
		{Name: "two numbers are numbers", Data: raw(`[1.10,1.1]`), Tmpl: "{0|eq {1}}", Want: "true"},
		{Name: "bools as they print", Data: raw(`[true,"true",1]`), Tmpl: "{#.}{.|eq true} {/.}", Want: "true true false "},
		{Name: "null prints as nothing", Data: raw(`[null]`), Tmpl: `{0|eq ""} {0|eq 0} {0|eq null}`, Want: "true false false"},
		{Name: "long numbers", Data: raw(`9007199254740992`), Tmpl: "{.|eq 9007199254740993} {.|eq 9007199254740992}", Want: "false true"},
		{Name: "the largest uint64", Data: uint64(math.MaxUint64), Tmpl: "{.|eq 18446744073709551615} {.|eq 18446744073709551614}", Want: "true false"},
		{Name: "a float as it prints", Data: list{0.1, float32(0.1)}, Tmpl: "{0|eq 0.1} {1|eq 0.1}", Want: "true true"},
		{Name: "NaN", Data: math.NaN(), Tmpl: "{.|eq {.}} {.|ne 1}", Want: "false true"},
		{Name: "a named number", Data: time.March, Tmpl: "{.|eq March} {.|eq 3}", Want: "true true"},
		{Name: "times as instants", Data: PiDay, Tmpl: "{.|eq 2026-03-14T10:30:00+01:00} {.|eq 1773480600} {.|eq 2026-03-14}", Want: "true true false"},
		{Name: "a time against other text", Data: PiDay, Tmpl: "{.|eq soon}", Err: "filter eq: takes a time"},
		{Name: "durations", Data: 90 * time.Second, Tmpl: "{.|eq 1.5m} {.|ne 90s}", Want: "true false"},
		{Name: "no argument", Data: 1, Tmpl: "{.|eq}", Err: "filter eq: takes one argument"},
		{Name: "two arguments", Data: 1, Tmpl: "{.|ne 1 2}", Err: "filter ne: takes one argument"},
	})
}

func TestOrder(t *testing.T) {
	const (
		all4    = "{0|lt {1}} {0|le {1}} {0|gt {1}} {0|ge {1}}"
		less    = "true true false false"
		same    = "false true false true"
		greater = "false false true true"
		neither = "false false false false"
	)
	RunCases(t, nil, []Case{
		{Name: "less", Data: list{1, 2.5}, Tmpl: all4, Want: less},
		{Name: "equal", Data: raw(`[2,2.0]`), Tmpl: all4, Want: same},
		{Name: "greater", Data: list{-1, -2}, Tmpl: all4, Want: greater},
		{Name: "text that spells numbers", Data: list{"9", "10"}, Tmpl: all4, Want: less},
		{Name: "text of which one spells a number", Data: list{"9", "10a"}, Tmpl: all4, Want: greater},
		{Name: "text by code point", Data: list{"Z", "a"}, Tmpl: all4, Want: less},
		{Name: "text beyond the basic plane", Data: list{"😀", "\uffee"}, Tmpl: all4, Want: greater},
		{Name: "long numbers", Data: raw(`[9007199254740993,9007199254740992]`), Tmpl: all4, Want: greater},
		{Name: "long fractions", Data: raw(`[0.1,0.10000000000000000001]`), Tmpl: all4, Want: less},
		{Name: "a big.Int", Data: list{new(big.Int).Lsh(big.NewInt(1), 64), uint64(math.MaxUint64)}, Tmpl: all4, Want: greater},
		{Name: "null", Data: list{nil, 1}, Tmpl: all4, Want: neither},
		{Name: "against null", Data: list{1, nil}, Tmpl: all4, Want: neither},
		{Name: "empty text", Data: list{"", "a"}, Tmpl: all4, Want: neither},
		{Name: "NaN", Data: list{math.NaN(), 1}, Tmpl: all4, Want: neither},
		{Name: "a time against a day", Data: list{PiDay, "2026-03-15"}, Tmpl: all4, Want: less},
		{Name: "Unix time against a time", Data: list{1773480600000, PiDay}, Tmpl: all4, Want: same},
		{Name: "timestamps are text", Data: list{"2026-03-14T12:00:00+05:00", "2026-03-14T09:00:00Z"}, Tmpl: all4, Want: greater},
		{Name: "until zone makes one a time", Data: "2026-03-14T12:00:00+05:00", Tmpl: "{.|zone UTC|lt 2026-03-14T09:00:00Z}", Want: "true"},
		{Name: "a duration against text", Data: list{2 * time.Second, "1.5s"}, Tmpl: all4, Want: greater},
		{Name: "text against a duration", Data: list{"900ms", time.Second}, Tmpl: all4, Want: less},
		{Name: "a duration against zero", Data: time.Second, Tmpl: "{.|gt 0}", Want: "true"},

		{Name: "a duration against a bare number", Data: time.Second, Tmpl: "{.|gt 5}", Err: "with its unit"},
		{Name: "a number against text", Data: 5, Tmpl: "{.|gt many}", Err: "filter gt: a number and text"},
		{Name: "text against a number", Data: "n/a", Tmpl: "{#.|le 5}x{/.}", Err: "filter le: a number and text"},
		{Name: "a decimal comma", Data: "3,50", Tmpl: "{.|lt 5}", Err: "comma"},
		{Name: "a list against a number", Data: list{1}, Tmpl: "{.|gt 0}", Err: "put len first"},
		{Name: "a time against other text", Data: PiDay, Tmpl: "{.|lt soon}", Err: "takes a time"},
	})
}

func TestContainsAndPresent(t *testing.T) {
	RunCases(t, nil, []Case{
		{Name: "in text", Data: "hello", Tmpl: "{.|contains ell} {.|contains Ell}", Want: "true false"},
		{Name: "in a list, by eq", Data: raw(`[12,"080","go"]`), Tmpl: "{.|contains 80} {.|contains 1} {.|contains go} {.|contains g}", Want: "true false true false"},
		{Name: "a map's key", Data: raw(`{"k":"v","z":null}`), Tmpl: "{.|contains k} {.|contains v} {.|contains z}", Want: "true false true"},
		{Name: "an integer key", Data: map[int]string{7: "x"}, Tmpl: "{.|contains 7} {.|contains x}", Want: "true false"},
		{Name: "in null", Data: raw(`[null]`), Tmpl: `{0|contains x} {0|contains ""}`, Want: "false false"},
		{Name: "in an iterator", Data: strings.SplitSeq("a b", " "), Tmpl: "{.|contains b}", Want: "true"},

		{Name: "present", Data: raw(`[0,false," ",[null],{"a":null}]`), Tmpl: "{#.}{.|present} {/.}", Want: "true true true true true "},
		{Name: "not present", Data: raw(`[null,"",[],{}]`), Tmpl: "{#.}{.|present} {/.}{9|present}", Want: "false false false false false"},
		{Name: "nil is not present", Data: list{[]int(nil), obj(nil), (*int)(nil)}, Tmpl: "{#.}{.|present} {/.}", Want: "false false false "},
		{Name: "an endless iterator is present", Data: Naturals, Tmpl: "{.|present}", Want: "true"},
		{Name: "present takes no argument", Data: 1, Tmpl: "{.|present 1}", Err: "takes no argument"},
	})
}
