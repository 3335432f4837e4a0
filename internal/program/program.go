// Package program compiles a template into a tree of nodes, with all worked out that data cannot change.
// Rendering, checking and the search for doubtful tags walk that tree.
package program

import (
	"errors"
	"strings"

	"github.com/render/render/internal/filter"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/plan"
	"github.com/render/render/internal/scope"
	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/table"
)

// Program is a compiled template. It is safe for concurrent use: only its caches change.
type Program struct {
	Nodes []Node
	Text  string // unindented, as the offsets count it
	Options

	// Blanks is the whole template, if each of its tags is a placeholder of one key and no more.
	Blanks []Blank

	Weight int // about the bytes that it holds

	up, left int // how far unindenting moved the lines that are not blank
}

// Node is a run of text and the tag after it, if any.
type Node struct {
	Text string
	Kind syntax.Kind

	// InJSON is set for a placeholder that stands outside the quotes of a template that is a JSON document.
	InJSON bool
	// NeedsLength is set for a section in which @last is used.
	NeedsLength bool

	Path       scope.Path
	Filters    filter.Chain
	Arguments  []scope.Path // the placeholders among the filters' arguments
	Body, Else []Node
	Table      *table.Format
	Literal    string
	Plans      plan.Cache

	TextOffset int
	Offset     int   // of the tag
	Place      Place // without a tag, only the position of the text
}

// About the bytes that each part of a program holds.
const (
	nodeWeight   = 384
	filterWeight = 512
	argWeight    = 256
	keyWeight    = 160
)

// Source is a template or a part as it was written, and as it is to be read: the same, or unindented.
type Source struct{ Written, Text string }

// AsWritten returns the source of a text that is taken byte for byte.
func AsWritten(text string) Source { return Source{Written: text, Text: text} }

// Options are all that bears on a template before it meets data.
type Options struct {
	Style  syntax.Style
	Escape filter.Escape

	// LoneIsJSON makes a template that is one placeholder a JSON document to the JSON escape.
	LoneIsJSON bool
}

// Compile compiles a template. A fault in it is a [*Mistake].
func Compile(source Source, options Options) (*Program, error) {
	written, text, style := source.Written, source.Text, options.Style
	p := &Program{Text: text, Options: options, Weight: 2 * len(written)}
	p.up = strings.Count(written, "\n") - strings.Count(text, "\n")
	p.left = firstMargin(written) - firstMargin(text)
	c := compiler{Program: p, position: syntax.Start, indent: indentOf(text)}
	var mistake *Mistake
	p.Nodes, mistake = c.nodes(syntax.Parse(text, style), 0)
	if mistake != nil {
		return nil, mistake
	}
	markJSON(p.Nodes)
	p.Blanks = blanks(p.Nodes)
	return p, nil
}

// firstMargin measures the white space before the first other character of text, on that character's line.
func firstMargin(text string) int {
	for line := range strings.Lines(text) {
		indent := indentOf(line)
		if rest := line[len(indent):]; rest != "" && rest != "\n" && rest != "\r\n" {
			return len(indent)
		}
	}
	return 0
}

func indentOf(line string) string { return line[:len(line)-len(strings.TrimLeft(line, " \t"))] }

// PositionOf returns where an offset in p.Text lies in the template as written.
func (p *Program) PositionOf(offset int) syntax.Position {
	return p.asWritten(syntax.Start.After(p.Text[:offset]))
}

func (p *Program) asWritten(at syntax.Position) syntax.Position {
	return syntax.Position{Line: at.Line + p.up, Column: at.Column + p.left}
}

// Walk visits every node in the order of the text, with the sections and tables that it is in, outermost first.
// A section's else is not in it. The slice is good only until visit returns.
func (p *Program) Walk(visit func(n *Node, inside []*Node)) { walk(p.Nodes, nil, visit) }

func walk(nodes []Node, inside []*Node, visit func(*Node, []*Node)) {
	for i := range nodes {
		n := &nodes[i]
		visit(n, inside)
		if len(n.Body) > 0 {
			walk(n.Body, append(inside, n), visit)
		}
		walk(n.Else, inside, visit)
	}
}

// compiler goes forward through the text, and knows its place there.
type compiler struct {
	*Program
	offset   int
	position syntax.Position
	indent   string // of the line
	lasts    int    // how often @last has been used so far
}

func (c *compiler) advance(to int) Place {
	passed := c.Text[c.offset:to]
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		c.indent = indentOf(c.Text[c.offset+last+1:])
	}
	c.offset, c.position = to, c.position.After(passed)
	at := c.asWritten(c.position)
	return Place{Line: at.Line, Column: at.Column}
}

func (c *compiler) nodes(parsed []syntax.Node, depth int) ([]Node, *Mistake) {
	nodes := make([]Node, len(parsed))
	for i, p := range parsed {
		n := &nodes[i]
		n.Text, n.TextOffset = p.Text, p.At
		c.Weight += nodeWeight
		if p.Tag == nil {
			n.Place = c.advance(max(p.At, c.offset))
			continue
		}
		if err := c.bind(n, p.Tag, depth); err != nil {
			return nil, n.Mistake(err)
		}
		var mistake *Mistake
		lastsBefore := c.lasts
		n.Body, mistake = c.nodes(p.Body, depth+1)
		n.NeedsLength = c.lasts > lastsBefore
		if mistake == nil {
			n.Else, mistake = c.nodes(p.Else, depth+1)
		}
		if mistake != nil {
			return nil, mistake
		}
	}
	return nodes, nil
}

var errMisplacedElse = errors.New("a section has at most one @else, and it cannot stand in a table that the section holds")

func (c *compiler) bind(n *Node, tag *syntax.Tag, depth int) error {
	n.Kind, n.Literal, n.Offset, n.Place = tag.Kind, tag.Literal, tag.Start, c.advance(tag.Start)
	n.Place.Text, n.Place.Path = c.Text[tag.Start:tag.End], tag.Path.Text
	n.Path = c.path(&tag.Path)
	n.Path.Use.OpensSection = tag.Opens()
	if len(tag.Filters) > 0 {
		n.Path.Use.FirstFilter = tag.Filters[0].Name
	}
	if tag.Opens() && depth == limit.Sections {
		return limit.Exceeded("nesting of sections", limit.Sections)
	}
	switch tag.Kind {
	case syntax.Else:
		return errMisplacedElse
	case syntax.Table:
		format, err := table.NewFormat(tag.Filters[0].Texts())
		n.Table = &format
		return err
	case syntax.Value, syntax.Section, syntax.Inverted:
		c.bindFilters(n, tag.Filters)
	}
	return nil
}

func (c *compiler) bindFilters(n *Node, filters []syntax.Filter) {
	if len(filters) == 0 {
		return
	}
	site := filter.Site{Separator: c.Style.Sep, Indent: c.indent, Placeholder: func(p *syntax.Path) int {
		path := c.path(p)
		path.Use.IsArgument = true
		n.Arguments = append(n.Arguments, path)
		return len(n.Arguments) - 1
	}}
	for _, f := range filters {
		n.Filters = append(n.Filters, filter.NewCall(f, site))
		c.Weight += filterWeight
		for _, arg := range f.Args {
			c.Weight += argWeight + keyWeight*strings.Count(arg.Text, c.Style.Sep)
		}
	}
}

func (c *compiler) path(p *syntax.Path) scope.Path {
	c.Weight += keyWeight * len(p.Keys)
	if p.Loop == syntax.Last {
		c.lasts++
	}
	return scope.NewPath(p)
}

// ChangesScope reports whether n is a section whose body has a current value of its own. A test, @first and
// @last leave the current value as it is.
func (n *Node) ChangesScope(custom filter.Custom) bool {
	return n.Kind == syntax.Section && !n.Path.IsFlag() && !n.Filters.EndsInTest(custom)
}

// Blank is a run of text, and the key after it if there is one.
type Blank struct {
	Text, Key string
	HasKey    bool
}

func blanks(nodes []Node) (all []Blank) {
	for i := range nodes {
		switch n := &nodes[i]; {
		case n.Kind == syntax.Text:
			all = append(all, Blank{Text: n.Text})
		case n.Kind == syntax.Value && n.Path.StartsInCurrent && len(n.Path.Keys) == 1 && n.Filters == nil:
			all = append(all, Blank{Text: n.Text, Key: n.Path.Keys[0].Name, HasKey: true})
		default:
			return nil
		}
	}
	return all
}
