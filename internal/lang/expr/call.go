package expr

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/near"
	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/text/verb"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// Call is one use of a filter. It never changes once it is bound.
type Call struct {
	Name      string
	Args      []Argument
	Filter    *Filter
	Site      *Site
	IsPrinted bool // its result goes nowhere else

	// A [BindFunc] may set these.
	Apply    ApplyFunc
	Takes    *Domain
	Operands []Argument // the arguments whose values Apply is given
	Key      *Key       // nil if the filter takes none
	Test     *Call      // that each KEY is put to
	TestsKey bool       // no more than its truth is asked of each KEY
	Verb     *verb.Verb // if the filter is one
	Weight   int        // about the bytes that Apply holds, if they may be many

	next        *Call         // in its expression
	misuse      error         // what is wrong with the call; it is an error only once a value reaches it
	literals    []*data.Value // the values of the operands, unless one of them comes from the data
	takesAsIs   shape.Kinds   // the resolved values that Apply can be given with no more ado
	seesMissing bool
	bytePrice   int // of the text that it is given
}

// Argument is what follows a filter's name: text, a number, a bool or a placeholder.
type Argument struct {
	syntax.Arg
	Expr  *Expr      // of a placeholder
	Value data.Value // of any other
}

// Written returns the argument as a template spells it.
func (arg *Argument) Written() string {
	if arg.Quoted {
		return strconv.Quote(arg.Text)
	}
	return arg.Text
}

var errUnknown = errors.New("unknown filter")

func newCall(f syntax.Filter, site *Site, isLast bool) *Call {
	c := &Call{Name: f.Name, Filter: cmp.Or(site.Filters.Find(f.Name), unknown), Site: site}
	c.IsPrinted = isLast && !site.Use.IsArgument && !site.Use.OpensSection
	for i, arg := range f.Args {
		c.Args = append(c.Args, newArgument(arg, *site, i == 0 && c.Filter.Args.Key != nil))
	}
	c.bind()
	return c
}

// Inner returns a call of another filter, with some of c's arguments.
func (c *Call) Inner(name string, args []Argument) *Call {
	inner := &Call{Name: name, Args: args, Filter: cmp.Or(c.Site.Filters.Find(name), unknown), Site: c.Site}
	inner.bind()
	return inner
}

func newArgument(written syntax.Arg, site Site, isKey bool) Argument {
	if written.Path == nil {
		return Argument{Arg: written, Value: scope.LiteralOf(written)}
	}
	site.Use = scope.Use{IsArgument: true, IsKey: isKey, InKey: isKey || site.Use.InKey}
	return Argument{Arg: written, Expr: new(New(written.Path, written.Filters, site))}
}

// bind settles how the call is applied.
func (c *Call) bind() {
	c.Takes, c.Apply, c.Operands = c.Filter.Takes, c.Filter.Apply, c.Args
	switch want := &c.Filter.Args; {
	case c.IsUnknown():
		c.misuse = errUnknown
	case len(c.Args) < want.Least || len(c.Args) > want.Most:
		c.misuse = c.WrongArguments()
	case c.Filter.Bind != nil:
		c.misuse = c.Filter.Bind(c)
	}
	if c.misuse != nil {
		return
	}
	c.seesMissing = c.Filter.IfMissing != Skips
	if readsText := c.Takes != Anything || c.Filter.IsCustom; readsText {
		c.bytePrice = 1
	}
	if slices.ContainsFunc(c.Operands, func(arg Argument) bool { return arg.Expr != nil }) {
		return
	}
	c.takesAsIs = c.Takes.Kinds &^ shape.Missing.Set()
	for i := range c.Operands {
		c.literals = append(c.literals, &c.Operands[i].Value)
	}
}

// price leaves out the placeholders among the arguments, which pay when they are worked out.
func (c *Call) price() int {
	price := limit.Call
	if c.Filter.Gives.IsTest && !c.Filter.IsCustom || c.Takes == Anything {
		price = limit.Step
	}
	for _, arg := range c.Args {
		if arg.Expr == nil {
			price += len(arg.Text)
		}
	}
	return price
}

// HasKey reports whether the first argument is a KEY.
func (c *Call) HasKey() bool { return c.Key != nil && c.Key != Itself }

// IsUnknown reports whether no filter has the call's name.
func (c *Call) IsUnknown() bool { return c.Filter == unknown }

// WrongArguments is the error for arguments that the filter does not take.
func (c *Call) WrongArguments() error {
	if c.Filter.Args.Most == 0 {
		return errors.New("takes no argument")
	}
	return errors.New("takes " + c.Filter.Args.Usage)
}

// Mistake returns the error that the call has whatever its value, or nil.
func (c *Call) Mistake() error {
	switch {
	case c.IsUnknown():
		return near.Suggest(fmt.Errorf("%w %s", errUnknown, c.Name), c.Name, c.Site.Filters.Names())
	case c.misuse != nil:
		return c.Fail(c.misuse)
	}
	return nil
}

// Meant returns the filter that an unknown one nearly is, if that would take its arguments, and else "".
func (c *Call) Meant() string {
	if !c.IsUnknown() {
		return ""
	}
	name := near.Suggest(errUnknown, c.Name, c.Site.Filters.Names()).Match
	if name == "" {
		return ""
	}
	if want := c.Site.Filters.Find(name).Args; len(c.Args) < want.Least || len(c.Args) > want.Most {
		return ""
	}
	return name
}

// Fail words an error of the call.
func (c *Call) Fail(err error) error {
	return fmt.Errorf("filter %s: %w", c.Name, c.withMend(err))
}

// withMend says where the filter goes that would read the text which the call has refused.
func (c *Call) withMend(err error) error {
	if refusal, ok := spelled.RefusalIn(err); ok {
		return fmt.Errorf("%w; %s", refusal.Err, c.mend(refusal.Filter))
	}
	return err
}

func (c *Call) mend(reader string) string {
	if c.Key == nil {
		return fmt.Sprintf("to read it, put |%s before |%s", reader, c.Name)
	}
	words := []string{c.Name, c.Key.SpelledWith(reader, c.Site)}
	for i, arg := range c.Args {
		if isKey := i == 0 && c.HasKey(); !isKey {
			words = append(words, arg.Written())
		}
	}
	return "to read it, write " + strings.Join(words, " ")
}
