package charset

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// family is how an encoding relates to ASCII, which decides what tells it from UTF-8.
type family int

const (
	singleByte family = iota // ASCII, and one byte for each other character
	multiByte                // ASCII, and two or more bytes for each other character
	sevenBit                 // ASCII, with shifts to other characters
	notASCII                 // UTF-16, UTF-32 and EBCDIC
)

// shifts are the bytes that start a shift in the sevenBit family.
const shifts = "\x1b~"

func familyOf(codec encoding.Encoding) family {
	const probe = "text"
	decoded, err := codec.NewDecoder().String(probe)
	_, isCharmap := codec.(*charmap.Charmap)
	switch {
	case err != nil || decoded != probe:
		return notASCII
	case isCharmap:
		return singleByte
	case codec == japanese.ISO2022JP || codec == simplifiedchinese.HZGB2312:
		return sevenBit
	}
	return multiByte
}

// sharedPrefix returns the length of the start of text that reads the same in f and in UTF-8.
func (f family) sharedPrefix(text []byte) int {
	if f == notASCII {
		return 0
	}
	n := asciiPrefix(text)
	if f == sevenBit {
		if shift := bytes.IndexAny(text[:n], shifts); shift >= 0 {
			return shift
		}
	}
	return n
}

// looksLikeUTF8 reports whether sample is likelier to be in UTF-8 than in f.
func (f family) looksLikeUTF8(sample []byte, isWhole bool) bool {
	if !utf8.Valid(sample) {
		return false
	}
	switch f {
	case notASCII:
		return bytes.IndexByte(sample, 0) < 0
	case sevenBit:
		return asciiPrefix(sample) < len(sample)
	case multiByte:
		// A pair of bytes is often UTF-8 by chance, so part of a text needs a longer character.
		return isWhole || bytes.ContainsFunc(sample, func(r rune) bool { return utf8.RuneLen(r) > 2 })
	default:
		return true
	}
}

func asciiPrefix(text []byte) int {
	for i, c := range text {
		if c >= utf8.RuneSelf {
			return i
		}
	}
	return len(text)
}
