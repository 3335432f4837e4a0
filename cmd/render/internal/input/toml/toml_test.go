package toml

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/cmd/render/internal/input/formattest"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/property"
	"github.com/render/render/internal/rendertest"
)

var format = formattest.Format{Cut: Cut}

var tomlExamples = []formattest.Example{
	{Name: "order", Input: "z=1\n[b.y]\n[a]\n[b]\nx.k=true", Want: `{"z":1,"b":{"y":{},"x":{"k":true}},"a":{}}`},
	{Name: "nothing", Want: "{}"},
	{Name: "numbers", Input: "a=[1.10, +1_0.0e0_1, 1_000, 0x1F, 0o17, 0b11, +1]", Want: `{"a":[1.10,10.0e01,1000,31,15,3,1]}`},
	{Name: "text as written", Input: "a=[-inf, nan, 2026-03-14 09:30:00.10Z, 09:30:00]", Want: `{"a":["-inf","nan","2026-03-14 09:30:00.10Z","09:30:00"]}`},
	{Name: "strings", Input: "'a.b'=\"\"\"\n1\n\\u00e9\"\"\"", Want: `{"a.b":"1\né"}`},
	{Name: "arrays of tables", Input: "[[a]]\n[a.b]\n[[a]]\n[a.b]\nc={d.e=[{}]}", Want: `{"a":[{"b":{}},{"b":{"c":{"d":{"e":[{}]}}}}]}`},
	{Name: "a repeated key", Input: "a=1\n a=2", Want: `2:2: invalid TOML: the key "a" is already defined`},
	{Name: "a repeated table", Input: "[a]\n[a]", Want: "2:2: invalid TOML: the key…"},
	{Name: "a header for a dotted table", Input: "a.b=1\n[a]", Want: "2:2: invalid TOML: the key…"},
	{Name: "a dotted key into a table", Input: "[a.b]\n[a]\nb.c=1", Want: "3:1: invalid TOML: the key…"},
	{Name: "more for an inline table", Input: "a={}\n[a.b]", Want: "2:2: invalid TOML: the key…"},
	{Name: "more for an inline array", Input: "a=[]\n[[a]]", Want: "2:3: invalid TOML: the key…"},
	{Name: "no such date", Input: "a=2026-02-30", Want: "1:3: invalid TOML: a date or time…"},
	{Name: "a long integer", Input: "a=9223372036854775808", Want: "1:3: invalid TOML: the integer does not fit…"},
	{Name: "text without quotes", Input: "a=1\n'é'=secret", Want: "2:5: invalid TOML: expected a value; text needs straight quotes"},
	{Name: "text after a value", Input: "a=1 secret", Want: "1:5: invalid TOML: expected newline"},
	{Name: "cut off", Input: "a=1\nb=", Want: "2:…"},
}

func TestTOML(t *testing.T) { format.Run(t, tomlExamples) }

// checkAgainstUnmarshal checks that the library's decoder takes the same files, to the same values.
func checkAgainstUnmarshal(t require.TestingT, text string) {
	got := format.Read(t, text)
	require.Len(t, got.Log, 1)
	want := map[string]any{}
	err := toml.Unmarshal([]byte(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)), &want)
	switch {
	case strings.Contains(got.Log[0], limit.Err.Error()):
	case err == nil:
		require.Empty(t, got.Faults, text)
		checkSameTOML(t, want, rendertest.Decode(t, []byte(got.Records[0])))
	case !strings.Contains(err.Error(), "unable to parse float"): // JSON's numbers have no range
		require.NotEmpty(t, got.Faults, "%s: %v", text, err)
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
		text, err := toml.Marshal(map[string]any{"a": formattest.AnyTree(3).Draw(t, "value")})
		require.NoError(t, err)
		checkAgainstUnmarshal(t, string(text))
	})
}

func FuzzTOML(f *testing.F) {
	for _, e := range tomlExamples {
		f.Add(e.Input)
	}
	f.Fuzz(func(t *testing.T, text string) { checkAgainstUnmarshal(t, text) })
}
