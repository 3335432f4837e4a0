package stage

import (
	"errors"
	"fmt"

	"github.com/render/render/internal/text/position"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/value/rawjson"
)

// origin is where a record came from. The zero origin is for one that is in no file.
type origin struct {
	name string
	position.Position
	element int // with --each, from 1
}

// culprit returns the value in the list of --slurp that an error is about, or the zero Node. element is that of
// an origin.
func (w *Worker) culprit(err error, element int) rawjson.Node {
	if element > 0 && w.sources == nil {
		w.sources = w.walker.Sources(w.Selector.Query.Query, &w.Selector.settings, w.record(w.Gathering.list))
	}
	if element > 0 && element <= len(w.sources) {
		return w.sources[element-1]
	}
	if mistake, ok := errors.AsType[*program.Mistake](err); ok {
		return mistake.Element
	}
	return rawjson.Node{}
}

// blame rejects a record with its place.
func (w *Worker) blame(err error, from origin) { w.reject(w.locate(err, from)) }

// placeOf returns where a record came from. If that is the list of --slurp, the element at fault has a place.
func (w *Worker) placeOf(err error, from origin) origin {
	if w.Gathering != nil && !w.Gathering.list.IsZero() {
		return w.Gathering.originOf(w.culprit(err, from.element), from)
	}
	return from
}

// locate adds a record's place to an error.
func (w *Worker) locate(err error, from origin) error {
	from = w.placeOf(err, from)
	place := "the record"
	if from.name != "" {
		place += fmt.Sprintf(" at %s:%d:%d", from.name, from.Line, from.Column)
	}
	switch {
	case from.element > 0:
		err = fmt.Errorf("%w\n  in element %d of the list in %s", err, from.element-1, place)
	case from.name != "":
		err = fmt.Errorf("%w\n  in %s", err, place)
	}
	return err
}
