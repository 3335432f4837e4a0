package inline

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"strings"

	"github.com/render/render/internal/lang/filter"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/lang/walk"
	"github.com/render/render/internal/limit"
)

// Option changes how a template is read or rendered. Of two that disagree, the later wins. One that
// cannot work is an error from [Compile] or [Render].
type Option func(*config) error

type config struct {
	dialect
	walk.Options
}

// defaults is never changed.
var defaults = config{
	dialect: dialect{Style: syntax.Style{Sep: "."}, unindent: true},
	Options: walk.Options{Methods: true, Limit: limit.Output},
}

// set makes c the defaults, changed by opts.
func (c *config) set(opts []Option) error {
	*c = defaults
	for _, opt := range opts {
		if opt == nil {
			continue
		}
		if err := opt(c); err != nil {
			return err
		}
	}
	return nil
}

// WithSeparator sets what joins the keys of a path. The default is ".".
func WithSeparator(sep string) Option {
	return func(c *config) error {
		c.Sep = sep
		if sep == "" {
			return errors.New("the separator is empty")
		}
		return nil
	}
}

// WithUnindent sets whether [Unindent] is applied to the template. It is by default.
func WithUnindent(on bool) Option {
	return func(c *config) error {
		c.unindent = on
		return nil
	}
}

// WithDelims makes one pair of delimiters the only one, in place of both {} and <>, and makes no
// exception for markup. If open is two or more characters long, spaces may stand just inside the pair.
func WithDelims(open, close string) Option {
	return func(c *config) error {
		c.Open, c.Close = open, close
		if open == "" || close == "" {
			return errors.New("a delimiter is empty")
		}
		return nil
	}
}

// WithStrict makes a missing placeholder an error. The one error lists them all, and wraps [ErrMissing].
func WithStrict() Option {
	return func(c *config) error {
		c.Strict, c.Missing = true, nil
		return nil
	}
}

// WithMissing has f give the text for each missing placeholder. That text is written as it is, with
// no filter or escape. An error from f ends the render.
func WithMissing(f func(Placeholder) (string, error)) Option {
	return func(c *config) error {
		c.Strict, c.Missing = false, func(p program.Place) (string, error) { return f(Placeholder(p)) }
		if f == nil {
			return errors.New("the function for missing placeholders is nil")
		}
		return nil
	}
}

// WithVars adds names that are looked up just before the root data, so they win over its keys. The map
// is copied, but its values are not.
func WithVars(vars map[string]any) Option {
	return func(c *config) error {
		if c.Vars == nil && len(vars) > 0 {
			c.Vars = make(map[string]any, len(vars))
		}
		maps.Copy(c.Vars, vars)
		return nil
	}
}

// WithEscape escapes every value after its filters, unless they include raw or end with that escape.
func WithEscape(e Escape) Option {
	return func(c *config) error {
		c.escape = filter.Escape(e)
		if !c.escape.IsValid() {
			return fmt.Errorf("there is no Escape %d", e)
		}
		return nil
	}
}

// WithFilter adds a filter, or replaces the built-in one of that name. The name is letters, digits, _
// and -. Raw JSON reaches f decoded, with a number as a [json.Number]. A pointer reaches it followed,
// unless it points to a struct other than [time.Time]. f is not called for a missing value. An argument
// that is a placeholder reaches it as text.
func WithFilter(name string, f func(value any, args ...string) (any, error)) Option {
	return func(c *config) error {
		canBeWritten := syntax.IsKey(strings.ReplaceAll(name, "-", "_")) && name[0] != '-'
		switch {
		case !canBeWritten || name == syntax.LiteralFilter:
			return fmt.Errorf("a filter cannot be named %q", name)
		case f == nil:
			return fmt.Errorf("the function for filter %s is nil", name)
		case c.Filters == nil:
			c.Filters = map[string]filter.Func{}
		}
		c.Filters[name], c.custom = f, append(c.custom, name)
		return nil
	}
}

// WithFuncs makes a filter of each function, so that a FuncMap of text/template carries over. As there, the value is
// the last argument, and a function returns a result, or that and an error. One that returns a bool is a test.
//
// An argument that does not fit its parameter is converted if nothing is lost, and is else an error. Null is nil where
// the parameter can be nil; elsewhere, and for a missing value, the function is not called. An entry that is no such
// function is an error only where the template uses it.
//
// A built-in filter such as join or sub wins over a function of its name, unless a later release has added it. To
// replace one, use [WithFilter]. [Render] keeps no template that has functions parsed, so compile it once.
func WithFuncs(funcs map[string]any) Option {
	return func(c *config) error {
		if c.funcs == nil && len(funcs) > 0 {
			c.funcs = make(map[string]any, len(funcs))
		}
		maps.Copy(c.funcs, funcs)
		return nil
	}
}

// WithPart offers tmpl as the part that {>name} renders. The name is letters, digits and _ - . /. The part is
// unindented by itself. A part that the template defines wins over it.
func WithPart(name, tmpl string) Option {
	return func(c *config) error {
		c.parts = append(c.parts, part{name: name, tmpl: tmpl})
		if !syntax.IsPartName(name) {
			return fmt.Errorf("a part cannot be named %q", name)
		}
		return nil
	}
}

// WithParts offers each file of fsys as the part that is named by its path, as in {>mail/head.html}. A file is taken
// byte for byte, and [Compile] reads those that are used. A part from [WithPart] wins over it. The template can
// show every file of fsys.
func WithParts(fsys fs.FS) Option {
	return func(c *config) error {
		c.files = fsys
		if fsys == nil {
			return errors.New("the file system of the parts is nil")
		}
		return nil
	}
}

// WithMethods sets whether a path may call methods and funcs, a [Getter] and iterators included. It may by default.
// Methods that print a value, such as String, are called either way.
func WithMethods(on bool) Option {
	return func(c *config) error {
		c.Methods = on
		return nil
	}
}

// WithLimit sets the most bytes that one render may produce, in place of 256 MiB. Each pass of a
// section counts as at least one byte, and the work that a render may do grows with the limit. Past either,
// the error wraps [ErrLimit]. It bounds the whole of a [Template.Stream] too.
func WithLimit(bytes int) Option {
	return func(c *config) error {
		c.Limit, c.LimitsStream = min(bytes, limit.Highest), true
		if bytes < 0 {
			return errors.New("the output limit is negative")
		}
		return nil
	}
}
