package doubt

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/text/decimal"
)

// nearTag is the one rule for text that was meant as a tag. Text between the delimiters is doubted if it starts as
// only our tags do, applies one of our filters, or names something that the data has there; unless it has the form of
// the output's own code.
func nearTag(f *finder, c candidate, inside []*program.Node) *Doubt {
	isOuterPair := f.hasDefaultDelims() && c.open == "{" && !c.isPadded && c.inner[0] == '{' && c.inner[len(c.inner)-1] == '}'
	switch {
	case isOuterPair:
		return nearDoubleTag(f, c, inside)
	case f.isDoubled(c): // the outer pair has spoken for it
		return nil
	}
	trouble, mend := "this is text, not a placeholder", f.respelledPath(c, inside)
	isNear := mend != "" || !f.isCode(c) && f.hasSignOfTag(c, inside)
	if !isNear {
		return nil
	}
	if mend == "" {
		trouble, mend = f.advise(c, inside)
	}
	isSection := strings.ContainsAny(c.inner[:1], "#^")
	f.hasOpenSection = f.hasOpenSection || isSection
	switch {
	case mend == "" && strings.Contains(c.inner, "\n"): // only a mend shows that a line break was meant to be in a tag
		return nil
	case mend == "":
		return f.nearDoubt(c, "this is text, not a tag", "")
	case isSection || strings.HasPrefix(mend, c.open+"#") && !strings.Contains(mend, c.open+"/"): // its closing tag must change too
		return f.nearDoubt(c, trouble+"; write "+mend, "")
	}
	return f.nearDoubt(c, trouble+"; write "+mend, mend)
}

func (f *finder) nearDoubt(c candidate, message, mend string) *Doubt {
	d := f.doubt(c, 0, 0, message)
	d.Mend = mend
	if c.inner[0] != '#' && !strings.Contains(c.inner, "|") {
		d.Likeness = f.habits.likenessAt(f.file.Text, c.start)
	}
	return d
}

// nearDoubleTag judges text in double braces as though those were the delimiters.
func nearDoubleTag(f *finder, c candidate, inside []*program.Node) *Doubt {
	single, doubled := c, c
	single.start, single.end, single.inner = c.start+1, c.end-1, strings.TrimSpace(c.inner[1:len(c.inner)-1])
	doubled.open, doubled.inner, doubled.close = "{{", single.inner, "}}"
	isTag := f.isOneTag(c.inner) // which has a rule of its own
	switch tag := single.with(single.inner); {
	case single.inner == "" || isTag || !f.isDoubled(single) || strings.Contains(c.inner, "\n"):
		return nil
	case f.look(inside, tag).Found && f.works(tag, inside):
		return f.doubt(c, 0, 0, f.singleBraces(tag))
	case !f.isCode(doubled) && f.hasSignOfTag(doubled, inside):
		return f.nearDoubt(c, "this is text, not a tag, which has single braces", "")
	}
	return nil
}

var (
	quotedText = lazily(`"(?:\\.|[^"\\])*"|'[^']*'`)
	word       = lazily(`[\pL\pN\pM_]+`)
	afterBar   = lazily(`(?:^|[^|])\|\s*(?:(%)|([\pL_][\w-]*)(?:$|[^\w,-]))`)
	ownStart   = lazily(`^(?:[#^/]\s*[\pL_@.]|>\s*[\pL_]|@|\.[\pL_"|\[ ]|(?:-|\w+) \.\pL|\^$)`)
)

func (f *finder) hasSignOfTag(c candidate, inside []*program.Node) bool {
	text := quotedText().ReplaceAllString(f.withoutTags(c.inner), `""`)
	switch {
	case c.inner[0] == '/' && f.hasOpenSection && syntax.IsKey(strings.ReplaceAll(c.inner[1:], f.Style.Sep, "")):
		return false // that has been said of its opening tag
	case c.inner[0] == '>' && !f.HasParts && syntax.IsPartName(strings.TrimSpace(c.inner[1:])):
		return false
	case ownStart().MatchString(c.inner) || f.appliesFilter(text):
		return true
	}
	names := slices.DeleteFunc(word().FindAllString(text, -1), func(name string) bool { return decimal.IsDigits(name[:1]) })
	isKnown := slices.ContainsFunc(names, func(name string) bool {
		return f.data.Look(inside, &syntax.Path{Text: name, Keys: []string{name}}).Found
	})
	f.hasUnknownWord = f.hasUnknownWord || !isKnown && len(names) > 0
	return isKnown
}

func (f *finder) withoutTags(text string) string {
	for _, tag := range slices.Backward(syntax.Scan(text, f.Style)) {
		text = text[:tag.Start] + " " + text[tag.End:]
	}
	return text
}

func (f *finder) appliesFilter(text string) bool {
	return slices.ContainsFunc(afterBar().FindAllStringSubmatch(text, -1), func(m []string) bool {
		return m[1] != "" || slices.Contains(f.Filters.Names(), m[2])
	})
}

var index = lazily(`\.?\[(?:(\d+)|"([^"]*)"|'([^']*)')\]`)

// respelledPath returns the tag for text that spells a path of the data in another way, as {db-net}, {first name} and
// {items[0]} do. No code is likely to do that by chance.
func (f *finder) respelledPath(c candidate, inside []*program.Node) string {
	sigil, path, rest := split(c.inner)
	isString := strings.HasPrefix(path, `"`) && (f.isCode(c) || syntax.IsKey(strings.Trim(path, `"`)))
	if path == "" || isString || sigil == "/" || c.isPadded && len(c.open) == 1 || strings.Contains(c.inner, "\n") {
		return ""
	}
	dotted := index().ReplaceAllStringFunc(path, func(bracket string) string {
		return f.Style.Sep + strconv.Quote(cmp.Or(index().FindStringSubmatch(bracket)[1:]...))
	})
	keys, _ := syntax.Arg{Text: dotted}.Keys(f.Style.Sep)
	for _, spelling := range slices.Concat(f.spellings(keys), f.spellings([]string{path})) {
		if spelling == path || path == f.Style.Sep+spelling { // something else keeps it from being a tag
			return ""
		}
		if tag := c.with(sigil + spelling + rest); f.works(tag, inside) {
			return tag
		}
	}
	return ""
}

// split takes apart the inside of a tag: #items[0]|upper has the sigil "#", the path "items[0]" and the rest "|upper".
func split(inner string) (sigil, path, rest string) {
	if strings.ContainsAny(inner[:1], "#^/") {
		sigil, inner = inner[:1], inner[1:]
	}
	path, _, _ = strings.Cut(inner, "|")
	path = strings.TrimRight(path, " \t")
	return sigil, path, inner[len(path):]
}
