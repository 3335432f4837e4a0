package program_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/internal/lang/filter"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/limit"
)

var plain = syntax.Style{Sep: "."}

func compile(t *testing.T, text string) *program.Program {
	t.Helper()
	p, err := program.Compile(program.AsWritten(text), program.Options{Style: plain, Escape: filter.JSON, LoneIsJSON: true})
	require.NoError(t, err)
	return p
}

func TestWhatNodesKnow(t *testing.T) {
	inJSON := func(n *program.Node) bool { return n.InDocument }
	needsLength := func(n *program.Node) bool { return n.NeedsLength }
	changesScope := func(n *program.Node) bool { return n.ChangesScope }
	for _, c := range []struct {
		name, text string
		holds      func(*program.Node) bool
		want       []string // the paths of the nodes for which it holds
	}{
		{name: "a JSON document", text: ` [{a},"{b}"]`, holds: inJSON, want: []string{"a", "b"}},
		{name: "one placeholder", text: " {a|upper}\n", holds: inJSON, want: []string{"a"}},
		{name: "two placeholders", text: "{a}{b}", holds: inJSON},
		{name: "@last in a part of a part", text: "{#a}{>p}{/a}{#b}{/b}{#@part p}{>q}{/@part}{#@part q}{>p}{@last}{/@part}", holds: needsLength, want: []string{"a"}},
		{name: "no JSON document", text: "x [{a}]", holds: inJSON},
		{name: "@last in the body", text: "{#a}{#b}{@last}{/b}{#c}{@first}{/c}{/a}", holds: needsLength, want: []string{"a", "b"}},
		{name: "@last in an else", text: "{#a}{#b}{@else}{x|eq {@last}}{/b}{/a}", holds: needsLength, want: []string{"a"}},
		{name: "scopes", text: "{#a}{/a}{^b}{/b}{#c|eq 1}{/c}{#d|len}{/d}{#@last}{/@last}{e}", holds: changesScope, want: []string{"a", "d"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			var got []string
			compile(t, c.text).Walk(func(n *program.Node, _ []*program.Node) {
				if c.holds(n) {
					got = append(got, n.Path.Text)
				}
			})
			assert.Equal(t, c.want, got)
		})
	}
}

func TestWalkLeavesAnElseOutsideItsSection(t *testing.T) {
	depths := map[string]int{}
	compile(t, "{#a}{#b}{c}{@else}{d}{/b}{/a}").Walk(func(n *program.Node, inside []*program.Node) {
		depths[n.Path.Text] = len(inside)
	})
	assert.Equal(t, map[string]int{"a": 0, "b": 1, "c": 2, "d": 1}, depths)
}

func TestPlacesAreInTheTemplateAsWritten(t *testing.T) {
	p, err := program.Compile(program.Source{Written: "\n\t\tx\n\t\té{a|upper}", Text: "x\né{a|upper}"}, program.Options{Style: plain})
	require.NoError(t, err)
	assert.Equal(t, program.Place{Text: "{a|upper}", Path: "a", Line: 3, Column: 4}, p.Nodes[0].Place)
	assert.Equal(t, program.Place{Line: 3, Column: 4}, p.PlaceOf(p.Nodes[0].Offset))
}

func TestCompileRefuses(t *testing.T) {
	const tooDeep = limit.Sections + 1
	for _, c := range []struct{ name, text, at string }{
		{name: "a second else", text: "{#a}{@else}{@else}{/a}", at: "{@else}"},
		{name: "a table's wrong alignment", text: "{#@table x}{/@table}", at: "{#@table x}"},
		{name: "deep nesting", text: strings.Repeat("{#a}", tooDeep) + strings.Repeat("{/a}", tooDeep), at: "{#a}"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := program.Compile(program.AsWritten(c.text), program.Options{Style: plain})
			require.Error(t, err)
			assert.Equal(t, c.at, program.Split(err)[0].Text)
		})
	}
}
