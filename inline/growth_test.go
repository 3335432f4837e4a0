package inline_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

// each formats every number below n.
func each(format string, n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

// BenchmarkGrowth parses and renders inputs that invite quadratic cost, at two sizes.
func BenchmarkGrowth(b *testing.B) {
	rows := func(n int) raw { return raw(`{"rows":[` + each(`{"n":%d},`, n) + `{"n":0}],"outer":{"key":"x"}}`) }
	for _, c := range []struct {
		name  string
		input func(n int) (data any, tmpl string)
	}{
		{"indexes", func(n int) (any, string) { return rows(n), each("{rows.%d.n}", n) }},
		{"keys", func(n int) (any, string) { return raw("{" + each(`"k%d":1,`, n) + `"k":1}`), each("{k%d}", n) }},
		{"outer-key", func(n int) (any, string) { return rows(n), "{#rows}{outer.key}{/rows}" }},
		{"outer-string", func(n int) (any, string) {
			return Encode(b, obj{"rows": Indexes(n), "note": each("%d\n", n)}), "{#rows}{#note}x{/note}{/rows}"
		}},
		{"open-brackets", func(n int) (any, string) { return nil, each("{a<b|c %d ", n) }},
		{"open-quotes", func(n int) (any, string) { return nil, each(`{a."\"%d`, n) }},
		{"open-sections", func(n int) (any, string) { return nil, each("{#a%d}", n) + each("{/b%d}", n) }},
		{"markup", func(n int) (any, string) { return nil, each("<t%d>x</t%[1]d>", n) }},
		{"table", func(n int) (any, string) { return rows(n), "{#@table lr}{#rows}row {n} | {n|%,d}\n{/rows}{/@table}" }},
	} {
		for _, n := range []int{20_000, 200_000} {
			b.Run(fmt.Sprint(c.name, "/", n), func(b *testing.B) {
				data, tmpl := c.input(n)
				for b.Loop() {
					out, err := inline.Render(data, tmpl)
					require.NoError(b, err)
					require.GreaterOrEqual(b, len(out), n)
				}
			})
		}
	}
}

func BenchmarkFill(b *testing.B) {
	for _, form := range []string{"slices", "json"} {
		for _, leaves := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprint(form, "/", leaves), func(b *testing.B) {
				var tree any = slices.Collect(slices.Chunk(Indexes(leaves), 10))
				if form == "json" {
					tree = Encode(b, tree)
				}
				payloads := strings.Fields(each("p%d ", leaves))
				b.ReportAllocs()
				for b.Loop() {
					filled, err := inline.Fill(tree, payloads)
					require.NoError(b, err)
					require.Empty(b, filled.Unused)
				}
			})
		}
	}
}

// BenchmarkListFilters runs each list filter on structs and on raw JSON, at two sizes.
func BenchmarkListFilters(b *testing.B) {
	type sale struct {
		Region string
		Amount int
	}
	for _, n := range []int{100_000, 1_000_000} {
		sales := make([]sale, n)
		for i := range sales {
			sales[i] = sale{Region: fmt.Sprint("region ", i%100), Amount: i * 7919 % n}
		}
		for _, form := range []struct {
			name string
			data any
		}{{name: "structs", data: sales}, {name: "json", data: Encode(b, sales)}} {
			for _, filters := range []string{"where Amount gt 5", "sort Amount", "group Region", "map Amount|join ,", "sum Amount|%d"} {
				name, _, _ := strings.Cut(filters, " ")
				b.Run(fmt.Sprint(name, "/", form.name, "/", n), func(b *testing.B) {
					tmpl := inline.MustCompile("{.|" + filters + "|len}")
					for b.Loop() {
						_, err := tmpl.Render(form.data)
						require.NoError(b, err)
					}
				})
			}
		}
	}
}
