package inline

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"

	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/verb"
)

// payloads is the second argument of Fill, in any of its forms, as a list and a way to find a place in it.
type payloads struct {
	typ    reflect.Type   // of one payload
	list   reflect.Value  // for raw JSON, a []any that is decoded as it is needed
	raw    []rawjson.Node // of raw JSON only
	places map[int]int    // of a map only: from an index to its place in list
	used   []bool
}

func (p *payloads) read(s *state, x any) error {
	var v value
	if err := s.loadAny(&v, x); err != nil {
		return err
	}
	var err error
	switch isBytes := v.info != nil && v.info.kind == kindBytes; {
	case v.kind == kindString && v.node == nil && isJSON(v.text):
		return errors.New("must be a list or a map, not text; " + rawMessageHint)
	case v.kind != kindList && v.kind != kindMap && !isBytes:
		return fmt.Errorf("must be a list or a map, not %s", v.kind)
	case v.node != nil:
		index := s.json.Index(v.node)
		p.raw, p.list = index.Values, reflect.ValueOf(make([]any, len(index.Values)))
		for i := 0; i < len(index.Keys) && err == nil; i++ {
			err = p.place(&value{kind: kindString, text: index.Keys[i]}, i)
		}
	case v.kind == kindMap:
		err = p.readMap(s, &v)
	default:
		p.list = v.rv
	}
	p.typ, p.used = p.list.Type().Elem(), make([]bool, p.list.Len())
	return err
}

func isJSON(text string) bool {
	if !looksLikeJSON(text) {
		return false
	}
	_, err := rawjson.Validate(text)
	return err == nil
}

func (p *payloads) readMap(s *state, m *value) error {
	p.list = reflect.MakeSlice(reflect.SliceOf(m.info.elem.typ), m.rv.Len(), m.rv.Len())
	keys, i := infoOf(m.info.typ.Key()), 0
	for k, payload := range m.rv.Seq2() {
		var key value
		if err := s.load(&key, k, keys); err != nil {
			return err
		}
		if err := p.place(&key, i); err != nil {
			return err
		}
		p.list.Index(i).Set(payload)
		i++
	}
	return nil
}

// place notes that a map's key names the payload at a place.
func (p *payloads) place(key *value, at int) error {
	index, err := key.index()
	switch {
	case err != nil && key.kind == kindString:
		return fmt.Errorf("the key %q is not an integer", key.text)
	case err != nil:
		return fmt.Errorf("a key is %s, and not an integer", key.kind)
	case p.places == nil:
		p.places = make(map[int]int, p.list.Len())
	}
	if _, taken := p.places[index]; taken {
		return fmt.Errorf("two keys stand for the index %d", index)
	}
	p.places[index] = at
	return nil
}

// take finds the place of the payload for an index, and counts it as used.
func (p *payloads) take(index int) (at int, ok bool) {
	at, ok = index, index >= 0 && index < len(p.used)
	if p.places != nil {
		at, ok = p.places[index]
	}
	if ok {
		p.used[at] = true
	}
	return at, ok
}

// value returns a payload for a Go tree.
func (p *payloads) value(at int) (reflect.Value, error) {
	payload := p.list.Index(at)
	if p.raw == nil || !payload.IsNil() {
		return payload, nil
	}
	x, err := rawjson.Decode(p.raw[at].Raw)
	if x != nil {
		payload.Set(reflect.ValueOf(x))
	}
	return payload, err
}

// load loads a payload for a raw JSON tree.
func (p *payloads) load(s *state, v *value, at int) error {
	if p.raw != nil {
		*v = value{node: &p.raw[at]}
		return nil
	}
	return s.load(v, p.list.Index(at), infoOf(p.typ))
}

func (p *payloads) unused() []int {
	var unused []int
	for index, at := range p.places {
		if !p.used[at] {
			unused = append(unused, index)
		}
	}
	slices.Sort(unused)
	for at := 0; p.places == nil && at < len(p.used); at++ {
		if !p.used[at] {
			unused = append(unused, at)
		}
	}
	return unused
}

var (
	errFraction   = errors.New("an index must be a whole number, and this is not")
	errIndexRange = errors.New("an index must fit an int, and this does not")
)

// index reads a number, or a string that spells an integer, as an index.
func (v *value) index() (int, error) {
	n, fits := v.n, true
	switch v.kind {
	case kindInt:
	case kindString:
		return strconv.Atoi(v.text)
	case kindFloat:
		f := v.rv.Float()
		if f != math.Trunc(f) {
			return 0, errFraction
		}
		n, fits = int64(f), f >= math.MinInt64 && f < math.MaxInt64
	default:
		d, ok := verb.ParseDecimal(v.text)
		if !ok || !d.IsWhole() {
			return 0, errFraction
		}
		n, fits = d.Int64()
	}
	if !fits || int64(int(n)) != n {
		return 0, errIndexRange
	}
	return int(n), nil
}
