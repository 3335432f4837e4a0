package json

import (
	"errors"
	"io"
	"strings"

	"github.com/render/render/cmd/render/internal/input/records"
)

var errNotLines = errors.New("another value follows, and they are not one to a line")

// Check returns what keeps a text from being one JSON value, or one on each line.
func Check(src io.Reader) *records.Error {
	lastLine, hasLong := 0, false
	for item := range Values(src) {
		if item.Kind == records.Fault {
			bad, _ := errors.AsType[*records.Error](item.Err)
			return bad
		}
		hasLong = hasLong || strings.Contains(item.Node.Raw(), "\n")
		if lastLine > 0 && (hasLong || item.Line == lastLine) {
			return &records.Error{Position: item.Position, Err: errNotLines}
		}
		lastLine = item.Line
	}
	return nil
}
