package doubt

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/text/near"
)

// This file tells the output's own code from a guess at a tag. The forms were drawn on real source files.

// language is what a whole text shows of the brackets in it.
type language struct {
	ownsAngles bool // it has markup
	ownsBraces bool // it puts them around anything, as JSX, TeX and Python's format do
}

func (f *finder) language() language {
	if known, ok := f.languages[f.file]; ok {
		return known
	}
	forms, text := codeForms(), f.file.Text
	hasMarkup := forms.markup.MatchString(text)
	isJSX := hasMarkup && forms.module.MatchString(text)
	f.languages[f.file] = language{ownsAngles: hasMarkup, ownsBraces: isJSX || forms.groups.MatchString(text)}
	return f.languages[f.file]
}

type forms struct {
	markup, module, groups *regexp.Regexp // in the whole text
	before, beforeLong     *regexp.Regexp // on the line, up to a delimiter of one character, or to a longer one
	filled                 *regexp.Regexp // there too, if another language fills its placeholders
	statement, keyed, list *regexp.Regexp // between the delimiters
	format                 *regexp.Regexp
}

var codeForms = sync.OnceValue(func() *forms {
	anyOf := func(forms ...string) *regexp.Regexp { return regexp.MustCompile(strings.Join(forms, "|")) }
	return &forms{
		markup: anyOf(`</[A-Za-z]`, `/>`, `<[A-Za-z][\w:-]*\s+[\w:-]+=["'{]`),
		module: anyOf(`(?m)^\s*(?:import|export) `),
		groups: anyOf(`\\[A-Za-z]{3,}[{[]`, `["')]\s*\.format\(`),
		before: anyOf(
			`[\w\])$#%@\\^~]$|\{\}$`, // it is glued to a word, as in User{, ${ and []interface{}{
			`^\s*(?:import|export)\s`,
		),
		beforeLong: anyOf(`\][*.\w]*$`, `[$=]$`),              // []int{{, ${{ and style={{
		filled:     anyOf(`\b[rR]?[fF][rR]?["']`, `\w!\(.*"`), // Python and Rust
		statement: anyOf(
			`;|=>|[-+*:]=|\+\+|\.\.\.|/\*|^\\|\$[\d{]|^[^%].* for .* in |^(?:return|print)\b`,
			`^[^"]*(?:"[^"]*"[^"]*)*"[^"]*$|^",`, // it ends one string and starts another
		),
		keyed: anyOf(
			`(?:^|[,{]|\\n)\s*(?:[\w$-]+|"[^"]*"|'[^']*')\??\s*:(?:\s|["'\[{])`,
			`^(?:"[^"]*"|'[^']*'|\d+|\w+-[\w-]+)\s*:`,
			`^[a-z]+:(?:#\w|[a-z-]{3,}(?:$|[ (!,])|\d[\d.]*(?:[a-z]{2}|%|\s)|\.\d+[a-z]{2}|0$)`, // CSS
			`^[\w:-]+(?:\s+[\w:-]+)*\s+[\w:@.-]+=["'{\w]|^\w+ ?= ?["'{]`,                        // an attribute, or a key of Lua or TOML
		),
		list:   anyOf(`^[^|:?]*,\s*(?:[^\s\d-]|$)`, `^[^\pL|]*,`),
		format: anyOf(`^[\w.]+:,?\d*(?:\.\d+)?[df]$`),
	}
})

var inParens = lazily(`\([^()]*\)`)

// isCode reports whether text between delimiters has the form of the output's own code.
func (f *finder) isCode(c candidate) bool {
	forms, language := codeForms(), f.language()
	before := f.file.Text[max(0, c.start-maxCandidate):c.start]
	before = before[strings.LastIndexByte(before, '\n')+1:]
	unquoted := quotedText().ReplaceAllString(c.inner, "q")
	isShort, isAfterDollar, hasFilter := len(c.open) == 1, strings.HasSuffix(before, "$"), f.appliesFilter(unquoted)
	switch first := c.inner[0]; {
	case first == '@':
		return !f.isOwnKeyword(c.inner[1:]) || isAfterDollar
	case c.open == "${": // whatever the shell would expand there is a guess
		return false
	case isShort && c.isPadded: // it is a guess only if that is all that is wrong
		isBlock := f.hasPlaceholder && !hasFilter && strings.Contains(f.file.Text[c.start:c.end], " "+c.inner+" ")
		return c.open == "<" || isBlock || !f.isOneTag(c.with(c.inner))
	case first == '{' || !hasFilter && (forms.keyed.MatchString(c.inner) || isShort && forms.statement.MatchString(c.inner)):
		return true
	case hasFilter && !strings.Contains(c.inner, " |") || first == '#' && !isAfterDollar:
		return false
	case c.open == "<" && f.hasDefaultDelims() && first != '%' && (f.hasBraceTag || language.ownsAngles):
		return true
	case first == '/' && strings.Contains(before, c.open+c.inner[1:]): // its opening tag lacks the #
		return false
	case first == '/' && strings.HasSuffix(before, "}"): // as in /users{/name}{/id}
		return true
	case isShort && (language.ownsBraces || forms.filled.MatchString(before)):
		return true
	case isShort && forms.before.MatchString(before) && !forms.format.MatchString(c.inner):
		return true
	case !isShort && c.open[0] == '{' && forms.beforeLong.MatchString(before):
		return true
	}
	return forms.list.MatchString(inParens().ReplaceAllString(unquoted, "p"))
}

// isOwnKeyword reports whether what follows an @ starts with one of our words, or with a slip of one.
func (f *finder) isOwnKeyword(text string) bool {
	ours := strings.Fields("let else elif elsif elseif index number first last root parent table part comment")
	if f.Style.HasRecord {
		ours = append(ours, "record")
	}
	written := strings.ToLower(word().FindString(text))
	meant := near.Suggest(nil, written, ours).Match
	return strings.HasPrefix(text, "-") || slices.Contains(ours, written) || meant != "" && isSlip(written, meant)
}

func (f *finder) isOneTag(text string) bool {
	tags := syntax.Scan(text, f.Style)
	return len(tags) == 1 && tags[0].End-tags[0].Start == len(text)
}
