package formats

import (
	"io"

	"github.com/render/render/cmd/render/internal/records"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/syntax"
)

// fileReader reads a format whose one record is the whole file.
type fileReader struct {
	src     io.Reader
	kind    string // for messages, as in "a TOML file"
	maxSize int
	toJSON  func(text string) ([]byte, error)
	done    bool
}

func (r *fileReader) Next() (records.Record, error) {
	if r.done {
		return records.Record{}, io.EOF
	}
	r.done = true
	text, err := readFile(r.src, r.kind, r.maxSize)
	if err != nil {
		return records.Record{}, err
	}
	raw, err := r.toJSON(text)
	if err != nil {
		return records.Record{}, err
	}
	return records.Record{Raw: raw, Position: syntax.Start}, nil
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
