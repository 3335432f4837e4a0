package inline_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/inline"
	"github.com/render/render/internal/property"
)

// numeral is a number as it is written.
type numeral struct {
	value    *big.Rat
	decimals int
}

// String rounds ties away from zero, and writes no negative zero.
func (n numeral) String() string {
	text := n.value.FloatString(n.decimals)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

// numerals draws numbers that are dense in carries, ties, and the edges of 64 bits.
func numerals() *rapid.Generator[numeral] {
	digits := rapid.OneOf(rapid.StringMatching(`[0-9]{1,4}`), rapid.StringMatching(`[0159]{1,24}`), rapid.StringMatching(`922337203685477580[6-9]`))
	return rapid.Custom(func(t *rapid.T) numeral {
		sign, decimals := rapid.SampledFrom([]string{"", "-"}).Draw(t, "sign"), rapid.IntRange(0, 22).Draw(t, "decimals")
		value, _ := new(big.Rat).SetString(fmt.Sprintf("%s%se-%d", sign, digits.Draw(t, "digits"), decimals))
		return numeral{value: value, decimals: decimals}
	})
}

// quotient follows the manual's rule for div.
func quotient(a, b *big.Rat) string {
	q := numeral{value: new(big.Rat).Quo(a, b), decimals: 16}
	shifted := new(big.Rat).Abs(q.value)
	for shifted.Sign() != 0 && shifted.Cmp(big.NewRat(1, 10)) < 0 {
		shifted.Mul(shifted, big.NewRat(10, 1))
		q.decimals++
	}
	return strings.TrimSuffix(strings.TrimRight(q.String(), "0"), ".")
}

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		a, b, n := numerals().Draw(t, "a"), numerals().Draw(t, "b"), rapid.IntRange(0, 24).Draw(t, "n")
		longest, sum := max(a.decimals, b.decimals), new(big.Rat).Add(a.value, b.value)
		want := map[string]string{
			"{0|add {1}}": numeral{value: sum, decimals: longest}.String(),
			"{0|sub {1}}": numeral{value: new(big.Rat).Sub(a.value, b.value), decimals: longest}.String(),
			"{0|mul {1}}": numeral{value: new(big.Rat).Mul(a.value, b.value), decimals: a.decimals + b.decimals}.String(),
			"{.|avg}":     quotient(sum, big.NewRat(2, 1)),

			"{0|add {1}|sub {1}|eq {0}}":   "true",
			"{0|add 0|lt {1|mul 1}}":       fmt.Sprint(a.value.Cmp(b.value) < 0),
			fmt.Sprintf("{0|round %d}", n): numeral{value: a.value, decimals: n}.String(),
			"{0|sub " + b.String() + "}":   numeral{value: new(big.Rat).Sub(a.value, b.value), decimals: longest}.String(),
		}
		if b.value.Sign() != 0 {
			want["{0|div {1}}"] = quotient(a.value, b.value)
		}
		forms := list{[]string{a.String(), b.String()}, list{json.Number(a.String()), json.Number(b.String())}, raw(fmt.Sprintf("[%s,%s]", a, b))}
		for tmpl, want := range want {
			for _, data := range forms {
				got, err := inline.Render(data, tmpl)
				require.NoError(t, err)
				require.Equal(t, want, got, "%s of %s and %s in a %T", tmpl, a, b, data)
			}
		}
	})
}

func TestNumberReadsWhatAVerbGrouped(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		n := numerals().Draw(t, "n")
		grouped := inline.MustRender(raw(n.String()), fmt.Sprintf("{.|add 0|%%,.%df}", n.decimals))
		marks := rapid.SampledFrom([]struct{ group, decimal, filter string }{
			{group: ",", decimal: ".", filter: "number"}, {group: "'", decimal: ".", filter: "number"},
			{group: ".", decimal: ",", filter: "number ,"}, {group: "\u00a0", decimal: ",", filter: "number ,"},
		}).Draw(t, "marks")
		around := rapid.SampledFrom([]string{"%s", "$%s", "%s €", "SEK %s", " %s%% "}).Draw(t, "around")
		text := fmt.Sprintf(around, strings.NewReplacer(",", marks.group, ".", marks.decimal).Replace(grouped))

		got, err := inline.Render(text, "{.|"+marks.filter+"}")
		require.NoError(t, err, text)
		require.Equal(t, n.String(), got, text)
	})
}
