package rawjson_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/internal/property"
	"github.com/render/render/internal/value/rawjson"
)

func TestCheckSaysWhereAndWhy(t *testing.T) {
	for _, c := range []struct{ name, before, after, want string }{
		{"a trailing comma in a list", `[1,`, `]`, "a trailing comma"},
		{"in an object", `{"a":1, `, `}`, "a trailing comma"},
		{"a NUL", `["a`, "\x00\"]", "a NUL byte"},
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

// Parse relies on the scanner to find a fault in all that it refuses.
func TestParseEqualsTheScanner(t *testing.T) {
	tokens := rapid.SampledFrom(strings.Split(`[ ] [] { } {"a": , : "a" "\" "\u12 1 0 - . e true nul `+"\t \f \x00", " "))
	verdicts := map[bool]int{}
	property.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(tokens, 0, 5).Draw(t, "tokens"), "")
		_, err := new(rawjson.Doc).Parse(text)
		valid := json.Valid([]byte(text))
		require.Equal(t, valid, err == nil)
		require.Equal(t, valid, rawjson.Check(text) == nil)
		verdicts[valid]++
	})
	assert.Len(t, verdicts, 2)
}

// drawJSON draws from few keys, so that they repeat.
func drawJSON(t *rapid.T, depth int) string {
	kind := rapid.IntRange(0, 2*min(depth, 1)).Draw(t, "kind")
	if kind == 0 {
		return rapid.SampledFrom([]string{"1", "null", `"a"`, `"\\"`, `"\"]}"`}).Draw(t, "scalar")
	}
	members := make([]string, rapid.IntRange(0, 4).Draw(t, "size"))
	for i := range members {
		if members[i] = drawJSON(t, depth-1); kind == 1 {
			members[i] = rapid.SampledFrom([]string{`"a":`, `"\u0061" : `, `"1":`}).Draw(t, "key") + members[i]
		}
	}
	space := rapid.SampledFrom([]string{"", " \n"}).Draw(t, "space")
	return " {["[kind:kind+1] + space + strings.Join(members, space+","+space) + space + " }]"[kind:kind+1]
}

func TestEveryByteOfAStringIsJudged(t *testing.T) {
	for c := range 256 {
		for at := range 12 {
			text := `"` + strings.Repeat("a", at) + string([]byte{byte(c)}) + `aaaaaaaaa"`
			_, err := new(rawjson.Doc).Parse(text)
			require.Equal(t, json.Valid([]byte(text)) && c < 0x80, err == nil, "%q", text)
		}
	}
}

func requireSame(t *rapid.T, want any, n rawjson.Node) {
	switch want := want.(type) {
	case map[string]any:
		require.Len(t, want, n.Len())
		for i := range n.Len() {
			member, found := n.Get(n.At(i).Key())
			require.True(t, found)
			require.Equal(t, n.At(i).Raw(), member.Raw())
			requireSame(t, want[member.Key()], member)
		}
		missing, found := n.Get("no such key")
		require.False(t, found)
		require.Zero(t, missing)
	case []any:
		require.Len(t, want, n.Len())
		for i, element := range want {
			requireSame(t, element, n.At(i))
		}
	case string:
		require.Equal(t, want, n.Text())
	}
}

func TestNodesEqualTheDecodedValue(t *testing.T) {
	var doc rawjson.Doc
	property.Check(t, func(t *rapid.T) {
		text := drawJSON(t, 3)
		root, err := doc.Parse(text)
		require.NoError(t, err)
		want, err := root.Decode()
		require.NoError(t, err)
		requireSame(t, want, root)
		require.JSONEq(t, text, string(root.AppendCompact(nil)))
	})
}

func TestARowEqualsItsJSON(t *testing.T) {
	text := rapid.StringOf(rapid.RuneFrom([]rune(`aé"\{` + "\n")))
	var doc rawjson.Doc
	property.Check(t, func(t *rapid.T) {
		keys := rapid.SliceOfDistinct(text, rapid.ID).Draw(t, "keys")
		cells := rapid.SliceOfN(text, len(keys), len(keys)).Draw(t, "cells")
		object, list := map[string]any{}, []any{}
		for i, key := range keys {
			object[key], list = cells[i], append(list, cells[i])
		}
		row := doc.Row(append([]string{}, keys...), cells)
		requireSame(t, object, row)
		decoded, err := row.Decode()
		require.NoError(t, err)
		require.Equal(t, object, decoded)
		requireSame(t, list, doc.Row(nil, cells))
	})
}

func TestSkimCountsValidElements(t *testing.T) {
	tricky := rapid.SampledFrom([]string{`"],"`, `{"\"}":"\\"}`, `["xyz_[|~^", "\\\"[", "é{"]`, `[[[[[[[[[]]]]]]]]]`})
	property.Check(t, func(t *rapid.T) {
		text, count := "", rapid.IntRange(0, 5).Draw(t, "count")
		for range count {
			text += "[" + drawJSON(t, 3) + "," + tricky.Draw(t, "tricky") + "]," + tricky.Draw(t, "bare") + " ,"
		}
		rest := rapid.SampledFrom([]string{"", "1", `"a,`, `{"a":1,`, `1],[2,3,`}).Draw(t, "rest")
		size, got := rawjson.Skim(text + rest)
		require.Equal(t, []int{len(text), 2 * count}, []int{size, got})
	})
}

func TestIndexOf(t *testing.T) {
	list, err := new(rawjson.Doc).Parse(`[1,{"a":[2]},3]`)
	require.NoError(t, err)
	inner, _ := list.At(1).Get("a")
	assert.Equal(t, 1, list.IndexOf(inner.At(0)))
	assert.Equal(t, 2, list.IndexOf(list.At(2)))
	assert.Equal(t, -1, list.IndexOf(list))
	assert.Equal(t, -1, inner.IndexOf(list.At(2)))
	assert.Equal(t, -1, list.IndexOf(rawjson.Node{}))
}
