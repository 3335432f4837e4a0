package input

import (
	"bytes"
	"errors"
	"io"
	"regexp"

	"github.com/tidwall/jsonc"

	"github.com/render/render/cmd/render/internal/input/csv"
	"github.com/render/render/cmd/render/internal/input/json"
	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/cmd/render/internal/input/textfile"
)

// openings match the first line of each format that is neither blank nor a comment.
var openings = []struct {
	format  Format
	pattern *regexp.Regexp
}{
	{format: "csv", pattern: csv.SepLine},
	{format: "env", pattern: regexp.MustCompile(`^(export +)?[A-Za-z_]\w*=`)},
	{format: "toml", pattern: regexp.MustCompile(`^([\w.-]+[ \t]*=|\[\[?[A-Za-z_][\w."' -]*\]\]?[ \t]*(#|$))`)},
	{format: "yaml", pattern: regexp.MustCompile(`^(%YAML|---|-|[\pL_$][\pL\pN_./-]*:)([ \t]|$)`)},
}

// resembles returns the format other than JSON that the start of a text looks like, or "". It is a hint
// for a message, once reading the text as JSON has failed.
func resembles(head []byte) Format {
	head, _ = io.ReadAll(textfile.WithLF(bytes.NewReader(head)))
	fault := firstJSONFault(head)
	if fault == nil || bytes.IndexByte(head, 0) >= 0 {
		return ""
	}
	blanked := firstJSONFault(jsonc.ToJSON(head))
	if blanked == nil || blanked.Position != fault.Position {
		return "jsonc"
	}

	line := firstDataLine(head)
	for _, opening := range openings {
		if opening.pattern.Match(line) {
			return opening.format
		}
	}
	if bytes.HasPrefix(line, []byte("/*")) {
		return "jsonc" // a comment that runs past the head
	}
	isBracketed := bytes.HasPrefix(line, []byte("{")) || bytes.HasPrefix(line, []byte("["))
	switch separator := csv.GuessSeparator(string(head)); {
	case isBracketed || separator == "":
		return ""
	case separator == "\t":
		return "tsv"
	}
	return "csv"
}

func firstJSONFault(text []byte) *records.Error {
	for item := range json.Values(bytes.NewReader(text)) {
		if fault, ok := errors.AsType[*records.Error](item.Err); ok {
			return fault
		}
	}
	return nil
}

// firstDataLine returns the first line that is neither blank nor a # comment, trimmed.
func firstDataLine(text []byte) []byte {
	for line := range bytes.Lines(text) {
		if line = bytes.TrimSpace(line); len(line) > 0 && line[0] != '#' {
			return line
		}
	}
	return nil
}
