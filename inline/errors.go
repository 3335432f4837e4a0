package inline

import (
	"errors"
	"fmt"

	"github.com/render/render/internal/limit"
)

// The causes that an [Error] may wrap, for [errors.Is].
var (
	ErrMissing = errors.New("missing")              // a path leads nowhere, or a section is never closed
	ErrScalar  = errors.New("a scalar has no keys") // a key was looked up in a string, number or bool
	ErrLimit   = limit.Err                          // the output, a nesting or a width is too large
)

// Placeholder is a tag and its place in the template as written, before it was unindented.
type Placeholder struct {
	Text         string // the whole tag, such as "{a.b|upper}"
	Path         string // its path, such as "a.b"
	Line, Column int    // from 1, in characters
}

// Error is a failure at a placeholder. It never quotes a value from the data, which may be a secret,
// although Err may be an error from the caller's own method or filter.
//
// When there are several, as from [WithStrict] and [Check], the Error is at the first, and Err is
// the [errors.Join] of its cause and an *Error for each of the others.
type Error struct {
	Placeholder
	Err error
}

// Error returns the place, the placeholder and the cause.
func (e *Error) Error() string {
	if e.Text == "" {
		return fmt.Sprintf("template:%d:%d: %v", e.Line, e.Column, e.Err)
	}
	return fmt.Sprintf("template:%d:%d: %s: %v", e.Line, e.Column, e.Text, e.Err)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

var errUnclosed = fmt.Errorf("%w its closing tag: the section is never closed", ErrMissing)

// mistakes gathers errors, one for each distinct placeholder.
type mistakes struct {
	list []*Error
	seen map[string]bool
}

func (m *mistakes) has(n *node) bool { return m.seen[n.place.Text] }

// wantsHint limits hints to the first few, as each costs a pass over the keys of a container.
func (m *mistakes) wantsHint() bool { return len(m.list) < 20 }

func (m *mistakes) add(n *node, err error) {
	if m.seen == nil {
		m.seen = map[string]bool{}
	}
	m.seen[n.place.Text] = true
	m.list = append(m.list, n.fail(err))
}

func (m *mistakes) err() error {
	switch len(m.list) {
	case 0:
		return nil
	case 1:
		return m.list[0]
	}
	causes := []error{m.list[0].Err}
	for _, e := range m.list[1:] {
		causes = append(causes, e)
	}
	return &Error{m.list[0].Placeholder, errors.Join(causes...)}
}

// guard runs the caller's code, and turns a panic in it into an error.
func guard(f func() error) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case error:
			err = fmt.Errorf("panic: %w", r)
		default:
			err = fmt.Errorf("panic: %v", r)
		}
	}()
	return f()
}
