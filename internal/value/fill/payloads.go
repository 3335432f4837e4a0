package fill

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/render/render/internal/value/convert"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/printer"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
)

// payloads is the second argument of Fill, in any of its forms, as a list and a way to find a place in it.
type payloads struct {
	typ    reflect.Type  // of one payload
	list   reflect.Value // for raw JSON, a []any that is decoded as it is needed
	raw    *rawjson.Node // of raw JSON only
	places map[int]int   // of a map only: from an index to its place in list
	used   []bool
}

func (p *payloads) read(c *data.Context, x any) error {
	v := new(data.Value)
	err := c.LoadData(v, x)
	hasElements := v.Kind() == shape.List || v.Kind() == shape.Map || v.Shape() != nil && v.Shape().Kind == shape.Bytes
	if err == nil && !hasElements { // a nil slice or map is not resolved, which would lose its type
		err = c.Resolve(v)
		hasElements = v.Kind() == shape.List || v.Kind() == shape.Map
	}
	node, isRaw := v.Node()
	switch {
	case err != nil:
		return err
	case isJSONText(c, v):
		return errors.New("must be a list or a map, not text; " + data.RawMessageHint)
	case !hasElements:
		return fmt.Errorf("must be a list or a map, not %s", v.Kind())
	case isRaw:
		err = p.readJSON(c, node)
	case v.Kind() == shape.Map:
		err = p.readMap(c, v.Reflect())
	case v.Shape() == nil:
		err = p.readPairs(c, v)
	default:
		p.list = v.Reflect()
	}
	p.typ, p.used = p.list.Type().Elem(), make([]bool, p.list.Len())
	return err
}

func isJSONText(c *data.Context, v *data.Value) bool {
	if !v.LooksLikeJSON() {
		return false
	}
	text, err := printer.Text(c, v)
	return err == nil && rawjson.Check(text) == nil
}

func (p *payloads) readJSON(c *data.Context, node rawjson.Node) error {
	p.raw, p.list = &node, reflect.ValueOf(make([]any, node.Len()))
	key := new(data.Value)
	for i := 0; node.IsObject() && i < node.Len(); i++ {
		key.SetText(node.At(i).Key())
		if err := p.place(c, key, i); err != nil {
			return err
		}
	}
	return nil
}

// pair is an element of an iter.Seq2.
type pair struct {
	Key   any `json:"key"`
	Value any `json:"value"`
}

func (p *payloads) readPairs(c *data.Context, entries *data.Value) error {
	pairs := make([]pair, entries.Len())
	p.list = reflect.ValueOf(pairs)
	exported, err := c.Export(entries)
	if err != nil {
		return err
	}
	for i, entry := range exported.([]any) {
		sides := entry.(map[string]any)
		pairs[i] = pair{Key: sides["key"], Value: sides["value"]}
	}
	return nil
}

func (p *payloads) readMap(c *data.Context, m reflect.Value) error {
	p.list = reflect.MakeSlice(reflect.SliceOf(m.Type().Elem()), m.Len(), m.Len())
	key, keyShape, i := new(data.Value), shape.Of(m.Type().Key()), 0
	for k, payload := range m.Seq2() {
		if err := c.LoadReflected(key, k, keyShape); err != nil {
			return err
		}
		if err := p.place(c, key, i); err != nil {
			return err
		}
		p.list.Index(i).Set(payload)
		i++
	}
	return nil
}

// place notes that a map's key names the payload at a place.
func (p *payloads) place(c *data.Context, key *data.Value, at int) error {
	index, err := convert.Index(key)
	switch {
	case err != nil && key.Kind() == shape.String:
		text, _ := printer.Text(c, key)
		return fmt.Errorf("the key %q is not an integer", text)
	case err != nil:
		return fmt.Errorf("a key is %s, and not an integer", key.Kind())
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
	x, err := p.raw.At(at).Decode()
	if x != nil {
		payload.Set(reflect.ValueOf(x))
	}
	return payload, err
}

// load loads a payload for a raw JSON tree.
func (p *payloads) load(c *data.Context, v *data.Value, at int) error {
	if p.raw != nil {
		v.SetNode(p.raw.At(at))
		return nil
	}
	return c.LoadReflected(v, p.list.Index(at), shape.Of(p.typ))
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
