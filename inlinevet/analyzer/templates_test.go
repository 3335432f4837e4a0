package analyzer_test

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"
)

const jobType = `package analyzer_test
import "time"
type job struct {
	Name, Body string
	Files      []string
	Total      float64
	Pair       [2]int
	Shipped    time.Time
	Ended      *time.Time
	Owner      struct{ Name string }
	Labels     map[string]string
	Steps      []step
	ByName     map[string]step
	Output     string ` + "`json:\"out-file\"`" + `
}
type step struct {
	Title string
	Hide  bool
	Qty   int
}
`

// templateCase is a template that is rendered with a job, unless it has data of its own.
type templateCase struct {
	name, tmpl    string
	data, options string
	want          []string // a piece of each finding
	fixed         string   // the template after all fixes, if there are any
}

func runTemplates(t *testing.T, cases []templateCase) {
	t.Helper()
	call := func(c templateCase, tmpl string) string {
		return header + fmt.Sprintf("var _ = inline.MustRender(%s, `%s`, %s)\n", cmp.Or(c.data, "job{}"), tmpl, c.options)
	}
	files := map[string]string{"job.go": jobType}
	for i, c := range cases {
		files[fileName(i)] = call(c, c.tmpl)
	}
	result := analyze(t, files)
	require.Empty(t, result.Errors)
	for i, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			found := result.byFile[fileName(i)]
			require.Len(t, found, len(c.want))
			for n, want := range c.want {
				assert.Contains(t, found[n].Message, want)
			}
			assert.Equal(t, call(c, cmp.Or(c.fixed, c.tmpl)), result.withFixes(files[fileName(i)], found))
		})
	}
}

func (a analyzed) withFixes(source string, found []analysis.Diagnostic) string {
	var edits []analysis.TextEdit
	for _, d := range found {
		for _, fix := range d.SuggestedFixes {
			edits = append(edits, fix.TextEdits...)
		}
	}
	slices.SortFunc(edits, func(a, b analysis.TextEdit) int { return cmp.Compare(b.Pos, a.Pos) })
	for _, edit := range edits {
		file := a.Fset.File(edit.Pos)
		source = source[:file.Offset(edit.Pos)] + string(edit.NewText) + source[file.Offset(edit.End):]
	}
	return source
}

const strict = "inline.WithStrict()"

func TestTextThatLooksLikeATag(t *testing.T) {
	runTemplates(t, []templateCase{
		{name: "usage text", tmpl: "Usage: {name} <file> [<dir>...] <out-file>"},
		{name: "choices", tmpl: "{name} {start|stop} <and|or|not> <text|json> {add|list}"},
		{name: "choices beside unknown data", tmpl: "{name} <start|stop>", data: "any(1)"},
		{name: "includes and generics", tmpl: "#include <stdio.h>\nList<String> {name};"},
		{name: "generics among angle brackets", tmpl: "List<String> <name>;"},
		{name: "open elements", tmpl: "<p><li><name>"},
		{name: "shell variables", tmpl: "${HOME} ${file} ${files[0]} ${var.region}"},
		{name: "numbers", tmpl: `\d{4} []int{0} x = {0};`},
		{name: "the braces of code", tmpl: `Point{x} []string{a} \p{L} %{http_code} @{u}`},
		{name: "a price is a tag in braces", tmpl: "${total} <file>"},
		{name: "text in a part", tmpl: "{>a}", options: `inline.WithPart("a", "<file>")`},

		{name: "a typo beside usage text", tmpl: "{nmae} <file>", want: []string{"{nmae}: missing"}, fixed: "{Name} <file>"},
		{name: "a route gets no fix", tmpl: "{name}: /files/{file}", want: []string{"{file}: missing"}},
		{name: "a name that is near to none", tmpl: "v{release}", want: []string{"{release}: missing"}},
		{name: "only angle brackets", tmpl: "<name> <file> ${HOME}", want: []string{"<file>: missing"}},
		{name: "both kinds of bracket", tmpl: "{name}<#steps><titel></steps>", want: []string{"<titel>: missing"}},
		{name: "a known first key", tmpl: "{name} <owner.nmae>", want: []string{"<owner.nmae>"}, fixed: "{name} <owner.Name>"},
		{name: "a near first key", tmpl: "{name} <ownr.name> ID{totl}", want: []string{"<ownr.name>", "{totl}"}},
		{name: "a filter with an argument", tmpl: "{name} <x|trunc 3>", want: []string{"<x|trunc 3>: missing"}},
		{name: "a mistyped price", tmpl: "${totl}", want: []string{"{totl}: missing"}, fixed: "${Total}"},
		{name: "a number in an array", tmpl: "{2}", data: "[2]int{}", want: []string{"{2}: missing"}},
		{name: "text that fails the render", tmpl: `{.} \d{4}`, data: "1", want: []string{"a scalar has no keys"}},
		{name: "chosen delimiters", tmpl: "${HOME}", options: `inline.WithDelims("{", "}")`, want: []string{"{HOME}: missing"}},
		{
			name: "strict mode", tmpl: `{name} <file> ${HOME} \d{4}`, options: strict,
			want: []string{"<file>: missing", "{HOME}: missing (if it is meant as text", "{4}: missing"},
		},
	})
}

func TestComposedTemplates(t *testing.T) {
	runTemplates(t, []templateCase{
		{name: "a comment", tmpl: "{#@comment}{nmae}{/@comment}"},
		{name: "a nested argument", tmpl: "{#total|lt {stesp|len}}{/total}", want: []string{"stesp"}, fixed: "{#total|lt {Steps|len}}{/total}"},
		{name: "a computed key", tmpl: "{steps|sum {qty|mul {totl}}}", want: []string{"no element"}, fixed: "{steps|sum {qty|mul {Total}}}"},
		{name: "an else chain", tmpl: "{#name}{@else bdoy}{/name}", want: []string{"bdoy"}, fixed: "{#name}{@else Body}{/name}"},
		{name: "a key of get", tmpl: "{owner|get nmae}", want: []string{"filter get: missing"}, fixed: "{owner|get Name}"},
		{
			name: "a part that is used twice", tmpl: "{#@part a}{nmae}{/@part}{>a}{#steps}{>a}{/steps}",
			want: []string{"{nmae}"}, fixed: "{#@part a}{Name}{/@part}{>a}{#steps}{>a}{/steps}",
		},
		{name: "a key that fails in spite of WithMissing", tmpl: "{x}{steps|sum {x}}", options: "inline.WithMissing(nil)", want: []string{"no element"}},

		{name: "a nested path", tmpl: "{labels.{name}}", want: []string{"cannot have a placeholder"}, fixed: "{labels|get {name}}"},
		{name: "else if", tmpl: "{#name}{@else if steps}{title}{/name}", want: []string{"splits no"}, fixed: "{#name}{@else steps}{title}{/name}"},
		{name: "else, twice", tmpl: "{#name}{else}{/name}{#body}{else}{/body}", want: []string{"splits no"}, fixed: "{#name}{@else}{/name}{#body}{else}{/body}"},
		{name: "a closing tag with a filter", tmpl: "{#steps|take 1}{title}{/steps|take 1}", want: []string{"no filters"}, fixed: "{#steps|take 1}{title}{/steps}"},
		{name: "a bare escape", tmpl: `{files|join \n}`, want: []string{"double quotes"}, fixed: `{files|join "\n"}`},
		{name: "single quotes", tmpl: "{name|eq 'a'}", want: []string{"single quotes"}, fixed: `{name|eq "a"}`},
		{name: "single quotes and a typo", tmpl: "{nmae|eq 'a'}", want: []string{"single quotes", "missing"}, fixed: "{Name|eq 'a'}"},
		{name: "a negated key", tmpl: "{steps|where !hide}", want: []string{"where hide not"}, fixed: "{steps|where hide not}"},
		{name: "an unknown filter", tmpl: "{labels.a|uper}", want: []string{"unknown filter"}, fixed: "{labels.a|upper}"},
		{name: "a time is never false", tmpl: "{^shipped}{/shipped}{^ended}{/ended}", want: []string{"{#shipped.is_zero}"}},
		{name: "a time in a map literal", tmpl: "{^at}{/at}", data: `map[string]any{"at": job{}.Shipped}`, want: []string{"{#at.is_zero}"}},
		{name: "markup that finds a field", tmpl: "<body>{name}", want: []string{`WithDelims("{", "}")`}},
		{name: "a section on a map", tmpl: "{#byname}{title}{/byname}", want: []string{"add |entries"}},
	})
}
