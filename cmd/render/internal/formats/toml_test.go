package formats

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/property"
)

var tomlExamples = []example{
	{name: "order", input: "z=1\n[b.y]\n[a]\n[b]\nx.k=true", want: `{"z":1,"b":{"y":{},"x":{"k":true}},"a":{}}`},
	{name: "nothing", want: "{}"},
	{name: "numbers", input: "a=[1.10, +1_0.0e0_1, 1_000, 0x1F, 0o17, 0b11, +1]", want: `{"a":[1.10,10.0e01,1000,31,15,3,1]}`},
	{name: "text as written", input: "a=[-inf, nan, 2026-03-14 09:30:00.10Z, 09:30:00]", want: `{"a":["-inf","nan","2026-03-14 09:30:00.10Z","09:30:00"]}`},
	{name: "strings", input: "'a.b'=\"\"\"\n1\n\\u00e9\"\"\"", want: `{"a.b":"1\né"}`},
	{name: "arrays of tables", input: "[[a]]\n[a.b]\n[[a]]\n[a.b]\nc={d.e=[{}]}", want: `{"a":[{"b":{}},{"b":{"c":{"d":{"e":[{}]}}}}]}`},
	{name: "a repeated key", input: "a=1\n a=2", want: `2:2: invalid TOML: the key "a" is already defined`},
	{name: "a repeated table", input: "[a]\n[a]", want: "2:2: invalid TOML: the key…"},
	{name: "a header for a dotted table", input: "a.b=1\n[a]", want: "2:2: invalid TOML: the key…"},
	{name: "a dotted key into a table", input: "[a.b]\n[a]\nb.c=1", want: "3:1: invalid TOML: the key…"},
	{name: "more for an inline table", input: "a={}\n[a.b]", want: "2:2: invalid TOML: the key…"},
	{name: "more for an inline array", input: "a=[]\n[[a]]", want: "2:3: invalid TOML: the key…"},
	{name: "no such date", input: "a=2026-02-30", want: "1:3: invalid TOML: a date or time…"},
	{name: "a long integer", input: "a=9223372036854775808", want: "1:3: invalid TOML: the integer does not fit…"},
	{name: "text without quotes", input: "a=1\n'é'=secret", want: "2:5: invalid TOML: expected a value; text needs straight quotes"},
	{name: "text after a value", input: "a=1 secret", want: "1:5: invalid TOML: expected newline"},
	{name: "cut off", input: "a=1\nb=", want: "2:…"},
}

func TestTOML(t *testing.T) { runExamples(t, TOML, tomlExamples) }

// checkAgainstUnmarshal checks that the library's decoder takes the same files, to the same values.
func checkAgainstUnmarshal(t require.TestingT, text string) {
	got := read(t, TOML, text)
	require.Len(t, got.log, 1)
	want := map[string]any{}
	err := toml.Unmarshal([]byte(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)), &want)
	switch {
	case strings.Contains(got.log[0], limit.Err.Error()):
	case err == nil:
		require.Empty(t, got.faults, text)
		checkSameTOML(t, want, decode(t, got.records[0]))
	case !strings.Contains(err.Error(), "unable to parse float"): // JSON's numbers have no range
		require.NotEmpty(t, got.faults, "%s: %v", text, err)
	}
}

func checkSameTOML(t require.TestingT, want, got any) {
	switch want := want.(type) {
	case map[string]any:
		require.Len(t, got, len(want))
		for key, value := range got.(map[string]any) {
			checkSameTOML(t, want[key], value)
		}
	case []any:
		require.Len(t, got, len(want))
		for i, element := range got.([]any) {
			checkSameTOML(t, want[i], element)
		}
	case int64:
		require.Equal(t, json.Number(fmt.Sprint(want)), got)
	case float64:
		if !math.IsInf(want, 0) && !math.IsNaN(want) {
			number, err := got.(json.Number).Float64()
			require.NoError(t, err)
			require.InDelta(t, want, number, 0)
		}
	case string, bool, nil:
		require.Equal(t, want, got)
	default:
		require.IsType(t, "a date", got)
	}
}

func TestTOMLDefinesKeysAsTheLibraryDoes(t *testing.T) {
	line := rapid.StringMatching(strings.ReplaceAll(`\[K\]|\[\[K\]\]|K=(1|\[\]|\[\{K=1\}\]|\{K=1,K=\{\}\})`, "K", `[ab](\.[ab]){0,2}`))
	property.Check(t, func(t *rapid.T) {
		checkAgainstUnmarshal(t, strings.Join(rapid.SliceOfN(line, 1, 5).Draw(t, "lines"), "\n"))
	})
}

func TestWrittenTOMLComesBack(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		text, err := toml.Marshal(map[string]any{"a": anyTree(3).Draw(t, "value")})
		require.NoError(t, err)
		checkAgainstUnmarshal(t, string(text))
	})
}

func FuzzTOML(f *testing.F) {
	for _, e := range tomlExamples {
		f.Add(e.input)
	}
	f.Fuzz(func(t *testing.T, text string) { checkAgainstUnmarshal(t, text) })
}
