package analyzer

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/render/render/internal/lang/check"
	"github.com/render/render/internal/lang/doubt"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/text/near"
)

// fix replaces one piece of a template, and for a section the same piece of its closing tag.
type fix struct {
	old, new string
	part     string // "" for the template itself
	offsets  []int  // ascending, in its unindented text
}

func (f *fix) apply(text string) string {
	for _, at := range slices.Backward(f.offsets) {
		text = text[:at] + f.new + text[at+len(f.old):]
	}
	return text
}

// moved returns where a byte of a part lies after the fix.
func (f *fix) moved(part string, offset int) int {
	if part != f.part {
		return offset
	}
	editsBefore, _ := slices.BinarySearch(f.offsets, offset)
	return offset + editsBefore*(len(f.new)-len(f.old))
}

// fixer finds fixes by trial: it edits the template and checks it again, and so needs no grammar of its own.
type fixer struct {
	*template
	setting check.Setting
	trials  int
}

// maxTrials bounds the work for one template, since each trial compiles all of it.
const maxTrials = 100

// trial is a template after a fix.
type trial struct {
	fix      *fix
	program  *program.Program
	mistakes []*program.Mistake
}

// try returns nil if the fixed template does not compile.
func (f *fixer) try(candidate *fix) *trial {
	if f.trials == maxTrials {
		return nil
	}
	f.trials++
	fixed, err := f.compileWith(candidate)
	if err != nil {
		return nil
	}
	return &trial{fix: candidate, program: fixed, mistakes: check.Program(fixed, f.setting)}
}

// isSoundAt reports whether the fix leaves no mistake in the tag that was at that offset.
func (t *trial) isSoundAt(part string, offset int) bool {
	isInTag := func(m *program.Mistake) bool { return m.Part == part && m.Node.Offset == t.fix.moved(part, offset) }
	return t != nil && !slices.ContainsFunc(t.mistakes, isInTag)
}

// tryMend returns the trial of a doubt's mend, or nil if it has none that compiles.
func (f *fixer) tryMend(d doubt.Doubt) *trial {
	if d.Mend == "" {
		return nil
	}
	return f.try(&fix{old: d.Text, new: d.Mend, part: d.File.Name, offsets: []int{d.Offset}})
}

// nearName returns the fix that puts a near name in the place of the mistyped one, if that mends the tag.
func (f *fixer) nearName(m *program.Mistake) *fix {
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
			t := f.try(&fix{old: hint.Word, new: name, part: m.Part, offsets: offsets})
			// An edit that turns a tag into text is rid of the mistake too, but is no mend.
			if t.isSoundAt(m.Part, n.Offset) && slices.Equal(tagKinds(t.program), tagKinds(f.program)) {
				return t.fix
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

// withClosingTag returns the offset of a piece of the tag n, and if a closing tag repeats it, its offset there.
func (f *fixer) withClosingTag(n *program.Node, offset, length int) []int {
	inPath := offset - n.Path.Offset
	isInPath := inPath >= 0 && inPath+length <= len(n.Path.Text)
	if !n.IsSection() || n.IsChained || !isInPath {
		return []int{offset}
	}
	depth := 0
	for _, tag := range syntax.Scan(n.File.Text, f.options.style) {
		isAlike := tag.Path.Text == n.Path.Text && n.File.Text[tag.Start] == n.File.Text[n.Offset]
		standsAlone := slices.Contains([]syntax.Kind{syntax.Value, syntax.Literal, syntax.Else, syntax.Part, syntax.Let}, tag.Kind)
		switch {
		case !isAlike || tag.Start < n.Offset || standsAlone:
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
