package filter

import (
	"encoding/base64"
	"errors"
	"strings"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/cells"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/printer"
	"github.com/render/render/internal/value/shape"
)

func toBase64(r *expr.Runner, v *data.Value, _ []*data.Value) error {
	text, err := printer.Bytes(&r.Context, v)
	if err != nil {
		return err
	}
	start := len(r.Out)
	if base64.StdEncoding.EncodedLen(len(text)) > r.Limit {
		return limit.OutputExceeded(r.Limit)
	}
	r.Out = base64.StdEncoding.AppendEncode(r.Out, []byte(text))
	v.SetText(r.Since(start))
	return nil
}

func fromBase64(r *expr.Runner, v *data.Value, _ []*data.Value) error {
	text, err := r.Text(v)
	if err != nil {
		return err
	}
	alphabet := base64.RawStdEncoding
	if strings.ContainsAny(text, "-_") {
		alphabet = base64.RawURLEncoding
	}
	start := len(r.Out)
	r.Out, err = alphabet.AppendDecode(r.Out, []byte(strings.TrimRight(text, "=\r\n")))
	if err != nil {
		return errors.New("takes base64, and this text is not")
	}
	v.SetText(r.Since(start))
	return nil
}

// indentation is how JSON is laid out. The zero indentation is for one line.
type indentation struct {
	hasLines bool
	spaces   int
}

func parseIndentation(text string) (indentation, bool) {
	n, ok := parseCount(text)
	return indentation{hasLines: true, spaces: n}, ok && n <= limit.Width
}

// appendIndented lays out compact JSON on lines. It gives up once dst is longer than maxLen, as json.Indent would not.
func appendIndented(dst []byte, compact string, spaces, maxLen int) []byte {
	depth, inString := 0, false
	newLine := func() { dst = cells.AppendRepeat(append(limit.MakeRoom(dst), '\n'), ' ', depth*spaces) }
	for i := 0; i < len(compact) && len(dst) <= maxLen; i++ {
		switch c, two := compact[i], compact[i:min(i+2, len(compact))]; {
		case c == '\\' || !inString && (two == "[]" || two == "{}"):
			dst = append(dst, two...)
			i++
		case c == '"' || inString || !strings.ContainsRune("[]{},:", rune(c)):
			dst, inString = append(dst, c), inString != (c == '"')
		case c == ':':
			dst = append(dst, ": "...)
		case c == ']' || c == '}':
			depth--
			newLine()
			dst = append(dst, c)
		default:
			if c != ',' {
				depth++
			}
			dst = append(dst, c)
			newLine()
		}
	}
	return dst
}

func toJSON(r *expr.Runner, v *data.Value, layout indentation) error {
	start := len(r.Out)
	if err := printer.JSON(&r.Context, v, r.Room()); err != nil {
		return err
	}
	if layout.hasLines {
		compact := r.Since(start)
		start = len(r.Out)
		r.Out = appendIndented(r.Out, compact, layout.spaces, r.Room())
	}
	var marks data.Flags
	if v.Kind().IsNumber() {
		marks = data.FromNumber
	}
	v.SetMarkedText(r.Since(start), marks)
	return nil
}

func fromJSON(r *expr.Runner, v *data.Value, _ []*data.Value) error {
	if v.Kind() == shape.Null {
		return nil
	}
	text, err := r.Text(v)
	if err != nil {
		return err
	}
	return r.ParseJSON(v, text)
}
