package decimal_test

import (
	"encoding/json"
	"math"
	"math/big"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/internal/decimal"
	"github.com/render/render/internal/property"
)

func TestParse(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       int64
		fits       bool
	}{
		{"leading zeros and a plus", "+007", 7, true},
		{"a whole number with a point", "1.50e1", 15, true},
		{"a negative exponent", "1200e-2", 12, true},
		{"zero with any exponent", "0e99999999999", 0, true},
		{"the least", "-9223372036854775808", math.MinInt64, true},
		{"one past the greatest", "9223372036854775808", 0, false},
		{"a fraction", ".5", 0, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			d, ok := decimal.Parse(c.text)
			require.True(t, ok)
			n, fits := d.Int64()
			if require.Equal(t, c.fits, fits); fits {
				assert.Equal(t, c.want, n)
			}
		})
	}
	for _, text := range []string{"", "-", ".", "1e", "1 ", "0x10", "1_000", "1,000", "Inf", "1.2.3"} {
		_, ok := decimal.Parse(text)
		assert.False(t, ok, text)
	}
}

func draw(t *rapid.T) (decimal.Decimal, *big.Rat, string) {
	text := rapid.StringMatching(`-?[0159]{1,12}(\.[0159]{1,12})?(e-?[0-9])?`).Draw(t, "number")
	d, ok := decimal.Parse(text)
	require.True(t, ok)
	r, _ := new(big.Rat).SetString(text)
	return d, r, text
}

func TestArithmeticAgreesWithBigRat(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		a, ratA, text := draw(t)
		b, ratB, _ := draw(t)
		require.Equal(t, ratA.Cmp(ratB), a.Compare(b))

		want, _ := strconv.ParseFloat(text, 64)
		got, _ := a.Float64()
		require.Equal(t, math.Float64bits(want), math.Float64bits(got))

		var sum decimal.Sum
		for _, term := range []decimal.Decimal{a, b} {
			_, err := sum.Add(term)
			require.NoError(t, err)
		}
		total, _ := new(big.Rat).SetString(sum.String())
		require.Zero(t, total.Cmp(ratA.Add(ratA, ratB)), sum.String())
	})
}

func TestIsJSONAgreesWithEncodingJSON(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[-+.e0011]{0,5}`).Draw(t, "text")
		require.Equal(t, json.Valid([]byte(text)), decimal.IsJSON(text))
	})
}
