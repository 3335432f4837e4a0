package walk

import (
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/rawjson"
)

// Sources returns where each element of the query's list lies in the record. One that a filter made gets the zero
// Node. A failure only cuts the answer short.
func (w *Walker) Sources(q program.Query, options *Options, record Record) (sources []rawjson.Node) {
	record.Notes = nil
	w.beginRecord(nil, q.Program, options, record)
	list, element := new(data.Value), new(data.Value)
	if w.evaluate(list, &q.Nodes[0]) == nil && w.run.Resolve(list) == nil && list.Repeats() {
		for i := 0; i < list.Len() && w.run.Element(element, list, i) == nil; i++ {
			sources = append(sources, w.run.InRecord(element))
		}
	}
	_, _ = w.end(nil, nil)
	return sources
}
