package data_test

import (
	"database/sql"
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/printer"
	"github.com/render/render/internal/value/shape"
)

func newContext() *data.Context {
	c := new(data.Context)
	c.Begin(nil, limit.Output, true)
	return c
}

func resolved(t require.TestingT, c *data.Context, x any) *data.Value {
	v := new(data.Value)
	require.NoError(t, c.LoadData(v, x))
	require.NoError(t, c.Resolve(v))
	return v
}

func TestResolve(t *testing.T) {
	for _, row := range []struct {
		name             string
		x                any
		loaded, resolved shape.Kind
		text             string
	}{
		{name: "a pointer", x: new(7), loaded: shape.Int, resolved: shape.Int, text: "7"},
		{name: "a func", x: func() string { return "a" }, loaded: shape.String, resolved: shape.String, text: "a"},
		{name: "a large uint", x: uint64(math.MaxUint64), loaded: shape.Number, resolved: shape.Number, text: "18446744073709551615"},
		{name: "raw JSON", x: json.RawMessage(`{"a": 1.10}`), loaded: shape.Map, resolved: shape.Map, text: `{"a":1.10}`},
		{name: "a nil slice", x: []int(nil), loaded: shape.List, resolved: shape.Null},
		{name: "a null wrapper", x: sql.NullBool{Valid: true}, loaded: shape.Struct, resolved: shape.Bool, text: "false"},
		{name: "a big number", x: big.NewInt(7), loaded: shape.Struct, resolved: shape.Number, text: "7"},
		{name: "an iterator", x: slices.Values([]int{7}), loaded: shape.Iterator, resolved: shape.List, text: "[7]"},
	} {
		t.Run(row.name, func(t *testing.T) {
			c, v := newContext(), new(data.Value)
			require.NoError(t, c.LoadData(v, row.x))
			assert.Equal(t, row.loaded, v.Kind())
			require.NoError(t, c.Resolve(v))
			assert.Equal(t, row.resolved, v.Kind())
			require.NoError(t, printer.Print(c, v))
			assert.Equal(t, row.text, string(c.Out))
		})
	}
}

func TestFollowCountsTheKeysThatAreLeft(t *testing.T) {
	c := newContext()
	v := resolved(t, c, map[string]any{"a": []string{"x"}})
	left, err := c.Follow(v, v, data.NewPath(shape.NewKeys([]string{"a", "1", "b"})))
	require.NoError(t, err)
	assert.Equal(t, 2, left)
	assert.Equal(t, shape.List, v.Kind())
}

func TestLoadCopiesWhatTheUserMayReuse(t *testing.T) {
	buffer := []byte(`"a"`)
	for name, x := range map[string]any{"bytes": buffer[1:2], "raw JSON": json.RawMessage(buffer)} {
		t.Run(name, func(t *testing.T) {
			c, v := newContext(), new(data.Value)
			buffer[1] = 'a'
			require.NoError(t, c.Load(v, x))
			buffer[1] = 'b'
			require.NoError(t, printer.Print(c, v))
			assert.Equal(t, "a", string(c.Out))
		})
	}
}

func TestCallTurnsAPanicIntoAnError(t *testing.T) {
	cause := errors.New("cause")
	require.ErrorIs(t, newContext().Call(func() error { panic(cause) }), cause)
	require.EqualError(t, newContext().Call(func() error { panic(7) }), "panic: 7")
}

func TestExport(t *testing.T) {
	type user struct{ Name string }
	for _, row := range []struct {
		name    string
		x, want any
	}{
		{name: "raw JSON is decoded", x: json.RawMessage(`[1.10]`), want: []any{json.Number("1.10")}},
		{name: "a pointer is followed", x: new(int8(7)), want: int8(7)},
		{name: "unless it points to a struct", x: &user{Name: "Ada"}, want: &user{Name: "Ada"}},
		{name: "an iterator was read", x: slices.Values([]int{7}), want: []int{7}},
	} {
		t.Run(row.name, func(t *testing.T) {
			c := newContext()
			got, err := c.Export(resolved(t, c, row.x))
			require.NoError(t, err)
			assert.Equal(t, row.want, got)
		})
	}
}
