package check

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/render/render/internal/lang/doubt"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/shape"
)

// Doubts returns what types show to be almost surely not meant, such as a name that is found in the wrong place. A
// render need not fail on that, so [Program] accepts it.
func Doubts(p *program.Program, setting Setting) []*program.Mistake {
	var found program.Mistakes
	reported := map[*program.Node]bool{}
	Visit(p, setting, func(n *program.Node, in *Scope) {
		if !n.HasExpr() {
			return
		}
		ev := quietly
		ev.doubt = func(err error) {
			if err != nil && !reported[n] {
				reported[n] = true
				found.Add(n, err)
			}
		}
		if value := ev.of(&n.Expr, in); n.ReadsItsLevel() && value != nil && value.Kind == shape.Bool {
			ev.doubt(doubt.LevelOfTrue(n))
		}
		if n.ChangesScope {
			ev.doubt(in.within(n).unreadMap(n))
		}
		for e := range n.All() {
			if path := &e.Path; !path.Use.InKey && len(path.Keys) > 0 {
				ev.doubt(cmp.Or(in.hiddenByName(n, path), in.hiddenField(path), in.fieldOfValues(path)))
			}
		}
	})
	return found.List
}

// unreadMap doubts a section on a map, whose body reads only outer names, and one that the map's values have too.
func (s *Scope) unreadMap(section *program.Node) (err error) {
	for _, p := range section.PathsInside {
		if p.Use.InKey || !p.ReadsData() || p.IsName {
			continue
		}
		if p.Scope == syntax.Current || !s.Promises(p) { // it may be a key of the map
			return nil
		}
		if p.Name() != "" && s.isInValuesOfMap(p) {
			err = doubt.ErrNoLoop
		}
	}
	return err
}

// hiddenByName doubts the name of a @let that an element entered since has too.
func (s *Scope) hiddenByName(n *program.Node, p *scope.Path) error {
	let := s.Named(p)
	if let == nil {
		return nil
	}
	entered := s.Frames[let.Depth+1:]
	for i, in := range entered {
		if _, presence, _ := in.Value.Step(&p.Keys[0], s.Methods); in.InList && presence == shape.Always {
			return doubt.HiddenKey(n, p, len(entered)-1-i, s.separator)
		}
	}
	return nil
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

// hiddenField doubts a name that a method of a single value takes from an outer field, as {location} does in
// {#ends}…{/ends}.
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
			method, methodDepth = doubt.IncidentalMethod(in, key, s.Methods), depth
			if method == "" {
				return nil
			}
		case presence == shape.Always && s.methodOf(in, key) == nil:
			return fmt.Errorf("the method %s hides an outer field; write %s for the field, or %s for the method, or end the section's tag in |present",
				method, s.pathFrom(depth, p), s.pathFrom(methodDepth, p))
		}
	}
	return nil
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
