package formats

import (
	"bytes"
	"errors"
	"io"

	"github.com/tidwall/jsonc"

	"github.com/render/render/cmd/render/internal/records"
	"github.com/render/render/internal/lang/syntax"
)

const maxJSONCSize = 64 << 20

var errOpenComment = errors.New("invalid JSONC: the comment is never closed")

// cutJSONC reads JSON once its comments and trailing commas have become spaces, so that what is left
// keeps its place.
func cutJSONC(src io.Reader, emit func(records.Piece)) error {
	plain, err := readJSONC(src)
	if err != nil {
		return err
	}
	return records.Cut(bytes.NewReader(plain), records.Options{}, emit)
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
