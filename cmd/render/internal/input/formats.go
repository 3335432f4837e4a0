package input

import (
	"path/filepath"
	"strings"

	"github.com/render/render/cmd/render/internal/input/csv"
	"github.com/render/render/cmd/render/internal/input/env"
	"github.com/render/render/cmd/render/internal/input/json"
	"github.com/render/render/cmd/render/internal/input/jsonc"
	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/cmd/render/internal/input/toml"
	"github.com/render/render/cmd/render/internal/input/yaml"
)

// Format is a way to write data down, by the name that users give it. The rules of each are in docs/formats.md.
type Format string

// JSON is the format of a file whose name stands for no other.
const JSON Format = "json"

// formats has each format, in the order of the help.
var formats = []struct {
	name Format
	cut  records.Cutter
}{
	{name: JSON, cut: json.Cut},
	{name: "jsonc", cut: jsonc.Cut},
	{name: "yaml", cut: yaml.Cut},
	{name: "toml", cut: toml.Cut},
	{name: "csv", cut: csv.Cut},
	{name: "tsv", cut: csv.CutTSV},
	{name: "env", cut: env.Cut},
}

// FormatNames returns the name of each format.
func FormatNames() (names []string) {
	for _, format := range formats {
		names = append(names, string(format.name))
	}
	return names
}

// cutter returns nil if there is no such format.
func (f Format) cutter() records.Cutter {
	for _, format := range formats {
		if format.name == f {
			return format.cut
		}
	}
	return nil
}

// Or returns f, or if that is "" the format that a file's name stands for.
func (f Format) Or(path string) Format {
	name := strings.TrimSuffix(strings.ToLower(filepath.Base(path)), ".gz")
	extension := Format(strings.TrimPrefix(filepath.Ext(name), "."))
	switch {
	case f != "":
		return f
	case extension.cutter() != nil:
		return extension
	case extension == "yml":
		return "yaml"
	case extension != "jsonl" && strings.HasPrefix(name, ".env."):
		return "env"
	}
	return JSON
}

// IsTable reports whether f has rows and cells.
func (f Format) IsTable() bool { return f == "csv" || f == "tsv" }
