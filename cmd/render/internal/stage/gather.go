package stage

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/render/render/internal/text/position"

	"github.com/render/render/cmd/render/internal/stage/merge"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/view"
)

// Gathering makes one record of many, for --slurp or --merge. Workers fill batches, and read only Merges.
type Gathering struct {
	Merges bool

	batches []Batch
	size    int
	list    rawjson.Node // once it is made

	merged *merge.Object // nil before the first record
	doc    rawjson.Doc
}

// Batch is some records of one file, on their way into a [Gathering].
type Batch struct {
	name      string
	text      []byte // with a comma before each record
	positions []position.Position
}

func (b Batch) emptied() Batch { return Batch{text: b.text[:0], positions: b.positions[:0]} }

func (w *Worker) gather(record rawjson.Node, from origin) {
	if w.Gathering.Merges && !record.IsObject() {
		w.reject(fmt.Errorf("%s:%d:%d: --merge takes maps, and this record is not one", from.name, from.Line, from.Column))
		return
	}
	b := &w.Batch
	b.name, b.text, b.positions = from.name, append(b.text, ','), append(b.positions, from.Position)
	b.text = w.picker.Append(b.text, record)
}

// Add takes the next batch, and copies what it keeps.
func (g *Gathering) Add(b Batch) error {
	switch {
	case len(b.text) == 0:
	case g.Merges:
		if g.merged == nil {
			g.merged = new(merge.Object)
		}
		for text := view.String(b.text); text != ""; {
			record, size := g.doc.ParseFirst(text[len(","):])
			g.merged.Merge(record)
			text = text[len(",")+size:]
		}
	case g.size+len(b.text)+len("]") > limit.Record:
		return limit.Exceeded("bytes of the list that --slurp makes", limit.Record)
	default:
		g.size += len(b.text)
		g.batches = append(g.batches, Batch{name: b.name, text: bytes.Clone(b.text), positions: slices.Clone(b.positions)})
	}
	return nil
}

// HasRecord reports false if --merge has had nothing to merge.
func (g *Gathering) HasRecord() bool { return !g.Merges || g.merged != nil }

// Record returns the one record, after the last batch.
func (g *Gathering) Record() (rawjson.Node, error) {
	if g.Merges {
		return g.doc.Parse(view.String(g.merged.AppendJSON(nil)))
	}
	text := make([]byte, 0, g.size+len("[]"))
	for i := range g.batches {
		text, g.batches[i].text = append(text, g.batches[i].text...), nil
	}
	text = append(text[:max(len(text), 1)], ']')
	text[0] = '['
	var err error
	g.list, err = g.doc.Parse(view.String(text)) // it is one level deeper than its records
	return g.list, err
}

// originOf returns where the record of --slurp came from that holds n. If there is none, it returns otherwise.
func (g *Gathering) originOf(n rawjson.Node, otherwise origin) origin {
	i := g.list.IndexOf(n)
	for _, b := range g.batches {
		if i >= 0 && i < len(b.positions) {
			return origin{name: b.name, Position: b.positions[i]}
		}
		i -= len(b.positions)
	}
	return otherwise
}
