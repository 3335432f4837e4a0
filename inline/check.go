package inline

import (
	"reflect"
	"slices"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/syntax"
)

// Check reports every mistake in t that the type T reveals, with no data: unknown fields and methods,
// keys in scalars, unknown or misused filters, and unclosed sections. That includes a name that can never
// resolve but would go unnoticed, because it opens a section or has a default. What only data can tell
// is accepted: map keys, and all that lies behind an interface or in raw JSON.
//
// The error is an [*Error] that lists them all.
func Check[T any](t *Template) error {
	if t == nil || t.prog == nil {
		return errNotCompiled
	}
	c := checker{config: t.cfg}
	root, _ := c.settle(infoOf(reflect.TypeFor[T]()))
	c.scopes = []checkScope{{info: root}}
	c.nodes(t.prog.nodes)
	return c.found.err()
}

// checker walks a template with types where [state] has values. A nil type is one that only data can tell.
type checker struct {
	*config
	scopes []checkScope
	found  mistakes
}

type checkScope struct {
	info   *typeInfo
	inList bool // it may be an element of a list
}

func (c *checker) nodes(nodes []node) {
	for i := 0; i < len(nodes); i++ {
		n := &nodes[i]
		body, depth := nodes[i+1:i+1+n.size], len(c.scopes)
		switch n.kind {
		case syntax.Unclosed:
			c.found.add(n, errUnclosed)
		case syntax.Value:
			if ti := c.evaluate(n); ti != nil && !printable.has(ti.valueKind(), ti) {
				c.found.add(n, unprintable(ti.kind))
			}
		case syntax.Inverted:
			c.evaluate(n)
		case syntax.Section:
			switch ti := c.evaluate(n); {
			case n.path.isFlag():
			case ti != nil && ti.kind == kindList:
				element, _ := c.settle(ti.elem.get())
				c.scopes = append(c.scopes, checkScope{element, true})
			default:
				c.scopes = append(c.scopes, checkScope{ti, ti == nil})
			}
		}
		c.nodes(body)
		c.scopes = c.scopes[:depth]
		i += n.size
	}
}

// evaluate returns the type of n's path after its filters. After a mistake the type is unknown, so that
// one mistake does not cause more.
func (c *checker) evaluate(n *node) *typeInfo {
	ti, err := c.resolve(&n.path)
	if err != nil {
		c.found.add(n, err)
	}
	for i := range n.calls {
		call := &n.calls[i]
		if c.filters[call.Name] != nil {
			ti = nil
			continue
		}
		err := c.vet(call)
		if err == nil && ti != nil && !call.fits(ti) {
			err = call.fail(call.wrongKind(ti.valueKind()))
		}
		if err != nil {
			c.found.add(n, err)
			ti = nil
			continue
		}
		ti, _ = c.settle(call.builtin.gives(ti))
	}
	return ti
}

func (c *call) fits(ti *typeInfo) bool { return c.domain().has(ti.valueKind(), ti) }

func (c *checker) resolve(p *path) (*typeInfo, error) {
	switch {
	case p.start == atName && !slices.ContainsFunc(c.scopes, func(s checkScope) bool { return s.inList }):
		return nil, errOutsideList
	case p.isFlag():
		return boolInfo, nil
	case p.start == atName:
		return intInfo, nil
	case len(p.keys) == 0:
		return c.scopes[len(c.scopes)-1].info, nil
	}
	ti, err := c.firstKey(p)
	for i := 1; i < len(p.keys) && err == nil; i++ {
		var next guess
		if _, err = c.step(&next, ti, &p.keys[i]); err == nil && !next.possible {
			return nil, c.deadEnd(ti, p, i, c.keysOf(ti))
		}
		ti = next.info
	}
	if err != nil {
		return nil, err
	}
	return ti, nil
}

// firstKey searches the scopes outward, until one is sure to have the key.
func (c *checker) firstKey(p *path) (*typeInfo, error) {
	var g guess
	var from *typeInfo
	top := len(c.scopes) - 1
	for depth := top; depth >= p.outermost(top); depth-- {
		if x, ok := c.vars[p.keys[0].name]; ok && depth == 0 && p.seesVars() {
			if x == nil {
				return nil, nil
			}
			if c.add(&g, infoOf(reflect.TypeOf(x))); !g.possible {
				return nil, ErrMissing // a func that may not be called
			}
			break
		}
		from = c.scopes[depth].info
		if sure, err := c.step(&g, from, &p.keys[0]); sure || err != nil {
			return g.info, err
		}
	}
	if g.possible {
		return g.info, nil
	}
	names := c.varNames(p)
	for _, scope := range c.scopes[p.outermost(top):] {
		names = append(names, c.keysOf(scope.info)...)
	}
	return nil, c.deadEnd(from, p, 0, names)
}

// guess is the type that a key leads to, if it can lead anywhere.
type guess struct {
	possible bool
	info     *typeInfo
}

// add notes one more type that the key may lead to. Of two different ones, only data can tell.
func (c *checker) add(g *guess, ti *typeInfo) {
	ti, ok := c.settle(ti)
	switch {
	case !ok:
	case !g.possible:
		*g = guess{true, ti}
	case g.info != ti:
		g.info = nil
	}
}

// step is [state.step] for a type. It reports whether every value of the type has the key.
func (c *checker) step(g *guess, from *typeInfo, k *key) (sure bool, err error) {
	switch {
	case from == nil || from.getter && c.methods:
		c.add(g, nil)
		return false, nil
	case from.asks(c.methods):
		c.add(g, from.elem.get())
		return false, nil
	case from.kind == kindMap:
		err = guard(func() error {
			for range mapKeys(from.typ.Key(), k.name) {
				c.add(g, from.elem.get())
			}
			return nil
		})
	case from.kind == kindList && k.index >= 0 && (from.nilable || k.index < from.typ.Len()):
		c.add(g, from.elem.get())
		return !from.nilable, nil
	}
	switch m := k.member(from, c.methods); {
	case m == nil:
		return false, err
	case m.rival != nil:
		return false, m.ambiguity()
	default:
		c.add(g, m.result.get())
		return g.possible, err
	}
}

// settle is [state.load] for a type. It reports false for a func that may not be called.
func (c *checker) settle(ti *typeInfo) (_ *typeInfo, ok bool) {
	for hops := 0; ti != nil && ti.kind >= kindPointer; hops++ {
		switch {
		case ti.kind == kindAccessor && !c.methods:
			return nil, false
		case ti.kind != kindPointer && ti.kind != kindAccessor || hops == limit.Depth:
			return nil, true
		}
		ti = ti.elem.get()
	}
	return ti, true
}

// valueKind returns the kind that values of a settled type have.
func (ti *typeInfo) valueKind() kind {
	switch ti.kind {
	case kindUint:
		return kindInt
	case kindBytes, kindComplex:
		return kindString
	}
	return ti.kind
}

func (c *checker) deadEnd(from *typeInfo, p *path, at int, names []string) error {
	if k := from.valueKind(); k.isScalar() {
		return c.scalarError(k, from, p, at, at == 0 || from.kind == kindBytes)
	}
	return missingKey(p, at, names)
}

func (c *checker) keysOf(ti *typeInfo) []string {
	if !c.found.wantsHint() {
		return nil
	}
	return ti.members(c.methods).names()
}
