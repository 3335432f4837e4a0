// Package charset turns files, as people save them, into UTF-8.
//
// It never hides a fault: bytes that cannot be decoded come out as bytes that are not UTF-8, so that
// whoever reads the text refuses them, with their position.
package charset

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// Lookup returns the encoding of a name, as browsers or the IANA know it.
func Lookup(name string) (encoding.Encoding, error) {
	switch strings.ToLower(name) {
	case "utf-32", "utf-32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), nil
	case "utf-32be":
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM), nil
	}
	if e, err := htmlindex.Get(name); err == nil && e != encoding.Replacement {
		return e, nil
	}
	if e, err := ianaindex.IANA.Encoding(name); err == nil && e != nil {
		return e, nil
	}
	return nil, fmt.Errorf("unknown encoding %q; try a name such as windows-1252, shift_jis or utf-16le", name)
}

// NewReader returns src as UTF-8, less any byte-order mark. A mark decides the encoding. Otherwise it is
// fallback, which may be nil, unless the text is plainly UTF-8.
func NewReader(src io.Reader, fallback encoding.Encoding) io.Reader {
	r := bufio.NewReader(src)
	switch {
	case startsWith(r, "\xef\xbb\xbf"):
		_, _ = r.Discard(3) // they are buffered
		return r
	case startsWith(r, "\xff\xfe\x00\x00"): // UTF-32, which only looks like UTF-16
	case startsWith(r, "\xff\xfe"), startsWith(r, "\xfe\xff"):
		return transform.NewReader(r, &decoder{
			Transformer: unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM).NewDecoder(),
			replacement: replacementIn16(r),
		})
	}
	if fallback == nil || fallback == unicode.UTF8 {
		return r
	}
	_, singleByte := fallback.(*charmap.Charmap)
	replacement, _ := fallback.NewEncoder().Bytes([]byte("\ufffd")) // most encodings have none
	return transform.NewReader(r, &sniffer{
		fallback:   &decoder{fallback.NewDecoder(), replacement[max(0, len(replacement)-4):]},
		singleByte: singleByte,
	})
}

// ReadAll reads what [NewReader] would, but it can judge the text as a whole. If that is UTF-8 with any
// character past ASCII, it is no accident.
func ReadAll(src io.Reader, fallback encoding.Encoding) ([]byte, error) {
	text, err := io.ReadAll(src)
	if err != nil {
		return nil, err
	}
	if utf8.Valid(text) && utf8.RuneCount(text) < len(text) && bytes.IndexByte(text, 0) < 0 {
		fallback = nil
	}
	return io.ReadAll(NewReader(bytes.NewReader(text), fallback))
}

// startsWith waits for no byte past the first that differs, so a short line on a live pipe is not held up.
func startsWith(r *bufio.Reader, mark string) bool {
	for n := 1; n <= len(mark); n++ {
		if head, _ := r.Peek(n); string(head) != mark[:n] {
			return false
		}
	}
	return true
}

func replacementIn16(r *bufio.Reader) []byte {
	if startsWith(r, "\xff") {
		return []byte{0xfd, 0xff}
	}
	return []byte{0xff, 0xfd}
}

// decoder undoes the habit of x/text of writing U+FFFD for what it cannot decode.
type decoder struct {
	transform.Transformer
	replacement []byte // a U+FFFD that is really in the source
}

func (d *decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = d.Transformer.Transform(dst, src, atEOF)
	mark := []byte("\ufffd")
	if len(d.replacement) > 0 && bytes.Count(dst[:nDst], mark) <= bytes.Count(src[:nSrc], d.replacement) {
		return nDst, nSrc, err
	}
	copy(dst, bytes.ReplaceAll(dst[:nDst], mark, []byte("\xff\xff\xff")))
	return nDst, nSrc, err
}

// sniffer copies ASCII, and chooses between UTF-8 and its fallback where the text first goes beyond it.
// One flag names the encoding of all files, and a UTF-8 template may well meet legacy data.
type sniffer struct {
	transform.NopResetter
	fallback   transform.Transformer
	singleByte bool
	begun      bool
	chosen     transform.Transformer
}

func (s *sniffer) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if s.chosen != nil {
		return s.chosen.Transform(dst, src, atEOF)
	}
	sample := src
	for i := len(src) - 1; i >= max(0, len(src)-3) && !atEOF; i-- {
		if utf8.RuneStart(src[i]) && !utf8.FullRune(src[i:]) {
			sample = src[:i] // the rest of this character may be on its way
		}
	}
	widest := rune(0)
	for _, r := range string(sample) {
		widest = max(widest, r)
	}
	switch {
	case !utf8.Valid(sample) || bytes.ContainsAny(sample, "\x00\x1b") && !s.singleByte:
		s.chosen = s.fallback // NUL is the sign of UTF-16, and ESC of ISO 2022
	case widest < utf8.RuneSelf && len(src) < 2 && !atEOF && !s.singleByte && !s.begun:
		return 0, 0, transform.ErrShortSrc // one byte may be half of a UTF-16 character
	case widest < utf8.RuneSelf:
		s.begun = true
		if nDst, nSrc, err = transform.Nop.Transform(dst, sample, atEOF); err == nil && nSrc < len(src) {
			err = transform.ErrShortSrc
		}
		return nDst, nSrc, err
	case s.singleByte || utf8.RuneLen(widest) > 2:
		s.chosen = transform.Nop
	default:
		s.chosen = s.fallback // in a double-byte encoding, a pair is often UTF-8 by chance
	}
	return s.chosen.Transform(dst, src, atEOF)
}
