// Package pattern matches regular expressions within a budget.
package pattern

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"regexp"
	"regexp/syntax"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/render/render/internal/limit"
)

// Pattern is a regular expression. It is safe for concurrent use.
type Pattern struct {
	Source string
	Groups int

	re     *regexp.Regexp
	onward func() *regexp.Regexp // any character, and then re as a group
	size   int                   // in instructions, each of which may run for each byte of a text
}

// Compile reads Go's syntax. Its error does not quote the source, which may be data.
func Compile(source string) (*Pattern, error) {
	tree, err := syntax.Parse(source, syntax.Perl)
	if broken, ok := errors.AsType[*syntax.Error](err); ok {
		at := utf8.RuneCountInString(source[:max(0, strings.Index(source, broken.Expr))])
		if broken.Expr == source {
			return nil, fmt.Errorf("the pattern is broken: %s", broken.Code)
		}
		return nil, fmt.Errorf("the pattern is broken at its character %d: %s", at+1, broken.Code)
	}
	size, depth := measure(tree)
	if size > limit.Width || depth > limit.Sections {
		return nil, fmt.Errorf("%w: the pattern is too large, or nested too deep", limit.Err)
	}
	re, err := regexp.Compile(source)
	if err != nil {
		return nil, err
	}
	onward := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("(?s:.)(" + tree.String() + ")") })
	return &Pattern{Source: source, Groups: re.NumSubexp(), re: re, onward: onward, size: size}, nil
}

// measure returns about how many instructions a pattern has, and how deep it is nested.
func measure(tree *syntax.Regexp) (size, depth int) {
	size = 1
	if tree.Op == syntax.OpLiteral {
		size = len(tree.Rune)
	}
	for _, sub := range tree.Sub {
		subSize, subDepth := measure(sub)
		size, depth = size+subSize, max(depth, subDepth)
	}
	return size * max(1, tree.Min, tree.Max), depth + 1
}

// Weight returns about the bytes that p holds.
func (p *Pattern) Weight() int { return 2048 + 256*p.size }

// price is that of reading one byte.
func (p *Pattern) price() int { return limit.Step + p.size*(2+p.Groups/4) }

// Match has the start and the end of a match, and then those of each group.
type Match []int

// Group returns the text of a group, or for 0 that of the match. It is "" for a group that took no part.
func (m Match) Group(text string, i int) string {
	if 2*i >= len(m) || m[2*i] < 0 {
		return ""
	}
	return text[m[2*i]:m[2*i+1]]
}

// Find returns the first match. It is nil if there is none, or the budget is spent.
func (p *Pattern) Find(text string, budget *limit.Budget) Match {
	budget.Spend(len(text) * p.price())
	if budget.Spent() {
		return nil
	}
	return p.re.FindStringSubmatchIndex(text)
}

// All yields the matches that package regexp would replace, until the budget is spent. Each search may read on to the
// end of the text, so it pays as it reads.
func (p *Pattern) All(text string, budget *limit.Budget) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		in := &paidReader{budget: budget, price: p.price()}
		m, lastEnd := p.Find(text, budget), -1
		for m != nil && !budget.Spent() {
			isEmpty := m[0] == m[1]
			if touchesLast := isEmpty && m[0] == lastEnd; !touchesLast && !yield(m) || isEmpty && m[1] == len(text) {
				return
			}
			// The next search starts a character early, which is all that ^ and \b need to see.
			from := m[1]
			if !isEmpty {
				_, size := utf8.DecodeLastRuneInString(text[m[0]:from])
				from -= size
			}
			lastEnd = m[1]
			in.text.Reset(text[from:])
			m = shifted(p.onward().FindReaderSubmatchIndex(in), from)
		}
	}
}

// shifted makes a match of onward, which began at an offset, one of the pattern in the whole text.
func shifted(onward []int, offset int) Match {
	if onward == nil {
		return nil
	}
	for i, at := range onward {
		if at >= 0 {
			onward[i] += offset
		}
	}
	return onward[2:]
}

// paidReader ends where the budget does.
type paidReader struct {
	text   strings.Reader
	budget *limit.Budget
	price  int
}

func (r *paidReader) ReadRune() (rune, int, error) {
	r.budget.Spend(r.price)
	if r.budget.Spent() {
		return 0, 0, io.EOF
	}
	return r.text.ReadRune()
}
