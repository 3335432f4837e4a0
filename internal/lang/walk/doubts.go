package walk

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/render/render/internal/lang/doubt"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
)

// Doubts returns what is legal in a program but almost surely not meant, to judge by one record. delimsOption is
// what the reader knows the choice of delimiters as.
func (w *Walker) Doubts(prog *program.Program, options *Options, record Record, delimsOption string) []*program.Mistake {
	record.Notes = nil
	w.beginRecord(nil, prog, options, record)
	return w.doubts(delimsOption)
}

// Warnings renders root for nobody, and returns the doubts, the notes and last the failure, if there is one.
func (w *Walker) Warnings(prog *program.Program, options *Options, root any, delimsOption string) []*program.Mistake {
	var notes Notes
	lenient := *options
	lenient.Strict = false
	w.begin(nil, prog, &lenient)
	w.takeNotes(&notes)
	w.run.SetRoot(root)
	_, err := w.end(nil, w.render())

	w.begin(nil, prog, options)
	w.run.SetRoot(root)
	return slices.Concat(w.doubts(delimsOption), notes.Missing.List, notes.Warnings.List, program.Split(err))
}

// NearTags is [doubt.FindNearTags] for one more record.
func (w *Walker) NearTags(prog *program.Program, options *Options, record Record, delimsOption string) (found []*program.Mistake, mayBeMore bool) {
	record.Notes = nil
	w.beginRecord(nil, prog, options, record)
	doubts, mayBeMore := doubt.FindNearTags(prog, w.newSample(), delimsOption)
	return w.endSample(doubts), mayBeMore
}

func (w *Walker) doubts(delimsOption string) []*program.Mistake {
	return w.endSample(doubt.Find(w.prog, w.newSample(), delimsOption))
}

func (w *Walker) newSample() *sample {
	return &sample{Walker: w, outermost: map[*program.Node]*subject{}}
}

func (w *Walker) endSample(doubts []doubt.Doubt) (found []*program.Mistake) {
	for _, d := range doubts {
		found = append(found, &program.Mistake{Place: d.Place(), Err: errors.New(d.Message)})
	}
	_, _ = w.end(nil, nil) // a failure is the real render's to report
	w.run.Culprit = rawjson.Node{}
	return found
}

// sample answers the questions of package doubt from the data of a render.
type sample struct {
	*Walker
	path    scope.Path
	passes  int // that are left for one question
	answer  doubt.Answer
	missing *Notes // nil until it is needed

	outermost map[*program.Node]*subject // since one may sort or group all the data
}

// maxPasses bounds the elements in which a path is looked for.
const maxPasses = 10_000

// Look follows the path in the innermost of those sections that changes the current value. In case that does
// not run, a path that would look outward is also tried in each section around it.
func (s *sample) Look(inside []*program.Node, p *syntax.Path) doubt.Answer {
	r := &s.run
	s.path, s.passes, s.answer = scope.NewPath(p, s.prog.Style.Sep), maxPasses, doubt.Answer{Missing: true}
	if r.Spent() {
		return doubt.Answer{}
	}
	s.prog.BindName(&s.path, inside)
	s.finds(inside, s.outermostSubject)
	r.Free(0)
	if r.Names != nil {
		_, s.answer.IsVariable = r.Names.Under(&s.path)
	}
	return s.answer
}

func (s *sample) finds(inside []*program.Node, subjectOf func(*program.Node) *subject) bool {
	first := slices.IndexFunc(inside, func(n *program.Node) bool { return n.ChangesScope || n.IsLet() })
	if first >= 0 && inside[first].IsLet() {
		named := cmp.Or(subjectOf(inside[first]), new(subject))
		s.run.Let(inside[first].Name, &named.loaded)
		defer func() { s.run.Lets = s.run.Lets[:len(s.run.Lets)-1] }()
		return s.finds(inside[first+1:], subjectOf)
	}
	if first >= 0 && s.findsInside(subjectOf(inside[first]), inside[first+1:]) {
		return true
	}
	v := &s.value
	if first >= 0 && !s.path.ReachesRoot() || s.run.Find(v, &s.path) != nil || v.IsMissing() {
		return false
	}
	s.answer = doubt.Answer{Found: true, Kinds: v.Kind().Set(), IsTime: isAlwaysATime(v) && !s.run.EndsInMapOf(&s.path, v.Shape()), IsLoose: s.run.MatchesLoosely(&s.path)}
	if text, isText := v.PlainText(); isText && v.Kind() == shape.String {
		s.answer.IsWord = !decimal.IsNumber(strings.ReplaceAll(text, ",", "")) // a price may come grouped
	}
	return true
}

// subject is the value of a section or a @let, as it is loaded and as it is resolved.
type subject struct{ loaded, resolved data.Value }

// subjectOf returns nil if the section fails.
func (s *sample) subjectOf(section *program.Node) *subject {
	r, found := &s.run, new(subject)
	if section.Kind == syntax.LetText {
		found.loaded.SetText("")
		return found
	}
	if s.evaluate(&found.loaded, section) != nil || r.Keep(&found.loaded, 0) != nil {
		return nil
	}
	found.resolved = found.loaded
	const iterated = 100 // elements, since an iterator may be slow
	if r.ResolveFirst(&found.resolved, iterated) != nil {
		return nil
	}
	return found
}

// outermostSubject is [sample.subjectOf] for a section that no other is around, and so has only one.
func (s *sample) outermostSubject(section *program.Node) *subject {
	if _, isKnown := s.outermost[section]; !isKnown {
		s.outermost[section] = s.subjectOf(section)
	}
	return s.outermost[section]
}

func (s *sample) findsInside(of *subject, inside []*program.Node) bool {
	if of == nil {
		return false
	}
	r, list, current := &s.run, &of.resolved, new(of.loaded)
	r.Push(current, false)
	defer r.Pop()
	if !list.Repeats() {
		truth, _ := r.Truth(list)
		return truth && s.finds(inside, s.subjectOf)
	}
	for i := 0; i < list.Len() && s.passes > 0; i++ {
		s.passes--
		r.Innermost().SetElement(i, i == list.Len()-1)
		if r.Element(current, list, i) == nil && s.finds(inside, s.subjectOf) {
			return true
		}
	}
	return false
}

// Fails reports whether the data leaves n missing, where that is an error or changes its text.
func (s *sample) Fails(_ []*program.Node, n *program.Node) bool {
	options := s.options
	if !options.Strict && options.Missing == nil {
		return false
	}
	if s.missing == nil {
		s.missing = new(Notes)
		s.options, s.notes = new(Options), s.missing
		_ = s.render() // a failure is the real render's to report
		s.options, s.notes, s.run.Out = options, nil, nil
	}
	return s.missing.Missing.Has(n)
}

// isAlwaysATime reports whether v is a time.Time that no pointer led to, so that it could not have been null.
func isAlwaysATime(v *data.Value) bool {
	return v.Shape() != nil && v.Shape().Kind == shape.Time && !v.Has(data.PointedTo)
}
