package shape

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// Member is an exported field or an accessor method.
type Member struct {
	Name   string  // in Go
	Tag    string  // the name in its json tag, if any
	Index  []int   // the way to a field, or to the embedded field that a method may come from
	Method *Method // nil for a field
	Rival  *Member // an equally good match for the name that found this one

	OmitEmpty, OmitZero, Quoted bool // the options of its json tag

	result     ref
	owner      Type
	declaredIn Type
	depth      int  // in embedded structs
	listed     bool // JSON has it, unless another takes its key
}

// Shape returns the shape of the field, or of the method's result.
func (m *Member) Shape() *Shape { return m.result.get() }

// Key returns the name that JSON gives m.
func (m *Member) Key() string { return cmp.Or(m.Tag, m.Name) }

// Ambiguity is the error for a member that has a rival.
func (m *Member) Ambiguity() error {
	return fmt.Errorf("ambiguous: %s has both %s and %s", m.owner, m.qualified(), m.Rival.qualified())
}

// qualified returns m's name after the embedded fields that lead to it.
func (m *Member) qualified() string {
	var names []string
	t := m.owner
	for _, i := range m.Index[:m.depth] {
		field := t.Fields()[i]
		names, t = append(names, field.Name), pointee(field.Type)
	}
	return strings.Join(append(names, m.Name), ".")
}

// memberSet finds members by the three spellings of their names.
type memberSet struct{ byTag, byName, byFold map[string]*Member }

func newMemberSet(members []*Member) memberSet {
	set := memberSet{byTag: map[string]*Member{}, byName: map[string]*Member{}, byFold: map[string]*Member{}}
	for _, m := range members {
		if m.Tag != "" {
			enter(set.byTag, m.Tag, m)
		}
		enter(set.byName, m.Name, m)
		enter(set.byFold, fold(m.Name), m)
	}
	return set
}

// enter gives a name to the member that is embedded least deeply. Two at one depth are rivals.
func enter(names map[string]*Member, name string, m *Member) {
	switch old := names[name]; {
	case old == nil || m.depth < old.depth:
		names[name] = m
	case m.depth == old.depth && old.Rival == nil:
		names[name] = &Member{owner: old.owner, Name: old.Name, Index: old.Index, depth: old.depth, Rival: m}
	}
}

func fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

// find tries the tag, the exact name, the name ignoring case and _, and that with Get in front.
func (set *memberSet) find(k *Key) *Member {
	if len(set.byName) == 0 {
		return nil
	}
	folded := k.folded()
	m := cmp.Or(set.byTag[k.Name], set.byName[k.Name], set.byFold[folded])
	if m == nil && folded != "" {
		return set.byFold[k.withGet]
	}
	return m
}

// Names lists the keys that a hint may suggest for a value of the type.
func (s *Shape) Names(methods bool) []string {
	set := &s.fieldsOnly
	if methods {
		set = &s.all
	}
	var names []string
	for _, m := range set.byName {
		names = append(names, m.Key())
		if rest, ok := strings.CutPrefix(m.Name, "Get"); ok {
			names = append(names, rest)
		}
	}
	for name := range s.record {
		names = append(names, name)
	}
	if beside, _ := s.beside.Loaded(methods); beside != nil {
		names = append(names, beside.Names(methods)...)
	}
	return names
}

// MethodWithArguments returns the name of such a method that a key stands for, or "". The shape may be nil.
func (s *Shape) MethodWithArguments(k *Key) string {
	if s == nil {
		return ""
	}
	return s.withArguments[k.folded()]
}

func (s *Shape) findMembers(methods []Method) {
	var fields []*Member
	if s.Kind == Struct {
		fields = s.structFields(s.Type, nil, true, nil)
	}
	s.Fields = listedFields(fields)
	s.fieldsOnly = newMemberSet(fields)

	members := slices.Clone(fields)
	ways := providers(s.Type, nil)
	s.withArguments = map[string]string{}
	for _, method := range methods {
		if len(method.In) > 0 {
			s.withArguments[fold(method.Name)] = method.Name
		}
		if !method.isAccessor() {
			continue
		}
		m := &Member{owner: s.Type, Name: method.Name, Method: &method, Index: ways[method.Name]}
		m.depth, m.result.typ = len(m.Index), method.Out[0]
		// The compiler put the method in the set, so it hides every field of its name.
		for _, f := range fields {
			if f.Name == m.Name {
				m.depth = max(0, min(m.depth, f.depth-1))
			}
		}
		members = append(members, m)
	}
	s.all = newMemberSet(members)
}

// structFields returns the fields of t, which index leads to, and those of the structs that it embeds.
func (s *Shape) structFields(t Type, index []int, listed bool, outer []Type) []*Member {
	var fields []*Member
	outer = append(outer, t)
	for i, f := range t.Fields() {
		tag := f.Tag.Get("json")
		if tag == "-" {
			continue
		}
		parts := strings.Split(tag, ",")
		has := func(option string) bool { return slices.Contains(parts[1:], option) }
		m := &Member{
			Name: f.Name, Tag: parts[0], Index: append(slices.Clone(index), i),
			OmitEmpty: has("omitempty"), OmitZero: has("omitzero"), Quoted: has("string"),
			owner: s.Type, declaredIn: t, depth: len(index),
		}
		inner := pointee(f.Type)
		promotes := f.Embedded && inner.Kind() == reflect.Struct
		m.result.typ, m.listed = f.Type, listed && (!promotes || m.Tag != "")
		// As in JSON, a tag shows an embedded struct even if its type is not exported.
		shownByTag := promotes && m.Tag != "" && kindOf(inner) == Struct && !isDefinedFromTime(inner)
		if f.Exported || shownByTag {
			fields = append(fields, m)
		}
		if promotes && !slices.Contains(outer, inner) {
			fields = append(fields, s.structFields(inner, m.Index, listed && m.Tag == "", outer)...)
		}
	}
	return fields
}

func pointee(t Type) Type {
	if t.Kind() == reflect.Pointer {
		return t.Elem()
	}
	return t
}

// providers returns, for each method that an embedded field of t has, the shortest way to that field.
// Reflection does not tell whether t overrides the method.
func providers(t Type, outer []Type) map[string][]int {
	if t.Kind() != reflect.Struct || slices.Contains(outer, t) {
		return nil
	}
	ways := map[string][]int{}
	for i, f := range t.Fields() {
		if !f.Embedded {
			continue
		}
		inner := pointee(f.Type)
		deeper := providers(inner, append(outer, t))
		for _, method := range inner.Methods() {
			way := append([]int{i}, deeper[method.Name]...)
			if best := ways[method.Name]; best == nil || len(way) < len(best) {
				ways[method.Name] = way
			}
		}
	}
	return ways
}

// listedFields keeps the fields that encoding/json would write: of those with one key, the least deep,
// then the tagged one, and none if that leaves two.
func listedFields(fields []*Member) []*Member {
	rank := func(m *Member) int { // the lower wins
		if m.Tag == "" {
			return 2*m.depth + 1
		}
		return 2 * m.depth
	}
	var listed []*Member
	for _, m := range fields {
		takesKey := func(other *Member) bool {
			return other != m && other.listed && other.Key() == m.Key() && rank(other) <= rank(m)
		}
		if m.listed && !slices.ContainsFunc(fields, takesKey) {
			listed = append(listed, m)
		}
	}
	return listed
}
