package verb_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/internal/property"
	"github.com/render/render/internal/text/verb"
)

// draw returns a verb with one of the letters, as text and parsed.
func draw(t *rapid.T, letters string) (string, *verb.Verb) {
	text := rapid.StringMatching(`%[-+ #0]{0,3}([1-9]|[12][0-9])?(\.1?[0-9]?)?[`+letters+`]`).Draw(t, "verb")
	if strings.HasSuffix(text, "v") {
		text = strings.ReplaceAll(text, "#", "")
	}
	v, err := verb.Parse(text)
	require.NoError(t, err)
	return text, v
}

// text checks that a method succeeded and appended to the "x" that it was given.
func text(t require.TestingT) func([]byte, error) string {
	return func(out []byte, err error) string {
		require.NoError(t, err)
		require.Equal(t, byte('x'), out[0])
		return string(out[1:])
	}
}

func TestTextAgreesWithFmt(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		format, v := draw(t, "svqxX")
		s := rapid.StringMatching(`[ -~\t\n]{0,12}`).Draw(t, "text")
		got := text(t)(v.Text([]byte("x"), s), nil)
		require.Equal(t, fmt.Sprintf(format, s), got)
		require.LessOrEqual(t, v.LeastSize(s), len(got))
	})
}

func TestIntegersAgreeWithFmt(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		format, v := draw(t, "vdboxX")
		n := rapid.Int64().Draw(t, "n")
		want := fmt.Sprintf(format, n)
		require.Equal(t, want, text(t)(v.Int([]byte("x"), n), nil))
		require.Equal(t, want, text(t)(v.Decimal([]byte("x"), strconv.FormatInt(n, 10))))
	})
}

func TestLongIntegersAgreeWithBigInt(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		format, v := draw(t, "dboxX")
		digits := rapid.StringMatching(`-?[1-9][0-9]{19,26}`).Draw(t, "digits")
		n, _ := new(big.Int).SetString(digits, 10)
		require.Equal(t, fmt.Sprintf(format, n), text(t)(v.Decimal([]byte("x"), digits)))
	})
}

// everyday draws numbers of a few decimals, many of them ties when one is dropped.
var everyday = rapid.Custom(func(t *rapid.T) float64 {
	return float64(rapid.Int64Range(-2e15, 2e15).Draw(t, "digits")*5) / math.Pow10(rapid.IntRange(0, 7).Draw(t, "decimals"))
})

func TestAppendFloatAgreesWithEncodingJSON(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		f := rapid.OneOf(rapid.Float64(), everyday).Draw(t, "f")
		want, err := json.Marshal(f)
		require.NoError(t, err)
		require.Equal(t, string(want), string(verb.AppendFloat(nil, f, 64)))
	})
}

func TestFloatsAgreeWithFmt(t *testing.T) {
	special := rapid.SampledFrom([]float64{math.NaN(), math.Inf(1), math.Inf(-1), math.Copysign(0, -1), 0.5, 2.675})
	property.Check(t, func(t *rapid.T) {
		format, v := draw(t, "efg")
		f := rapid.OneOf(rapid.Float64(), everyday, special).Draw(t, "f")
		want := fmt.Sprintf(format, f)
		require.Equal(t, want, text(t)(v.Float([]byte("x"), f, 64)))
		require.Equal(t, fmt.Sprintf(format, float32(f)), text(t)(v.Float([]byte("x"), float64(float32(f)), 32)))
		if math.Abs(f) < 1e15 {
			require.Equal(t, want, text(t)(v.Decimal([]byte("x"), strconv.FormatFloat(f, 'g', -1, 64))))
		}
	})
}

func TestTheCommaFlagOnlyGroupsThousands(t *testing.T) {
	v, err := verb.Parse("%+,.4f")
	require.NoError(t, err)
	property.Check(t, func(t *rapid.T) {
		f := rapid.Float64Range(-1e18, 1e18).Draw(t, "f")
		got := text(t)(v.Float([]byte("x"), f, 64))
		require.Regexp(t, `^[-+]\d{1,3}(,\d{3})*\.\d{4}$`, got)
		require.Equal(t, fmt.Sprintf("%+.4f", f), strings.ReplaceAll(got, ",", ""))
	})
}

func TestExactNumbersRoundAsARatDoes(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		digits := rapid.StringMatching(`-?[1-9]{1,20}\.[0459]{1,6}`).Draw(t, "digits")
		decimals := rapid.IntRange(0, 7).Draw(t, "decimals")
		v, err := verb.Parse(fmt.Sprintf("%%.%df", decimals))
		require.NoError(t, err)
		r, _ := new(big.Rat).SetString(digits)
		require.Equal(t, r.FloatString(decimals), text(t)(v.Exact([]byte("x"), digits)))
		r.Quo(r, big.NewRat(rapid.Int64Range(1, 999).Draw(t, "divisor"), 1))
		require.Equal(t, r.FloatString(decimals), text(t)(v.Rat([]byte("x"), r)))
	})
}

func TestExact(t *testing.T) {
	for _, c := range []struct{ name, verb, digits, want string }{
		{"a tie goes away from zero", "%.0f", "-2.5", "-3"},
		{"flags", "%+,012.2f", "1234.565", "+0001,234.57"},
		{"an exponent", "%.1e", "1.25", "1.3e+00"},
		{"significant digits", "%.2g", "0.125", "0.13"},
		{"all digits", "%g", "1.115", "1.115"},
		{"zero", "%e", "0", "0.000000e+00"},
		{"below the last decimal", "%.1f", "0.004", "0.0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			v, err := verb.Parse(c.verb)
			require.NoError(t, err)
			require.Equal(t, c.want, text(t)(v.Exact([]byte("x"), c.digits)))
		})
	}
}
