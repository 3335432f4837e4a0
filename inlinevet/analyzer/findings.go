package analyzer

import (
	"cmp"
	"errors"
	"slices"

	"github.com/render/render/internal/check"
	"github.com/render/render/internal/doubt"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/scope"
	"github.com/render/render/internal/syntax"
)

const (
	categoryCompile = "compile"
	categoryCheck   = "check"
	categoryDoubt   = "doubt"
)

// finding is something wrong with a piece of a template.
type finding struct {
	category string
	text     string // the piece, or "" if it is an option that is wrong
	offset   int    // in the unindented template
	position syntax.Position
	message  string
	fix      *fix
}

func findingOf(m *program.Mistake, category string) finding {
	place := m.Node.Place
	return finding{
		category: category,
		text:     place.Text,
		offset:   m.Node.Offset,
		position: syntax.Position{Line: place.Line, Column: place.Column},
		message:  m.Err.Error(),
	}
}

// findings returns all that the types reveal, in the order of the text.
func (t *template) findings(setting check.Setting) []finding {
	fixer := fixer{template: t, setting: setting}
	data := typedData{program: t.program, setting: setting, isStrict: t.options.missing == failMissing}
	doubts := doubt.Find(t.program, data, "WithDelims")
	doubted := map[string]bool{}
	for _, d := range doubts {
		doubted[d.Text] = true
	}

	var found []finding
	for _, m := range check.Program(t.program, setting) {
		if t.options.missing == replaceMissing && errors.Is(m.Err, scope.ErrMissing) {
			continue
		}
		f := findingOf(m, categoryCheck)
		if !doubted[f.text] && !doubted["$"+f.text] { // a doubt knows better than a near key what was meant
			f.fix = fixer.ofMistake(m)
		}
		found = append(found, f)
	}
	for _, m := range check.HiddenFields(t.program, setting) {
		found = append(found, findingOf(m, categoryDoubt))
	}
	for _, d := range doubts {
		found = append(found, finding{
			category: categoryDoubt,
			text:     d.Text,
			offset:   d.Offset,
			position: syntax.Position{Line: d.Place().Line, Column: d.Place().Column},
			message:  d.Message,
			fix:      fixer.ofDoubt(d),
		})
	}
	slices.SortStableFunc(found, func(a, b finding) int { return cmp.Compare(a.offset, b.offset) })
	return found
}
