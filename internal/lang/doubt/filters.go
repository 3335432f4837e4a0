package doubt

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/text/decimal"
)

// This file has the rules for the filters of a tag.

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
	old = strings.TrimSpace(quotedWords().FindString(" " + strings.Join(words, " ") + " "))
	if old == "" {
		return "", "", ""
	}
	return "single quotes are part of the text", old, strconv.Quote(old[1 : len(old)-1])
}

var quotedWords = lazily(` '[^']*' `)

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
