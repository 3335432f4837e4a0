package doubt

import (
	"strconv"
	"strings"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
)

// candidate is a tag, or text between a pair of delimiters.
type candidate struct {
	start, end int
	tag        *program.Node // nil for text

	// The parts of text: {#items[0]|upper} has the sigil "#", the path "items[0]" and the rest "|upper".
	open, sigil, path, rest, close string
	padded                         bool // there are spaces just inside the delimiters
	isPlain                        bool // it has one line, and no tag inside it
}

// maxCandidate is the longest text that anybody would take for a tag.
const maxCandidate = 200

func (f *finder) hasDefaultDelims() bool { return f.Style.Open == "" }

// candidates returns the pieces of n's text that stand between delimiters.
func (f *finder) candidates(n *program.Node) []candidate {
	if f.hasDefaultDelims() {
		return append(enclosed(n, "{", "}"), enclosed(n, "<", ">")...)
	}
	return enclosed(n, f.Style.Open, f.Style.Close)
}

func enclosed(n *program.Node, open, close string) (found []candidate) {
	for at := 0; ; at++ {
		next := strings.Index(n.Text[at:], open)
		if next < 0 {
			return found
		}
		at += next
		inner, closed := upToClose(n.File.Text[n.TextOffset+at+len(open):], open, close)
		solid := strings.Trim(inner, " \t")
		if !closed || solid == "" {
			continue
		}
		c := candidate{start: n.TextOffset + at, open: open, close: close, padded: solid != inner}
		c.end = c.start + len(open) + len(inner) + len(close)
		c.isPlain = c.end <= n.TextOffset+len(n.Text) && !strings.Contains(inner, open) && !strings.Contains(inner, "\n")
		if strings.ContainsAny(solid[:1], "#^/") {
			c.sigil, solid = solid[:1], solid[1:]
		}
		path, _, _ := strings.Cut(solid, "|")
		c.path = strings.TrimRight(path, " \t")
		c.rest = solid[len(c.path):]
		found = append(found, c)
	}
}

// upToClose returns text up to the delimiter that closes it, if that is near.
func upToClose(text, open, close string) (inner string, closed bool) {
	text = text[:min(len(text), maxCandidate)]
	for end := 0; ; end += len(close) {
		next := strings.Index(text[end:], close)
		if next < 0 {
			return "", false
		}
		end += next
		if strings.Count(text[:end], open) <= strings.Count(text[:end], close) {
			return text[:end], true
		}
	}
}

// delimiters returns those that a tag is written in.
func (f *finder) delimiters(n *program.Node) (open, close string) {
	switch {
	case !f.hasDefaultDelims():
		return f.Style.Open, f.Style.Close
	case n.Place.Text[0] == '<':
		return "<", ">"
	}
	return "{", "}"
}

// mended returns a doubt about the candidate that one edit mends.
func (f *finder) mended(c candidate, trouble, mend string) *Doubt {
	d := f.doubt(c, 0, 0, trouble+"; write "+mend)
	d.Mend = mend
	return d
}

// with spells the candidate with another path.
func (c candidate) with(path string) string { return c.open + c.sigil + path + c.rest + c.close }

// doubt returns a doubt about the candidate, and about so many bytes before and after it.
func (f *finder) doubt(c candidate, before, after int, message string) *Doubt {
	return &Doubt{File: f.file, Offset: c.start - before, Text: f.file.Text[c.start-before : c.end+after], Message: message}
}

// meant returns a doubt about text that would be a tag with that path, if that path is found.
func (f *finder) meant(c candidate, inside []*program.Node, path string) *Doubt {
	if c.sigil == "/" || !f.look(inside, c.with(path)).Found {
		return nil
	}
	d := f.doubt(c, 0, 0, "this is text, not a placeholder; write "+c.with(path))
	if c.sigil == "" { // a section's closing tag would have to change too
		d.Mend, d.Likeness = c.with(path), f.habits.likenessAt(f.file.Text, c.start)
	}
	return d
}

// look answers for the path of text that is one tag.
func (f *finder) look(inside []*program.Node, tag string) Answer {
	tags := syntax.Scan(tag, f.Style)
	if len(tags) != 1 || tags[0].End-tags[0].Start != len(tag) {
		return Answer{}
	}
	if p := &tags[0].Path; len(p.Keys) > 0 {
		return f.data.Look(inside, p)
	}
	return Answer{}
}

// spellings returns the ways to write a path of those keys. One that starts with a quoted key looks in the
// current value only, so the root needs a spelling of its own.
func (f *finder) spellings(keys []string) []string {
	written := make([]string, len(keys))
	for i, key := range keys {
		written[i] = key
		if !syntax.IsKey(key) || strings.Contains(key, f.Style.Sep) {
			written[i] = strconv.Quote(key)
		}
	}
	path := strings.Join(written, f.Style.Sep)
	if written[0] == keys[0] {
		return []string{path}
	}
	return []string{f.Style.Sep + path, "@root" + f.Style.Sep + path}
}
