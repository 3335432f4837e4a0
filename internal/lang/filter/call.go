package filter

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/near"
	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/text/verb"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// Func is a filter of the program's own.
type Func func(value any, args ...string) (any, error)

// Custom has the program's own filters by name.
type Custom map[string]Func

// Call is one use of a filter. It never changes.
type Call struct {
	Name string
	Args []Argument

	next   *Call // in its expression
	row    *filter
	takes  *domain
	apply  applyFunc
	misuse error // what is wrong with the call; it is an error only once a value reaches it
	site   *Site

	isPrinted bool // its result goes nowhere else

	verb     *verb.Verb    // nil unless the filter is one
	key      *elementKey   // nil if the filter takes none
	operands []Argument    // the arguments whose values apply is given
	literals []*data.Value // those values, unless one of them comes from the data

	takesAsIs   shape.Kinds // the resolved values that apply can be given with no more ado
	seesMissing bool
	bytePrice   int // of the text that it is given
}

// Argument is what follows a filter's name: text, a number, a bool or a placeholder.
type Argument struct {
	syntax.Arg
	Expr  *Expr // of a placeholder
	value data.Value
}

func (arg *Argument) written() string {
	if arg.Quoted {
		return strconv.Quote(arg.Text)
	}
	return arg.Text
}

var errUnknown = errors.New("unknown filter")

func newCall(f syntax.Filter, site *Site, isLast bool) Call {
	c := Call{Name: f.Name, row: rowOf(f.Name, site.Custom), site: site}
	c.isPrinted = isLast && !site.Use.IsArgument && !site.Use.OpensSection
	hasKey := c.row.args.hasKey && len(f.Args) > 0
	for i, arg := range f.Args {
		c.Args = append(c.Args, newArgument(arg, *site, hasKey && i == 0))
	}
	c.bind()
	return c
}

func rowOf(name string, custom []string) *filter {
	switch {
	case slices.Contains(custom, name):
		return &customRow
	case name[0] == verbName[0]:
		return table[verbName]
	}
	return cmp.Or(table[name], &unknownRow)
}

// newArgument reads a bare number, true or false as that, so that json, tests and sections take it so.
func newArgument(written syntax.Arg, site Site, isKey bool) Argument {
	arg := Argument{Arg: written}
	switch {
	case arg.Path != nil:
		site.Use = scope.Use{IsArgument: true, IsKey: isKey, InKey: isKey || site.Use.InKey}
		arg.Expr = new(NewExpr(arg.Path, arg.Filters, site))
	case !arg.Quoted && decimal.IsJSON(arg.Text):
		arg.value.SetLiteral(arg.Text)
	case !arg.Quoted && (arg.Text == "true" || arg.Text == "false"):
		arg.value.SetBool(arg.Text == "true")
	default:
		arg.value.SetText(arg.Text)
	}
	return arg
}

// bind settles how the call is applied.
func (c *Call) bind() {
	c.takes, c.apply, c.operands = c.row.takes, c.row.apply, c.Args
	switch want := &c.row.args; {
	case c.row == &unknownRow:
		c.misuse = errUnknown
	case len(c.Args) < want.least || len(c.Args) > want.most:
		c.misuse = c.wrongArguments()
	case c.row.bind != nil:
		c.misuse = c.row.bind(c)
	}
	if c.misuse != nil {
		return
	}
	c.seesMissing = c.row.ifMissing != skips
	if readsText := c.takes != anything || c.IsCustom(); readsText {
		c.bytePrice = 1
	}
	if slices.ContainsFunc(c.operands, func(arg Argument) bool { return arg.Expr != nil }) {
		return
	}
	c.takesAsIs = c.takes.kinds &^ shape.Missing.Set()
	for i := range c.operands {
		c.literals = append(c.literals, &c.operands[i].value)
	}
}

// price leaves out the placeholders among the arguments, which pay when they are worked out.
func (c *Call) price() int {
	price := limit.Call
	if c.row.isTest || c.takes == anything {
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
func (c *Call) HasKey() bool { return c.key != nil && c.key != itself }

// IsUnknown reports whether no filter has the call's name.
func (c *Call) IsUnknown() bool { return c.row == &unknownRow }

// IsCustom reports whether the filter is one of the program's own.
func (c *Call) IsCustom() bool { return c.row == &customRow }

func (c *Call) wrongArguments() error {
	if c.row.args.most == 0 {
		return errors.New("takes no argument")
	}
	return errors.New("takes " + c.row.args.usage)
}

// Mistake returns the error that the call has whatever its value, or nil.
func (c *Call) Mistake() error {
	switch {
	case c.IsUnknown():
		return near.Suggest(fmt.Errorf("%w %s", errUnknown, c.Name), c.Name, append(Names(), c.site.Custom...))
	case c.misuse != nil:
		return c.fail(c.misuse)
	}
	return nil
}

// Meant returns the filter that an unknown one nearly is, if that would take its arguments, and else "".
func (c *Call) Meant() string {
	if !c.IsUnknown() {
		return ""
	}
	name := near.Suggest(errUnknown, c.Name, append(Names(), c.site.Custom...)).Match
	if name == "" {
		return ""
	}
	if want := rowOf(name, c.site.Custom).args; len(c.Args) < want.least || len(c.Args) > want.most {
		return ""
	}
	return name
}

// fail words an error of the call.
func (c *Call) fail(err error) error {
	return fmt.Errorf("filter %s: %w", c.Name, c.withMend(err))
}

// withMend says where the filter goes that would read the text which the call has refused.
func (c *Call) withMend(err error) error {
	if refusal, ok := refusalIn(err); ok {
		return fmt.Errorf("%w; %s", refusal.Err, c.mend(refusal.Filter))
	}
	return err
}

// refusalIn reports whether err is a refusal that still lacks its mend.
func refusalIn(err error) (*spelled.Refusal, bool) {
	refusal, ok := err.(*spelled.Refusal) //nolint:errorlint // to look into any other would run the user's code
	return refusal, ok
}

func (c *Call) mend(reader string) string {
	if c.key == nil {
		return fmt.Sprintf("to read it, put |%s before |%s", reader, c.Name)
	}
	words := []string{c.Name, c.key.spelledWith(reader, c.site)}
	for i, arg := range c.Args {
		if isKey := i == 0 && c.HasKey(); !isKey {
			words = append(words, arg.written())
		}
	}
	return "to read it, write " + strings.Join(words, " ")
}

// parsed makes a filter whose one argument has to be read first: once, unless it comes from the data.
//
//go:noinline
func parsed[T any](parse func(text string) (T, bool), apply func(r *Runner, v *data.Value, arg T) error) bindFunc {
	return func(c *Call) error {
		wrong := c.wrongArguments()
		if len(c.Args) > 0 && c.Args[0].Expr != nil {
			c.apply = func(r *Runner, v *data.Value, args []*data.Value) error {
				text, err := r.OwnedText(args[0])
				arg, ok := parse(text)
				if err != nil || !ok {
					return cmp.Or(err, wrong)
				}
				return apply(r, v, arg)
			}
			return nil
		}
		var arg T // the zero T is for no argument
		if len(c.Args) > 0 {
			var ok bool
			if arg, ok = parse(c.Args[0].Text); !ok {
				return wrong
			}
		}
		c.apply = func(r *Runner, v *data.Value, _ []*data.Value) error { return apply(r, v, arg) }
		return nil
	}
}

func parseCount(text string) (int, bool) {
	n, err := strconv.Atoi(text)
	return n, err == nil && n >= 0
}

// customRow is what each of the program's own filters is.
var customRow = filter{takes: anything, asIs: true, gives: unknown, args: arguments{most: math.MaxInt}, bind: bindCustom}

// unknownRow stands for a filter that does not exist.
var unknownRow = filter{takes: anything}

func bindCustom(c *Call) error {
	name, written := c.Name, c.Args
	c.apply = func(r *Runner, v *data.Value, args []*data.Value) error {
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
