package program

import (
	"errors"
	"strings"

	"github.com/render/render/internal/text/position"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/lang/filter"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/table"
)

// About the bytes that each piece of a program holds.
const (
	nodeWeight   = 448
	filterWeight = 640
	argWeight    = 512
	keyWeight    = 256
)

// Compile compiles a template. A fault in it or in a part is a [*Mistake].
func Compile(source Source, options Options) (*Program, error) {
	l := library{Program: &Program{Options: options, parts: map[string]*Part{}}}
	if mistake := l.read(source); mistake != nil {
		return nil, mistake
	}
	l.File = l.files[0].file
	for _, d := range l.files {
		c := compiler{library: &l, file: d.file, position: position.Start, indent: indentOf(d.file.Text)}
		nodes, mistake := c.nodes(d.Nodes(&l.shared), nesting{})
		switch {
		case mistake != nil:
			return nil, mistake
		case d.file == l.File:
			l.Nodes = nodes
		case !l.parts[d.file.Name].isDefined:
			l.parts[d.file.Name].Nodes = nodes
		}
	}
	l.bindNames()
	if mistake := l.refuseRawText(); mistake != nil {
		return nil, mistake
	}
	l.markLengths()
	if l.Escape == filter.JSON {
		l.markJSON()
	}
	return l.Program, nil
}

// compiler goes forward through the text of a file, and knows its place there.
type compiler struct {
	*library
	file     *File
	offset   int
	position position.Position
	indent   string // of the line
}

// nesting is what a node stands in.
type nesting struct {
	blocks    int // sections and tables
	chained   int // sections that an {@else a} opened
	names     int // of @let
	inSection bool
}

func (c *compiler) advance(to int) Place {
	passed := c.file.Text[c.offset:to]
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		c.indent = indentOf(c.file.Text[c.offset+last+1:])
	}
	c.offset, c.position = to, c.position.After(passed)
	return c.file.asWritten(c.position)
}

func (c *compiler) nodes(parsed []syntax.Node, in nesting) ([]Node, *Mistake) {
	nodes := make([]Node, len(parsed))
	for i := range parsed {
		n, p := &nodes[i], &parsed[i]
		n.Text, n.TextOffset, n.File = p.Text, p.At, c.file
		copy(n.short[:], n.Text)
		c.Weight += nodeWeight
		if p.Tag == nil {
			n.Place = c.advance(max(p.At, c.offset))
		} else if mistake := c.tag(n, p, in); mistake != nil {
			return nil, mistake
		}
		if n.IsLet() {
			in.names++
		}
		n.TagPrice = n.price()
		if i > 0 {
			nodes[i-1].Next = n
		}
	}
	return nodes, nil
}

func (c *compiler) tag(n *Node, p *syntax.Node, in nesting) (mistake *Mistake) {
	tag := p.Tag
	n.Kind, n.Literal, n.Indent, n.IsChained = tag.Kind, tag.Literal, p.Indent, p.IsChained
	n.ExprEnd = tag.FiltersEnd - tag.Start
	n.Offset, n.Place = tag.Start, c.advance(tag.Start)
	n.Place.Text, n.Place.Path = c.file.Text[tag.Start:tag.End], tag.Path.Text
	inner, err := in.enter(n, tag)
	if err == nil {
		err = c.bind(n, tag)
	}
	if err != nil {
		return n.Mistake(err)
	}
	n.Body, mistake = c.nodes(p.Body, inner)
	if mistake == nil {
		n.Else, mistake = c.nodes(p.Else, inner)
	}
	if n.ChangesScope {
		n.PathsInside = appendPathsIn(nil, n.Body)
	}
	if mistake != nil || n.Kind != syntax.Definition {
		return mistake
	}
	if err := c.define(tag.Name, c.file, n.Body); err != nil {
		return n.Mistake(err)
	}
	n.Kind, n.Body = syntax.Text, nil
	return nil
}

var errInnerDefinition = errors.New("a part cannot be defined inside a section or another part")

// enter returns the nesting of a tag's body.
func (in nesting) enter(n *Node, tag *syntax.Tag) (nesting, error) {
	switch {
	case n.IsLet() && in.names == limit.Depth:
		return in, limit.Exceeded("names that are in force", limit.Depth)
	case !tag.Opens():
	case n.Kind == syntax.Definition && in.inSection:
		return in, errInnerDefinition
	case n.IsChained && in.chained == limit.Depth:
		return in, limit.Exceeded("a chain of @else", limit.Depth)
	case n.IsChained:
		in.chained++
	case in.blocks == limit.Sections:
		return in, limit.Exceeded("nesting of sections", limit.Sections)
	default:
		in.blocks++
		in.inSection = in.inSection || n.Kind != syntax.Table
	}
	return in, nil
}

var errMisplacedElse = errors.New("a section has at most one @else without a path, which comes last, " +
	"and no @else can stand in a table or a @let that the section holds")

func (c *compiler) bind(n *Node, tag *syntax.Tag) error {
	switch tag.Kind {
	case syntax.Else:
		return errMisplacedElse
	case syntax.TooDeep:
		n.Place.Text = ""
		return limit.Exceeded("nesting of arguments", limit.Sections)
	case syntax.Table:
		format, err := table.NewFormat(tag.Filters[0].Texts())
		n.Table = &format
		return err
	case syntax.Part:
		n.Part = c.parts[tag.Name]
		if n.Part == nil {
			n.Kind, n.Absence = syntax.Unclosed, c.absence(tag.Name)
		}
	case syntax.Unclosed:
		n.Path, n.Absence = scope.NewPath(&tag.Path, c.Style.Sep), scope.ErrUnclosed
	case syntax.Join:
		indent := c.indent
		c.advance(tag.End)
		n.Kind, c.indent = syntax.Text, indent
	case syntax.LetText:
		c.let(n, tag)
	case syntax.Let:
		c.let(n, tag)
		c.bindExpr(n, tag)
	case syntax.Value, syntax.Section, syntax.Inverted:
		c.bindExpr(n, tag)
	}
	return nil
}

func (c *compiler) bindExpr(n *Node, tag *syntax.Tag) {
	use := scope.Use{OpensSection: tag.Opens(), IsArgument: n.IsLet()}
	site := expr.Site{Separator: c.Style.Sep, Filters: &c.Filters, Indent: c.indent, Use: use}
	n.Expr = expr.New(&tag.Path, tag.Filters, site)
	// A test, @first and @last leave the current value as it is.
	n.ChangesScope = n.Kind == syntax.Section && !n.Path.IsFlag() && !n.EndsInTest()
	n.Wraps = filter.Wraps(&n.Expr)
	if !c.Escape.Exempts(&n.Expr) {
		n.Escape = c.Escape
	}
	if n.Escape == filter.NoEscape {
		n.IsBare, n.Verb = n.Filters == nil, n.LoneVerb()
	}
	for e := range n.All() {
		c.Parents = max(c.Parents, e.Path.Parents)
		c.Weight += keyWeight*len(e.Path.Keys) + filterWeight*len(e.Filters)
		for i := range e.Filters {
			c.Weight += e.Filters[i].Weight
			for _, arg := range e.Filters[i].Args {
				c.Weight += argWeight + keyWeight*strings.Count(arg.Text, c.Style.Sep)
			}
		}
	}
}

func (n *Node) price() int {
	price := limit.Step + len(n.Text) + len(n.Place.Text)/8
	if n.Kind == syntax.Value { // the walk follows that path itself
		price += n.Price
	}
	return price
}
