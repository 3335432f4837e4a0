package syntax

import "strings"

// Node is a run of text and the tag after it. The last node of a list may have no tag.
type Node struct {
	Text string
	At   int // the offset of Text
	Tag  *Tag
	Size int // how many of the nodes after this one are the body of its section
}

// Parse returns the nodes of text in order, each section followed by its body. Text that only looks
// like a tag, such as markup or the end of a section that never began, is part of a node's Text.
func Parse(text string, style Style) []Node {
	tags := Scan(text, style)
	keepMarkup(text, style, tags, pair(text, style, tags))

	nodes := make([]Node, 0, len(tags)+1)
	var open []int
	at := 0
	for i := range tags {
		tag := &tags[i]
		if tag.Kind == Text {
			continue
		}
		start, stop := tag.Start, tag.End
		if tag.Opens() || tag.Kind == end {
			start, stop = standalone(text, start, stop)
		}
		node := Node{Text: text[at:max(at, start)], At: at, Tag: tag}
		at = stop
		if tag.Kind != end {
			if tag.Opens() {
				open = append(open, len(nodes))
			}
			nodes = append(nodes, node)
			continue
		}
		if node.Tag = nil; node.Text != "" {
			nodes = append(nodes, node)
		}
		first := open[len(open)-1]
		open = open[:len(open)-1]
		nodes[first].Size = len(nodes) - first - 1
	}
	if at < len(text) {
		nodes = append(nodes, Node{Text: text[at:], At: at})
	}
	return nodes
}

// Opens reports whether the tag begins a section or a table.
func (t *Tag) Opens() bool { return t.Kind == Section || t.Kind == Inverted || t.Kind == Table }

// pair matches each closing tag with the innermost open section of its path and bracket. It marks
// what stays open as Unclosed, and returns the closing tags that end nothing.
func pair(text string, style Style, tags []Tag) (strays []*Tag) {
	type name struct {
		bracket byte
		path    string
	}
	nameOf := func(t *Tag) name { return name{text[t.Start], t.Path} }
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
			if style.slashSep() && !style.isAngle(text, tag) {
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
			closed[tag.Path] = true
		}
	}
	for i := range tags {
		tag := &tags[i]
		if tag.Kind == Value && style.isAngle(text, tag) && len(tag.Filters) == 0 &&
			(tag.Path == "br" || tag.Path == "hr" || closed[tag.Path]) {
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
