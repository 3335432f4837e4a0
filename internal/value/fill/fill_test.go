package fill_test

import (
	"database/sql"
	"encoding/json"
	"math/big"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/fill"
)

var letters = []string{"a", "b", "c"}

func TestTree(t *testing.T) {
	type note struct {
		sql.NullString
		Author int
	}
	for _, c := range []struct {
		name       string
		tree, want any
	}{
		{name: "types follow the tree", tree: map[bool][1]int{true: {1}}, want: map[bool][1]string{true: {"b"}}},
		{name: "raw JSON keeps its order", tree: json.RawMessage(`{"z": 0, "a": [1]}`), want: json.RawMessage(`{"z":"a","a":["b"]}`)},
		{name: "null wrappers", tree: []sql.NullInt64{{Int64: 1, Valid: true}, {}}, want: []any{"b", nil}},
		{name: "an sql.Null is its T", tree: sql.Null[json.RawMessage]{V: []byte(`[1]`), Valid: true}, want: json.RawMessage(`["b"]`)},
		{name: "an iterator", tree: slices.Values([]int{2, 0}), want: []string{"c", "a"}},
		{name: "fields beside a wrapper", tree: note{Author: 1}, want: map[string]any{"String": "", "Valid": false, "Author": "b"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			result, err := fill.Tree(c.tree, letters, nil)
			require.NoError(t, err)
			assert.Equal(t, c.want, result.Value)
		})
	}
}

func TestPayloadsAreAccountedFor(t *testing.T) {
	for name, payloads := range map[string]any{
		"a slice":     letters,
		"a map":       map[string]string{"0": "a", "1": "b", "2": "c"},
		"raw JSON":    json.RawMessage(`["a","b","c"]`),
		"an iterator": slices.Values(letters),
	} {
		t.Run(name, func(t *testing.T) {
			result, err := fill.Tree([]any{7, 1, 7, -1}, payloads, func(index int) any { return index * 10 })
			require.NoError(t, err)
			assert.Equal(t, fill.Result{Value: []any{70, "b", 70, -10}, Unused: []int{0, 2}, Missing: []int{-1, 7}}, result)
		})
	}
}

func TestABigNumberIsNotCopied(t *testing.T) {
	n := big.NewInt(1)
	var held atomic.Pointer[big.Int]
	held.Store(n)
	for _, tree := range []any{n, &held} {
		result, err := fill.Tree(tree, letters, nil)
		require.NoError(t, err)
		assert.Same(t, n, result.Value)
	}
}

func TestErrorsSayWhere(t *testing.T) {
	panics := func(func(int) bool) { panic("broken") }
	for _, c := range []struct {
		name string
		tree any
		err  string
	}{
		{name: "a fraction", tree: map[string]any{"a b": []any{0, 0.5}}, err: `at "a b".1 in the tree: an index must be a whole number`},
		{name: "in raw JSON", tree: json.RawMessage(`{"a":[0.5]}`), err: "at a.0 in the tree"},
		{name: "a channel", tree: []any{make(chan int)}, err: "at 0 in the tree: a chan is neither"},
		{name: "an iterator that panics", tree: []any{panics}, err: "at 0 in the tree: panic: broken"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := fill.Tree(c.tree, letters, nil)
			require.ErrorContains(t, err, c.err)
		})
	}
}

func TestAnAtomicThatHoldsItself(t *testing.T) {
	cycle := new(atomic.Value)
	cycle.Store(cycle)
	_, err := fill.Tree(cycle, letters, nil)
	require.ErrorIs(t, err, limit.Err)
}
