package analyzer

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/render/render/internal/check"
	"github.com/render/render/internal/doubt"
	"github.com/render/render/internal/near"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/syntax"
)

// fix replaces one piece of a template, and for a section the same piece of its closing tag.
type fix struct {
	old, new string
	offsets  []int // ascending, in the unindented template
}

func (f *fix) apply(text string) string {
	for _, at := range slices.Backward(f.offsets) {
		text = text[:at] + f.new + text[at+len(f.old):]
	}
	return text
}

// fixer finds fixes by trial: it edits the template and checks it again, and so needs no grammar of its own.
type fixer struct {
	*template
	setting check.Setting
	trials  int
}

// maxTrials bounds the work for one template, since each trial compiles all of it.
const maxTrials = 100

// ofDoubt returns the doubt's mend, if it has one that works.
func (f *fixer) ofDoubt(d doubt.Doubt) *fix {
	mend := &fix{old: d.Text, new: d.Mend, offsets: []int{d.Offset}}
	if d.Mend == "" || f.try(mend, d.Offset) == nil {
		return nil
	}
	return mend
}

// ofMistake returns the fix that puts a near name in the place of the mistyped one, if that mends the tag.
func (f *fixer) ofMistake(m *program.Mistake) *fix {
	hint, ok := errors.AsType[*near.Error](m.Err)
	if !ok || hint.Match == "" || hint.Word == "" {
		return nil
	}
	n := m.Node
	for at := range len(n.Place.Text) {
		if !strings.HasPrefix(n.Place.Text[at:], hint.Word) || f.trials == maxTrials {
			continue
		}
		offsets := f.withClosingTag(n, n.Offset+at, len(hint.Word))
		for _, name := range f.spellings(hint.Match) {
			candidate := &fix{old: hint.Word, new: name, offsets: offsets}
			// An edit that turns a tag into text is rid of the mistake too, but is no mend.
			if fixed := f.try(candidate, n.Offset); fixed != nil && slices.Equal(tagKinds(fixed), tagKinds(f.program)) {
				return candidate
			}
		}
	}
	return nil
}

// spellings returns the ways that a name may have to be written, the plainest first.
func (f *fixer) spellings(name string) []string {
	quoted, separator := strconv.Quote(name), f.options.style.Sep
	return []string{name, quoted, separator + quoted, "@root" + separator + quoted}
}

// try returns the fixed program, or nil if it does not compile or has a mistake in the tag at that offset.
func (f *fixer) try(candidate *fix, tagOffset int) *program.Program {
	if f.trials == maxTrials {
		return nil
	}
	f.trials++
	text := candidate.apply(f.text)
	fixed, failure := program.Compile(program.AsWritten(text), f.program.Options)
	isInTag := func(m *program.Mistake) bool { return m.Node.Offset == tagOffset }
	if failure != nil || slices.ContainsFunc(check.Program(fixed, f.setting), isInTag) {
		return nil
	}
	return fixed
}

// withClosingTag returns the offset of a piece of the tag n, and if a closing tag repeats it, its offset there.
func (f *fixer) withClosingTag(n *program.Node, offset, length int) []int {
	inPath := offset - n.Path.Offset
	isInPath := inPath >= 0 && inPath+length <= len(n.Path.Text)
	if n.Kind == syntax.Value || !isInPath {
		return []int{offset}
	}
	depth := 0
	for _, tag := range syntax.Scan(f.text, f.options.style) {
		isAlike := tag.Path.Text == n.Path.Text && f.text[tag.Start] == f.text[n.Offset]
		switch {
		case !isAlike || tag.Start < n.Offset || tag.Kind == syntax.Value:
		case tag.Opens():
			depth++
		case depth > 1:
			depth--
		default:
			return []int{offset, tag.Path.Offset + inPath}
		}
	}
	return []int{offset}
}

func tagKinds(p *program.Program) []syntax.Kind {
	var kinds []syntax.Kind
	p.Walk(func(n *program.Node, _ []*program.Node) { kinds = append(kinds, n.Kind) })
	return kinds
}
