package shape

import (
	"strings"

	"github.com/render/render/internal/limit"
)

// This file follows types as package data follows values. A nil *Shape is a type that only data can tell, and
// each method here takes one. As a value is, a type is first Loaded, then has its keys looked up or is Resolved,
// and only then has an Element or Kinds.

// ListOf returns the shape of a list that no Go type describes.
func ListOf(elem *Shape) *Shape {
	s := &Shape{Kind: List, Nilable: true}
	s.elem.shape.Store(elem)
	return s
}

// EntryOf returns the shape of an element that pairs a key with a value.
func EntryOf(key, value *Shape) *Shape {
	s := &Shape{Kind: Struct}
	for i, name := range []string{"Key", "Value"} {
		m := &Member{Name: name, Tag: strings.ToLower(name), Index: []int{i}}
		m.result.shape.Store([]*Shape{key, value}[i])
		s.Fields = append(s.Fields, m)
	}
	s.all = newMemberSet(s.Fields)
	s.fieldsOnly = s.all
	return s
}

// RecordOf returns the shape of a map that has just those keys, as a literal does.
func RecordOf(values map[string]*Shape) *Shape { return &Shape{Kind: Map, record: values} }

// Loaded follows pointers and funcs. It reports false for a func that may not be called.
func (s *Shape) Loaded(methods bool) (loaded *Shape, ok bool) {
	for hops := 0; s != nil; hops++ {
		switch {
		case !methods && (s.Kind == Accessor || s.Kind == Iterator):
			return nil, false
		case !s.Kind.IsIndirect():
			return s, true
		case s.Kind != Pointer && s.Kind != Accessor, hops == limit.Depth:
			return nil, true
		}
		s = s.Elem()
	}
	return nil, true
}

// Resolved returns the shape of what the values of a loaded type are: what it holds, if it only holds.
func (s *Shape) Resolved(methods bool) *Shape {
	for range limit.Depth {
		switch {
		case s == nil || s.Meaning == Marshaled:
			return nil
		case s.Kind == Iterator:
			return ListOf(s.yielded())
		case s.Held == nil:
			return s
		}
		s, _ = s.Held.Shape().Loaded(methods)
	}
	return nil
}

func (s *Shape) yielded() *Shape {
	if len(s.yields) == 1 {
		return s.Elem()
	}
	entry := EntryOf(s.yields[0].Shape(), s.yields[1].Shape())
	if s.YieldsErrors() {
		entry.beside = s.yields[0].Shape()
	}
	return entry
}

// Element returns the loaded shape of the elements of a resolved list.
func (s *Shape) Element(methods bool) *Shape {
	if s == nil || s.Kind != List {
		return nil
	}
	elem, _ := s.Elem().Loaded(methods)
	return elem
}

// Kinds returns the kinds that a resolved type's values may have. What prints itself is a string too.
func (s *Shape) Kinds() Kinds {
	if s == nil {
		return Any
	}
	kinds := s.Kind.Loaded().Set()
	if s.Printer != NoPrinter {
		kinds |= String.Set()
	}
	switch s.Meaning {
	case Clock:
		kinds |= Time.Set()
	case Valuer:
		kinds |= Numbers | Bool.Set() | Time.Set()
	case Digits, BigFloat, BigRat:
		kinds |= Number.Set()
	}
	return kinds
}

// Presence is whether the values of a type have a key.
type Presence uint8

// The presences.
const (
	Never Presence = iota
	Maybe
	Always
)

// Step looks up a key in a loaded type, and returns the loaded type that it leads to.
func (s *Shape) Step(k *Key, methods bool) (*Shape, Presence, error) {
	to, presence, err := s.step(k, methods)
	to, callable := to.Loaded(methods)
	if !callable {
		return nil, Never, err
	}
	return to, presence, err
}

func (s *Shape) step(k *Key, methods bool) (*Shape, Presence, error) {
	switch {
	case s == nil || s.Getter && methods:
		return nil, Maybe, nil
	case s.Meaning == Marshaled && (s.KeysFirst || k.In(s).Member(methods) == nil):
		return nil, Maybe, nil
	case s.Kind == Lookup && methods:
		return s.Elem(), Maybe, nil
	case s.record != nil:
		if value, ok := s.record[k.Name]; ok {
			return value, Always, nil
		}
		return nil, Never, nil
	case s.Kind == List && k.Index >= 0 && !s.IsArray():
		return s.Elem(), Maybe, nil
	case s.Kind == List && k.Index >= 0 && k.Index < s.Type.Len():
		return s.Elem(), Always, nil
	}
	m := k.In(s).Member(methods)
	mayBeInMap := s.Kind == Map && s.mayHaveKey(k)
	switch {
	case m != nil && m.Rival != nil:
		return nil, Never, m.Ambiguity()
	case m != nil && mayBeInMap:
		return nil, Always, nil
	case m != nil:
		return m.Shape(), Always, nil
	case mayBeInMap:
		return s.Elem(), Maybe, nil
	case s.beside != nil:
		beside, _ := s.beside.Loaded(methods)
		return beside.step(k, methods)
	case s.Held != nil || s.Kind == Iterator:
		to, presence, err := s.Resolved(methods).step(k, methods)
		return to, min(presence, Maybe), err
	}
	return nil, Never, nil
}

func (s *Shape) mayHaveKey(k *Key) bool {
	return s.KeyReadsText || len(k.keyValues(s.Type.Key().Kind())) > 0
}

// Follow looks up keys in turn. If some key is never there, it returns its place and the type that lacks it.
func (s *Shape) Follow(keys []Key, methods bool) (to *Shape, found int, err error) {
	for i := range keys {
		next, presence, err := s.Step(&keys[i], methods)
		if presence == Never {
			return s, i, err
		}
		s = next
	}
	return s, len(keys), nil
}

// MatchesLoosely reports whether a key names a member of the type only if case is ignored.
func (s *Shape) MatchesLoosely(k *Key, methods bool) bool {
	if s == nil || s.Type == nil || s.Getter && methods || s.Kind == Map {
		return false
	}
	m := k.In(s).Member(methods)
	return m != nil && m.Name != k.Name && m.Tag != k.Name
}

// Repeats reports whether a resolved type is a list of separate things, which a UUID is not.
func (s *Shape) Repeats() bool { return s.Kind == List && !s.IsOneValue }
