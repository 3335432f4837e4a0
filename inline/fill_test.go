package inline_test

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"iter"
	"maps"
	"math"
	"math/big"
	"net/netip"
	"reflect"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"
	"time"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
	"pgregory.net/rapid"

	"github.com/render/render/inline"
	"github.com/render/render/internal/property"
	. "github.com/render/render/internal/rendertest"
)

type (
	forest []forest
	branch struct {
		Index  int `json:"at"`
		Label  string
		Next   *branch
		Hidden int `json:"-"`
	}
)

func TestFill(t *testing.T) {
	abc, now := []string{"a", "b", "c"}, time.Now()
	question := func(i int) any { return fmt.Sprint("?", i) }
	for _, c := range []struct {
		name            string
		tree, payloads  any
		fallback        func(int) any
		want            any
		unused, missing []int
	}{
		{name: "slices", tree: [][]int{{2, 0}, {}, nil, {2}}, want: [][]string{{"c", "a"}, {}, nil, {"c"}}, unused: []int{1}},
		{name: "maps and arrays", tree: map[string][2]uint8{"k": {0, 1}}, want: map[string][2]string{"k": {"a", "b"}}, unused: []int{2}},
		{name: "pointers", tree: []*int{new(0), nil}, want: []*string{new("a"), nil}, unused: []int{1, 2}},
		{name: "what passes through", tree: list{0, "1", true, nil, now}, want: list{"a", "1", true, nil, now}, unused: []int{1, 2}},
		{name: "typed strings keep their type", tree: [][]string{{"0"}}, want: [][]string{{"0"}}, unused: []int{0, 1, 2}},
		{name: "a struct that only prints is kept", tree: list{netip.IPv6Loopback()}, want: list{netip.IPv6Loopback()}, unused: []int{0, 1, 2}},
		{name: "a list of raw JSON", tree: []raw{raw("[0,1,2]"), nil}, want: []raw{raw(`["a","b","c"]`), nil}},
		{name: "every kind of number", tree: list{int8(0), 1.0, json.Number("0.2e1")}, want: list{"a", "b", "c"}},
		{name: "a lone index", tree: 1, want: "b", unused: []int{0, 2}},
		{name: "no tree", tree: nil, want: nil, unused: []int{0, 1, 2}},
		{
			name: "structs", tree: []*branch{{0, "x", &branch{Index: 1}, 2}}, unused: []int{2},
			want: []obj{{"at": "a", "Label": "x", "Next": obj{"at": "b", "Label": "", "Next": nil}}},
		},
		{name: "a recursive type", tree: forest{{}, {{}}}, want: list{list{}, list{list{}}}, unused: []int{0, 1, 2}},
		{name: "raw JSON keeps its order", tree: raw(`{"z": [2, "0", null], "a": 1.0}`), want: raw(`{"z":["c","0",null],"a":"b"}`), unused: []int{0}},
		{name: "a duplicate key that loses uses nothing", tree: raw(`{"k":0,"k":1}`), want: raw(`{"k":"b"}`), unused: []int{0, 2}},
		{name: "raw JSON in a Go tree", tree: list{gjson.Parse("[0]"), raw("1"), 2}, want: list{raw(`["a"]`), raw(`"b"`), "c"}},

		{name: "a payload is not filled in turn", tree: []int{0}, payloads: [1][]int{{0}}, want: [][]int{{0}}},
		{name: "payloads by integer", tree: []int{-5}, payloads: map[int64]bool{-5: true, 9: false, 7: false}, want: []bool{true}, unused: []int{7, 9}},
		{name: "by string", tree: []int{10}, payloads: map[string]int{"10": 1}, want: []int{1}},
		{name: "in a JSON list", tree: []int{1, 0}, payloads: raw(`[{"a":1.50},null]`), want: list{nil, obj{"a": json.Number("1.50")}}},
		{name: "in a JSON object", tree: raw("[3]"), payloads: raw(`{"3": { "b":1, "a":2 }, "4":0}`), want: raw(`[{"b":1,"a":2}]`), unused: []int{4}},

		{name: "a hole is the zero value", tree: []int{9, -1, 9, 0, 1, 2}, want: []string{"", "", "", "a", "b", "c"}, missing: []int{-1, 9}},
		{name: "nil in an any, null in JSON", tree: list{3, raw("[4]")}, payloads: []int{}, want: list{nil, raw("[null]")}, missing: []int{3, 4}},
		{name: "or the fallback", tree: list{3, raw("[4]")}, payloads: []int{}, fallback: question, want: list{"?3", raw(`["?4"]`)}, missing: []int{3, 4}},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.payloads == nil {
				c.payloads = abc
			}
			before := fmt.Sprint(c.tree, c.payloads)
			got, err := inline.FillFunc(c.tree, c.payloads, c.fallback)
			require.NoError(t, err)
			assert.Equal(t, inline.Filled{Value: c.want, Unused: c.unused, Missing: c.missing}, got)
			assert.Equal(t, before, fmt.Sprint(c.tree, c.payloads))
		})
	}
}

func TestFillRefuses(t *testing.T) {
	abc := []string{"a", "b", "c"}
	for _, c := range []struct {
		name           string
		tree, payloads any
		fallback       func(int) any
		want           string
	}{
		{"a fraction", obj{"a b": list{0, 1.5}}, abc, nil, `at "a b".1 in the tree: an index must be a whole number`},
		{"a fraction in JSON", raw(`[0,{"x":[],"k":[1,1.00000000000000000001]}]`), abc, nil, "at 1.k.1 in the tree: an index must be a whole"},
		{"NaN", math.NaN(), abc, nil, "must be a whole number"},
		{"an index past int", list{uint64(math.MaxUint64)}, abc, nil, "at 0 in the tree: an index must fit an int"},
		{"a func", struct{ F func() int }{func() int { panic("called") }}, abc, nil, "at F in the tree: a func is neither"},
		{"broken JSON", list{raw("[1,")}, abc, nil, "at 0 in the tree: invalid JSON"},
		{"JSON as bytes", []byte("[1]"), abc, nil, "json.RawMessage"},
		{"no payloads", 0, nil, nil, "payloads: must be a list or a map, not null"},
		{"payloads that are a struct", 0, stamp{}, nil, "not a struct"},
		{"payloads as text", 0, `["a"]`, nil, "json.RawMessage"},
		{"a key that is no integer", 0, obj{"one": 1}, nil, `the key "one" is not an integer`},
		{"two keys for one index", 0, obj{"1": 1, "01": 2}, nil, "two keys stand for the index 1"},
		{"a fallback of another type", [][]int{{0, 7}}, abc, func(int) any { return 1 }, "at 0.1 in the tree: the fallback for index 7 has type int"},
		{"a fallback that panics", []int{7}, abc, func(int) any { panic("boom") }, "at 0 in the tree: panic: boom"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := inline.FillFunc(c.tree, c.payloads, c.fallback)
			require.ErrorContains(t, err, c.want)
			assert.Zero(t, got)
		})
	}
}

// drawTree returns a tree and what it fills to, and notes its indices.
func drawTree(t *rapid.T, depth int, payloads []string, indices map[int]bool) (tree, want any) {
	switch kind := rapid.IntRange(0, 1+2*min(depth, 1)).Draw(t, "kind"); kind {
	case 0:
		index := rapid.IntRange(-1, 9).Draw(t, "index")
		if indices[index] = true; index >= 0 && index < len(payloads) {
			return index, payloads[index]
		}
		return index, nil
	case 1:
		kept := rapid.SampledFrom(list{"1", true, nil}).Draw(t, "kept")
		return kept, kept
	default:
		trees, wants, treeMap, wantMap := list{}, list{}, obj{}, obj{}
		for i := range rapid.IntRange(0, 4).Draw(t, "size") {
			tree, want := drawTree(t, depth-1, payloads, indices)
			trees, wants = append(trees, tree), append(wants, want)
			treeMap[strconv.Itoa(i)], wantMap[strconv.Itoa(i)] = tree, want
		}
		if kind == 2 {
			return trees, wants
		}
		return treeMap, wantMap
	}
}

func TestFillKeepsTheShapeAndAccountsForEveryPayload(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		payloads, indices := rapid.SliceOfN(awkward(), 0, 8).Draw(t, "payloads"), map[int]bool{}
		tree, value := drawTree(t, 4, payloads, indices)
		want := inline.Filled{Value: value}
		for i := range payloads {
			if !indices[i] {
				want.Unused = append(want.Unused, i)
			}
			delete(indices, i)
		}
		want.Missing = slices.Sorted(maps.Keys(indices))

		got, err := inline.Fill(tree, payloads)
		require.NoError(t, err)
		require.Equal(t, want, got)

		want.Value = Encode(t, value)
		got, err = inline.Fill(Encode(t, tree), Encode(t, payloads))
		require.NoError(t, err)
		require.Equal(t, want, got)
	})
}

func TestFillOfATreeThatRepeatsItsSubtrees(t *testing.T) {
	var tree any = 0
	for range 100 {
		tree = list{tree, tree}
	}
	got, err := inline.Fill(tree, []string{"leaf"})
	require.NoError(t, err)
	for level := range 100 {
		got.Value = got.Value.(list)[level%2]
	}
	assert.Equal(t, "leaf", got.Value)
}

func TestFillWithPairsAsPayloads(t *testing.T) {
	pairs := slices.All([]string{"a", "b"})
	for name, tree := range map[string]any{"a Go tree": []int{1, 0}, "raw JSON": raw("[1,0]")} {
		t.Run(name, func(t *testing.T) {
			filled, err := inline.Fill(tree, pairs)
			require.NoError(t, err)
			assert.JSONEq(t, `[{"key":1,"value":"b"},{"key":0,"value":"a"}]`, string(Encode(t, filled.Value)))
			assert.Equal(t, "1b0a", inline.MustRender(filled.Value, "{#.}{key}{value}{/.}"))
		})
	}
}

func TestNoGoValueMakesFillPanic(t *testing.T) {
	type hidden struct{ N int }
	type tagged struct {
		hidden `json:"h"`
		*branch
	}
	var held atomic.Value
	held.Store(slices.All([]int{0}))
	leaves := list{
		nil, 0, 1.5, "a", []byte("b"), 2i, make(chan int), unsafe.Pointer(new(int)), uintptr(1), time.Now(), big.NewInt(1),
		slices.All([]int{0}), slices.Values([]int{0}), visitors("Ida", "!"), iter.Seq[int](nil), iter.Seq2[int, int](nil),
		func() int { return 0 }, func(string) (any, bool) { return 0, true }, tagged{}, &tagged{}, (*tagged)(nil), &held,
		sql.Null[iter.Seq2[int, int]]{V: slices.All([]int{0}), Valid: true}, sql.NullInt64{}, raw("{"), raw(`{"0":1}`),
		gjson.Result{}, map[float64]int{math.NaN(): 0}, map[any]int{nil: 0}, [0]int{}, forest{nil}, errBadRow,
	}
	var value *rapid.Generator[any]
	inner := rapid.Deferred(func() *rapid.Generator[any] { return value })
	value = rapid.OneOf(rapid.SampledFrom(leaves), rapid.Custom(func(t *rapid.T) any {
		x := inner.Draw(t, "inner")
		if x == nil {
			return list{x}
		}
		typed := reflect.Append(reflect.Zero(reflect.SliceOf(reflect.TypeOf(x))), reflect.ValueOf(x))
		return rapid.SampledFrom(list{
			list{x}, obj{"0": x}, &x, struct{ X any }{x}, slices.Values(list{x}), slices.All(list{x}),
			typed.Interface(), typed.Index(0).Addr().Interface(),
		}).Draw(t, "holder")
	}))
	property.Check(t, func(t *rapid.T) {
		tree := rapid.OneOf(value, rapid.Just[any]([]int{0}), rapid.Just[any](raw("[0]"))).Draw(t, "tree")
		if _, err := inline.Fill(tree, rapid.OneOf(value, rapid.Just[any]([]string{"a"})).Draw(t, "payloads")); err != nil {
			assert.NotContains(t, err.Error(), "panic")
		}
	})
	t.Run("a result too large for any memory", func(t *testing.T) {
		_, err := inline.Fill([][1 << 30][1 << 18]uint8{}, [][1 << 20]byte{})
		assert.ErrorContains(t, err, "array size")
	})
}
