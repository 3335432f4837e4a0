package check

import (
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/value/shape"
)

// This file has what a scope can tell of a path, to those who look for doubtful tags.

// Promises reports whether the types declare every key of a path: as a member, as a key of a record, or as an
// index of a list. [Scope.Find] also accepts what a map or an interface may have.
func (s *Scope) Promises(p *scope.Path) bool {
	if _, err := s.Find(p); err != nil || len(p.Keys) == 0 {
		return err == nil
	}
	isDeclared := false
	for _, in := range s.searched(p) {
		isDeclared = isDeclared || s.declares(in, &p.Keys[0])
	}
	in, _ := s.firstKey(p)
	for i := 1; isDeclared && i < len(p.Keys); i++ {
		isDeclared = s.declares(in, &p.Keys[i])
		in, _, _ = in.Step(&p.Keys[i], s.Methods)
	}
	return isDeclared
}

// IndexesAList reports whether a path's first key is a number, and is looked for in a list.
func (s *Scope) IndexesAList(p *scope.Path) bool {
	for _, in := range s.searched(p) {
		if in != nil && in.Kind == shape.List && p.Keys[0].Index >= 0 {
			return true
		}
	}
	return false
}

// IsAlwaysATime reports whether a path leads to a time.Time, and not to a pointer to one, which could be null.
func (s *Scope) IsAlwaysATime(p *scope.Path) bool {
	if len(p.Keys) == 0 {
		return false
	}
	last, holder := len(p.Keys)-1, s.holder(p)
	holder, found, _ := holder.Follow(p.Keys[:last], s.Methods)
	if holder == nil || found < last {
		return false
	}
	declared := holder.Declared(&p.Keys[last], s.Methods)
	return declared != nil && declared.Kind == shape.Time
}

// MatchesLoosely reports whether a path's first key is found by ignoring case, and not as it is spelled.
func (s *Scope) MatchesLoosely(p *scope.Path) bool {
	return len(p.Keys) > 0 && s.holder(p).MatchesLoosely(&p.Keys[0], s.Methods)
}

// holder returns the innermost type that may have a path's first key.
func (s *Scope) holder(p *scope.Path) *shape.Shape {
	for _, in := range s.searched(p) {
		if _, presence, _ := in.Step(&p.Keys[0], s.Methods); presence != shape.Never {
			return in
		}
	}
	return nil
}

func (s *Scope) declares(in *shape.Shape, k *shape.Key) bool {
	_, presence, _ := in.Step(k, s.Methods)
	isList := in != nil && in.Kind == shape.List && !in.Getter
	return presence == shape.Always || presence == shape.Maybe && isList
}
