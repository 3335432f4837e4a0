package inline

import "github.com/render/render/internal/syntax"

// doomed reports whether the section n over list is sure to pass the output limit, because the sections
// nested in it repeat over outer lists. Counting that many passes one by one would take seconds.
func (s *state) doomed(n *node, list *value) bool {
	if n.inner == nil || s.length(list) < 2 {
		return false
	}
	// The first look is with methods off, so that no ordinary render makes a call more than it needs.
	methods := s.methods
	s.methods = false
	likely := s.tooManyPasses(n, *list, false)
	s.methods = methods
	return likely && s.tooManyPasses(n, *list, true)
}

// tooManyPasses multiplies the lengths of the nested lists. To be exact, it also makes sure that no
// element has a key that would give an inner section another list.
func (s *state) tooManyPasses(n *node, list value, exact bool) bool {
	var outer []value
	room := s.stop - len(s.out)
	for s.length(&list) > 0 {
		if room /= s.length(&list); room == 0 {
			return true
		}
		if n = n.inner; n == nil {
			break
		}
		if exact {
			if outer = append(outer, list); s.anyElementHas(outer, &n.path.keys[0]) {
				break
			}
		}
		if s.resolve(&list, &n.path) != nil || list.kind != kindList {
			break
		}
	}
	return false
}

func (s *state) anyElementHas(lists []value, k *key) bool {
	var v value
	for _, list := range lists {
		for i := range s.length(&list) {
			if s.element(&v, &list, i) != nil {
				return true
			}
			if found, err := s.step(&v, &v, k); found || err != nil {
				return true
			}
		}
	}
	return false
}

// innerSection returns the first section that each pass of body is sure to reach, and that may repeat
// over a list of an outer scope.
func innerSection(body []node) *node {
	for i := 0; i < len(body); i++ {
		switch n := &body[i]; {
		case n.kind == syntax.Section && n.path.start == anyScope && len(n.calls) == 0:
			return n
		case n.kind != syntax.Table:
			i += n.size
		}
	}
	return nil
}
