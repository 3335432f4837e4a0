package inline

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"runtime"
	"slices"
	"strings"
)

// member is an exported field or an accessor method.
type member struct {
	owner  *typeInfo
	name   string // in Go
	tag    string // the name in its json tag, if any
	index  []int  // the way to a field, or to the embedded field that a method may come from
	result lazyInfo

	method      reflect.Value // takes a pointer; not valid for a field
	valueMethod reflect.Value // the same, if it can take the value

	depth int     // in embedded structs
	rival *member // an equally good match for the name that found this one

	listed                      bool // JSON has it, unless another takes its key
	omitEmpty, omitZero, quoted bool
}

// key returns the name that JSON gives m.
func (m *member) key() string { return cmp.Or(m.tag, m.name) }

func (m *member) ambiguity() error {
	return fmt.Errorf("ambiguous: %s has both %s and %s", m.owner.typ, m.qualified(), m.rival.qualified())
}

// qualified returns m's name after the embedded fields that lead to it.
func (m *member) qualified() string {
	var names []string
	for i := range m.depth {
		names = append(names, m.owner.typ.FieldByIndex(m.index[:i+1]).Name)
	}
	return strings.Join(append(names, m.name), ".")
}

// memberSet finds members by the three spellings of their names.
type memberSet struct{ byTag, byName, byFold map[string]*member }

func (ti *typeInfo) members(methods bool) *memberSet {
	if methods {
		return &ti.all
	}
	return &ti.visible
}

// find returns the member that a key names, or nil.
func (set *memberSet) find(k *key) *member {
	if len(set.byName) == 0 {
		return nil
	}
	if m := set.byTag[k.name]; m != nil {
		return m
	}
	if m := set.byName[k.name]; m != nil {
		return m
	}
	if m := set.byFold[k.getter[len("get"):]]; m != nil || k.getter == "get" {
		return m
	}
	return set.byFold[k.getter]
}

// names lists what a hint may suggest.
func (set *memberSet) names() []string {
	var names []string
	for m := range maps.Values(set.byName) {
		names = append(names, m.key())
		if rest, ok := strings.CutPrefix(m.name, "Get"); ok {
			names = append(names, rest)
		}
	}
	return names
}

func fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

func newMemberSet(members []*member) memberSet {
	if len(members) == 0 {
		return memberSet{}
	}
	set := memberSet{map[string]*member{}, map[string]*member{}, map[string]*member{}}
	for _, m := range members {
		if m.tag != "" {
			enter(set.byTag, m.tag, m)
		}
		enter(set.byName, m.name, m)
		enter(set.byFold, fold(m.name), m)
	}
	return set
}

// enter gives a name to the member that is embedded least deeply. Two at one depth are rivals.
func enter(names map[string]*member, name string, m *member) {
	switch old := names[name]; {
	case old == nil || m.depth < old.depth:
		names[name] = m
	case m.depth == old.depth && old.rival == nil:
		names[name] = &member{owner: old.owner, name: old.name, index: old.index, depth: old.depth, rival: m}
	}
}

func (ti *typeInfo) findMembers() {
	var fields []*member
	if ti.kind == kindStruct {
		fields = ti.structFields(ti.typ, nil, true, nil)
	}
	ti.fields = listedFields(fields)
	ti.visible = newMemberSet(fields)

	p := reflect.PointerTo(ti.typ)
	members := slices.Clone(fields)
	for method := range p.Methods() {
		if !isAccessor(method.Type, 1) {
			continue
		}
		m := &member{owner: ti, name: method.Name, method: method.Func, index: provider(ti.typ, method.Name, nil)}
		m.depth, m.result.typ = len(m.index), method.Type.Out(0)
		if byValue, ok := ti.typ.MethodByName(method.Name); ok {
			m.valueMethod = byValue.Func
		}
		// The compiler put the method in the set, so it hides every field of its name.
		for _, f := range fields {
			if f.name == m.name {
				m.depth = max(0, min(m.depth, f.depth-1))
			}
		}
		members = append(members, m)
	}
	ti.all = newMemberSet(members)
}

// structFields returns the fields of t, which index leads to, and those of the structs that it embeds.
func (ti *typeInfo) structFields(t reflect.Type, index []int, listed bool, outer []reflect.Type) []*member {
	var fields []*member
	outer = append(outer, t)
	for f := range t.Fields() {
		tag := f.Tag.Get("json")
		if tag == "-" {
			continue
		}
		parts := strings.Split(tag, ",")
		has := func(option string) bool { return slices.Contains(parts[1:], option) }
		m := &member{
			owner: ti, name: f.Name, tag: parts[0], index: slices.Concat(index, f.Index), depth: len(index),
			omitEmpty: has("omitempty"), omitZero: has("omitzero"), quoted: has("string"),
		}
		inner := embeddedStruct(f)
		m.result.typ, m.listed = f.Type, listed && (inner == nil || m.tag != "")
		if f.IsExported() || inner != nil && m.tag != "" && !inner.ConvertibleTo(timeType) && kindOf(inner) == kindStruct {
			fields = append(fields, m)
		}
		if inner != nil && !slices.Contains(outer, inner) {
			fields = append(fields, ti.structFields(inner, m.index, listed && m.tag == "", outer)...)
		}
	}
	return fields
}

// embeddedStruct returns the struct type whose fields f promotes, or nil.
func embeddedStruct(f reflect.StructField) reflect.Type {
	if t := pointee(f.Type); f.Anonymous && t.Kind() == reflect.Struct {
		return t
	}
	return nil
}

func pointee(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer {
		return t.Elem()
	}
	return t
}

// provider returns the way to the embedded field of t that has the named method, if there is one.
// Reflection does not tell whether t overrides that method.
func provider(t reflect.Type, name string, outer []reflect.Type) []int {
	if t.Kind() != reflect.Struct || slices.Contains(outer, t) {
		return nil
	}
	var best []int
	for f := range t.Fields() {
		if !f.Anonymous {
			continue
		}
		inner := pointee(f.Type)
		_, ok := inner.MethodByName(name)
		if _, byPointer := reflect.PointerTo(inner).MethodByName(name); ok || byPointer {
			if index := slices.Concat(f.Index, provider(inner, name, append(outer, t))); best == nil || len(index) < len(best) {
				best = index
			}
		}
	}
	return best
}

// listedFields keeps the fields that encoding/json would write: of those with one key, the least deep,
// then the tagged one, and none if that leaves two.
func listedFields(fields []*member) []*member {
	rank := func(m *member) int {
		if m.tag == "" {
			return 2*m.depth + 1
		}
		return 2 * m.depth
	}
	var listed []*member
	for _, m := range fields {
		if m.listed && !slices.ContainsFunc(fields, func(other *member) bool {
			return other != m && other.listed && other.key() == m.key() && rank(other) <= rank(m)
		}) {
			listed = append(listed, m)
		}
	}
	return listed
}

// field follows m.index from the struct rv. It reports false if an embedded pointer on the way is nil.
func (m *member) field(rv reflect.Value) (reflect.Value, bool) {
	rv = rv.Field(m.index[0])
	for _, i := range m.index[1:] {
		if rv.Kind() == reflect.Pointer {
			if rv.IsNil() {
				return rv, false
			}
			rv = rv.Elem()
		}
		rv = rv.Field(i)
	}
	return rv, true
}

// call calls the method m of v. It reports false if the method comes from an embedded field that is nil.
func (m *member) call(v *value) (reflect.Value, bool, error) {
	method, receiver := m.valueMethod, v.rv
	if v.rv.CanInterface() && (!method.IsValid() || v.rv.CanAddr()) {
		method, receiver = m.method, v.receiver()
	}
	result, err := callAccessor(method, []reflect.Value{receiver})
	if err == nil {
		return result, true, nil
	}
	if len(m.index) > 0 && errors.As(err, new(runtime.Error)) {
		from, ok := m.field(v.rv)
		if !ok || (from.Kind() == reflect.Pointer || from.Kind() == reflect.Interface) && from.IsNil() {
			return result, false, nil
		}
	}
	return result, false, fmt.Errorf("method %s: %w", m.name, err)
}
