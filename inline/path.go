package inline

import (
	"reflect"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/render/render/internal/syntax"
)

// Getter is a value that finds its own keys. Its fields and other methods are then out of a path's reach.
type Getter interface {
	Get(key string) (any, bool)
}

// path is the keys of a tag, and where to look for the first.
type path struct {
	start start
	name  string // after an @
	keys  []key
	pick  int // its last step in the program's picker, or 0
}

type start uint8

const (
	anyScope     start = iota // from the innermost value outward
	currentScope              // {.} and {.a}
	atName                    // {@index}
)

// key is one step of a path, in each form that a container may need.
type key struct {
	name   string
	getter string // "get" and the folded name
	index  int    // -1 unless it is a list's index
	quoted bool   // it cannot be written without quotes

	// first is the member that the key found the first time, which spares the search for that type.
	// Templates that share a key may differ in WithMethods, so only those with methods on use it.
	first atomic.Pointer[member]
}

func newPath(tag *syntax.Tag) path {
	p := path{keys: make([]key, len(tag.Keys))}
	if tag.Anchored {
		p.start = currentScope
	} else if len(tag.Keys) == 0 {
		p.start, p.name = atName, tag.Path
	}
	for i, name := range tag.Keys {
		k := &p.keys[i]
		k.name, k.getter, k.index, k.quoted = name, "get"+fold(name), -1, !syntax.IsKey(name)
		if strings.Trim(name, "0123456789") == "" {
			if n, err := strconv.Atoi(name); err == nil {
				k.index = n
			}
		}
	}
	return p
}

// isFlag reports whether the path is @first or @last. As a section these leave the element current.
func (p *path) isFlag() bool { return p.name == syntax.First || p.name == syntax.Last }

// outermost returns the last scope that the first key is looked for in, from the one at depth.
func (p *path) outermost(depth int) int {
	if p.start == currentScope {
		return depth
	}
	return 0
}

// seesVars reports whether the first key is looked for in WithVars before the root. A key that needs
// quotes can only follow a separator, and would otherwise have no way to name a var.
func (p *path) seesVars() bool { return p.start == anyScope || p.keys[0].quoted }

// resolve follows p, and leaves in v what it finds, or a missing value.
func (s *state) resolve(v *value, p *path) error {
	if p.start == atName {
		s.loopVariable(v, p.name)
		return nil
	}
	if len(p.keys) == 0 {
		*v, s.lent = s.scopes[s.depth].value, s.scopes[s.depth].lent
		s.noteGap(v, -1)
		return s.rootErr
	}
	for depth, last := s.depth, p.outermost(s.depth); ; depth-- {
		s.lent = s.scopes[depth].lent
		if depth == 0 && s.cfg.vars != nil && p.seesVars() {
			if x, ok := s.cfg.vars[p.keys[0].name]; ok {
				if err := s.loadAny(v, x); err != nil {
					return err
				}
				break
			}
		}
		if depth == 0 && s.rootErr != nil {
			return s.rootErr
		}
		if depth == 0 && p.pick < len(s.picked) && s.picked[p.pick].Raw != "" {
			v.setNode(&s.picked[p.pick])
			return nil
		}
		from := &s.scopes[depth].value
		found, err := s.step(v, from, &p.keys[0])
		if err != nil {
			return err
		}
		if found {
			break
		}
		if depth == last {
			return s.deadEnd(v, from, p, 0)
		}
	}
	for i := 1; i < len(p.keys); i++ {
		found, err := s.step(v, v, &p.keys[i])
		if err != nil {
			return err
		}
		if !found {
			return s.deadEnd(v, v, p, i)
		}
	}
	if v.kind == kindMissing {
		s.noteGap(v, -1)
	}
	return nil
}

// deadEnd settles what it means that from has no key p.keys[i].
func (s *state) deadEnd(v, from *value, p *path, i int) error {
	if from.kind.isScalar() && !from.isNull() && (from.info == nil || !from.info.getter) {
		return s.cfg.scalarError(from.kind, from.info, p, i, from.node == nil && looksLikeJSON(from.text))
	}
	s.noteGap(from, i)
	*v = value{}
	return nil
}

func (s *state) loopVariable(v *value, name string) {
	for depth := s.depth; depth > 0; depth-- {
		if in := &s.scopes[depth]; in.count > 0 {
			switch name {
			case syntax.Index:
				v.setInt(in.index)
			case syntax.Number:
				v.setInt(in.index + 1)
			case syntax.First:
				v.setBool(in.index == 0)
			default:
				v.setBool(in.index == in.count-1)
			}
			return
		}
	}
	*v = value{}
}

// step looks up k in from. If it is there, its value is loaded into v, which may be from itself.
// [checker.step] is the same for types.
func (s *state) step(v, from *value, k *key) (found bool, err error) {
	ti := from.info
	switch {
	case from.node != nil:
		return s.stepJSON(v, from, k), nil
	case ti == nil || from.kind == kindMissing:
		return false, nil
	case ti.asks(s.methods):
		return s.ask(v, from, k.name)
	case from.kind == kindMap:
		if found, err := s.stepMap(v, from, k.name); found || err != nil {
			return found, err
		}
	case from.kind == kindList && k.index >= 0 && k.index < from.rv.Len():
		return true, s.element(v, from, k.index)
	}
	m := k.member(ti, s.methods)
	var rv reflect.Value
	switch {
	case m == nil:
		return false, nil
	case m.rival != nil:
		return false, m.ambiguity()
	case m.method.IsValid():
		rv, found, err = m.call(from)
		s.lent = true
	default:
		rv, found = m.field(from.rv)
	}
	if !found {
		return false, err
	}
	return true, s.load(v, rv, m.result.get())
}

func (k *key) member(ti *typeInfo, methods bool) *member {
	first := k.first.Load()
	if first != nil && first.owner == ti && methods {
		return first
	}
	m := ti.members(methods).find(k)
	if first == nil && m != nil && methods {
		k.first.Store(m)
	}
	return m
}

func (s *state) stepJSON(v, from *value, k *key) bool {
	switch {
	case from.kind == kindMap:
		if n := s.json.Index(from.node).Get(k.name); n != nil {
			v.setNode(n)
			return true
		}
	case from.kind == kindList && k.index >= 0:
		if elements := s.json.Index(from.node).Values; k.index < len(elements) {
			v.setNode(&elements[k.index])
			return true
		}
	}
	return false
}

// asks reports whether a value of the type is asked for its keys.
func (ti *typeInfo) asks(methods bool) bool { return methods && (ti.getter || ti.kind == kindLookup) }

func (s *state) ask(v, from *value, name string) (found bool, err error) {
	var x any
	s.lent = true
	switch {
	case from.info.getter:
		err = withMethods(from, func(g Getter) error { x, found = g.Get(name); return nil })
	case !from.isNull():
		err = guard(func() error {
			results := from.rv.Call([]reflect.Value{reflect.ValueOf(name)})
			x, found = results[0].Interface(), results[1].Bool()
			return nil
		})
	}
	if !found {
		return false, err
	}
	return true, s.loadAny(v, x)
}
