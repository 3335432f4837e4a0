package walk

import (
	"errors"
	"slices"
	"strings"

	"github.com/render/render/internal/decimal"
	"github.com/render/render/internal/doubt"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/scope"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/syntax"
)

// Doubts returns what is legal in a program but almost surely not meant, to judge by one record. delimsOption is
// what the reader knows the choice of delimiters as.
func (w *Walker) Doubts(prog *program.Program, cfg *Options, record Record, delimsOption string) []*program.Mistake {
	record.Notes = nil
	w.beginRecord(nil, prog, cfg, record)
	var found []*program.Mistake
	for _, d := range doubt.Find(prog, &sample{Walker: w}, delimsOption) {
		at := prog.PositionOf(d.Offset)
		place := program.Place{Text: d.Text, Line: at.Line, Column: at.Column}
		found = append(found, &program.Mistake{Place: place, Err: errors.New(d.Message)})
	}
	_, _ = w.end(nil, nil)
	return found
}

// sample answers the questions of package doubt from the data of a render.
type sample struct {
	*Walker
	passes  int    // that are left for one question
	missing *Notes // nil until it is needed
}

// maxPasses bounds the elements in which a path is looked for.
const maxPasses = 10_000

// Look follows the path in the innermost of those sections that changes the current value. In case that does
// not run, a path that would look outward is also tried in each section around it.
func (s *sample) Look(inside []*program.Node, p *syntax.Path) doubt.Answer {
	s.passes = maxPasses
	if !s.finds(inside, new(scope.NewPath(p))) {
		return doubt.Answer{Missing: true}
	}
	answer := doubt.Answer{Resolves: true}
	if s.value.Kind() == shape.String {
		text, _ := s.run.Text(&s.value)
		_, spellsNumber := decimal.Parse(strings.ReplaceAll(text, ",", "")) // a price may come grouped
		answer.IsWord = !spellsNumber
		answer.IsFalse = strings.EqualFold(text, "false") && s.names != nil && s.names.IsText(p.Keys)
	}
	return answer
}

// finds leaves the path's value in s.value.
func (s *sample) finds(inside []*program.Node, p *scope.Path) bool {
	first := slices.IndexFunc(inside, func(n *program.Node) bool { return n.ChangesScope(s.cfg.Filters) })
	if first >= 0 && s.findsInside(inside[first], inside[first+1:], p) {
		return true
	}
	looksOutward := p.Scope == syntax.Nearest || p.Scope == syntax.Root
	return (first < 0 || looksOutward) && s.resolve(&s.value, p) == nil && !s.value.IsMissing()
}

func (s *sample) findsInside(section *program.Node, inside []*program.Node, p *scope.Path) bool {
	if s.evaluate(section) != nil {
		return false
	}
	s.run.Keep(&s.value, 0)
	if truth, _ := s.run.Truth(&s.value); !truth {
		return false
	}
	outer, in := s.current, &s.scopes[s.depth+1]
	s.depth, s.current = s.depth+1, &in.value
	defer func() { s.depth, s.current, *in = s.depth-1, outer, frame{} }()
	in.value, in.list = s.value, s.value
	if !in.list.Repeats() {
		return s.finds(inside, p)
	}
	for in.inList = true; in.index < in.list.Len() && s.passes > 0; in.index++ {
		s.passes--
		if s.run.Element(&in.value, &in.list, in.index) == nil && s.finds(inside, p) {
			return true
		}
	}
	return false
}

// Fails reports whether the data leaves n missing, where that is an error or changes its text.
func (s *sample) Fails(_ []*program.Node, n *program.Node) bool {
	cfg := s.cfg
	if !cfg.Strict && cfg.Missing == nil {
		return false
	}
	if s.missing == nil {
		s.missing = new(Notes)
		s.cfg, s.notes = &Options{Vars: cfg.Vars, Filters: cfg.Filters, Methods: cfg.Methods, Limit: cfg.Limit}, s.missing
		_ = s.render() // a failure is the real render's to report
		s.cfg, s.notes, s.run.Out = cfg, nil, nil
	}
	return s.missing.Missing.Has(n)
}
