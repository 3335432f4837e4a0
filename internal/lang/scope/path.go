// Package scope finds the value of a path among the values that are current at some place in a template.
package scope

import (
	"errors"
	"fmt"
	"strings"

	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/near"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// Path is the keys of a placeholder or section, and where to look for the first.
type Path struct {
	Scope   syntax.Scope
	Parents int // how many scopes outward a Parent path starts
	Keys    []shape.Key
	Loop    string      // a name such as @index, in place of keys
	Literal *data.Value // in place of both

	// MayBeName is set if some @let of the template has the first key as its name. IsName says that one is always in force.
	MayBeName, IsName bool

	// SeesVars is set if the first key is looked for among the vars when the search reaches the root. A key
	// that needs quotes can only follow a separator, and would otherwise have no way to name a var.
	SeesVars bool

	// InCurrent is the keys to look for in the current value first. If there are none, it leads nowhere.
	InCurrent *data.Path

	Text       string
	Offset     int
	Use        Use
	Price      int  // of following it in one frame
	isBare     bool // it starts with a key
	isOfRecord bool
	separator  string
	keys       *data.Path
}

// Use is what a tag does with its path.
type Use struct {
	IsArgument   bool
	IsKey        bool // it is the path of a KEY, and so looks in the element only
	InKey        bool // it is that, or in an argument of one
	OpensSection bool
	FirstFilter  string
}

// NewPath compiles a path.
func NewPath(p *syntax.Path, separator string) Path {
	path := Path{Scope: p.Scope, Parents: p.Parents, Keys: shape.NewKeys(p.Keys), Loop: p.Loop, Text: p.Text, Offset: p.Offset}
	path.Price, path.separator = PriceOf(p.Keys), separator
	path.isBare = p.Scope == syntax.Nearest && len(p.Keys) > 0
	path.isOfRecord = strings.HasPrefix(p.Loop, "@record")
	needsQuotes := p.Scope == syntax.Current && len(p.Keys) > 0 && !syntax.IsKey(p.Keys[0])
	path.SeesVars = path.ReachesRoot() || needsQuotes
	path.keys, path.InCurrent = data.NewPath(path.Keys), data.Nowhere
	if path.StartsInCurrent() {
		path.InCurrent = path.keys
	}
	if p.Literal != nil {
		path.Literal = new(LiteralOf(*p.Literal))
	}
	return path
}

// LiteralOf reads a bare number, true or false as that, and anything else as text.
func LiteralOf(arg syntax.Arg) (v data.Value) {
	switch {
	case arg.IsNumber():
		v.SetLiteral(arg.Text)
	case arg.IsBool():
		v.SetBool(arg.Text == "true")
	default:
		v.SetText(arg.Text)
	}
	return v
}

// Name returns the first key if nothing stands before it, and else "".
func (p *Path) Name() string {
	if !p.isBare {
		return ""
	}
	return p.Keys[0].Name
}

// SetMayBeName has the path look among the names of @let first.
func (p *Path) SetMayBeName() { p.MayBeName, p.InCurrent = true, data.Nowhere }

// StartsInCurrent reports whether there are keys, and the first is looked for in the current value first.
func (p *Path) StartsInCurrent() bool {
	return len(p.Keys) > 0 && (p.Scope == syntax.Nearest || p.Scope == syntax.Current)
}

// ReachesRoot reports whether the path looks in the root, at any depth.
func (p *Path) ReachesRoot() bool { return p.Scope == syntax.Nearest || p.Scope == syntax.Root }

// PriceOf returns the price of following keys.
func PriceOf(keys []string) int {
	price := limit.Step * max(1, len(keys))
	for _, key := range keys {
		price += len(key) / 8
	}
	return price
}

// SetUse notes what the tag does with the path.
func (p *Path) SetUse(use Use) {
	p.Use = use
	if use.IsKey && p.Scope == syntax.Nearest && p.Loop == "" {
		p.Scope, p.SeesVars = syntax.Current, false
	}
}

// ReadsData reports whether there is a path, and it is none of the names that a template gives values to.
func (p *Path) ReadsData() bool {
	return p.Loop == "" && (len(p.Keys) > 0 || p.Scope != syntax.Nearest)
}

// IsFlag reports whether the path asks for the first or the last, of a loop or of the records.
func (p *Path) IsFlag() bool {
	return p.Loop == syntax.First || p.Loop == syntax.Last || p.Loop == syntax.RecordFirst || p.Loop == syntax.RecordLast
}

// The causes of a path's failure.
var (
	ErrMissing = errors.New("missing")
	ErrScalar  = errors.New("a scalar has no keys")

	ErrUnclosed    = fmt.Errorf("%w its closing tag: the section is never closed", ErrMissing)
	ErrOutsideList = fmt.Errorf("%w: it has a value only in a section over a list", ErrMissing)
	ErrInValues    = fmt.Errorf("%w: the section is on a map, and its values have this key; to loop over them, add |entries and write value before the key", ErrMissing)
	ErrNoParent    = fmt.Errorf("%w: no section has changed the current value that often", ErrMissing)
)

// MissingKey reports that p.Keys[at] is not among names.
func (p *Path) MissingKey(at int, names []string) error {
	name, err := p.Keys[at].Name, ErrMissing
	if at < len(p.Keys)-1 || p.Use.IsArgument {
		err = fmt.Errorf("%w: there is no %q", ErrMissing, name)
	}
	return near.Suggest(err, name, names)
}

// NeedsArguments returns an error with that cause if p.Keys[at] names a method with arguments in a type, and else nil.
func (p *Path) NeedsArguments(at int, in *shape.Shape, cause error) error {
	if method := in.MethodWithArguments(&p.Keys[at]); method != "" {
		return fmt.Errorf("%w: the method %s takes arguments, which a path cannot give; offer a function with WithFuncs", cause, method)
	}
	return nil
}

// Scalar is a value or type that a key was looked up in by mistake.
type Scalar struct {
	Kind      shape.Kind
	Names     []string // of its methods
	MayBeJSON bool
}

// KeyInScalar reports that p.Keys[at] was looked up in a scalar.
func (p *Path) KeyInScalar(at int, in Scalar) error {
	holder := "the data"
	switch {
	case at > 0:
		var names []string
		for i := range at {
			names = append(names, p.Keys[i].Name)
		}
		holder = fmt.Sprintf("%q", strings.Join(names, p.separator))
	case p.Scope == syntax.Current:
		holder = "the current value"
	case p.Scope == syntax.Parent:
		holder = "the parent"
	}
	err := near.Suggest(fmt.Errorf("%w, and %s is %s", ErrScalar, holder, in.Kind), p.Keys[at].Name, in.Names)
	if err.Match == "" && in.MayBeJSON && in.Kind == shape.String {
		return fmt.Errorf("%w; %s", err, data.RawMessageHint)
	}
	return err
}
