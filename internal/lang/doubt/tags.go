package doubt

import (
	"fmt"
	"slices"
	"strings"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
)

// beforeGroup matches what makes a brace after it a group of LaTeX, as in \textbf{{name}} or \frac{1}{{name}}.
var beforeGroup = lazily(`(\pL|[_^]|\\[A-Za-z]\S*|\\[A-Za-z]+[\[{].*[\]}])$`)

// doubleBraces doubts {{name}} and {{.name}}.
func doubleBraces(f *finder, c candidate, inside []*program.Node) *Doubt {
	if !f.isDoubled(c) || !f.look(inside, c.tag.Place.Text).Found || !f.works(c.tag.Place.Text, inside) {
		return nil
	}
	return f.doubt(c, 1, 1, f.singleBraces(c.tag.Place.Text))
}

// isDoubled reports whether a candidate in braces stands in a second pair, which is not the text's own.
func (f *finder) isDoubled(c candidate) bool {
	before, after := f.file.Text[:c.start], f.file.Text[c.end:]
	hasPair := f.hasDefaultDelims() && f.file.Text[c.start] == '{' && strings.HasSuffix(before, "{") && strings.HasPrefix(after, "}")
	return hasPair && !beforeGroup().MatchString(before[max(0, len(before)-maxCandidate):len(before)-1])
}

func (f *finder) singleBraces(tag string) string {
	return fmt.Sprintf("a tag has single braces; write %s, or choose {{ and }} with %s", tag, f.delimsOption)
}

// unusedName doubts a @let that nothing reads, as in a counter or a choice made inside a branch.
func unusedName(f *finder, c candidate, _ []*program.Node) *Doubt {
	if !c.tag.IsLet() || c.tag.IsUsed {
		return nil
	}
	return f.doubt(c, 0, 0, "nothing uses this name, which ends with its branch or its pass of a loop; "+
		"to count, use len or sum, and to choose, put the condition inside {#@let}")
}

func isInSection(inside []*program.Node) bool {
	return slices.ContainsFunc(inside, (*program.Node).IsSection)
}

// bareElse doubts {else}.
func bareElse(f *finder, c candidate, inside []*program.Node) *Doubt {
	if c.tag.Kind != syntax.Value || c.tag.Path.Text != "else" || !isInSection(inside) || !f.look(inside, c.tag.Place.Text).Missing {
		return nil
	}
	return f.mended(c, "this is a missing placeholder, and splits no section", strings.Replace(c.tag.Place.Text, "else", "@else", 1))
}

func (f *finder) isAfterDollar(c candidate) bool {
	return f.hasDefaultDelims() && c.tag.Kind == syntax.Value && strings.HasSuffix(f.file.Text[:c.start+1], "${")
}

// shellVariable doubts ${name}, unless the dollar may be a price's.
func shellVariable(f *finder, c candidate, inside []*program.Node) *Doubt {
	if !f.isAfterDollar(c) || !f.look(inside, c.tag.Place.Text).IsWord {
		return nil
	}
	return f.doubt(c, 1, 0, "the $ stays before the value; drop it, or choose other delimiters with "+f.delimsOption)
}

// otherLanguage doubts ${HOME}, <li> and [0-9]{3}, where being missing does them harm.
func otherLanguage(f *finder, c candidate, inside []*program.Node) *Doubt {
	n, before := c.tag, f.file.Text[:c.start]
	if !f.hasDefaultDelims() || n.Kind != syntax.Value || len(n.Filters) > 0 {
		return nil
	}
	isMarkup := n.Place.Text[0] == '<' && f.hasBraceTag || isOpenElement(n)
	followsPattern := before != "" && !strings.ContainsAny(before[len(before)-1:], " \t\n")
	isRepeatCount := n.Place.Text[0] == '{' && isNumber(n) && followsPattern
	isForeign := isMarkup || isRepeatCount || f.isAfterDollar(c)
	if !isForeign || !f.data.Fails(inside, n) {
		return nil
	}
	dollar := 0
	if f.isAfterDollar(c) {
		dollar = 1
	}
	return f.doubt(c, dollar, 0, "this is taken for a placeholder; if it is meant as text, choose other delimiters with "+f.delimsOption)
}

// timeTest doubts a section that expects a time.Time to be false.
func timeTest(f *finder, c candidate, inside []*program.Node) *Doubt {
	n := c.tag
	expectsFalse := n.Kind == syntax.Inverted || len(n.Else) > 0
	if !expectsFalse || len(n.Filters) > 0 || !f.look(inside, n.Place.Text).IsTime {
		return nil
	}
	open, close := f.delimiters(n)
	return f.doubt(c, 0, 0, "a time.Time is never false; to ask whether it is unset, write "+open+"#"+n.Path.Text+f.Style.Sep+"is_zero"+close)
}

// looseMarkup doubts <body> and <username>, which find the fields Body and Username.
func looseMarkup(f *finder, c candidate, inside []*program.Node) *Doubt {
	n := c.tag
	isBareWord := f.hasDefaultDelims() && n.Kind == syntax.Value && n.Place.Text == "<"+n.Path.Text+">" && syntax.IsKey(n.Path.Text)
	if !isBareWord || !f.habits.prefersBraces || !f.look(inside, n.Place.Text).IsLoose {
		return nil
	}
	return f.doubt(c, 0, 0, "this is taken for a placeholder, and finds a name by ignoring case; if it is meant as text, write "+
		f.delimsOption+`("{", "}")`)
}

var variable = lazily(`[\\$]?\$([A-Za-z_]\w*)`)

// variables returns each $NAME in n's text, where a tag is spelled ${NAME}.
func (f *finder) variables(n *program.Node) (found []candidate) {
	if f.Style.Open != "${" || f.Style.Close != "}" {
		return nil
	}
	for _, at := range variable().FindAllStringSubmatchIndex(n.Text, -1) {
		if isEscaped := at[2]-at[0] > len("$"); !isEscaped {
			found = append(found, candidate{start: n.TextOffset + at[0], end: n.TextOffset + at[1], open: "${", inner: n.Text[at[2]:at[3]], close: "}"})
		}
	}
	return found
}

// bareVariable doubts $NAME, if the environment has it.
func bareVariable(f *finder, c candidate, inside []*program.Node) *Doubt {
	if !f.look(inside, c.with(c.inner)).IsVariable {
		return nil
	}
	return f.mended(c, "this is text, although the environment has the name", c.with(c.inner))
}
