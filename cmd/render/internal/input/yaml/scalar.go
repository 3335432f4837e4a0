package yaml

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/render/render/internal/limit"
)

// The numbers of YAML 1.2's core schema.
var (
	decimalNumber  = regexp.MustCompile(`^[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?$`)
	prefixedNumber = regexp.MustCompile(`^0(o[0-7]+|x[0-9a-fA-F]+)$`)
	infiniteNumber = regexp.MustCompile(`^([-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))$`)
)

// literalOf returns a scalar as a JSON null, boolean or number, or "" if it is text. The tags that the
// library infers are of no use here, as they follow YAML 1.1 in part.
func literalOf(node *yaml.Node) (string, error) {
	const quoted = yaml.SingleQuotedStyle | yaml.DoubleQuotedStyle | yaml.LiteralStyle | yaml.FoldedStyle
	var tag string
	if node.Style&yaml.TaggedStyle != 0 || node.Tag == "!" {
		tag = node.Tag
	}
	switch tag {
	case "!", "!!str", "!!binary":
		return "", nil
	case "!!null", "!!bool", "!!int", "!!float":
		literal, actual, err := resolvePlain(node.Value)
		fits := actual == tag || actual == "!!int" && tag == "!!float"
		if !fits {
			return "", fmt.Errorf("invalid YAML: the value is no %s", tag)
		}
		return literal, err
	}
	if node.Style&quoted != 0 {
		return "", nil
	}
	literal, _, err := resolvePlain(node.Value)
	return literal, err
}

// resolvePlain returns the JSON literal of an unquoted scalar, or "" for text, and its tag in the core schema.
func resolvePlain(text string) (literal, tag string, err error) {
	switch text {
	case "", "~", "null", "Null", "NULL":
		return "null", "!!null", nil
	case "true", "True", "TRUE":
		return "true", "!!bool", nil
	case "false", "False", "FALSE":
		return "false", "!!bool", nil
	}
	switch {
	case strings.IndexByte("+-.0123456789", text[0]) < 0:
		return "", "!!str", nil
	case strings.Trim(text, "0123456789") == "":
		return jsonNumber(text), "!!int", nil // the commonest number is spared the patterns
	case decimalNumber.MatchString(text):
		if strings.ContainsAny(text, ".eE") {
			return jsonNumber(text), "!!float", nil
		}
		return jsonNumber(text), "!!int", nil
	case prefixedNumber.MatchString(text):
		if len(text) > limit.Width {
			return "", "!!int", limit.Exceeded("digits of a hexadecimal or octal number", limit.Width)
		}
		number, _ := new(big.Int).SetString(text, 0)
		return number.String(), "!!int", nil
	case infiniteNumber.MatchString(text):
		return "", "!!float", nil
	}
	return "", "!!str", nil
}

// jsonNumber spells a decimal number as JSON must: +1 as 1, .5 as 0.5, and 1. as 1.0. It returns "" for
// one with a leading zero, as that is a file mode or a postcode, whose zero matters.
func jsonNumber(decimal string) string {
	unsigned := strings.TrimLeft(decimal, "+-")
	sign := strings.TrimPrefix(decimal[:len(decimal)-len(unsigned)], "+")
	mantissa, exponent := unsigned, ""
	if e := strings.IndexAny(unsigned, "eE"); e >= 0 {
		mantissa, exponent = unsigned[:e], unsigned[e:]
	}
	whole, fraction, hasPoint := strings.Cut(mantissa, ".")
	switch {
	case len(whole) > 1 && whole[0] == '0':
		return ""
	case hasPoint:
		return sign + cmp.Or(whole, "0") + "." + cmp.Or(fraction, "0") + exponent
	}
	return sign + unsigned
}
