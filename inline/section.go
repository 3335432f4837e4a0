package inline

import (
	"bytes"
	"strings"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/table"
	"github.com/render/render/internal/verb"
)

// block runs a section or a table.
func (s *state) block(n *node, body []node) *Error {
	if n.kind == syntax.Table {
		return s.layOut(n, body)
	}
	start := len(s.out)
	if err := s.evaluate(&s.subject, n); err != nil {
		return n.fail(err)
	}
	v, lent := s.subject, s.lent
	if len(s.out) > start { // the body will write over the filters' text
		v.text, s.out = strings.Clone(v.text), s.out[:start]
	}
	truth, err := s.truth(&v)
	switch {
	case err != nil:
		return n.fail(err)
	case truth == (n.kind == syntax.Inverted):
		return nil
	case n.kind == syntax.Inverted || n.path.isFlag():
		return s.choose(n, body)
	case v.kind == kindList && s.doomed(n, &v):
		return n.fail(limit.OutputExceeded(s.cfg.limit))
	}
	var failure *Error
	s.depth++
	s.scopes[s.depth].lent = lent
	if v.kind == kindList {
		failure = s.repeat(n, body, &v)
	} else {
		s.scopes[s.depth].value = v
		failure = s.choose(n, body)
	}
	s.scopes[s.depth] = scope{}
	s.depth--
	return failure
}

// choose runs a body once.
func (s *state) choose(n *node, body []node) *Error {
	start := len(s.out)
	err := s.pass(n, body)
	if s.table != nil && len(s.out) > start {
		s.table.Choice(s.out, start)
	}
	return err
}

// smallElement is the size of a raw JSON element that is cheaper to index again than to keep indexed.
const smallElement = 4096

func (s *state) repeat(n *node, body []node, list *value) *Error {
	top := &s.scopes[s.depth]
	top.count = s.length(list)
	for lent := top.lent; top.index < top.count; top.index++ {
		s.lent = lent
		if err := s.element(&top.value, list, top.index); err != nil {
			return n.fail(err)
		}
		top.lent = s.lent
		// If the element has no index yet, no outer scope can point into the one that this pass makes.
		passing := list.node != nil && !top.node.Indexed() && len(top.node.Raw) <= smallElement
		if err := s.pass(n, body); err != nil {
			return err
		}
		if passing {
			s.json.Release(top.node)
		}
	}
	return nil
}

// pass runs a body, and counts it as a byte if it writes nothing, so that empty loops reach the limit too.
// In a table, spaces are as good as nothing, since they may be dropped later.
func (s *state) pass(n *node, body []node) *Error {
	start := len(s.out)
	if err := s.run(body); err != nil {
		return err
	}
	if len(s.out) <= start || s.table != nil && len(bytes.TrimLeft(s.out[start:], " \t")) == 0 {
		if s.stop--; len(s.out) > s.stop {
			return n.fail(limit.OutputExceeded(s.cfg.limit))
		}
	}
	return nil
}

// truth is false for missing, null, false, 0, "" and an empty list or map.
func (s *state) truth(v *value) (bool, error) {
	switch v.kind {
	case kindMissing, kindNull:
		return false, nil
	case kindBool, kindInt:
		return v.n != 0, nil
	case kindFloat:
		return v.rv.Float() != 0, nil
	case kindNumber:
		d, ok := verb.ParseDecimal(v.text)
		return v.text != "" && (!ok || !d.IsZero()), nil
	case kindString:
		return v.text != "", nil
	case kindList, kindMap:
		return s.length(v) > 0, nil
	case kindStruct:
		if v.info.valuer { // such as sql.NullString
			held := *v
			if err := s.unwrap(&held); err != nil {
				return false, err
			}
			return s.truth(&held)
		}
	}
	return true, nil
}

func (s *state) layOut(n *node, body []node) *Error {
	outer, t := s.table, s.spareTable
	if s.spareTable = nil; t == nil {
		t = new(table.Table)
	}
	t.Begin(s.out)
	s.table = t
	err := s.run(body)
	if s.table = outer; err != nil {
		return err
	}
	var fits bool
	if s.out, fits = t.End(s.out, *n.format, s.stop); !fits {
		return n.fail(limit.OutputExceeded(s.cfg.limit))
	}
	if outer != nil {
		outer.Block(s.out)
	}
	if t.Size() <= maxPooled {
		s.spareTable = t
	}
	return nil
}
