package json

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/property"
	"github.com/render/render/internal/value/rawjson"
)

// describe words an item.
func describe(t require.TestingT, item records.Item) string {
	switch item.Kind {
	case records.Fault:
		require.ErrorAs(t, item.Err, new(*records.Error))
		return "! " + item.Err.Error()
	case records.Line:
		return item.Text
	}
	raw := item.Node.Raw()
	require.True(t, json.Valid([]byte(raw)) && utf8.ValidString(raw), "%q", raw)
	if item.Kind == records.Element {
		return fmt.Sprintf("#%d %s", item.Index, raw)
	}
	return fmt.Sprintf("%d:%d %s", item.Line, item.Column, raw)
}

// newCutter returns a cutter whose pieces are tiny, and to which every list and object is large.
func newCutter(src io.Reader, opts records.Options) *cutter {
	return &cutter{reader: newReader(src), Options: opts, large: 1, pieceSize: 24}
}

// cutAll describes the items of each piece. It reads them only when all are cut, as a slow worker would.
func cutAll(t require.TestingT, c *cutter) (events [][]string) {
	var pieces []records.Piece
	c.emit = func(piece records.Piece) { pieces = append(pieces, piece) }
	require.ErrorIs(t, c.cut(), io.EOF)
	for _, piece := range pieces {
		var found []string
		for item := range piece.Items(new(rawjson.Doc)) {
			found = append(found, describe(t, item))
		}
		events = append(events, found)
	}
	return events
}

func readAll(t require.TestingT, src io.Reader, opts records.Options) []string {
	return slices.Concat(cutAll(t, newCutter(src, opts))...)
}

func dripping(text string) io.Reader { return iotest.OneByteReader(strings.NewReader(text)) }

const cutOff = "invalid JSON: the value is cut off"

var cases = []struct {
	name, input string
	want        []string // the start of each event
}{
	{"nothing", " \r\n", nil},
	{"lines", "{\"é\":1} 2\r\n\r\n[]", []string{`1:1 {"é":1}`, "1:9 2", "3:1 []"}},
	{"concatenated", `{}[]"a"1`, []string{"1:1 {}", "1:3 []", `1:5 "a"`, "1:8 1"}},
	{"marked files, concatenated", "1\n\ufeff2", []string{"1:1 1", "2:1 2"}},
	{"a cut-off line", "{\"a\":[1,\n{\"b\":2}\n{\"c\":3}\n", []string{"! 1:9: " + cutOff, `2:1 {"b":2}`, `3:1 {"c":3}`}},
	{"cut off in a string", "{\"a\":\"x\n2\n", []string{"! 1:8: " + cutOff, "2:1 2"}},
	{"a cut-off last line", "1\n{\"a\":1\n", []string{"1:1 1", "! 2:7: " + cutOff}},
	{"a cut-off pretty value", "{\n  \"a\": 1\n\n", []string{"! 2:9: " + cutOff + "; it starts on line 1"}},
	{"a log line that starts like a number", "2026-12-21 started\n1", []string{"! 1:1: invalid JSON: this is not JSON", "2:1 1"}},
	{"text takes only its own line", "started [\n 1\n", []string{"! 1:1: invalid JSON: this is not JSON", "2:2 1"}},
	{"a broken pretty value is one error", "{\n  \"a\": [\n    1,\n  ]\n}\n2", []string{"! 4:3: invalid JSON: a trailing comma", "6:1 2"}},
}

func TestReader(t *testing.T) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			got := readAll(t, strings.NewReader(c.input), records.Options{})
			require.Len(t, got, len(c.want), got)
			for i, want := range c.want {
				assert.True(t, strings.HasPrefix(got[i], want), "%q does not start with %q", got[i], want)
			}
		})
	}
}

// The cutter gives a fault that it has found a piece of its own, so a fault beside a record shows a cut made unread.
func TestValuesAreCutUnread(t *testing.T) {
	for name, input := range map[string]string{
		"lines":          "{\"a\":1}\n{\"a\":x}\n{\"a\":3}\n{\"a\":4}\n",
		"pretty records": "{\n \"a\": 1\n}\n{\n \"a\": x\n}\n{\n \"a\": 3\n}\n",
	} {
		t.Run(name, func(t *testing.T) {
			first := cutAll(t, newCutter(strings.NewReader(input), records.Options{}))[0]
			require.Greater(t, len(first), 1)
			assert.Contains(t, first[1], "invalid JSON")
		})
	}
}

func TestPastTheLimit(t *testing.T) {
	for name, opts := range map[string]records.Options{"JSON value": {}, "line": {ByLine: true}} {
		c := newCutter(dripping("{}\n[1,2,3,4,5,6]\n{}"), opts)
		c.maxSize = 5
		want := []string{"1:1 {}", "! 2:1: " + limit.Exceeded("bytes of one "+name, 5).Error(), "3:1 {}"}
		assert.Equal(t, want, slices.Concat(cutAll(t, c)...))
	}
}

func TestAFailedReadIsNotTheEnd(t *testing.T) {
	for _, opts := range []records.Options{{}, {ByLine: true}, {Streams: true}} {
		c := newCutter(io.MultiReader(strings.NewReader("[12"), iotest.ErrReader(assert.AnError)), opts)
		c.emit = func(records.Piece) { assert.Fail(t, "half a value is no record") }
		require.ErrorIs(t, c.cut(), assert.AnError)
	}
}

// checkCuts checks that no way to cut an input changes what one careful reader finds in it.
func checkCuts(t require.TestingT, input string) (events []string) {
	for item := range Values(strings.NewReader(input)) {
		events = append(events, describe(t, item))
	}
	require.Equal(t, events, readAll(t, strings.NewReader(input), records.Options{}))
	require.Equal(t, events, readAll(t, dripping(input), records.Options{}), "by single bytes")
	byLine := records.Options{ByLine: true}
	require.Equal(t, readAll(t, dripping(input), byLine), readAll(t, strings.NewReader(input), byLine))
	return events
}

func TestCutsChangeNothing(t *testing.T) {
	tokens := rapid.SampledFrom([]string{"\n", "\n", "\n", " ", "{", "}", "[", "]", ",", `"a":`, `"`, "1", "x", `{"a":1}`, bom, "é"})
	property.Check(t, func(t *rapid.T) { checkCuts(t, strings.Join(rapid.SliceOfN(tokens, 0, 40).Draw(t, "tokens"), "")) })
}

func FuzzReader(f *testing.F) {
	for _, c := range cases {
		f.Add(c.input)
	}
	f.Fuzz(func(t *testing.T, input string) {
		got := checkCuts(t, input)

		// A line that is one value is a record, if each line before it is one too.
		for i, line := range strings.Split(input, "\n") {
			if len(line) > limit.Depth || !json.Valid([]byte(line)) || !utf8.ValidString(line) {
				break
			}
			value := strings.TrimSpace(line)
			require.Equal(t, fmt.Sprintf("%d:%d %s", i+1, strings.Index(line, value)+1, value), got[i])
		}
		// What has no bad record is all that encoding/json finds.
		if !strings.Contains(input, bom) && !slices.ContainsFunc(got, func(event string) bool { return event[0] == '!' }) {
			decoder := json.NewDecoder(strings.NewReader(input))
			for _, event := range got {
				var want json.RawMessage
				require.NoError(t, decoder.Decode(&want))
				_, record, _ := strings.Cut(event, " ")
				require.Equal(t, string(want), record)
			}
			require.ErrorIs(t, decoder.Decode(new(any)), io.EOF)
		}
	})
}
