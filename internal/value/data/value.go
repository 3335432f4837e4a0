// Package data is the one account of what a value is, whether it came from Go or from raw JSON: its keys and
// elements, its truth, its order and its text. Every call into the user's code is made here.
//
// A value is first loaded, which follows pointers and leaves its fields and methods within reach. Whoever
// wants to know what it is resolves it, which looks through null wrappers, atomics and their like.
package data

import (
	"math"
	"reflect"
	"strings"
	"sync"
	"time"

	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
)

// Value is a piece of the data. The zero Value is missing.
type Value struct {
	kind     shape.Kind
	source   source
	flags    flags
	decimals uint8  // of a Number that is short
	n        int64  // an int, the units of a Number that is short, a bool, the bits of a float, or a place in raw JSON or among entries
	text     string // a string, or the digits of a Number

	// These two are set for what came from Go, apart from the plain types of decoded JSON.
	shape *shape.Shape
	rv    reflect.Value

	// ref is what else the value needs:
	//   - for a list or a map, a map[string]any, map[string]string, scalarMap, []any or *lazyList;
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

// flags are what a value's kind and shape leave unsaid.
type flags uint8

const (
	unresolved flags = 1 << iota // Resolve has work to do
	pointedTo                    // a pointer led to it
	exact                        // a Number that verbs round by its digits
	printed                      // text is what its own method printed
	fromNumber                   // a String that was made from a number
	fromNull                     // a String or Time that stands for null
	short                        // a Number whose digits are in n too
	falsy                        // a String or Time that stands for a false value
)

func (v *Value) has(f flags) bool { return v.flags&f != 0 }

// reset makes v the zero of a kind. Values are set field by field because a composite literal is built
// aside and then copied, which costs more than all the rest of a lookup.
func (v *Value) reset(k shape.Kind) {
	v.kind, v.source, v.flags, v.n, v.text, v.shape, v.ref = k, made, 0, 0, "", nil, nil
}

// SetMissing makes v missing, with a note for whoever has to explain that.
func (v *Value) SetMissing(note any) {
	v.reset(shape.Missing)
	v.ref = note
}

// SetNull makes v null.
func (v *Value) SetNull() { v.reset(shape.Null) }

// SetText makes v a string.
func (v *Value) SetText(text string) { v.setTextOf(text, made) }

func (v *Value) setTextOf(text string, from source) {
	v.kind, v.source, v.flags, v.text, v.shape, v.ref = shape.String, from, 0, text, nil, nil
}

// SetTextFrom makes v a string. If that was made from a number, it is no formula to a spreadsheet.
func (v *Value) SetTextFrom(text string, number bool) {
	v.SetText(text)
	if number {
		v.flags = fromNumber
	}
}

// SetNumber makes v the number that digits spell, as in JSON.
func (v *Value) SetNumber(digits string) {
	v.reset(shape.Number)
	v.text = digits
}

// SetLiteral is [Value.SetNumber] for a number that will be read again and again.
func (v *Value) SetLiteral(digits string) {
	v.SetNumber(digits)
	if f, ok := decimal.ParseShort(digits); ok {
		v.keepShort(f)
	}
}

// keepShort spares reading the digits of a Number, which are those of f.
func (v *Value) keepShort(f decimal.Fixed) {
	if units, decimals, ok := f.Units(); ok {
		v.n, v.decimals, v.flags = units, decimals, v.flags|short
	}
}

// SetExact makes v a number that verbs round by its digits.
func (v *Value) SetExact(digits string) {
	v.SetNumber(digits)
	v.flags = exact
}

// SetInt makes v an integer.
func (v *Value) SetInt(n int) {
	v.reset(shape.Int)
	v.n = int64(n)
}

// SetBool makes v a bool.
func (v *Value) SetBool(b bool) {
	v.reset(shape.Bool)
	if b {
		v.n = 1
	}
}

// These have too many methods to work out whenever a program starts.
var (
	timeShape     = sync.OnceValue(shape.For[time.Time])
	durationShape = sync.OnceValue(shape.For[time.Duration])
)

// SetTime makes v a time.
func (v *Value) SetTime(t time.Time) {
	v.set(reflect.ValueOf(t), timeShape(), made)
}

// SetDuration makes v a duration.
func (v *Value) SetDuration(d time.Duration) {
	v.set(reflect.ValueOf(d), durationShape(), made)
}

// SetNode makes v a value in raw JSON.
func (v *Value) SetNode(n rawjson.Node) {
	kind, text := shape.Number, ""
	switch first := n.FirstByte(); first {
	case '"':
		kind, text = shape.String, n.Text()
	case '{':
		kind = shape.Map
	case '[':
		kind = shape.List
	case 'n':
		v.reset(shape.Null)
		return
	case 't', 'f':
		v.SetBool(first == 't')
		return
	default:
		text = n.Raw()
	}
	doc, at := n.Parts()
	v.kind, v.source, v.flags, v.n, v.text, v.shape, v.ref = kind, made, 0, int64(at), text, nil, doc
}

// Detach lets go of the lists and texts of the render's own that a scalar was taken from.
func (v *Value) Detach() {
	if v.source == made && v.isPlainText() {
		v.text, v.shape, v.ref = strings.Clone(v.text), nil, nil
	}
	if v.shape == nil {
		v.rv = reflect.Value{}
	}
}

// Node returns the raw JSON of a list or map that came from some.
func (v *Value) Node() (rawjson.Node, bool) {
	node, ok := v.Whence()
	return node, ok && !v.kind.IsScalar()
}

// rawSize returns the bytes of a list or map in raw JSON, and 0 for any other value.
func (v *Value) rawSize() int {
	if node, ok := v.Node(); ok {
		return node.Size()
	}
	return 0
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
	if v.printsItself() || v.has(printed) {
		return v.kind.Set() | shape.String.Set()
	}
	return v.kind.Set()
}

// IsPlainly reports whether v is resolved, and of one of those kinds.
func (v *Value) IsPlainly(kinds shape.Kinds) bool {
	return v.kind.Set()&kinds != 0 && !v.has(unresolved)
}

// Shape returns the shape of v's Go type, or nil.
func (v *Value) Shape() *shape.Shape { return v.shape }

// Reflect returns the Go value of one that has a Shape.
func (v *Value) Reflect() reflect.Value { return v.rv }

// Bool returns the truth of a bool. It reports false for any other value.
func (v *Value) Bool() (truth, ok bool) { return v.n != 0, v.kind == shape.Bool }

// IsMissing reports whether there is no value.
func (v *Value) IsMissing() bool { return v.kind == shape.Missing }

// MissingNote returns what [Value.SetMissing] was given.
func (v *Value) MissingNote() any { return v.ref }

// IsNumeric reports whether v is a number that prints as one, or text that was made from one.
func (v *Value) IsNumeric() bool { return v.kind.IsNumber() && !v.printsItself() || v.has(fromNumber) }

// IsAlwaysATime reports whether v is a time.Time that no pointer led to, so that it could not have been null.
func (v *Value) IsAlwaysATime() bool {
	return v.shape != nil && v.shape.Kind == shape.Time && !v.has(pointedTo)
}

// IsDuration reports whether v is a time.Duration.
func (v *Value) IsDuration() bool { return v.shape != nil && v.shape.IsDuration }

// IsBlank reports whether a resolved value is missing, null or "".
func (v *Value) IsBlank() bool {
	return v.kind <= shape.Null || v.kind == shape.String && v.text == "" || v.has(fromNull)
}

// Repeats reports whether a resolved value is a list of separate things, which a UUID is not.
func (v *Value) Repeats() bool {
	return v.kind == shape.List && (v.shape == nil || !v.shape.IsOneValue)
}

// IsStructured reports whether a resolved value is null or prints as a JSON list or object.
func (v *Value) IsStructured() bool {
	isContainer := v.kind == shape.List || v.kind == shape.Map || v.kind == shape.Struct
	return v.kind == shape.Null || isContainer && !v.printsItself()
}

func (v *Value) printsItself() bool { return v.shape != nil && v.shape.Printer != shape.NoPrinter }

// IsNull reports whether v is null, or a nil slice, map or func, which keeps its methods until it is resolved.
func (v *Value) IsNull() bool {
	return v.kind == shape.Null || v.has(unresolved) && v.shape.Nilable && v.rv.IsNil()
}

func (v *Value) float() float64 { return math.Float64frombits(uint64(v.n)) }

func (v *Value) floatBits() int {
	if v.shape != nil && v.rv.Kind() == reflect.Float32 {
		return 32
	}
	return 64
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
