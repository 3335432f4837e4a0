package stage

import (
	"iter"

	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/view"
)

// This file gives @record its values.

// recordUse is what the templates of a run ask of @record.
type recordUse struct{ counts, needsLast, needsPlace bool }

func (s *Stage) recordUse() (use recordUse) {
	for _, p := range s.programs() {
		use.needsLast = use.needsLast || p.Uses(syntax.RecordLast)
		use.counts = use.counts || p.Uses(syntax.RecordIndex, syntax.RecordNumber, syntax.RecordFirst, syntax.RecordLast)
		use.needsPlace = use.needsPlace || p.Uses(syntax.RecordFile, syntax.RecordLine)
	}
	return use
}

// NeedsOneWorker reports whether a record's result depends on those before it.
func (s *Stage) NeedsOneWorker() bool {
	return s.Gathering == nil && (s.Table != nil || s.recordUse().counts)
}

// heldRecord is a copy of a record that may be the last.
type heldRecord struct {
	isHeld bool
	json   []byte
	from   origin
	lines  []byte // that pass through after it
	doc    rawjson.Doc
}

// hold renders the record before this one, which is then known not to be the last.
func (w *Worker) hold(record rawjson.Node, from origin) {
	w.release(false)
	h := &w.held
	h.isHeld, h.json, h.from = true, record.AppendJSON(h.json[:0]), from
}

// release renders the record that is held, if any.
func (w *Worker) release(isLast bool) {
	h := &w.held
	if !h.isHeld {
		return
	}
	h.isHeld = false
	w.settle(len(w.Text))
	if record, err := h.doc.Parse(view.String(h.json)); err != nil {
		w.blame(err, h.from)
	} else {
		w.emit(record, h.from, isLast)
	}
	w.Text, h.lines = append(w.Text, h.lines...), h.lines[:0]
}

// Finish yields what the workers have held back. They must have had all their items.
func (s *Stage) Finish() iter.Seq[*Result] {
	return func(yield func(*Result) bool) {
		for _, w := range s.workers {
			if w.held.isHeld {
				w.results(func() { w.release(true) })(yield)
			}
		}
	}
}
