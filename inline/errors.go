package inline

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/limit"
)

// The causes that an [Error] may wrap, for [errors.Is].
var (
	ErrMissing = scope.ErrMissing // a path leads nowhere, or a section is never closed
	ErrScalar  = scope.ErrScalar  // a key was looked up in a string, number or bool
	ErrLimit   = limit.Err        // the output, the work, a nesting or a width is too large
)

// Placeholder is a tag and its place in the template as written, before it was unindented.
type Placeholder struct {
	Text         string // the whole tag, such as "{a.b|upper}"
	Path         string // its path, such as "a.b"
	Line, Column int    // from 1, in characters
	Part         string // the name of the offered part that it is in, or "" for the template itself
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
	name := cmp.Or(e.Part, "template")
	if e.Text == "" {
		return fmt.Sprintf("%s:%d:%d: %v", name, e.Line, e.Column, e.Err)
	}
	return fmt.Sprintf("%s:%d:%d: %s: %v", name, e.Line, e.Column, e.Text, e.Err)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

func errorOf(m *program.Mistake) *Error { return &Error{Placeholder: Placeholder(m.Place), Err: m.Err} }

// exported returns the one [*Error] for all the mistakes in err. Any other error stays as it is.
func exported(err error) error {
	if err == nil {
		return nil
	}
	return joined(err)
}

func joined(err error) error {
	mistakes := program.Split(err)
	if len(mistakes) == 0 {
		return err
	}
	first := errorOf(mistakes[0])
	if len(mistakes) > 1 {
		causes := []error{first.Err}
		for _, m := range mistakes[1:] {
			causes = append(causes, errorOf(m))
		}
		first.Err = errors.Join(causes...)
	}
	return first
}
