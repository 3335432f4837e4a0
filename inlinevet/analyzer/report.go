package analyzer

import (
	"errors"
	"fmt"

	"golang.org/x/tools/go/analysis"

	"github.com/render/render/inline"
	"github.com/render/render/inlinevet/internal/literal"
)

// report points each finding into the string literal, if the call has it. A template that is written
// elsewhere may serve other types too, so its findings are at the call, and have no fix.
func (p *pass) report(c call, t *template, found []finding) {
	if len(found) == 0 {
		return
	}
	source := literal.Of(p.Pass, t.expr).Unindented(t.written, t.text)
	isInCall := c.expr.Pos() <= t.expr.Pos() && t.expr.End() <= c.expr.End()
	for _, f := range found {
		d := analysis.Diagnostic{Pos: c.expr.Pos(), End: c.expr.End(), Category: f.category, Message: f.message}
		if f.text == "" {
			p.Report(d)
			continue
		}
		if pos, end, ok := source.Range(f.offset, f.offset+len(f.text)); ok && isInCall {
			d.Pos, d.End = pos, end
			d.Message = f.text + ": " + f.message
			d.SuggestedFixes = suggest(f.fix, source)
		} else {
			place := inline.Placeholder{Text: f.text, Line: f.position.Line, Column: f.position.Column}
			d.Message = (&inline.Error{Placeholder: place, Err: errors.New(f.message)}).Error()
		}
		p.Report(d)
	}
}

// suggest returns the fix as edits to Go source, or nothing unless all of them can be made.
func suggest(f *fix, source literal.Map) []analysis.SuggestedFix {
	if f == nil {
		return nil
	}
	suggested := analysis.SuggestedFix{Message: fmt.Sprintf("Replace %s with %s", f.old, f.new)}
	for _, at := range f.offsets {
		edit, ok := source.Replace(at, at+len(f.old), f.new)
		if !ok {
			return nil
		}
		suggested.TextEdits = append(suggested.TextEdits, edit)
	}
	return []analysis.SuggestedFix{suggested}
}
