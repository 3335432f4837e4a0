// Package escape writes text so that a reader of another language takes it as text.
//
// Each function appends to dst. Text can grow sixfold, so each gives up soon after dst is longer than
// maxLen; the caller finds that out from the length.
package escape

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/render/render/internal/limit"
)

// table gives what stands for each byte; "" leaves the byte as it is.
type table [256]string

var (
	htmlTable     = table{'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", '\'': "&#39;"}
	shellTable    = table{'\'': `'\''`}
	csvTable      = table{'"': `""`}
	markdownTable = func() table {
		t := table{'\n': " ", '\r': " "}
		for _, c := range "\\`*_[]<>|~&" {
			t[c] = `\` + string(c)
		}
		return t
	}()
	xmlTable = func() table {
		t := htmlTable
		for c := range ' ' {
			if !strings.ContainsRune("\t\n\r", c) {
				t[c] = replacement
			}
		}
		return t
	}()
	urlTable = func() (t table) {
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

const replacement = "\ufffd"

func isAlnumOr(r rune, others string) bool {
	return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || strings.ContainsRune(others, r)
}

// replace first looks for anything to replace, since most text has nothing.
func (t *table) replace(dst []byte, s string, maxLen int) []byte {
	for i := range len(s) {
		if t[s[i]] != "" {
			return t.replaceFrom(i, dst, s, maxLen)
		}
	}
	return append(dst, s...)
}

func (t *table) replaceFrom(first int, dst []byte, s string, maxLen int) []byte {
	done := 0
	for i := first; i < len(s); i++ {
		if with := t[s[i]]; with != "" {
			dst = append(append(limit.MakeRoom(dst), s[done:i]...), with...)
			done = i + 1
			if len(dst) > maxLen {
				return dst
			}
		}
	}
	return append(dst, s[done:]...)
}

// HTML appends s as the text of an element or of a quoted attribute.
func HTML(dst []byte, s string, maxLen int) []byte { return htmlTable.replace(dst, s, maxLen) }

// XML is [HTML], with U+FFFD for each character that no XML document may hold.
func XML(dst []byte, s string, maxLen int) []byte {
	s = strings.ToValidUTF8(s, replacement)
	s = strings.ReplaceAll(s, "\ufffe", replacement)
	s = strings.ReplaceAll(s, "\uffff", replacement)
	return xmlTable.replace(dst, s, maxLen)
}

// Markdown appends s as text within one line or table cell.
func Markdown(dst []byte, s string, maxLen int) []byte {
	return markdownTable.replace(dst, strings.ReplaceAll(s, "\r\n", "\n"), maxLen)
}

// URL appends s as one segment of a path or one side of a query's pair.
func URL(dst []byte, s string, maxLen int) []byte { return urlTable.replace(dst, s, maxLen) }

// Shell appends s as one POSIX word. No word can hold a NUL, which is for the caller to refuse.
func Shell(dst []byte, s string, maxLen int) []byte {
	if s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !isAlnumOr(r, "_-+./:,@%") }) {
		return append(dst, s...)
	}
	return append(shellTable.replace(append(dst, '\''), s, maxLen), '\'')
}

// CSV appends s as one field. Text that a spreadsheet would run as a formula gets a leading
// apostrophe; a number does not.
func CSV(dst []byte, s string, isNumber bool, maxLen int) []byte {
	quote := strings.ContainsAny(s, ",\"\r\n") || strings.HasPrefix(s, " ")
	if quote {
		dst = append(dst, '"')
	}
	startsFormula := s != "" && strings.IndexByte("=+-@\t\r", s[0]) >= 0
	if startsFormula && !isNumber {
		dst = append(dst, '\'')
	}
	dst = csvTable.replace(dst, s, maxLen)
	if quote {
		dst = append(dst, '"')
	}
	return dst
}

// JSON appends s as the inside of a JSON string, spelled as encoding/json spells it without HTML
// escapes. gjson's own function would follow a setting that any package can change.
func JSON(dst []byte, s string, maxLen int) []byte {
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
			dst = append(append(limit.MakeRoom(dst), s[done:i]...), with...)
			done = i + size
			if len(dst) > maxLen {
				return dst
			}
		}
	}
	return append(dst, s[done:]...)
}

// JSONString appends s as a JSON string, quotes included.
func JSONString(dst []byte, s string, maxLen int) []byte {
	return append(JSON(append(dst, '"'), s, maxLen), '"')
}

// JSONKey appends the key of an object's member, and its colon.
func JSONKey(dst []byte, key string) []byte { return append(JSONString(dst, key, math.MaxInt), ':') }
