package inline_test

import (
	"bytes"
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
)

type (
	obj  = map[string]any
	list = []any
	raw  = json.RawMessage
)

func with(opts ...inline.Option) []inline.Option { return opts }

func noUnindent() inline.Option { return inline.WithUnindent(false) }

// renderCase is a template that gives want, or an error that holds err and wraps is.
type renderCase struct {
	name string
	data any
	tmpl string
	opts []inline.Option
	want string
	err  string
	is   error
}

// runCases tries each case through every entry point. A case without data of its own gets fallback.
// Raw JSON is also tried decoded, unless the order of its keys shows in the result.
func runCases(t *testing.T, fallback any, cases []renderCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			if c.data == nil {
				c.data = fallback
			}
			c.run(t)
			if text, ok := c.data.(raw); ok && json.Valid(text) && c.is == nil {
				if c.data = decode(t, text); keysAreSorted(t, text, c.data) {
					t.Run("decoded", c.run)
				}
			}
		})
	}
}

func (c *renderCase) run(t *testing.T) {
	got, err := inline.Render(c.data, c.tmpl, c.opts...)
	if c.err != "" || c.is != nil {
		require.ErrorContains(t, err, c.err)
		if c.is != nil {
			require.ErrorIs(t, err, c.is)
		}
	} else {
		require.NoError(t, err)
	}
	require.Equal(t, c.want, got)

	compiled, compileErr := inline.Compile(c.tmpl, c.opts...)
	if compileErr != nil {
		require.Equal(t, err, compileErr)
		return
	}
	appended, appendErr := compiled.Append([]byte("before"), c.data)
	assert.Equal(t, "before"+c.want, string(appended))
	assert.Equal(t, message(err), message(appendErr))

	var written bytes.Buffer
	assert.Equal(t, message(err), message(compiled.Execute(&written, c.data)))
	assert.Equal(t, c.want, written.String())

	var streamed bytes.Buffer
	streamErr := compiled.Stream(&streamed, c.data)
	assert.Equal(t, message(err), message(streamErr))
	if err == nil {
		assert.Equal(t, c.want, streamed.String())
	}
}

// form is one way in which a program may hold some data.
type form struct {
	name string
	data any
}

// formsOf returns a struct in each form that a template should not tell from the others.
func formsOf[T any](t require.TestingT, data T) []form {
	text := encode(t, data)
	var floats any
	require.NoError(t, json.Unmarshal(text, &floats))
	return []form{
		{name: "struct", data: data},
		{name: "pointer", data: &data},
		{name: "raw JSON", data: text},
		{name: "maps with json.Number", data: decode(t, text)},
		{name: "maps with float64", data: floats},
	}
}

// runInEveryForm tries each case on each of the forms of data.
func runInEveryForm[T any](t *testing.T, data T, cases []renderCase) {
	t.Helper()
	forms := formsOf(t, data)
	for _, c := range cases {
		require.Nil(t, c.data, c.name)
		for _, f := range forms {
			c.data = f.data
			t.Run(c.name+"/"+f.name, c.run)
		}
	}
}

func message(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}

func decode(t require.TestingT, text []byte) (data any) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	require.NoError(t, decoder.Decode(&data))
	return data
}

// encode is encoding/json without HTML escapes.
func encode(t require.TestingT, data any) raw {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	require.NoError(t, encoder.Encode(data))
	return bytes.TrimSpace(b.Bytes())
}

func keysAreSorted(t *testing.T, text raw, decoded any) bool {
	var compact bytes.Buffer
	require.NoError(t, json.Compact(&compact, text))
	return bytes.Equal(compact.Bytes(), encode(t, decoded))
}

func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
