package stage

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/render/render/internal/text/position"

	"github.com/render/render/cmd/render/internal/report"
	"github.com/render/render/cmd/render/internal/stage/source"
	"github.com/render/render/inline"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/rawjson"
)

// IndexTree is the template of --fill.
type IndexTree struct {
	tree     json.RawMessage
	marker   *Template // nil if there is none
	settings Settings
}

// NewIndexTree checks a tree, and compiles the marker unless that is nil.
func NewIndexTree(tree, marker *source.Source, settings Settings) (t *IndexTree, err error) {
	if fault := rawjson.Check(tree.Written); fault != nil {
		at := position.Start.After(tree.Written[:fault.Offset])
		return nil, fmt.Errorf("%s:%d:%d: %w\n%s", tree.Name, at.Line, at.Column, fault, tree.Excerpt(at))
	}
	t = &IndexTree{tree: json.RawMessage(tree.Written), settings: settings}
	if marker != nil {
		t.marker, err = NewTemplate(marker, Settings{Options: program.Options{Style: settings.Style}, Limit: settings.Limit})
	}
	return t, err
}

func (t *IndexTree) renderMarker(w *Worker, index int) (string, error) {
	node, err := new(rawjson.Doc).Parse(strconv.Itoa(index))
	if err != nil {
		return "", err
	}
	record := w.record(node)
	record.Notes = nil
	text, err := w.walker.AppendRecord(nil, t.marker.Program, &t.marker.options, record)
	return string(text), t.marker.src.Explain(err)
}

func (t *IndexTree) render(w *Worker, record rawjson.Node) error {
	var payloads any
	if !record.IsZero() {
		payloads = record
	}
	var markerErr error
	filled, err := inline.FillFunc(t.tree, payloads, func(index int) any {
		if t.marker == nil || markerErr != nil {
			return nil
		}
		var text string
		text, markerErr = t.renderMarker(w, index)
		return text
	})
	result, _ := filled.Value.(json.RawMessage)
	switch {
	case err != nil:
		return err
	case markerErr != nil:
		return markerErr
	case len(result) > t.settings.Limit:
		return limit.OutputExceeded(t.settings.Limit)
	case t.settings.Missing == "error" && len(filled.Missing) > 0:
		return fmt.Errorf("missing payloads: %s", commaList(filled.Missing))
	}
	w.remarkOn("unused payloads: ", filled.Unused)
	w.remarkOn("missing payloads: ", filled.Missing)
	w.Text = append(w.Text, result...)
	if t.settings.AddsNewline {
		w.Text = append(w.Text, '\n')
	}
	return nil
}

func (w *Worker) remarkOn(label string, indices []int) {
	if len(indices) > 0 && !w.Quiet {
		w.say(report.Note{Level: report.Remark, Messages: []string{label + commaList(indices)}})
	}
}

func commaList(indices []int) string {
	words := make([]string, len(indices))
	for i, index := range indices {
		words[i] = strconv.Itoa(index)
	}
	return strings.Join(words, ", ")
}
