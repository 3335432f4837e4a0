package expr

import (
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// Catalogue has the filters that a template may use.
type Catalogue interface {
	Find(name string) *Filter // nil if there is none
	Names() []string          // for a hint
}

// Filter is all that is known of a filter: to a render, to a check of types, and to whoever asks what a template reads.
type Filter struct {
	Takes *Domain
	Args  Arguments
	Gives *Result

	// A filter has one of these two.
	Apply ApplyFunc
	Bind  BindFunc

	AsIs      bool                                    // it gets the value and the arguments unresolved
	Reads     func(r *Runner, args []*data.Value) int // the elements that it needs of an iterator; by default, all
	IfMissing IfMissing
	IsCustom  bool // it is the program's own
}

// ApplyFunc replaces v by the filter's result. The arguments are not to be changed. New text goes at the end of r.Out.
type ApplyFunc func(r *Runner, v *data.Value, args []*data.Value) error

// BindFunc reads how a call is written, and sets its Apply.
type BindFunc func(c *Call) error

// Arguments describes what a filter takes after its name.
type Arguments struct {
	Least, Most int
	Usage       string  // follows "takes"
	Key         *Domain // what the first may be, if that is a KEY
}

// Result describes what a filter gives.
type Result struct {
	// Type returns its type, or the error that all values of those types would meet. Nil is for the value's own type.
	Type func(t *Types) (*shape.Shape, error)

	From   From
	IsTest bool // a section that ends in it is a condition
	// IsFalseIfMissing is set for a test that runs on a missing value, and is then false.
	IsFalseIfMissing bool
}

// From is how much of its value a filter's result is made from, besides the KEY of each element.
type From uint8

// What a result is made from.
const (
	FromAll      From = iota
	FromTruth         // or its presence
	FromSize          // and no element
	FromKeys          // and no more
	SomeElements      // it is a list of them
	OneElement
	GroupedElements // it is a list of entries, whose values are lists of them
)

// IfMissing is what a filter does with a missing value.
type IfMissing uint8

// The ways with a missing value.
const (
	Skips IfMissing = iota
	Runs
	RunsInSoundTag // unless the tag has an unknown or misused filter
)

// unknown stands for a filter that does not exist.
var unknown = &Filter{Takes: Anything, Gives: &Result{}}
