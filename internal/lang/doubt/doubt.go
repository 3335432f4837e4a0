// Package doubt finds what is legal in a template but almost surely not meant, such as {items[0]} or {else}.
// The command warns of these by its first record, and inlinevet by types.
package doubt

import (
	"cmp"
	"slices"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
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
	IsWord     bool // text that spells no number
	IsFalse    bool // the text "false", from a source that has nothing but text
	IsTime     bool // a time.Time, and no pointer to one
	IsLoose    bool // its first key is found only by ignoring case
	IsVariable bool // the environment has it as a plain name
}

// Find returns the doubts about p, in the order of the text and once for each spelling. delimsOption is what
// the reader knows the choice of delimiters as.
func Find(p *program.Program, data Data, delimsOption string) []Doubt {
	f := finder{Program: p, data: data, delimsOption: delimsOption, reported: map[string]bool{}, order: map[*program.File]int{}}
	f.survey()
	p.Walk(func(n *program.Node, inside []*program.Node) {
		f.enter(n.File)
		for _, c := range f.candidates(n) {
			if !f.judge(c, inside, guessRules) && c.isPlain {
				f.judge(c, inside, textRules)
			}
		}
		for _, c := range f.variables(n) {
			f.judge(c, inside, []rule{bareVariable})
		}
		if n.Kind == syntax.Value || n.IsSection() {
			f.judge(candidate{start: n.Offset, end: n.Offset + len(n.Place.Text), tag: n}, inside, tagRules)
		}
	})
	slices.SortStableFunc(f.found, func(a, b Doubt) int {
		return cmp.Or(cmp.Compare(f.order[a.File], f.order[b.File]), cmp.Compare(a.Offset, b.Offset))
	})
	return f.found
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
	lastCloser     map[nameIn]int // the offset of the last stray closing tag for each name
	unclosed       map[nameIn]bool

	found    []Doubt
	reported map[string]bool
}

// nameIn is the name of a section in one file.
type nameIn struct {
	file *program.File
	name string
}

func (f *finder) enter(file *program.File) {
	f.file = file
	if _, known := f.order[file]; !known {
		f.order[file] = len(f.order)
	}
}

// rule returns its doubt about a candidate, or nil.
type rule func(f *finder, c candidate, inside []*program.Node) *Doubt

// The first rule that has a doubt is the only one heard.
var (
	guessRules = []rule{elseIf, partWithValue, closerWithFilter, bareEscape}
	textRules  = []rule{operator, doubleBraces, spacedBraces, bracketIndex, oddKey}
	tagRules   = []rule{doubleBraces, bareElse, nestedKey, shellVariable, otherLanguage, looseMarkup, falseString, timeTest, oddArgument, constantOperand, hiddenFilter}
)

func (f *finder) judge(c candidate, inside []*program.Node, rules []rule) (isDoubted bool) {
	for _, r := range rules {
		d := r(f, c, inside)
		if d == nil {
			continue
		}
		if !f.reported[d.Text] {
			f.reported[d.Text] = true
			f.found = append(f.found, *d)
		}
		return true
	}
	return false
}

func (f *finder) survey() {
	f.habits = HabitsOf(f.Program, f.data)
	f.lastCloser, f.unclosed = map[nameIn]int{}, map[nameIn]bool{}
	f.Walk(func(n *program.Node, _ []*program.Node) {
		f.enter(n.File)
		if n.Kind == syntax.Unclosed {
			f.unclosed[nameIn{file: n.File, name: n.Place.Path}] = true
		}
		if n.Path.ReadsData() {
			f.hasPlaceholder = true
			f.hasBraceTag = f.hasBraceTag || n.Place.Text[0] == '{'
		}
		for _, c := range f.candidates(n) {
			if c.sigil == "/" && c.isPlain {
				f.lastCloser[nameIn{file: n.File, name: c.path}] = c.start
			}
		}
	})
}
