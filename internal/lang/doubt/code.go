package doubt

import (
	"regexp"
	"strings"
	"sync"

	"github.com/render/render/internal/lang/syntax"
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
	inside, list           *regexp.Regexp // between the delimiters
	ownKeyword, price      *regexp.Regexp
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
			`\b[rR]?[fF][rR]?["']|\w!\(.*"`, // a string that Python or Rust fills
		),
		beforeLong: anyOf(`\][*.\w]*$`, `[$=]$`), // []int{{, ${{ and style={{
		inside: anyOf(
			`(?:^|[,{]|\\n)\s*(?:[\w$-]+|"[^"]*"|'[^']*')\??\s*:(?:\s|["'\[{])`, // a key and its value
			`^(?:"[^"]*"|'[^']*'|\d+|\w+-[\w-]+)\s*:`,
			`^[a-z]+:(?:#\w|[a-z-]{3,}(?:$|[ (!,])|[\d.]+(?:[a-z]{2}|%|\s)|0$)`,     // CSS
			`^[\w:-]+(?:\s+[\w:-]+)*\s+[\w:@.-]+=["'{\w]`,                           // an attribute
			`;|=>|[-+*:]=|\.\.\.|/\*|^\\|\$[\d{]|\S for .* in |^(?:return|print)\b`, // the signs and words of programs
			`^[^"]*(?:"[^"]*"[^"]*)*"[^"]*$|^",`,                                    // it ends one string and starts another
		),
		list:       anyOf(`^[^|:?]*,\s*(?:[^\s\d-]|$)`, `^[^\pL|]*,`),
		ownKeyword: anyOf(`^@(?:-|(?:let|else\w*|elif|elsif|index|number|first|last|root|parent|table|part|comment)\b)`),
		price:      anyOf(`^[\w.]+:,?\.\df$`),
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
		isOurs := forms.ownKeyword.MatchString(c.inner) || f.Style.HasRecord && strings.HasPrefix(c.inner, "@record")
		return !isOurs || isAfterDollar
	case isShort && c.isPadded: // it is a guess only if that is all that is wrong
		isBlock := f.hasPlaceholder && !hasFilter && strings.Contains(f.file.Text[c.start:c.end], " "+c.inner+" ")
		return c.open == "<" || isBlock || !f.isOneTag(c.with(c.inner))
	case first == '{' || !hasFilter && forms.inside.MatchString(c.inner):
		return true
	case hasFilter && !strings.Contains(c.inner, " |") || first == '#' && !isAfterDollar:
		return false
	case c.open == "<" && f.hasDefaultDelims() && first != '%' && (f.hasBraceTag || language.ownsAngles):
		return true
	case first == '/' && strings.Contains(before, c.open+c.inner[1:]): // its opening tag lacks the #
		return false
	case first == '/' && strings.HasSuffix(before, "}"): // as in /users{/name}{/id}
		return true
	case isAfterDollar && forms.price.MatchString(c.inner):
		return false
	case isShort && (language.ownsBraces || forms.before.MatchString(before)):
		return true
	case !isShort && c.open[0] == '{' && forms.beforeLong.MatchString(before):
		return true
	}
	return forms.list.MatchString(inParens().ReplaceAllString(unquoted, "p"))
}

func (f *finder) isOneTag(text string) bool {
	tags := syntax.Scan(text, f.Style)
	return len(tags) == 1 && tags[0].End-tags[0].Start == len(text)
}
