package inline_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/inline"
	"github.com/render/render/internal/property"
	. "github.com/render/render/internal/rendertest"
)

type twig struct {
	Kids []twig `json:"kids"`
	N    int    `json:"n"`
	On   bool   `json:"on"`
}

func drawTwig(t *rapid.T, depth int) twig {
	w := twig{N: rapid.IntRange(0, 3).Draw(t, "n"), On: rapid.Bool().Draw(t, "on")}
	for range rapid.IntRange(0, depth).Draw(t, "kids") {
		w.Kids = append(w.Kids, drawTwig(t, depth-1))
	}
	return w
}

// condition is what follows the # of a section on a test.
type condition struct {
	text  string
	holds func(twig) bool
}

func drawCondition(t *rapid.T, depth int) condition {
	a := rapid.SampledFrom([]condition{
		{text: "on|eq true", holds: func(w twig) bool { return w.On }},
		{text: "n|not", holds: func(w twig) bool { return w.N == 0 }},
		{text: "n|gt {kids|len}", holds: func(w twig) bool { return w.N > len(w.Kids) }},
		{text: "kids|present", holds: func(w twig) bool { return len(w.Kids) > 0 }},
		{text: "kids|where {on|and {n}}|present", holds: func(w twig) bool {
			return slices.ContainsFunc(w.Kids, func(kid twig) bool { return kid.On && kid.N != 0 })
		}},
		{text: "nope|gt 1", holds: func(twig) bool { return false }},
	}).Draw(t, "test")
	if depth == 0 {
		return a
	}
	b := drawCondition(t, depth-1)
	return rapid.SampledFrom([]condition{
		a,
		{text: b.text + "|not", holds: func(w twig) bool { return !b.holds(w) }},
		{text: a.text + "|and {" + b.text + "}", holds: func(w twig) bool { return a.holds(w) && b.holds(w) }},
		{text: b.text + "|or {" + a.text + "} {on}", holds: func(w twig) bool { return b.holds(w) || a.holds(w) || w.On }},
	}).Draw(t, "logic")
}

// block is whole lines of a template, and the lines that they give.
type block struct {
	text  string
	lines func(twig) []string
}

// author draws blocks, and keeps the parts that they use.
type author struct {
	t     *rapid.T
	parts []string // the text of p0, p1 and so on
}

func (a *author) blocks(depth int) block {
	first, second := a.block(depth), a.block(depth)
	return block{text: first.text + second.text, lines: func(w twig) []string { return append(first.lines(w), second.lines(w)...) }}
}

func (a *author) block(depth int) block {
	if depth > 0 {
		return rapid.SampledFrom([]func(int) block{a.chain, a.loop, a.part, a.block}).Draw(a.t, "kind")(depth - 1)
	}
	return rapid.SampledFrom([]block{
		{text: "{n|mul {n}}.\n", lines: func(w twig) []string { return []string{strconv.Itoa(w.N*w.N) + "."} }},
		{text: " x {on}\n\n", lines: func(w twig) []string { return []string{fmt.Sprint(" x ", w.On), ""} }},
		{text: " {#@comment}{/kids}\n{@else}{/@comment}\n", lines: func(twig) []string { return nil }},
	}).Draw(a.t, "line")
}

func (a *author) chain(depth int) block {
	opening, inverted := drawCondition(a.t, 2), rapid.Bool().Draw(a.t, "inverted")
	tags := []string{"{#" + opening.text + "}\n"}
	if inverted {
		tags[0] = "{^" + opening.text + "}\n"
	}
	tests := []func(twig) bool{func(w twig) bool { return opening.holds(w) != inverted }}
	for range rapid.IntRange(0, 2).Draw(a.t, "links") {
		link := drawCondition(a.t, 1)
		tags, tests = append(tags, " {@else "+link.text+"}\n"), append(tests, link.holds)
	}
	if rapid.Bool().Draw(a.t, "else") {
		tags, tests = append(tags, "{@else}\n"), append(tests, func(twig) bool { return true })
	}
	text, bodies := "", make([]block, len(tags))
	for i, tag := range tags {
		bodies[i] = a.block(depth)
		text += tag + bodies[i].text
	}
	path, _, _ := strings.Cut(opening.text, "|")
	return block{text: text + "{/" + path + "}\n", lines: func(w twig) []string {
		for i, holds := range tests {
			if holds(w) {
				return bodies[i].lines(w)
			}
		}
		return nil
	}}
}

func (a *author) loop(depth int) block {
	body, otherwise := a.blocks(depth), a.block(depth)
	opening, closing := "{#.kids}\n", "{/.kids}\n"
	if rapid.Bool().Draw(a.t, "as a link") {
		opening, closing = "{#nope}\n{@else .kids}\n", "{/nope}\n"
	}
	return block{text: opening + body.text + "{@else}\n" + otherwise.text + closing, lines: func(w twig) (lines []string) {
		if len(w.Kids) == 0 {
			return otherwise.lines(w)
		}
		for _, kid := range w.Kids {
			lines = append(lines, body.lines(kid)...)
		}
		return lines
	}}
}

func (a *author) part(depth int) block {
	body, indent := a.blocks(depth), rapid.SampledFrom([]string{"", "  ", "\t"}).Draw(a.t, "indent")
	a.parts = append(a.parts, body.text)
	return block{text: fmt.Sprintf("%s{>p%d}\n", indent, len(a.parts)-1), lines: func(w twig) []string {
		lines := body.lines(w)
		for i, line := range lines {
			if line != "" {
				lines[i] = indent + line
			}
		}
		return lines
	}}
}

// offer gives each part to a template in one of the three ways.
func (a *author) offer() (definitions string, opts []inline.Option) {
	var asFiles []string
	for i, text := range a.parts {
		switch name := fmt.Sprint("p", i); rapid.IntRange(0, 2).Draw(a.t, "way") {
		case 0:
			definitions += "{#@part " + name + "}\n" + text + "{/@part}\n"
		case 1:
			opts = append(opts, inline.WithPart(name, text))
		default:
			asFiles = append(asFiles, name, text)
		}
	}
	return definitions, append(opts, Files(asFiles...))
}

func TestComposedTemplatesFollowAPlainModel(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		a := author{t: t}
		root, body := drawTwig(t, 3), a.blocks(3)
		definitions, opts := a.offer()
		tmpl := inline.MustCompile(body.text+definitions, append(opts, NoUnindent(), inline.WithStrict())...)

		want := ""
		for _, line := range body.lines(root) {
			want += line + "\n"
		}
		for _, form := range FormsOf(t, root) {
			got, err := tmpl.Render(form.Data)
			require.NoError(t, err, form.Name)
			require.Equal(t, want, got, "%s:\n%s%q", form.Name, body.text, a.parts)
		}
	})
}
