package analyzer

import (
	"go/ast"
	"maps"

	"github.com/render/render/inline"
	"github.com/render/render/internal/check"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/syntax"
)

// options is what the options of a call come to.
type options struct {
	style    syntax.Style
	unindent bool
	custom   []string      // the names of the filters
	setting  check.Setting // without its Root
	missing  missingPolicy

	// rebuilt has the options whose constants may be wrong, for package inline to judge.
	rebuilt []inline.Option
}

// missingPolicy is what a render does with a missing placeholder.
type missingPolicy int

const (
	keepMissing missingPolicy = iota
	failMissing
	replaceMissing
)

// optionsOf reports false if it cannot read one of the options.
func (p *pass) optionsOf(args []ast.Expr) (*options, bool) {
	o := &options{
		style:    syntax.Style{Sep: "."},
		unindent: true,
		setting:  check.Setting{Vars: map[string]*shape.Shape{}, Methods: true},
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
		o.custom = append(o.custom, name)
		o.rebuilt = append(o.rebuilt, inline.WithFilter(name, anyFilter))
		return isConstant
	case "WithEscape":
		escape, isConstant := constantOf[int64](p, first)
		o.rebuilt = append(o.rebuilt, inline.WithEscape(inline.Escape(escape)))
		return isConstant
	case "WithLimit":
		limit, isConstant := constantOf[int64](p, first)
		o.rebuilt = append(o.rebuilt, inline.WithLimit(int(limit)))
		return isConstant
	}
	return ok
}

// anyFilter stands for a custom filter, of which only the name counts.
func anyFilter(value any, _ ...string) (any, error) { return value, nil }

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
