package expr

import (
	"slices"

	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/value/shape"
)

// Reach is how far into a value a tag may look.
type Reach uint8

// Each reach includes those before it.
const (
	Tests Reach = iota // whether it is empty
	Reads              // its elements, and what the template names in them
	Opens              // all that is inside it
)

// Uses tells visit of each path in e, of each KEY, and of each word that may be a key, and how far its value is
// looked into. result says that of the value of e. A KEY comes as the path of its list and more keys.
func (e *Expr) Uses(result Reach, visit func(path *scope.Path, more []shape.Key, reach Reach)) {
	visit(&e.Path, nil, e.reach(result))
	inElement := func(path *scope.Path, more []shape.Key, reach Reach) {
		if path.Use.InKey {
			visit(&e.Path, slices.Concat(path.Keys, more), reach)
		} else {
			visit(path, more, reach)
		}
	}
	for _, c := range e.Filters {
		for at, arg := range c.Args {
			isKey, reach := at == 0 && c.HasKey(), Opens
			if c.Filter.Gives.From == FromTruth || isKey && c.TestsKey {
				reach = Tests
			}
			switch {
			case arg.Expr != nil:
				arg.Expr.Uses(reach, inElement)
			case isKey:
				visit(&e.Path, c.Key.Keys, reach)
			default:
				visit(&e.Path, shape.NewKeys([]string{arg.Text}), Opens)
			}
		}
	}
}

// reach returns how far the value of e's path is looked into, if the value of e is so far.
func (e *Expr) reach(result Reach) Reach {
	for i, c := range e.Filters {
		switch c.Filter.Gives.From {
		case FromAll:
			return Opens
		case FromTruth:
			if i == 0 {
				return Tests
			}
			return Reads
		case FromSize, FromKeys:
			return Reads
		case SomeElements, OneElement, GroupedElements:
			result = max(result, Reads)
		}
	}
	return result
}
