package analyzer

import (
	"go/ast"
	"go/token"
	"go/types"
)

// variables knows the value of each variable that is set once.
type variables struct {
	info *types.Info

	// declared has the variables that start as zero or with their first value, unlike a parameter or a field.
	declared map[*types.Var]bool
	// writes has each value that a variable is given. It is nil where no expression tells the value.
	writes map[*types.Var][]ast.Expr
}

func findVariables(files []*ast.File, info *types.Info) variables {
	vars := variables{info: info, declared: map[*types.Var]bool{}, writes: map[*types.Var][]ast.Expr{}}
	for _, file := range files {
		for node := range ast.Preorder(file) {
			vars.visit(node)
		}
	}
	return vars
}

// visit notes what node does to variables. A call with several results is the value of its first target.
func (vars variables) visit(node ast.Node) {
	switch n := node.(type) {
	case *ast.ValueSpec:
		for i, name := range n.Names {
			vars.declare(name)
			if len(n.Values) > 0 {
				vars.write(name, exprAt(n.Values, i))
			}
		}
	case *ast.AssignStmt:
		for i, target := range n.Lhs {
			vars.declare(target)
			vars.write(target, exprAt(n.Rhs, i))
		}
	case *ast.RangeStmt:
		vars.write(n.Key, nil)
		vars.write(n.Value, nil)
	case *ast.UnaryExpr:
		if n.Op == token.AND {
			vars.write(n.X, nil)
		}
	case *ast.StarExpr: // *t = *other replaces a template in place
		vars.write(n.X, nil)
	}
}

func (vars variables) declare(target ast.Expr) {
	name, _ := target.(*ast.Ident)
	if v, ok := vars.info.Defs[name].(*types.Var); ok {
		vars.declared[v] = !isSetByImporters(v)
	}
}

// isSetByImporters reports whether another package can assign to v, unseen from this one.
func isSetByImporters(v *types.Var) bool {
	return v.Exported() && v.Parent() == v.Pkg().Scope() && v.Pkg().Name() != "main"
}

func (vars variables) write(target, value ast.Expr) {
	if v := vars.named(target); v != nil {
		vars.writes[v] = append(vars.writes[v], value)
	}
}

func (vars variables) named(e ast.Expr) *types.Var {
	name, _ := ast.Unparen(e).(*ast.Ident)
	v, _ := vars.info.ObjectOf(name).(*types.Var)
	return v
}

// maxCopies ends a cycle of variables that are set from each other.
const maxCopies = 10

// valueOf follows e through parentheses and variables that are set once, as far as it can.
func (vars variables) valueOf(e ast.Expr) ast.Expr {
	for range maxCopies {
		v := vars.named(e)
		writes := vars.writes[v]
		isSetOnce := vars.declared[v] && len(writes) == 1 && writes[0] != nil
		if !isSetOnce {
			break
		}
		e = writes[0]
	}
	return ast.Unparen(e)
}
