package analyzer

import (
	"go/ast"
	"maps"
	"reflect"

	"github.com/render/render/inline"
	"github.com/render/render/inlinevet/internal/embedded"
	"github.com/render/render/inlinevet/internal/literal"
	"github.com/render/render/internal/lang/check"
	"github.com/render/render/internal/lang/filter"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/shape"
)

// options is what the options of a call come to.
type options struct {
	style    syntax.Style
	unindent bool
	escape   filter.Escape
	filters  filter.Catalogue
	setting  check.Setting // without its Root
	missing  missingPolicy
	parts    parts

	// rebuilt has the options whose constants may be wrong, for package inline to judge.
	rebuilt []inline.Option
}

// parts is what WithPart and WithParts offer.
type parts struct {
	byName     map[string]*literal.Text // nil if the text is unknown
	files      embedded.Files
	areOffered bool
	areUnknown bool // some of them; and any other may be defined in those
}

// missingPolicy is what a render does with a missing placeholder.
type missingPolicy int

const (
	keepMissing missingPolicy = iota
	failMissing
	replaceMissing
)

// optionsOf reads the arguments of c from an index on. It reports false if it cannot read one of them.
func (p *pass) optionsOf(c call, from int) (*options, bool) {
	args := c.args[from:]
	if c.expr.Ellipsis.IsValid() {
		list, changed := p.literalOf(c.arg(from))
		if list == nil || len(changed) > 0 {
			return nil, false
		}
		args = list.Elts
	}
	o := &options{
		style:    syntax.Style{Sep: "."},
		unindent: true,
		filters:  filter.Catalogue{Funcs: map[string]any{}},
		setting:  check.Setting{Vars: map[string]*shape.Shape{}, Methods: true},
		parts:    parts{byName: map[string]*literal.Text{}},
	}
	for _, arg := range args {
		if !p.isNil(arg) && !p.apply(o, p.callOf(p.variables.valueOf(arg))) {
			return nil, false
		}
	}
	return o, true
}

// apply changes o by one option, and reports whether it could read that.
func (p *pass) apply(o *options, option call) (ok bool) {
	first := option.arg(0)
	switch option.name {
	case "WithSeparator":
		o.style.Sep, ok = constantOf[string](p, first)
		o.rebuilt = append(o.rebuilt, inline.WithSeparator(o.style.Sep))
	case "WithDelims":
		open, hasOpen := constantOf[string](p, first)
		close, hasClose := constantOf[string](p, option.arg(1))
		o.style.Open, o.style.Close, ok = open, close, hasOpen && hasClose
		o.rebuilt = append(o.rebuilt, inline.WithDelims(open, close))
	case "WithUnindent":
		o.unindent, ok = constantOf[bool](p, first)
	case "WithMethods":
		o.setting.Methods, ok = constantOf[bool](p, first)
	case "WithStrict":
		o.missing, ok = failMissing, true
	case "WithMissing":
		o.missing, ok = replaceMissing, true
	case "WithVars":
		p.addVars(&o.setting, first)
		return true
	case "WithFilter":
		name, isConstant := constantOf[string](p, first)
		o.filters.Custom = append(o.filters.Custom, name)
		o.rebuilt = append(o.rebuilt, inline.WithFilter(name, anyFilter))
		return isConstant
	case "WithFuncs":
		p.addFuncs(&o.filters, first)
		return true
	case "WithPart":
		name, isConstant := constantOf[string](p, first)
		p.addPart(&o.parts, name, option.arg(1))
		o.rebuilt = append(o.rebuilt, inline.WithPart(name, ""))
		return isConstant
	case "WithParts":
		o.parts.files, ok = p.filesOf(first)
		o.parts.areOffered, o.parts.areUnknown = true, o.parts.areUnknown || !ok
		return true
	case "WithEscape":
		escape, _ := constantOf[int64](p, first)
		o.escape = filter.Escape(escape)
		o.rebuilt = append(o.rebuilt, inline.WithEscape(inline.Escape(escape)))
		return true
	case "WithLimit": // which bears on no finding unless it is a wrong constant
		limit, _ := constantOf[int64](p, first)
		o.rebuilt = append(o.rebuilt, inline.WithLimit(int(limit)))
		return true
	}
	return ok
}

// anyFilter stands for a custom filter, of which only the name counts.
func anyFilter(value any, _ ...string) (any, error) { return value, nil }

// addFuncs adds a stand-in for each function, of which only counts whether it is a test.
func (p *pass) addFuncs(filters *filter.Catalogue, e ast.Expr) {
	anyFunc, anyTest := func(...any) any { return nil }, func(...any) bool { return false }
	funcs, ok := p.entriesOf(e)
	if !ok && !p.isNil(e) {
		filters.AnyOther = anyFunc
	}
	for name, s := range funcs {
		filters.Funcs[name] = anyFunc
		if s == nil || s.Type == nil || s.Type.Kind() != reflect.Func {
			continue
		}
		if results := s.Type.Signature().Out; len(results) > 0 && results[0].Kind() == reflect.Bool {
			filters.Funcs[name] = anyTest
		}
	}
}

func (p *pass) addVars(setting *check.Setting, e ast.Expr) {
	if p.isNil(e) {
		return
	}
	vars, ok := p.entriesOf(e)
	if !ok {
		clear(setting.Vars) // it may replace any of them
		setting.UnknownVars = true
	}
	maps.Copy(setting.Vars, vars)
}

func (p *pass) addPart(to *parts, name string, e ast.Expr) {
	to.areOffered, to.byName[name] = true, nil
	if text, ok := p.textOf(e); ok {
		to.byName[name] = &text
	} else {
		to.areUnknown = true
	}
}

// part returns the offered part of a name, if its text is known.
func (o *options) part(name string) (source, bool) {
	switch text, isNamed := o.parts.byName[name]; {
	case text != nil:
		return sourceOf(*text, o.unindent), true
	case isNamed:
		return source{}, false
	}
	file, ok := o.parts.files.Read(name)
	return sourceOf(literal.OfFile(file), false), ok
}
