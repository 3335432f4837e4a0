package formats

import (
	"bytes"
	"errors"
	"io"

	"github.com/tidwall/jsonc"

	"github.com/render/render/cmd/render/internal/records"
	"github.com/render/render/internal/syntax"
)

const maxJSONCSize = 64 << 20

var errOpenComment = errors.New("invalid JSONC: the comment is never closed")

// jsoncReader reads JSON once its comments and trailing commas have become spaces, so that what is left
// keeps its place.
type jsoncReader struct {
	src    io.Reader
	values *records.Reader
}

func (r *jsoncReader) Next() (records.Record, error) {
	if r.values == nil {
		plain, err := readJSONC(r.src)
		r.values = records.NewReader(bytes.NewReader(plain))
		if err != nil {
			return records.Record{}, err
		}
	}
	return r.values.Next()
}

// readJSONC returns all of src as plain JSON.
func readJSONC(src io.Reader) ([]byte, error) {
	text, err := readFile(src, "a JSONC file", maxJSONCSize)
	if err != nil {
		return nil, err
	}
	plain := jsonc.ToJSON([]byte(text))
	// Of a comment that is never closed, the library leaves just the opening.
	before, isOpen := bytes.CutSuffix(bytes.TrimRight(plain, " \t\n"), []byte("/*"))
	if isOpen {
		return nil, errorAt(syntax.Start.After(text[:len(before)]), errOpenComment)
	}
	return plain, nil
}
