package inline

import (
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/syntax"
)

func (s *state) render(prog *program, nodes []node, data any) error {
	s.rootErr = s.loadAny(&s.scopes[0].value, data)
	s.scopes[0].lent = s.lent
	if root := s.scopes[0].node; root != nil {
		s.picked = prog.picker.Pick(s.picked, root.Raw)
	}
	if err := s.run(nodes); err != nil {
		return err
	}
	if s.rootErr != nil {
		return &Error{Placeholder{Line: 1, Column: 1}, s.rootErr}
	}
	return s.missing.err()
}

func (s *state) run(nodes []node) *Error {
	current := &s.scopes[s.depth].value
	planned := current.kind == kindStruct && s.table == nil && s.cfg.escape == EscapeNone && (s.depth > 0 || s.cfg.vars == nil)
	for len(nodes) > 0 {
		if planned {
			if s.out, nodes = appendPlanned(limit.Roomy(s.out), nodes, current.rv, s.stop); len(nodes) == 0 {
				break
			}
		}
		n, body := &nodes[0], nodes[1:1+nodes[0].size]
		nodes = nodes[1+len(body):]
		var err error
		if s.table == nil {
			s.out = append(s.out, n.text...)
		} else if s.out, err = s.table.Text(s.out, n.text); err != nil {
			return n.fail(err)
		}
		switch n.kind {
		case syntax.Text:
		case syntax.Section, syntax.Inverted, syntax.Table:
			if err := s.block(n, body); err != nil {
				return err
			}
		default:
			if err := s.placeholder(n); err != nil {
				return n.fail(err)
			}
			if s.table != nil {
				s.table.Value(s.out)
			}
		}
		if err := s.within(s.stop); err != nil {
			return n.fail(err)
		}
	}
	return nil
}

// placeholder writes one: path, filters, print, escape.
func (s *state) placeholder(n *node) error {
	switch n.kind {
	case syntax.Literal:
		s.out = append(s.out, n.place.Path...)
		return nil
	case syntax.Unclosed:
		return s.writeMissing(n)
	}
	v, start := &s.subject, len(s.out)
	if err := s.evaluate(v, n); err != nil {
		return err
	}
	switch {
	case v.kind == kindMissing:
		s.out = s.out[:start]
		return s.writeMissing(n)
	case s.cfg.escape != EscapeNone && !s.cfg.exempt(n.calls):
		if err := s.escape(v, s.cfg.escape); err != nil {
			return err
		}
	case len(s.out) == start:
		return s.print(v)
	}
	// The filters' text lies where the result belongs.
	text, err := s.text(v)
	s.out = append(s.out[:start], text...)
	return err
}

func (s *state) writeMissing(n *node) error {
	text := n.place.Text
	switch {
	case s.cfg.missing != nil:
		if err := guard(func() (err error) { text, err = s.cfg.missing(n.place); return err }); err != nil {
			return err
		}
	case !s.cfg.strict:
	case s.missing.has(n):
		return nil
	case n.kind == syntax.Unclosed:
		s.missing.add(n, errUnclosed)
		return nil
	default:
		s.missing.add(n, s.explainGap(&n.path))
		return nil
	}
	s.out = append(s.out, text...)
	return nil
}

// room returns how long out may get while one value's text is appended. That text is held to the
// limit on its own, even if a later filter would shorten it.
func (s *state) room() int { return len(s.out) + s.cfg.limit }

// within fails if out is longer than stop.
func (s *state) within(stop int) error {
	if len(s.out) > min(stop, maxPooled) {
		return s.withinLarge(stop)
	}
	return nil
}

func (s *state) withinLarge(stop int) error {
	if len(s.out) > stop {
		return limit.OutputExceeded(s.cfg.limit)
	}
	s.out = limit.Roomy(s.out)
	return nil
}
