package filter

import (
	"github.com/render/render/internal/escape"
	"github.com/render/render/internal/verb"
)

// This file shows package plan the functions inside the filters that only append.

// AppendFunc appends what it makes of text. It may give up once dst is longer than maxLen.
type AppendFunc func(dst []byte, text string, maxLen int) []byte

// isSettled reports whether the call is to a built-in filter, with good arguments that are all written out.
func (c *Call) isSettled() bool { return c.builtin != nil && c.misuse == nil && c.placeholders == nil }

// AppendFunc returns all that the built-in filter does to a string, or nil if it does more than append.
func (c *Call) AppendFunc() AppendFunc {
	switch {
	case !c.isSettled():
		return nil
	case c.verb != nil && c.verb.Letter == 's':
		return func(dst []byte, text string, _ int) []byte { return c.verb.Text(dst, text) }
	case c.builtin.onText == nil:
		return nil
	}
	f := c.builtin.onText
	return func(dst []byte, text string, maxLen int) []byte { return f(dst, text, c, maxLen) }
}

// NumberVerb returns the call's verb, if that is %d or %f and takes no long arithmetic.
func (c *Call) NumberVerb() *verb.Verb {
	if c.isSettled() && c.verb != nil && c.verb.Steps(0, 0) == 1 {
		return c.verb
	}
	return nil
}

// Layout returns the layout of a call to date, and "" for any other.
func (c *Call) Layout() string {
	if !c.isSettled() {
		return ""
	}
	return c.layout
}

var escapeFuncs = [...]AppendFunc{
	HTML: escape.HTML, XML: escape.XML, Markdown: escape.Markdown, JSON: escape.JSON, URL: escape.URL,
}

// AppendFunc returns the escape's function, or nil if it has to know more of a value than its text, or may fail.
func (e Escape) AppendFunc() AppendFunc { return escapeFuncs[e] }

// UsesAny reports whether a filter of the chain is one of custom.
func (chain Chain) UsesAny(custom Custom) bool {
	for i := range chain {
		if custom.has(&chain[i]) {
			return true
		}
	}
	return false
}
