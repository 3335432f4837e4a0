package check

import (
	"errors"

	"github.com/render/render/internal/lang/filter"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/value/shape"
)

// evaluation works out the type of an expression, and tells what it meets on the way.
type evaluation struct {
	report func(fault)
	found  func(*scope.Path)
	keyOf  *filter.Call // the call whose KEY is missing if the expression is
}

var quietly = evaluation{report: func(fault) {}, found: func(*scope.Path) {}}

// of returns the type of a path after its filters. After a mistake the type is unknown, so that one mistake does
// not cause more.
func (ev evaluation) of(e *filter.Expr, in *Scope) *shape.Shape {
	if e.Tolerates() {
		ev.keyOf = nil
	}
	value, err := in.Find(&e.Path)
	if err == nil {
		ev.found(&e.Path)
	}
	ev.note(&e.Path, err)
	for i := range e.Filters {
		call := &e.Filters[i]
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

// arguments is the [filter.Checker] of one call.
type arguments struct {
	evaluation
	call *filter.Call
	in   *Scope
}

func (a arguments) Argument(e *filter.Expr) *shape.Shape { return a.of(e, a.in) }

func (a arguments) Key(e *filter.Expr, element *shape.Shape) *shape.Shape {
	a.keyOf = a.call
	return a.of(e, a.in.with(frame{shape: element, isKey: true}))
}
