package charset

import (
	"bytes"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

const (
	replacement = "\ufffd"
	undecodable = "\xff\xff\xff" // as long as the replacement, and never UTF-8
)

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
