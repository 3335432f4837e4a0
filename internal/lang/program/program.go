// Package program compiles a template and its parts into a tree of nodes, with all worked out that data cannot
// change. Rendering, checking and the search for doubtful tags walk that tree.
package program

import (
	"sync"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/lang/filter"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/text/table"
	"github.com/render/render/internal/text/verb"
)

// Program is a compiled template. It is safe for concurrent use: only its caches change.
type Program struct {
	*File // the template itself
	Options
	Nodes []Node
	parts map[string]*Part

	TracksQuotes bool            // some node is InDocument
	names        map[string]bool // that some @let gives
	HasParts     bool            // it defines one, or some are offered
	Parents      int             // the longest chain of @parent
	Weight       int             // about the bytes that it holds

	onlyTests struct { // see [Program.MayReadTested]
		once  sync.Once
		nodes map[*Node]bool
	}
}

// Options are all that bears on a template before it meets data.
type Options struct {
	Style   syntax.Style
	Escape  filter.Escape
	Filters filter.Catalogue
	Parts   Offer // nil if no part is offered

	// LoneIsJSON makes a template that is one placeholder a JSON document to the JSON escape.
	LoneIsJSON bool
}

// Node is a run of text and the tag after it, if any.
type Node struct {
	Text  string
	short [shortText]byte // Text, if it fits
	Next  *Node           // in the same body
	Kind  syntax.Kind

	IsBare       bool       // it is a placeholder with no filter and no escape
	Verb         *verb.Verb // of a placeholder that has no other filter, and no escape
	TagPrice     int        // of the text and the tag, less what the expression pays
	ChangesScope bool       // it is a section whose body has a current value of its own
	NeedsLength  bool       // it is a section in which @last is used
	IsChained    bool       // it is a section that an {@else a} opened
	Wraps        bool       // it is a placeholder whose lines a table keeps
	InDocument   bool       // it is a placeholder in a template that is a JSON document
	QuotesAfter  [3]Quotes
	Escape       filter.Escape // that its value still needs

	expr.Expr
	Body, Else  []Node
	PathsInside []*scope.Path // of a section that changes the scope: those that its value is current for
	Table       *table.Format
	Literal     string
	Name        string // that a @let gives
	IsUsed      bool   // some path may start with that name
	Part        *Part
	Indent      string // of a part that is alone on its line
	Absence     error  // why a tag of the kind Unclosed is missing: it is never closed, or names no part

	File       *File
	TextOffset int
	Offset     int   // of the tag
	ExprEnd    int   // where in the tag's text its filters end
	Place      Place // without a tag, only the position of the text
}

const shortText = 16

// AppendText appends the node's text. It may write to the spare room of dst.
func (n *Node) AppendText(dst *[]byte) {
	end, size := len(*dst), len(n.Text)
	if size > shortText || end+shortText > cap(*dst) {
		*dst = append(*dst, n.Text...)
		return
	}
	*(*[shortText]byte)((*dst)[end : end+shortText]) = n.short // one move, where append would make a call
	*dst = (*dst)[:end+size]
}

// IsSection reports whether the node is a # or ^ section.
func (n *Node) IsSection() bool { return n.Kind == syntax.Section || n.Kind == syntax.Inverted }

// HasExpr reports whether the node's tag works out its Expr.
func (n *Node) HasExpr() bool { return n.Kind == syntax.Value || n.Kind == syntax.Let || n.IsSection() }

// IsLet reports whether the node gives a name, in either form.
func (n *Node) IsLet() bool { return n.Kind == syntax.Let || n.Kind == syntax.LetText }

// Prints reports whether the node's tag itself writes something.
func (n *Node) Prints() bool {
	return n.Kind == syntax.Value || n.Kind == syntax.Literal || n.Kind == syntax.Unclosed
}

// Walk visits every node in the order of the text, with the sections, tables and names that it is in, outermost
// first. A section's else is not in it. A part is visited where it is first used. The slice is good only until visit returns.
func (p *Program) Walk(visit func(n *Node, inside []*Node)) {
	seen := map[*Part]bool{}
	var walk func(nodes []Node, inside []*Node)
	walk = func(nodes []Node, inside []*Node) {
		for i := range nodes {
			n := &nodes[i]
			visit(n, inside)
			if n.Part != nil && !seen[n.Part] {
				seen[n.Part] = true
				walk(n.Part.Nodes, inside)
			}
			if n.IsLet() {
				walk(n.Body, inside)
				inside = append(inside, n)
			} else if len(n.Body) > 0 {
				walk(n.Body, append(inside, n))
			}
			walk(n.Else, inside)
		}
	}
	walk(p.Nodes, nil)
}
