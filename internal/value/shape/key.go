package shape

import (
	"reflect"
	"strconv"
	"strings"
	"sync/atomic"
)

// Key is one step of a path, in each form that a container may need. It is safe for concurrent use.
type Key struct {
	Name    string
	Index   int    // -1 unless it can be a list's index
	withGet string // "get" and the folded name

	bindings atomic.Pointer[Binding] // for the first few types that it has met
}

// NewKeys returns the keys of those names.
func NewKeys(names []string) []Key {
	keys := make([]Key, len(names))
	for i, name := range names {
		k := &keys[i]
		k.Name, k.Index, k.withGet = name, -1, "get"+fold(name)
		if strings.Trim(name, "0123456789") != "" {
			continue
		}
		if index, err := strconv.Atoi(name); err == nil {
			k.Index = index
		}
	}
	return keys
}

// Binding is what a key means in one type.
type Binding struct {
	MapKeys []reflect.Value // the values of a map's key type that the key may stand for, the best first

	in               *Shape
	member, ifNoCall *Member
	next             *Binding
}

const maxBindings = 4

// In returns what the key means in a type.
func (k *Key) In(s *Shape) *Binding {
	if b := k.bindings.Load(); b != nil && b.in == s {
		return b
	}
	return k.bind(s)
}

// unbound is the binding of every key in a type without members.
var unbound Binding

func (k *Key) bind(s *Shape) *Binding {
	isGoMap := s.Kind == Map && s.Reflect != nil
	if len(s.all.byName) == 0 && !isGoMap {
		return &unbound
	}
	first, count := k.bindings.Load(), 0
	for b := first; b != nil; b = b.next {
		if b.in == s {
			return b
		}
		count++
	}
	b := &Binding{in: s, member: s.all.find(k), ifNoCall: s.fieldsOnly.find(k)}
	if isGoMap {
		b.MapKeys = k.mapKeys(s.Reflect.Key())
	}
	if count < maxBindings {
		b.next = first
	}
	k.bindings.Store(b)
	return b
}

// Member returns the field or method that the key names, or nil.
func (b *Binding) Member(methods bool) *Member {
	if methods {
		return b.member
	}
	return b.ifNoCall
}

// anyKeys are the types that a key takes in turn for a map keyed by any.
var anyKeys = []any{"", 0, int64(0), uint64(0), int32(0), uint32(0), uint(0), int16(0), uint16(0), int8(0), uint8(0)}

// basicKeys has a value of each kind that a name can spell.
var basicKeys = append([]any{false, uintptr(0), float32(0), float64(0)}, anyKeys...)

func (k *Key) mapKeys(keyType reflect.Type) (keys []reflect.Value) {
	for _, key := range k.keyValues(keyType.Kind()) {
		if key.CanConvert(keyType) {
			keys = append(keys, key.Convert(keyType))
		}
	}
	return keys
}

// keyValues returns the strings, numbers or bools that the key may stand for in a map whose keys are of a
// kind, the best first.
func (k *Key) keyValues(kind reflect.Kind) []reflect.Value {
	samples := basicKeys
	if kind == reflect.Interface {
		samples = anyKeys
	}
	var values []reflect.Value
	for _, sample := range samples {
		t := reflect.TypeOf(sample)
		if kind != reflect.Interface && kind != t.Kind() {
			continue
		}
		if v := reflect.New(t).Elem(); parseKey(v, k.Name) {
			values = append(values, v)
		}
	}
	return values
}

// parseKey sets v to the string, number or bool that name spells, if it does.
func parseKey(v reflect.Value, name string) bool {
	switch {
	case v.Kind() == reflect.String:
		v.SetString(name)
		return true
	case v.Kind() == reflect.Bool:
		v.SetBool(name == "true")
		return name == "true" || name == "false"
	case v.CanInt():
		n, err := strconv.ParseInt(name, 10, v.Type().Bits())
		v.SetInt(n)
		return err == nil
	case v.CanUint():
		n, err := strconv.ParseUint(name, 10, v.Type().Bits())
		v.SetUint(n)
		return err == nil
	}
	f, err := strconv.ParseFloat(name, v.Type().Bits())
	v.SetFloat(f)
	return err == nil && !strings.Contains(name, "_")
}

// Loosest returns the key in a form that all the keys which may name one member share.
func (k *Key) Loosest() string { return strings.TrimPrefix(k.folded(), "get") }

func (k *Key) folded() string { return k.withGet[len("get"):] }
