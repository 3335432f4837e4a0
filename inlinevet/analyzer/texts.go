package analyzer

import (
	"go/ast"
	"go/token"

	"github.com/render/render/inlinevet/internal/embedded"
	"github.com/render/render/inlinevet/internal/literal"
)

// maxSteps ends the search for a text that is made of itself, or of very many others.
const maxSteps = 200

// textOf returns the string or the []byte that e is sure to be: a constant, an embedded file, or a sum of such.
func (p *pass) textOf(e ast.Expr) (literal.Text, bool) {
	return (&reader{pass: p, steps: maxSteps}).text(e)
}

// filesOf returns the embedded files that e is sure to be.
func (p *pass) filesOf(e ast.Expr) (embedded.Files, bool) {
	return (&reader{pass: p, steps: maxSteps}).files(e)
}

// reader follows an expression to where its value is written.
type reader struct {
	*pass
	steps int // that are left
}

// follow returns the value of e, or nil if no step is left.
func (r *reader) follow(e ast.Expr) ast.Expr {
	r.steps--
	if r.steps < 0 {
		return nil
	}
	return r.variables.valueOf(e)
}

func (r *reader) text(e ast.Expr) (literal.Text, bool) {
	e = r.follow(e)
	if _, isConstant := constantOf[string](r.pass, e); isConstant {
		return literal.Of(r.Pass, e), true
	}
	if files, ok := r.variables.named(e).embeds(); ok {
		file, ok := files.Only()
		return literal.OfFile(file), ok
	}
	switch e := e.(type) {
	case *ast.BinaryExpr:
		left, hasLeft := r.text(e.X)
		right, hasRight := r.text(e.Y)
		return left.Plus(right), hasLeft && hasRight && e.Op == token.ADD
	case *ast.CallExpr:
		return r.result(e)
	}
	return literal.Text{}, false
}

// result returns the text that a call gives, if it converts or trims a text, or reads an embedded file.
func (r *reader) result(e *ast.CallExpr) (literal.Text, bool) {
	if r.TypesInfo.Types[e.Fun].IsType() {
		return r.text(exprAt(e.Args, 0))
	}
	var fsys, name ast.Expr
	switch r.variables.calleeOf(e) {
	case "strings.TrimSpace":
		text, ok := r.text(exprAt(e.Args, 0))
		return text.TrimSpace(), ok
	case "io/fs.ReadFile":
		fsys, name = exprAt(e.Args, 0), exprAt(e.Args, 1)
	case "(embed.FS).ReadFile":
		if method, ok := e.Fun.(*ast.SelectorExpr); ok {
			fsys, name = method.X, exprAt(e.Args, 0)
		}
	}
	files, hasFiles := r.files(fsys)
	path, hasPath := constantOf[string](r.pass, name)
	if !hasFiles || !hasPath {
		return literal.Text{}, false
	}
	file, ok := files.Read(path)
	return literal.OfFile(file), ok
}

func (r *reader) files(e ast.Expr) (embedded.Files, bool) {
	e = r.follow(e)
	if sub, ok := e.(*ast.CallExpr); ok && r.variables.calleeOf(sub) == "io/fs.Sub" {
		files, hasFiles := r.files(exprAt(sub.Args, 0))
		folder, hasFolder := constantOf[string](r.pass, exprAt(sub.Args, 1))
		if !hasFiles || !hasFolder {
			return embedded.Files{}, false
		}
		return files.Sub(folder), true
	}
	return r.variables.named(e).embeds()
}
