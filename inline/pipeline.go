package inline

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/near"
	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/verb"
	"github.com/render/render/internal/view"
)

// call is one use of a filter.
type call struct {
	syntax.Filter
	builtin *filter // nil if there is none of that name
	misuse  error   // what is wrong with the call to builtin; it is an error only once a value reaches it

	indent string     // the leading whitespace of the tag's line
	verb   *verb.Verb // the rest is what prepare made of the arguments
	n      int
	value  *value
}

func newCall(f syntax.Filter, indent string) call {
	c := call{Filter: f, builtin: filters[f.Name], indent: indent}
	if f.Name[0] == '%' {
		c.builtin = filters["%"]
	}
	switch {
	case c.builtin == nil:
	case c.builtin.arg == "" && len(f.Args) > 0:
		c.misuse = errors.New("takes no argument")
	case c.builtin.arg != "" && len(f.Args) != 1:
		c.misuse = c.wrongArgument()
	case c.builtin.prepare != nil:
		c.misuse = c.builtin.prepare(&c)
	}
	return c
}

func (c *call) wrongArgument() error { return errors.New("takes one argument, " + c.builtin.arg) }

// wrongKind reports a value that the filter does not take.
func (c *call) wrongKind(k kind) error {
	return fmt.Errorf("takes %s, not %s", c.domain().name, k)
}

func (c *call) fail(err error) error { return fmt.Errorf("filter %s: %w", c.Name, err) }

func (c *call) domain() *domain {
	switch {
	case c.verb != nil && c.verb.IsHex():
		return &hexable
	case c.verb != nil && !c.verb.TakesText():
		return &numbers
	}
	return c.builtin.takes
}

// isDefault reports whether the call gives a missing value one.
func (cfg *config) isDefault(c *call) bool {
	return c.Name == "default" && c.misuse == nil && cfg.filters[c.Name] == nil
}

// vet returns the error that a built-in call has whatever its value.
func (cfg *config) vet(c *call) error {
	switch {
	case c.misuse != nil:
		return c.fail(c.misuse)
	case c.builtin == nil:
		names := slices.AppendSeq(slices.Collect(maps.Keys(filters)), maps.Keys(cfg.filters))
		return fmt.Errorf("unknown filter %s%s", c.Name, near.Hint(c.Name, slices.Values(names)))
	}
	return nil
}

// evaluate leaves in v the value of n's path after its filters. Its text may lie at the end of s.out.
func (s *state) evaluate(v *value, n *node) error {
	if err := s.resolve(v, &n.path); err != nil {
		return err
	}
	start := len(s.out)
	for i := range n.calls {
		c := &n.calls[i]
		if v.kind == kindMissing && !s.cfg.isDefault(c) {
			continue
		}
		before := len(s.out)
		if err := s.apply(v, c); err != nil {
			return err
		}
		// Only the last result is needed, so a chain of filters takes no more room than two.
		switch {
		case len(s.out) == before:
		case len(v.text) > s.cfg.limit:
			return c.fail(limit.OutputExceeded(s.cfg.limit))
		case i+1 < len(n.calls):
			s.out = append(s.out[:start], v.text...)
			v.text = view.String(s.out[start:])
		}
	}
	return nil
}

func (s *state) apply(v *value, c *call) (err error) {
	switch {
	case s.cfg.filters != nil && s.cfg.filters[c.Name] != nil:
		err = s.applyCustom(v, c)
	case c.builtin == nil || c.misuse != nil:
		return s.cfg.vet(c)
	case !c.domain().has(v.kind, v.info) && !v.isNull():
		err = c.wrongKind(v.kind)
	default:
		err = c.builtin.apply(s, v, c)
	}
	if err != nil {
		return c.fail(err)
	}
	return nil
}

func (s *state) applyCustom(v *value, c *call) error {
	x, err := v.plain()
	if err != nil {
		return err
	}
	if err := guard(func() (err error) { x, err = s.cfg.filters[c.Name](x, c.Texts()...); return err }); err != nil {
		return err
	}
	s.noteGap(v, -1)
	s.lent = true
	return s.loadAny(v, x)
}

// domain is the kinds of value that a filter takes, besides null.
type domain struct {
	name  string
	kinds uint32
}

func newDomain(name string, kinds ...kind) domain {
	d := domain{name: name}
	for _, k := range kinds {
		d.kinds |= 1 << k
	}
	return d
}

// has takes a type that prints itself for a string too.
func (d *domain) has(k kind, ti *typeInfo) bool {
	return d.kinds&(1<<k) != 0 || ti != nil && ti.printer > printTime && d.kinds&(1<<kindString) != 0
}

var (
	anything  = domain{"any value", ^uint32(0)}
	printable = domain{"a value that can be printed", anything.kinds &^ (1<<kindOpaque | 1<<kindLookup)}
	numbers   = newDomain("a number", kindInt, kindFloat, kindNumber, kindString)
	hexable   = domain{"a number or a string", numbers.kinds}
	lists     = newDomain("a list", kindList)
	objects   = newDomain("a map", kindMap, kindStruct)
	sized     = newDomain("a list, a map or a string", kindList, kindMap, kindStruct, kindString)
	dates     = newDomain("a time, an RFC 3339 or 2006-01-02 string, or Unix seconds",
		kindTime, kindString, kindInt, kindFloat, kindNumber)
)
