package json

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/internal/property"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
)

func streaming(keys ...string) records.Options {
	return records.Options{Streams: true, Path: shape.NewKeys(keys), KeepsGoing: true}
}

var streamCases = []struct {
	name, input string
	keys, want  []string
}{
	{name: "the value itself", input: `[ 1 , "]" , {"a":[]} ,true]`, want: []string{"#0 1", `#1 "]"`, `#2 {"a":[]}`, "#3 true", "1:1 []"}},
	{
		name: "keys and an index", input: `{"x":[{"a":0}],"\u0061":[[1],[5,6],[7]],"y":-1}`, keys: []string{"a", "1"},
		want: []string{"#0 5", "#1 6", `1:1 {"x":0,"\u0061":[0,[]],"y":0}`},
	},
	{name: "null", input: `{"a":null}`, keys: []string{"a"}, want: []string{`1:1 {"a":null}`}},
	{name: "no list", input: `{"a":{"b":1}}`, keys: []string{"a"}, want: []string{`1:1 {"a":{}}`}},
	{name: "text on the way", input: `{"a":"long"}`, keys: []string{"a", "b"}, want: []string{`1:1 {"a":""}`}},
	{name: "a repeated key", input: `{"a":[1],"a":[2]}`, keys: []string{"a"}, want: []string{"#0 1", "! 1:14: " + errRepeatedKey.Error()}},
	{name: "no comma", input: "[1 2]\n3", want: []string{"#0 1", "! 1:4: invalid JSON: expected a comma or ]", "2:1 3"}},
	{name: "cut off", input: `[1,2`, want: []string{"#0 1", "! 1:5: " + cutOff}},
	{name: "a cut-off line", input: "[[] \n[]", want: []string{"#0 []", "! 1:4: " + cutOff + ", or line 2 lacks a comma before it", "2:1 []"}},
	{
		name: "a fault after the list", input: "{\"a\":[1],\n\"b\":[01]}\n{}", keys: []string{"a"},
		want: []string{"#0 1", "! 2:6: invalid JSON: a malformed number (in the value that starts on line 1); the rest of the input is not read"},
	},
}

func TestStream(t *testing.T) {
	for _, c := range streamCases {
		t.Run(c.name, func(t *testing.T) {
			assert.Equal(t, c.want, readAll(t, strings.NewReader(c.input), streaming(c.keys...)))
			assert.Equal(t, c.want, readAll(t, dripping(c.input), streaming(c.keys...)))
		})
	}
}

// Only a piece that was cut by counting brackets can hold a fault beside an element.
func TestElementsAreCutUnread(t *testing.T) {
	first := cutAll(t, newCutter(strings.NewReader(`[{"a":1},{"a":x},3]`), records.Options{Streams: true}))[0]
	require.Len(t, first, 2)
	assert.Contains(t, first[1], "! 1:15: invalid JSON")
}

// firstValue returns the elements of the first value, and its outline or its fault.
func firstValue(events []string) (elements []string, end string) {
	i := slices.IndexFunc(events, func(event string) bool { return event[0] != '#' })
	return events[:i], events[i]
}

// checkStream checks that a streamed object has the elements, or the very fault, that it has when it is read whole.
func checkStream(t require.TestingT, input string) {
	opts := streaming("a")
	elements, end := firstValue(readAll(t, dripping(input), opts))
	for _, opts.KeepsGoing = range []bool{true, false} {
		otherElements, otherEnd := firstValue(readAll(t, strings.NewReader(input), opts))
		require.Equal(t, end, otherEnd)
		require.Equal(t, elements, otherElements)
	}
	if strings.Contains(end, errRepeatedKey.Error()) || strings.Count(input, "[")+strings.Count(input, "{") > 900 {
		return // an element may nest as deep as a record
	}
	if whole := readAll(t, strings.NewReader(input), records.Options{})[0]; whole[0] == '!' {
		require.Equal(t, whole, strings.TrimSuffix(end, "; the rest of the input is not read"))
		return
	}
	root, _ := new(rawjson.Doc).ParseFirst(input)
	outline, err := new(rawjson.Doc).Parse(strings.TrimPrefix(end, "1:1 "))
	require.NoError(t, err)
	require.Equal(t, root.Len(), outline.Len())
	list, _ := root.Get("a")
	want := []string{}
	for i := 0; list.IsList() && i < list.Len(); i++ {
		want = append(want, fmt.Sprintf("#%d %s", i, list.At(i).Raw()))
	}
	require.Equal(t, want, elements)
}

func TestStreamingChangesNothing(t *testing.T) {
	tokens := rapid.SampledFrom([]string{"1,", "[],", `{"b":"]"},`, "2]}", "\n", " ", "{", "}", "[", "]", ",", `"b":`, `"`, `\`, "1", "tru", "é"})
	property.Check(t, func(t *rapid.T) {
		start := rapid.SampledFrom([]string{"{", "{\n", `{"a":[`, "{\n\"a\":[\n"}).Draw(t, "start")
		checkStream(t, start+strings.Join(rapid.SliceOfN(tokens, 0, 12).Draw(t, "tokens"), ""))
	})
}

func FuzzStream(f *testing.F) {
	f.Add("\"00\":[] \n[")
	for _, c := range streamCases {
		f.Add(`"a":` + c.input + "}")
	}
	f.Fuzz(func(t *testing.T, rest string) { checkStream(t, "{"+rest) })
}
