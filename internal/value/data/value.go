// Package data is the one account of what a value is, whether it came from Go or from raw JSON: its keys, its elements
// and its truth. Printing, conversion and order stand on it from outside.
//
// A value is first loaded, which follows pointers and leaves its fields and methods within reach. Whoever
// wants to know what it is resolves it, which looks through null wrappers, atomics and their like.
package data

import (
	"math"
	"reflect"
	"strings"
	"time"

	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/verb"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
)

// Value is a piece of the data. The zero Value is missing.
type Value struct {
	kind     shape.Kind
	source   source
	flags    Flags
	decimals uint8  // of a Number that is short
	n        int64  // an int, the units of a Number that is short, a bool, the bits of a float, or a place in raw JSON or among entries
	text     string // a string, or the digits of a Number

	// These two are set for what came from Go, apart from the plain types of decoded JSON.
	shape *shape.Shape
	rv    reflect.Value

	// ref is what else the value needs:
	//   - for a list or a map, a map[string]any, map[string]string, scalarMap, []any, *lazyList or *selection;
	//   - for raw JSON, its *rawjson.Doc; for an entry, its *Entries; for an iterator, its origin;
	//   - for a nil pointer, its *shape.Shape;
	//   - what resolving found: a time.Time, *big.Float, *big.Rat, rawjson.Node or *Ordered;
	//   - what [Value.SetMissing] was given.
	ref any
}

// source is whose memory a value lies in. What is inside a value has the same source.
type source uint8

const (
	made     source = iota // the render's
	callers                // the caller's, which nothing changes during the render
	borrowed               // a call's, whose next one may write over it
)

// Flags are what a value's kind and shape leave unsaid.
type Flags uint8

// The flags.
const (
	unresolved Flags = 1 << iota // Resolve has work to do
	PointedTo                    // a pointer led to it
	Exact                        // a Number that verbs round by its digits
	Printed                      // text is what its own method printed
	FromNumber                   // a String that was made from a number
	FromNull                     // a String or Time that stands for null
	Short                        // a Number whose digits are in n too
	falsy                        // a String or Time that stands for a false value
)

// Has reports whether v has any of those flags.
func (v *Value) Has(f Flags) bool { return v.flags&f != 0 }

// Only returns those of the flags that v has.
func (v *Value) Only(f Flags) Flags { return v.flags & f }

// Node returns the raw JSON of a list or map that came from some.
func (v *Value) Node() (rawjson.Node, bool) {
	node, ok := v.Whence()
	return node, ok && !v.kind.IsScalar()
}

// Whence is like [Value.Node], but also for a string or a number.
func (v *Value) Whence() (rawjson.Node, bool) {
	doc, ok := v.ref.(*rawjson.Doc)
	return doc.Node(uint32(v.n)), ok
}

// Kind returns the kind of v. Until v is resolved, that is the kind of its Go type.
func (v *Value) Kind() shape.Kind { return v.kind }

// Kinds returns the kinds that v can stand for. What prints itself is a string too.
func (v *Value) Kinds() shape.Kinds {
	if v.PrintsItself() || v.Has(Printed) {
		return v.kind.Set() | shape.String.Set()
	}
	return v.kind.Set()
}

// IsPlainly reports whether v is resolved, and of one of those kinds.
func (v *Value) IsPlainly(kinds shape.Kinds) bool {
	return v.kind.Set()&kinds != 0 && !v.Has(unresolved)
}

// Shape returns the shape of v's Go type, or nil.
func (v *Value) Shape() *shape.Shape { return v.shape }

// Reflect returns the Go value of one that has a Shape.
func (v *Value) Reflect() reflect.Value { return v.rv }

// IsMissing reports whether there is no value.
func (v *Value) IsMissing() bool { return v.kind == shape.Missing }

// IsDuration reports whether v is a time.Duration.
func (v *Value) IsDuration() bool { return v.shape != nil && v.shape.IsDuration }

// IsBlank reports whether a resolved value is missing, null or "".
func (v *Value) IsBlank() bool {
	return v.kind <= shape.Null || v.kind == shape.String && v.text == "" || v.Has(FromNull)
}

// Repeats reports whether a resolved value is a list of separate things, which a UUID is not.
func (v *Value) Repeats() bool {
	return v.kind == shape.List && (v.shape == nil || !v.shape.IsOneValue)
}

// PrintsItself reports whether v has a method by which it prints.
func (v *Value) PrintsItself() bool { return v.shape != nil && v.shape.Printer != shape.NoPrinter }

// IsNull reports whether v is null, or a nil slice, map or func, which keeps its methods until it is resolved.
func (v *Value) IsNull() bool {
	return v.kind == shape.Null || v.Has(unresolved) && v.shape.Nilable && v.rv.IsNil()
}

// RawMessageHint is the advice for text that [Value.LooksLikeJSON].
const RawMessageHint = "if it holds JSON, pass it as a json.RawMessage"

// LooksLikeJSON reports whether v is a string that starts as a JSON list or object does, which is most often
// raw JSON that was passed as the wrong type.
func (v *Value) LooksLikeJSON() bool {
	text := strings.TrimLeft(v.text, " \t\r\n\ufeff")
	_, isInJSON := v.Whence()
	return v.kind == shape.String && !isInJSON && (strings.HasPrefix(text, "{") || strings.HasPrefix(text, "["))
}

// IsPlainText reports whether v prints as its RawText.
func (v *Value) IsPlainText() bool {
	return (v.kind == shape.String || v.kind == shape.Number) && !v.PrintsItself()
}

// PlainText returns the text of a string or of a number's digits, unless it has its own way to print.
func (v *Value) PlainText() (string, bool) { return v.text, v.IsPlainText() }

// IsTextWithin reports whether v is a string of at most so many bytes, which prints as its RawText.
func (v *Value) IsTextWithin(size int) bool {
	return v.kind == shape.String && len(v.text) <= size && !v.PrintsItself()
}

// RawText returns the text of a string or the digits of a number, whatever its own way to print.
func (v *Value) RawText() string { return v.text }

// AppendNumber appends an Int or a Float, whatever its own way to print.
func (v *Value) AppendNumber(dst []byte) []byte {
	if v.kind == shape.Int {
		return decimal.AppendInt(dst, v.n)
	}
	return verb.AppendFloat(dst, v.Float(), v.FloatBits())
}

// PlainFixed returns an integer that is no duration, or a number that was worked out, without reading any digits.
func (v *Value) PlainFixed() (decimal.Fixed, bool) {
	if v.Has(Short) {
		return decimal.FromUnits(v.n, v.decimals), true
	}
	return decimal.FromUnits(v.n, 0), v.kind == shape.Int && !v.IsDuration() && v.n != math.MinInt64
}

// timeType stands in for its shape, which has too many methods to work out whenever a program starts.
var timeType = reflect.TypeFor[time.Time]()

// Time returns a value of the kind Time.
func (v *Value) Time() time.Time {
	if t, ok := v.ref.(time.Time); ok {
		return t
	}
	rv := v.rv
	if v.shape.Reflect != timeType {
		rv = rv.Convert(timeType)
	}
	t, _ := reflect.TypeAssert[time.Time](rv)
	return t
}

// Int returns an integer, the nanoseconds of a duration, or 1 for true.
func (v *Value) Int() int64 { return v.n }

// Float returns a value of the kind Float.
func (v *Value) Float() float64 { return math.Float64frombits(uint64(v.n)) }

// FloatBits returns the size of the type that a Float came from.
func (v *Value) FloatBits() int {
	if v.shape != nil && v.rv.Kind() == reflect.Float32 {
		return 32
	}
	return 64
}

// Note returns what [Value.SetMissing] was given, or the *big.Float or *big.Rat that a Number stands for.
func (v *Value) Note() any { return v.ref }

// IsResolved reports whether [Context.Resolve] has nothing to do.
func (v *Value) IsResolved() bool { return !v.Has(unresolved) }

// IsShortWhole reports whether v is a Number that is [Value.Int].
func (v *Value) IsShortWhole() bool { return v.Has(Short) && v.decimals == 0 }
