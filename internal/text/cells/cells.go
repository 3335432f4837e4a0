// Package cells measures and cuts text by the terminal cells it takes, whatever the locale.
package cells

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
)

const esc = '\x1b'

// widths is our own condition, since the library's default follows the locale and any package can change it.
var widths = runewidth.Condition{StrictEmojiNeutral: true}

// Width returns the cells that s takes. ANSI escape sequences take none. A tab, CR or LF takes one,
// as it does in fmt.
func Width(s string) (width int) {
	if IsPlain(s) {
		return len(s)
	}
	if size, cells := narrowStart(s, len(s)); size == len(s) {
		return cells
	}
	for s != "" {
		piece, cells := firstPiece(s)
		if cells == unmeasured {
			cells = widths.StringWidth(piece)
		}
		s, width = s[len(piece):], width+cells
	}
	return width
}

// IsPlain reports whether s is printable ASCII, in which a byte is a cell.
func IsPlain(s string) bool {
	const ones = 0x0101010101010101
	for ; len(s) >= 8; s = s[8:] {
		eight := binary.LittleEndian.Uint64([]byte(s[:8]))
		if (eight|(eight-' '*ones)|(eight+ones))&(0x80*ones) != 0 { // a byte is beyond ASCII, below a space, or DEL
			return false
		}
	}
	for i := range len(s) {
		if s[i]-' ' > '~'-' ' {
			return false
		}
	}
	return true
}

// narrowStart returns the bytes and the cells of the characters that s starts with, at most so many, and as far as they
// take one cell each: printable ASCII, and the letters of Latin, Greek and Cyrillic. It spares asking the library.
func narrowStart(s string, most int) (size, cells int) {
	for ; size < len(s) && cells < most; cells++ {
		if s[size]-' ' <= '~'-' ' {
			size++
			continue
		}
		r, _ := utf8.DecodeRuneInString(s[size:])
		if isLetter := r >= 'À' && r <= 'ɏ' || r >= 'Ά' && r <= 'ҁ' || r >= 'Ҋ' && r <= 'ԯ'; !isLetter {
			break
		}
		size += len("À")
	}
	return size, cells
}

// Fit returns the length in bytes of the longest start of s that takes at most width cells and splits
// no character.
func Fit(s string, width int) (n int) {
	switch {
	case width < 0:
		return 0
	case width >= len(s): // no character has more cells than bytes
		return len(s)
	case IsPlain(s[:width+1]):
		return width
	}
	size, cells := narrowStart(s, width)
	if next, _ := narrowStart(s[size:], 1); size == len(s) || cells == width && next > 0 { // no accent belongs to the last
		return size
	}
	for n < len(s) {
		piece, cells := firstPiece(s[n:])
		if cells == unmeasured {
			var fits int
			fits, cells = fitText(piece, width)
			if fits < len(piece) {
				return n + fits
			}
		}
		if cells > width {
			break
		}
		n, width = n+len(piece), width-cells
	}
	return n
}

// fitText also returns the cells of a text that fits whole. It shows the library only the start of a long
// one, since that measures all that it is given.
func fitText(text string, width int) (fits, cells int) {
	const margin = 64 // bytes, to keep away from a character that the window splits
	for window := 4*min(width, len(text)) + 2*margin; window < len(text); window *= 2 {
		if fits := len(widths.Truncate(text[:window], width, "")); fits < window-margin {
			return fits, 0
		}
	}
	cells = widths.StringWidth(text)
	if cells <= width {
		return len(text), cells
	}
	return len(widths.Truncate(text, width, "")), 0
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

// AppendRepeat appends n copies of c, or none if n is negative. It may write to the spare room of dst.
func AppendRepeat(dst []byte, c byte, n int) []byte {
	end := len(dst)
	if c != ' ' || uint(n) > uint(len(spaces)) || end+len(spaces) > cap(dst) {
		return appendEach(dst, c, max(n, 0))
	}
	*(*[len(spaces)]byte)(dst[end : end+len(spaces)]) = spaces // two moves, where append would make a call
	return dst[:end+n]
}

var spaces = [32]byte(bytes.Repeat([]byte{' '}, 32))

func appendEach(dst []byte, c byte, n int) []byte {
	end := len(dst)
	dst = slices.Grow(dst, n)[:end+n]
	for i := end; i < len(dst); i++ {
		dst[i] = c
	}
	return dst
}

// unmeasured stands for the cells of ordinary text, which are for the library to count.
const unmeasured = -1

// firstPiece returns what s starts with, and its cells: a run of ordinary text, or something that the library
// would measure otherwise than a terminal.
func firstPiece(s string) (piece string, cells int) {
	start, end, cells := nextSpecial(s)
	if start > 0 {
		return s[:start], unmeasured
	}
	return s[:end], cells
}

const (
	asEmoji = "\ufe0f"
	keycap  = "\u20e3"
	joiner  = "\u200d"
)

// nextSpecial finds the first escape sequence, tab, line break, or narrow symbol that is made an emoji.
func nextSpecial(s string) (start, end, cells int) {
	for i := range len(s) {
		switch c := s[i]; {
		case c == esc:
			return i, i + EscapeSize(s[i:]), 0
		case c == '\t' || c == '\n' || c == '\r':
			return i, i + 1, 1
		case c == asEmoji[0] && strings.HasPrefix(s[i:], asEmoji):
			symbol, size := utf8.DecodeLastRuneInString(s[:i])
			before, after := s[:i-size], s[i+len(asEmoji):]
			rest, isKeycap := strings.CutPrefix(after, keycap)
			isNarrowSymbol := symbol >= '©' && widths.RuneWidth(symbol) == 1
			isJoined := strings.HasSuffix(before, joiner) || strings.HasPrefix(after, joiner)
			if size > 0 && (isKeycap || isNarrowSymbol && !isJoined) {
				return len(before), len(s) - len(rest), 2
			}
		}
	}
	return len(s), len(s), 0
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
