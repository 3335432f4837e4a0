package analyzer

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/render/render/inlinevet/internal/embedded"
)

// variables knows the value of each variable that is set once. A field counts as one variable for all structs of
// its type.
type variables struct {
	info   *types.Info
	all    map[*types.Var]*variable
	bodies map[types.Object]*ast.BlockStmt // of the functions
}

type variable struct {
	isOwn  bool       // it starts as zero or with its first value, and no other package can set it
	writes []ast.Expr // each value that it is given; nil where no expression tells the value
	keys   []ast.Expr // of the elements that are set
	uses   []inspector.Cursor
	files  *embedded.Files
}

func findVariables(pass *analysis.Pass, root inspector.Cursor) variables {
	vars := variables{info: pass.TypesInfo, all: map[*types.Var]*variable{}, bodies: map[types.Object]*ast.BlockStmt{}}
	for at := range root.Preorder() {
		vars.visit(at)
	}
	files := map[*ast.Ident]embedded.Files{}
	for _, file := range pass.Files {
		maps.Copy(files, embedded.In(pass.Fset, file))
	}
	for name, embeds := range files {
		vars.named(name).files = &embeds
	}
	return vars
}

// visit notes what a node does to variables. A call with several results is the value of its first target.
func (vars variables) visit(at inspector.Cursor) {
	switch n := at.Node().(type) {
	case *ast.Ident:
		if vars.info.Uses[n] != nil {
			v := vars.named(n)
			v.uses = append(v.uses, at)
		}
	case *ast.FuncDecl:
		vars.bodies[vars.info.Defs[n.Name]] = n.Body
	case *ast.TypeSpec:
		vars.declareFields(n)
	case *ast.ValueSpec:
		for i, name := range n.Names {
			vars.declare(name)
			if len(n.Values) > 0 {
				vars.write(name, exprAt(n.Values, i))
			}
		}
	case *ast.AssignStmt:
		vars.assign(n)
	case *ast.CompositeLit:
		vars.fill(n)
	default:
		for _, target := range vars.changedBy(n) {
			vars.write(target, nil)
		}
	}
}

func (vars variables) assign(n *ast.AssignStmt) {
	values := n.Rhs
	if n.Tok != token.ASSIGN && n.Tok != token.DEFINE {
		values = nil
	}
	for i, target := range n.Lhs {
		vars.declare(target)
		vars.write(target, exprAt(values, i))
	}
}

// fill notes the fields that a literal sets, if it is a struct's.
func (vars variables) fill(n *ast.CompositeLit) {
	fields := structOf(vars.info.TypeOf(n))
	if fields == nil {
		return
	}
	for i, element := range n.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			vars.write(pair.Key, pair.Value)
		} else if i < fields.NumFields() {
			v := vars.of(fields.Field(i))
			v.writes = append(v.writes, element)
		}
	}
}

func structOf(t types.Type) *types.Struct {
	if t == nil {
		return nil
	}
	if pointer, ok := t.Underlying().(*types.Pointer); ok { // as in []*T{{a: 1}}
		t = pointer.Elem()
	}
	fields, _ := t.Underlying().(*types.Struct)
	return fields
}

// changedBy returns what a node other than an assignment may change.
func (vars variables) changedBy(node ast.Node) []ast.Expr {
	switch n := node.(type) {
	case *ast.RangeStmt:
		return []ast.Expr{n.Key, n.Value}
	case *ast.IncDecStmt:
		return []ast.Expr{n.X}
	case *ast.StarExpr: // *t = *other replaces a template in place
		return []ast.Expr{n.X}
	case *ast.UnaryExpr:
		if n.Op == token.AND {
			return []ast.Expr{n.X}
		}
	case *ast.SelectorExpr:
		if takesAddress(vars.info.Selections[n]) {
			return []ast.Expr{n.X}
		}
	}
	return nil
}

// takesAddress reports whether a method of a pointer is selected from a value.
func takesAddress(s *types.Selection) bool {
	if s == nil || s.Kind() != types.MethodVal {
		return false
	}
	_, wantsPointer := s.Obj().(*types.Func).Signature().Recv().Type().(*types.Pointer)
	_, isPointer := s.Recv().Underlying().(*types.Pointer)
	return wantsPointer && !isPointer
}

func (vars variables) declare(target ast.Expr) {
	name, _ := target.(*ast.Ident)
	if v, ok := vars.info.Defs[name].(*types.Var); ok {
		vars.of(v).isOwn = !isSetByImporters(v)
	}
}

// declareFields leaves out a struct without a name, which may be given the value of any like it.
func (vars variables) declareFields(spec *ast.TypeSpec) {
	definition, ok := spec.Type.(*ast.StructType)
	if !ok || spec.Assign.IsValid() {
		return
	}
	for _, field := range definition.Fields.List {
		for _, name := range field.Names {
			vars.named(name).isOwn = !name.IsExported()
		}
	}
}

// isSetByImporters reports whether another package can assign to v, unseen from this one.
func isSetByImporters(v *types.Var) bool {
	return v.Exported() && v.Parent() == v.Pkg().Scope() && v.Pkg().Name() != "main"
}

// write notes a new value of a variable, or of an element of one.
func (vars variables) write(target, value ast.Expr) {
	if element, ok := ast.Unparen(target).(*ast.IndexExpr); ok {
		v := vars.named(element.X)
		v.keys = append(v.keys, element.Index)
		return
	}
	v := vars.named(target)
	v.writes = append(v.writes, value)
}

// named returns the variable or the field that e is. For any other e, it is one of which nothing is known.
func (vars variables) named(e ast.Expr) *variable {
	if v, ok := vars.info.ObjectOf(nameIn(ast.Unparen(e))).(*types.Var); ok {
		return vars.of(v)
	}
	return new(variable)
}

// nameIn returns the last name of a or a.b, or nil.
func nameIn(e ast.Expr) *ast.Ident {
	if selector, ok := e.(*ast.SelectorExpr); ok {
		return selector.Sel
	}
	name, _ := e.(*ast.Ident)
	return name
}

func (vars variables) of(v *types.Var) *variable {
	v = v.Origin()
	if vars.all[v] == nil {
		vars.all[v] = new(variable)
	}
	return vars.all[v]
}

// value returns what v is set to, if it is set once, and else nil. Its elements may be set later.
func (v *variable) value() ast.Expr {
	if !v.isOwn || len(v.writes) != 1 || v.files != nil {
		return nil
	}
	return v.writes[0]
}

// embeds returns the files that v is sure to hold.
func (v *variable) embeds() (embedded.Files, bool) {
	if !v.isOwn || len(v.writes)+len(v.keys) > 0 || v.files == nil {
		return embedded.Files{}, false
	}
	return *v.files, true
}
