package analyzer

import (
	"errors"
	"fmt"
	"go/token"

	"golang.org/x/tools/go/analysis"

	"github.com/render/render/inline"
	"github.com/render/render/inlinevet/internal/literal"
	"github.com/render/render/internal/syntax"
)

// report points each finding into the string literal, if the call has it. A template or a part that is written
// elsewhere may serve other types too, so its findings are at the call, and have no fix.
func (p *pass) report(c call, t *template, found []finding) {
	origins := map[string]literal.Map{}
	for _, f := range found {
		d := analysis.Diagnostic{Pos: c.expr.Pos(), End: c.expr.End(), Category: f.category, Message: f.message}
		if f.Text == "" && f.Line == 0 {
			p.Report(d)
			continue
		}
		if s := t.sources[f.Part]; origins[f.Part] == nil {
			origins[f.Part] = s.written.Unindented(s.text)
		}
		source := origins[f.Part]
		if pos, end, ok := source.Range(f.offset, f.offset+max(1, len(f.Text))); ok && c.holds(pos, end) && f.Text != "" {
			d.Pos, d.End = pos, end
			d.Message = f.Text + ": " + f.message
			d.SuggestedFixes = suggest(f.fix, source, c)
		} else {
			d.Message = withPlace(f, source)
		}
		p.Report(d)
	}
}

func (c call) holds(pos, end token.Pos) bool { return c.expr.Pos() <= pos && end <= c.expr.End() }

// withPlace words a finding as package inline would, but names an embedded file and the place in that.
func withPlace(f finding, source literal.Map) string {
	place := inline.Placeholder(f.Place)
	if file, offset := source.InFile(f.offset); file != nil {
		at := syntax.Start.After(file.Text[:offset])
		place.Part, place.Line, place.Column = file.Name, at.Line, at.Column
	}
	return (&inline.Error{Placeholder: place, Err: errors.New(f.message)}).Error()
}

// suggest returns the fix as edits to Go source, or nothing unless all of them can be made in the call.
func suggest(f *fix, source literal.Map, c call) []analysis.SuggestedFix {
	if f == nil {
		return nil
	}
	suggested := analysis.SuggestedFix{Message: fmt.Sprintf("Replace %s with %s", f.old, f.new)}
	for _, at := range f.offsets {
		edit, ok := source.Replace(at, at+len(f.old), f.new)
		if !ok || !c.holds(edit.Pos, edit.End) {
			return nil
		}
		suggested.TextEdits = append(suggested.TextEdits, edit)
	}
	return []analysis.SuggestedFix{suggested}
}
