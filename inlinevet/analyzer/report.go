package analyzer

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/render/render/internal/text/position"

	"golang.org/x/tools/go/analysis"

	"github.com/render/render/inline"
	"github.com/render/render/inlinevet/internal/literal"
)

// report points each finding into the string literal, if the call has it. A template or a part that is written
// elsewhere may serve other types too, so its findings are at the call, and have no fix.
func (p *pass) report(c call, t *template, found []finding) {
	for _, f := range found {
		d := analysis.Diagnostic{Pos: c.expr.Pos(), End: c.expr.End(), Category: f.category, Message: f.message}
		origins := t.sources[f.Part].origins
		switch {
		case f.Line == 0:
		case c.holds(origins, f.offset, len(f.Text)):
			d.Pos, d.End = origins.Range(f.offset, f.offset+len(f.Text))
			d.Message = f.Text + ": " + f.message
			d.SuggestedFixes = suggest(f.fix, origins, c)
		default:
			d.Message = withPlace(f, origins) + p.whereWritten(f, origins)
		}
		p.Report(d)
	}
}

// holds reports whether a piece of a text is written in the call's own literals.
func (c call) holds(origins literal.Map, offset, length int) bool {
	if length == 0 {
		return false
	}
	pos, end := origins.Range(offset, offset+length)
	return c.expr.Pos() <= pos && end <= c.expr.End()
}

// withPlace words a finding as package inline would, but names an embedded file and the place in that.
func withPlace(f finding, origins literal.Map) string {
	place := inline.Placeholder(f.Place)
	if file, offset := origins.InFile(f.offset); file != nil {
		at := position.Start.After(file.Text[:offset])
		place.Part, place.Line, place.Column = file.Name, at.Line, at.Column
	}
	return (&inline.Error{Placeholder: place, Err: errors.New(f.message)}).Error()
}

// whereWritten spares counting the lines of a long literal.
func (p *pass) whereWritten(f finding, origins literal.Map) string {
	if f.Line == 1 || f.Text == "" {
		return ""
	}
	pos, _ := origins.Range(f.offset, f.offset+len(f.Text))
	if !pos.IsValid() {
		return ""
	}
	at := p.Fset.Position(pos)
	return fmt.Sprintf(" (written at %s:%d)", filepath.Base(at.Filename), at.Line)
}

// suggest returns the fix as edits to Go source, or nothing unless all of them can be made in the call.
func suggest(f *fix, origins literal.Map, c call) []analysis.SuggestedFix {
	if f == nil {
		return nil
	}
	suggested := analysis.SuggestedFix{Message: fmt.Sprintf("Replace %s with %s", f.old, f.new)}
	for _, at := range f.offsets {
		edit, ok := origins.Replace(at, at+len(f.old), f.new)
		if !ok || !c.holds(origins, at, len(f.old)) {
			return nil
		}
		suggested.TextEdits = append(suggested.TextEdits, edit)
	}
	return []analysis.SuggestedFix{suggested}
}
