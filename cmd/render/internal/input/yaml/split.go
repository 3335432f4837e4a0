package yaml

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/cmd/render/internal/input/textfile"
)

// version12 is a directive that the library refuses, though it parses both versions alike.
var version12 = regexp.MustCompile(`^(%YAML[ \t]+1\.)2\b`)

// splitter cuts a stream into documents at the lines --- and ..., which no scalar may hold. Parsing
// each by itself bounds its size, and lets reading go on after a broken one.
type splitter struct {
	src      *bufio.Reader
	text     []byte // the current document
	opening  []byte // the next document's --- line, if that has been read
	nextLine int    // where the next document starts
}

// next returns a document, which is good until the next call, and the number of its first line.
func (s *splitter) next() (text []byte, firstLine int, err error) {
	if len(s.text) > maxSize {
		return nil, 0, io.EOF
	}
	firstLine = s.nextLine
	if err := s.readDocument(); err != nil {
		return nil, 0, err
	}
	s.nextLine += bytes.Count(s.text, []byte("\n"))
	if err := checkSize(s.text); err != nil {
		return nil, 0, records.ErrorAt(records.LineStart(firstLine), err)
	}
	return s.text, firstLine, nil
}

// readDocument fills s.text with a document, or with more than maxSize bytes of one.
func (s *splitter) readDocument() error {
	s.text = append(s.text[:0], s.opening...)
	s.opening = s.opening[:0]
	begun := len(s.text) > 0 // past the comments and directives above the document
	for len(s.text) <= maxSize {
		start := len(s.text)
		var err error
		s.text, err = appendLine(s.text, s.src, start+maxSize)
		if errors.Is(err, io.EOF) && start > 0 {
			return nil
		}
		if err != nil {
			return err
		}

		line := bytes.TrimPrefix(s.text[start:], []byte(textfile.ByteOrderMark))
		switch {
		case begun && isMarker(line, "---"):
			s.opening = append(s.opening, line...)
			s.text = s.text[:start]
			return nil
		case begun && isMarker(line, "..."):
			return nil
		case begun:
		case isMarker(line, "...") && isBlankOrComment(line[len("..."):]):
			s.text = append(s.text[:start], '\n') // the library refuses the end of no document
		case bytes.HasPrefix(line, []byte("%")):
			s.text = append(s.text[:start], version12.ReplaceAll(line, []byte("${1}1"))...)
		default:
			begun = !isBlankOrComment(line)
			s.text = append(s.text[:start], line...)
		}
	}
	return nil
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

func isMarker(line []byte, marker string) bool {
	rest, ok := bytes.CutPrefix(line, []byte(marker))
	return ok && (len(rest) == 0 || bytes.ContainsAny(rest[:1], " \t\n"))
}

func isBlankOrComment(line []byte) bool {
	line = bytes.TrimLeft(line, " \t\n")
	return len(line) == 0 || line[0] == '#'
}
