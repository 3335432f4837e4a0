// Package reach finds which keys of its records a template can tell apart, when its data is a list of records.
// Any use that it does not know to be harmless counts as a use of the whole record.
package reach

import (
	"slices"
	"strings"

	"github.com/render/render/internal/lang/filter"
	"github.com/render/render/internal/lang/program"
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
		separator: programs[0].Style.Sep,
		names:     map[string]bool{},
		files:     map[*program.File]bool{},
		visited:   map[visit]bool{},
	}
	root := records
	if each != nil {
		root = f.expr(&each.Nodes[0].Expr, framesAt(root)).elements()
	}
	for _, p := range programs {
		f.nodes(p.Nodes, framesAt(root))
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

// frames are the values that a path may start from.
type frames struct{ root, current, all holder }

func framesAt(root holder) frames { return frames{root: root}.enter(root) }

func (in frames) enter(h holder) frames { return frames{root: in.root, current: h, all: in.all | h} }

type visit struct {
	part *program.Part
	in   frames
}

type finder struct {
	separator string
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

func (f *finder) nodes(nodes []program.Node, in frames) {
	for i := range nodes {
		n, inner := &nodes[i], in
		f.files[n.File] = true
		switch use := (visit{part: n.Part, in: in}); {
		case n.Kind == syntax.Value:
			f.consume(f.expr(&n.Expr, in))
		case n.ChangesScope:
			h := f.expr(&n.Expr, in)
			inner = in.enter(h.elements() | h&(record|group))
		case n.IsSection():
			f.expr(&n.Expr, in)
		case n.Part != nil && !f.visited[use]:
			f.visited[use] = true
			f.nodes(n.Part.Nodes, in)
		}
		f.nodes(n.Body, inner)
		f.nodes(n.Else, in)
	}
}

// consume notes a use that may see all of a value.
func (f *finder) consume(h holder) { f.usesWhole = f.usesWhole || h != 0 }

func (f *finder) expr(e *filter.Expr, in frames) (h holder) {
	switch {
	case !e.Path.ReadsData():
	case e.Path.Scope == syntax.Current:
		h = f.follow(in.current, e.Path.Keys)
	case e.Path.Scope == syntax.Root:
		h = f.follow(in.root, e.Path.Keys)
	default:
		h = f.follow(in.all, e.Path.Keys)
	}
	for i := range e.Filters {
		h = f.call(&e.Filters[i], h, in)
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
func (f *finder) call(c *filter.Call, h holder, in frames) holder {
	args := c.Args
	if c.HasKey() {
		f.consume(f.key(args[0], in.enter(h.elements())))
		args = args[1:]
	}
	for _, arg := range args {
		if arg.Expr != nil {
			f.consume(f.expr(arg.Expr, in))
		}
	}
	isOneOf := func(names ...string) bool { return slices.Contains(names, c.Name) }
	switch {
	case isOneOf("reverse", "take"), c.HasKey() && isOneOf("where", "sort"):
		return h
	case isOneOf("first", "last"):
		return h.elements()
	case c.HasKey() && isOneOf("group") && h == records:
		return groups
	case isOneOf("len"):
		f.consume(h & record)
	case isOneOf("present", "not", "and", "or"), c.HasKey() && isOneOf("map", "sum", "avg", "min", "max"):
	default:
		f.consume(h)
	}
	return 0
}

func (f *finder) key(arg filter.Argument, in frames) holder {
	if arg.Expr != nil {
		return f.expr(arg.Expr, in)
	}
	names, _ := arg.Keys(f.separator)
	return f.follow(in.current, shape.NewKeys(names))
}
