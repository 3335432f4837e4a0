package formats

import (
	"io"

	"github.com/render/render/cmd/render/internal/records"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/view"
)

// wholeFile is a format whose one record is the whole file.
type wholeFile struct {
	kind    string // for messages, as in "a TOML file"
	maxSize int
	toJSON  func(text string) ([]byte, error)
}

func (f wholeFile) cut(src io.Reader, emit func(records.Piece)) error {
	text, err := readFile(src, f.kind, f.maxSize)
	if err != nil {
		return err
	}
	raw, err := f.toJSON(text)
	if err != nil {
		return err
	}
	emit(records.Parsed(records.Item{Position: syntax.Start}, view.String(raw)))
	return io.EOF
}

// readFile returns all of src, if that is UTF-8 of at most maxSize bytes.
func readFile(src io.Reader, kind string, maxSize int) (string, error) {
	data, err := io.ReadAll(io.LimitReader(src, int64(maxSize)+1))
	if err != nil {
		return "", err
	}
	if len(data) > maxSize {
		return "", errorAt(syntax.Start, limit.Exceeded("bytes of "+kind, maxSize))
	}
	text := string(data)
	return text, checkEncoding(text, syntax.Start)
}
