package inline

import (
	"reflect"
	"strconv"

	"github.com/tidwall/gjson"

	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/verb"
)

// This file holds the fast paths. None can fail: each declines whatever is not plain, and leaves it to
// the general path in exec.go.

// newPicker gathers the paths outside sections, to be found in one pass if the data is raw JSON.
func newPicker(nodes []node) (picker rawjson.Picker) {
	for i := 0; i < len(nodes); i += 1 + nodes[i].size {
		p := &nodes[i].path
		for j, ok := 0, true; j < len(p.keys) && ok; j++ {
			p.pick, ok = picker.Add(p.pick, p.keys[j].name, p.keys[j].index)
		}
	}
	return picker
}

// appendFast renders the first nodes, as far as a fast path goes, and returns the rest.
func (t *Template) appendFast(dst []byte, data any) ([]byte, []node) {
	nodes := t.prog.nodes
	if t.cfg.vars != nil || t.cfg.escape != EscapeNone {
		return dst, nodes
	}
	switch data := data.(type) {
	case map[string]any:
		return appendStrings(dst, nodes, data, nil, t.cfg.limit)
	case map[string]string:
		return appendStrings(dst, nodes, nil, data, t.cfg.limit)
	case gjson.Result, *gjson.Result: // a struct, but one that stands for JSON to be validated
		return dst, nodes
	}
	if rv := reflect.Indirect(reflect.ValueOf(data)); rv.Kind() == reflect.Struct {
		return appendPlanned(dst, nodes, rv, len(dst)+t.cfg.limit)
	}
	return dst, nodes
}

// appendStrings does the commonest job: lone keys that are strings in one of the two maps.
func appendStrings(dst []byte, nodes []node, anys map[string]any, strs map[string]string, room int) ([]byte, []node) {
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
	from  reflect.Type // nil if the placeholder has no plan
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
	p, none := &plan{from: from.typ}, new(plan)
	if len(n.path.keys) == 0 || len(n.calls) > 1 {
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

// appendPlanned renders the nodes that have a plan for the struct rv, as long as the plans meet no nil
// and no short list, and dst stays within stop. A placeholder keeps the plan for the first type it meets.
func appendPlanned(dst []byte, nodes []node, rv reflect.Value, stop int) ([]byte, []node) {
	typ := rv.Type()
	for i := range nodes {
		n, start := &nodes[i], len(dst)
		ok := n.kind == syntax.Text
		dst = append(dst, n.text...)
		if n.kind == syntax.Value {
			p := n.plan.Load()
			if p == nil {
				p = newPlan(n, infoOf(typ))
				n.plan.Store(p)
			}
			if p.from == typ {
				dst, ok = p.follow(dst, rv, stop)
			}
		}
		if !ok || len(dst) > stop {
			return dst[:start], nodes[i:]
		}
	}
	return dst, nil
}

func (p *plan) follow(dst []byte, rv reflect.Value, stop int) ([]byte, bool) {
	for _, step := range p.steps {
		switch {
		case step.into == reflect.Struct:
			rv = rv.Field(step.index)
		case step.into == reflect.Slice && step.index < rv.Len():
			rv = rv.Index(step.index)
		case step.into == reflect.Pointer && !rv.IsNil():
			rv = rv.Elem()
		default:
			return dst, false
		}
	}
	switch {
	case p.to == reflect.String:
		text := rv.String()
		if len(text) > stop-len(dst) {
			return dst, false
		}
		if p.verb == nil {
			return append(dst, text...), true
		}
		dst = p.verb.Text(dst, text)
	case p.to == reflect.Int && p.verb == nil:
		dst = strconv.AppendInt(dst, rv.Int(), 10)
	case p.to == reflect.Int:
		dst, _ = p.verb.Int(dst, rv.Int()) // every int fits %d
	case p.to == reflect.Bool:
		dst = strconv.AppendBool(dst, rv.Bool())
	case p.verb == nil:
		dst = verb.AppendFloat(dst, rv.Float(), 64)
	default:
		dst, _ = p.verb.Float(dst, rv.Float(), 64) // and every float %f
	}
	return dst, true
}
