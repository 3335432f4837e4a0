package inline

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/render/render/internal/near"
)

// gap is where the last missing path gave out.
type gap struct {
	in value
	at int // the key that in lacks, or -1 if every key was found
}

func (s *state) noteGap(in *value, at int) {
	if s.cfg.strict {
		s.gap = gap{*in, at}
	}
}

// explainGap says why p, which has just come out missing, did so.
func (s *state) explainGap(p *path) error {
	in, at := &s.gap.in, s.gap.at
	switch {
	case p.start == atName:
		return errOutsideList
	case at < 0:
		return ErrMissing
	case at > 0 && in.isNull():
		return fmt.Errorf("%w: %q is null", ErrMissing, p.keys[at-1].name)
	case !s.missing.wantsHint():
		return missingKey(p, at, nil)
	case at > 0:
		return missingKey(p, at, s.keysOf(in))
	}
	names := s.cfg.varNames(p)
	for depth := p.outermost(s.depth); depth <= s.depth; depth++ {
		names = append(names, s.keysOf(&s.scopes[depth].value)...)
	}
	return missingKey(p, at, names)
}

var errOutsideList = fmt.Errorf("%w: it has a value only in a section over a list", ErrMissing)

// missingKey reports that p.keys[at] is not among names.
func missingKey(p *path, at int, names []string) error {
	name := p.keys[at].name
	hint := near.Hint(name, slices.Values(names))
	if at < len(p.keys)-1 {
		return fmt.Errorf("%w: there is no %q%s", ErrMissing, name, hint)
	}
	return fmt.Errorf("%w%s", ErrMissing, hint)
}

func (c *config) varNames(p *path) []string {
	if !p.seesVars() {
		return nil
	}
	return slices.Collect(maps.Keys(c.vars))
}

// keysOf lists the names that a hint may suggest.
func (s *state) keysOf(v *value) []string {
	switch {
	case v.node != nil && v.kind == kindMap:
		return s.json.Index(v.node).Keys
	case v.info == nil || v.info.asks(s.methods):
		return nil
	}
	names := v.info.members(s.methods).names()
	if v.kind == kindMap {
		for k := range v.rv.Seq() {
			if k.Kind() == reflect.Interface {
				k = k.Elem()
			}
			if k.Kind() == reflect.String {
				names = append(names, k.String())
			}
		}
	}
	return names
}

// scalarError reports that p.keys[at] was looked up in a scalar, whose type is ti if it has one.
func (c *config) scalarError(k kind, ti *typeInfo, p *path, at int, maybeJSON bool) error {
	holder, hint := "the data", ""
	if at > 0 {
		var names []string
		for i := range at {
			names = append(names, p.keys[i].name)
		}
		holder = fmt.Sprintf("%q", strings.Join(names, c.Sep))
	} else if p.start == currentScope {
		holder = "the current value"
	}
	if ti != nil {
		hint = near.Hint(p.keys[at].name, slices.Values(ti.members(c.methods).names()))
	}
	if hint == "" && maybeJSON && k == kindString {
		hint = "; " + rawMessageHint
	}
	return fmt.Errorf("%w, and %s is %s%s", ErrScalar, holder, k, hint)
}

const rawMessageHint = "if it holds JSON, pass it as a json.RawMessage"

func looksLikeJSON(text string) bool {
	text = strings.TrimLeft(text, " \t\r\n\ufeff")
	return text != "" && (text[0] == '{' || text[0] == '[')
}
