package order_test

import (
	"cmp"
	"encoding/json"
	"errors"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/property"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/order"
)

func TestCompare(t *testing.T) {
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
			c, a, b := new(data.Context), new(data.Value), new(data.Value)
			c.Begin(nil, limit.Output, true)
			require.NoError(t, errors.Join(c.LoadData(a, row.a), c.LoadData(b, row.b)))
			sign, how, err := order.Compare(c, a, b)
			ordered := how != order.Unordered
			if row.err != "" {
				require.ErrorContains(t, err, row.err)
				return
			}
			require.NoError(t, err)
			require.Equal(t, !row.unordered, ordered)
			if ordered {
				assert.Equal(t, row.order, sign)
			}
		})
	}
}

func TestCloseIntegersCompareExactly(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		a := rapid.Int64().Draw(t, "a")
		b := a + rapid.Int64Range(-2, 2).Draw(t, "distance")
		assert.Equal(t, cmp.Compare(a, b), order.IntNumber(a).Compare(order.IntNumber(b)))
	})
}
