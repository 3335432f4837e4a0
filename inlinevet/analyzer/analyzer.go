// Package analyzer checks the templates of package inline against the static types of their data, as vet checks
// the formats of Printf. Where it cannot tell, it says nothing.
//
// It only finds the calls, reads their arguments and places the findings. What is wrong with a template is
// decided by the same code as for [inline.Check].
package analyzer

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/render/render/inlinevet/internal/gotype"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/shape"
)

// Analyzer reports mistakes in the templates that it can read. A diagnostic's category is "compile" for an error of
// [inline.Compile], "check" for one of [inline.Check], and "doubt" for what is legal but almost surely not meant.
var Analyzer = &analysis.Analyzer{
	Name: "inlinevet",
	Doc: `check inline templates against the types of their data

It checks inline.Render, CompileFor and their Must forms, and Render, Append,
Execute, Stream and Warnings on a Template from Compile or MustCompile. A
template or a part may be a constant, a file of //go:embed, or a variable that
is set once.`,
	Run:              run,
	RunDespiteErrors: true,
}

// pass is the analysis of one package.
type pass struct {
	*analysis.Pass
	types     gotype.Set
	variables variables
	entries   map[*ast.CompositeLit]map[string]*shape.Shape // of the map literals that have been read; nil if unknown
	rendered  map[*ast.CallExpr]bool                        // the calls of Compile whose template a call renders
}

func run(base *analysis.Pass) (any, error) {
	if !slices.ContainsFunc(base.Pkg.Imports(), isInline) {
		return nil, nil
	}
	code := inspector.New(base.Files)
	p := &pass{
		Pass:      base,
		variables: findVariables(base, code.Root()),
		entries:   map[*ast.CompositeLit]map[string]*shape.Shape{},
		rendered:  map[*ast.CallExpr]bool{},
	}
	var compiles []call
	for expr := range inspector.All[*ast.CallExpr](code) {
		switch c := p.callOf(expr); c.name {
		case "Compile", "MustCompile":
			compiles = append(compiles, c)
		case "CompileFor", "MustCompileFor":
			p.checkTyped(c)
		case "Render", "MustRender":
			p.reportSwapped(c)
			t := p.templateOf(c, 1)
			p.reportFailure(c, t)
			p.checkRender(c, t, c.arg(0))
		case "Template.Render", "Template.Warnings":
			p.checkRender(c, p.compiled(c.receiver), c.arg(0))
		case "Template.Append", "Template.Execute", "Template.Stream":
			p.checkRender(c, p.compiled(c.receiver), c.arg(1))
		}
	}
	for _, c := range compiles {
		t := p.templateOf(c, 0)
		p.reportFailure(c, t)
		if !p.rendered[c.expr] { // some mistakes need no type
			p.check(c, t, nil)
		}
	}
	return nil, nil
}

// checkTyped reports all that would fail the call, whatever its options say of missing values.
func (p *pass) checkTyped(c call) {
	t := p.templateOf(c, 0)
	p.reportFailure(c, t)
	if t != nil && c.typeArgument != nil {
		t.options.missing = failMissing
		p.check(c, t, p.types.Of(c.typeArgument).Shape())
	}
}

// reportSwapped reports a call whose data is a constant with a placeholder, while its template shows none.
func (p *pass) reportSwapped(c call) {
	hasPlaceholder := func(e ast.Expr) bool {
		text, _ := p.textOf(e)
		return slices.ContainsFunc(syntax.Scan(text.Value, syntax.Style{Sep: "."}), func(tag syntax.Tag) bool {
			return tag.Kind == syntax.Value && text.Value[tag.Start] == '{'
		})
	}
	if template, isKnown := p.textOf(c.arg(1)); hasPlaceholder(c.arg(0)) && (!isKnown || !strings.ContainsAny(template.Value, "{<")) {
		message := "the data has a placeholder, so the arguments look swapped: " + c.name + " takes the data first, and then the template"
		p.Report(analysis.Diagnostic{Pos: c.expr.Pos(), End: c.expr.End(), Category: categoryDoubt, Message: message})
	}
}

func (p *pass) reportFailure(c call, t *template) {
	if t != nil && t.failure != nil {
		p.report(c, t, []finding{*t.failure})
	}
}

func (p *pass) checkRender(c call, t *template, data ast.Expr) {
	if data != nil && !p.isNil(data) {
		p.check(c, t, p.shapeOf(data))
	}
}

func (p *pass) check(c call, t *template, root *shape.Shape) {
	if t == nil || t.failure != nil {
		return
	}
	setting := t.options.setting
	setting.Root = root
	p.report(c, t, t.findings(setting, c))
}

func isInline(pkg *types.Package) bool {
	return pkg != nil && gotype.PackagePath(pkg) == "github.com/render/render/inline"
}
