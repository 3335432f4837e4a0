package main

import (
	"errors"
	"fmt"

	"github.com/render/render/cmd/render/internal/merge"
	"github.com/render/render/cmd/render/internal/records"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/view"
)

// A record goes through --where, then --slurp or --merge, then --each, and is rendered. With --each, --where
// tests the elements instead.
//
// This file is the way of one record, and the only one that reports to the user. Two ways render many records at
// once and hand back whatever goes wrong: batch.go for lines of JSON, and overlap.go for files of other formats.

// origin is where a record came from. The zero origin is for one that is in no file.
type origin struct {
	name string
	syntax.Position
	element int // with --each, from 1
}

func (o origin) blame(err error) error {
	place := "the record"
	if o.name != "" {
		place += fmt.Sprintf(" at %s:%d:%d", o.name, o.Line, o.Column)
	}
	switch {
	case o.element > 0:
		return fmt.Errorf("%w\n  in element %d of the list in %s", err, o.element-1, place)
	case o.name != "":
		return fmt.Errorf("%w\n  in %s", err, place)
	}
	return err
}

// gathered is the records of --slurp or --merge so far.
type gathered struct {
	list   []byte        // with a comma before each
	merged *merge.Object // nil before the first
}

func (o *options) gathers() bool { return o.slurp || o.merge }

// take deals with one record of the input.
func (j *job) take(record rawjson.Node, from origin) error {
	if !j.gathers() {
		return j.handle(record, from)
	}
	if j.selector == nil {
		if passes, err := j.passes(record, from); !passes {
			return err
		}
	}
	switch g := &j.gathered; {
	case j.merge && !record.IsObject():
		return j.reject(fmt.Errorf("%s:%d:%d: --merge takes maps, and this record is not one", from.name, from.Line, from.Column))
	case j.merge:
		if g.merged == nil {
			g.merged = new(merge.Object)
		}
		g.merged.Merge(record)
	case len(g.list)+len(record.Raw())+len("[]") > limit.Record:
		return limit.Exceeded("bytes of the list that --slurp makes", limit.Record)
	default:
		g.list = append(append(limit.Roomy(g.list), ','), record.Raw()...)
	}
	return nil
}

// renderGathered renders the one record of --slurp or --merge.
func (j *job) renderGathered() error {
	text := []byte("[]")
	switch g := &j.gathered; {
	case j.merge && g.merged == nil:
		return nil
	case j.merge:
		text = g.merged.AppendJSON(nil)
	case g.list != nil:
		g.list[0] = '['
		g.list = append(g.list, ']')
		text = g.list
	}
	record, err := new(rawjson.Doc).Parse(view.String(text))
	switch {
	case err != nil: // the list is one level deeper than its records
		return j.reject(err)
	case j.selector != nil:
		return j.handle(record, origin{})
	}
	return j.emit(record, origin{})
}

// handle renders a record, or with --each its elements.
func (j *job) handle(record rawjson.Node, from origin) error {
	if j.selector == nil {
		return j.emitIfWanted(record, from)
	}
	list, err := j.selector.find(j.lane, record)
	if err != nil {
		return j.reject(from.blame(err))
	}
	for i := 0; !list.IsNull() && i < list.Len(); i++ {
		from.element++
		if err := j.emitIfWanted(list.At(i), from); err != nil {
			return err
		}
	}
	return nil
}

// streams reports whether the elements of --each can be rendered before their record has ended.
func (j *job) streams() bool { return j.selector != nil && j.selector.isPlain && !j.gathers() }

// stream is handle for a record that is too large to hold. It returns a fault of the input apart.
func (j *job) stream(reader *records.Reader, from origin) (inputErr, err error) {
	element := from
	inputErr = reader.Stream(j.selector.keys, func(record rawjson.Node) error {
		element.element++
		err = j.emitIfWanted(record, element)
		return err
	})
	if noList, ok := errors.AsType[*records.PathError](inputErr); ok {
		return nil, j.reject(from.blame(j.selector.explain(noList)))
	}
	if err != nil {
		return nil, err
	}
	return inputErr, nil
}

func (j *job) passes(record rawjson.Node, from origin) (bool, error) {
	if !j.hasTested {
		j.hasTested = true
		j.warnOfTypos(record)
	}
	holds, err := j.conditions.hold(j.lane, record)
	if err != nil {
		return false, j.reject(from.blame(err))
	}
	return holds, nil
}

func (j *job) emitIfWanted(record rawjson.Node, from origin) error {
	if passes, err := j.passes(record, from); !passes {
		return err
	}
	return j.emit(record, from)
}

func (j *job) emit(record rawjson.Node, from origin) (err error) {
	j.hasRendered = true
	j.result, err = j.renderer.render(j.result[:0], record)
	if err != nil {
		return j.reject(from.blame(err))
	}
	_, err = j.out.Write(j.result)
	return err
}
