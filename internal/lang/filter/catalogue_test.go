package filter

import (
	"fmt"
	"math"
	"math/bits"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/render/render/internal/value/data"
)

func TestOnlyBuiltInFiltersWinOverFuncs(t *testing.T) {
	require.Subset(t, Names(), strings.Fields(overFuncs))
	table["later"] = table["upper"]
	defer delete(table, "later")
	funcs := Catalogue{Funcs: map[string]any{"later": strings.ToLower, "upper": strings.ToLower}}
	require.True(t, funcs.Find("later").IsCustom)
	require.False(t, funcs.Find("upper").IsCustom)
}

func TestCommonSignaturesAreCalledDirectly(t *testing.T) {
	for _, f := range []any{
		strings.TrimSpace, strconv.Itoa, strings.HasPrefix, strings.Count, math.IsNaN, bits.Len64,
		func(n int64) bool { return n == 2 }, func(x any) string { return fmt.Sprint(x) },
		func(n int, s string) string { return strings.Repeat(s, n) }, func(a, b int) int { return a - b },
	} {
		var in []reflect.Value
		for parameter := range reflect.TypeOf(f).Ins() {
			sample := reflect.ValueOf(2 + len(in))
			if parameter.Kind() == reflect.String {
				sample = reflect.ValueOf([]string{"abab", "ab"}[len(in)])
			}
			in = append(in, sample.Convert(parameter))
		}
		var v data.Value
		directOf(f)(&v, in[0], in[len(in)-1])
		got, err := new(data.Context).Export(&v)
		require.NoError(t, err)
		require.Equal(t, reflect.ValueOf(f).Call(in)[0].Interface(), got)
	}
	require.Nil(t, directOf(math.Copysign))
}
