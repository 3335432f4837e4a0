package calls

import (
	. "github.com/render/render/inline"
	renamed "github.com/render/render/inline"
)

type other struct{}

func (other) Render(any, string) {}

func imports(inline other) {
	Render(u, "{a} [b]", WithDelims("[", "]")) // want `\[b\]: missing`
	renamed.Render(u, "{a}")                   // want `{a}: missing`
	inline.Render(u, "{a}")
}
