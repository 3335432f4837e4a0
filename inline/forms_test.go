package inline_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/inline"
	"github.com/render/render/internal/property"
	. "github.com/render/render/internal/rendertest"
)

// grammar draws templates. A section is a format for its path and filters, its path, and its body.
type grammar struct{ paths, filters, sections []string }

func (g grammar) template(t *rapid.T, depth int) string {
	var b strings.Builder
	for range rapid.IntRange(1, 3).Draw(t, "tags") {
		path := rapid.SampledFrom(g.paths).Draw(t, "path")
		tag := strings.Join(append([]string{path}, rapid.SliceOfN(rapid.SampledFrom(g.filters), 0, 1).Draw(t, "filters")...), "|")
		b.WriteString(rapid.SampledFrom([]string{"", "x", " | ", "\n", "\n  "}).Draw(t, "text"))
		if depth > 0 && rapid.Bool().Draw(t, "section") {
			fmt.Fprintf(&b, rapid.SampledFrom(g.sections).Draw(t, "kind"), tag, path, g.template(t, depth-1))
		} else {
			b.WriteString("{" + tag + "}")
		}
	}
	return b.String()
}

// The fields are in the order of their keys, so that all forms print alike.
type (
	report struct {
		Count  int                `json:"count"`
		Lead   *line              `json:"lead"`
		Lines  []line             `json:"lines"`
		Name   string             `json:"name"`
		Totals map[string]float64 `json:"totals"`
	}
	line struct {
		Done  bool     `json:"done"`
		Name  string   `json:"name"`
		Price float64  `json:"price"`
		Tags  []string `json:"tags"`
	}
)

func drawReport(t *rapid.T) report {
	prices := rapid.Map(rapid.IntRange(-1e9, 1e9), func(n int) float64 { return float64(n) / 100 })
	lines := rapid.Custom(func(t *rapid.T) line {
		return line{rapid.Bool().Draw(t, "done"), awkward().Draw(t, "name"), prices.Draw(t, "price"), rapid.SliceOfN(awkward(), 0, 2).Draw(t, "tags")}
	})
	return report{
		rapid.IntRange(-1e6, 1e6).Draw(t, "count"), rapid.Ptr(lines, true).Draw(t, "lead"), rapid.SliceOfN(lines, 0, 3).Draw(t, "lines"),
		awkward().Draw(t, "name"), rapid.MapOfN(rapid.SampledFrom([]string{"a", "b", "name"}), prices, 0, 2).Draw(t, "totals"),
	}
}

var reportGrammar = grammar{
	paths: []string{
		"name", "lines", "count", "lead", "totals", ".", "price", "tags", "done", ".name", "lead.price", "lead.done", "lines.0.name",
		"lines.1.tags.0", "totals.a", "key", "value", "nope", "@index", "@last",
	},
	filters: []string{
		"%-8s", "%6v", "default x", "upper", "trunc 3", "json", "csv", "html", "url", "shell", "indent", "trim|raw",
		"%,.2f", "%5d", "%x", "len", "entries", "last", "join /", "date 2006",
	},
	sections: []string{"{#%s}%[3]s{/%[2]s}", "{^%s}%[3]s{/%[2]s}", "{#@table rc}{%s}|%[3]s{/@table}"},
}

func TestStructsMapsAndJSONRenderAlike(t *testing.T) {
	angled := strings.NewReplacer("{", "<", "}", ">")
	blank := inline.WithMissing(func(p inline.Placeholder) (string, error) { return "?" + p.Path, nil })
	verdicts := map[bool]int{}
	property.Check(t, func(t *rapid.T) {
		data, source := drawReport(t), reportGrammar.template(t, 2)
		opts := With(blank, inline.WithEscape(inline.Escape(rapid.IntRange(0, 5).Draw(t, "escape"))))
		text := Encode(t, data)
		var floats any
		require.NoError(t, json.Unmarshal(text, &floats))

		want, wantErr := inline.Render(data, source, opts...)
		verdicts[wantErr == nil]++
		for _, form := range (list{&data, text, Decode(t, text), floats}) {
			for _, source := range []string{source, angled.Replace(source)} {
				got, err := inline.Render(form, source, opts...)
				require.Equal(t, wantErr == nil, err == nil, "%T: %v, but for the struct: %v", form, err, wantErr)
				require.Equal(t, want, got, "%T", form)
			}
		}
	})
	assert.Greater(t, verdicts[true], verdicts[false]/3)
}

// A struct and a map each have a route of their own. Behind a Getter, the same values are found step by step.
func TestRoutesEqualSteps(t *testing.T) {
	type fields struct {
		Name  string
		Count int
		Price float64
		Done  bool
		Due   time.Time
		Lead  *line
		Tags  []string
	}
	paths := []string{"Name", "Count", "Price", "Done", "Due", "Lead.name", "Lead.price", "Tags.1"}
	filters := []string{
		"%-8s", "%.2s", "%05d", "%,d", "%,9.2f", "%v", "%x", "%z", "upper", "title", "trim", "trunc 3", "indent", "default -1", "default x",
		"date DateOnly", "html", "xml", "md", "url", "csv", "raw",
	}
	property.Check(t, func(t *rapid.T) {
		r := drawReport(t)
		data := fields{Name: r.Name, Count: r.Count, Price: r.Totals["a"], Due: time.Unix(int64(r.Count), 0).UTC(), Lead: r.Lead}
		data.Tags = rapid.SliceOfN(awkward(), 0, 2).Draw(t, "tags")
		values := obj{"Name": data.Name, "Count": data.Count, "Price": data.Price, "Done": data.Done, "Due": data.Due, "Tags": data.Tags}
		if r.Lead != nil {
			values["Lead"] = obj{"name": r.Lead.Name, "price": r.Lead.Price}
		}
		source := ""
		for range rapid.IntRange(1, 3).Draw(t, "tags") {
			chain := rapid.SliceOfN(rapid.SampledFrom(filters), 0, 3).Draw(t, "filters")
			source += "; {" + strings.Join(append([]string{rapid.SampledFrom(paths).Draw(t, "path")}, chain...), "|") + "}"
		}
		tmpl := inline.MustCompile(source, inline.WithMissing(PathOf),
			inline.WithLimit(rapid.SampledFrom([]int{1 << 20, 30, 8}).Draw(t, "limit")),
			inline.WithEscape(inline.Escape(rapid.IntRange(0, int(inline.EscapeMarkdown)).Draw(t, "escape"))))

		want, wantErr := tmpl.Render(hidden(values))
		for _, form := range (list{data, &data, values}) {
			got, err := tmpl.Render(form)
			require.Equal(t, wantErr == nil, err == nil, "%T: %v, but by steps: %v", form, err, wantErr)
			require.Equal(t, want, got, "%T", form)
		}
	})
}

type hidden obj

func (h hidden) Get(key string) (any, bool) {
	x, ok := h[key]
	return x, ok
}
