// Package formats reads JSONC, YAML, TOML, CSV, TSV and .env files as JSON records, with their keys in
// order. The rules of each are in docs/formats.md.
package formats

import (
	"cmp"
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

// ForFile returns the format that a file's name stands for, or else JSON.
func ForFile(path string) Format {
	name := strings.ToLower(filepath.Base(path))
	extension := strings.TrimPrefix(filepath.Ext(name), ".")
	switch {
	case slices.Contains(Names(), extension):
		return Format(extension)
	case extension == "yml":
		return YAML
	case extension != "jsonl" && strings.HasPrefix(name, ".env."):
		return Env
	}
	return JSON
}

// Or returns f, or if that is "" the format that a file's name stands for.
func (f Format) Or(path string) Format { return cmp.Or(f, ForFile(path)) }

// IsTable reports whether f has rows and cells.
func (f Format) IsTable() bool { return f == CSV || f == TSV }

// Options say how one input is read.
type Options struct {
	Format Format
	Live   bool // a read may wait, as on a pipe
	JSON   records.Options

	// These are for tables.
	NoHeader  bool
	SkipLines int
}

// Cut cuts UTF-8 text without a byte-order mark into pieces, and emits each as soon as it has been read. A bad row
// or document is a fault in its piece. The error is what ended the reading: io.EOF, the source's, or
// a [*records.Error] after which there is no going on. The source must repeat its error.
func Cut(utf8Text io.Reader, opts Options, emit func(records.Piece)) error {
	src := &newlineReader{src: utf8Text}
	switch opts.Format {
	case JSONC:
		return cutJSONC(src, emit)
	case YAML:
		return cutYAML(src, emit)
	case TOML:
		return wholeFile{kind: "a TOML file", maxSize: maxTOMLSize, toJSON: tomlToJSON}.cut(src, emit)
	case CSV, TSV:
		return cutTable(src, opts, emit)
	case Env:
		return wholeFile{kind: "an env file", maxSize: maxEnvSize, toJSON: envToJSON}.cut(src, emit)
	default:
		return records.Cut(utf8Text, opts.JSON, emit)
	}
}
