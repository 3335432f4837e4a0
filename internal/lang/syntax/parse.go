package syntax

import (
	"iter"
	"strings"
)

// Node is a run of text and the tag after it. The last node of a list may have no tag.
type Node struct {
	Text       string
	At         int // the offset of Text
	Tag        *Tag
	Body, Else []Node // of a section, a table or a definition
	Indent     string // of a part that is alone on its line

	IsChained bool // it is a section that an {@else a} opened
}

// Paired is the tags of a text, paired. What is a tag in the end depends on the other texts that it is used with.
type Paired struct {
	text   string
	style  Style
	tags   []Tag
	strays []*Tag
}

// Read returns the tags of text, paired.
func Read(text string, style Style) *Paired {
	tags := Scan(text, style)
	return &Paired{text: text, style: style, tags: tags, strays: pair(text, style, tags)}
}

// Tags yields the tags of a kind.
func (d *Paired) Tags(kind Kind) iter.Seq[*Tag] {
	return func(yield func(*Tag) bool) {
		for i := range d.tags {
			if d.tags[i].Kind == kind && !yield(&d.tags[i]) {
				return
			}
		}
	}
}

// Shared is what the texts of one template know together.
type Shared struct {
	// Parts says which parts there are. If it is nil, {>a} is text.
	Parts  func(name string) bool
	closed map[string]bool // the names of markup
}

// Add takes note of a text's markup, since a header opens what a footer closes.
func (c *Shared) Add(d *Paired) {
	for _, tag := range d.strays {
		if d.style.isAngle(d.text, tag) {
			if c.closed == nil {
				c.closed = map[string]bool{}
			}
			c.closed[tag.Path.Text] = true
		}
	}
}

// Nodes returns the nodes of the text. What only looks like a tag, such as markup or the end of a section that
// never began, is part of a node's Text.
func (d *Paired) Nodes(shared *Shared) []Node {
	b := builder{blocks: make([]block, 1)}
	at, joinedAt := 0, -1
	for i := range d.tags {
		tag := &d.tags[i]
		isText := tag.Kind == Text || tag.Kind == Else && b.sections == 0 || tag.Kind == Part && shared.Parts == nil
		if isText || d.isMarkup(tag, shared) {
			continue
		}
		start, stop := d.span(tag, b.innermost().Tag, shared)
		if tag.Start == joinedAt { // then it is not alone on its line
			start, stop = tag.Start, tag.End
		}
		if tag.Kind == Join {
			joinedAt = tag.End
		}
		n := Node{Text: d.text[at:max(at, start)], At: at, Tag: tag}
		if tag.Kind == Part {
			n.Indent = d.text[start:tag.Start]
		}
		b.add(n)
		at = stop
	}
	b.append(Node{Text: d.text[at:], At: at})
	return b.blocks[0].Body
}

// isMarkup reports whether a tag is <br>, <hr>, or a bare <name> that a stray </name> shows to be markup.
func (d *Paired) isMarkup(tag *Tag, shared *Shared) bool {
	name := tag.Path.Text
	isBare := tag.Kind == Value && d.style.isAngle(d.text, tag) && len(tag.Filters) == 0
	return isBare && (name == "br" || name == "hr" || shared.closed[name])
}

// span returns the text that a tag takes with it. open is the tag of the innermost block.
func (d *Paired) span(tag, open *Tag, shared *Shared) (start, stop int) {
	start, stop = standalone(d.text, tag.Start, tag.End)
	switch {
	case tag.standsAside():
		whole, _ := standalone(d.text, tag.Start, tag.closedAt)
		return min(start, whole), stop
	case tag.Kind == end && open.standsAside():
		_, whole := standalone(d.text, open.Start, tag.End)
		return start, max(stop, whole)
	case tag.Opens() || tag.Kind == end || tag.Kind == Else || tag.Kind == Comment || tag.Kind == Let:
		return start, stop
	case tag.Kind == Part && shared.Parts(tag.Name):
		return start, stop
	}
	return tag.Start, tag.End
}

// builder nests nodes whose tags are paired.
type builder struct {
	blocks   []block // the template itself, and then each open section, table or definition
	sections int     // how many of them are sections
}

type block struct {
	Node
	inElse bool
}

func (b *block) isSection() bool { return b.Tag.Kind == Section || b.Tag.Kind == Inverted }

func (b *builder) innermost() *block { return &b.blocks[len(b.blocks)-1] }

func (b *builder) add(n Node) {
	inner, textOnly := b.innermost(), Node{Text: n.Text, At: n.At}
	switch {
	case n.Tag.Opens():
		b.open(n)
	case n.Tag.Kind == end:
		b.append(textOnly)
		for b.close().IsChained {
			continue
		}
	case n.Tag.Kind == Comment:
		b.append(textOnly)
	case n.Tag.Kind == Else && inner.isSection() && !inner.inElse:
		b.append(textOnly)
		inner.inElse = true
		if n.Tag.Path.Text != elseName {
			n.Tag.Kind = Section
			b.open(Node{At: n.Tag.Start, Tag: n.Tag, IsChained: true})
		}
	default:
		b.append(n)
	}
}

func (b *builder) open(n Node) {
	b.blocks = append(b.blocks, block{Node: n})
	if b.innermost().isSection() {
		b.sections++
	}
}

func (b *builder) close() Node {
	inner := *b.innermost()
	b.blocks = b.blocks[:len(b.blocks)-1]
	b.append(inner.Node)
	if inner.isSection() {
		b.sections--
	}
	return inner.Node
}

func (b *builder) append(n Node) {
	switch inner := b.innermost(); {
	case n.Text == "" && n.Tag == nil:
	case inner.inElse:
		inner.Else = append(inner.Else, n)
	default:
		inner.Body = append(inner.Body, n)
	}
}

// pair matches each closing tag with the innermost open section of its path and bracket. It marks
// what stays open as Unclosed, and returns the closing tags that end nothing.
func pair(text string, style Style, tags []Tag) (strays []*Tag) {
	type name struct {
		bracket byte
		path    string
	}
	nameOf := func(t *Tag) name { return name{bracket: text[t.Start], path: t.Path.Text} }
	var open []*Tag
	count := map[name]int{}
	for i := range tags {
		switch tag := &tags[i]; {
		case tag.Opens():
			open = append(open, tag)
			count[nameOf(tag)]++
		case tag.Kind == end && count[nameOf(tag)] > 0:
			for {
				inner := open[len(open)-1]
				open = open[:len(open)-1]
				count[nameOf(inner)]--
				if nameOf(inner) == nameOf(tag) {
					inner.closedAt = tag.End
					break
				}
				inner.Kind = Unclosed
			}
		case tag.Kind == end:
			tag.Kind = Text
			if style.slashSep() && !style.isAngle(text, tag) { // then {/a} is a path in the current value
				*tag, _ = style.tagAt(text, tag.Start, false)
			} else {
				strays = append(strays, tag)
			}
		}
	}
	for _, tag := range open {
		tag.Kind = Unclosed
	}
	return strays
}

// isAngle reports whether the tag is in the default angle brackets, which markup shares.
func (s Style) isAngle(text string, tag *Tag) bool { return s.Open == "" && text[tag.Start] == '<' }

// standalone widens a tag's span to its whole line, line break included, if it is alone there.
func standalone(text string, start, stop int) (int, int) {
	before := strings.TrimRight(text[:start], " \t")
	if before != "" && !strings.HasSuffix(before, "\n") {
		return start, stop
	}
	after := strings.TrimLeft(text[stop:], " \t")
	switch rest := len(text) - len(after); {
	case after == "":
		return len(before), rest
	case strings.HasPrefix(after, "\n"):
		return len(before), rest + 1
	case strings.HasPrefix(after, "\r\n"):
		return len(before), rest + 2
	}
	return start, stop
}
