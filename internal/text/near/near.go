// Package near finds the name that a mistyped one was meant to be.
package near

import (
	"fmt"
	"strings"
)

// longest bounds the quadratic cost of comparing two names.
const longest = 64

// Error is a failure to find a word among some names.
type Error struct {
	Err   error
	Word  string
	Match string // the name that was probably meant, or ""
}

// Suggest adds to err the name that is closest to word, if one is close.
func Suggest(err error, word string, names []string) *Error {
	return &Error{Err: err, Word: word, Match: strings.Clone(closest(word, names))} // a name may view raw JSON
}

func (e *Error) Error() string {
	if e.Match == "" {
		return e.Err.Error()
	}
	return fmt.Sprintf("%v; did you mean %q?", e.Err, e.Match)
}

func (e *Error) Unwrap() error { return e.Err }

// closest ignores case, underscores and hyphens, and forgives one slip in three letters, up to two.
func closest(word string, names []string) string {
	if len(word) > longest {
		return ""
	}
	typed := letters(word)
	best, least := "", min(len(typed)/3, 2)
	for _, name := range names {
		if name == word || len(name) > longest {
			continue
		}
		other := letters(name)
		if len(other) == 0 || max(len(other)-len(typed), len(typed)-len(other)) > least {
			continue
		}
		slips := distance(typed, other)
		// Ties go to the first in the alphabet, since a map's order changes from run to run.
		winsTie := slips == least && (best == "" || name < best)
		if slips < least || winsTie {
			best, least = name, slips
		}
	}
	return best
}

var joiners = strings.NewReplacer("_", "", "-", "")

func letters(name string) []rune { return []rune(strings.ToLower(joiners.Replace(name))) }

// distance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func distance(a, b []rune) int {
	var rows [3][longest + 1]int
	for j := range len(b) + 1 {
		rows[0][j] = j
	}
	for i := 1; i <= len(a); i++ {
		row, above, twoAbove := &rows[i%3], &rows[(i+2)%3], &rows[(i+1)%3]
		row[0] = i
		for j := 1; j <= len(b); j++ {
			row[j] = min(row[j-1], above[j], above[j-1]) + 1
			if a[i-1] == b[j-1] {
				row[j] = above[j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], twoAbove[j-2]+1)
			}
		}
	}
	return rows[len(a)%3][len(b)]
}
