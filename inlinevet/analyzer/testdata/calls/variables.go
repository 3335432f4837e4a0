package calls

import (
	"flag"
	"strings"
	"sync"

	"github.com/render/render/inline"
)

var header = `
	Hi,
	 {nmae}
`

func texts() {
	inline.Render(u, header) // want `^template:3:3: {nmae}: missing`
	body := "{a}"
	inline.Render(u, header+body+"{b}") // want `^template:3:3: {nmae}` `^template:4:1: {a}` `^{b}: missing`
	bytes := []byte("{c}")
	inline.Render(u, string(bytes)) // want `^template:1:1: {c}: missing`
}

var lazy = sync.OnceValue(func() *inline.Template { return inline.MustCompile("{a}") })

func build() (*inline.Template, error) { return inline.Compile("{b}") }

func choose(isLong bool) string {
	if isLong {
		return "{name}"
	}
	return "{a}"
}

func endless() string { return endless() }

func results() {
	lazy().Render(u) // want `{a}: missing`
	built, _ := build()
	built.Render(u)                                  // want `{b}: missing`
	inline.Render(u, strings.TrimSpace("\n\n {c} ")) // want `^{c}: missing`
	inline.Render(u, choose(true))
	inline.Render(u, endless())
}

func neverRendered() []*inline.Template {
	rendered := inline.MustCompile("{name|uper}")
	rendered.Render(u)                                                      // want `unknown filter uper`
	return []*inline.Template{rendered, inline.MustCompile("{a} {b|uper}")} // want `^{b.uper}: unknown filter`
}

type setting string

func (s *setting) Set(text string) { *s = setting(text) }

func unsureTexts(lines []string) {
	var grown string
	for range lines {
		grown += "{a}"
	}
	inline.Render(u, grown)

	flagged := "{a}"
	flag.StringVar(&flagged, "format", flagged, "")
	inline.Render(u, flagged)

	var set setting = "{a}"
	set.Set(lines[0])
	inline.Render(u, string(set))

	edited := []byte("{a}")
	edited[0] = 'x'
	inline.Render(u, string(edited))

	var itself string
	itself = itself + itself + "{a}"
	inline.Render(u, itself)
}

type mailer struct {
	keyed, assigned, twice, given *inline.Template
	Exported                      *inline.Template
}

func newMailer(given *inline.Template) *mailer {
	m := &mailer{keyed: inline.MustCompile("{a}"), twice: inline.MustCompile("{a}"), given: given}
	m.assigned, _ = inline.Compile("{b}")
	m.Exported = inline.MustCompile("{a}")
	return m
}

type pair struct{ once, twice string }

func fields(m *mailer, p pair) {
	m.keyed.Render(u)    // want `{a}: missing`
	m.assigned.Render(u) // want `{b}: missing`
	m.twice.Render(u)
	m.given.Render(u)
	m.Exported.Render(u)
	_ = []*mailer{{twice: nil}}

	p = pair{"{a}", "{a}"}
	p.twice = "{name}"
	inline.Render(u, p.once) // want `{a}: missing`
	inline.Render(u, p.twice)
}
