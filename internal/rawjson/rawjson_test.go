package rawjson_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/internal/property"
	"github.com/render/render/internal/rawjson"
)

func TestCheckSaysWhereAndWhy(t *testing.T) {
	for _, c := range []struct{ name, before, after, want string }{
		{"a trailing comma in a list", `[1,`, `]`, "a trailing comma"},
		{"in an object", `{"a":1, `, `}`, "a trailing comma"},
		{"a comment", `{`, `// note`, "a comment"},
		{"single quotes", `{`, `'a':1}`, "single quotes"},
		{"curly quotes", `[`, `“a”]`, "curly quotes"},
		{"a bare key", `{`, `a:1}`, "expected a key in double quotes"},
		{"no colon", `{"a" `, `1}`, "expected a colon"},
		{"no comma", `[1 `, `2]`, "expected a comma or ]"},
		{"Python's None", `[`, `None]`, "expected a value"},
		{"Python's NaN", `[`, `NaN]`, "NaN or Infinity"},
		{"Python's -Infinity", `[`, `-Infinity]`, "NaN or Infinity"},
		{"a Markdown fence", ``, "```json", "Markdown fence"},
		{"cut off at the end of a line", `[`, "1.\n", "cut off"},
		{"a leading zero", `[`, `01]`, "a malformed number"},
		{"a Windows path", `"C:`, `\Users"`, "an unknown escape"},
		{"a tab in a string", `"a`, "\t\"", "a tab or other control character"},
		{"cut off", `{"a":[1`, ``, "cut off"},
		{"cut off in a word", `[`, `tru`, "cut off"},
		{"Latin-1", `"caf`, "\xe9\"", "not UTF-8"},
		{"HTML", ``, `<html>`, "not JSON"},
		{"a date", ``, `2026-12-21`, "not JSON"},
	} {
		t.Run(c.name, func(t *testing.T) {
			fault := rawjson.Check(c.before + c.after)
			require.NotNil(t, fault)
			assert.Contains(t, fault.Error(), c.want)
			assert.Len(t, c.before, fault.Offset)
		})
	}
}

// Validate asks gjson first, and the scanner only if that cannot answer or says no.
func TestValidateEqualsTheScanner(t *testing.T) {
	tokens := rapid.SampledFrom(strings.Split(`[ ] [] { } {"a": , : "a" "\" "\u12 1 0 - . e true nul `+"\t \f \x00", " "))
	verdicts := map[bool]int{}
	property.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(tokens, 0, 5).Draw(t, "tokens"), "")
		_, err := rawjson.Validate(text)
		valid := json.Valid([]byte(text))
		require.Equal(t, valid, err == nil)
		require.Equal(t, valid, rawjson.Check(text) == nil)
		verdicts[valid]++
	})
	assert.Len(t, verdicts, 2)
}
