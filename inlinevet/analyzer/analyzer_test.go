package analyzer_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/render/render/inlinevet/analyzer"
	"github.com/render/render/inlinevet/internal/testmodule"
)

// The packages are loaded as part of this module, so they import the real package inline.
func TestFindings(t *testing.T) {
	analysistest.Run(t, moduleRoot(t), analyzer.Analyzer,
		"./analyzer/testdata/calls", "./analyzer/testdata/options", "./analyzer/testdata/data", "./analyzer/testdata/parts")
}

func TestFixes(t *testing.T) {
	analysistest.RunWithSuggestedFixes(t, moduleRoot(t), analyzer.Analyzer, "./analyzer/testdata/fixes")
}

func moduleRoot(t *testing.T) string {
	t.Helper()
	root, err := filepath.Abs("..")
	require.NoError(t, err)
	return root
}

const header = "package analyzer_test\nimport \"github.com/render/render/inline\"\n"

// analyzed is a package and its diagnostics.
type analyzed struct {
	*packages.Package
	byFile map[string][]analysis.Diagnostic
}

// analyze runs the analyzer over files that need not be formatted, nor compile. Their package has the path of
// this one, so that reflect and go/types give a type the same name.
func analyze(t *testing.T, files map[string]string) analyzed {
	t.Helper()
	dir := testmodule.New(t, "github.com/render/render/inlinevet/analyzer_test", files)
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax, Dir: dir}, ".")
	require.NoError(t, err)
	graph, err := checker.Analyze([]*analysis.Analyzer{analyzer.Analyzer}, pkgs, nil)
	require.NoError(t, err)
	require.NoError(t, graph.Roots[0].Err)

	result := analyzed{Package: pkgs[0], byFile: map[string][]analysis.Diagnostic{}}
	for _, d := range graph.Roots[0].Diagnostics {
		name := filepath.Base(result.Fset.File(d.Pos).Name())
		result.byFile[name] = append(result.byFile[name], d)
	}
	return result
}

func fileName(row int) string { return fmt.Sprintf("row%d.go", row) }

func TestPlaces(t *testing.T) {
	rows := []struct{ name, tmpl, want, wantEdit string }{
		{name: "a raw string", tmpl: "`é\\n {nmae}`", want: "{nmae}", wantEdit: "nmae"},
		{name: "escapes", tmpl: `"\U0001F600\303\251\n\x7bn\u006dae\175"`, want: `\x7bn\u006dae\175`, wantEdit: `n\u006dae`},
		{name: "a heredoc", tmpl: "`  \n\t\ta\n\t\n\t\t\t山 {nmae}\n\t`", want: "{nmae}", wantEdit: "nmae"},
		{name: "a heredoc with CRLF", tmpl: "`\r\n\t\ta\r\n\r\n\t\tb\r{nmae}\r\n\t`", want: "{nmae}", wantEdit: "nmae"},
		{name: "an indented first line", tmpl: "`  a\n  {nmae}`", want: "{nmae}", wantEdit: "nmae"},
		{name: "a tag in two literals", tmpl: `"a {nm" + "ae} b"`, want: `{nm" + "ae}`},
		{name: "a conversion", tmpl: `string("{nmae}")`, want: `inline.MustRender(struct{ Name int }{}, string("{nmae}"))`},
	}
	files := map[string]string{}
	for i, row := range rows {
		files[fileName(i)] = header + "var _ = inline.MustRender(struct{ Name int }{}, " + row.tmpl + ")\n"
	}
	result := analyze(t, files)
	for i, row := range rows {
		t.Run(row.name, func(t *testing.T) {
			require.Len(t, result.byFile[fileName(i)], 1)
			d, source := result.byFile[fileName(i)][0], files[fileName(i)]
			file := result.Fset.File(d.Pos)
			assert.Equal(t, row.want, source[file.Offset(d.Pos):file.Offset(d.End)])
			edited := ""
			for _, fix := range d.SuggestedFixes {
				edited += source[file.Offset(fix.TextEdits[0].Pos):file.Offset(fix.TextEdits[0].End)]
			}
			assert.Equal(t, row.wantEdit, edited)
		})
	}
}

func TestBadInput(t *testing.T) {
	render := func(tmpl string) string { return fmt.Sprintf("inline.Render(struct{ Name []int }{}, %q)", tmpl) }
	rows := []struct {
		name, code string
		findings   int
	}{
		{name: "undefined data", code: `inline.Render(nope, "{a}"); inline.Render(nope{"a": 1}, "{b}")`},
		{name: "an undefined field type", code: `inline.Render(struct{ A nope }{}, "{a.b} {c}")`, findings: 1},
		{name: "an undefined embedded type", code: `type in struct{ *nope }; inline.Render(struct{ in }{}, "{a}")`},
		{name: "an undefined length", code: `var a [nope]int; inline.Render(a, "{3}")`},
		{name: "a type that holds itself", code: `type T struct{ T }; inline.Render(T{}, "{a}")`},
		{name: "a pointer to itself", code: `type P *P; var p P; inline.Render(p, "{a}")`},
		{name: "too few arguments", code: `inline.Render(); inline.Compile(); inline.MustCompile("{a}").Execute(); (*inline.Template).Render()`},
		{name: "wrong arguments", code: `inline.Render(1, 2); inline.Render(1, "{a}", 3); inline.Render(1, "{a}", inline.WithDelims())`},
		{name: "wrong vars", code: `inline.Render(1, "{a}", inline.WithVars(), inline.WithVars(map[string]any{1}))`},
		{name: "no value", code: `inline.Render(func() {}(), "{a}"); inline.Render(inline.Compile(""), "{a}")`},
		{name: "a sum with an undefined part", code: `inline.Render(1, "{a}"+nope); inline.Render(1, "{a}"+1)`},
		{name: "a syntax error", code: `inline.Render(1, "{a}\q"); inline.Render(1, "{a}`},
		{name: "empty and blank templates", code: render("") + ";" + render("\n\t")},
		{name: "deep sections", code: render(strings.Repeat("{#name}", 5000) + strings.Repeat("{/name}", 5000)), findings: 1},
		{name: "many mistakes", code: render(strings.Repeat("{name|uper}", 5000)), findings: 5000},
		{name: "deep arguments", code: render(strings.Repeat("{name|or ", 5000)), findings: 1},
		{name: "a part that uses itself", code: `inline.Render(1, "{>a}", inline.WithPart("a", "{>a}{#.}{>a}{/.}"))`},
		{name: "wrong parts", code: `inline.Render(1, "{>a}", inline.WithPart("a"), inline.WithParts()); inline.Render(1, string()); inline.Render(1, "a"...)`},
		{name: "wrong assignments", code: `var a, b = map[string]int{}; var c = a, a; d := a, a; inline.Render(a, "{x}"); nope{a: 1}.x++`},
		{name: "many brackets", code: render(strings.Repeat("{<\xff\"", 20000))},
	}
	files := map[string]string{}
	for i, row := range rows {
		files[fileName(i)] = header + "func _() {\n" + row.code + "\n}\n"
	}
	result := analyze(t, files)
	for i, row := range rows {
		t.Run(row.name, func(t *testing.T) { assert.Len(t, result.byFile[fileName(i)], row.findings) })
	}
}

func readFile(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(text)
}

func TestAFindingAtACallNamesTheLineOfItsTag(t *testing.T) {
	const source = "var t = inline.MustCompile(`\n\ta\n\t{nmae}\n`)\nvar _, _ = t.Render(struct{ Name int }{})\n"
	found := analyze(t, map[string]string{"mail.go": header + source}).byFile["mail.go"]
	require.Len(t, found, 1)
	assert.Contains(t, found[0].Message, fmt.Sprintf("(written at mail.go:%d)", strings.Count(header, "\n")+3))
}
