package records

import (
	"errors"
	"io"
	"strings"
)

var errNotLines = errors.New("another value follows, and they are not one to a line")

// Check returns what keeps a text from being one JSON value, or one on each line.
func Check(src io.Reader) *Error {
	lastLine, hasLong := 0, false
	for item := range Values(src) {
		if item.Kind == Fault {
			bad, _ := errors.AsType[*Error](item.Err)
			return bad
		}
		hasLong = hasLong || strings.Contains(item.Node.Raw(), "\n")
		if lastLine > 0 && (hasLong || item.Line == lastLine) {
			return &Error{Position: item.Position, Err: errNotLines}
		}
		lastLine = item.Line
	}
	return nil
}
