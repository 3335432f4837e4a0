// Package charset turns files, as people save them, into UTF-8.
//
//  1. A byte-order mark decides the encoding.
//  2. Otherwise the text is in the encoding that the user names, or in UTF-8 if there is none.
//  3. One name serves all files of a run, so text that looks like UTF-8 is read as that, with a warning.
//
// It never hides a fault: bytes that cannot be decoded come out as bytes that are not UTF-8, so that
// whoever reads the text refuses them, with their position.
package charset

import (
	"bufio"
	"bytes"
	"io"

	"golang.org/x/text/encoding/unicode"
)

// Options says what is known of a text.
type Options struct {
	Named *Encoding            // nil if the user has named none
	Live  bool                 // a read may wait, as on a pipe, so the text is judged by what has arrived
	Warn  func(message string) // must be set if Named is
}

// sampleSize is how much of a stream is judged at a time.
const sampleSize = 1 << 20

// NewReader returns src as UTF-8, less any byte-order mark. Once src has failed or ended, it must go on saying so.
func NewReader(src io.Reader, opts Options) io.Reader {
	if opts.Named == nil {
		return newReader(bufio.NewReader(src), opts, false)
	}
	return newReader(bufio.NewReaderSize(src, sampleSize), opts, false)
}

// ReadAll reads what [NewReader] would, but it judges the text as a whole.
func ReadAll(src io.Reader, opts Options) ([]byte, error) {
	text, err := io.ReadAll(src)
	if err != nil {
		return nil, err
	}
	whole := bufio.NewReaderSize(bytes.NewReader(text), len(text)+1)
	return io.ReadAll(newReader(whole, opts, true))
}

func newReader(src *bufio.Reader, opts Options, isWhole bool) io.Reader {
	switch {
	case startsWith(src, "\xff\xfe\x00\x00"): // UTF-32, which only looks like UTF-16
	case skipMark(src, "\xef\xbb\xbf"):
		return src
	case skipMark(src, "\xff\xfe"):
		return decode(src, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM))
	case skipMark(src, "\xfe\xff"):
		return decode(src, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM))
	}
	if opts.Named == nil || opts.Named.codec == unicode.UTF8 {
		return src
	}
	return newGuesser(src, opts, isWhole)
}

// skipMark reports whether src starts with mark, and if so passes over it.
func skipMark(src *bufio.Reader, mark string) bool {
	if !startsWith(src, mark) {
		return false
	}
	_, _ = src.Discard(len(mark)) // it is buffered
	return true
}

// startsWith waits for no byte past the first that differs, so a short line on a live pipe is not held up.
func startsWith(src *bufio.Reader, mark string) bool {
	for n := 1; n <= len(mark); n++ {
		head, _ := src.Peek(n) // the next read meets the error again
		if string(head) != mark[:n] {
			return false
		}
	}
	return true
}
