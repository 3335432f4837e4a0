package doubt

import (
	"slices"
	"strings"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
)

// Likeness is what a piece between brackets looks like, by its spelling alone. The default brackets are also those
// of markup, usage text, shells, patterns and code.
type Likeness uint8

// The likenesses.
const (
	LikeTag    Likeness = iota // {name}
	LikeEither                 // Point{x} and ID{number}; {start|stop} and {name|uper}
	LikePrice                  // ${HOME} and ${total}
	LikeText                   // <file> where tags have braces; {4}
)

// Habits is how a template spells its tags.
type Habits struct {
	style         syntax.Style
	prefersBraces bool // and so leaves angle brackets to the text
}

// HabitsOf returns the habits of a template and its parts.
func HabitsOf(p *program.Program, data Data) Habits {
	h, f := Habits{style: p.Style}, finder{Program: p, data: data}
	var usesBraces, usesAngles bool
	p.Walk(func(n *program.Node, inside []*program.Node) {
		if n.Kind == syntax.Text || n.Kind == syntax.Unclosed {
			return
		}
		if n.Place.Text[0] == '<' {
			usesAngles = usesAngles || !isOnlyWords(n)
		} else {
			usesBraces = usesBraces || h.Likeness(n) == LikeTag || f.look(inside, n.Place.Text).Found
		}
	})
	h.prefersBraces = usesBraces && !usesAngles
	return h
}

// Likeness returns what the tag of n looks like.
func (h Habits) Likeness(n *program.Node) Likeness {
	switch {
	case h.style.Open != "" || !isOnlyWords(n):
		return LikeTag
	case len(n.Filters) == 0 && (isNumber(n) || isOpenElement(n)):
		return LikeText
	}
	likeness := h.likenessAt(n.File.Text, n.Offset)
	isChoice := len(n.Filters) > 0 && (likeness != LikeTag || slices.ContainsFunc(n.Filters, isNoFilter))
	isMoreThanAWord := likeness == LikeText && len(n.Path.Keys) > 1
	if isChoice || isMoreThanAWord {
		return LikeEither
	}
	return likeness
}

// ownsBracket matches a text that ends in a bracket which belongs to what stands before it.
var ownsBracket = lazily(`(` + strings.Join([]string{
	`[A-Za-z]<`,         // List<T>
	`[A-Z][A-Za-z]*\{`,  // Point{x}
	`\][*.\w]*\{`,       // []int{x}
	`\\\w+(\{\S*\})?\{`, // \p{L}, \href{a:b}{c}
	`[%@^]\{`,           // %{size}
}, "|") + `)$`)

// likenessAt judges by the opening bracket at an offset, and by what stands before it.
func (h Habits) likenessAt(text string, offset int) Likeness {
	const maxOwner = 40
	opening := text[max(0, offset-maxOwner) : offset+1]
	switch {
	case h.style.Open != "":
		return LikeTag
	case text[offset] == '<' && h.prefersBraces:
		return LikeText
	case strings.HasSuffix(opening, "${"):
		return LikePrice
	case ownsBracket().MatchString(opening):
		return LikeEither
	}
	return LikeTag
}

// isOnlyWords reports whether a tag has nothing between its brackets but words, separators and bars.
func isOnlyWords(n *program.Node) bool {
	isMoreThanAWord := func(c *expr.Call) bool { return len(c.Args) > 0 || c.Name[0] == '%' }
	isPlainPath := n.Kind == syntax.Value && n.Path.Scope == syntax.Nearest && n.Path.Loop == ""
	return isPlainPath && !slices.ContainsFunc(n.Filters, isMoreThanAWord)
}

func isNoFilter(c *expr.Call) bool { return c.Mistake() != nil }

func isNumber(n *program.Node) bool { return strings.Trim(n.Path.Text, "0123456789") == "" }

// openElements are the elements of HTML that need no end tag, and so pass for placeholders.
var openElements = strings.Fields("html head body p li dt dd tr td th thead tbody tfoot option optgroup " +
	"colgroup col caption img input meta link wbr")

func isOpenElement(n *program.Node) bool {
	return n.Place.Text[0] == '<' && slices.Contains(openElements, strings.ToLower(n.Path.Text))
}
