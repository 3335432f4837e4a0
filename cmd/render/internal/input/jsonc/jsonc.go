// Package jsonc reads JSON that has comments and trailing commas.
package jsonc

import (
	"bytes"
	"errors"
	"io"

	"github.com/render/render/internal/text/position"

	"github.com/tidwall/jsonc"

	"github.com/render/render/cmd/render/internal/input/json"
	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/cmd/render/internal/input/textfile"
)

const maxSize = 64 << 20

var errOpenComment = errors.New("invalid JSONC: the comment is never closed")

// Cut is a [records.Cutter]. Comments and trailing commas become spaces, so that what is left keeps its place.
func Cut(src io.Reader, _ records.Options, emit func(records.Piece)) error {
	text, err := textfile.ReadAll(src, "a JSONC file", maxSize)
	if err != nil {
		return err
	}
	plain := jsonc.ToJSON([]byte(text))
	// Of a comment that is never closed, the library leaves just the opening.
	before, isOpen := bytes.CutSuffix(bytes.TrimRight(plain, " \t\n"), []byte("/*"))
	if isOpen {
		return records.ErrorAt(position.Start.After(text[:len(before)]), errOpenComment)
	}
	return json.Cut(bytes.NewReader(plain), records.Options{}, emit)
}
