package records

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/shape"
)

func streamAll(src io.Reader, keys ...string) (elements []string, err error) {
	r := NewReader(src)
	r.buf = make([]byte, 0, 1024) // spares each run a whole chunk
	err = r.Stream(shape.NewKeys(keys), func(n rawjson.Node) error {
		elements = append(elements, strings.Clone(n.Raw()))
		return nil
	})
	return elements, err
}

var streamCases = []struct {
	name, input string
	keys, want  []string
	err         string
}{
	{name: "the value itself", input: `[ 1 , "]" , {"a":[]} ,true]`, want: []string{"1", `"]"`, `{"a":[]}`, "true"}},
	{name: "keys and an index", input: `{"x":[{"a":0}],"\u0061":[0,[5,6],[7]],"y":-1}`, keys: []string{"a", "1"}, want: []string{"5", "6"}},
	{name: "null", input: `{"a":null}`, keys: []string{"a"}},
	{name: "no list", input: `{"a":{}}`, keys: []string{"a"}, err: "not a list"},
	{name: "no such key", input: `{"name":[]}`, keys: []string{"nmae"}, err: `did you mean "name"?`},
	{name: "a repeated key", input: `{"a":[1],"a":[2]}`, keys: []string{"a"}, want: []string{"1"}, err: "1:14: a key of the path appears a second time"},
	{name: "a fault after the list", input: "{\"a\":[1],\n\"b\":[01]}", keys: []string{"a"}, want: []string{"1"}, err: "2:6: invalid JSON: a malformed number"},
	{name: "no comma", input: `[1 2]`, want: []string{"1"}, err: "1:4: invalid JSON: expected a comma or ]"},
	{name: "cut off", input: `[1,2`, want: []string{"1"}, err: "cut off"},
}

func TestStream(t *testing.T) {
	for _, c := range streamCases {
		t.Run(c.name, func(t *testing.T) {
			for _, src := range []io.Reader{strings.NewReader(c.input), iotest.OneByteReader(strings.NewReader(c.input))} {
				got, err := streamAll(src, c.keys...)
				assert.Equal(t, c.want, got)
				if c.err == "" {
					require.NoError(t, err)
				} else {
					require.ErrorContains(t, err, c.err)
				}
			}
		})
	}
}

// A streamed value has the elements, and the place of its fault, that it has when it is read whole.
func FuzzStream(f *testing.F) {
	for _, c := range streamCases {
		f.Add(`{"a":` + c.input + "}")
	}
	f.Fuzz(func(t *testing.T, input string) {
		got, err := streamAll(iotest.OneByteReader(strings.NewReader(input)), "a")
		if len(input) > 900 || !strings.HasPrefix(input, "{") || errors.Is(err, errRepeatedKey) {
			return
		}
		if _, fault := new(rawjson.Scanner).Scan(input, true); fault != nil {
			bad, ok := errors.AsType[*Error](err)
			require.True(t, ok, err)
			require.Equal(t, NewReader(nil).position.After(input[:fault.Offset]), bad.Position)
			return
		}
		root, _ := new(rawjson.Doc).ParseFirst(input)
		list, found := root.Get("a")
		require.Equal(t, found && (list.IsList() || list.IsNull()), err == nil, err)
		var want []string
		for i := 0; list.IsList() && i < list.Len(); i++ {
			want = append(want, list.At(i).Raw())
		}
		require.Equal(t, want, got)
	})
}
