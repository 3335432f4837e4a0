package filter_test

import (
	"cmp"
	"database/sql"
	"fmt"
	"net/netip"
	"slices"
	"testing"
	"time"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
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

func (b *build) String() string { return fmt.Sprint("b", b.N) }

func (b *build) Cmp(other *build) int { return cmp.Compare(b.N, other.N) }

func (s severity) Compare(other severity) int {
	levels := []severity{"low", "medium", "high"}
	return slices.Index(levels, s) - slices.Index(levels, other)
}

func (c *countdown) Cmp(other countdown) int { return cmp.Compare(other, *c) }

func (brokenOrder) Compare(brokenOrder) int { panic("no order") }

func (f foreignOrder) String() string { return fmt.Sprint("f", f.N) }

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
	cases := []Case{
		{Name: "Compare", Data: []release{v10, v2, v9}, Tmpl: ranks, Want: "v1.9,v1.10,v2.0 v2.0,v1.10,v1.9 v1.9 v2.0"},
		{Name: "Compare in a test", Data: []release{v9, v10}, Tmpl: tests, Want: below},
		{Name: "values and pointers together", Data: list{&v10, v9}, Tmpl: ranks, Want: "v1.9,v1.10 v1.10,v1.9 v1.9 v1.10"},
		{Name: "a value against a pointer", Data: list{v9, &v10}, Tmpl: tests, Want: below},
		{Name: "Cmp on a pointer", Data: []*build{{N: 10}, {N: 9}}, Tmpl: ranks, Want: "b9,b10 b10,b9 b9 b10"},
		{Name: "Cmp on a pointer, given values", Data: list{build{N: 10}, build{N: 9}}, Tmpl: ranks, Want: "b9,b10 b10,b9 b9 b10"},
		{Name: "Cmp on a pointer in a test", Data: list{build{N: 9}, build{N: 10}}, Tmpl: tests, Want: below},
		{Name: "a string type", Data: []severity{"high", "low", "medium"}, Tmpl: ranks, Want: "low,medium,high high,medium,low low high"},
		{Name: "a string type in a test", Data: []severity{"low", "high"}, Tmpl: tests, Want: below},
		{Name: "a number type", Data: []countdown{1, 3, 2}, Tmpl: ranks, Want: "3,2,1 1,2,3 3 1"},
		{Name: "a number type in a test", Data: []countdown{3, 1}, Tmpl: tests, Want: below},
		{Name: "addresses", Data: []netip.Addr{netip.MustParseAddr("192.0.2.10"), netip.MustParseAddr("192.0.2.9")},
			Tmpl: "{.|sort|join ,} {0|gt {1}}", Want: "192.0.2.9,192.0.2.10 true"},
		{Name: "in a null wrapper", Data: []sql.Null[release]{ValidNull(v10), {}, ValidNull(v9)}, Tmpl: "{.|sort|join ,}", Want: "v1.9,v1.10,"},

		{Name: "as a KEY, equal ones keep their order", Data: packages, Tmpl: "{all|sort version|map name} {all|sort version desc|map name}", Want: `["b","a","c"] ["a","c","b"]`},
		{Name: "as a computed KEY", Data: packages, Tmpl: "{all|sort {nope|default {version}}|map name}", Want: `["b","a","c"]`},
		{Name: "nil comes last", Data: packages, Tmpl: "{all|sort build|map name} {all|max build}", Want: `["c","a","b"] b10`},
		{Name: "in where", Data: packages, Tmpl: "{all|where version lt {least}|map name}", Want: `["b"]`},
		{Name: "the keys of groups", Data: packages, Tmpl: "{all|group version|sort key|map key|join ,}", Want: "v1.9,v1.10"},
		{Name: "the keys of a map", Data: map[release]int{v9: 1, v10: 2}, Tmpl: "{.|entries|sort key|map value}", Want: "[1,2]"},

		{Name: "two types are text", Data: list{v9, &build{N: 1}, v10}, Tmpl: "{.|sort|join ,} {0|gt {1}}", Want: "b1,v1.10,v1.9 true"},
		{Name: "a method for another type is no order", Data: []foreignOrder{{N: 9}, {N: 10}}, Tmpl: "{.|sort|join ,}", Want: "f10,f9"},
		{Name: "a panic in sort", Data: []brokenOrder{{N: 1}, {N: 2}}, Tmpl: "{.|sort}", Err: "method Compare: panic: no order"},
		{Name: "a panic in max", Data: []brokenOrder{{N: 1}, {N: 2}}, Tmpl: "{.|max}", Err: "method Compare: panic: no order"},
		{Name: "a panic in a test", Data: []brokenOrder{{N: 1}, {N: 2}}, Tmpl: "{0|lt {1}}", Err: "method Compare: panic: no order"},
	}
	RunCases(t, nil, cases)

	t.Run("without methods", func(t *testing.T) {
		for i := range cases {
			cases[i].Opts = With(inline.WithMethods(false))
		}
		RunCases(t, nil, cases)
	})
}

func TestAnExtremeForgetsTheOrderThatDidNotSuit(t *testing.T) {
	RunCases(t, nil, []Case{
		{Name: "a duration, then text", Data: list{5 * time.Nanosecond, "1x"}, Tmpl: "{.|min}", Want: "1x"},
		{Name: "a time, then text", Data: list{"2026-01-01", "1x"}, Tmpl: "{.|min}", Want: "1x"},
	})
}
