package inline

import (
	"reflect"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/view"
)

// docID tells one piece of raw JSON from another without reading it. Unless it is lent, the node that it
// maps to keeps the address in use.
type docID struct {
	address uintptr
	size    int
	lent    bool
}

func (s *state) loadRaw(v *value, rv reflect.Value) error {
	if rv.IsNil() {
		v.reset(kindNull)
		return nil
	}
	return s.loadJSON(v, view.String(rv.Bytes()), rv.Pointer())
}

func (s *state) loadResult(v *value, rv reflect.Value) error {
	result, _ := reflect.TypeAssert[gjson.Result](rv)
	switch {
	case !result.Exists():
		*v = value{}
		return nil
	case result.Raw == "" && result.Type != gjson.JSON: // made by hand
		return s.loadAny(v, result.Value())
	}
	return s.loadJSON(v, result.Raw, reflect.ValueOf(result.Raw).Pointer())
}

// loadJSON validates each document once in a render, however often a path reaches it. One that is lent
// is copied, and compared each time, because its buffer may have been filled anew.
func (s *state) loadJSON(v *value, text string, address uintptr) error {
	id := docID{address, len(text), s.lent}
	doc := s.docs[id]
	if s.firstDoc.Raw != "" && id == s.firstID {
		doc = &s.firstDoc
	}
	if doc == nil || s.lent && doc.Raw != strings.Trim(text, " \t\r\n") {
		if s.lent {
			text = strings.Clone(text)
		}
		raw, err := rawjson.Validate(text)
		switch {
		case err != nil:
			return err
		case s.firstDoc.Raw == "" && !s.lent:
			doc, s.firstID = &s.firstDoc, id
		case s.docs == nil:
			s.docs = map[docID]*rawjson.Node{}
			fallthrough
		default:
			doc = new(rawjson.Node)
			s.docs[id] = doc
		}
		doc.Raw = raw
	}
	v.setNode(doc)
	return nil
}

func (v *value) setNode(n *rawjson.Node) {
	v.reset(kindMissing)
	v.node = n
	switch n.Raw[0] {
	case '"':
		v.kind, v.text = kindString, n.Text()
	case '{':
		v.kind = kindMap
	case '[':
		v.kind = kindList
	case 'n':
		v.kind = kindNull
	case 't':
		v.kind, v.n = kindBool, 1
	case 'f':
		v.kind = kindBool
	default:
		v.kind, v.text = kindNumber, n.Raw
	}
}
