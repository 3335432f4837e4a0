// Package rendertest runs tables of templates through every entry point of the library. Only tests import it.
package rendertest

import (
	"bytes"
	"database/sql"
	"encoding/json"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
)

type raw = json.RawMessage

// With returns the options as a slice.
func With(opts ...inline.Option) []inline.Option { return opts }

// NoUnindent takes a template byte for byte.
func NoUnindent() inline.Option { return inline.WithUnindent(false) }

// Case is a template that gives want, or an error that holds err and wraps is.
type Case struct {
	Name string
	Data any
	Tmpl string
	Opts []inline.Option
	Want string
	Err  string
	Is   error
}

// RunCases tries each case through every entry point. A case without data of its own gets fallback.
// Raw JSON is also tried decoded, unless the order of its keys shows in the result.
func RunCases(t *testing.T, fallback any, cases []Case) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			if c.Data == nil {
				c.Data = fallback
			}
			c.Run(t)
			if text, ok := c.Data.(raw); ok && json.Valid(text) && c.Is == nil {
				if c.Data = Decode(t, text); keysAreSorted(t, text, c.Data) {
					t.Run("decoded", c.Run)
				}
			}
		})
	}
}

// Run tries the case through every entry point.
func (c *Case) Run(t *testing.T) {
	got, err := inline.Render(c.Data, c.Tmpl, c.Opts...)
	if c.Err != "" || c.Is != nil {
		require.ErrorContains(t, err, c.Err)
		if c.Is != nil {
			require.ErrorIs(t, err, c.Is)
		}
	} else {
		require.NoError(t, err)
	}
	require.Equal(t, c.Want, got)

	compiled, compileErr := inline.Compile(c.Tmpl, c.Opts...)
	if compileErr != nil {
		require.Equal(t, err, compileErr)
		return
	}
	appended, appendErr := compiled.Append([]byte("before"), c.Data)
	assert.Equal(t, "before"+c.Want, string(appended))
	assert.Equal(t, Message(err), Message(appendErr))

	var written bytes.Buffer
	assert.Equal(t, Message(err), Message(compiled.Execute(&written, c.Data)))
	assert.Equal(t, c.Want, written.String())

	var streamed bytes.Buffer
	streamErr := compiled.Stream(&streamed, c.Data)
	assert.Equal(t, Message(err), Message(streamErr))
	if err == nil {
		assert.Equal(t, c.Want, streamed.String())
	}
}

// Form is one way in which a program may hold some data.
type Form struct {
	Name string
	Data any
}

// FormsOf returns a struct in each form that a template should not tell from the others.
func FormsOf[T any](t require.TestingT, data T) []Form {
	text := Encode(t, data)
	var floats any
	require.NoError(t, json.Unmarshal(text, &floats))
	return []Form{
		{Name: "struct", Data: data},
		{Name: "pointer", Data: &data},
		{Name: "raw JSON", Data: text},
		{Name: "maps with json.Number", Data: Decode(t, text)},
		{Name: "maps with float64", Data: floats},
	}
}

// RunInEveryForm tries each case on each of the forms of data.
func RunInEveryForm[T any](t *testing.T, data T, cases []Case) {
	t.Helper()
	forms := FormsOf(t, data)
	for _, c := range cases {
		require.Nil(t, c.Data, c.Name)
		for _, f := range forms {
			c.Data = f.Data
			t.Run(c.Name+"/"+f.Name, c.Run)
		}
	}
}

// Message returns the text of an error, or "".
func Message(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}

// Decode is encoding/json with json.Number.
func Decode(t require.TestingT, text []byte) (data any) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	require.NoError(t, decoder.Decode(&data))
	return data
}

// Encode is encoding/json without HTML escapes.
func Encode(t require.TestingT, data any) json.RawMessage {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	require.NoError(t, encoder.Encode(data))
	return bytes.TrimSpace(b.Bytes())
}

func keysAreSorted(t *testing.T, text raw, decoded any) bool {
	var compact bytes.Buffer
	require.NoError(t, json.Compact(&compact, text))
	return bytes.Equal(compact.Bytes(), Encode(t, decoded))
}

// Indexes returns the numbers below n.
func Indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// PiDay is a time to test with.
var PiDay = time.Date(2026, time.March, 14, 9, 30, 0, 0, time.UTC)

// Naturals is an iterator without end.
func Naturals(yield func(int) bool) {
	for n := 0; yield(n); n++ {
		continue
	}
}

// ValidNull returns a wrapper that is not null.
func ValidNull[T any](v T) sql.Null[T] { return sql.Null[T]{V: v, Valid: true} }

// Offering offers each pair of a name and a template as a part.
func Offering(pairs ...string) (opts []inline.Option) {
	for i := 0; i < len(pairs); i += 2 {
		opts = append(opts, inline.WithPart(pairs[i], pairs[i+1]))
	}
	return opts
}
