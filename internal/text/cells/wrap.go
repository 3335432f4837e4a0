package cells

import "strings"

// AppendWrapped appends text, broken at spaces into lines of at most width cells. Its own line breaks and
// indentation stay, and a longer word stays whole. The spaces at a new break are dropped.
func AppendWrapped(dst []byte, text string, width int) []byte {
	for line := range strings.Lines(text) {
		rest := strings.TrimRight(line, "\r\n")
		lineBreak := line[len(rest):]
		for used := -1; rest != ""; { // negative before the line's first word
			word := strings.TrimLeft(rest, " ")
			spaces := rest[:len(rest)-len(word)]
			word, _, _ = strings.Cut(word, " ")
			rest = rest[len(spaces)+len(word):]
			cells := Width(word)
			switch fits := used+len(spaces)+cells <= width; {
			case used < 0 || fits:
				dst, used = append(append(dst, spaces...), word...), max(used, 0)+len(spaces)+cells
			case word != "":
				dst, used = append(append(dst, newBreak(lineBreak)...), word...), cells
			}
		}
		dst = append(dst, lineBreak...)
	}
	return dst
}

// newBreak returns a line break like the one that a line ends in.
func newBreak(own string) string {
	if own == "\r\n" {
		return own
	}
	return "\n"
}
