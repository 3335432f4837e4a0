package inline_test

import (
	"cmp"
	"database/sql"
	"fmt"
	"net/netip"
	"slices"
	"testing"
	"time"

	"github.com/render/render/inline"
)

// Each of these types has an order of its own, which is not that of its text.
type (
	release      struct{ major, minor int }
	build        struct{ N int }
	severity     string
	countdown    int
	brokenOrder  struct{ N int }
	foreignOrder struct{ N int }
)

func (r release) String() string { return fmt.Sprintf("v%d.%d", r.major, r.minor) }

func (r release) Compare(other release) int {
	return cmp.Or(r.major-other.major, r.minor-other.minor) // of any size
}

func (b *build) String() string       { return fmt.Sprint("b", b.N) }
func (b *build) Cmp(other *build) int { return cmp.Compare(b.N, other.N) }

func (s severity) Compare(other severity) int {
	levels := []severity{"low", "medium", "high"}
	return slices.Index(levels, s) - slices.Index(levels, other)
}

func (c *countdown) Cmp(other countdown) int { return cmp.Compare(other, *c) }

func (brokenOrder) Compare(brokenOrder) int { panic("no order") }

func (f foreignOrder) String() string  { return fmt.Sprint("f", f.N) }
func (foreignOrder) Compare(build) int { panic("not for its own type") }

func TestTypesWithTheirOwnOrder(t *testing.T) {
	const (
		ranks = "{.|sort|join ,} {.|sort desc|join ,} {.|min} {.|max}"
		tests = "{0|lt {1}} {0|le {1}} {0|gt {1}} {0|ge {1}} {0|le {0}} {0|lt {0}}"
		below = "true true false false true false"
	)
	v9, v10, v2 := release{major: 1, minor: 9}, release{major: 1, minor: 10}, release{major: 2}
	type pkg struct {
		Name    string
		Version release
		Build   *build
	}
	packages := obj{"least": v10, "all": []pkg{
		{Name: "a", Version: v10, Build: &build{N: 10}}, {Name: "b", Version: v9}, {Name: "c", Version: v10, Build: &build{N: 9}},
	}}
	cases := []renderCase{
		{name: "Compare", data: []release{v10, v2, v9}, tmpl: ranks, want: "v1.9,v1.10,v2.0 v2.0,v1.10,v1.9 v1.9 v2.0"},
		{name: "Compare in a test", data: []release{v9, v10}, tmpl: tests, want: below},
		{name: "values and pointers together", data: list{&v10, v9}, tmpl: ranks, want: "v1.9,v1.10 v1.10,v1.9 v1.9 v1.10"},
		{name: "a value against a pointer", data: list{v9, &v10}, tmpl: tests, want: below},
		{name: "Cmp on a pointer", data: []*build{{N: 10}, {N: 9}}, tmpl: ranks, want: "b9,b10 b10,b9 b9 b10"},
		{name: "Cmp on a pointer, given values", data: list{build{N: 10}, build{N: 9}}, tmpl: ranks, want: "b9,b10 b10,b9 b9 b10"},
		{name: "Cmp on a pointer in a test", data: list{build{N: 9}, build{N: 10}}, tmpl: tests, want: below},
		{name: "a string type", data: []severity{"high", "low", "medium"}, tmpl: ranks, want: "low,medium,high high,medium,low low high"},
		{name: "a string type in a test", data: []severity{"low", "high"}, tmpl: tests, want: below},
		{name: "a number type", data: []countdown{1, 3, 2}, tmpl: ranks, want: "3,2,1 1,2,3 3 1"},
		{name: "a number type in a test", data: []countdown{3, 1}, tmpl: tests, want: below},
		{name: "addresses", data: []netip.Addr{netip.MustParseAddr("192.0.2.10"), netip.MustParseAddr("192.0.2.9")},
			tmpl: "{.|sort|join ,} {0|gt {1}}", want: "192.0.2.9,192.0.2.10 true"},
		{name: "in a null wrapper", data: []sql.Null[release]{validNull(v10), {}, validNull(v9)}, tmpl: "{.|sort|join ,}", want: "v1.9,v1.10,"},

		{name: "as a KEY, equal ones keep their order", data: packages, tmpl: "{all|sort version|map name} {all|sort version desc|map name}", want: `["b","a","c"] ["a","c","b"]`},
		{name: "as a computed KEY", data: packages, tmpl: "{all|sort {nope|default {version}}|map name}", want: `["b","a","c"]`},
		{name: "nil comes last", data: packages, tmpl: "{all|sort build|map name} {all|max build}", want: `["c","a","b"] b10`},
		{name: "in where", data: packages, tmpl: "{all|where version lt {least}|map name}", want: `["b"]`},
		{name: "the keys of groups", data: packages, tmpl: "{all|group version|sort key|map key|join ,}", want: "v1.9,v1.10"},
		{name: "the keys of a map", data: map[release]int{v9: 1, v10: 2}, tmpl: "{.|entries|sort key|map value}", want: "[1,2]"},

		{name: "two types are text", data: list{v9, &build{N: 1}, v10}, tmpl: "{.|sort|join ,} {0|gt {1}}", want: "b1,v1.10,v1.9 true"},
		{name: "a method for another type is no order", data: []foreignOrder{{N: 9}, {N: 10}}, tmpl: "{.|sort|join ,}", want: "f10,f9"},
		{name: "a panic in sort", data: []brokenOrder{{N: 1}, {N: 2}}, tmpl: "{.|sort}", err: "method Compare: panic: no order"},
		{name: "a panic in max", data: []brokenOrder{{N: 1}, {N: 2}}, tmpl: "{.|max}", err: "method Compare: panic: no order"},
		{name: "a panic in a test", data: []brokenOrder{{N: 1}, {N: 2}}, tmpl: "{0|lt {1}}", err: "method Compare: panic: no order"},
	}
	runCases(t, nil, cases)

	t.Run("without methods", func(t *testing.T) {
		for i := range cases {
			cases[i].opts = with(inline.WithMethods(false))
		}
		runCases(t, nil, cases)
	})
}

func TestAnExtremeForgetsTheOrderThatDidNotSuit(t *testing.T) {
	runCases(t, nil, []renderCase{
		{name: "a duration, then text", data: list{5 * time.Nanosecond, "1x"}, tmpl: "{.|min}", want: "1x"},
		{name: "a time, then text", data: list{"2026-01-01", "1x"}, tmpl: "{.|min}", want: "1x"},
	})
}
