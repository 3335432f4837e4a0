package stage

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/render/render/cmd/render/internal/report"
	"github.com/render/render/cmd/render/internal/stage/source"
	"github.com/render/render/internal/lang/check"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/walk"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/near"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
	"github.com/render/render/internal/view"
)

// Query is the value of --each or --where: the inside of a tag.
type Query struct {
	program.Query
	label    string // the flag and its value
	settings walk.Options
}

// newQuery refuses the mistakes that need no data to show. It returns nil if text is not a path and filters.
func newQuery(flag, text, separator string, outputLimit int) (*Query, error) {
	compiled, ok := program.CompileQuery(text, separator)
	if !ok && strings.Contains(text, "@record") {
		return new(Query), fmt.Errorf("%s cannot use @record, which counts only the records that reach the template", flag)
	}
	if !ok {
		return nil, nil
	}
	q := &Query{Query: compiled, label: flag + " " + text}
	q.settings = walk.Options{Methods: true, Limit: max(outputLimit, limit.Record)}
	if mistakes := check.Program(q.Program, check.Setting{Methods: true}); mistakes != nil {
		return q, q.explain(mistakes[0])
	}
	return q, nil
}

// NewCondition compiles a value of --where.
func NewCondition(text, separator string, outputLimit int) (*Query, error) {
	q, err := newQuery("--where", text, separator, outputLimit)
	if q == nil {
		return nil, fmt.Errorf(`--where takes a path and perhaps a test, such as paid, 'status|ge 500' or '%s"odd key"|eq x', and not %q`, separator, text)
	}
	return q, err
}

func (q *Query) explain(err error) error {
	all := program.Split(err)
	if all == nil {
		return fmt.Errorf("%s: %w", q.label, err)
	}
	return source.Reworded{Message: q.label + ": " + all[0].Err.Error(), Cause: all[0]}
}

// hear takes the warnings of a run of q that has ended with err, and explains that.
func (q *Query) hear(w *Worker, err error) error {
	_, warnings := w.news(err)
	for _, warning := range warnings {
		w.say(report.Note{Messages: []string{q.explain(warning).Error()}, Topic: q.label})
	}
	if err != nil {
		return q.explain(err)
	}
	return nil
}

// passes reports whether a record meets all of --where, and rejects it if that cannot be told.
func (w *Worker) passes(record rawjson.Node, from origin) bool {
	if !w.hasTested && !w.Quiet {
		w.hasTested = true
		w.warnOfTypos(record)
	}
	for i, q := range w.Conditions {
		holds, err := w.test(q, record, &w.unseen[i])
		if err = q.hear(w, err); err != nil {
			w.blame(err, from)
			return false
		}
		if !holds {
			return false
		}
	}
	return true
}

// unseen is what a worker has not found of one condition's paths.
type unseen struct {
	hasTested bool
	paths     []*scope.Path
}

func (w *Worker) test(q *Query, record rawjson.Node, lacks *unseen) (bool, error) {
	if !lacks.hasTested && !w.Quiet {
		lacks.hasTested, lacks.paths = true, q.RootPaths()
	}
	return w.walker.Holds(q.Query, &q.settings, w.record(record), &lacks.paths)
}

// UnseenPaths returns a warning for each path of --where that no record had. Every worker must have finished.
func (s *Stage) UnseenPaths() (warnings []string) {
	for i, q := range s.Conditions {
		testers := slices.DeleteFunc(slices.Clone(s.workers), func(w *Worker) bool { return !w.unseen[i].hasTested })
		for _, p := range q.RootPaths() {
			isSeen := slices.ContainsFunc(testers, func(w *Worker) bool { return !slices.Contains(w.unseen[i].paths, p) })
			if len(testers) > 0 && !isSeen {
				warnings = append(warnings, fmt.Sprintf("%s: no record that was tested has %s; is that the right path?", q.label, p.Text))
			}
		}
	}
	return slices.Compact(warnings)
}

// doubts judges a query by one record. A mend is shown as the flag takes it, without braces.
func (q *Query) doubts(w *Worker, record rawjson.Node) (messages []string) {
	for _, doubt := range w.walker.Doubts(q.Program, &q.settings, w.record(record), "") {
		message := doubt.Err.Error()
		if trouble, mend, ok := strings.Cut(message, "; write "+q.Style.Open); ok {
			message = trouble + "; write " + strings.TrimSuffix(mend, q.Style.Close)
		}
		messages = append(messages, q.label+": "+message)
	}
	return messages
}

// wouldPass is like passes, but has nothing to say.
func (w *Worker) wouldPass(node rawjson.Node) bool {
	record := w.record(node)
	record.Notes = nil
	return !slices.ContainsFunc(w.Conditions, func(q *Query) bool {
		holds, _ := w.walker.Holds(q.Query, &q.settings, record, new([]*scope.Path))
		return !holds
	})
}

// warnOfTypos gives the doubts about --where. It also warns of each path of --where that the first record lacks, if it has a
// key that is nearly the same. A missing path is no mistake by itself: in a log, most records lack most keys.
func (w *Worker) warnOfTypos(record rawjson.Node) {
	note := report.Note{Topic: "the first record that is tested"}
	for _, q := range w.Conditions {
		note.Messages = append(note.Messages, q.doubts(w, record)...)
		err := w.walker.Lacks(q.Query, &q.settings, w.record(record))
		if typo, ok := errors.AsType[*near.Error](err); ok && typo.Match != "" {
			note.Messages = append(note.Messages, fmt.Sprintf("%s: the first record has no %q; did you mean %q?", q.label, typo.Word, typo.Match))
		}
	}
	w.say(note)
}

// Selector is the value of --each.
type Selector struct {
	*Query
	unfiltered program.Query
}

// NewSelector compiles the value of --each.
func NewSelector(text, separator string, outputLimit int) (*Selector, error) {
	q, err := newQuery("--each", text, separator, outputLimit)
	if q == nil {
		return nil, fmt.Errorf(`--each takes a path, such as items, data%[1]sitems, %[1]s"odd key" or . for the value itself, and perhaps filters`, separator)
	}
	if err != nil {
		return nil, err
	}
	unfiltered, _ := program.CompileQuery(q.Path().Text, separator)
	return &Selector{Query: q, unfiltered: unfiltered}, nil
}

// Keys returns the keys that lead to the list, and reports false unless it lies in the record as it is.
func (s *Selector) Keys() (keys []shape.Key, isInPlace bool) {
	return s.Path().Keys, !s.HasFilters() && s.Path().Parents == 0
}

var errNotList = errors.New("the value is not a list")

// find returns the list in a record, or null.
func (s *Selector) find(w *Worker, node rawjson.Node) (rawjson.Node, error) {
	if !w.hasSelected && !w.Quiet && s.HasFilters() {
		w.hasSelected = true
		w.say(report.Note{Messages: s.doubts(w, node), Topic: "the first record of --each"})
	}
	list, err := s.evaluate(w, node)
	switch {
	case err != nil:
		return list, err
	case !list.IsList() && !list.IsNull():
		return list, s.explain(errNotList)
	case !w.hasSeenList:
		w.hasSeenList = list.IsList() && (!s.HasFilters() || s.hasValue(w, node))
		w.HasList = w.hasSeenList
	}
	return list, nil
}

// evaluate leaves it to the walker what the path means, and why it fails. A list that is simply there is only
// spared the copy.
func (s *Selector) evaluate(w *Worker, node rawjson.Node) (list rawjson.Node, err error) {
	record := w.record(node)
	if keys, isInPlace := s.Keys(); isInPlace {
		if list = follow(node, keys); list.IsList() {
			return list, nil
		}
		record.Names = nil // --set does not hide the data's list
	}
	w.listText, err = w.walker.AppendJSON(w.listText[:0], s.Query.Query, &s.settings, record)
	if err == nil {
		list, err = w.listDoc.Parse(view.String(w.listText))
	}
	return list, s.hear(w, err)
}

// hasValue reports whether the path leads to more than null, before any filters.
func (s *Selector) hasValue(w *Worker, node rawjson.Node) bool {
	if !follow(node, s.Path().Keys).IsNull() {
		return true
	}
	text, err := w.walker.AppendJSON(nil, s.unfiltered, &s.settings, w.record(node))
	return err == nil && string(text) != "null"
}

// follow returns the zero Node if keys lead nowhere.
func follow(n rawjson.Node, keys []shape.Key) rawjson.Node {
	for i := range keys {
		found := false
		switch k := &keys[i]; {
		case n.IsObject():
			n, found = n.Get(k.Name)
		case n.IsList() && k.Index >= 0 && k.Index < n.Len():
			n, found = n.At(k.Index), true
		}
		if !found {
			return rawjson.Node{}
		}
	}
	return n
}
