package syntax

import (
	"strconv"
	"strings"

	"github.com/render/render/internal/limit"
)

// This file reads the filters of a tag, and their arguments.

func (c *cursor) quoted() (string, bool) {
	if !c.sees(`"`) || c.sees(c.Close) {
		return "", false
	}
	quoted, err := strconv.QuotedPrefix(c.text[c.at:])
	if err != nil {
		return "", false
	}
	c.at += len(quoted)
	text, err := strconv.Unquote(quoted)
	return text, err == nil
}

// quotedPattern reads a string on one line, in which a backslash may stand before anything.
func (c *cursor) quotedPattern() bool {
	if !c.sees(`"`) || c.sees(c.Close) {
		return false
	}
	for at, isEscaped := c.at+1, false; at < len(c.text) && c.text[at] != '\n'; at++ {
		if c.text[at] == '"' && !isEscaped {
			c.at = at + 1
			return true
		}
		isEscaped = c.text[at] == '\\' && !isEscaped
	}
	return false
}

func (c *cursor) filters(filters *[]Filter) bool {
	for !c.isTooDeep {
		start := c.at
		c.spaces()
		if !c.takeInside("|") {
			c.at = start
			return true
		}
		c.spaces()
		name := c.filterName()
		if name == "" {
			return false
		}
		filter := Filter{Name: name, Args: c.args(name)}
		if name == LiteralFilter && len(filter.Args) == 0 {
			c.literalStart, c.literalEnd = start, c.at
		}
		*filters = append(*filters, filter)
	}
	return false
}

func (c *cursor) filterName() string {
	start := c.at
	if c.take("%") {
		c.run(func(r rune) bool { return strings.ContainsRune("-+ #0,", r) })
	} else if c.run(isKeyRune) == "" {
		return ""
	}
	c.word()
	return c.text[start:c.at]
}

// takesPattern reports whether a filter's arguments may have any backslash in quotes, as in match "\d".
func takesPattern(filter string) bool {
	return filter == "match" || filter == "find" || filter == "rewrite"
}

// args reads each argument that follows a space. A table's cannot be placeholders.
func (c *cursor) args(of string) []Arg {
	var args []Arg
	for {
		start := c.at
		if !c.spaces() {
			return args
		}
		if of == "where" && len(args) == 2 { // the rest are those of its test
			of = args[1].Text
		}
		arg, ok := c.arg(of != tableName, takesPattern(of))
		if !ok {
			if !c.isTooDeep {
				c.at = start
			}
			return args
		}
		args = append(args, arg)
	}
}

// placeholder reads an argument that is a path and perhaps filters, in the tag's own delimiters.
func (c *cursor) placeholder() (Arg, bool) {
	if c.depth == limit.Sections {
		c.isTooDeep = true
		return Arg{}, false
	}
	// Where both delimiters are alike, @@ a|upper @@ b|c @@ d @@ is two tags with text between.
	start, mayEndTag := c.at, c.isPadded() && c.sees(c.Close)
	inner := cursor{Style: c.Style, both: c.both, text: c.text, at: start + len(c.Open), depth: c.depth + 1}
	isSpaced := inner.isPadded() && inner.spaces()
	arg, from := Arg{Path: new(Path)}, inner.at
	ok := inner.valuePath(arg.Path) && (isSpaced && mayEndTag || inner.filters(&arg.Filters))
	arg.Inside = c.text[from:inner.at]
	ok = ok && inner.literalEnd == 0 && inner.closes() && (!mayEndTag || inner.seesNoWord())
	c.at, c.isTooDeep = inner.at, inner.isTooDeep
	arg.Text = c.text[start:c.at]
	return arg, ok
}

// seesNoWord reports whether a delimiter or a filter comes next, perhaps after spaces.
func (c *cursor) seesNoWord() bool {
	ahead := *c
	ahead.spaces()
	return ahead.sees(c.Close) || ahead.sees("|")
}

func (c *cursor) arg(placeholders, isPattern bool) (Arg, bool) {
	if placeholders && c.sees(c.Open) {
		return c.placeholder()
	}
	start := c.at
	if text, ok := c.quoted(); ok {
		return Arg{Text: text, Quoted: true, Raw: c.text[start+1 : c.at-1]}, true
	}
	if isPattern && c.quotedPattern() {
		raw := c.text[start+1 : c.at-1]
		return Arg{Text: raw, Quoted: true, Raw: raw}, true
	}
	// A word may be a path with quoted keys, as in: sort headers."content-type"
	for strings.HasSuffix(c.word(), c.Sep) {
		if _, ok := c.quoted(); !ok {
			break
		}
	}
	return Arg{Text: c.text[start:c.at], Raw: c.text[start:c.at]}, c.at > start
}
