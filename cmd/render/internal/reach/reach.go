// Package reach finds which keys of its records a template can tell apart, when its data is a list of records.
// Any use that it does not know to be harmless counts as a use of the whole record.
package reach

import (
	"strconv"
	"strings"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/text/near"
	"github.com/render/render/internal/value/shape"
)

// Keys returns whether a key of a record can bear on the results or the messages of some programs, or nil if any
// can. They run on the list, or on each element of what each selects from it, unless that is nil.
//
// A record that is not empty must keep some key, since an empty one is false.
func Keys(each *program.Program, programs ...*program.Program) (matters func(key string) bool) {
	f := finder{
		names:   map[string]bool{},
		files:   map[*program.File]bool{},
		visited: map[visit]bool{},
	}
	root := records
	if each != nil {
		root = f.expr(&each.Nodes[0].Expr, rootedAt(root)).elements()
	}
	for _, p := range programs {
		f.parents = p.Parents
		f.nodes(p.Nodes, rootedAt(root))
	}
	if f.usesWhole {
		return nil
	}
	return f.matters
}

// holder is the ways in which a value may hold whole records. It is 0 for one that holds none.
type holder uint8

const (
	record  holder = 1 << iota
	records        // a list of them
	group          // an entry whose value is such a list
	groups
)

// elements returns what the lists among h hold.
func (h holder) elements() (inner holder) {
	if h&records != 0 {
		inner |= record
	}
	if h&groups != 0 {
		inner |= group
	}
	return inner
}

type (
	visible = scope.Visible[holder]
	frame   = scope.Frame[holder]
)

func rootedAt(root holder) visible { return visible{Frames: []frame{{Value: root}}} }

// visit is a use of a part.
type visit struct {
	part    *program.Part
	summary string
}

type finder struct {
	parents   int // the longest chain of @parent
	usesWhole bool
	names     map[string]bool // that are looked up in a record
	files     map[*program.File]bool
	visited   map[visit]bool
}

// matters also holds for a key that a message may suggest: one that is nearly a name, or that stands in text
// which was meant as a tag.
func (f *finder) matters(key string) bool {
	for name := range f.names {
		if isAbout(name, key) {
			return true
		}
	}
	for file := range f.files {
		if strings.Contains(file.Text, key) {
			return true
		}
	}
	return false
}

func isAbout(word, name string) bool {
	return word == name || near.Suggest(nil, word, []string{name}).Match != ""
}

func (f *finder) nodes(nodes []program.Node, in visible) {
	for i := range nodes {
		n, inner := &nodes[i], in
		f.files[n.File] = true
		switch {
		case n.Kind == syntax.Value:
			f.consume(f.expr(&n.Expr, in))
		case n.ChangesScope:
			h := f.expr(&n.Expr, in)
			inner = in.With(frame{Value: h.elements() | h&(record|group)})
		case n.IsLet():
			in = in.WithLet(n.Name, f.expr(&n.Expr, in))
		case n.IsSection():
			f.expr(&n.Expr, in)
		case n.Part != nil:
			f.part(n.Part, in)
		}
		f.nodes(n.Body, inner)
		f.nodes(n.Else, in)
	}
}

func (f *finder) part(part *program.Part, in visible) {
	const maxVisits = 1000
	use := visit{part: part, summary: in.Summary(f.parents, func(h holder) string { return strconv.Itoa(int(h)) })}
	f.usesWhole = f.usesWhole || len(f.visited) == maxVisits
	if !f.visited[use] && !f.usesWhole {
		f.visited[use] = true
		f.nodes(part.Nodes, in)
	}
}

// consume notes a use that may see all of a value.
func (f *finder) consume(h holder) { f.usesWhole = f.usesWhole || h != 0 }

func (f *finder) expr(e *expr.Expr, in visible) (h holder) {
	h = f.path(&e.Path, in)
	for _, c := range e.Filters {
		h = f.call(c, h, in)
	}
	return h
}

func (f *finder) path(p *scope.Path, in visible) (h holder) {
	if let := in.Named(p); let != nil {
		return f.follow(let.Value, p.Keys[1:])
	}
	innermost, outermost := in.Searched(p)
	for depth := innermost; depth >= max(outermost, 0) && p.ReadsData(); depth-- {
		h |= f.follow(in.Frames[depth].Value, p.Keys)
	}
	return h
}

func (f *finder) follow(h holder, keys []shape.Key) holder {
	for i := range keys {
		key, next := &keys[i], holder(0)
		if h&record != 0 {
			f.names[key.Name] = true
		}
		if h&group != 0 && isAbout(key.Name, "value") {
			next |= records
		}
		if key.Index >= 0 {
			next |= h.elements()
		}
		h = next
	}
	return h
}

// call returns what a filter makes of a value.
func (f *finder) call(c *expr.Call, h holder, in visible) holder {
	args := c.Args
	if c.HasKey() {
		args = args[1:]
	}
	if c.Key != nil {
		f.consume(f.key(c.Key, in.With(frame{Value: h.elements(), IsKey: true})))
	}
	for _, arg := range args {
		if arg.Expr != nil {
			f.consume(f.expr(arg.Expr, in))
		}
	}
	from := c.Filter.Gives.From
	if from != expr.FromTruth {
		f.consume(h & (record | group)) // which are no lists, and so are counted or printed
	}
	switch {
	case from == expr.SomeElements:
		return h
	case from == expr.OneElement:
		return h.elements()
	case from == expr.GroupedElements && h == records:
		return groups
	case from == expr.GroupedElements || from == expr.FromAll:
		f.consume(h)
	}
	return 0
}

func (f *finder) key(k *expr.Key, in visible) holder {
	if k.Expr != nil {
		return f.expr(k.Expr, in)
	}
	return f.follow(in.Innermost().Value, k.Keys)
}
