package formats

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/render/render/cmd/render/internal/records"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/text/escape"
	"github.com/render/render/internal/value/rawjson"
)

const (
	bufferSize = 64 << 10 // of a stream's bufio.Reader
	blanks     = " \t"

	// byteOrderMark turns up at the start of a line when marked files are concatenated.
	byteOrderMark = "\ufeff"
)

// newlineReader turns CRLF and a lone CR into LF, without waiting to see what follows a CR.
type newlineReader struct {
	src     io.Reader
	afterCR bool
}

func (r *newlineReader) Read(p []byte) (int, error) {
	n, err := r.src.Read(p)
	rest, kept := p[:n], 0
	if r.afterCR {
		rest = bytes.TrimPrefix(rest, []byte("\n"))
	} else if bytes.IndexByte(rest, '\r') < 0 {
		return n, err
	}
	if n > 0 {
		r.afterCR = p[n-1] == '\r'
	}
	for {
		line, below, hasCR := bytes.Cut(rest, []byte("\r"))
		kept += copy(p[kept:], line)
		if !hasCR {
			return kept, err
		}
		rest, p[kept] = bytes.TrimPrefix(below, []byte("\n")), '\n'
		kept++
	}
}

// appendLine appends the next line with its end, if it has one, and returns io.EOF if there is no line.
// It stops early once dst is longer than maxLen.
func appendLine(dst []byte, src *bufio.Reader, maxLen int) ([]byte, error) {
	start := len(dst)
	for {
		part, err := src.ReadSlice('\n')
		dst = append(dst, part...)
		switch {
		case errors.Is(err, io.EOF) && len(dst) > start:
			return dst, nil
		case !errors.Is(err, bufio.ErrBufferFull):
			return dst, err
		case len(dst) > maxLen:
			return dst, nil
		}
	}
}

// findBadByte returns the offset of the first byte that is a NUL or not UTF-8, and which of the two it is.
func findBadByte(text string) (offset int, fault error) {
	if utf8.ValidString(text) && strings.IndexByte(text, 0) < 0 {
		return 0, nil
	}
	for i, r := range text {
		switch {
		case r == 0:
			return i, rawjson.ErrNUL
		case r == utf8.RuneError && !strings.HasPrefix(text[i:], "\ufffd"):
			return i, rawjson.ErrEncoding
		}
	}
	return 0, nil
}

func encodingFault(text string) error {
	_, fault := findBadByte(text)
	return fault
}

// checkEncoding refuses text, which starts at start, if it has a bad byte.
func checkEncoding(text string, start syntax.Position) error {
	if offset, fault := findBadByte(text); fault != nil {
		return errorAt(start.After(text[:offset]), fault)
	}
	return nil
}

// noBreakSpaceHint points out a no-break space on the line of a fault or the one above, as nobody can
// see it. It returns "" if there is none.
func noBreakSpaceHint(text []byte, firstLine, faultLine int) string {
	number := firstLine
	for line := range bytes.Lines(text) {
		isNear := number == faultLine || number == faultLine-1
		if isNear && bytes.ContainsRune(line, '\u00a0') {
			return fmt.Sprintf("; line %d has a no-break space, which does not count as a space", number)
		}
		number++
	}
	return ""
}

// appendString appends text as a JSON string.
func appendString(dst []byte, text string) []byte {
	return escape.JSONString(dst, text, math.MaxInt)
}

func lineStart(line int) syntax.Position {
	return syntax.Position{Line: line, Column: 1}
}

func errorAt(position syntax.Position, cause error) error {
	return &records.Error{Position: position, Err: cause}
}

// isBadRecord tells a fault in the data from the source's error and from its end.
func isBadRecord(err error) bool {
	_, ok := errors.AsType[*records.Error](err)
	return ok
}
