// Package expr works out the inside of a placeholder, on values or on types: a path, and the filters after it. It knows
// no filter by name.
package expr

import (
	"iter"
	"slices"

	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/text/verb"
)

// Expr is the inside of a placeholder: a path, and the filters that its value goes through. It never changes.
type Expr struct {
	Path    scope.Path
	Filters []*Call
	Price   int // of working it out, apart from the text and the lists that it meets

	HasMistake bool // a filter in it, or in its arguments, is unknown or misused
}

// Site is what an expression needs to know of its place in a template.
type Site struct {
	Separator string
	Filters   Catalogue
	Indent    string // the white space that its line starts with
	Use       scope.Use
}

// New works out all that an expression needs and data cannot change.
func New(p *syntax.Path, filters []syntax.Filter, site Site) Expr {
	e := Expr{Path: scope.NewPath(p, site.Separator)}
	if len(filters) > 0 {
		site.Use.FirstFilter = filters[0].Name
	}
	e.Path.SetUse(site.Use)
	e.Price = e.Path.Price
	for i, f := range filters {
		e.Filters = append(e.Filters, newCall(f, &site, i == len(filters)-1))
		e.Price += e.Last().price()
	}
	// Usage text such as <and|or|not> has a mistake in it, and has to stay as it is written.
	e.HasMistake = slices.ContainsFunc(e.Filters, func(c *Call) bool {
		return c.misuse != nil || slices.ContainsFunc(c.Args, func(arg Argument) bool { return arg.Expr != nil && arg.Expr.HasMistake })
	})
	for i, c := range e.Filters {
		if i > 0 {
			e.Filters[i-1].next = c
		}
		if e.HasMistake && c.Filter.IfMissing == RunsInSoundTag {
			c.seesMissing = false
		}
	}
	return e
}

// Last returns the last filter, or one that has no traits.
func (e *Expr) Last() *Call {
	if len(e.Filters) == 0 {
		return noCall
	}
	return e.Filters[len(e.Filters)-1]
}

var noCall = &Call{Filter: unknown}

// EndsInTest reports whether the last filter is a test.
func (e *Expr) EndsInTest() bool { return e.Last().Filter.Gives.IsTest }

// LoneVerb returns the verb that is the only filter, or nil.
func (e *Expr) LoneVerb() *verb.Verb {
	if len(e.Filters) != 1 {
		return nil
	}
	return e.Filters[0].Verb
}

// All yields e, and then each placeholder among its arguments, however deep.
func (e *Expr) All() iter.Seq[*Expr] {
	return func(yield func(*Expr) bool) { e.visit(yield) }
}

func (e *Expr) visit(yield func(*Expr) bool) bool {
	if !yield(e) {
		return false
	}
	for i := range e.Filters {
		for _, arg := range e.Filters[i].Args {
			if arg.Expr != nil && !arg.Expr.visit(yield) {
				return false
			}
		}
	}
	return true
}

// Tolerates reports whether a filter turns a missing value into another.
func (e *Expr) Tolerates() bool {
	return slices.ContainsFunc(e.Filters, func(c *Call) bool { return c.seesMissing })
}

// MayMakeMissingTrue reports whether the filters may give a true value for a missing one.
func (e *Expr) MayMakeMissingTrue() bool {
	return slices.ContainsFunc(e.Filters, func(c *Call) bool { return c.seesMissing && !c.Filter.Gives.IsFalseIfMissing })
}
