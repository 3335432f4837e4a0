package rawjson

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/render/render/internal/text/position"

	"github.com/tidwall/gjson"

	"github.com/render/render/internal/limit"
)

// The faults that a caller may have more to say about.
var (
	ErrCutOff   = errors.New("the value is cut off")
	ErrEncoding = errors.New("the text is not UTF-8")
	ErrNUL      = errors.New("the text has a NUL byte")
)

// SyntaxError says where JSON goes wrong and why, without quoting any of it.
type SyntaxError struct {
	Offset int
	Cause  error
}

func (e *SyntaxError) Error() string { return "invalid JSON: " + e.Cause.Error() }
func (e *SyntaxError) Unwrap() error { return e.Cause }

// Check returns the first fault that keeps text from being one JSON value, or nil.
func Check(text string) *SyntaxError {
	var s Scanner
	end, err := s.Scan(text, true)
	if err != nil {
		return err
	}
	if next := skipSpace(text, end); next < len(text) {
		return &SyntaxError{Offset: next, Cause: errors.New("more text follows the value")}
	}
	return nil
}

// explain says where and why text, which [Doc.Parse] has refused, is not JSON.
func explain(text string) error {
	fault := Check(text)
	at := position.Start.After(text[:fault.Offset])
	return fmt.Errorf("%w (line %d, column %d of the JSON)", fault, at.Line, at.Column)
}

// want is what the grammar allows next.
type want uint8

const (
	wantValue        want = iota // at the start, or after a colon
	wantFirstElement             // or the closing bracket
	wantElement
	wantFirstKey // or the closing bracket
	wantKey
	wantColon
	wantComma // or the closing bracket
)

// Scanner finds where a JSON value ends, or where and why it is invalid, in text that may arrive in
// pieces. It is slower than [Doc.Parse], but it can wait for more, and explain.
// The zero Scanner is at the start of a value.
type Scanner struct {
	at       int
	want     want
	closers  []byte // the bracket that each open container waits for
	inString bool
	wordSize int // how much of a number or literal lies before at
}

// Reset readies the scanner for another value.
func (s *Scanner) Reset() { *s = Scanner{closers: s.closers[:0]} }

// Forget lets go of the text that has been scanned, and returns its length. The next call of Scan gets the
// text after that, so a value of any size can be passed over.
func (s *Scanner) Forget() int {
	done := s.at - s.wordSize
	s.at = s.wordSize
	return done
}

// Scan returns the length of the value that text starts with. If text ends first and is not final, it
// returns 0; a later call with more of the same text goes on where this one stopped.
func (s *Scanner) Scan(text string, final bool) (int, *SyntaxError) {
	for {
		var cause error
		var complete bool
		switch {
		case s.inString:
			complete, cause = s.scanString(text, final)
		case s.wordSize > 0:
			complete, cause = s.scanWord(text, final)
		case s.want == wantComma && len(s.closers) == 0:
			return s.at, nil
		default:
			s.at = skipSpace(text, s.at)
			complete = s.at < len(text)
			if complete {
				if !final && !utf8.FullRuneInString(text[s.at:]) {
					return 0, nil
				}
				cause = s.scanToken(text)
			}
		}
		switch {
		case cause != nil:
			return 0, &SyntaxError{Offset: s.at, Cause: cause}
		case !complete && final:
			return 0, &SyntaxError{Offset: len(text), Cause: ErrCutOff}
		case !complete:
			return 0, nil
		}
	}
}

// IsSpace reports whether c is white space to JSON.
func IsSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\r' || c == '\t' }

// scanToken takes the one byte that is punctuation, or starts a string or a word.
func (s *Scanner) scanToken(text string) error {
	c, depth := text[s.at], len(s.closers)
	value := s.want <= wantElement
	mayClose := s.want == wantComma || s.want == wantFirstElement || s.want == wantFirstKey
	switch {
	case c == '"' && value:
		s.inString, s.want = true, wantComma
	case c == '"' && (s.want == wantFirstKey || s.want == wantKey):
		s.inString, s.want = true, wantColon
	case c == ':' && s.want == wantColon:
		s.want = wantValue
	case c == ',' && s.want == wantComma && s.closers[depth-1] == ']':
		s.want = wantElement
	case c == ',' && s.want == wantComma:
		s.want = wantKey
	case (c == '[' || c == '{') && value && depth == limit.Depth:
		return limit.Exceeded("nesting of JSON", limit.Depth)
	case c == '[' && value:
		s.closers, s.want = append(s.closers, ']'), wantFirstElement
	case c == '{' && value:
		s.closers, s.want = append(s.closers, '}'), wantFirstKey
	case depth > 0 && c == s.closers[depth-1] && mayClose:
		s.closers, s.want = s.closers[:depth-1], wantComma
	case value && (c >= '0' && c <= '9' || strings.IndexByte("-tfnNI", c) >= 0): // N and I only for a better message
		s.wordSize, s.want = 1, wantComma
	default:
		return s.unexpected(text[s.at:])
	}
	s.at++
	return nil
}

// unexpected names the likely reason that rest cannot come next.
func (s *Scanner) unexpected(rest string) error {
	switch r, size := utf8.DecodeRuneInString(rest); {
	case r == 0:
		return ErrNUL
	case r == utf8.RuneError && size == 1:
		return ErrEncoding
	case r == '/' || r == '#':
		return errors.New("a comment, which JSON does not allow")
	case r == '\'':
		return errors.New("single quotes, where JSON needs double quotes")
	case r == '“' || r == '”' || r == '‘' || r == '’':
		return errors.New("curly quotes, where JSON needs straight double quotes")
	case r == '`':
		return errors.New("a backtick, as of a Markdown fence, which is not JSON")
	case len(s.closers) == 0 && r == ',':
		return errors.New("a trailing comma: values outside a list take none")
	case len(s.closers) == 0:
		return errNotJSON
	case (r == ']' || r == '}') && (s.want == wantElement || s.want == wantKey):
		return errors.New("a trailing comma before the closing bracket")
	case s.want == wantFirstKey || s.want == wantKey:
		return errors.New("expected a key in double quotes")
	case s.want == wantColon:
		return errors.New("expected a colon after the key")
	case s.want == wantComma:
		return fmt.Errorf("expected a comma or %c", s.closers[len(s.closers)-1])
	}
	return errNoValue
}

var (
	errNotJSON = errors.New("this is not JSON")
	errNoValue = errors.New("expected a value: a string in double quotes, a number, true, false, null, a list or an object")
)

func (s *Scanner) scanString(text string, final bool) (complete bool, cause error) {
	for {
		rest := text[s.at:]
		plain := 0
		for plain < len(rest) && rest[plain]-' ' < utf8.RuneSelf-' ' && rest[plain] != '"' && rest[plain] != '\\' {
			plain++
		}
		s.at, rest = s.at+plain, rest[plain:]
		size := 0
		switch {
		case rest == "":
		case rest[0] == '"':
			s.at, s.inString = s.at+1, false
			return true, nil
		case rest[0] == '\\':
			size, cause = escapeSize(rest)
		case rest[0] == '\n' || rest[0] == '\r':
			cause = fmt.Errorf("%w: the line ends inside a string", ErrCutOff)
		case rest[0] == 0:
			cause = ErrNUL
		case rest[0] < ' ':
			cause = errors.New("a tab or other control character in a string, where it needs an escape")
		case final || utf8.FullRuneInString(rest):
			_, size = utf8.DecodeRuneInString(rest)
			if size == 1 {
				cause = ErrEncoding
			}
		}
		if size == 0 || cause != nil {
			return false, cause
		}
		s.at += size
	}
}

// escapeSize measures the escape that text starts with. It returns 0 if text ends too soon to tell.
func escapeSize(text string) (int, error) {
	size, allowed := 2, `"\/bfnrtu`
	for i := 1; i < size; i++ {
		if i == len(text) {
			return 0, nil
		}
		if strings.IndexByte(allowed, text[i]) < 0 {
			return 0, errors.New(`an unknown escape in a string; a backslash is written \\`)
		}
		if text[i] == 'u' {
			size, allowed = 6, "0123456789abcdefABCDEF"
		}
	}
	return size, nil
}

// scanWord reads a number or literal whole before it judges it, so that 007 and 2026-12-21 are not
// taken for several values.
func (s *Scanner) scanWord(text string, final bool) (complete bool, cause error) {
	start := s.at - s.wordSize
	for s.at < len(text) && isWordByte(text[s.at]) {
		s.at++
	}
	s.wordSize = s.at - start
	if s.at == len(text) && !final {
		return false, nil
	}
	word, rest := text[start:s.at], text[s.at:]
	s.wordSize = 0
	if gjson.Valid(word) {
		return true, nil
	}
	s.at = start
	switch {
	case strings.HasPrefix(rest, "\x00"):
		return false, ErrNUL
	case len(s.closers) == 0:
		return false, errNotJSON
	case word == "NaN" || strings.TrimPrefix(word, "-") == "Infinity":
		return false, errors.New("NaN or Infinity, for which JSON has no number")
	case rest == "" || (rest[0] == '\n' || rest[0] == '\r') && startsValue(word):
		return false, ErrCutOff
	case word[0] <= '9':
		return false, errors.New("a malformed number")
	}
	return false, errNoValue
}

func isWordByte(c byte) bool {
	return c >= '0' && c <= '9' || c|0x20 >= 'a' && c|0x20 <= 'z' || c == '.' || c == '-' || c == '+'
}

func startsValue(word string) bool {
	return gjson.Valid(word+"0") ||
		strings.HasPrefix("true", word) || strings.HasPrefix("false", word) || strings.HasPrefix("null", word)
}
