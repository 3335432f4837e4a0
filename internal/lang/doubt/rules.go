package doubt

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
)

// oddKey doubts {db-net}, {headers.content-type}, {@timestamp} and {first name}.
func oddKey(f *finder, c candidate, inside []*program.Node) *Doubt {
	if c.path == "" || c.padded && len(c.open) == 1 {
		return nil
	}
	if keys, ok := (syntax.Arg{Text: c.path}).Keys(f.Style.Sep); ok && len(keys) > 0 {
		if d := f.meantKeys(c, inside, keys); d != nil {
			return d
		}
	}
	return f.meantKeys(c, inside, []string{c.path})
}

func (f *finder) meantKeys(c candidate, inside []*program.Node, keys []string) *Doubt {
	for _, path := range f.spellings(keys) {
		if path == c.path || c.path == f.Style.Sep+path { // something else keeps it from being a tag
			return nil
		}
		if d := f.meant(c, inside, path); d != nil {
			return d
		}
	}
	return nil
}

var index = regexp.MustCompile(`\.?\[(?:(\d+)|"([^"]*)"|'([^']*)')\]`)

// bracketIndex doubts {items[0].name} and {headers["content-type"]}.
func bracketIndex(f *finder, c candidate, inside []*program.Node) *Doubt {
	if !index.MatchString(c.path) || c.padded && len(c.open) == 1 {
		return nil
	}
	path := index.ReplaceAllStringFunc(c.path, func(bracket string) string {
		return f.Style.Sep + strconv.Quote(cmp.Or(index.FindStringSubmatch(bracket)[1:]...))
	})
	keys, ok := syntax.Arg{Text: path}.Keys(f.Style.Sep)
	if !ok {
		return nil
	}
	return f.meantKeys(c, inside, keys)
}

// beforeGroup matches what makes a brace after it a group of LaTeX, as in \textbf{{name}} or \frac{1}{{name}}.
var beforeGroup = regexp.MustCompile(`(\pL|[_^]|\\[A-Za-z]\S*|\\[A-Za-z]+[\[{].*[\]}])$`)

// doubleBraces doubts {{name}}, {{ name }} and {{.name}}.
func doubleBraces(f *finder, c candidate, inside []*program.Node) *Doubt {
	before, written, after := f.file.Text[:c.start], f.file.Text[c.start:c.end], f.file.Text[c.end:]
	isDoubled := f.hasDefaultDelims() && written[0] == '{' && strings.HasSuffix(before, "{") && strings.HasPrefix(after, "}")
	if !isDoubled || c.sigil == "/" || beforeGroup.MatchString(before[max(0, len(before)-maxCandidate):len(before)-1]) {
		return nil
	}
	if c.tag == nil {
		written = c.with(c.path)
	}
	if !f.look(inside, written).Found {
		return nil
	}
	return f.doubt(c, 1, 1, fmt.Sprintf("a tag has single braces; write %s, or choose {{ and }} with %s", written, f.delimsOption))
}

// spacedBraces doubts { name }, but only where nothing else is a placeholder: much code has this form.
func spacedBraces(f *finder, c candidate, inside []*program.Node) *Doubt {
	if f.hasPlaceholder || !c.padded || c.open == "<" {
		return nil
	}
	return f.meant(c, inside, c.path)
}

var (
	condition = regexp.MustCompile(`^([^\s=!<>]+)\s*([=!<>]*)\s*(.*)$`)
	testNames = map[string]string{"=": "eq", "==": "eq", "===": "eq", "!=": "ne", "!==": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge"}
	keywords  = map[string]string{"if": "#", "each": "#", "with": "#", "unless": "^"}
)

// operator doubts {#level == "error"} and {#if ok}.
func operator(f *finder, c candidate, _ []*program.Node) *Doubt {
	parts := condition.FindStringSubmatch(c.path)
	if c.sigil == "" || c.sigil == "/" || parts == nil || parts[3] == "" || f.lastCloser[nameIn{file: f.file, name: parts[1]}] <= c.start {
		return nil
	}
	if sigil, ok := keywords[parts[1]]; ok && parts[2] == "" {
		c.sigil, c.path = sigil, parts[3]
		parts = condition.FindStringSubmatch(c.path)
	}
	if parts != nil && parts[3] != "" {
		test := cmp.Or(testNames[parts[2]], "eq") + " "
		if parts[2] == "" && strings.Contains(parts[3], " ") { // the test is there, but not the bar before it
			test = ""
		}
		c.path = parts[1] + "|" + test + parts[3]
	}
	return f.doubt(c, 0, 0, "this is text, since a section has no keyword or operator; write "+c.with(c.path))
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

// falseString doubts a section on the text "false", which is true.
func falseString(f *finder, c candidate, inside []*program.Node) *Doubt {
	n := c.tag
	if n.Kind == syntax.Value || len(n.Filters) > 0 || !f.look(inside, n.Place.Text).IsFalse {
		return nil
	}
	mend := strings.Replace(n.Place.Text, n.Path.Text, n.Path.Text+"|eq true", 1)
	if n.IsChained {
		mend = strings.Replace(n.Place.Text, " "+n.Path.Text, " "+n.Path.Text+"|eq true", 1)
	}
	return f.mended(c, `the value is the text "false", which counts as true`, mend)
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

var variable = regexp.MustCompile(`[\\$]?\$([A-Za-z_]\w*)`)

// variables returns each $NAME in n's text, where a tag is spelled ${NAME}.
func (f *finder) variables(n *program.Node) (found []candidate) {
	if f.Style.Open != "${" || f.Style.Close != "}" {
		return nil
	}
	for _, at := range variable.FindAllStringSubmatchIndex(n.Text, -1) {
		if isEscaped := at[2]-at[0] > len("$"); !isEscaped {
			found = append(found, candidate{start: n.TextOffset + at[0], end: n.TextOffset + at[1], open: "${", path: n.Text[at[2]:at[3]], close: "}"})
		}
	}
	return found
}

// bareVariable doubts $NAME, if the environment has it.
func bareVariable(f *finder, c candidate, inside []*program.Node) *Doubt {
	if !f.look(inside, c.with(c.path)).IsVariable {
		return nil
	}
	return f.mended(c, "this is text, although the environment has the name", c.with(c.path))
}
