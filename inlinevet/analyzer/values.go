package analyzer

import (
	"cmp"
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/types/typeutil"
)

// maxCopies ends a cycle of variables or functions that give each other's value.
const maxCopies = 10

// valueOf follows e as far as it can: through parentheses, variables that are set once, and functions that return
// one expression.
func (vars variables) valueOf(e ast.Expr) ast.Expr {
	for range maxCopies {
		v := vars.named(e)
		next := cmp.Or(v.value(), vars.resultOf(e), vars.onceResultOf(e))
		if next == nil || len(v.keys) > 0 {
			break
		}
		e = next
	}
	return ast.Unparen(e)
}

// resultOf returns what e gives, if it calls a function of the package that has one return.
func (vars variables) resultOf(e ast.Expr) ast.Expr {
	expr, ok := ast.Unparen(e).(*ast.CallExpr)
	if !ok {
		return nil
	}
	if callee := typeutil.StaticCallee(vars.info, expr); callee != nil {
		return returned(vars.bodies[callee])
	}
	return nil
}

// onceResultOf returns what e gives, if it calls a variable that holds sync.OnceValue of a function literal.
func (vars variables) onceResultOf(e ast.Expr) ast.Expr {
	expr, ok := ast.Unparen(e).(*ast.CallExpr)
	if !ok {
		return nil
	}
	once, ok := vars.named(expr.Fun).value().(*ast.CallExpr)
	if !ok || vars.calleeOf(once) != "sync.OnceValue" {
		return nil
	}
	if function, ok := exprAt(once.Args, 0).(*ast.FuncLit); ok {
		return returned(function.Body)
	}
	return nil
}

// returned returns the first result of a body that has no other return, nor a defer that could change the result.
func returned(body *ast.BlockStmt) (result ast.Expr) {
	if body == nil {
		return nil
	}
	exits := 0
	for node := range ast.Preorder(body) {
		switch n := node.(type) {
		case *ast.ReturnStmt:
			result = exprAt(n.Results, 0)
			exits++
		case *ast.DeferStmt:
			exits++
		}
	}
	if exits != 1 {
		return nil
	}
	return result
}

// calleeOf returns the full name of the function that e calls, or "".
func (vars variables) calleeOf(e *ast.CallExpr) string {
	if function, ok := typeutil.Callee(vars.info, e).(*types.Func); ok {
		return function.FullName()
	}
	return ""
}
