package inline

import "github.com/render/render/internal/value/fill"

// Filled is the result of [Fill].
type Filled struct {
	Value   any   // the new tree
	Unused  []int // the payloads that no index named, sorted
	Missing []int // the indices that have no payload, sorted and distinct
}

// Fill returns a new tree of the same shape as tree, with each index in it replaced by that payload.
//
// The tree is any mix of slices, arrays, maps, structs, pointers, interfaces and raw JSON. Its indices
// are integers and whole floats or [json.Number]s; strings, bools, nil and single values such as a
// time or a UUID pass through. The payloads
// are a slice, an array, a map whose keys are integers or spell them, or raw JSON of either form.
//
// Types follow the input: [][]int with []string gives [][]string, and []any gives []any. A struct
// becomes a map[string]any, and raw JSON a [json.RawMessage]. An index without a payload gives the zero
// value and is listed in Missing. Neither argument is changed.
func Fill(tree, payloads any) (Filled, error) { return FillFunc(tree, payloads, nil) }

// FillFunc is like [Fill], but calls missing for each leaf that has no payload, and puts the result there.
// It is an error if the new tree's type cannot hold that result.
func FillFunc(tree, payloads any, missing func(index int) any) (Filled, error) {
	result, err := fill.Tree(tree, payloads, missing)
	return Filled(result), err
}
