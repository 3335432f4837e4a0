package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/render/render/inline"
	"github.com/render/render/internal/decimal"
	"github.com/render/render/internal/doubt"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/syntax"
)

// warnOfDoubts judges the template by one record, so that the rest of a stream pays nothing.
func (t *template) warnOfDoubts(record rawjson.Node) {
	for _, d := range doubt.Find(t.program, &sample{template: t, record: record}, "--delims") {
		at := t.program.PositionOf(d.Offset)
		place := inline.Placeholder{Text: d.Text, Line: at.Line, Column: at.Column}
		t.warnf("%s", t.src.headline(&inline.Error{Placeholder: place, Err: errors.New(d.Message)}))
	}
	if t.names == nil {
		return
	}
	t.lane.data(record)
	for _, key := range t.lane.names.Blocked() {
		if slices.Contains(t.main.Paths(), key) {
			t.warnf("--set %s sets nothing: on the way, the record has something other than a map", key)
		}
	}
}

// sample answers the questions of package doubt by rendering small templates from a record.
type sample struct {
	*template
	record  rawjson.Node
	missing map[string]bool // the placeholders that the record leaves missing; nil until it is needed
}

// maxProbePasses bounds the elements in which a path is looked for.
const maxProbePasses = 10_000

var errSeen = errors.New("seen")

// Look renders the path in the innermost of those sections that changes the current value. In case that does
// not run, a path that would look outward is also tried in each section around it.
func (s *sample) Look(inside []*program.Node, p *syntax.Path) doubt.Answer {
	open, close := s.style.Open, s.style.Close
	if open == "" {
		open, close = "{", "}"
	}
	probe := open + p.Text + "|seen" + close
	source := probe
	for _, n := range slices.Backward(inside) {
		if n.ChangesScope(nil) {
			source = n.Place.Text + source + closingTag(n, open, close)
			if p.Scope == syntax.Nearest || p.Scope == syntax.Root {
				source += probe
			}
		}
	}
	answer := doubt.Answer{Missing: true}
	seen := inline.WithFilter("seen", func(value any, _ ...string) (any, error) {
		text, isText := value.(string)
		_, spellsNumber := decimal.Parse(strings.ReplaceAll(text, ",", "")) // a price may come grouped
		answer = doubt.Answer{Resolves: true, IsWord: isText && !spellsNumber}
		answer.IsFalse = strings.EqualFold(text, "false") && s.names != nil && s.lane.names.IsText(p.Keys)
		return nil, errSeen
	})
	// However the render ends, the filter has told whether the path resolved.
	_, _ = inline.Render(s.lane.data(s.record), source, append(s.syntaxOptions(), seen, blankMissing, inline.WithLimit(maxProbePasses))...)
	return answer
}

func closingTag(n *program.Node, open, close string) string {
	if !strings.HasPrefix(n.Place.Text, open) {
		open, close = "<", ">"
	}
	return open + "/" + n.Path.Text + close
}

// Fails reports whether the record leaves n missing under --strict or --missing empty.
func (s *sample) Fails(_ []*program.Node, n *program.Node) bool {
	if s.options.missing != "error" && s.options.missing != "empty" {
		return false
	}
	if s.missing == nil {
		s.missing = map[string]bool{}
		_, err := s.strict.Append(nil, s.lane.data(s.record))
		for _, e := range problems(err) {
			s.missing[e.Text] = errors.Is(e, inline.ErrMissing)
		}
	}
	return s.missing[n.Place.Text]
}
