package filter

import (
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/near"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// What filters give. A row's choice tells a check of types, and tells the command which keys it must keep.
var (
	itself  = &expr.Result{}
	unknown = giving(expr.FromAll, func(*expr.Types) *shape.Shape { return nil })
	text    = giving(expr.FromAll, always[string])
	texts   = giving(expr.FromAll, always[[]string])
	aTime   = giving(expr.FromAll, always[time.Time])
	count   = giving(expr.FromSize, always[int])

	numberRead = giving(expr.FromAll, typeOfNumberRead)
	timeRead   = giving(expr.FromAll, typeOfTimeRead)
	computed   = &expr.Result{Type: try}
	member     = &expr.Result{Type: checkGet}

	element      = giving(expr.OneElement, (*expr.Types).Element)
	sameElements = giving(expr.SomeElements, func(t *expr.Types) *shape.Shape { return shape.ListOf(t.Element()) })
	sliced       = giving(expr.SomeElements, typeOfSlice)
	flattened    = giving(expr.SomeElements, typeOfFlattened)
	groupList    = giving(expr.GroupedElements, typeOfGroups)
	entryList    = giving(expr.FromAll, typeOfEntries)
	inKeyOrder   = giving(expr.SomeElements, func(t *expr.Types) *shape.Shape { doubtOrder(t); return shape.ListOf(t.Element()) })
	theKey       = giving(expr.FromKeys, func(t *expr.Types) *shape.Shape { doubtOrder(t); return t.Key })
	keyList      = giving(expr.FromKeys, func(t *expr.Types) *shape.Shape { return shape.ListOf(t.Key) })
	total        = giving(expr.FromKeys, typeOfTotal)

	truth      = &expr.Result{IsTest: true, Type: aBool}
	comparison = &expr.Result{IsTest: true, Type: tryTest}
	logical    = &expr.Result{IsTest: true, Type: aBool, From: expr.FromTruth}
	presence   = &expr.Result{IsTest: true, Type: aBool, From: expr.FromTruth, IsFalseIfMissing: true}
)

// giving returns a result that no type rules out.
func giving(from expr.From, typeOf func(t *expr.Types) *shape.Shape) *expr.Result {
	return &expr.Result{From: from, Type: func(t *expr.Types) (*shape.Shape, error) { return typeOf(t), nil }}
}

func always[T any](*expr.Types) *shape.Shape { return shape.For[T]() }

func aBool(*expr.Types) (*shape.Shape, error) { return shape.For[bool](), nil }

func tryTest(t *expr.Types) (*shape.Shape, error) {
	_, err := try(t)
	return shape.For[bool](), err
}

// try applies the call to samples, if all values of their types would fare alike, and returns the type of the
// amount that comes out.
func try(t *expr.Types) (*shape.Shape, error) {
	c := t.Call
	sample, argument := sampleOf(t.Value), &c.Args[0].Value
	if c.Args[0].Expr != nil {
		if err := c.Takes.Check(t.Argument); err != nil || c.Filter.Gives.IsTest {
			return nil, err
		}
		argument = sampleOf(t.Argument)
	}
	if sample == nil || argument == nil {
		return nil, nil
	}
	var r expr.Runner
	r.Begin(nil, limit.Output, false)
	switch err := c.Apply(&r, sample, []*data.Value{argument}); {
	case errors.Is(err, errLongDuration): // which depends on the value
		return nil, nil
	case err != nil:
		return nil, err
	}
	return typeOfAmount(sample), nil
}

func typeOfAmount(v *data.Value) *shape.Shape {
	switch {
	case v.IsDuration():
		return shape.For[time.Duration]()
	case v.Kind() == shape.Time:
		return shape.For[time.Time]()
	case v.Kind().IsNumber():
		return shape.For[json.Number]()
	}
	return nil
}

// checkGet returns the type of what get finds. It calls no method and no func.
func checkGet(t *expr.Types) (*shape.Shape, error) {
	in, arg := t.Loaded, t.Call.Args[0]
	switch {
	case in == nil || in != t.Value || in.Getter || in.Kind == shape.Lookup:
		return nil, nil
	case arg.Expr != nil && (in.Kind == shape.Map || in.Kind == shape.List):
		elem, _ := in.Elem().Loaded(false)
		return elem, nil
	case arg.Expr != nil:
		return nil, nil
	}
	key := &shape.NewKeys([]string{arg.Text})[0]
	if to, presence, err := in.Step(key, false); presence != shape.Never || err != nil {
		return to, err
	}
	if to, _, _ := in.Step(key, t.Methods); to != nil && to.Kind == shape.Iterator { // get may find it, but does not run it
		return to, nil
	}
	return nil, near.Suggest(fmt.Errorf("%w: there is no %q", scope.ErrMissing, key.Name), key.Name, in.Names(false))
}

// sampleOf returns a value that fails a comparison or a sum only if all of its type do, or nil.
func sampleOf(in *shape.Shape) *data.Value {
	sample := new(data.Value)
	switch {
	case in == nil:
		return nil
	case in.IsDuration:
		sample.SetDuration(time.Second)
	case in.Kind.Loaded().IsNumber():
		sample.SetInt(1)
	case in.Kind == shape.Time:
		sample.SetTime(time.Unix(0, 0))
	case in.Kinds() == shape.List.Set():
		sample.SetList(0, nil, nil)
	case in.Kinds()&(numeric|shape.Time.Set()) == 0:
		sample.SetBool(true) // like a map or a struct, it spells no number
	default:
		return nil
	}
	return sample
}

func typeOfSlice(t *expr.Types) *shape.Shape {
	switch {
	case t.Value == nil:
		return nil
	case t.Value.Repeats():
		return shape.ListOf(t.Element())
	}
	return shape.For[string]()
}

func typeOfFlattened(t *expr.Types) *shape.Shape {
	if inner := t.Element().Resolved(t.Methods); inner == nil || inner.Repeats() {
		return shape.ListOf(inner.Element(t.Methods))
	}
	return shape.ListOf(t.Element())
}

func typeOfGroups(t *expr.Types) *shape.Shape {
	return shape.ListOf(shape.EntryOf(t.Key, shape.ListOf(t.Element())))
}

func typeOfEntries(t *expr.Types) *shape.Shape {
	if t.Value == nil || t.Value.Kind != shape.Map || t.Value.Type == nil {
		return shape.ListOf(shape.EntryOf(nil, nil))
	}
	return shape.ListOf(shape.EntryOf(t.Value.Key(), t.Value.Elem()))
}

func typeOfTotal(t *expr.Types) *shape.Shape {
	key := t.Key.Resolved(t.Methods)
	if key == nil || key.IsDuration {
		return key
	}
	return shape.For[json.Number]()
}

// typeOfNumberRead is what number gives, which leaves a number as it is.
func typeOfNumberRead(t *expr.Types) *shape.Shape {
	if t.Value == nil || t.Value.Kind.Loaded().IsNumber() {
		return t.Value
	}
	return shape.For[json.Number]()
}

// typeOfTimeRead is what fromdate gives, which leaves a time as it is.
func typeOfTimeRead(t *expr.Types) *shape.Shape {
	switch {
	case t.Value.Kinds()&shape.Time.Set() == 0:
		return shape.For[time.Time]()
	case t.Value != nil && t.Value.Kind == shape.Time:
		return t.Value
	}
	return nil
}
