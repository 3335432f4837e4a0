package analyzer

import (
	"go/ast"

	"github.com/render/render/inline"
	"github.com/render/render/inlinevet/internal/literal"
	"github.com/render/render/internal/lang/program"
)

// template is a known template with its options.
type template struct {
	options *options
	sources map[string]source // by the name of the part, or "" for the template itself

	program *program.Program
	failure *finding // why there is no program

	isPartial bool // it uses a part whose text is unknown
}

// source is the text of a template or of a part.
type source struct {
	written string
	text    string      // unindented, as offsets count it
	origins literal.Map // of text
}

func sourceOf(written literal.Text, unindent bool) source {
	text := written.Value
	if unindent {
		text = inline.Unindent(text)
	}
	return source{written: written.Value, text: text, origins: written.Unindented(text)}
}

// templateOf compiles the argument at that index with the options after it. It returns nil if it cannot read them.
func (p *pass) templateOf(c call, index int) *template {
	written, ok := p.textOf(c.arg(index))
	if !ok {
		return nil
	}
	opts, ok := p.optionsOf(c, index+1)
	if !ok {
		return nil
	}
	t := &template{options: opts, sources: map[string]source{"": sourceOf(written, opts.unindent)}}
	t.compile()
	return t
}

// compiled returns the template that e is sure to hold, or nil. It counts as rendered from then on.
func (p *pass) compiled(e ast.Expr) *template {
	c := p.callOf(p.variables.valueOf(e))
	if c.name != "Compile" && c.name != "MustCompile" {
		return nil
	}
	p.rendered[c.expr] = true
	return p.templateOf(c, 0)
}

func (t *template) compile() {
	if _, err := inline.Compile("", t.options.rebuilt...); err != nil {
		t.failure = &finding{category: categoryCompile, message: err.Error()}
		return
	}
	var err error
	t.program, err = t.compileWith(nil)
	if mistakes := program.Split(err); mistakes != nil {
		t.failure = new(findingOf(mistakes[0], categoryCompile))
	}
}

// compileWith compiles the template as it is after a fix, which may be nil.
func (t *template) compileWith(f *fix) (*program.Program, error) {
	read := func(name string, s source) program.Source {
		if f != nil && f.part == name {
			return program.AsWritten(f.apply(s.text))
		}
		return program.Source{Written: s.written, Text: s.text}
	}
	options := program.Options{Style: t.options.style, Escape: t.options.escape, Filters: t.options.filters}
	if t.options.parts.areOffered {
		options.Parts = func(name string) (program.Source, bool, error) {
			s, found := t.part(name)
			return read(name, s), found, nil
		}
	}
	return program.Compile(read("", t.sources[""]), options)
}

// part returns the part of a name, and remembers it. One that may be unknown counts as empty.
func (t *template) part(name string) (source, bool) {
	s, found := t.sources[name]
	if !found {
		s, found = t.options.part(name)
	}
	if found {
		t.sources[name] = s
	}
	mayBeUnknown := !found && t.options.parts.areUnknown
	t.isPartial = t.isPartial || mayBeUnknown
	return s, found || mayBeUnknown
}
