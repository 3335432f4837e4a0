// Package toml reads a TOML file as one record, with its keys in order.
package toml

import (
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/render/render/internal/text/position"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/cmd/render/internal/input/textfile"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/escape"
)

const maxSize = 8 << 20

var (
	errDepth = limit.Exceeded("nesting of TOML", limit.Depth)

	// quotedCharacter matches where the library's messages show a character of the data.
	quotedCharacter = regexp.MustCompile(`( but got|:)? U\+[0-9A-F]+( '.')?`)
)

// Cut is a [records.Cutter].
func Cut(src io.Reader, _ records.Options, emit func(records.Piece)) error {
	return textfile.CutWhole(src, "a TOML file", maxSize, toJSON, emit)
}

// toJSON returns the object of a TOML file. The library's parser checks the syntax, and [tree]
// that nothing is defined twice: toml.Unmarshal takes quadratic time for that.
func toJSON(text string) ([]byte, error) {
	var parser unstable.Parser
	parser.Reset([]byte(text))
	t := newTree(text)
	for parser.NextExpression() {
		if err := t.add(parser.Expression()); err != nil {
			return nil, err
		}
	}
	if err := parser.Error(); err != nil {
		return nil, explain(parser.Data(), err)
	}
	return t.root.appendJSON(nil), nil
}

// explain places an error of the parser.
func explain(data []byte, err error) error {
	offset := len(data)
	if fault, ok := errors.AsType[*unstable.ParserError](err); ok {
		offset = min(offset, max(cap(data)-cap(fault.Highlight), 0)) // the highlight is a slice of data
	}
	position := position.Start.After(string(data[:offset]))
	cause := quotedCharacter.ReplaceAllString(err.Error(), "")
	switch {
	case strings.Contains(cause, "nested more than"):
		return records.ErrorAt(position, errDepth)
	case strings.HasPrefix(cause, "expected keyword"), strings.HasSuffix(cause, "at start of value"):
		cause = "expected a value; text needs straight quotes"
	}
	cause += textfile.NoBreakSpaceHint(data, 1, position.Line)
	return records.ErrorAt(position, errors.New("invalid TOML: "+cause))
}

// scalarJSON returns the JSON of a value that is no array or table.
func scalarJSON(node *unstable.Node) (string, error) {
	text := string(node.Data)
	switch node.Kind {
	case unstable.Bool:
		return text, nil
	case unstable.Integer:
		number, err := strconv.ParseInt(text, 0, 64)
		if err != nil {
			return "", errors.New("the integer does not fit in 64 bits; a longer one needs quotes")
		}
		return strconv.FormatInt(number, 10), nil
	case unstable.Float:
		if !strings.HasSuffix(text, "inf") && !strings.HasSuffix(text, "nan") {
			return strings.TrimPrefix(strings.ReplaceAll(text, "_", ""), "+"), nil
		}
	case unstable.LocalDate, unstable.LocalTime, unstable.LocalDateTime, unstable.DateTime:
		// The parser only finds where a date ends.
		var probe map[string]any
		if toml.Unmarshal(fmt.Appendf(nil, "date = %s", text), &probe) != nil {
			return "", errors.New("a date or time that is malformed or does not exist")
		}
	}
	return string(escape.JSONString(nil, text, math.MaxInt)), nil
}
