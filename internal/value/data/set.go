package data

import (
	"reflect"
	"strings"
	"sync"
	"time"

	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
)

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

// SetGiven makes v a string that the user's code gave.
func (v *Value) SetGiven(text string) { v.setTextOf(text, borrowed) }

func (v *Value) setTextOf(text string, from source) {
	v.kind, v.source, v.flags, v.text, v.shape, v.ref = shape.String, from, 0, text, nil, nil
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
		v.n, v.decimals, v.flags = units, decimals, v.flags|Short
	}
}

// SetExact makes v a number that verbs round by its digits.
func (v *Value) SetExact(digits string) {
	v.SetNumber(digits)
	v.flags = Exact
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
	if v.source == made && v.IsPlainText() {
		v.text, v.shape, v.ref = strings.Clone(v.text), nil, nil
	}
	if v.shape == nil {
		v.rv = reflect.Value{}
	}
}

// SetMarkedText makes v a string that remembers what it was made from.
func (v *Value) SetMarkedText(text string, marks Flags) {
	v.SetText(text)
	v.flags = marks
}

// SetShort makes v the exact number f, whose digits those are.
func (v *Value) SetShort(digits string, f decimal.Fixed) {
	v.SetExact(digits)
	v.keepShort(f)
}
