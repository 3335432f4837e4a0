package filter

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/value/data"
)

// Func is a filter of the program's own.
type Func = func(value any, args ...string) (any, error)

// Catalogue is the built-in filters, and the program's own.
type Catalogue struct {
	Custom []string       // the names of each [Func], which wins over a built-in filter
	Funcs  map[string]any // ordinary functions

	// AnyOther is the function for every other name, if there may be functions whose names are unknown.
	AnyOther any
}

// overFuncs has the filters that win over a function of their name. It never grows: a new filter must not change what
// a program's own function did.
const overFuncs = " add ago and avg base64 bool bytes contains csv date default div ends entries eq find first flatten fromdate " +
	"fromjson ge get group gt html indent join json last le len literal lower lt map match max md min mul ne not number or " +
	"plural present raw replace required reverse rewrite round shell slice sort split starts sub sum take title trim trunc " +
	"unbase64 unique upper url where wrap xml zone "

// Find returns the filter of a name, or nil.
func (c *Catalogue) Find(name string) *expr.Filter {
	switch {
	case slices.Contains(c.Custom, name):
		return customRow
	case name[0] == verbName[0]:
		return table[verbName]
	}
	if f, ok := c.Funcs[name]; ok && !strings.Contains(overFuncs, " "+name+" ") {
		return funcRow(f)
	}
	if table[name] == nil && c.AnyOther != nil {
		return funcRow(c.AnyOther)
	}
	return table[name]
}

// Names lists all the filters other than the verbs.
func (c *Catalogue) Names() []string {
	return slices.Concat(Names(), c.Custom, slices.Sorted(maps.Keys(c.Funcs)))
}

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
