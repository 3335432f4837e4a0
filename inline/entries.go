package inline

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/render/render/internal/rawjson"
)

// entry is an element of the list that the entries filter makes. Its value may be a *rawjson.Node.
type entry struct {
	Key   any `json:"key"`
	Value any `json:"value"`
}

var (
	entryInfo   = infoOf(reflect.TypeFor[entry]())
	entriesInfo = infoOf(reflect.TypeFor[[]entry]())
)

func (s *state) entries(v *value, _ *call) error {
	entries := []entry{}
	switch {
	case v.isNull():
	case v.node != nil:
		index := s.json.Index(v.node)
		for i, key := range index.Keys {
			entries = append(entries, entry{key, &index.Values[i]})
		}
	case v.kind == kindStruct:
		for _, m := range v.info.fields {
			if rv, ok := m.field(v.rv); ok && rv.CanInterface() {
				entries = append(entries, entry{m.key(), rv.Interface()})
			}
		}
	default:
		pairs, err := s.pairs(v.rv)
		if err != nil {
			return err
		}
		slices.SortFunc(pairs, comparePairs)
		for _, p := range pairs {
			entries = append(entries, entry{p.key.Interface(), p.value.Interface()})
		}
	}
	*v = value{kind: kindList, rv: reflect.ValueOf(entries), info: entriesInfo}
	return nil
}

// pair is a member of a Go map, with the name that its key has in JSON.
type pair struct {
	name       string
	key, value reflect.Value
}

func (s *state) pairs(m reflect.Value) ([]pair, error) {
	pairs := make([]pair, 0, m.Len())
	for k, v := range m.Seq2() {
		if k.Kind() == reflect.Interface && !k.IsNil() {
			k = k.Elem()
		}
		name, err := s.keyName(k)
		if err != nil {
			return nil, err
		}
		pairs = append(pairs, pair{name, k, v})
	}
	return pairs, nil
}

func (s *state) keyName(k reflect.Value) (string, error) {
	if k.Kind() == reflect.String {
		return k.String(), nil
	}
	var v value
	switch err := s.load(&v, k, infoOf(k.Type())); {
	case err != nil:
		return "", err
	case v.info != nil && v.info.marshalsText:
		return v.marshalText()
	case v.kind == kindInt:
		return strconv.FormatInt(v.n, 10), nil
	case v.kind > kindTime && !v.printsItself():
		return "", fmt.Errorf("a map's key of type %s has no name: it needs a String or MarshalText method", k.Type())
	}
	start := len(s.out)
	text, err := s.text(&v)
	text, s.out = strings.Clone(text), s.out[:start]
	return text, err
}

// comparePairs puts numbers first and in their own order, and then the other keys by name.
func comparePairs(a, b pair) int {
	if a.key.CanInt() && b.key.CanInt() {
		return cmp.Compare(a.key.Int(), b.key.Int())
	}
	rankA, x := a.order()
	rankB, y := b.order()
	return cmp.Or(rankA-rankB, cmp.Compare(x, y), strings.Compare(a.name, b.name))
}

func (p pair) order() (rank int, number float64) {
	switch {
	case p.key.CanInt():
		return 0, float64(p.key.Int())
	case p.key.CanUint():
		return 0, float64(p.key.Uint())
	case p.key.CanFloat():
		return 0, p.key.Float()
	}
	return 1, 0
}

// plainEntries turns an entry into a map, and a list of them into a []any.
func plainEntries(v *value) (any, error) {
	if e, ok := v.rv.Interface().(entry); ok {
		return plainEntry(e)
	}
	list := []any{}
	for _, e := range v.rv.Interface().([]entry) {
		m, err := plainEntry(e)
		if err != nil {
			return nil, err
		}
		list = append(list, m)
	}
	return list, nil
}

func plainEntry(e entry) (_ map[string]any, err error) {
	if n, ok := e.Value.(*rawjson.Node); ok {
		e.Key = strings.Clone(e.Key.(string))
		e.Value, err = rawjson.Decode(n.Raw)
	}
	return map[string]any{"key": e.Key, "value": e.Value}, err
}
