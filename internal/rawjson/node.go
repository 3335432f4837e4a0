// Package rawjson reads JSON in place. gjson validates it and decodes its strings; this package adds the
// nesting limit, the UTF-8 check, exact keys, "the last duplicate wins", and an index so that no
// container is split twice.
package rawjson

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tidwall/gjson"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/syntax"
)

// Validate returns the one JSON value in text, without the space around it. An error gives the line
// and column of the fault.
func Validate(text string) (string, error) {
	// gjson.Valid recurses without bound, so it sees only text with too few brackets to pass the limit.
	shallow := len(text) <= limit.Depth || strings.Count(text, "[")+strings.Count(text, "{") <= limit.Depth
	if !shallow || !gjson.Valid(text) || !utf8.ValidString(text) {
		if err := Check(text); err != nil {
			at := syntax.Start.After(text[:err.Offset])
			return "", fmt.Errorf("%w (line %d, column %d of the JSON)", err, at.Line, at.Column)
		}
	}
	return strings.TrimSpace(text), nil
}

// Check returns the first fault that keeps text from being one JSON value, or nil.
func Check(text string) *SyntaxError {
	var s Scanner
	end, err := s.Scan(text, true)
	if err != nil {
		return err
	}
	if rest := strings.TrimLeft(text[end:], " \t\r\n"); rest != "" {
		return &SyntaxError{len(text) - len(rest), errors.New("more text follows the value")}
	}
	return nil
}

// Unquote returns the text of a valid JSON string.
func Unquote(raw string) string {
	if strings.IndexByte(raw, '\\') < 0 {
		return raw[1 : len(raw)-1]
	}
	return gjson.Parse(raw).Str
}

// Decode turns valid JSON into plain Go values that share no memory with it. Numbers are json.Numbers.
func Decode(raw string) (value any, err error) {
	decoder := json.NewDecoder(strings.NewReader(raw))
	decoder.UseNumber()
	err = decoder.Decode(&value)
	return value, err
}

// Node is a valid JSON value. A container keeps its index once a [Reader] has made it.
type Node struct {
	Raw   string
	index *Index
}

// Text returns the text of a string. A long one is decoded once, and kept as the only key of its index.
func (n *Node) Text() string {
	if len(n.Raw) < 512 {
		return Unquote(n.Raw)
	}
	if n.index == nil {
		n.index = &Index{Keys: []string{Unquote(n.Raw)}}
	}
	return n.index.Keys[0]
}

// Indexed reports whether the node has an index.
func (n *Node) Indexed() bool { return n.index != nil }

// Index lists the members of a container in document order. A repeated key has the place of its first
// appearance and the value of its last.
type Index struct {
	Keys   []string // of an object only
	Values []Node

	seen  uint64         // a bit for each key, which spares most searches for a duplicate
	byKey map[string]int // of a large object only
}

// few is the most keys that are quicker to search than to hash.
const few = 24

// Get returns the value of a key, or nil.
func (x *Index) Get(key string) *Node {
	if x.byKey != nil {
		if i, ok := x.byKey[key]; ok {
			return &x.Values[i]
		}
	} else if i := slices.Index(x.Keys, key); i >= 0 {
		return &x.Values[i]
	}
	return nil
}

func (x *Index) addMember(key, value string) {
	bit := uint64(1)
	if key != "" {
		bit <<= (uint(len(key))*7 + uint(key[0]) + uint(key[len(key)-1])*3) % 64
	}
	if x.seen&bit != 0 {
		if earlier := x.Get(key); earlier != nil {
			earlier.Raw = value
			return
		}
	}
	x.seen |= bit
	if len(x.Keys) == few {
		x.byKey = make(map[string]int, 2*few)
		for i, key := range x.Keys {
			x.byKey[key] = i
		}
	}
	if x.byKey != nil {
		x.byKey[key] = len(x.Keys)
	}
	x.Keys, x.Values = append(x.Keys, key), append(x.Values, Node{Raw: value})
}

// Reader indexes containers, and reuses the memory of released indexes. The zero Reader is ready.
type Reader struct{ free []*Index }

// Index returns the index of a list or object.
func (r *Reader) Index(n *Node) *Index {
	if n.index == nil {
		r.build(n)
	}
	return n.index
}

func (r *Reader) build(n *Node) {
	if last := len(r.free) - 1; last >= 0 {
		n.index, r.free = r.free[last], r.free[:last]
	} else {
		n.index = new(Index)
	}
	x := n.index
	if n.Raw[0] == '{' {
		for key, value := range Members(n.Raw) {
			x.addMember(Unquote(key), value)
		}
		return
	}
	if len(n.Raw) > 1<<20 {
		// Counting first costs less than the garbage that growing would leave.
		count := 0
		for range Members(n.Raw) {
			count++
		}
		x.Values = make([]Node, 0, count)
	}
	for _, value := range Members(n.Raw) {
		x.Values = append(x.Values, Node{Raw: value})
	}
}

// Release drops the indexes of n and of all inside it. Nodes that came from them are no longer good.
func (r *Reader) Release(n *Node) {
	x := n.index
	if x == nil {
		return
	}
	n.index = nil
	for i := range x.Values {
		if x.Values[i].index != nil {
			r.Release(&x.Values[i])
		}
	}
	if len(r.free) < 64 && cap(x.Values) <= 256 {
		clear(x.Keys)
		clear(x.Values)
		x.Keys, x.Values, x.seen, x.byKey = x.Keys[:0], x.Values[:0], 0, nil
		r.free = append(r.free, x)
	}
}
