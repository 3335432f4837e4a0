package parts

import (
	"embed"
	"io/fs"

	"github.com/render/render/inline"
)

type user struct {
	Name, Sender, Body string
	Kids               []user
}

var u user

//go:embed letter.txt
var letter string

var (
	//go:embed "mail/sign.txt"

	// sign ends a letter.
	sign []byte

	//go:embed letter.txt
	replaced string
)

//go:embed mail
var mail embed.FS

//go:embed all:mail
//go:embed *.txt
var everything embed.FS

func files() {
	inline.Render(u, letter)                      // want `^letter.txt:3:5: {nmae}: missing; did you mean "Name"\?$`
	inline.MustCompile(string(sign)).Render(u)    // want `^mail/sign.txt:2:3: {sendr}: missing`
	inline.Render(u, "{a}\n"+letter+string(sign)) // want `^{a}: missing` `^letter.txt:3:5: {nmae}` `^mail/sign.txt:2:3: {sendr}`

	read, _ := mail.ReadFile("mail/sign.txt")
	inline.Render(u, string(read)) // want `^mail/sign.txt:2:3: {sendr}`
	found, _ := fs.ReadFile(everything, "letter.txt")
	inline.Render(u, string(found)) // want `^letter.txt:3:5: {nmae}`

	replaced = "{name}"
	inline.Render(u, replaced)
}

const footer = `
	--
	{sendr}`

func named() {
	inline.Render(u, "{>a}{>a}", inline.WithPart("a", "{nmae}")) // want `^{nmae}: missing`
	inline.Render(u, "{>foot}", inline.WithPart("foot", footer)) // want `^foot:3:2: {sendr}: missing`
	inline.Render(u, "{>a}", inline.WithPart("a", letter))       // want `^letter.txt:3:5: {nmae}`
	inline.Render(u, "{>fot}", inline.WithPart("foot", footer))  // want `^{>fot}: missing: there is no such part`
	inline.Render(u, "{>a}", inline.WithPart("a", "{x}"), inline.WithPart("a", "{name}"))
	inline.Render(u, "{#@part a}{name}{/@part}{>a}", inline.WithPart("a", "{x}"))
	inline.Render(u, "{>a}", inline.WithPart("a", "{name}{#.kids}{>a}{/.kids}"))
	inline.Render(u, "{>a}")
}

func folders() {
	inline.Render(u, "{>mail/head.html}{name}{>mail/foot.html}", inline.WithParts(mail), inline.WithStrict()) // want `^mail/sign.txt:2:3: {sendr}`
	inline.Render(u, "{>mail/sign.txt}", inline.WithPart("mail/sign.txt", ""), inline.WithParts(mail))
	inline.Compile("{>mail/broken.txt}", inline.WithParts(mail)) // want `^mail/broken.txt:2:12: {@else}: a section has at most one`

	inline.Render(u, "{>letter.txt}", inline.WithParts(mail))                 // want `no such part`
	inline.Render(u, "{>mail}", inline.WithParts(mail))                       // want `no such part`
	inline.Render(u, "{>mail/_drafts/new.txt}", inline.WithParts(mail))       // want `no such part`
	inline.Render(u, "{>mail/_drafts/new.txt}", inline.WithParts(everything)) // want `^mail/_drafts/new.txt:1:1: {a}`

	sub, _ := fs.Sub(everything, "mail")
	inline.Render(u, "{>sign.txt}", inline.WithParts(sub))      // want `^mail/sign.txt:2:3: {sendr}`
	inline.Render(u, "{>../letter.txt}", inline.WithParts(sub)) // want `no such part`
}

func unknown(text string, fsys fs.FS) {
	inline.Render(u, "<main><body>{>a}{>b}{nmae}", inline.WithParts(fsys), inline.WithStrict()) // want `^{nmae}: missing`
	inline.Render(u, "{>a}{>b}{nmae}", inline.WithPart("a", text))                              // want `^{nmae}: missing`
	inline.Render(u, "{>mail/sign.txt}", inline.WithParts(mail), inline.WithPart("mail/sign.txt", text))
}
