// Package formats reads JSONC, YAML, TOML, CSV, TSV and .env files as JSON records, with their keys in
// order. The rules of each are in docs/formats.md.
package formats

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/render/render/cmd/render/internal/records"
)

// Format is a way to write data down.
type Format string

// The formats, by the names that users give them.
const (
	JSON  Format = "json"
	JSONC Format = "jsonc"
	YAML  Format = "yaml"
	TOML  Format = "toml"
	CSV   Format = "csv"
	TSV   Format = "tsv"
	Env   Format = "env"
)

// Names returns the name of each format.
func Names() []string {
	return []string{string(JSON), string(JSONC), string(YAML), string(TOML), string(CSV), string(TSV), string(Env)}
}

// Parse returns the format that has one of [Names], in any case.
func Parse(name string) (Format, bool) {
	name = strings.ToLower(name)
	if !slices.Contains(Names(), name) {
		return "", false
	}
	return Format(name), true
}

// ForFile returns the format that a file's name stands for, or else JSON.
func ForFile(path string) Format {
	name := strings.ToLower(filepath.Base(path))
	extension := strings.TrimPrefix(filepath.Ext(name), ".")
	if format, ok := Parse(extension); ok {
		return format
	}
	switch {
	case extension == "yml":
		return YAML
	case extension != "jsonl" && strings.HasPrefix(name, ".env."):
		return Env
	}
	return JSON
}

// Reader reads the records of one input.
type Reader interface {
	// Next returns a record, a [*records.Error], an error from the source, or io.EOF. The record's Raw
	// is good until the next call. After a [*records.Error], which quotes no value from the data, Next
	// goes on with the next row or document, or returns io.EOF if it cannot.
	Next() (records.Record, error)
}

// NewReader returns a Reader of text that has no byte-order mark. It calls warn, which may be nil, from
// within Next, for each thing that it skips or has to choose.
func NewReader(f Format, utf8Text io.Reader, warn func(line int, message string)) Reader {
	if warn == nil {
		warn = func(int, string) {}
	}
	src := &newlineReader{src: utf8Text}
	switch f {
	case JSONC:
		return &jsoncReader{src: src}
	case YAML:
		return newYAMLReader(src)
	case TOML:
		return &fileReader{src: src, kind: "a TOML file", maxSize: maxTOMLSize, toJSON: tomlToJSON}
	case CSV, TSV:
		return newTableReader(f, src, warn)
	case Env:
		return &fileReader{src: src, kind: "an env file", maxSize: maxEnvSize, toJSON: envToJSON}
	default:
		return records.NewReader(utf8Text)
	}
}
