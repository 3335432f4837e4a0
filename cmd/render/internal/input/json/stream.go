package json

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"math"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
	"github.com/render/render/internal/view"
)

var errRepeatedKey = errors.New("a key of the path appears a second time, but the value is too large to have " +
	"waited for the last: the elements so far came from the first")

// stream is a large value being read. It only looks for the list. Whether the path was right is for whoever reads
// the outline to say, as of any other record.
//
// Where its methods take a context, that is the shortest JSON after which the same things may come as at the unread
// text. With it, the scanner can explain any fault: after `[0,` it wants an element, and so knows a bracket there
// for a trailing comma.
type stream struct {
	*cutter
	outline []byte
	count   int // of the elements so far
}

// The contexts around an element.
const (
	beforeElement = "[0,"
	afterElement  = `[""`
)

// stream reads the large value that the unread text starts with. It reports false if there is no going on.
func (c *cutter) stream() bool {
	start := c.here()
	c.span = newSpan(start)
	defer func() { c.span = nil }()
	s := stream{cutter: c}
	err := s.descend(c.Path, "")
	c.here()
	switch {
	case err == nil:
		c.emit(records.Parsed(records.Item{Position: start}, view.String(s.outline)))
	case errors.Is(err, c.Err):
		return false
	default:
		c.emit(records.Just(records.Failed(c.abandon(err))))
	}
	return true
}

// abandon places an error at the unread text in a large value, and goes to where the next record can be.
func (r *reader) abandon(err error) *records.Error {
	at, value := r.here(), r.span
	bad, isPlaced := errors.AsType[*records.Error](err)
	if !isPlaced {
		fault, _ := errors.AsType[*rawjson.SyntaxError](err)
		bad = value.place(fault, r.Text)
	}
	switch {
	case at.Line == value.start.Line:
		r.skipLine()
		r.here()
	case at.Line == value.start.Line+1 && value.startsAnother(r.Text):
	case r.Text != "": // nothing tells where a value of many lines was to end
		bad.Err = fmt.Errorf("%w; the rest of the input is not read", bad.Err)
		r.Text, r.uncounted, r.Err = "", "", io.EOF
	}
	return bad
}

// descend reads a value in which keys lead to the list.
func (s *stream) descend(keys []shape.Key, context string) error {
	c := s.peek()
	switch {
	case c == '[' && len(keys) == 0:
		s.outline = append(s.outline, "[]"...)
		return s.elements(s.handOver)
	case c == '[':
		return s.descendList(keys)
	case c == '{' && len(keys) > 0:
		return s.descendObject(keys)
	case c == '{':
		s.outline = append(s.outline, "{}"...)
	case c == '"':
		s.outline = append(s.outline, `""`...)
	default:
		word, err := s.takeValue(context)
		s.outline = append(s.outline, word...)
		return err
	}
	return s.skipValue(context)
}

func (s *stream) descendList(keys []shape.Key) error {
	s.outline = append(s.outline, '[')
	index := -1
	err := s.elements(func(context string) error {
		index++
		if index > keys[0].Index {
			return s.skipValue(context)
		}
		s.separate()
		if index == keys[0].Index {
			return s.descend(keys[1:], context)
		}
		s.outline = append(s.outline, '0')
		return s.skipValue(context)
	})
	s.outline = append(s.outline, ']')
	return err
}

func (s *stream) descendObject(keys []shape.Key) error {
	const afterColon = `{"":`
	const maxOutline = 1 << 20 // past it, the keys that only serve a hint are left out
	s.outline = append(s.outline, '{')
	found := false
	err := s.members(func(rawKey string) error {
		isOnPath := rawjson.Unquote(rawKey) == keys[0].Name
		switch {
		case isOnPath && found:
			return &records.Error{Position: s.here(), Err: errRepeatedKey}
		case isOnPath:
			found = true
			s.separate()
			s.outline = fmt.Appendf(s.outline, "%s:", rawKey)
			return s.descend(keys[1:], afterColon)
		case len(s.outline) < maxOutline:
			s.separate()
			s.outline = fmt.Appendf(s.outline, "%s:0", rawKey)
		}
		return s.skipValue(afterColon)
	})
	s.outline = append(s.outline, '}')
	return err
}

// separate readies the outline for another member.
func (s *stream) separate() {
	if !wantsMore(s.outline[len(s.outline)-1]) {
		s.outline = append(s.outline, ',')
	}
}

// handOver emits the elements that are at hand with their commas, and then waits for one more.
func (s *stream) handOver(context string) error {
	for {
		size, count := s.wholeElements()
		if count == 0 {
			break
		}
		s.emitElements(size)
		s.count, context = s.count+count, beforeElement
	}
	text, err := s.takeValue(context)
	if err == nil {
		s.emit(records.Parsed(records.Item{Kind: records.Element, Position: s.span.start, Index: s.count}, text))
		s.count++
	}
	return err
}

// wholeElements measures some elements that are at hand, each with its comma. A broken one spoils the count of
// brackets for all that follows, so if that will be used, they are validated here.
func (s *stream) wholeElements() (size, count int) {
	text := s.Text[:min(len(s.Text), s.pieceSize)]
	if !s.KeepsGoing {
		return rawjson.Skim(text)
	}
	for {
		_, end := s.whole(text[size:])
		rest := trimSpace(text[size+end:])
		if end == 0 || rest == "" || rest[0] != ',' {
			return size, count
		}
		size, count = len(text)-len(rest)+1, count+1
	}
}

func (s *stream) emitElements(size int) {
	start, first := s.here(), s.count
	before := *s.span
	text := s.Take(size)
	s.emit(records.Piece{Size: size, Items: func(doc *rawjson.Doc) iter.Seq[records.Item] {
		return func(yield func(records.Item) bool) {
			r, span := readerOf(text, start, doc), before
			r.span = &span
			for index := first; r.Text != ""; index++ {
				node, size, err := r.parse()
				if err != nil {
					yield(records.Failed(r.abandon(r.explain(beforeElement))))
					return
				}
				r.Take(size)
				if !yield(records.Item{Kind: records.Element, Position: span.start, Node: node, Index: index}) {
					return
				}
				if !r.take(',') {
					yield(records.Failed(r.abandon(r.explain(afterElement))))
					return
				}
			}
		}
	}})
}

// peek returns the next byte that is not white space, or 0 at the end.
func (r *reader) peek() byte {
	for {
		r.Text = trimSpace(r.Text)
		if r.Text != "" {
			return r.Text[0]
		}
		if !r.fill() {
			return 0
		}
	}
}

// take passes over c, if that comes next.
func (r *reader) take(c byte) bool {
	if r.peek() != c {
		return false
	}
	r.Take(1)
	return true
}

// elements reads a list, and calls read at each of its elements.
func (r *reader) elements(read func(context string) error) error {
	r.Take(1)
	if r.take(']') {
		return nil
	}
	for context := "["; ; context = beforeElement {
		if err := read(context); err != nil {
			return err
		}
		if r.take(']') {
			return nil
		}
		if !r.take(',') {
			return r.explain(afterElement)
		}
	}
}

// members reads an object, and calls read at each of its values.
func (r *reader) members(read func(rawKey string) error) error {
	r.Take(1)
	if r.take('}') {
		return nil
	}
	for context := "{"; ; context = `{"":0,` {
		if r.peek() != '"' {
			return r.explain(context)
		}
		rawKey, err := r.takeValue(context)
		if err != nil {
			return err
		}
		if !r.take(':') {
			return r.explain(`{""`)
		}
		if err := read(rawKey); err != nil {
			return err
		}
		if r.take('}') {
			return nil
		}
		if !r.take(',') {
			return r.explain(`{"":""`)
		}
	}
}

// takeValue reads a value whole.
func (r *reader) takeValue(context string) (string, error) {
	r.peek()
	if _, size := r.whole(r.Text); size > 0 {
		return r.Take(size), nil
	}
	size, err := r.await(math.MaxInt)
	_, isFault := errors.AsType[*rawjson.SyntaxError](err)
	mayBeCutOff := err == nil && size == len(r.Text) && !hasEnded(r.Text, size) // a number at the very end
	if isFault || mayBeCutOff {
		return "", r.explain(context)
	}
	return r.Take(size), err
}

// skipValue validates a value of any size, and keeps none of it.
func (r *reader) skipValue(context string) error {
	if c := r.peek(); c != '[' && c != '{' && c != '"' {
		_, err := r.takeValue(context)
		return err
	}
	r.scanner.Reset()
	return r.scan()
}

// explain goes to the fault that the unread text is known to have, and returns it.
func (r *reader) explain(context string) error {
	r.scanner.Reset()
	_, _ = r.scanner.Scan(context, false) // a context is valid, and has not ended
	r.scanner.Forget()
	return r.scan()
}

// scan passes over text until the scanner's value ends, or up to its fault.
func (r *reader) scan() error {
	for {
		size, fault := r.scanner.Scan(r.Text, r.AtEnd())
		switch {
		case fault != nil:
			r.Take(fault.Offset)
			return fault
		case size > 0:
			r.Take(size)
			return nil
		case r.Err != nil:
			return r.Err
		}
		r.Take(r.scanner.Forget())
		r.fill()
	}
}
