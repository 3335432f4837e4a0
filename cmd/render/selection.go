package main

import (
	"errors"
	"fmt"

	"github.com/render/render/cmd/render/internal/records"
	"github.com/render/render/internal/check"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/near"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/view"
	"github.com/render/render/internal/walk"
)

// query is the value of --each or --where: the inside of a tag.
type query struct {
	program.Query
	flag, text string
	settings   walk.Options
}

// parseQuery reports false if text is not a path and filters.
func (o *options) parseQuery(flag, text string) (*query, bool) {
	compiled, ok := program.CompileQuery(text, o.style.Sep)
	settings := walk.Options{Methods: true, Limit: max(o.limit, limit.Record)}
	return &query{Query: compiled, flag: flag, text: text, settings: settings}, ok
}

// check refuses the mistakes that need no data to show.
func (q *query) check() error {
	if mistakes := check.Program(q.Program, check.Setting{Methods: true}); mistakes != nil {
		return usageError{error: q.explain(mistakes[0])}
	}
	return nil
}

func (q *query) explain(err error) error {
	if all := program.Split(err); all != nil {
		err = all[0].Err
	}
	return fmt.Errorf("%s %s: %w", q.flag, q.text, err)
}

// conditions are the values of --where.
type conditions []*query

func newConditions(o *options) (conditions, error) {
	var all conditions
	for _, text := range o.where {
		q, ok := o.parseQuery("--where", text)
		if !ok {
			return nil, usagef(`--where takes a path and perhaps a test, such as paid, 'status|ge 500' or '%s"odd key"|eq x', and not %q`, o.style.Sep, text)
		}
		if err := q.check(); err != nil {
			return nil, err
		}
		all = append(all, q)
	}
	return all, nil
}

// hold reports whether a record meets all the conditions. It is safe for concurrent use.
func (all conditions) hold(l *lane, record rawjson.Node) (bool, error) {
	for _, q := range all {
		holds, err := l.Holds(q.Query, &q.settings, l.data(record))
		if err != nil {
			return false, q.explain(err)
		}
		if !holds {
			return false, nil
		}
	}
	return true, nil
}

// warnOfTypos warns of each path of --where that a record lacks, if it has a key that is nearly the same. A
// missing path is no mistake by itself: in a log, most records lack most keys.
func (j *job) warnOfTypos(record rawjson.Node) {
	for _, q := range j.conditions {
		err := j.lane.Lacks(q.Query, &q.settings, j.lane.data(record))
		if typo, ok := errors.AsType[*near.Error](err); ok && typo.Match != "" {
			j.warnf("%s %s: the first record has no %q; did you mean %q?", q.flag, q.text, typo.Word, typo.Match)
		}
	}
}

// selector is the value of --each.
type selector struct {
	*query
	keys    []shape.Key
	isPlain bool // it has no filters, so its list can be read in place, and as it arrives

	list rawjson.Doc // what the filters made
	text []byte
}

func newSelector(o *options) (*selector, error) {
	q, ok := o.parseQuery("--each", o.each)
	if !ok {
		return nil, usagef(`--each takes a path, such as items, data%[1]sitems, %[1]s"odd key" or . for the value itself, and perhaps filters`, o.style.Sep)
	}
	s := &selector{query: q, keys: q.Path().Keys}
	s.isPlain = !q.HasFilters() && q.Path().Parents == 0
	return s, q.check()
}

// find returns the list in a record, or null.
func (s *selector) find(l *lane, record rawjson.Node) (list rawjson.Node, err error) {
	list, found := s.follow(record)
	if !found { // the template says why, if there are no filters for it to run
		input := l.data(record)
		if s.isPlain {
			input.Names = nil // --set does not hide the data's list
		}
		s.text, err = l.AppendJSON(s.text[:0], s.Query, &s.settings, input)
		if err == nil {
			list, err = s.list.Parse(view.String(s.text))
		}
	}
	if err == nil && !list.IsList() && !list.IsNull() {
		err = records.ErrNotList
	}
	if err != nil {
		return list, s.explain(err)
	}
	return list, nil
}

func (s *selector) follow(n rawjson.Node) (_ rawjson.Node, found bool) {
	found = s.isPlain
	for i := 0; i < len(s.keys) && found; i++ {
		switch k := &s.keys[i]; {
		case n.IsObject():
			n, found = n.Get(k.Name)
		case n.IsList() && k.Index >= 0 && k.Index < n.Len():
			n = n.At(k.Index)
		default:
			found = false
		}
	}
	return n, found
}
