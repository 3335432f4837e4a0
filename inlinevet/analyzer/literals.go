package analyzer

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// literalOf returns the map or slice literal that e is, or that it holds unchanged, or nil.
func (p *pass) literalOf(e ast.Expr) *ast.CompositeLit {
	if literal, ok := ast.Unparen(e).(*ast.CompositeLit); ok {
		return literal
	}
	return p.unchangedLiteral(p.variables.named(e), maxCopies)
}

// unchangedLiteral returns the literal that v is set to, if nothing can change it. That may depend on the variables
// that hold v, up to so many levels.
func (p *pass) unchangedLiteral(v *variable, levels int) *ast.CompositeLit {
	literal, _ := ast.Unparen(v.value()).(*ast.CompositeLit)
	if literal == nil || levels == 0 {
		return nil
	}
	mayChange := func(use inspector.Cursor) bool { return !p.onlyReads(use, p.holdsMaps(literal), levels) }
	if slices.ContainsFunc(v.uses, mayChange) {
		return nil
	}
	return literal
}

// onlyReads reports whether a use of a map or a slice leaves it as it is. If it holds maps, then whoever gets an
// element may change that.
func (p *pass) onlyReads(use inspector.Cursor, holdsMaps bool, levels int) bool {
	parent := use.Parent()
	switch kind, i := use.ParentEdge(); kind {
	case edge.ParenExpr_X, edge.SelectorExpr_Sel:
		return p.onlyReads(parent, holdsMaps, levels)
	case edge.KeyValueExpr_Value:
		return p.onlyReads(parent.Parent(), true, levels)
	case edge.IndexExpr_X, edge.RangeStmt_X: // to set an element is a write
		return !holdsMaps
	case edge.AssignStmt_Lhs: // its one write
		return true
	case edge.AssignStmt_Rhs:
		holder := exprAt(parent.Node().(*ast.AssignStmt).Lhs, i)
		return p.unchangedLiteral(p.variables.named(holder), levels-1) != nil
	case edge.ValueSpec_Values:
		names := parent.Node().(*ast.ValueSpec).Names
		return i < len(names) && p.unchangedLiteral(p.variables.named(names[i]), levels-1) != nil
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
