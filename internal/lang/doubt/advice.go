package doubt

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/shape"
)

// rewrite turns another language's way to write something into ours. In to, « and » stand for the delimiters.
type rewrite struct {
	from    *regexp.Regexp
	to      string
	trouble string
	only    shape.Kinds // if set, what the first group must be a path to
}

func row(from, to, trouble string) rewrite {
	return rewrite{from: regexp.MustCompile(from), to: to, trouble: trouble}
}

func (r rewrite) on(kinds shape.Kinds) rewrite {
	r.only = kinds
	return r
}

const (
	noKeyword = "this is text, since a section has no keyword or operator"
	noElse    = "this is text, and splits no section"
	noNesting = "a path cannot have a placeholder in it"
	noEscape  = "this is text, since an escape needs double quotes"

	aPath = `([@.]?[\pL\pN_][\pL\pN_.]*)`
)

// advice is applied in turn to the inside of a text, until that is a tag which works. It decides nothing else: a guess
// that is not here gets its warning all the same.
var advice = sync.OnceValue(func() []rewrite {
	list, keyed := shape.List.Set(), shape.Map.Set()|shape.Struct.Set()
	return []rewrite{
		row(`^-\s+|\s+-$|^=\s*`, "", ""),
		row(`(^|\s)\$\.`, "$1@root.", ""),
		row(`^\$\b`, "", ""),
		row(`^@?(?:else +(?:if +)?(?:not +|unless +|[!^]))(\S.*)`, "@else $1|not", noElse),
		row(`^@?(?:(?:else +if|elif|elsif|elseif) +|else +#)`, "@else ", noElse),
		row(`^#? ?(?:if +not|unless) +`, "^", noKeyword),
		row(`^#? ?if +(\.[\w.]+)$`, "#$1|bool", noKeyword).on(shape.Bool.Set()),
		row(`^#? ?if +(\.[\w.]+)$`, "#$1|present", noKeyword).on(shape.String.Set()),
		row(`^#? ?if +`+aPath+`$`, "#$1|present", noKeyword).on(list | keyed),
		row(`^#? ?with +`+aPath+`$`, "#$1|present", noKeyword).on(list),
		row(`^#? ?(?:each|range) +`+aPath+`$`, "#$1|entries", noKeyword).on(shape.Map.Set()),
		row(`^#? ?(?:if|each|with|range) +`, "#", noKeyword),
		row(`^([^|]*?) *!==? *`, "$1|ne ", noKeyword),
		row(`^([^|]+?) *<= *`, "$1|le ", noKeyword),
		row(`^([^|]+?) *>= *`, "$1|ge ", noKeyword),
		row(`^((?:[#^]|@else )[^|]+?) *={1,3} *`, "$1|eq ", noKeyword),
		row(`^((?:[#^]|@else )[^|]+?) *< *`, "$1|lt ", noKeyword),
		row(`^((?:[#^]|@else )[^|]+?) *> *`, "$1|gt ", noKeyword),
		row(`^([#^]\S+) +(\S+ .*)`, "$1|$2", noKeyword),
		row(`^((?:[#^]|@else )[^|]+\|\w+) `+aPath+`$`, "$1 «$2»", noKeyword),
		row(`^(/[^| ]+) *\|.*`, "$1", "this is text, since a closing tag has no filters"),
		row(`^(> ?[\w./-]+) +(\S+)$`, "#$2»«$1»«/$2", "this is text, since a part takes its value from a section"),
		row(`^([^|«]+?)(?:\.(«.*?»)|\[(«.*?»)\])`, "$1|get $2$3", noNesting),
		row(`(\|get (?:«.*?»|\w+))\.(\w+)`, "$1|get $2", noNesting),
		row(`(\|get (?:«.*?»|\w+))\.(\w+)`, "$1|get $2", noNesting), // again, for one more key
		row(`\n`, `\n`, ""),
		row(`\t`, `\t`, ""),
		row(` ([^\s"|\\]*(?:\\[ntr][^\s"|\\]*)+)`, ` "$1"`, noEscape),
		row(`^`+aPath+`\[\*?\]\.`, "$1|map ", ""),
		row(`^`+aPath+`\[-1\]`, "$1|last", ""),
		row(`^`+aPath+`:[-=]([^$'"«]*)$`, `$1|default "$2"`, ""),
		row(`^`+aPath+`:(,?\d*(?:\.\d+)?[dfeg])$`, "$1|%$2", ""),
		row(`^(\w+)(?: `+aPath+`|\(`+aPath+`\))(\||$)`, "$2$3|$1$4", ""),
	}
})

// advise returns what is wrong with a text, and the tag that was probably meant. That is "" unless it works.
func (f *finder) advise(c candidate, inside []*program.Node) (trouble, mend string) {
	trouble, text := "this is text, not a placeholder", c.inner
	for _, tag := range slices.Backward(syntax.Scan(text, f.Style)) {
		if inner, ok := strings.CutPrefix(text[tag.Start:tag.End], c.open); ok {
			text = text[:tag.Start] + "«" + strings.TrimSuffix(inner, c.close) + "»" + text[tag.End:]
		}
	}
	delimited := strings.NewReplacer("«", c.open, "»", c.close)
	works := func() bool {
		mend = c.with(delimited.Replace(text))
		return mend != f.file.Text[c.start:c.end] && f.works(mend, inside)
	}
	if c.isPadded && len(c.open) == 1 && works() {
		return trouble, mend
	}
	for _, r := range advice() {
		groups := r.from.FindStringSubmatch(text)
		if groups == nil || r.only != 0 && f.look(inside, c.with(groups[1])).Kinds&r.only == 0 {
			continue
		}
		trouble, text = cmp.Or(r.trouble, trouble), r.from.ReplaceAllString(text, r.to)
		if works() && (r.trouble != noKeyword || !f.mayMeanAValue(mend, inside)) {
			return trouble, mend
		}
	}
	return "", ""
}

// mayMeanAValue reports whether a tag compares with a word that was an operand, and so was not meant as text.
func (f *finder) mayMeanAValue(tag string, inside []*program.Node) bool {
	for _, filter := range syntax.Scan(tag, f.Style)[0].Filters {
		for _, arg := range filter.Args {
			keys, isPath := arg.Keys(f.Style.Sep)
			if !isPath || arg.Quoted || arg.IsNumber() || arg.IsBool() || len(keys) == 0 {
				continue
			}
			isNothing := slices.Contains([]string{"null", "nil", "none", "undefined"}, strings.ToLower(arg.Text))
			if isNothing || filter.Name == "and" || filter.Name == "or" || f.data.Look(inside, &syntax.Path{Keys: keys[:1]}).Found {
				return true
			}
		}
	}
	return false
}

// works reports whether a text is all tags that compile, and whose paths the data has.
func (f *finder) works(text string, inside []*program.Node) bool {
	end := 0
	for _, tag := range syntax.Scan(text, f.Style) {
		e := expr.New(&tag.Path, tag.Filters, expr.Site{Separator: f.Style.Sep, Filters: &f.Filters})
		isMisplaced := tag.Kind == syntax.Else && !isInSection(inside)
		isAbsent := f.lacks(&tag.Path, inside)
		for _, c := range e.Filters {
			isAbsent = isAbsent || c.Filter.Gives.IsTest && slices.ContainsFunc(c.Args, func(arg expr.Argument) bool { return f.lacks(arg.Path, inside) })
		}
		if tag.Start != end || e.HasMistake || isMisplaced || isAbsent {
			return false
		}
		end = tag.End
	}
	return end == len(text)
}

func (f *finder) lacks(p *syntax.Path, inside []*program.Node) bool {
	return p != nil && len(p.Keys) > 0 && !f.data.Look(inside, p).Found
}
