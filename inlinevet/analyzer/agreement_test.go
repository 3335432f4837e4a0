package analyzer_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
)

// probes returns a template for each first key, which tries many paths, filters and sections on it.
func probes() []string {
	keys := []string{"", ".name", ".nmae", ".0", ".2.price", ".a", ".year", ".hours", ".valid", ".load", ".sign"}
	filters := []string{
		"", "|len", "|%d", "|%x", "|upper", "|date ISO8601", "|gt 1", "|entries", "|join ,",
		"|map name|first|%d", "|sort prise", "|where price gt 1|last", "|group name|map key", "|sum price",
	}
	var templates []string
	for _, first := range []string{"a", "b", "c", "d", "name", "NAME", "user_id", "price", "string", "@root"} {
		var text strings.Builder
		for _, key := range keys {
			path := first + key
			fmt.Fprintf(&text, "{#%s}{name}{.price}{value.name}{@index}{/%[1]s}\n", path)
			for _, filter := range filters {
				fmt.Fprintf(&text, "{%s%s}\n", path, filter)
			}
		}
		templates = append(templates, text.String())
	}
	return templates
}

// A finding in a named constant is worded just as Check words it, with its place in the template.
func TestAgreesWithCheck(t *testing.T) {
	rows := []struct {
		typeName string
		check    func(*inline.Template) error
	}{
		{typeName: "tagged", check: inline.Check[tagged]},
		{typeName: "*embedded", check: inline.Check[*embedded]},
		{typeName: "generic", check: inline.Check[generic]},
		{typeName: "unnamed", check: inline.Check[unnamed]},
		{typeName: "accessors", check: inline.Check[accessors]},
		{typeName: "getter", check: inline.Check[getter]},
		{typeName: "tree", check: inline.Check[tree]},
		{typeName: "mapsOf", check: inline.Check[mapsOf]},
		{typeName: "lists", check: inline.Check[lists]},
		{typeName: "funcs", check: inline.Check[funcs]},
		{typeName: "iterators", check: inline.Check[iterators]},
		{typeName: "nulls", check: inline.Check[nulls]},
		{typeName: "atomics", check: inline.Check[atomics]},
		{typeName: "times", check: inline.Check[times]},
		{typeName: "bigs", check: inline.Check[bigs]},
		{typeName: "printers", check: inline.Check[printers]},
		{typeName: "unknowns", check: inline.Check[unknowns]},
		{typeName: "basics", check: inline.Check[basics]},
		{typeName: "any", check: inline.Check[any]},
	}
	files := map[string]string{"samples.go": readFile(t, "samples_test.go"), "probes.go": "package analyzer_test\n"}
	for n, probe := range probes() {
		files["probes.go"] += fmt.Sprintf("const probe%d = %q\n", n, probe)
	}
	want := make([][]string, len(rows))
	for i, row := range rows {
		source := header
		for n, probe := range probes() {
			for _, methods := range []bool{true, false} {
				source += fmt.Sprintf("var _ = inline.MustRender(*new(%s), probe%d, inline.WithMethods(%t))\n", row.typeName, n, methods)
				if err := row.check(inline.MustCompile(probe, inline.WithMethods(methods))); err != nil {
					want[i] = append(want[i], strings.Split(err.Error(), "\n")...)
				}
			}
		}
		files[fileName(i)] = source
	}

	result := analyze(t, files)
	require.Empty(t, result.Errors)
	for i, row := range rows {
		t.Run(row.typeName, func(t *testing.T) {
			var got []string
			for _, d := range result.byFile[fileName(i)] {
				if d.Category == "check" {
					got = append(got, d.Message)
				}
			}
			for n := range min(len(got), len(want[i])) {
				require.Equal(t, want[i][n], got[n])
			}
			assert.Len(t, got, len(want[i]))
		})
	}
}
