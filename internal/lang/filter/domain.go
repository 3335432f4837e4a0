package filter

import (
	"fmt"

	"github.com/render/render/internal/value/shape"
)

// domain is the values that a filter takes, besides null.
type domain struct {
	name        string
	kinds       shape.Kinds
	byteArrays  bool // it has arrays of bytes, though no other list
	noDurations bool // it lacks time.Duration, though that is a number
}

var (
	numeric = shape.Numbers | shape.String.Set()
	keyed   = shape.Map.Set() | shape.Struct.Set()

	anything   = &domain{name: "any value", kinds: shape.Any}
	printable  = &domain{name: "a value that can be printed", kinds: shape.Printable}
	numbers    = &domain{name: "a number", kinds: numeric}
	hexable    = &domain{name: "a number or a string", kinds: numeric, byteArrays: true}
	lists      = &domain{name: "a list", kinds: shape.List.Set()}
	objects    = &domain{name: "a map", kinds: keyed}
	sized      = &domain{name: "a list, a map or a string", kinds: keyed | shape.List.Set() | shape.String.Set()}
	amounts    = &domain{name: "a number, a duration or a time", kinds: numeric | shape.Time.Set()}
	countable  = &domain{name: "a number or a list", kinds: numeric | shape.List.Set() | shape.Map.Set()}
	containers = &domain{name: "a list or a map", kinds: shape.Any &^ (numeric | shape.Bool.Set() | shape.Opaque.Set())}
	times      = &domain{name: "a time, a timestamp or Unix time", kinds: numeric | shape.Time.Set(), noDurations: true}
)

// has reports whether the domain has a value of one of those kinds, whose type is s if it has one.
func (d *domain) has(kinds shape.Kinds, s *shape.Shape) bool {
	if (d.kinds|shape.Null.Set())&kinds == 0 {
		return d.byteArrays && s != nil && s.IsByteList
	}
	return !d.refusesAsDuration(s)
}

// check returns the error that every value of a resolved type would meet, or nil.
func (d *domain) check(s *shape.Shape) error {
	if d.has(s.Kinds(), s) {
		return nil
	}
	return d.refuse(s.Kind.Loaded(), s)
}

func (d *domain) refusesAsDuration(s *shape.Shape) bool {
	return d.noDurations && s != nil && s.IsDuration
}

func (d *domain) refuse(k shape.Kind, s *shape.Shape) error {
	if d.refusesAsDuration(s) {
		return fmt.Errorf("takes %s, not a duration", d.name)
	}
	return fmt.Errorf("takes %s, not %s", d.name, k)
}
