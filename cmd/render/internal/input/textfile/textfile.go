// Package textfile has what the formats other than JSON need of a text: its line ends, its encoding and its size.
package textfile

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/render/render/internal/text/position"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/view"
)

// ByteOrderMark turns up at the start of a line when marked files are concatenated.
const ByteOrderMark = "\ufeff"

// WithLF turns CRLF and a lone CR into LF, without waiting to see what follows a CR.
func WithLF(src io.Reader) io.Reader { return &newlineReader{src: src} }

type newlineReader struct {
	src     io.Reader
	afterCR bool
}

func (r *newlineReader) Read(p []byte) (int, error) {
	n, err := r.src.Read(p)
	rest, kept := p[:n], 0
	if r.afterCR {
		rest = bytes.TrimPrefix(rest, []byte("\n"))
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

// CheckEncoding refuses text, which starts at start, at its first byte that is a NUL or not UTF-8.
func CheckEncoding(text string, start position.Position) *records.Error {
	if utf8.ValidString(text) && strings.IndexByte(text, 0) < 0 {
		return nil
	}
	for i, r := range text {
		switch {
		case r == 0:
			return &records.Error{Position: start.After(text[:i]), Err: rawjson.ErrNUL}
		case r == utf8.RuneError && !strings.HasPrefix(text[i:], "\ufffd"):
			return &records.Error{Position: start.After(text[:i]), Err: rawjson.ErrEncoding}
		}
	}
	return nil
}

// NoBreakSpaceHint points out a no-break space on the line of a fault or the one above, as nobody can
// see it. It returns "" if there is none.
func NoBreakSpaceHint(text []byte, firstLine, faultLine int) string {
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

// ReadAll returns all of src with LF line ends, if that is UTF-8 of at most maxSize bytes. kind is for messages, as
// in "a TOML file".
func ReadAll(src io.Reader, kind string, maxSize int) (string, error) {
	data, err := io.ReadAll(io.LimitReader(WithLF(src), int64(maxSize)+1))
	if err != nil {
		return "", err
	}
	if len(data) > maxSize {
		return "", records.ErrorAt(position.Start, limit.Exceeded("bytes of "+kind, maxSize))
	}
	if bad := CheckEncoding(view.String(data), position.Start); bad != nil {
		return "", bad
	}
	return view.String(data), nil
}

// CutWhole cuts a file that is one record, which toJSON makes of what [ReadAll] returns.
func CutWhole(src io.Reader, kind string, maxSize int, toJSON func(string) ([]byte, error), emit func(records.Piece)) error {
	text, err := ReadAll(src, kind, maxSize)
	if err != nil {
		return err
	}
	raw, err := toJSON(text)
	if err != nil {
		return err
	}
	emit(records.Parsed(records.Item{Position: position.Start}, view.String(raw)))
	return io.EOF
}
