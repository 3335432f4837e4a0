package analyzer

import (
	"go/ast"
	"go/constant"
	"go/types"
)

// call is a call into package inline.
type call struct {
	expr     *ast.CallExpr
	name     string // as in "Compile" or "Template.Execute"; "" if the expression is no such call
	receiver ast.Expr
	args     []ast.Expr

	typeArgument types.Type // of a generic function
}

// callOf reads e as a call, which may be through a variable that holds the function or a method value.
func (p *pass) callOf(e ast.Expr) call {
	expr, ok := e.(*ast.CallExpr)
	if !ok {
		return call{}
	}
	callee := p.variables.valueOf(expr.Fun)
	if instance, ok := callee.(*ast.IndexExpr); ok {
		callee = instance.X
	}
	selector, _ := callee.(*ast.SelectorExpr)
	function, ok := p.TypesInfo.Uses[nameIn(callee)].(*types.Func)
	if !ok || !isInline(function.Pkg()) {
		return call{}
	}

	c := call{expr: expr, name: function.Name(), args: expr.Args}
	if arguments := p.TypesInfo.Instances[nameIn(callee)].TypeArgs; arguments.Len() > 0 {
		c.typeArgument = arguments.At(0)
	}
	switch selection := p.TypesInfo.Selections[selector]; {
	case selection == nil:
		return c
	case selection.Kind() == types.MethodVal:
		c.receiver = selector.X
	case len(c.args) > 0: // as in (*inline.Template).Render(t, data)
		c.receiver, c.args = c.args[0], c.args[1:]
	}
	c.name = "Template." + c.name // no other type matters, since the receiver must come from Compile
	return c
}

// arg returns an argument, or nil if the call lacks it.
func (c call) arg(i int) ast.Expr { return exprAt(c.args, i) }

func exprAt(list []ast.Expr, i int) ast.Expr {
	if i >= len(list) {
		return nil
	}
	return list[i]
}

// constantOf returns the value of e, if that is a constant of type T.
func constantOf[T string | bool | int64](p *pass, e ast.Expr) (value T, ok bool) {
	if known := p.TypesInfo.Types[e].Value; known != nil {
		value, ok = constant.Val(known).(T)
	}
	return value, ok
}

func (p *pass) isNil(e ast.Expr) bool { return p.TypesInfo.Types[e].IsNil() }
