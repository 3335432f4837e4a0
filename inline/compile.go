package inline

import (
	"strings"
	"sync/atomic"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/table"
)

// program is a parsed template. It depends on no option outside its dialect, so one-shot calls with
// other options share it.
type program struct {
	source  string
	dialect dialect
	nodes   []node
	picker  rawjson.Picker
}

// node is a run of text and the tag after it, if any.
type node struct {
	text    string
	kind    syntax.Kind
	size    int    // how many of the nodes after this one are its body
	inner   *node  // of a section: see [innerSection]
	onlyKey string // the key of a placeholder that is nothing more
	path    path
	calls   []call
	plan    atomic.Pointer[plan]
	format  *table.Format
	place   Placeholder // of a Literal, Path is the text to print; without a tag, only the position is set
}

func (n *node) fail(err error) *Error { return &Error{n.place, err} }

func (n *node) readsData() bool {
	return n.kind != syntax.Text && n.kind != syntax.Literal && n.path.start != atName
}

func compile(source string, d dialect) (*program, error) {
	at := locator{text: source, position: syntax.Start}
	if d.unindent {
		at.text, at.up, at.left = unindent(source)
	}
	at.indent = at.text[:indentation(at.text)]
	parsed := syntax.Parse(at.text, d.Style)
	nodes := make([]node, len(parsed))
	var ends []int // the last node of each open section
	for i, p := range parsed {
		n, tag := &nodes[i], p.Tag
		if n.text = p.Text; tag == nil {
			n.place = at.advance(p.At)
			continue
		}
		n.kind, n.size, n.place = tag.Kind, p.Size, at.advance(tag.Start)
		n.place.Text, n.place.Path = at.text[tag.Start:tag.End], tag.Path
		if err := n.bind(tag, at.indent); err != nil {
			return nil, n.fail(err)
		}
		for len(ends) > 0 && ends[len(ends)-1] < i {
			ends = ends[:len(ends)-1]
		}
		if tag.Opens() {
			if ends = append(ends, i+n.size); len(ends) > limit.Sections {
				return nil, n.fail(limit.Exceeded("nesting of sections", limit.Sections))
			}
		}
	}
	for i := range nodes {
		nodes[i].inner = innerSection(nodes[i+1 : i+1+nodes[i].size])
	}
	return &program{source, d, nodes, newPicker(nodes)}, nil
}

// bind works out all that a tag needs and data cannot change.
func (n *node) bind(tag *syntax.Tag, indent string) error {
	n.path = newPath(tag)
	switch tag.Kind {
	case syntax.Table:
		format, err := table.NewFormat(tag.Filters[0].Texts())
		n.format = &format
		return err
	case syntax.Value, syntax.Section, syntax.Inverted:
		n.calls = make([]call, len(tag.Filters))
		for i, f := range tag.Filters {
			n.calls[i] = newCall(f, indent)
		}
		if tag.Kind == syntax.Value && len(tag.Keys) == 1 && len(tag.Filters) == 0 {
			n.onlyKey = tag.Keys[0]
		}
	}
	return nil
}

// locator walks forward through the unindented text, and knows its place in the text as written.
type locator struct {
	text     string
	up, left int // what unindenting did
	offset   int
	position syntax.Position
	indent   string // the leading whitespace of the line
}

func (l *locator) advance(to int) Placeholder {
	passed := l.text[l.offset:to]
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		line := l.text[l.offset+last+1:]
		l.indent = line[:indentation(line)]
	}
	l.offset, l.position = to, l.position.After(passed)
	return Placeholder{Line: l.position.Line + l.up, Column: l.position.Column + l.left}
}
