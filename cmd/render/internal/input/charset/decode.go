package charset

import (
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/runes"
	"golang.org/x/text/transform"
)

const (
	replacement = "\ufffd"
	undecodable = "\xff\xff\xff" // as long as the replacement, and never UTF-8
)

// decode returns src, which is in e, as UTF-8.
func (e *Encoding) decode(src io.Reader) io.Reader {
	if table, ok := e.codec.(*charmap.Charmap); ok && e.hasControls {
		// Latin-1 gives each byte as the character of its number.
		bytesAsRunes := charmap.ISO8859_1.NewDecoder()
		byTable := runes.Map(func(b rune) rune {
			if r := table.DecodeByte(byte(b)); r != utf8.RuneError || b > 0x9f {
				return r
			}
			return b
		})
		return transform.NewReader(src, &strictDecoder{Transformer: transform.Chain(bytesAsRunes, byTable)})
	}
	return decode(src, e.codec)
}

// decode returns src, which is in codec, as UTF-8.
func decode(src io.Reader, codec encoding.Encoding) io.Reader {
	return transform.NewReader(src, &strictDecoder{
		Transformer:        codec.NewDecoder(),
		encodedReplacement: encodeReplacement(codec),
	})
}

// encodeReplacement returns U+FFFD in codec. Most encodings have none.
func encodeReplacement(codec encoding.Encoding) []byte {
	const longest = 4 // what comes before is a byte-order mark
	encoded, err := codec.NewEncoder().Bytes([]byte(replacement))
	if err != nil {
		return nil
	}
	return encoded[max(0, len(encoded)-longest):]
}

// strictDecoder undoes the habit of x/text of writing U+FFFD for what it cannot decode.
type strictDecoder struct {
	transform.Transformer
	encodedReplacement []byte
}

func (d *strictDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = d.Transformer.Transform(dst, src, atEOF)
	decoded := dst[:nDst]
	inSource := 0
	if len(d.encodedReplacement) > 0 {
		inSource = bytes.Count(src[:nSrc], d.encodedReplacement)
	}
	if bytes.Count(decoded, []byte(replacement)) > inSource {
		copy(decoded, bytes.ReplaceAll(decoded, []byte(replacement), []byte(undecodable)))
	}
	return nDst, nSrc, err
}
