package fill

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// treeError is a failure at a place in the tree.
type treeError struct {
	keys []string // innermost first
	err  error
}

func (e *treeError) Unwrap() error { return e.err }

func (e *treeError) Error() string {
	keys := slices.Clone(e.keys)
	slices.Reverse(keys)
	if len(keys) > 20 {
		keys = append(keys[:20], "…")
	}
	return fmt.Sprintf("at %s in the tree: %v", strings.Join(keys, "."), e.err)
}

// under adds the key that led to a failure.
func under(key string, err error) error {
	e, ok := err.(*treeError) //nolint:errorlint // a wrapped one comes from another tree
	if !ok {
		e = &treeError{err: err}
	}
	isOdd := func(r rune) bool { return r != '_' && !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) }
	if key == "" || strings.ContainsFunc(key, isOdd) {
		key = strconv.Quote(key)
	}
	e.keys = append(e.keys, key)
	return e
}
