package inline

import (
	"reflect"

	"github.com/render/render/internal/lang/check"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/value/shape"
)

// Check reports every mistake in t that the type T reveals, with no data: unknown fields and methods,
// keys in scalars, unknown or misused filters, and unclosed sections. That includes a name that can never
// resolve but would go unnoticed, because it opens a section or has a default. What only data can tell
// is accepted: map keys, and all that lies behind an interface or in raw JSON.
//
// The error is an [*Error] that lists them all.
func Check[T any](t *Template) error {
	if !t.isCompiled() {
		return errNotCompiled
	}
	vars := map[string]*shape.Shape{}
	for name, x := range t.cfg.Vars {
		vars[name] = nil // which only data can tell
		if x != nil {
			vars[name] = shape.Of(reflect.TypeOf(x))
		}
	}
	setting := check.Setting{Root: shape.For[T](), Vars: vars, Methods: t.cfg.Methods}
	mistakes := program.Mistakes{List: check.Program(t.prog, setting)}
	return exported(mistakes.Err())
}
