package decimal_test

import (
	"encoding/json"
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/internal/property"
	"github.com/render/render/internal/text/decimal"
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

	})
}

func TestIsJSONAgreesWithEncodingJSON(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[-+.e0011]{0,5}`).Draw(t, "text")
		require.Equal(t, json.Valid([]byte(text)), decimal.IsJSON(text))
	})
}

func drawFixed(t *rapid.T) (decimal.Fixed, *big.Rat, int) {
	text := rapid.StringMatching(`-?[0-9]{1,3}(\.[059]{1,3})?|-?[0159]{1,20}(\.[0159]{1,20})?|-?0\.0{0,25}[1-9]{1,3}|-?922337203685477580[6-9]`).Draw(t, "number")
	d, _ := decimal.Parse(text)
	f, err := d.Fixed()
	require.NoError(t, err)
	if short, ok := decimal.ParseShort(text); ok {
		require.Equal(t, spell(f), spell(short))
	}
	r, _ := new(big.Rat).SetString(text)
	_, decimals, _ := strings.Cut(text, ".")
	return f, r, len(decimals)
}

func spell(f decimal.Fixed) string { return string(f.Append(nil)) }

// rounded is r with so many decimals and no negative zero. big.Rat takes ties away from zero.
func rounded(r *big.Rat, decimals int) string {
	text := r.FloatString(decimals)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

func TestFixedAgreesWithBigRat(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		a, ratA, decimalsA := drawFixed(t)
		b, ratB, decimalsB := drawFixed(t)
		require.Equal(t, rounded(new(big.Rat).Add(ratA, ratB), max(decimalsA, decimalsB)), spell(a.Add(b)))
		require.Equal(t, rounded(new(big.Rat).Sub(ratA, ratB), max(decimalsA, decimalsB)), spell(a.Add(b.Neg())))
		require.Equal(t, rounded(new(big.Rat).Mul(ratA, ratB), decimalsA+decimalsB), spell(a.Mul(b)))
		require.Equal(t, rounded(ratA, decimalsB), spell(a.Round(decimalsB)))
		if ratB.Sign() == 0 {
			return
		}
		quotient := new(big.Rat).Quo(ratA, ratB)
		decimals := 16
		if fraction, isSmall := strings.CutPrefix(new(big.Rat).Abs(quotient).FloatString(200), "0."); isSmall && ratA.Sign() != 0 {
			decimals += len(fraction) - len(strings.TrimLeft(fraction, "0"))
		}
		require.Equal(t, strings.TrimSuffix(strings.TrimRight(rounded(quotient, decimals), "0"), "."), spell(a.Div(b)))
	})
}

func TestAShortFloatIsAsItPrints(t *testing.T) {
	shorts := 0
	property.Check(t, func(t *rapid.T) {
		f := float64(rapid.Int64Range(-1e16, 1e16).Draw(t, "units")) / math.Pow10(rapid.IntRange(0, 6).Draw(t, "decimals"))
		if short, ok := decimal.ShortFloat(f); ok {
			shorts++
			require.Equal(t, strconv.FormatFloat(f, 'f', -1, 64), spell(short))
		}
	})
	assert.Positive(t, shorts)
}

func TestSumEqualsAddingInTurn(t *testing.T) {
	terms := rapid.SliceOfN(rapid.StringMatching(`-?[0-9]{1,19}|-?[0-9]{1,9}\.[0-9]{1,9}|-?9\.[0-9]{17}|[0-9]{25}`), 0, 60)
	property.Check(t, func(t *rapid.T) {
		var sum decimal.Sum
		var want decimal.Fixed
		for _, text := range terms.Draw(t, "terms") {
			d, _ := decimal.Parse(text)
			term, err := d.Fixed()
			require.NoError(t, err)
			sum.Add(term)
			want = want.Add(term)
		}
		require.Equal(t, string(want.Append(nil)), string(sum.Total().Append(nil)))
	})
}
