package analyzer

import (
	"go/ast"

	"github.com/render/render/inline"
	"github.com/render/render/internal/program"
)

// template is a constant template with its options.
type template struct {
	expr    ast.Expr
	written string
	text    string // unindented, as offsets count it
	options *options

	program *program.Program
	failure *finding // why there is no program
}

// templateOf compiles the argument at that index with the options after it. It returns nil if it cannot read them.
func (p *pass) templateOf(c call, index int) *template {
	written, ok := constantOf[string](p, c.arg(index))
	if !ok || c.expr.Ellipsis.IsValid() {
		return nil
	}
	opts, ok := p.optionsOf(c.args[index+1:])
	if !ok {
		return nil
	}
	t := &template{expr: c.args[index], written: written, text: written, options: opts}
	t.compile()
	return t
}

// compiled returns the template that e is sure to hold, or nil.
func (p *pass) compiled(e ast.Expr) *template {
	c := p.callOf(p.variables.valueOf(e))
	if c.name != "Compile" && c.name != "MustCompile" {
		return nil
	}
	return p.templateOf(c, 0)
}

func (t *template) compile() {
	if _, err := inline.Compile("", t.options.rebuilt...); err != nil {
		t.failure = &finding{category: categoryCompile, message: err.Error()}
		return
	}
	if t.options.unindent {
		t.text = inline.Unindent(t.written)
	}
	var err error
	t.program, err = program.Compile(program.Source{Written: t.written, Text: t.text}, program.Options{Style: t.options.style, Custom: t.options.custom})
	if mistakes := program.Split(err); mistakes != nil {
		t.failure = new(findingOf(mistakes[0], categoryCompile))
	}
}
