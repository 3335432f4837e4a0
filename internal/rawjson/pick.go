package rawjson

import (
	"slices"
	"strings"
)

// Picker is the fast path for small documents. It finds the values of a few paths in one pass, where
// indexes would read a byte once for each container around it. The zero Picker has no paths.
type Picker struct{ steps []step } // steps[0] is the root

type step struct {
	key   string
	index int   // the key as a list's index, or -1
	next  []int // the steps that go on from this one
}

const (
	maxSteps  = 64 // since they are searched one by one
	maxPicked = 16 << 10
)

// Add extends the path that ends at the step from by a key, and returns the new step. The root is step 0.
// It reports false if the Picker is full.
func (p *Picker) Add(from int, key string, index int) (int, bool) {
	if p.steps == nil {
		p.steps = make([]step, 1, 8)
	}
	for _, next := range p.steps[from].next {
		if p.steps[next].key == key {
			return next, true
		}
	}
	added := len(p.steps)
	if added == maxSteps {
		return 0, false
	}
	p.steps = append(p.steps, step{key: key, index: index})
	p.steps[from].next = append(p.steps[from].next, added)
	return added, true
}

// Pick returns the value of each step in the valid JSON raw, in the room of found, which must be zero. A
// value that is empty or past the end was not found, and is for an [Index] to settle.
func (p *Picker) Pick(found []Node, raw string) []Node {
	if p.steps == nil || len(raw) > maxPicked {
		return found[:0]
	}
	w := walk{p.steps, slices.Grow(found[:0], len(p.steps))[:len(p.steps)], raw, strings.IndexByte(raw, '\\') >= 0}
	w.value(0, 0)
	return w.found
}

type walk struct {
	steps   []step
	found   []Node
	raw     string
	escapes bool
}

// value follows the steps after from into the value at raw[i], and returns its end.
func (w *walk) value(from, i int) int {
	raw, wanted := w.raw, w.steps[from].next
	object := raw[i] == '{'
	if len(wanted) == 0 || !object && raw[i] != '[' {
		return valueEnd(raw, i)
	}
	i = skipSpace(raw, i+1)
	for index := 0; raw[i] != '}' && raw[i] != ']'; index++ {
		var key string
		if object {
			end := stringEnd(raw, i)
			if key = raw[i+1 : end-1]; w.escapes {
				key = Unquote(raw[i:end])
			}
			i = skipMark(raw, end)
		}
		start, match := i, 0
		for _, next := range wanted {
			if s := &w.steps[next]; object && s.key == key || !object && s.index == index {
				match = next
				break
			}
		}
		if match == 0 {
			i = valueEnd(raw, i)
		} else {
			if w.found[match].Raw != "" {
				w.forget(match)
			}
			i = w.value(match, i)
			w.found[match].Raw = raw[start:i]
		}
		if i = skipSpace(raw, i); raw[i] == ',' {
			i = skipSpace(raw, i+1)
		}
	}
	return i + 1
}

// forget drops what was found in the value of a key that has come again.
func (w *walk) forget(from int) {
	for _, next := range w.steps[from].next {
		w.found[next].Raw = ""
		w.forget(next)
	}
}
