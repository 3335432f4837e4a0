package syntax

import "strings"

// Node is a run of text and the tag after it. The last node of a list may have no tag.
type Node struct {
	Text       string
	At         int // the offset of Text
	Tag        *Tag
	Body, Else []Node // of a section or a table
}

// Parse returns the nodes of text. What only looks like a tag, such as markup or the end of a section that
// never began, is part of a node's Text.
func Parse(text string, style Style) []Node {
	tags := Scan(text, style)
	keepMarkup(text, style, tags, pair(text, style, tags))

	b := builder{blocks: make([]block, 1)}
	at := 0
	for i := range tags {
		tag := &tags[i]
		isStrayElse := tag.Kind == Else && b.sections == 0
		if tag.Kind == Text || isStrayElse {
			continue
		}
		start, stop := tag.Start, tag.End
		if tag.Opens() || tag.Kind == end || tag.Kind == Else {
			start, stop = standalone(text, start, stop)
		}
		b.add(Node{Text: text[at:max(at, start)], At: at, Tag: tag})
		at = stop
	}
	b.append(Node{Text: text[at:], At: at})
	return b.blocks[0].Body
}

// builder nests nodes whose tags are paired.
type builder struct {
	blocks   []block // the template itself, and then each open section or table
	sections int     // how many of them are sections
}

type block struct {
	Node
	inElse bool
}

func (b *block) awaitsElse() bool { return b.Tag.Kind != Table && !b.inElse }

func (b *builder) innermost() *block { return &b.blocks[len(b.blocks)-1] }

func (b *builder) add(n Node) {
	inner, textOnly := b.innermost(), Node{Text: n.Text, At: n.At}
	switch {
	case n.Tag.Opens():
		b.blocks = append(b.blocks, block{Node: n})
		if n.Tag.Kind != Table {
			b.sections++
		}
	case n.Tag.Kind == end:
		b.append(textOnly)
		b.blocks = b.blocks[:len(b.blocks)-1]
		b.append(inner.Node)
		if inner.Tag.Kind != Table {
			b.sections--
		}
	case n.Tag.Kind == Else && inner.awaitsElse():
		b.append(textOnly)
		inner.inElse = true
	default:
		b.append(n)
	}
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

// keepMarkup turns into text <br>, <hr>, and each bare <name> that a stray </name> shows to be markup.
func keepMarkup(text string, style Style, tags []Tag, strays []*Tag) {
	closed := map[string]bool{}
	for _, tag := range strays {
		if style.isAngle(text, tag) {
			closed[tag.Path.Text] = true
		}
	}
	for i := range tags {
		tag := &tags[i]
		name := tag.Path.Text
		isBare := tag.Kind == Value && style.isAngle(text, tag) && len(tag.Filters) == 0
		if isBare && (name == "br" || name == "hr" || closed[name]) {
			tag.Kind = Text
		}
	}
}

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
