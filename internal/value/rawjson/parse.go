// Package rawjson reads JSON in place. One pass validates a document and notes where each value lies, so
// that no later lookup reads its text again. Keys are exact, and the last duplicate wins.
package rawjson

import (
	"math"
	"math/bits"
	"strings"
	"unicode/utf8"

	"github.com/render/render/internal/limit"
)

// Doc is a valid JSON value, and the place of each value inside it. It views the text that it was parsed
// from. Looking into a Doc changes it, so it is for one goroutine at a time. The zero Doc is ready to parse.
type Doc struct {
	text  string
	spans []span   // each value, and after it those inside it
	keys  []string // those that are not in the text as they are

	isRow   bool   // [Doc.Row] has made it
	rowText []byte // the memory of text, then

	// These are filled as they are needed.
	members []uint32 // for each container, a count and then the spans of its members
	decoded []string // strings that have escapes
	byKey   map[uint32]map[string]uint32
}

// span is where one value lies in the text.
type span struct {
	start, end uint32
	next       uint32 // the first span that is not inside this one

	// The key lies between these two, without its quotes. If keyStart is 0, it is keys[keyEnd].
	keyStart, keyEnd uint32

	// cache is one past a container's place in members, or a string's in decoded. Until that is needed it is 0, or
	// hasEscapes.
	cache uint32
}

// hasEscapes is the cache of a string that is yet to be decoded.
const hasEscapes = math.MaxUint32

// maxSize is the most text that a span can point into.
const maxSize = min(math.MaxUint32-1, math.MaxInt)

// invalid is the offset that the parser's functions give after a fault. The [Scanner] can say why. There is
// no byte at that offset, so it passes unchanged through the steps of a number.
const invalid = -1

// Parse reads text, which must be one JSON value. An error gives the line and column of the fault.
func (d *Doc) Parse(text string) (Node, error) {
	if len(text) > maxSize {
		return Node{}, limit.Exceeded("bytes of raw JSON", maxSize)
	}
	root, size := d.ParseFirst(text)
	if size == 0 || skipSpace(text, size) < len(text) {
		return Node{}, explain(text)
	}
	return root, nil
}

// ParseFirst reads the value that text starts with, and returns where it ends, or 0 if it is not valid.
func (d *Doc) ParseFirst(text string) (root Node, size int) {
	d.Reset()
	d.text = text[:min(len(text), maxSize)]
	size = d.value(skipSpace(d.text, 0), 0, 0, 0)
	if size == invalid || !utf8.ValidString(text[:size]) {
		return Node{}, 0
	}
	return Node{doc: d}, size
}

// Root returns the value that was parsed.
func (d *Doc) Root() Node { return Node{doc: d} }

// Text returns all the text that was given to be parsed.
func (d *Doc) Text() string { return d.text }

const spanSize = 24

// Size returns about how many bytes d holds besides the text.
func (d *Doc) Size() int {
	return spanSize*cap(d.spans) + 4*cap(d.members) + 16*(cap(d.decoded)+cap(d.keys)) + cap(d.rowText)
}

// Reset lets go of the text. The memory of a small document is kept for the next.
func (d *Doc) Reset() {
	if d.Size() > limit.Pooled {
		*d = Doc{}
	}
	clear(d.decoded)
	d.text, d.keys, d.byKey, d.isRow = "", nil, nil, false
	d.spans, d.members, d.decoded = d.spans[:0], d.members[:0], d.decoded[:0]
}

// value notes the value at text[i], which has that key, and returns its end.
func (d *Doc) value(i, keyStart, keyEnd, depth int) int {
	text := d.text
	if i >= len(text) {
		return invalid
	}
	at := len(d.spans)
	if at == cap(d.spans) {
		d.grow(i)
	}
	d.spans = d.spans[:at+1]
	var end int
	var cache uint32
	switch text[i] {
	case '"':
		var escaped bool
		end, escaped = stringEnd(text, i)
		if escaped {
			cache = hasEscapes
		}
	case '{':
		end = d.object(i, depth+1)
	case '[':
		end = d.list(i, depth+1)
	case 't':
		end = wordEnd(text, i, "true")
	case 'f':
		end = wordEnd(text, i, "false")
	case 'n':
		end = wordEnd(text, i, "null")
	default:
		end = numberEnd(text, i)
	}
	s := &d.spans[at]
	s.start, s.end, s.next, s.cache = uint32(i), uint32(end), uint32(len(d.spans)), cache
	s.keyStart, s.keyEnd = uint32(keyStart), uint32(keyEnd)
	return end
}

// grow makes room for the spans that the whole text will need, to judge by the part that was read. It gets there
// in steps of which the last is the largest, since all the others leave garbage.
func (d *Doc) grow(read int) {
	const maxStep, spare = 8, 1.125
	have := float64(len(d.spans) + 16)
	room := spare * have * max(1, float64(len(d.text))/float64(read+1))
	for room > spare*maxStep*have {
		room /= maxStep
	}
	d.spans = append(make([]span, 0, int(room)), d.spans...) // slices.Grow would touch all of its memory
}

func (d *Doc) list(i, depth int) int {
	text := d.text
	i = skipSpace(text, i+1)
	switch {
	case depth > limit.Depth:
		return invalid
	case byteAt(text, i) == ']':
		return i + 1
	}
	for {
		i = d.value(i, 0, 0, depth)
		if i == invalid {
			return invalid
		}
		i = skipSpace(text, i)
		if byteAt(text, i) != ',' {
			return wordEnd(text, i, "]")
		}
		i = skipSpace(text, i+1)
	}
}

func (d *Doc) object(i, depth int) int {
	text := d.text
	i = skipSpace(text, i+1)
	switch {
	case depth > limit.Depth:
		return invalid
	case byteAt(text, i) == '}':
		return i + 1
	}
	for byteAt(text, i) == '"' {
		end, escaped := stringEnd(text, i)
		if end == invalid {
			return invalid
		}
		keyStart, keyEnd := i+1, end-1
		if escaped {
			keyStart, keyEnd = 0, len(d.keys)
			d.keys = append(d.keys, Unquote(text[i:end]))
		}
		i = skipSpace(text, end)
		if byteAt(text, i) != ':' {
			return invalid
		}
		i = d.value(skipSpace(text, i+1), keyStart, keyEnd, depth)
		if i == invalid {
			return invalid
		}
		i = skipSpace(text, i)
		if byteAt(text, i) != ',' {
			return wordEnd(text, i, "}")
		}
		i = skipSpace(text, i+1)
	}
	return invalid
}

// byteAt returns 0 past the end, which no JSON has.
func byteAt(text string, i int) byte {
	if uint(i) < uint(len(text)) {
		return text[i]
	}
	return 0
}

func skipSpace(text string, i int) int {
	for uint(i) < uint(len(text)) && text[i] <= ' ' && IsSpace(text[i]) {
		i++
	}
	return i
}

func wordEnd(text string, i int, word string) int {
	if !strings.HasPrefix(text[i:], word) {
		return invalid
	}
	return i + len(word)
}

func numberEnd(text string, i int) int {
	if text[i] == '-' {
		i++
	}
	if byteAt(text, i) == '0' {
		i++
	} else {
		i = digitsEnd(text, i)
	}
	if byteAt(text, i) == '.' {
		i = digitsEnd(text, i+1)
	}
	if c := byteAt(text, i); c == 'e' || c == 'E' {
		if sign := byteAt(text, i+1); sign == '+' || sign == '-' {
			i++
		}
		i = digitsEnd(text, i+1)
	}
	return i
}

// digitsEnd passes over one digit or more.
func digitsEnd(text string, start int) int {
	i := start
	for byteAt(text, i)-'0' <= 9 {
		i++
	}
	if i == start {
		return invalid
	}
	return i
}

// stringEnd returns the end of the string whose opening quote is text[i].
func stringEnd(text string, i int) (end int, escaped bool) {
	for i++; i < len(text); {
		if i+8 <= len(text) {
			marks := specialBytes(text[i : i+8])
			if marks == 0 {
				i += 8
				continue
			}
			i += bits.TrailingZeros64(marks) / 8
		}
		switch c := text[i]; {
		case c == '"':
			return i + 1, escaped
		case c == '\\':
			size, _ := escapeSize(text[i:])
			if size == 0 {
				return invalid, false
			}
			i, escaped = i+size, true
		case c < ' ':
			return invalid, false
		default:
			i++
		}
	}
	return invalid, false
}

// specialBytes looks at eight bytes at once. Its lowest set bit is in the first that is a quote, a
// backslash or a control character: subtracting from a byte that is too small sets its top bit.
func specialBytes(s string) uint64 {
	x := eightBytes(s)
	// Flipping one bit moves the quote to the space's place, right after the control characters.
	return ((x ^ each*2 - each*0x21) | (x ^ each*'\\' - each)) &^ x & (each * 0x80)
}

// each has a 1 in each of its bytes.
const each = 0x0101010101010101

// eightBytes returns the start of s as one number, with the first byte lowest.
func eightBytes(s string) uint64 {
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}
