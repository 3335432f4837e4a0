package data

import (
	"reflect"
	"slices"
	"strings"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/view"
)

// Context is what one render or one fill needs to work with values. Its values are good until [Context.End].
type Context struct {
	// Out is the result so far. Text that is made on the way lies at its end, until it is put in its place.
	Out []byte

	Limit     int  // the most bytes that one text may have
	Methods   bool // whether a path may call funcs and methods
	Iterators bool // whether iterators may be run

	limit.Budget

	encoding bool // the members of a value are being written as JSON, which must not run the funcs among them

	lastShape *shape.Shape

	firstDoc rawjson.Doc            // the first raw JSON to be loaded, which most often is the only one
	docs     map[docID]*rawjson.Doc // the others that are read in place
	copies   []*rawjson.Doc         // the last few that were borrowed
}

// Begin readies c to append to out.
func (c *Context) Begin(out []byte, outputLimit int, methods bool) {
	c.Out, c.Limit, c.Budget = out, outputLimit, limit.NewBudget(outputLimit)
	c.Methods, c.Iterators = methods, methods
}

// End drops every reference to the caller's data.
func (c *Context) End() {
	c.Out = nil
	if c.firstDoc.Text() != "" || c.copies != nil {
		c.firstDoc.Reset()
		c.docs, c.copies = nil, nil
	}
}

// Since returns the text that was appended to Out from start on.
func (c *Context) Since(start int) string { return view.String(c.Out[start:]) }

// Room returns how long Out may get while one more text is made. That text is held to the limit on its own,
// even if a later filter would shorten it.
func (c *Context) Room() int { return len(c.Out) + c.Limit }

// Within fails if Out is longer than maxLen, or the budget is spent.
func (c *Context) Within(maxLen int) error {
	if len(c.Out) > maxLen {
		return limit.OutputExceeded(c.Limit)
	}
	c.Out = limit.Roomy(c.Out)
	return c.Err()
}

// docID tells one piece of raw JSON from another without reading it. Its Doc keeps the address in use.
type docID struct {
	address uintptr
	size    int
}

func idOf(text string) docID { return docID{address: reflect.ValueOf(text).Pointer(), size: len(text)} }

// loadJSON reads the caller's raw JSON in place, and only once however often a path reaches it.
func (c *Context) loadJSON(v *Value, text string) error {
	doc := &c.firstDoc
	switch first := doc.Text(); {
	case first == "":
	case idOf(first) == idOf(text):
		v.SetNode(doc.Root())
		return nil
	case c.docs[idOf(text)] != nil:
		v.SetNode(c.docs[idOf(text)].Root())
		return nil
	default:
		doc = new(rawjson.Doc)
	}
	root, err := doc.Parse(text)
	if err != nil {
		doc.Reset()
		return err
	}
	if doc != &c.firstDoc {
		if c.docs == nil {
			c.docs = map[docID]*rawjson.Doc{}
		}
		c.docs[idOf(text)] = doc
	}
	c.Grant(len(text))
	v.SetNode(root)
	return nil
}

const maxCopies = 4

// ParseJSON makes v the value that text spells. It copies the text, which may therefore change afterwards.
func (c *Context) ParseJSON(v *Value, text string) error {
	c.Spend(limit.ByteRead, len(text)/8)
	if i := slices.IndexFunc(c.copies, func(doc *rawjson.Doc) bool { return doc.Text() == text }); i >= 0 {
		v.SetNode(c.copies[i].Root())
		return nil
	}
	const bytesPerValue = 12 // half of what one holds, since the text counts half too
	values := strings.Count(text, ",") + strings.Count(text, "[") + strings.Count(text, "{")
	if err := c.Afford(limit.ByteMade, len(text)/2+bytesPerValue*values+limit.Heavy); err != nil {
		return err
	}
	doc := new(rawjson.Doc)
	root, err := doc.Parse(strings.Clone(text))
	if err != nil {
		return err
	}
	c.copies = append(c.copies[max(0, len(c.copies)+1-maxCopies):], doc)
	v.SetNode(root)
	return nil
}
