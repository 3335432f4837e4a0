package filter_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

func TestPatterns(t *testing.T) {
	own := inline.WithFilter("match", func(_ any, args ...string) (any, error) { return args[0], nil })
	RunCases(t, obj{"s": `v1.20 "a\b"`, "n": 2026, "null": nil, "l": list{"a1", "b"}, "re": `\d+`, "bad": "(secret", "price": "$1"}, []Case{
		{Name: "a backslash stays", Tmpl: `{s|match "\bv\d\b"} {s|match "^\d"} {s|find "\\d{2}"}`, Want: "true false 20"},
		{Name: "quotes and backslashes", Tmpl: `{s|find "\"(.)\\\\"}`, Want: "a"},
		{Name: "a number as it prints, and null", Tmpl: `{n|find ^..} {null|match ^$}`, Want: "20 true"},
		{Name: "a group that took no part", Tmpl: `[{s|find "(x)?v"}]`, Want: "[]"},
		{Name: "no match is missing", Tmpl: `{s|find x}`, Opts: With(inline.WithStrict()), Err: "has no match"},
		{Name: "as the test of where", Tmpl: `{l|where . match "\d"}`, Want: `["a1"]`},
		{Name: "a missing value", Tmpl: `{x|match a}{x|find a}{x|rewrite a b}`, Want: `{x|match a}{x|find a}{x|rewrite a b}`},
		{Name: "groups, whatever follows", Tmpl: `{s|rewrite "v(\d)\.(\d+).*" "$2x\1_$$1 $"}`, Want: "20x1_$1 $"},
		{Name: "escapes in a replacement", Tmpl: `{n|rewrite 0 "\n\t\\n\d"}`, Want: "2\n\t\\n\\d26"},
		{Name: "a pattern from the data", Tmpl: `{s|find {re}}`, Want: "1"},
		{Name: "a replacement from the data is text", Tmpl: `{n|rewrite 0 {price}}`, Want: "2$126"},
		{Name: "a broken pattern", Tmpl: `{s|match "ab\y"}`, Err: "filter match: the pattern is broken at its character 3: invalid escape sequence"},
		{Name: "one from the data is not quoted", Tmpl: `{s|match {bad}}`, Err: "{s|match {bad}}: filter match: the pattern is broken: missing closing )"},
		{Name: "a group that is not there", Tmpl: `{s|rewrite "(x)" $2}`, Err: "has no group 2"},
		{Name: "nor in a pattern from the data", Tmpl: `{s|rewrite {re} $1}`, Err: "has no group 1"},
		{Name: "a group in braces", Tmpl: `{s|rewrite "(v)" "${1}"}`, Err: "without braces"},
		{Name: "other filters keep Go's escapes", Tmpl: `{l|join "\d"}{s|match "\x41"}`, Opts: With(own), Want: `{l|join "\d"}A`},
		{Name: "too large a pattern", Tmpl: `{s|match "` + strings.Repeat("a{1000}", 11) + `"}`, Is: inline.ErrLimit},
	})
	require.ErrorContains(t, inline.Check[string](inline.MustCompile(`{.|find "("}`)), "broken")
	require.ErrorContains(t, inline.Check[string](inline.MustCompile(`{.|rewrite a $1}`)), "no group 1")
}
