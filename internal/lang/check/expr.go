package check

import (
	"errors"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/value/shape"
)

// evaluation works out the type of an expression, and tells what it meets on the way.
type evaluation struct {
	report func(fault)
	found  func(*scope.Path)
	doubt  func(error) // may be nil
	keyOf  *expr.Call  // the call whose KEY is missing if the expression is
}

var quietly = evaluation{report: func(fault) {}, found: func(*scope.Path) {}}

// of returns the type of a path after its filters. After a mistake the type is unknown, so that one mistake does
// not cause more.
func (ev evaluation) of(e *expr.Expr, in *Scope) *shape.Shape {
	if e.Tolerates() {
		ev.keyOf = nil
	}
	value, err := in.Find(&e.Path)
	if err == nil {
		ev.found(&e.Path)
	}
	ev.note(&e.Path, err)
	for i := range e.Filters {
		call := e.Filters[i]
		value, err = call.Check(value, arguments{evaluation: ev, call: call, in: in}, in.Methods)
		ev.note(call, err)
	}
	return value
}

func (ev evaluation) note(piece any, err error) {
	if ev.keyOf != nil && errors.Is(err, scope.ErrMissing) {
		err = ev.keyOf.WithoutKey(err)
	}
	if err != nil {
		ev.report(fault{piece: piece, err: err})
	}
}

// arguments is the [expr.Checker] of one call.
type arguments struct {
	evaluation
	call *expr.Call
	in   *Scope
}

func (a arguments) Argument(e *expr.Expr) *shape.Shape { return a.of(e, a.in) }

func (a arguments) Key(e *expr.Expr, element *shape.Shape) *shape.Shape {
	a.keyOf = a.call
	return a.of(e, a.in.with(frame{Value: element, IsKey: true}))
}

func (a arguments) Doubt(err error) {
	if a.doubt != nil {
		a.doubt(err)
	}
}
