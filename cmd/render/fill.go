package main

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/render/render/inline"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/walk"
)

// indexTree is the template of --fill.
type indexTree struct {
	*job
	src       *source
	marker    *program.Program // nil if there is none
	markerSrc *source
}

func (j *job) newIndexTree(src *source) (*indexTree, error) {
	if fault := rawjson.Check(src.written); fault != nil {
		at := syntax.Start.After(src.written[:fault.Offset])
		return nil, fmt.Errorf("%s:%d:%d: %w\n%s", src.name, at.Line, at.Column, fault, src.excerpt(at))
	}
	t := &indexTree{job: j, src: src}
	if !j.hasMarker {
		return t, nil
	}
	t.markerSrc = newSource("marker", j.marker, false)
	j.expandEscapes(t.markerSrc)
	var err error
	t.marker, err = program.Compile(program.AsWritten(t.markerSrc.text), program.Options{Style: j.style})
	return t, t.markerSrc.explain(err)
}

func (t *indexTree) renderMarker(index int) (string, error) {
	record, err := new(rawjson.Doc).Parse(strconv.Itoa(index))
	if err != nil {
		return "", err
	}
	text, err := t.lane.AppendRecord(nil, t.marker, &walk.Options{Methods: true, Limit: t.limit}, t.lane.data(record))
	return string(text), err
}

func (t *indexTree) render(dst []byte, record rawjson.Node) ([]byte, error) {
	var payloads any
	if !record.IsZero() {
		payloads = record
	}
	var markerErr error
	filled, err := inline.FillFunc(json.RawMessage(t.src.written), payloads, func(index int) any {
		if t.marker == nil || markerErr != nil {
			return nil
		}
		var text string
		text, markerErr = t.renderMarker(index)
		return text
	})
	result, _ := filled.Value.(json.RawMessage)
	switch {
	case err != nil:
		return dst, err
	case markerErr != nil:
		return dst, t.markerSrc.explain(markerErr)
	case len(result) > t.limit:
		return dst, limit.OutputExceeded(t.limit)
	case t.missing == "error" && len(filled.Missing) > 0:
		return dst, fmt.Errorf("missing payloads: %s", commaList(filled.Missing))
	}
	if len(filled.Unused) > 0 {
		t.notef("unused payloads: %s", commaList(filled.Unused))
	}
	if len(filled.Missing) > 0 {
		t.notef("missing payloads: %s", commaList(filled.Missing))
	}
	dst = append(dst, result...)
	if !t.noNewline {
		dst = append(dst, '\n')
	}
	return dst, nil
}

func commaList(indices []int) string {
	words := make([]string, len(indices))
	for i, index := range indices {
		words[i] = strconv.Itoa(index)
	}
	return strings.Join(words, ", ")
}
