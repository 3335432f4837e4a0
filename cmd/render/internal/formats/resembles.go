package formats

import (
	"bytes"
	"errors"
	"io"
	"regexp"

	"github.com/tidwall/jsonc"

	"github.com/render/render/cmd/render/internal/records"
)

// openings match the first line of each format that is neither blank nor a comment.
var openings = []struct {
	format  Format
	pattern *regexp.Regexp
}{
	{format: CSV, pattern: sepLine},
	{format: Env, pattern: regexp.MustCompile(`^(export +)?[A-Za-z_]\w*=`)},
	{format: TOML, pattern: regexp.MustCompile(`^([\w.-]+[ \t]*=|\[\[?[A-Za-z_][\w."' -]*\]\]?[ \t]*(#|$))`)},
	{format: YAML, pattern: regexp.MustCompile(`^(%YAML|---|-|[\pL_$][\pL\pN_./-]*:)([ \t]|$)`)},
}

// Resembles returns the format that the start of a text looks like, if that is not JSON. It is a hint
// for a message, once reading the text as JSON has failed.
func Resembles(head []byte) (Format, bool) {
	head, _ = io.ReadAll(&newlineReader{src: bytes.NewReader(head)})
	fault := firstJSONFault(head)
	if fault == nil || bytes.IndexByte(head, 0) >= 0 {
		return "", false
	}
	blanked := firstJSONFault(jsonc.ToJSON(head))
	if blanked == nil || blanked.Position != fault.Position {
		return JSONC, true
	}

	line := firstSolidLine(head)
	for _, opening := range openings {
		if opening.pattern.Match(line) {
			return opening.format, true
		}
	}
	if bytes.HasPrefix(line, []byte("/*")) {
		return JSONC, true // a comment that runs past the head
	}
	isBracketed := bytes.HasPrefix(line, []byte("{")) || bytes.HasPrefix(line, []byte("["))
	best := sample{format: CSV, text: string(head), firstLine: 1, isAll: true}.choose()
	switch {
	case isBracketed || best.columns() < 2 || !best.hasSplitRow():
		return "", false
	case best.separator == "\t":
		return TSV, true
	}
	return CSV, true
}

func firstJSONFault(text []byte) *records.Error {
	for item := range records.Values(bytes.NewReader(text)) {
		if fault, ok := errors.AsType[*records.Error](item.Err); ok {
			return fault
		}
	}
	return nil
}

// firstSolidLine returns the first line that is neither blank nor a # comment, trimmed.
func firstSolidLine(text []byte) []byte {
	for line := range bytes.Lines(text) {
		if !isBlankOrComment(line) {
			return bytes.TrimSpace(line)
		}
	}
	return nil
}
