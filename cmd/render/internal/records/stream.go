package records

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/render/render/internal/near"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/scope"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/syntax"
)

// ErrLarge is the error of [Reader.NextUnlessLarge] for a value that is for [Reader.Stream] to read.
var ErrLarge = errors.New("the value is large")

// NextUnlessLarge is like [Reader.Next], but leaves a list or an object of over a few megabytes unread. It
// then returns its position and ErrLarge.
func (r *Reader) NextUnlessLarge() (Record, error) { return r.next(r.large) }

// The ways for a path to lead to no list, besides a key that is missing.
var (
	ErrNotList = errors.New("the value is not a list")

	errRepeatedKey = errors.New("a key of the path appears a second time, but the value is too large to have " +
		"waited for the last: the elements so far came from the first")
)

// PathError says that a large value is valid JSON, but has no list at the path.
type PathError struct{ Err error }

func (e *PathError) Error() string { return e.Err.Error() }
func (e *PathError) Unwrap() error { return e.Err }

// Stream reads the next value, and hands visit each element of the list that keys lead to as it arrives.
// Null is an empty list. Memory follows the largest element. A fault is an [*Error], after the elements before it.
func (r *Reader) Stream(keys []shape.Key, visit func(rawjson.Node) error) error {
	start := r.here()
	s := stream{Reader: r, visit: visit}
	err := s.descend(keys, "")
	if fault, ok := errors.AsType[*Error](err); ok && s.visitErr == nil {
		r.moveOn(start, fault)
	}
	if err == nil && s.pathErr != nil {
		return &PathError{Err: s.pathErr}
	}
	return err
}

// moveOn goes from a fault in the large value at start, to where the next record can be.
func (r *Reader) moveOn(start syntax.Position, fault *Error) {
	rest := r.unread()
	startsAnother := fault.Column == 1 && (strings.HasPrefix(rest, "{") || strings.HasPrefix(rest, "["))
	switch {
	case fault.Line == start.Line:
		r.skipLine()
	case fault.Line == start.Line+1 && startsAnother:
		fault.Err = fmt.Errorf("%w, or line %d lacks a comma before it", rawjson.ErrCutOff, fault.Line)
		fault.Position = start
	case rest != "": // nothing tells where a value of many lines was to end
		fault.Err = fmt.Errorf("%w; the rest of the input is not read", fault.Err)
		r.at, r.err = len(r.buf), io.EOF
	}
}

// stream is one large value being read. Where its methods take a context, that is the shortest JSON after
// which the same things may come as at the unread text. With it, the scanner can explain any fault:
// after `[0,` it wants an element, and so knows a bracket there for a trailing comma.
type stream struct {
	*Reader
	visit    func(rawjson.Node) error
	visitErr error
	pathErr  error
}

// peek returns the next byte that is not white space, or 0 at the end.
func (s *stream) peek() byte {
	for {
		s.passSpace()
		if s.at < len(s.buf) {
			return s.buf[s.at]
		}
		if !s.fill() {
			return 0
		}
	}
}

// take passes over c, if that comes next.
func (s *stream) take(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.at++
	return true
}

// descend reads a value in which keys lead to the list.
func (s *stream) descend(keys []shape.Key, context string) error {
	switch c := s.peek(); {
	case len(keys) == 0 && c == '[':
		return s.elements(s.handOver)
	case len(keys) == 0 && c != 'n':
		s.pathErr = ErrNotList
	case len(keys) == 0:
	case c == '{':
		return s.descendObject(keys)
	case c == '[':
		return s.descendList(keys)
	default:
		s.noKey(keys[0].Name, nil)
	}
	return s.skipValue(context)
}

func (s *stream) noKey(name string, names []string) {
	s.pathErr = near.Suggest(fmt.Errorf("%w: there is no %q", scope.ErrMissing, name), name, names)
}

func (s *stream) descendList(keys []shape.Key) error {
	length := 0
	err := s.elements(func(context string) error {
		length++
		if length-1 == keys[0].Index {
			return s.descend(keys[1:], context)
		}
		return s.skipValue(context)
	})
	if keys[0].Index < 0 || keys[0].Index >= length {
		s.noKey(keys[0].Name, nil)
	}
	return err
}

// maxNames bounds the keys that are kept for a hint.
const maxNames = 200

func (s *stream) descendObject(keys []shape.Key) error {
	const afterColon = `{"":`
	var names []string
	found := false
	err := s.members(func(key string) error {
		switch {
		case key == keys[0].Name && found:
			return &Error{Position: s.here(), Err: errRepeatedKey}
		case key == keys[0].Name:
			found = true
			return s.descend(keys[1:], afterColon)
		case len(names) < maxNames:
			names = append(names, key)
		}
		return s.skipValue(afterColon)
	})
	if !found {
		s.noKey(keys[0].Name, names)
	}
	return err
}

// elements reads a list, and calls read at each of its elements.
func (s *stream) elements(read func(context string) error) error {
	s.at++
	if s.take(']') {
		return nil
	}
	for context := "["; ; context = "[0," {
		if err := read(context); err != nil {
			return err
		}
		if s.take(']') {
			return nil
		}
		if !s.take(',') {
			return s.explain(`[""`)
		}
	}
}

// members reads an object, and calls read at each of its values.
func (s *stream) members(read func(key string) error) error {
	s.at++
	if s.take('}') {
		return nil
	}
	for context := "{"; ; context = `{"":0,` {
		if s.peek() != '"' {
			return s.explain(context)
		}
		node, err := s.parse(context)
		if err != nil {
			return err
		}
		key := strings.Clone(node.Text()) // the next read may move the text
		if !s.take(':') {
			return s.explain(`{""`)
		}
		if err := read(key); err != nil {
			return err
		}
		if s.take('}') {
			return nil
		}
		if !s.take(',') {
			return s.explain(`{"":""`)
		}
	}
}

func (s *stream) handOver(context string) error {
	node, err := s.parse(context)
	if err != nil {
		return err
	}
	s.visitErr = s.visit(node)
	return s.visitErr
}

// parse reads a value whole.
func (s *stream) parse(context string) (rawjson.Node, error) {
	s.peek()
	node, size, err := s.value(s.maxSize + 1)
	_, isFault := errors.AsType[*rawjson.SyntaxError](err)
	mayBeCutOff := err == nil && size == len(s.unread()) && !hasEnded(s.unread(), size) // a number at the very end
	if isFault || mayBeCutOff {
		return node, s.explain(context)
	}
	s.at += size
	return node, err
}

// skipValue validates a value of any size, and keeps none of it.
func (s *stream) skipValue(context string) error {
	if c := s.peek(); c != '[' && c != '{' && c != '"' {
		_, err := s.parse(context)
		return err
	}
	s.scanner.Reset()
	return s.scan()
}

// explain returns the fault that the unread text is known to have.
func (s *stream) explain(context string) error {
	s.scanner.Reset()
	_, _ = s.scanner.Scan(context, false) // a context is valid, and has not ended
	s.scanner.Forget()
	return s.scan()
}

// scan passes over text until the scanner's value ends.
func (s *stream) scan() error {
	for {
		size, fault := s.scanner.Scan(s.unread(), errors.Is(s.err, io.EOF))
		switch {
		case fault != nil:
			s.at += fault.Offset
			return &Error{Position: s.here(), Err: fault}
		case size > 0:
			s.at += size
			return nil
		case s.err != nil:
			return s.err
		}
		s.at += s.scanner.Forget()
		s.fill()
	}
}
