package calls

import (
	"strings"
	"text/template"

	"github.com/render/render/inline"
)

type invoice struct {
	Payer string
	Lines []struct{ Text string }
}

var bound = inline.MustCompileFor[invoice]("{payer} {pyer}") // want `did you mean "Payer"`

func typed[T any](i invoice, unseen template.FuncMap) {
	bound.Render(i)
	inline.CompileFor[*invoice]("{#lines}{txet}{/lines}") // want `did you mean "Text"`
	inline.CompileFor[invoice]("{payer} <file>")          // want `<file>: missing`
	inline.CompileFor[T]("{anything}")

	inline.CompileFor[invoice]("{payer|shout|trimAll x} {pyer|shout}", inline.WithFuncs(unseen))                              // want `did you mean "Payer"`
	inline.CompileFor[invoice]("{payer|shout} {payer|shuot}", inline.WithFuncs(template.FuncMap{"shout": strings.ToUpper}))   // want `did you mean "shout"`
	inline.CompileFor[invoice]("{#payer|like a}{.pyer}{/payer}", inline.WithFuncs(map[string]any{"like": strings.EqualFold})) // want `did you mean "Payer"`
}

func swapped(i invoice) {
	inline.Render("Hello {payer}", i.Payer) // want `look swapped`
	inline.Render("{a}", "{.|upper}")
	inline.Render("Hello", i.Payer)
}
