package check

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/shape"
)

// Doubts returns the names that a section's value takes although they are almost surely meant for another. A render
// need not fail on them, so [Program] accepts them.
func Doubts(p *program.Program, setting Setting) []*program.Mistake {
	var found program.Mistakes
	reported := map[*scope.Path]bool{}
	Visit(p, setting, func(n *program.Node, in *Scope) {
		for path := range n.Paths() {
			if n.Kind == syntax.Unclosed || path.Use.InKey || len(path.Keys) == 0 || reported[path] {
				continue
			}
			if err := cmp.Or(in.hiddenField(path), in.fieldOfValues(path)); err != nil {
				reported[path] = true
				found.Add(n, err)
			}
		}
	})
	return found.List
}

// fieldOfValues doubts {price} in a section on a map of goods, which was taken for a loop.
func (s *Scope) fieldOfValues(p *scope.Path) error {
	if len(p.Keys) > 1 || !s.isInValuesOfMap(p) || s.Promises(p) {
		return nil
	}
	if _, err := s.Find(p); err != nil { // then it is a mistake, and no doubt
		return nil
	}
	return scope.ErrInValues
}

// hiddenField doubts a name that a method of a time, a duration or a null wrapper takes from an outer field, as
// {location} does in {#ends}…{/ends}. Such a section is written as a condition, with no thought of the value's methods.
func (s *Scope) hiddenField(p *scope.Path) error {
	key := &p.Keys[0]
	var method string
	var methodDepth int
	for depth, in := range s.searched(p) {
		_, presence, _ := in.Step(key, s.Methods)
		switch {
		case presence == shape.Never:
			continue
		case method == "":
			method, methodDepth = s.incidentalMethod(in, key), depth
			if method == "" {
				return nil
			}
		case presence == shape.Always && s.methodOf(in, key) == nil:
			return fmt.Errorf("the method %s hides an outer field; write %s for the field, or %s for the method",
				method, s.pathFrom(depth, p), s.pathFrom(methodDepth, p))
		}
	}
	return nil
}

// incidentalMethod names the method that a key finds in a time, a duration or a null wrapper, or returns "".
func (s *Scope) incidentalMethod(in *shape.Shape, key *shape.Key) string {
	if in != nil && key.In(in).Member(s.Methods) == nil {
		in = in.Resolved(s.Methods)
	}
	method := s.methodOf(in, key)
	if method == nil {
		return ""
	}
	// A struct that embeds a time may have methods of its own, which are meant.
	isTime := in.Kind == shape.Time || in.Meaning == shape.Clock
	isOfTime := isTime && s.methodOf(shape.For[time.Time](), key) != nil
	if isOfTime || in.IsDuration || in.Valid != nil {
		return in.Type.String() + "." + method.Name
	}
	return ""
}

func (s *Scope) methodOf(in *shape.Shape, key *shape.Key) *shape.Member {
	if in == nil {
		return nil
	}
	if m := key.In(in).Member(s.Methods); m != nil && m.Method != nil {
		return m
	}
	return nil
}

// pathFrom spells p so that it looks only in the value at that depth.
func (s *Scope) pathFrom(depth int, p *scope.Path) string {
	switch parents := len(s.Frames) - 1 - depth; {
	case parents == 0:
		return s.separator + p.Text
	case depth == 0:
		return "@root" + s.separator + p.Text
	default:
		return strings.Repeat("@parent"+s.separator, parents) + p.Text
	}
}
