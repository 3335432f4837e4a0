// Package doubt finds what is legal in a template but almost surely not meant, such as {items[0]} or {else}.
// The command warns of these by its first record, and inlinevet by types. It also words what only a render, or a
// check of types, can find.
package doubt

import (
	"cmp"
	"regexp"
	"slices"
	"sync"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/shape"
)

// Doubt is a doubtful piece of a template.
type Doubt struct {
	File    *program.File
	Offset  int // in its Text
	Text    string
	Message string // the trouble and the mend
	Mend    string // what can take the place of Text, or "" if more must change

	// Likeness is what Text looks like, if it is doubted for being no tag. Else it is LikeTag.
	Likeness Likeness
}

// Place returns where the doubt was written.
func (d Doubt) Place() program.Place {
	place := d.File.PlaceOf(d.Offset)
	place.Text = d.Text
	return place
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
	Found      bool
	Missing    bool
	Kinds      shape.Kinds // of what is found
	IsWord     bool        // text that spells no number
	IsTime     bool        // a time.Time, and no pointer to one
	IsLoose    bool        // its first key is found only by ignoring case
	IsVariable bool        // the environment has it as a plain name
}

// Find returns the doubts about p, in the order of the text and once for each spelling. delimsOption is what
// the reader knows the choice of delimiters as.
func Find(p *program.Program, data Data, delimsOption string) []Doubt {
	f := newFinder(p, data, delimsOption)
	p.Walk(func(n *program.Node, inside []*program.Node) {
		f.enter(n.File)
		for _, c := range f.candidates(n) {
			f.judge(c, inside, nearTag)
		}
		for _, c := range f.variables(n) {
			f.judge(c, inside, bareVariable)
		}
		if n.HasExpr() || n.IsLet() {
			f.judge(candidate{start: n.Offset, end: n.Offset + len(n.Place.Text), tag: n}, inside, tagRules...)
		}
	})
	slices.SortStableFunc(f.found, func(a, b Doubt) int {
		return cmp.Or(cmp.Compare(f.order[a.File], f.order[b.File]), cmp.Compare(a.Offset, b.Offset))
	})
	return f.found
}

// FindNearTags is [Find] for text that is nearly a tag, alone. It also reports whether other data might show more of
// that, by having names that this lacks.
func FindNearTags(p *program.Program, data Data, delimsOption string) (found []Doubt, mayBeMore bool) {
	f := newFinder(p, data, delimsOption)
	p.Walk(func(n *program.Node, inside []*program.Node) {
		f.enter(n.File)
		for _, c := range f.candidates(n) {
			f.judge(c, inside, nearTag)
		}
	})
	return f.found, f.hasUnknownWord
}

func newFinder(p *program.Program, data Data, delimsOption string) *finder {
	f := &finder{
		Program: p, data: data, delimsOption: delimsOption,
		reported: map[string]bool{}, order: map[*program.File]int{}, languages: map[*program.File]language{},
	}
	f.survey()
	return f
}

type finder struct {
	*program.Program
	file         *program.File         // of the node at hand
	order        map[*program.File]int // in which they were met
	data         Data
	delimsOption string

	habits         Habits
	hasPlaceholder bool
	hasBraceTag    bool
	hasOpenSection bool // one that is never closed, or whose opening tag is doubted
	languages      map[*program.File]language

	hasUnknownWord bool // some text would be doubted if the data had one of its words

	found    []Doubt
	reported map[string]bool
}

func (f *finder) enter(file *program.File) {
	f.file = file
	if _, known := f.order[file]; !known {
		f.order[file] = len(f.order)
	}
}

// rule returns its doubt about a candidate, or nil.
type rule func(f *finder, c candidate, inside []*program.Node) *Doubt

var tagRules = []rule{
	unusedName, doubleBraces, bareElse, shellVariable, otherLanguage, looseMarkup, timeTest, oddArgument, constantOperand, hiddenFilter,
}

// judge hears only the first rule that has a doubt.
func (f *finder) judge(c candidate, inside []*program.Node, rules ...rule) {
	for _, r := range rules {
		if d := r(f, c, inside); d != nil {
			if !f.reported[d.Text] {
				f.reported[d.Text] = true
				f.found = append(f.found, *d)
			}
			return
		}
	}
}

func (f *finder) survey() {
	f.habits = HabitsOf(f.Program, f.data)
	f.Walk(func(n *program.Node, _ []*program.Node) {
		f.enter(n.File)
		f.hasOpenSection = f.hasOpenSection || n.Kind == syntax.Unclosed
		if n.Path.ReadsData() {
			f.hasPlaceholder = true
			f.hasBraceTag = f.hasBraceTag || n.Place.Text[0] == '{'
		}
	})
}

// lazily returns a pattern that is compiled when it is first needed, and not whenever a program starts.
func lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
