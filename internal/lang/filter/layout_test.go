package filter

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/internal/property"
)

func TestLayoutsPrintAsPackageTimeDoes(t *testing.T) {
	pieces := rapid.SampledFrom(strings.Split("2006|06|01|02|15|04|05|-|/|.|:| |T|0|2|7", "|"))
	byFields := 0
	property.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(pieces, 1, 7).Draw(t, "layout"), "")
		at := time.Unix(rapid.Int64Range(-7e10, 3e11).Draw(t, "seconds"), 5e8).In(time.FixedZone("", 5400))
		l, _ := parseLayout(text)
		if l.fields != nil {
			byFields++
		}
		require.Equal(t, "x"+at.Format(text), string(l.appendTime([]byte("x"), at)))
	})
	require.Greater(t, byFields, 10)
}
