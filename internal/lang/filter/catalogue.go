package filter

import (
	"maps"
	"math"
	"slices"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/value/data"
)

// Func is a filter of the program's own.
type Func = func(value any, args ...string) (any, error)

// Catalogue is the built-in filters, and the program's own.
type Catalogue struct {
	Custom []string // the names of each [Func], which wins over a built-in filter
}

// Find returns the filter of a name, or nil.
func (c *Catalogue) Find(name string) *expr.Filter {
	switch {
	case slices.Contains(c.Custom, name):
		return customRow
	case name[0] == verbName[0]:
		return table[verbName]
	}
	return table[name]
}

// Names lists all the filters other than the verbs.
func (c *Catalogue) Names() []string { return append(Names(), c.Custom...) }

// Names lists the built-in filters other than the verbs, sorted.
func Names() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(table)), func(name string) bool { return name == verbName })
}

// customRow is what each of the program's own filters is.
var customRow = &expr.Filter{IsCustom: true, Takes: anything, AsIs: true, Gives: unknown, Args: expr.Arguments{Most: math.MaxInt}, Bind: bindCustom}

func bindCustom(c *expr.Call) error {
	name, written := c.Name, c.Args
	c.Apply = func(r *expr.Runner, v *data.Value, args []*data.Value) error {
		var texts []string
		for i, arg := range written {
			text, err := arg.Text, error(nil)
			if arg.Expr != nil {
				text, err = r.OwnedText(args[i])
			}
			if err != nil {
				return err
			}
			texts = append(texts, text)
		}
		x, err := r.Export(v)
		if err != nil {
			return err
		}
		err = r.Call(func() (err error) {
			x, err = r.Custom[name](x, texts...)
			return err
		})
		if err != nil {
			return err
		}
		return r.Load(v, x)
	}
	return nil
}
