package pattern_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/property"
	"github.com/render/render/internal/text/pattern"
)

func TestAllFindsWhatPackageRegexpDoes(t *testing.T) {
	pieces := rapid.SampledFrom(strings.Fields(`a b é . a* b+ (a|é) (b)? (x){0} ^ $ \b \B (?m) (?i) | \n .*? \Qa`))
	property.Check(t, func(t *rapid.T) {
		source := strings.Join(rapid.SliceOfN(pieces, 0, 5).Draw(t, "pattern"), "")
		text := strings.Join(rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b", "A", "é", " ", "\n", "\xff"}), 0, 8).Draw(t, "text"), "")
		p, err := pattern.Compile(source)
		require.NoError(t, err)
		var found [][]int
		for m := range p.All(text, new(limit.NewBudget(0))) {
			found = append(found, m)
		}
		assert.Equal(t, regexp.MustCompile(source).FindAllStringSubmatchIndex(text, -1), found)
	})
}

func TestSearchesThatEachReadToTheEndArePaidFor(t *testing.T) {
	p, err := pattern.Compile("a*b|a")
	require.NoError(t, err)
	budget, text := limit.NewBudget(0), strings.Repeat("a", 10_000)
	budget.Spend(int(budget.Work()) - 1_000_000)
	assert.Less(t, len(slices.Collect(p.All(text, &budget))), 10)
	assert.True(t, budget.Spent())
}
