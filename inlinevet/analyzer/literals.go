package analyzer

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// literalOf returns the map or slice literal that e is or holds, or nil. Nothing changes it, unless by setting the
// elements with those keys.
func (p *pass) literalOf(e ast.Expr) (literal *ast.CompositeLit, keys []ast.Expr) {
	if literal := p.newLiteral(e); literal != nil {
		return literal, nil
	}
	v := p.variables.named(e)
	return p.privateLiteral(v, maxCopies), v.keys
}

// newLiteral returns the literal that e is, or that a function makes for it, or nil.
func (p *pass) newLiteral(e ast.Expr) *ast.CompositeLit {
	literal, _ := ast.Unparen(cmp.Or(p.variables.resultOf(e), e)).(*ast.CompositeLit)
	return literal
}

// privateLiteral returns the literal that v is set to, if it is handed to nobody who may change it. That may depend on
// the variables that hold v, up to so many levels.
func (p *pass) privateLiteral(v *variable, levels int) *ast.CompositeLit {
	literal := p.newLiteral(v.value())
	if literal == nil || levels == 0 {
		return nil
	}
	holdsMaps := p.holdsMaps(literal)
	handsOut := func(use inspector.Cursor) bool { return !p.keepsPrivate(use, holdsMaps, levels) }
	if slices.ContainsFunc(v.uses, handsOut) {
		return nil
	}
	return literal
}

// keepsPrivate reports whether a use of a map or a slice hands it to nobody but package inline. If it holds maps,
// then whoever gets an element may change that.
func (p *pass) keepsPrivate(use inspector.Cursor, holdsMaps bool, levels int) bool {
	parent := use.Parent()
	switch kind, i := use.ParentEdge(); kind {
	case edge.ParenExpr_X, edge.SelectorExpr_Sel:
		return p.keepsPrivate(parent, holdsMaps, levels)
	case edge.KeyValueExpr_Value:
		return p.keepsPrivate(parent.Parent(), true, levels)
	case edge.IndexExpr_X, edge.RangeStmt_X:
		return !holdsMaps
	case edge.AssignStmt_Lhs: // its one write
		return true
	case edge.AssignStmt_Rhs:
		holder := exprAt(parent.Node().(*ast.AssignStmt).Lhs, i)
		return p.privateLiteral(p.variables.named(holder), levels-1) != nil
	case edge.ValueSpec_Values:
		names := parent.Node().(*ast.ValueSpec).Names
		return i < len(names) && p.privateLiteral(p.variables.named(names[i]), levels-1) != nil
	case edge.CallExpr_Args:
		expr := parent.Node().(*ast.CallExpr)
		return p.callOf(expr).name != "" || p.TypesInfo.Uses[nameIn(expr.Fun)] == types.Universe.Lookup("len")
	}
	return false
}

func (p *pass) holdsMaps(literal *ast.CompositeLit) bool {
	for node := range ast.Preorder(literal) {
		if e, ok := node.(ast.Expr); ok && e != literal && e != literal.Type && p.mapTypeOf(e) != nil {
			return true
		}
	}
	return false
}

func (p *pass) mapTypeOf(e ast.Expr) *types.Map {
	if t := p.TypesInfo.TypeOf(e); t != nil {
		mapType, _ := t.Underlying().(*types.Map)
		return mapType
	}
	return nil
}
