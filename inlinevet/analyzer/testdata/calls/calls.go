package calls

import (
	"io"

	"github.com/render/render/inline"
)

type user struct{ Name string }

var u user

const greeting = "Hi,\n {nmae}"

func oneShot(text string) {
	inline.Render(u, "{name}")
	inline.Render(u, "{nmae}")             // want `^{nmae}: missing; did you mean "Name"\?$`
	inline.MustRender(&u, "{name|join ,}") // want `filter join: takes a list, not a string`
	inline.Render(u, greeting)             // want `^template:2:2: {nmae}: missing`
	inline.Render(u, greeting+"{a}")       // want `^template:2:2: {nmae}` `^{a}: missing`
	inline.Render(u, text)
	inline.Render(u, "{a}"+text)
	inline.Render(both())
}

func both() (any, string)

var (
	once     = inline.MustCompile("{a}")
	late     *inline.Template
	twice    = inline.MustCompile("{a}")
	Exported = inline.MustCompile("{a}")
)

func init() { late = inline.MustCompile("{b}") }

func setOnce(w io.Writer) {
	once.Render(u)      // want `^template:1:1: {a}: missing$`
	once.Append(nil, u) // want `{a}: missing`
	once.Execute(w, u)  // want `{a}: missing`
	once.Stream(w, u)   // want `{a}: missing`
	once.Warnings(u)    // want `{a}: missing`
	once.Render(struct{ A int }{})
	late.Render(u)                      // want `{b}: missing`
	inline.MustCompile("{c}").Render(u) // want `^{c}: missing`

	local, _ := inline.Compile("{d}")
	copied := local
	func() { copied.Render(u) }() // want `{d}: missing`
}

func funcValues() {
	render := once.Render
	render(u)                          // want `{a}: missing`
	(*inline.Template).Render(once, u) // want `{a}: missing`
	must := inline.MustRender
	must(u, "{b}") // want `{b}: missing`
}

func unsure(param *inline.Template, all []*inline.Template, holder struct{ t *inline.Template }) {
	twice.Render(u)
	defer func() { twice = param }()
	Exported.Render(u)

	if param == nil {
		param = inline.MustCompile("{a}")
	}
	param.Render(u)

	pointedAt := inline.MustCompile("{a}")
	_ = &(pointedAt)
	pointedAt.Render(u)

	overwritten := inline.MustCompile("{a}")
	*overwritten = *param
	overwritten.Render(u)

	ranged := inline.MustCompile("{a}")
	for _, ranged = range all {
	}
	ranged.Render(u)

	redeclared, _ := inline.Compile("{a}")
	redeclared, err := inline.Compile("{name}")
	redeclared.Render(u)
	_ = err

	holder.t = inline.MustCompile("{a}")
	holder.t.Render(u)

	var a, b *inline.Template
	a, b = b, a
	a.Render(u)
}

func compileErrors(data any) {
	t := inline.MustCompile("{#a}{@else}{@else}{/a}") // want `^{@else}: a section has at most one @else`
	t.Render(u)
	inline.Render(data, "{#@table x}{/@table}") // want `^{#@table x}: `
}

func generic[T any, S ~[]user](v T, list []T, users S, pair struct{ V T }) {
	inline.Render(v, "{a.b}")
	inline.Render(&v, "{a.b}")
	inline.Render(users, "{a.b}")
	inline.Render(list, "{#.}{a}{/.}")
	inline.Render(pair, "{v.a} {w}") // want `{w}: missing`
}
