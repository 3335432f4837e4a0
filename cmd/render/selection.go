package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/render/render/cmd/render/internal/records"
	"github.com/render/render/inline"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/near"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/view"
)

// query is the value of --each or --where: the inside of a tag. It is run as a template, so that it has the
// rules of any other.
type query struct {
	flag, text  string
	tag         *syntax.Tag
	open, close string
	template    *inline.Template
}

// parseQuery reports false if text is not a path and filters.
func (o *options) parseQuery(flag, text string) (*query, bool) {
	q := &query{flag: flag, text: text, open: "{", close: "}"}
	if strings.ContainsAny(o.style.Sep, "{}") {
		q.open, q.close = "\x01", "\x02"
	}
	whole := q.open + text + q.close
	nodes := syntax.Parse(whole, syntax.Style{Sep: o.style.Sep, Open: q.open, Close: q.close})
	if len(nodes) != 1 || nodes[0].Text != "" {
		return nil, false
	}
	q.tag = nodes[0].Tag
	return q, q.tag.Kind == syntax.Value && q.tag.Path.Loop == ""
}

// compile makes the query's template, and refuses the mistakes that need no data to show.
func (q *query) compile(o *options, source string, options ...inline.Option) (err error) {
	options = append(options, inline.WithDelims(q.open, q.close), inline.WithSeparator(o.style.Sep),
		inline.WithUnindent(false), inline.WithLimit(max(o.limit, limit.Record)))
	q.template, err = inline.Compile(source, options...)
	if err == nil {
		err = inline.Check[any](q.template)
	}
	if err != nil {
		return usageError{error: q.explain(err)}
	}
	return nil
}

func (q *query) explain(err error) error {
	if all := problems(err); all != nil {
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
		unless := q.open + "^" + text + q.close + "x" + q.open + "/" + q.tag.Path.Text + q.close
		if err := q.compile(o, unless); err != nil {
			return nil, err
		}
		all = append(all, q)
	}
	return all, nil
}

// hold reports whether a record meets all the conditions. It is safe for concurrent use.
func (all conditions) hold(l *lane, record rawjson.Node) (bool, error) {
	for _, q := range all {
		var err error
		l.scratch, err = q.template.Append(l.scratch[:0], l.data(record))
		if err != nil {
			return false, q.explain(err)
		}
		if len(l.scratch) > 0 {
			return false, nil
		}
	}
	return true, nil
}

// warnOfTypos warns of each path of --where that a record lacks, if it has a key that is nearly the same. A
// missing path is no mistake by itself: in a log, most records lack most keys.
func (j *job) warnOfTypos(record rawjson.Node) {
	for _, q := range j.conditions {
		_, err := inline.Render(j.lane.data(record), q.open+q.tag.Path.Text+q.close,
			inline.WithDelims(q.open, q.close), inline.WithSeparator(j.style.Sep), inline.WithStrict())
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
	s := &selector{query: q, keys: shape.NewKeys(q.tag.Path.Keys)}
	s.isPlain = len(q.tag.Filters) == 0 && q.tag.Path.Parents == 0
	return s, q.compile(o, q.open+o.each+"|json"+q.close, inline.WithStrict())
}

// find returns the list in a record, or null.
func (s *selector) find(l *lane, record rawjson.Node) (list rawjson.Node, err error) {
	list, found := s.follow(record)
	if !found { // the template says why, if there are no filters for it to run
		input := *l.data(record)
		if s.isPlain {
			input.Names = nil // --set does not hide the data's list
		}
		s.text, err = s.template.Append(s.text[:0], &input)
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
