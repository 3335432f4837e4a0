package doubt

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/text/decimal"
)

// This file has the rules for the syntax of other languages, which people try in place of ours.

// nestedKey doubts {m.{k}} and {m[{k}]}.
func nestedKey(f *finder, c candidate, inside []*program.Node) *Doubt {
	n := c.tag
	open, close := f.delimiters(n)
	from := strings.LastIndex(n.Text, open)
	if n.Kind != syntax.Value || from < 0 {
		return nil
	}
	after, closed := upToClose(f.file.Text[c.end:], open, close)
	outer, ok := strings.CutSuffix(n.Text[from+len(open):], f.Style.Sep)
	rest := after
	if !ok {
		outer, ok = strings.CutSuffix(outer, "[")
		rest = strings.TrimPrefix(after, "]")
	}
	if !ok || !closed || !f.look(inside, open+outer+close).Found {
		return nil
	}
	keys, filters, _ := strings.Cut(rest, "|")
	mend := open + outer + "|get " + n.Place.Text + strings.ReplaceAll(keys, f.Style.Sep, "|get ")
	if filters != "" {
		mend += "|" + filters
	}
	c.start, c.end = n.TextOffset+from, c.end+len(after)+len(close)
	return f.mended(c, "a path cannot have a placeholder in it", mend+close)
}

var otherElseIf = regexp.MustCompile(`^(@?)(?:else +(?:if +)?(not +|unless +|[!^])|(?:else +if|elif|elsif|elseif) +|else +#)(\S.*)$`)

// elseIf doubts {@else if b}, {@elif b} and {@else not b}, and in a section also {else if b}.
func elseIf(f *finder, c candidate, inside []*program.Node) *Doubt {
	parts := otherElseIf.FindStringSubmatch(c.path)
	if parts == nil || c.sigil != "" || c.padded && len(c.open) == 1 || parts[1] == "" && !isInSection(inside) {
		return nil
	}
	if isNegated := parts[2] != ""; isNegated {
		c.rest += "|not"
	}
	return f.mended(c, "this is text, and splits no section", c.with("@else "+parts[3]))
}

var partAndValue = regexp.MustCompile(`^(> ?[\w./-]+) +(\S+)$`)

// partWithValue doubts {>row item}.
func partWithValue(f *finder, c candidate, inside []*program.Node) *Doubt {
	parts := partAndValue.FindStringSubmatch(c.path)
	if parts == nil || c.sigil+c.rest != "" || !f.look(inside, c.with(parts[2])).Found {
		return nil
	}
	return f.mended(c, "this is text, since a part takes its value from a section", c.with("#"+parts[2])+c.with(parts[1])+c.with("/"+parts[2]))
}

// closerWithFilter doubts {/a|eq 1}.
func closerWithFilter(f *finder, c candidate, _ []*program.Node) *Doubt {
	if c.sigil != "/" || c.rest == "" || !f.unclosed[nameIn{file: f.file, name: c.path}] {
		return nil
	}
	c.rest = ""
	return f.mended(c, "this is text, since a closing tag has no filters", c.with(c.path))
}

// escapedWord is an argument with a backslash escape, or with the character that the command has made of that.
var escapedWord = regexp.MustCompile(` [^\s"|\\]*(?:(?:\\[ntr]|[\n\t])[^\s"|\\]*)+`)

var spellEscapes = strings.NewReplacer("\n", `\n`, "\t", `\t`)

// bareEscape doubts {l|join \n}.
func bareEscape(f *finder, c candidate, inside []*program.Node) *Doubt {
	inner := f.file.Text[c.start+len(c.open) : c.end-len(c.close)]
	if c.rest == "" || strings.Contains(inner, `"`) || !escapedWord.MatchString(inner) {
		return nil
	}
	mend := c.open + escapedWord.ReplaceAllStringFunc(inner, func(word string) string {
		return ` "` + spellEscapes.Replace(word[1:]) + `"`
	}) + c.close
	if !f.look(inside, mend).Found || !f.hasOnlyKnownFilters(mend) {
		return nil
	}
	return f.mended(c, "this is text, since an escape needs double quotes", mend)
}

func (f *finder) hasOnlyKnownFilters(tag string) bool {
	return !slices.ContainsFunc(syntax.Scan(tag, f.Style)[0].Filters, func(written syntax.Filter) bool {
		return !slices.Contains(f.Filters.Names(), written.Name)
	})
}

// oddArgument doubts an argument of a filter, in a tag or in a placeholder among its arguments.
func oddArgument(f *finder, c candidate, _ []*program.Node) *Doubt {
	for e := range c.tag.All() {
		for i := range e.Filters {
			for _, guess := range []func(*expr.Call) (trouble, old, mend string){singleQuotes, negatedKey} {
				if trouble, old, mend := guess(e.Filters[i]); trouble != "" {
					return f.mended(c, trouble, strings.Replace(c.tag.Place.Text, old, mend, 1))
				}
			}
		}
	}
	return nil
}

// constantOperand doubts {#a|or b} and {a|or "none"}, whose argument is always true.
func constantOperand(f *finder, c candidate, inside []*program.Node) *Doubt {
	n := c.tag
	open, close := f.delimiters(n)
	for e := range n.All() {
		for i := range e.Filters {
			call := e.Filters[i]
			at := slices.IndexFunc(call.Args, isText)
			if call.Name != "and" && call.Name != "or" || call.Filter.IsCustom || at < 0 {
				continue
			}
			if !n.IsSection() && isOnlyWords(n) && !f.look(inside, n.Place.Text).Found { // as in usage text
				return nil
			}
			mend := "for the value of that name, write " + call.Name + " " + open + call.Args[at].Text + close
			if call.Name == "or" && !n.IsSection() {
				mend += "; for a fallback, use default"
			}
			return f.doubt(c, 0, 0, "the argument of "+call.Name+" is text, which is always true; "+mend)
		}
	}
	return nil
}

func isText(arg expr.Argument) bool {
	return arg.Expr == nil && arg.Text != "" && arg.Text != "true" && arg.Text != "false" && !decimal.IsNumber(arg.Text)
}

// hiddenFilter doubts {#b|uper} where b is missing, so that the render does not come to the filter.
func hiddenFilter(f *finder, c candidate, inside []*program.Node) *Doubt {
	n := c.tag
	for e := range n.All() {
		for i := range e.Filters {
			name, meant := e.Filters[i].Name, e.Filters[i].Meant()
			if meant == "" || isOnlyWords(n) && !isSlip(name, meant) {
				continue
			}
			if isReached := e == &n.Expr && f.look(inside, n.Place.Text).Found; !isReached {
				return f.doubt(c, 0, 0, fmt.Sprintf("a missing value hides that there is no filter %s; did you mean %q?", name, meant))
			}
		}
	}
	return nil
}

// isSlip reports whether a word has only dropped or swapped letters of a name that it is near to. With a letter of
// its own it may well be another word, as in {add|list} and {String|Number}.
func isSlip(word, name string) bool {
	return !strings.ContainsFunc(word, func(r rune) bool { return !strings.ContainsRune(name, r) })
}

// singleQuotes doubts eq 'a', but not replace ' ”.
func singleQuotes(call *expr.Call) (trouble, old, mend string) {
	var words []string
	for _, arg := range call.Args {
		if !arg.Quoted && arg.Expr == nil {
			words = append(words, arg.Text)
		}
	}
	if slices.Contains(words, "'") && call.Mistake() == nil {
		return "", "", ""
	}
	old = strings.TrimSpace(quotedWords.FindString(" " + strings.Join(words, " ") + " "))
	if old == "" {
		return "", "", ""
	}
	return "single quotes are part of the text", old, strconv.Quote(old[1 : len(old)-1])
}

var quotedWords = regexp.MustCompile(` '[^']*' `)

// negatedKey doubts where !hide.
func negatedKey(call *expr.Call) (trouble, old, mend string) {
	if !call.HasKey() || len(call.Args) != 1 || call.Args[0].Quoted || call.Args[0].Expr != nil {
		return "", "", ""
	}
	key := call.Args[0].Text
	if len(key) < 2 || key[0] != '!' && key[0] != '^' {
		return "", "", ""
	}
	mend = "{" + key[1:] + "|not}"
	if call.Name == "where" {
		mend = key[1:] + " not"
	}
	return "the " + key[:1] + " is part of the key's name", " " + key, " " + mend
}
