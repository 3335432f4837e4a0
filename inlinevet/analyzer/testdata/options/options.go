package options

import "github.com/render/render/inline"

type user struct{ Name string }

func (user) Age() int

var u user

func blank(inline.Placeholder) (string, error)
func shout(any, ...string) (any, error)
func custom() inline.Option

func readable() {
	inline.Render(u, "{a} {{ b }}", inline.WithDelims("{{", "}}"))                 // want `^{{ b }}: missing`
	inline.Render(u, "{name.a} {a/b}", inline.WithSeparator("/"))                  // want `^{name.a}: this is text` `^{a/b}: missing`
	inline.Render(u, "{age}", inline.WithMethods(false))                           // want `{age}: missing`
	inline.Render(u, "\n  {a}", inline.WithUnindent(false))                        // want `{a}: missing`
	inline.Render(u, "{name|shout} {name|cry}", inline.WithFilter("shout", shout)) // want `unknown filter cry`

	strict := inline.WithStrict()
	inline.Render(u, "{a}", nil, strict, inline.WithLimit(1e6), inline.WithEscape(inline.EscapeHTML)) // want `{a}: missing`
}

var shared = []inline.Option{inline.WithDelims("[", "]"), inline.WithStrict()}

func indirect(n int, escape inline.Escape) {
	inline.Render(u, "{a} [b]", shared...)                                  // want `\[b\]: missing`
	inline.Render(u, "{a}", inline.WithLimit(n), inline.WithEscape(escape)) // want `{a}: missing`

	changed := []inline.Option{inline.WithStrict()}
	changed[0] = custom()
	inline.Render(u, "{a}", changed...)
	grown := []inline.Option{inline.WithStrict()}
	grown = append(grown, custom())
	inline.Render(u, "{a}", grown...)
}

func wrong() {
	inline.Compile("", inline.WithPart("a b", ""))      // want `a part cannot be named`
	inline.Render(u, "{a}", inline.WithSeparator(""))   // want `^the separator is empty$`
	inline.Compile("", inline.WithDelims("", "}"))      // want `^a delimiter is empty$`
	inline.Compile("", inline.WithFilter("a b", shout)) // want `a filter cannot be named`
}

func missing() {
	inline.Render(u, "{a} ${HOME} {#b}", inline.WithMissing(blank))
	inline.Render(u, "{a}", inline.WithStrict(), inline.WithMissing(blank))
	inline.Render(u, "{a}", inline.WithMissing(blank), inline.WithStrict()) // want `{a}: missing`
	inline.Render(u, "{name.a}", inline.WithMissing(blank))                 // want `a scalar has no keys`
}

func vars(m map[string]any, key string) {
	known := inline.WithVars(map[string]any{"v": u, "none": nil})
	inline.Render(u, "{v.name} {none.a} {v.a} {w}", known) // want `{v.a}: missing` `{w}: missing`
	inline.Render(u, "{w}", inline.WithVars(nil))          // want `{w}: missing`
	inline.Render(u, "{w} {name.a}", inline.WithVars(m))
	inline.Render(u, "{w}", inline.WithVars(map[string]any{key: 1}))
	inline.Render(u, "{v.a}", known, inline.WithVars(m))
	inline.Render(u, "{v.a} {w}", inline.WithVars(m), known) // want `{v.a}: missing`
}

func unreadable(opts []inline.Option, opt inline.Option, text string, on bool) {
	inline.Render(u, "{a}", opts...)
	inline.Render(u, "{a}", opt)
	inline.Render(u, "{a}", custom())
	inline.Render(u, "{a}", inline.WithDelims("{", text))
	inline.Render(u, "{a}", inline.WithSeparator(text))
	inline.Render(u, "{a}", inline.WithMethods(on))
	inline.Render(u, "{a}", inline.WithPart(text, ""))
	inline.Render(u, "{a}", inline.WithFilter(text, shout))
}
