package analyzer

import (
	"cmp"
	"errors"
	"slices"

	"github.com/render/render/internal/lang/check"
	"github.com/render/render/internal/lang/doubt"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
)

const (
	categoryCompile = "compile"
	categoryCheck   = "check"
	categoryDoubt   = "doubt"
)

// finding is something wrong with a piece of a template.
type finding struct {
	program.Place // zero if it is an option that is wrong

	offset   int // in the unindented text of its part
	category string
	message  string
	fix      *fix
}

func findingOf(m *program.Mistake, category string) finding {
	return finding{Place: m.Place, offset: m.Node.Offset, category: category, message: m.Err.Error()}
}

// review is the search for all that is wrong with one template and one type of data.
type review struct {
	fixer
	call     call
	intents  map[*program.Node]intent
	mistakes []*program.Mistake // those that no doubt explains
}

// findings returns all that the types reveal: in the template and then in each part, in the order of the text.
func (t *template) findings(setting check.Setting, c call) []finding {
	data := typedData{program: t.program, setting: setting}
	r := review{fixer: fixer{template: t, setting: setting}, call: c, mistakes: check.Program(t.program, setting)}
	r.intents = intentsOf(r.mistakes, data)

	var found []finding
	for _, d := range doubt.Find(t.program, data, "WithDelims") {
		if r.counts(d) {
			found = append(found, r.ofDoubt(d))
		}
	}
	for _, m := range r.mistakes {
		if !r.isHarmless(m) {
			found = append(found, r.ofMistake(m))
		}
	}
	for _, m := range check.Doubts(t.program, setting) {
		found = append(found, findingOf(m, categoryDoubt))
	}
	slices.SortStableFunc(found, func(a, b finding) int {
		return cmp.Or(cmp.Compare(a.Part, b.Part), cmp.Compare(a.offset, b.offset))
	})
	return found
}

// mayBeMarkup reports whether a part that is unknown may close a tag such as <body>, and so make it text.
func (r *review) mayBeMarkup(tag string) bool {
	isBareWord := len(tag) > len("<>") && tag[0] == '<' && syntax.IsKey(tag[1:len(tag)-1])
	return r.isPartial && r.options.style.Open == "" && isBareWord
}

// counts reports whether a doubt is a finding. One without a mend adds nothing to a mistake in the same tag.
func (r *review) counts(d doubt.Doubt) bool {
	isInTag := func(m *program.Mistake) bool { return m.Node.File == d.File && m.Node.Offset == d.Offset }
	repeats := d.Mend == "" && slices.ContainsFunc(r.mistakes, isInTag)
	isText := d.Likeness == doubt.LikeText || d.Likeness == doubt.LikePrice
	return !repeats && !isText && !r.mayBeMarkup(d.Text)
}

// ofDoubt also drops the mistakes that the doubt's mend would remove, since the doubt knows better what was meant.
func (r *review) ofDoubt(d doubt.Doubt) finding {
	f := finding{Place: d.Place(), offset: d.Offset, category: categoryDoubt, message: d.Message}
	mended := r.tryMend(d)
	works := mended.isSoundAt(d.File.Name, d.Offset)
	r.mistakes = slices.DeleteFunc(r.mistakes, func(m *program.Mistake) bool {
		return mended.isSoundAt(m.Part, m.Node.Offset) || works && m.Text == d.Text
	})
	if works && d.Likeness == doubt.LikeTag {
		f.fix = mended.fix
	}
	return f
}

// isHarmless reports whether the render leaves the tag as its author wants it.
func (r *review) isHarmless(m *program.Mistake) bool {
	isReplaced := r.options.missing == replaceMissing && errors.Is(m.Err, scope.ErrMissing)
	staysAsText := r.options.missing != failMissing && r.intents[m.Node] == meantAsText
	return isReplaced || staysAsText || r.mayBeMarkup(m.Text) || r.isOptional(m)
}

// isOptional reports whether a template that other calls may use only asks for a key, which this call's map literal
// leaves out.
func (r *review) isOptional(m *program.Mistake) bool {
	root := r.setting.Root
	isLiteral := root != nil && root.Type == nil // no Go type describes its keys
	isShared := !r.call.holds(r.sources[m.Part].origins, m.Node.Offset, len(m.Text))
	isAbsent := errors.Is(m.Err, scope.ErrMissing) && meantName(m.Err) == ""
	return isLiteral && isShared && isAbsent && check.Asks(m.Node)
}

func (r *review) ofMistake(m *program.Mistake) finding {
	f := findingOf(m, categoryCheck)
	switch r.intents[m.Node] {
	case surelyATag:
		f.fix = r.nearName(m)
	case meantAsText:
		f.message += " (if it is meant as text, choose other delimiters with WithDelims)"
	}
	return f
}
