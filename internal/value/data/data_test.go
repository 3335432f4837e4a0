package data_test

import (
	"cmp"
	"database/sql"
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/property"
	"github.com/render/render/internal/value/data"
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
			require.NoError(t, c.Print(v))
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
			require.NoError(t, c.Print(v))
			assert.Equal(t, "a", string(c.Out))
		})
	}
}

func TestCallTurnsAPanicIntoAnError(t *testing.T) {
	cause := errors.New("cause")
	require.ErrorIs(t, newContext().Call(func() error { panic(cause) }), cause)
	require.EqualError(t, newContext().Call(func() error { panic(7) }), "panic: 7")
}

func TestOrder(t *testing.T) {
	for _, row := range []struct {
		name      string
		a, b      any
		order     int
		unordered bool
		err       string
	}{
		{name: "text that spells numbers", a: "9", b: "10", order: -1},
		{name: "other text", a: "9a", b: "10a", order: 1},
		{name: "past a float's digits", a: 1<<53 + 1, b: float64(1 << 53), order: 1},
		{name: "a float32 as it prints", a: float32(0.1), b: "0.1"},
		{name: "infinity", a: math.Inf(1), b: json.Number("1e999"), order: 1},
		{name: "a time and text", a: time.Unix(0, 0), b: "1970-01-01T01:00+01"},
		{name: "a duration and text", a: time.Second, b: "999ms", order: 1},
		{name: "null", a: nil, b: 1, unordered: true},
		{name: "NaN", a: math.NaN(), b: 1, unordered: true},
		{name: "a number and text", a: 1, b: "1,5", err: "comma"},
		{name: "a duration and a number", a: time.Second, b: 1, err: "unit"},
	} {
		t.Run(row.name, func(t *testing.T) {
			c := newContext()
			order, how, err := c.Order(resolved(t, c, row.a), resolved(t, c, row.b))
			ordered := how != data.Unordered
			if row.err != "" {
				require.ErrorContains(t, err, row.err)
				return
			}
			require.NoError(t, err)
			require.Equal(t, !row.unordered, ordered)
			if ordered {
				assert.Equal(t, row.order, order)
			}
		})
	}
}

func TestCloseIntegersCompareExactly(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		a := rapid.Int64().Draw(t, "a")
		b := a + rapid.Int64Range(-2, 2).Draw(t, "distance")
		assert.Equal(t, cmp.Compare(a, b), data.IntNumber(a).Compare(data.IntNumber(b)))
	})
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
