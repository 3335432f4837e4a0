// Package escape writes text so that a reader of another language takes it as text.
//
// Each function appends to dst. Text can grow sixfold, so each gives up soon after dst is longer than
// stop; the caller finds that out from the length.
package escape

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/render/render/internal/limit"
)

// table gives what stands for each byte; "" leaves the byte as it is.
type table [256]string

var (
	htmlTable  = table{'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", '\'': "&#39;"}
	shellTable = table{'\'': `'\''`}
	csvTable   = table{'"': `""`}
	urlTable   = func() (t table) {
		for c := range t {
			if !isAlnumOr(rune(c), "-._~") {
				t[c] = fmt.Sprintf("%%%02X", c)
			}
		}
		return t
	}()
	jsonTable = func() table {
		t := table{'"': `\"`, '\\': `\\`, '\b': `\b`, '\f': `\f`, '\n': `\n`, '\r': `\r`, '\t': `\t`}
		for c := range ' ' {
			if t[c] == "" {
				t[c] = fmt.Sprintf(`\u%04x`, c)
			}
		}
		return t
	}()
)

func isAlnumOr(r rune, others string) bool {
	return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || strings.ContainsRune(others, r)
}

func (t *table) replace(dst []byte, s string, stop int) []byte {
	done := 0
	for i := range len(s) {
		if with := t[s[i]]; with != "" {
			dst = append(append(limit.Roomy(dst), s[done:i]...), with...)
			if done = i + 1; len(dst) > stop {
				return dst
			}
		}
	}
	return append(dst, s[done:]...)
}

// HTML appends s as the text of an element or of a quoted attribute.
func HTML(dst []byte, s string, stop int) []byte { return htmlTable.replace(dst, s, stop) }

// URL appends s as one segment of a path or one side of a query's pair.
func URL(dst []byte, s string, stop int) []byte { return urlTable.replace(dst, s, stop) }

// Shell appends s as one POSIX word. No word can hold a NUL, which is for the caller to refuse.
func Shell(dst []byte, s string, stop int) []byte {
	if s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !isAlnumOr(r, "_-+./:,@%") }) {
		return append(dst, s...)
	}
	return append(shellTable.replace(append(dst, '\''), s, stop), '\'')
}

// CSV appends s as one field. Text that a spreadsheet would run as a formula gets a leading
// apostrophe; a number does not.
func CSV(dst []byte, s string, isNumber bool, stop int) []byte {
	quote := strings.ContainsAny(s, ",\"\r\n") || strings.HasPrefix(s, " ")
	if quote {
		dst = append(dst, '"')
	}
	if !isNumber && s != "" && strings.IndexByte("=+-@\t\r", s[0]) >= 0 {
		dst = append(dst, '\'')
	}
	dst = csvTable.replace(dst, s, stop)
	if quote {
		dst = append(dst, '"')
	}
	return dst
}

// JSON appends s as the inside of a JSON string, spelled as encoding/json spells it without HTML
// escapes. gjson's own function would follow a setting that any package can change.
func JSON(dst []byte, s string, stop int) []byte {
	done := 0
	for i, r := range s {
		with, size := "", utf8.RuneLen(r)
		switch {
		case r < utf8.RuneSelf:
			with = jsonTable[r]
		case r == '\u2028':
			with = `\u2028`
		case r == '\u2029':
			with = `\u2029`
		case r == utf8.RuneError && !strings.HasPrefix(s[i:], "\ufffd"):
			with, size = `\ufffd`, 1
		}
		if with != "" {
			dst = append(append(limit.Roomy(dst), s[done:i]...), with...)
			if done = i + size; len(dst) > stop {
				return dst
			}
		}
	}
	return append(dst, s[done:]...)
}

// JSONString appends s as a JSON string, quotes included.
func JSONString(dst []byte, s string, stop int) []byte {
	return append(JSON(append(dst, '"'), s, stop), '"')
}
