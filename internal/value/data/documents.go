package data

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/view"
)

// documents has the raw JSON that a render has parsed, so that none is parsed or marshalled again and again.
type documents struct {
	first     rawjson.Doc            // the first of the caller's to be loaded, which most often is the only one
	others    map[docID]*rawjson.Doc // the rest of the caller's
	copies    []*rawjson.Doc         // the last few that were borrowed or made
	marshaled map[reflect.Value]rawjson.Node
	lastCopy  reflect.Value // the last key of marshaled that has no address, as an element of a Go map has none
}

func (d *documents) reset() {
	d.first.Reset()
	d.others, d.copies, d.marshaled, d.lastCopy = nil, nil, nil, reflect.Value{}
}

// docID tells one piece of raw JSON from another without reading it. Its Doc keeps the address in use.
type docID struct {
	address uintptr
	size    int
}

func idOf(text string) docID { return docID{address: addressOf(text), size: len(text)} }

// loadJSON reads the caller's raw JSON in place, and only once however often a path reaches it.
func (c *Context) loadJSON(v *Value, text string) error {
	d := &c.documents
	doc := &d.first
	switch first := doc.Text(); {
	case first == "":
	case idOf(first) == idOf(text):
		v.SetNode(doc.Root())
		return nil
	case d.others[idOf(text)] != nil:
		v.SetNode(d.others[idOf(text)].Root())
		return nil
	default:
		doc = new(rawjson.Doc)
	}
	c.remembers = true
	root, err := doc.Parse(text)
	if err != nil {
		doc.Reset()
		return err
	}
	if doc != &d.first {
		if d.others == nil {
			d.others = map[docID]*rawjson.Doc{}
		}
		d.others[idOf(text)] = doc
	}
	c.Allow(len(text))
	v.SetNode(root)
	return nil
}

const maxCopies = 4

// ParseJSON makes v the value that text spells. It copies the text, which may therefore change afterwards.
func (c *Context) ParseJSON(v *Value, text string) error {
	d := &c.documents
	if i := slices.IndexFunc(d.copies, func(doc *rawjson.Doc) bool { return doc.Text() == text }); i >= 0 {
		v.SetNode(d.copies[i].Root())
		return nil
	}
	const bytesPerValue = 28
	values := 16 + strings.Count(text, ",") + strings.Count(text, "[") + strings.Count(text, "{")
	if err := c.Hold(len(text) + bytesPerValue*values); err != nil {
		return err
	}
	doc := new(rawjson.Doc)
	root, err := doc.Parse(strings.Clone(text))
	if err != nil {
		return err
	}
	d.copies, c.remembers = append(d.copies[max(0, len(d.copies)+1-maxCopies):], doc), true
	v.SetNode(root)
	return nil
}

// LoadMarshaled replaces v by what its method MarshalJSON spells.
func (c *Context) LoadMarshaled(v *Value) error {
	of := v.shape.Type
	err := callAs(c, v.rv, func(m json.Marshaler) error {
		text, err := m.MarshalJSON()
		if err != nil {
			return err
		}
		return c.ParseJSON(v, view.String(text))
	})
	if err != nil {
		return fmt.Errorf("method MarshalJSON of %s: %w", of, err)
	}
	return nil
}

// resolveMarshaled is [Context.LoadMarshaled] for a value that shows itself in no other way, and so is asked often.
func (c *Context) resolveMarshaled(v *Value) error {
	d, rv, isCallers := &c.documents, v.rv, v.source == callers
	node, known := v.ref.(rawjson.Node)
	if !known && isCallers {
		if isCopy := !rv.CanAddr() && rv.CanInterface(); isCopy {
			rv, c.remembers = d.sameCopy(rv), true
		}
		node, known = d.marshaled[rv]
	}
	if known {
		v.SetNode(node)
		return nil
	}
	err := c.LoadMarshaled(v)
	if node, ok := v.Node(); ok && isCallers {
		if d.marshaled == nil || len(d.marshaled) == maxRemembered {
			d.marshaled = map[reflect.Value]rawjson.Node{}
		}
		d.marshaled[rv], c.remembers = node, true
	}
	return err
}

// sameCopy returns the last copy that it was given if that equals rv, and else rv.
func (d *documents) sameCopy(rv reflect.Value) reflect.Value {
	if !d.lastCopy.IsValid() || !reflect.DeepEqual(rv.Interface(), d.lastCopy.Interface()) {
		d.lastCopy = rv
	}
	return d.lastCopy
}
