package expr

import (
	"fmt"

	"github.com/render/render/internal/value/shape"
)

// Domain is the values that a filter takes, besides null.
type Domain struct {
	Name        string
	Kinds       shape.Kinds
	ByteArrays  bool // it has arrays of bytes, though no other list
	NoDurations bool // it lacks time.Duration, though that is a number
}

// has reports whether the domain has a value of one of those kinds, whose type is s if it has one.
func (d *Domain) has(kinds shape.Kinds, s *shape.Shape) bool {
	if (d.Kinds|shape.Null.Set())&kinds == 0 {
		return d.ByteArrays && s != nil && s.IsByteList
	}
	return !d.refusesAsDuration(s)
}

// Check returns the error that every value of a resolved type would meet, or nil.
func (d *Domain) Check(s *shape.Shape) error {
	if d.has(s.Kinds(), s) {
		return nil
	}
	return d.Refuse(s.Kind.Loaded(), s)
}

func (d *Domain) refusesAsDuration(s *shape.Shape) bool {
	return d.NoDurations && s != nil && s.IsDuration
}

// Refuse is the error for a value that the domain lacks.
func (d *Domain) Refuse(k shape.Kind, s *shape.Shape) error {
	if d.refusesAsDuration(s) {
		return fmt.Errorf("takes %s, not a duration", d.Name)
	}
	return fmt.Errorf("takes %s, not %s", d.Name, k)
}

// Anything is the domain of a filter that reads no text.
var Anything = &Domain{Name: "any value", Kinds: shape.Any}
