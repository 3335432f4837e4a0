// Package doubt finds what is legal in a template but almost surely not meant, such as {items[0]} or {else}.
// The command warns of these by its first record, and inlinevet by types.
package doubt

import (
	"cmp"
	"slices"

	"github.com/render/render/internal/program"
	"github.com/render/render/internal/syntax"
)

// Doubt is a doubtful piece of a template.
type Doubt struct {
	Offset  int // in the program's Text
	Text    string
	Message string // the trouble and the mend
	Mend    string // what can take the place of Text, or "" if more must change
}

// Data answers for the data that a template will meet. Where it cannot tell, it says no.
type Data interface {
	// Look follows a path inside those sections and tables, the outermost first.
	Look(inside []*program.Node, p *syntax.Path) Answer
	// Fails reports whether the placeholder n is missing, and so fails the render or is blanked.
	Fails(inside []*program.Node, n *program.Node) bool
}

// Answer is what a path leads to. The zero Answer is that nobody can tell.
type Answer struct {
	Resolves bool
	Missing  bool
	IsWord   bool // text that spells no number
	IsFalse  bool // the text "false", from a source that has nothing but text
}

// Find returns the doubts about p, in the order of the text and once for each spelling. delimsOption is what
// the reader knows the choice of delimiters as.
func Find(p *program.Program, data Data, delimsOption string) []Doubt {
	f := finder{Program: p, data: data, delimsOption: delimsOption, reported: map[string]bool{}}
	f.survey()
	p.Walk(func(n *program.Node, inside []*program.Node) {
		for _, c := range f.candidates(n) {
			f.judge(c, inside, textRules)
		}
		if n.Kind == syntax.Value || n.Kind == syntax.Section || n.Kind == syntax.Inverted {
			f.judge(candidate{start: n.Offset, end: n.Offset + len(n.Place.Text), tag: n}, inside, tagRules)
		}
	})
	slices.SortStableFunc(f.found, func(a, b Doubt) int { return cmp.Compare(a.Offset, b.Offset) })
	return f.found
}

type finder struct {
	*program.Program
	data         Data
	delimsOption string

	hasPlaceholder bool
	hasBraceTag    bool
	lastCloser     map[string]int // the offset of the last stray closing tag for each name

	found    []Doubt
	reported map[string]bool
}

// rule returns its doubt about a candidate, or nil.
type rule func(f *finder, c candidate, inside []*program.Node) *Doubt

// The first rule that has a doubt is the only one heard.
var (
	textRules = []rule{operator, doubleBraces, spacedBraces, bracketIndex, oddKey}
	tagRules  = []rule{doubleBraces, bareElse, shellVariable, otherLanguage, falseString}
)

func (f *finder) judge(c candidate, inside []*program.Node, rules []rule) {
	for _, r := range rules {
		d := r(f, c, inside)
		if d == nil {
			continue
		}
		if !f.reported[d.Text] {
			f.reported[d.Text] = true
			f.found = append(f.found, *d)
		}
		return
	}
}

func (f *finder) survey() {
	f.lastCloser = map[string]int{}
	f.Walk(func(n *program.Node, _ []*program.Node) {
		if n.Path.ReadsData() {
			f.hasPlaceholder = true
			f.hasBraceTag = f.hasBraceTag || n.Place.Text[0] == '{'
		}
		for _, c := range f.candidates(n) {
			if c.sigil == "/" {
				f.lastCloser[c.path] = c.start
			}
		}
	})
}
