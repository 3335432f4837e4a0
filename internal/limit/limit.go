// Package limit holds the bounds that keep hostile input from exhausting time or memory.
package limit

import (
	"errors"
	"fmt"
	"math"
)

// The limits, each the largest amount that still works.
const (
	Depth    = 1000      // nesting of JSON, a printed value, a Fill tree or a pointer chain
	Sections = 100       // nesting of sections, and of arguments
	Parts    = 500       // nesting of parts, as deep as a tree in JSON can be
	Width    = 10_000    // a verb's width or precision, and a table's columns
	Output   = 256 << 20 // bytes of one render, by default
	Record   = 1 << 30   // bytes of one JSON value read by the command
	Pooled   = 1 << 20   // bytes of a buffer that is kept for the next render
)

// Highest is the highest output limit. It leaves room to add a length without overflow.
const Highest = math.MaxInt >> 1

// Err is what every error from [Exceeded] wraps.
var Err = errors.New("limit exceeded")

// Exceeded reports that what has grown past its bound.
func Exceeded(what string, bound int) error {
	return fmt.Errorf("%w: %s may be at most %d", Err, what, bound)
}

// OutputExceeded reports that more than bound bytes were produced.
func OutputExceeded(bound int) error {
	return fmt.Errorf("%w; %s", Exceeded("bytes of output", bound), mend)
}

// MakeRoom doubles a large buffer that is nearly full. Left to append, it would grow by a quarter at a
// time, and leave five times the output limit behind as garbage on its way there.
func MakeRoom(buf []byte) []byte {
	if len(buf) < 1<<20 || cap(buf)-len(buf) > len(buf)/16 {
		return buf
	}
	return doubled(buf)
}

func doubled(buf []byte) []byte { return append(make([]byte, 0, 2*len(buf)), buf...) }
