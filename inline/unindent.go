package inline

import "strings"

// Unindent removes the indentation that a raw string has from standing in code:
//
//  1. A blank first line goes, with its line break. So do spaces and tabs alone after the last line break.
//  2. The margin is the longest run of spaces and tabs that every non-blank line starts with. A tab is
//     not a space.
//  3. Each line loses the margin, and a blank line as much of it as it has. CRLF stays CRLF.
func Unindent(s string) string {
	if last := len(strings.TrimRight(s, " \t")); last > 0 && s[last-1] == '\n' {
		s = s[:last]
	}
	if rest := s[indentation(s):]; startsWithBreak(rest) {
		_, s, _ = strings.Cut(rest, "\n")
	}
	margin, lines := measure(s)
	if margin == "" {
		return s
	}
	var b strings.Builder
	b.Grow(len(s) - lines*len(margin))
	for line := range strings.Lines(s) {
		b.WriteString(line[shared(line, margin):])
	}
	return b.String()
}

// measure returns the margin of s, and if there is one, the number of non-blank lines.
func measure(s string) (margin string, lines int) {
	for line := range strings.Lines(s) {
		indent := indentation(line)
		if indent == len(line) || startsWithBreak(line[indent:]) {
			continue
		}
		lines++
		if lines == 1 {
			margin = line[:indent]
		}
		margin = margin[:shared(line, margin)]
		if margin == "" {
			break
		}
	}
	return margin, lines
}

// indentation counts the spaces and tabs that s starts with.
func indentation(s string) (n int) {
	for n < len(s) && (s[n] == ' ' || s[n] == '\t') {
		n++
	}
	return n
}

// shared returns how much of margin the line starts with.
func shared(line, margin string) (n int) {
	for n < len(margin) && n < len(line) && line[n] == margin[n] {
		n++
	}
	return n
}

func startsWithBreak(s string) bool {
	return strings.HasPrefix(s, "\n") || strings.HasPrefix(s, "\r\n")
}
