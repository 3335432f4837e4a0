package filter

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/decimal"
	"github.com/render/render/internal/near"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/verb"
)

// Func is a filter of the program's own.
type Func func(value any, args ...string) (any, error)

// Custom has the program's own filters by name. They win over built-in ones.
type Custom map[string]Func

func (custom Custom) has(c *Call) bool {
	if custom == nil {
		return false
	}
	_, ok := custom[c.Name]
	return ok
}

// Site is what a call needs to know of its place in a template.
type Site struct {
	Separator string
	Indent    string // the white space that its line starts with

	// Placeholder notes a placeholder that is an argument, and returns the number that [Runner.Argument]
	// will be asked for it by.
	Placeholder func(p *syntax.Path) int
}

// Call is one use of a filter. It never changes.
type Call struct {
	Name    string
	builtin *filter // nil if there is none of that name
	takes   *domain
	misuse  error // what is wrong with the call to builtin; it is an error only once a value reaches it

	readyFor shape.Kinds // the resolved values that builtin can be applied to with no more ado

	args          []syntax.Arg
	values        []data.Value // of the arguments
	placeholders  []placeholder
	argumentBytes int // of those that are written out
	site          Site

	// What prepare and parse made of the arguments.
	verb       *verb.Verb
	count      int
	layout     string
	zone       *time.Location
	key        *elementKey
	test       *Call
	descending bool
}

// placeholder is an argument that comes from the data.
type placeholder struct{ place, number int }

// NewCall works out all that a use of a filter needs and data cannot change.
func NewCall(f syntax.Filter, site Site) Call {
	c := Call{Name: f.Name, builtin: table[f.Name], args: f.Args, values: make([]data.Value, len(f.Args)), site: site}
	if f.Name[0] == verbName[0] {
		c.builtin = table[verbName]
	}
	for i, arg := range f.Args {
		if arg.Path == nil {
			setLiteral(&c.values[i], arg)
			c.argumentBytes += len(arg.Text)
		} else {
			c.placeholders = append(c.placeholders, placeholder{place: i, number: site.Placeholder(arg.Path)})
		}
	}
	if c.builtin != nil {
		c.takes = c.builtin.takes
		c.misuse = c.readArguments()
	}
	if c.isSettled() {
		c.readyFor = c.takes.kinds &^ shape.Missing.Set()
	}
	return c
}

// setLiteral reads a bare number, true or false as that, so that json, tests and sections take it so.
func setLiteral(v *data.Value, arg syntax.Arg) {
	switch {
	case !arg.Quoted && decimal.IsJSON(arg.Text):
		v.SetNumber(arg.Text)
	case !arg.Quoted && (arg.Text == "true" || arg.Text == "false"):
		v.SetBool(arg.Text == "true")
	default:
		v.SetText(arg.Text)
	}
}

func (c *Call) readArguments() error {
	want := &c.builtin.args
	switch {
	case len(c.args) < want.least || len(c.args) > want.most:
		return c.wrongArguments()
	case want.prepare != nil:
		return want.prepare(c)
	case want.parse != nil && c.placeholders == nil:
		return want.parse(c)
	}
	return nil
}

func (c *Call) wrongArguments() error {
	if c.builtin.args.most == 0 {
		return errors.New("takes no argument")
	}
	return errors.New("takes " + c.builtin.args.usage)
}

func parseCount(c *Call) (err error) {
	c.count, err = strconv.Atoi(c.args[0].Text)
	if err != nil || c.count < 0 {
		return c.wrongArguments()
	}
	return nil
}

func (c *Call) fail(err error) error { return fmt.Errorf("filter %s: %w", c.Name, err) }

// mistake returns the error that a call has whatever its value, unless it is to a custom filter.
func (c *Call) mistake(custom Custom) error {
	switch {
	case c.misuse != nil:
		return c.fail(c.misuse)
	case c.builtin == nil:
		return near.Suggest(errors.New("unknown filter "+c.Name), c.Name, slices.AppendSeq(Names(), maps.Keys(custom)))
	}
	return nil
}

// Chain is the filters of one tag.
type Chain []Call

// EndsInTest reports whether the last filter is a built-in test.
func (chain Chain) EndsInTest(custom Custom) bool {
	if len(chain) == 0 {
		return false
	}
	last := &chain[len(chain)-1]
	return last.builtin != nil && last.builtin.isTest && !custom.has(last)
}

// Check returns the type that the call makes of a loaded type, or the error that every value of that type
// would meet.
func (c *Call) Check(in *shape.Shape, custom Custom, methods bool) (*shape.Shape, error) {
	if custom.has(c) {
		return nil, nil
	}
	if err := c.mistake(custom); err != nil {
		return nil, err
	}
	resolved := in.Resolved(methods)
	key, err := c.checkValue(in, resolved, custom, methods)
	switch {
	case err != nil:
		return nil, c.fail(err)
	case c.builtin.gives == nil:
		return in, nil
	}
	return c.builtin.gives(resolved, key, methods), nil
}

// checkValue also returns the type of the call's KEY.
func (c *Call) checkValue(in, resolved *shape.Shape, custom Custom, methods bool) (key *shape.Shape, err error) {
	takenAsIs := c.builtin.asIs && c.takes.has(in.Kinds(), in)
	switch {
	case !takenAsIs && !c.takes.has(resolved.Kinds(), resolved):
		return nil, c.takes.refuse(resolved.Kind.Loaded(), resolved)
	case c.builtin.compares:
		return nil, c.checkComparison(resolved)
	case c.key == nil:
		return nil, nil
	}
	key, err = c.key.check(resolved.Element(methods), methods)
	if err != nil {
		return nil, err
	}
	return key, c.checkKey(key, custom, methods)
}

// checkKey checks what the call does with a KEY of a loaded type.
func (c *Call) checkKey(key *shape.Shape, custom Custom, methods bool) error {
	resolved := key.Resolved(methods)
	if takes := c.builtin.keyTakes; takes != nil && !takes.has(resolved.Kinds(), resolved) {
		return takes.refuse(resolved.Kind.Loaded(), resolved)
	}
	if c.test == nil {
		return nil
	}
	if err := c.test.mistakeAsTest(custom); err != nil {
		return err
	}
	_, err := c.test.Check(key, custom, methods)
	return err
}
