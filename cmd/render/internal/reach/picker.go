package reach

import (
	"strings"

	"github.com/render/render/internal/escape"
	"github.com/render/render/internal/rawjson"
)

// Picker copies records without the keys that do not matter. It is for one goroutine at a time.
type Picker struct {
	matters func(key string) bool
	known   map[string]choice
	last    []choice // for the keys of the last record, which the next most often has too
}

type choice struct {
	key  string
	json []byte // the key and a colon; nil if it is left out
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
	start, i := len(dst), 0
	for member := range record.Members() {
		if json := p.choiceAt(i, member.Key()).json; json != nil {
			dst = append(member.AppendJSON(append(dst, json...)), ',')
		}
		i++
	}
	switch {
	case len(dst) > start:
		dst = dst[:len(dst)-len(",")]
	case i > 0:
		first := record.At(0)
		dst = first.AppendJSON(escape.JSONKey(dst, first.Key()))
	}
	return append(dst, '}')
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
