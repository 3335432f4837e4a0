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

	open, inner, close string // of text; inner has no padding
	isPadded           bool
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
		c := candidate{start: n.TextOffset + at, open: open, inner: solid, close: close, isPadded: solid != inner}
		c.end = c.start + len(open) + len(inner) + len(close)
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

// with spells the candidate with other text inside.
func (c candidate) with(inner string) string { return c.open + inner + c.close }

// doubt returns a doubt about the candidate, and about so many bytes before and after it.
func (f *finder) doubt(c candidate, before, after int, message string) *Doubt {
	return &Doubt{File: f.file, Offset: c.start - before, Text: f.file.Text[c.start-before : c.end+after], Message: message}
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
	if len(keys) == 0 {
		return nil
	}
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
