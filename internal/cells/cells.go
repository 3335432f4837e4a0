// Package cells measures and cuts text by the terminal cells it takes, whatever the locale.
package cells

import (
	"slices"
	"strings"

	"github.com/rivo/uniseg"
)

const esc = '\x1b'

// Width returns the cells that s takes. ANSI escape sequences take none. A tab, CR or LF takes one,
// as it does in fmt.
func Width(s string) int {
	if isPlain(s) {
		return len(s)
	}
	return clusterWidth(s)
}

// isPlain reports whether s is printable ASCII, in which a byte is a cell.
func isPlain(s string) bool {
	for i := range len(s) {
		if s[i]-' ' > '~'-' ' {
			return false
		}
	}
	return true
}

func clusterWidth(s string) (width int) {
	for s != "" {
		size, cells := first(s)
		s, width = s[size:], width+cells
	}
	return width
}

// Fit returns the length in bytes of the longest start of s that takes at most width cells and splits
// no character.
func Fit(s string, width int) (n int) {
	for n < len(s) {
		size, cells := first(s[n:])
		if width -= cells; width < 0 {
			break
		}
		n += size
	}
	return n
}

// AppendEscapes appends only the ANSI escape sequences of s, so that text cut before s still ends its
// colour or link.
func AppendEscapes(dst []byte, s string) []byte {
	for {
		i := strings.IndexByte(s, esc)
		if i < 0 {
			return dst
		}
		size := EscapeSize(s[i:])
		if size > 1 {
			dst = append(dst, s[i:i+size]...)
		}
		s = s[i+size:]
	}
}

// AppendRepeat appends n copies of c, or none if n is negative.
func AppendRepeat(dst []byte, c byte, n int) []byte {
	if n <= 0 {
		return dst
	}
	end := len(dst)
	dst = slices.Grow(dst, n)[:end+n]
	for i := end; i < len(dst); i++ {
		dst[i] = c
	}
	return dst
}

// first measures the character or escape sequence that s starts with.
func first(s string) (size, cells int) {
	switch c := s[0]; {
	case c == esc:
		return EscapeSize(s), 0
	case c == '\t' || c == '\n' || c == '\r':
		return 1, 1
	case c >= ' ' && c <= '~' && (len(s) == 1 || s[1] < 0x80):
		return 1, 1
	}
	cluster, _, cells, _ := uniseg.FirstGraphemeClusterInString(s, -1)
	if strings.HasSuffix(cluster, "\ufe0f\u20e3") {
		cells = 2 // a keycap, which uniseg counts as its digit
	}
	return len(cluster), cells
}

// EscapeSize returns the length of the sequence that s starts with, or 1 for an ESC that starts none.
func EscapeSize(s string) int {
	if len(s) < 3 {
		return 1
	}
	switch s[1] {
	case '[': // colours and cursor moves
		rest := strings.TrimLeftFunc(s[2:], func(r rune) bool { return r >= ' ' && r <= '?' })
		if rest != "" && rest[0] >= '@' && rest[0] <= '~' {
			return len(s) - len(rest) + 1
		}
	case ']': // links and titles
		switch i := strings.IndexAny(s[2:], "\a\x1b") + 2; {
		case s[i] == '\a':
			return i + 1
		case strings.HasPrefix(s[i:], "\x1b\\"):
			return i + 2
		}
	case '(': // a character set, as in the reset that tput sgr0 writes
		if s[2] >= '0' && s[2] <= '~' {
			return 3
		}
	}
	return 1
}
