package inline

import (
	"reflect"
	"strconv"

	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/verb"
)

// This file holds the two fast paths. Neither can fail: each declines whatever is not plain, and leaves
// it to the general path in exec.go.

// appendStrings does the commonest job: lone keys that are strings in a map. It renders
// the nodes that are so, and returns the rest for [state.render].
func (t *Template) appendStrings(dst []byte, data any) ([]byte, []node) {
	nodes := t.prog.nodes
	anys, _ := data.(map[string]any)
	strs, _ := data.(map[string]string)
	if anys == nil && strs == nil || t.cfg.vars != nil || t.cfg.escape != EscapeNone {
		return dst, nodes
	}
	room := t.cfg.limit
	for i := range nodes {
		n := &nodes[i]
		s, ok := "", n.kind == syntax.Text
		switch {
		case n.onlyKey == "":
		case anys != nil:
			s, ok = anys[n.onlyKey].(string)
		default:
			s, ok = strs[n.onlyKey]
		}
		if room -= len(n.text) + len(s); !ok || room < 0 {
			return dst, nodes[i:]
		}
		dst = append(append(dst, n.text...), s...)
	}
	return dst, nil
}

// plan is the way of one placeholder from a struct type to a string, number or bool, where the types
// alone settle it. It spares making a value of each thing on the way.
type plan struct {
	from  *typeInfo // nil if the placeholder has no plan
	steps []planStep
	to    reflect.Kind // String, Int, Float64 or Bool
	verb  *verb.Verb   // the only filter, if any
}

// planStep goes into a struct, a slice or array, or a pointer.
type planStep struct {
	into  reflect.Kind // Struct, Slice or Pointer
	index int
}

func newPlan(n *node, from *typeInfo) *plan {
	p, none := &plan{from: from}, new(plan)
	if n.kind != syntax.Value || len(n.path.keys) == 0 || len(n.calls) > 1 {
		return none
	}
	if len(n.calls) == 1 {
		if c := &n.calls[0]; c.verb != nil && c.misuse == nil {
			p.verb = c.verb
		} else {
			return none
		}
	}
	ti := from
	for i := range n.path.keys {
		k := &n.path.keys[i]
		// A field that wins with methods on wins without them too, so the plan serves either.
		switch m := ti.all.find(k); {
		case ti.getter:
			return none
		case ti.kind == kindList && k.index >= 0:
			p.steps = append(p.steps, planStep{reflect.Slice, k.index})
			ti = p.through(ti.elem.get())
		case ti.kind != kindStruct || m == nil || m.rival != nil || m.method.IsValid():
			return none
		default:
			for _, index := range m.index {
				p.steps = append(p.steps, planStep{reflect.Struct, index})
				ti = p.through(infoOf(ti.typ.Field(index).Type))
			}
		}
	}
	switch {
	case ti.printer != printNone:
		return none
	case ti.kind == kindString && (p.verb == nil || p.verb.Letter == 's'):
		p.to = reflect.String
	case ti.kind == kindInt && (p.verb == nil || p.verb.Letter == 'd'):
		p.to = reflect.Int
	case ti.typ.Kind() == reflect.Float64 && (p.verb == nil || p.verb.Letter == 'f'):
		p.to = reflect.Float64
	case ti.kind == kindBool && p.verb == nil:
		p.to = reflect.Bool
	default:
		return none
	}
	return p
}

// through follows ti if it is a pointer.
func (p *plan) through(ti *typeInfo) *typeInfo {
	if ti.kind != kindPointer {
		return ti
	}
	p.steps = append(p.steps, planStep{into: reflect.Pointer})
	return ti.elem.get()
}

// followPlan writes the placeholder n, if it has a plan for the current value, a struct, and the plan
// meets no nil and no short list. A placeholder keeps the plan for the first type that it meets.
func (s *state) followPlan(n *node, current *value) bool {
	if s.cfg.escape != EscapeNone || s.depth == 0 && s.cfg.vars != nil {
		return false
	}
	p := n.plan.Load()
	if p == nil {
		p = newPlan(n, current.info)
		n.plan.Store(p)
	}
	if p.from != current.info {
		return false
	}
	rv := current.rv
	for _, step := range p.steps {
		switch {
		case step.into == reflect.Struct:
			rv = rv.Field(step.index)
		case step.into == reflect.Slice && step.index < rv.Len():
			rv = rv.Index(step.index)
		case step.into == reflect.Pointer && !rv.IsNil():
			rv = rv.Elem()
		default:
			return false
		}
	}
	switch {
	case p.to == reflect.String && rv.Len() > s.cfg.limit:
		return false
	case p.to == reflect.String && p.verb == nil:
		s.out = append(s.out, rv.String()...)
	case p.to == reflect.String:
		s.out = p.verb.Text(s.out, rv.String())
	case p.to == reflect.Int && p.verb == nil:
		s.out = strconv.AppendInt(s.out, rv.Int(), 10)
	case p.to == reflect.Int:
		s.out, _ = p.verb.Int(s.out, rv.Int()) // every int fits %d
	case p.to == reflect.Bool:
		s.out = strconv.AppendBool(s.out, rv.Bool())
	case p.verb == nil:
		s.out = verb.AppendFloat(s.out, rv.Float(), 64)
	default:
		s.out, _ = p.verb.Float(s.out, rv.Float(), 64) // and every float %f
	}
	return true
}
