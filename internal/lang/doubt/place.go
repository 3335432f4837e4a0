package doubt

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/shape"
)

// This file words the doubts about a name that is found in the wrong place. A render finds them in its values, and a
// check in its types.

// BorrowedName is for a path of n that an element lacks, although others have it. So many sections lie between them.
func BorrowedName(n *program.Node, p *scope.Path, between int, separator string) error {
	return fmt.Errorf("some elements have %q, but one that lacks it gets an outer value's; to look in the element only, write %s",
		p.Name(), inElement(n, p, between, separator))
}

// HiddenKey is like [BorrowedName], for a path that finds a @let, although an element has its first key.
func HiddenKey(n *program.Node, p *scope.Path, between int, separator string) error {
	return fmt.Errorf("the @let %q hides the element's own; for that, write %s, or else choose another name",
		p.Name(), inElement(n, p, between, separator))
}

func inElement(n *program.Node, p *scope.Path, between int, separator string) string {
	sigil := ""
	switch isHead := p == &n.Path; {
	case isHead && n.Kind == syntax.Section:
		sigil = "#"
	case isHead && n.Kind == syntax.Inverted:
		sigil = "^"
	}
	return "{" + sigil + cmp.Or(strings.Repeat("@parent"+separator, between), separator) + p.Text + "}"
}

// ErrNoLoop is for a name that is found outside a map, whose values have it.
var ErrNoLoop = errors.New("the section is on a map, and is no loop, so a name of its values is found in an outer value; " +
	"to loop over the map's values, add |entries and write value before the key")

// LevelOfTrue is for a section on the value true in which . or @parent stands.
func LevelOfTrue(section *program.Node) error {
	return fmt.Errorf("this section makes the value true current, so . and @parent in it look a level too deep; write %s",
		WithFilter(section, "bool"))
}

// HidingMethod is for a section on a single value, one of whose methods takes a name from an outer value.
func HidingMethod(section *program.Node, method string) error {
	return fmt.Errorf("the method %s hides an outer name in this section; to keep that, write %s", method, WithFilter(section, "present"))
}

// IncidentalMethod names the method that a key finds in a single value, such as a time or a decimal, or returns "". A
// section on such a value is written as a condition, with no thought of its methods.
func IncidentalMethod(in *shape.Shape, key *shape.Key, methods bool) string {
	if in != nil && key.In(in).Member(methods) == nil {
		in = in.Resolved(methods)
	}
	if in == nil {
		return ""
	}
	m := key.In(in).Member(methods)
	if m == nil || m.Method == nil {
		return ""
	}
	isSingle := in.Kind.Loaded().IsScalar() || in.Kind == shape.Time || in.IsOneValue || in.Meaning != shape.Itself && len(in.Fields) == 0
	if in.Meaning == shape.Clock { // a struct that embeds a time may have methods of its own, which are meant
		isSingle = key.In(shape.For[time.Time]()).Member(methods) != nil
	}
	if !isSingle && in.Valid == nil || in.Meaning == shape.Marshaled {
		return ""
	}
	return in.Type.String() + "." + m.Name
}

// WithFilter spells a tag with one more filter.
func WithFilter(n *program.Node, filter string) string {
	return n.Place.Text[:n.ExprEnd] + "|" + filter + n.Place.Text[n.ExprEnd:]
}
