package rawjson

import (
	"bytes"
	"encoding/json"
	"iter"
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/render/render/internal/text/escape"
)

// Node is a value in a [Doc]. It is good until the Doc is reset or parses again.
type Node struct {
	doc *Doc
	at  uint32
}

// Parts takes n apart, for [Doc.Node] to put together again.
func (n Node) Parts() (doc *Doc, at uint32) { return n.doc, n.at }

// Node is the reverse of [Node.Parts].
func (d *Doc) Node(at uint32) Node { return Node{doc: d, at: at} }

func (n Node) span() *span { return &n.doc.spans[n.at] }

// IsZero reports whether n is the zero Node, which is no value.
func (n Node) IsZero() bool { return n.doc == nil }

// Raw returns the value as it was written. Of a [Doc.Row] that is no JSON; [Node.AppendJSON] serves both.
func (n Node) Raw() string {
	s := n.span()
	return n.doc.text[s.start:s.end]
}

// FirstByte returns the byte that the value starts with in JSON, which tells its kind.
func (n Node) FirstByte() byte { return n.doc.text[n.span().start] }

// Size returns about how many bytes the value has.
func (n Node) Size() int { return len(n.Raw()) }

// IsObject reports whether n is an object.
func (n Node) IsObject() bool { return n.startsWith('{') }

// IsList reports whether n is an array.
func (n Node) IsList() bool { return n.startsWith('[') }

// IsNull reports whether n is null, or the zero Node.
func (n Node) IsNull() bool { return n.IsZero() || n.startsWith('n') }

func (n Node) startsWith(c byte) bool { return !n.IsZero() && n.FirstByte() == c }

// Text returns the text of a string.
func (n Node) Text() string {
	s := n.span()
	if s.cache == 0 {
		return n.doc.text[s.start+1 : s.end-1]
	}
	return n.decodedText()
}

func (n Node) decodedText() string {
	d, s := n.doc, n.span()
	if s.cache == hasEscapes {
		d.decoded = append(d.decoded, Unquote(n.Raw()))
		s.cache = uint32(len(d.decoded))
	}
	return d.decoded[s.cache-1]
}

// Key returns the key of a member of an object.
func (n Node) Key() string { return n.doc.key(n.span()) }

func (d *Doc) key(s *span) string {
	if s.keyStart == 0 {
		return d.keys[s.keyEnd]
	}
	return d.text[s.keyStart:s.keyEnd]
}

// The most keys that are quicker to search than to hash. A row is read once, so hashing pays off later.
const (
	few        = 32
	fewColumns = 512
)

// Get returns the value of a key in an object, or else the zero Node.
func (n Node) Get(key string) (member Node, found bool) {
	d := n.doc
	if d.isRow && len(d.keys) <= fewColumns {
		return d.member(uint32(slices.Index(d.keys, key) + 1))
	}
	spans := d.spans[:n.span().next]
	for at, seen := n.at+1, 0; int(at) < len(spans); at, seen = spans[at].next, seen+1 {
		if seen == few {
			return d.member(n.keys()[key])
		}
		s := &spans[at]
		mayMatch := int(s.keyEnd-s.keyStart) == len(key) || s.keyStart == 0
		if mayMatch && d.key(s) == key {
			member, found = d.Node(at), true
		}
	}
	return member, found
}

// member takes 0 for none, since the root is no member.
func (d *Doc) member(at uint32) (Node, bool) {
	if at == 0 {
		return Node{}, false
	}
	return d.Node(at), true
}

// keys returns the span of each key of a large object.
func (n Node) keys() map[string]uint32 {
	d := n.doc
	if keys := d.byKey[n.at]; keys != nil {
		return keys
	}
	keys := map[string]uint32{}
	for at := n.at + 1; at < n.span().next; at = d.spans[at].next {
		keys[d.Node(at).Key()] = at
	}
	if d.byKey == nil {
		d.byKey = map[uint32]map[string]uint32{}
	}
	d.byKey[n.at] = keys
	return keys
}

// Len returns how many elements a list has, or how many distinct keys an object.
func (n Node) Len() int { return int(n.doc.members[n.listed()-1]) }

// At returns an element of a list, or a member of an object. A repeated key has the place of its first
// appearance and the value of its last.
func (n Node) At(i int) Node {
	first := n.listed()
	return n.doc.Node(n.doc.members[first+i])
}

// Members yields all that a list or an object holds, a repeated key each time. It takes no memory, as [Node.At] does.
func (n Node) Members() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for at := n.at + 1; at < n.span().next && yield(n.doc.Node(at)); {
			at = n.doc.spans[at].next
		}
	}
}

// IndexOf returns the index of the element of a list that is or holds inner, or -1.
func (n Node) IndexOf(inner Node) int {
	if inner.doc != n.doc || inner.at >= n.span().next {
		return -1
	}
	return sort.Search(n.Len(), func(i int) bool { return n.At(i).at > inner.at }) - 1
}

// listed returns where n's members are in the Doc's list of them.
func (n Node) listed() int {
	s := n.span()
	if s.cache == 0 {
		n.listMembers()
	}
	return int(s.cache)
}

func (n Node) listMembers() {
	d, s := n.doc, n.span()
	d.members = append(d.members, 0)
	first := len(d.members)
	for at := n.at + 1; at < s.next; at = d.spans[at].next {
		if len(d.members) == cap(d.members) {
			d.members = slices.Grow(d.members, len(d.members)) // the small steps of append leave much garbage
		}
		d.members = append(d.members, at)
	}
	if n.IsObject() {
		d.members = d.members[:first+d.dropDuplicates(d.members[first:])]
	}
	s.cache, d.members[first-1] = uint32(first), uint32(len(d.members)-first)
}

// dropDuplicates moves the members that count to the start, and returns how many they are.
func (d *Doc) dropDuplicates(members []uint32) (kept int) {
	var places map[string]int
	if len(members) > few {
		places = make(map[string]int, len(members))
	}
	for _, at := range members {
		key := d.Node(at).Key()
		place, repeated := places[key]
		for i := 0; places == nil && i < kept && !repeated; i++ {
			place, repeated = i, d.Node(members[i]).Key() == key
		}
		if !repeated {
			place = kept
			kept++
		}
		members[place] = at
		if places != nil {
			places[key] = place
		}
	}
	return kept
}

// AppendJSON appends n as JSON, in the way that costs least.
func (n Node) AppendJSON(dst []byte) []byte {
	if n.doc.isRow {
		return n.AppendCompact(dst)
	}
	return append(dst, n.Raw()...)
}

// AppendCompact appends n as its decoded value would be written: no spaces, no needless escapes, no
// duplicate keys. Numbers keep their spelling and keys their order.
func (n Node) AppendCompact(dst []byte) []byte {
	raw := n.Raw()
	switch raw[0] {
	case '"':
		return escape.JSONString(dst, n.Text(), math.MaxInt)
	case '[', '{':
		dst = append(dst, raw[0])
		for i := range n.Len() {
			if i > 0 {
				dst = append(dst, ',')
			}
			member := n.At(i)
			if raw[0] == '{' {
				dst = escape.JSONKey(dst, member.Key())
			}
			dst = member.AppendCompact(dst)
		}
		return append(dst, raw[len(raw)-1])
	}
	return append(dst, raw...)
}

// Decode returns n as plain Go values that share no memory with it. Numbers are json.Numbers.
func (n Node) Decode() (value any, err error) {
	decoder := json.NewDecoder(bytes.NewReader(n.AppendJSON(nil)))
	decoder.UseNumber()
	err = decoder.Decode(&value)
	return value, err
}

// Unquote returns the text of a valid JSON string.
func Unquote(raw string) string {
	if strings.IndexByte(raw, '\\') < 0 {
		return raw[1 : len(raw)-1]
	}
	return gjson.Parse(raw).Str
}
