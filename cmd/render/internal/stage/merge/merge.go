// Package merge lays JSON objects over one another, and keeps their keys in order.
package merge

import (
	"math"
	"strings"

	"github.com/render/render/internal/text/escape"
	"github.com/render/render/internal/value/rawjson"
)

// Object is a JSON object that can be changed. The zero Object is empty.
type Object struct {
	keys   []string
	values map[string]*value
}

// value is an object, or else any other JSON.
type value struct {
	object *Object
	raw    string
}

// member returns the value of a key, which is zero if the key is new.
func (o *Object) member(key string) *value {
	v := o.values[key]
	if v == nil {
		if o.values == nil {
			o.values = map[string]*value{}
		}
		key, v = strings.Clone(key), new(value)
		o.keys, o.values[key] = append(o.keys, key), v
	}
	return v
}

// Merge lays the object n over o: objects merge deeply, and anything else replaces what was there. It copies
// what it keeps.
func (o *Object) Merge(n rawjson.Node) {
	for i := range n.Len() {
		later := n.At(i)
		v := o.member(later.Key())
		if !later.IsObject() {
			*v = value{raw: string(later.AppendJSON(nil))}
			continue
		}
		if v.object == nil {
			*v = value{object: new(Object)}
		}
		v.object.Merge(later)
	}
}

// Set puts a string at the end of keys, and makes the objects on the way that are missing. If something else
// stands in the place of one, it changes nothing and reports false.
func (o *Object) Set(keys []string, text string) bool {
	v := o.member(keys[0])
	switch {
	case len(keys) == 1:
		*v = value{raw: string(escape.JSONString(nil, text, math.MaxInt))}
		return true
	case v.raw != "":
		return false
	case v.object == nil:
		v.object = new(Object)
	}
	return v.object.Set(keys[1:], text)
}

// AppendJSON appends the object.
func (o *Object) AppendJSON(dst []byte) []byte {
	dst = append(dst, '{')
	for i, key := range o.keys {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = escape.JSONKey(dst, key)
		if v := o.values[key]; v.object != nil {
			dst = v.object.AppendJSON(dst)
		} else {
			dst = append(dst, v.raw...)
		}
	}
	return append(dst, '}')
}
