// Package near finds the name that a mistyped one was meant to be.
package near

import (
	"fmt"
	"iter"
	"strings"
)

// longest bounds the quadratic cost of comparing two names.
const longest = 64

// Hint returns `; did you mean "name"?` for the name closest to word, or "" if none is close. It
// ignores case, underscores and hyphens, and forgives one slip in three letters, up to two.
func Hint(word string, names iter.Seq[string]) string {
	if len(word) > longest {
		return ""
	}
	typed := letters(word)
	best, least := "", min(len(typed)/3, 2)
	for name := range names {
		if name == word || len(name) > longest {
			continue
		}
		other := letters(name)
		if len(other) == 0 || max(len(other)-len(typed), len(typed)-len(other)) > least {
			continue
		}
		// Ties go to the first in the alphabet, since a map's order changes from run to run.
		if d := distance(typed, other); d < least || d == least && (best == "" || name < best) {
			best, least = name, d
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", best)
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
