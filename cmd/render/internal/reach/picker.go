package reach

import (
	"strings"

	"github.com/render/render/internal/text/escape"
	"github.com/render/render/internal/value/rawjson"
)

// Picker copies records without the keys that do not matter. It is for one goroutine at a time.
type Picker struct {
	matters func(key string) bool
	known   map[string]choice
	last    []choice // for the keys of the last record, which the next most often has too
	kept    []int    // the indices of those that matter
	columns []string // those keys, if the record was a row
}

type choice struct {
	key  string
	json []byte // the key and a colon; nil if it is left out
}

// append appends a member and a comma.
func (c *choice) append(dst []byte, value rawjson.Node) []byte {
	return append(value.AppendJSON(append(dst, c.json...)), ',')
}

// NewPicker takes the answer of [Keys].
func NewPicker(matters func(key string) bool) *Picker {
	return &Picker{matters: matters, known: map[string]choice{}}
}

// Append appends a record as JSON. If none of its keys matters, it keeps the first.
func (p *Picker) Append(dst []byte, record rawjson.Node) []byte {
	if p.matters == nil || !record.IsObject() {
		return record.AppendJSON(dst)
	}
	dst = append(dst, '{')
	start := len(dst)
	if columns := record.Columns(); isSameSlice(columns, p.columns) {
		for _, i := range p.kept {
			dst = p.last[i].append(dst, record.Cell(i))
		}
	} else {
		dst = p.appendMembers(dst, record)
	}
	switch {
	case len(dst) > start:
		dst = dst[:len(dst)-len(",")]
	case record.Len() > 0:
		first := record.At(0)
		dst = first.AppendJSON(escape.JSONKey(dst, first.Key()))
	}
	return append(dst, '}')
}

func isSameSlice(a, b []string) bool { return len(a) > 0 && len(a) == len(b) && &a[0] == &b[0] }

// appendMembers looks at each key, and remembers what it has kept.
func (p *Picker) appendMembers(dst []byte, record rawjson.Node) []byte {
	p.columns, p.kept = record.Columns(), p.kept[:0]
	i := 0
	for member := range record.Members() {
		if c := p.choiceAt(i, member.Key()); c.json != nil {
			dst, p.kept = c.append(dst, member), append(p.kept, i)
		}
		i++
	}
	return dst
}

func (p *Picker) choiceAt(i int, key string) *choice {
	if i == len(p.last) {
		p.last = append(p.last, p.choose(key))
	} else if p.last[i].key != key {
		p.last[i] = p.choose(key)
	}
	return &p.last[i]
}

func (p *Picker) choose(key string) choice {
	const maxKnown = 10_000 // keys may be data, and then no two are alike
	c, isKnown := p.known[key]
	if isKnown {
		return c
	}
	c.key = strings.Clone(key)
	if p.matters(key) {
		c.json = escape.JSONKey(nil, key)
	}
	if len(p.known) < maxKnown {
		p.known[c.key] = c
	}
	return c
}
