// Package stage is what happens to one record: it becomes text, and notes for the user.
//
// A record goes through --where, then --slurp or --merge, then --each, and is rendered. With --each, --where
// tests the elements instead.
package stage

import (
	"iter"
	"strings"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/cmd/render/internal/reach"
	"github.com/render/render/cmd/render/internal/report"
	"github.com/render/render/cmd/render/internal/stage/names"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/walk"
	"github.com/render/render/internal/value/rawjson"
)

// Stage is all that a run does to its records. Once there is a [Worker], only what gathers results changes.
type Stage struct {
	Names      *names.Table // nil if no flag gives any
	Conditions []*Query
	Selector   *Selector // nil without --each
	Renderer   Renderer
	Gathering  *Gathering // nil without --slurp and --merge
	Table      *Table     // nil without --table
	FileName   *FileName  // nil without --output-each
	Quiet      bool       // nobody will hear a warning, so none need be looked for
	KeepsGoing bool

	workers []*Worker
}

// Renderer is a [Template] or an [IndexTree].
type Renderer interface {
	// render appends to w.Text, or leaves it as it was and fails.
	render(w *Worker, record rawjson.Node) error
}

// Result is what some items have come to.
type Result struct {
	Text  []byte
	File  *File         // nil unless Text is for --output-each
	Notes []report.Note // they follow the text
	Batch Batch         // for [Gathering.Add]

	Records, Maps, Faults int  // how many the input had. Maps are among the records
	Rendered              int  // how many records have reached the renderer
	HasList               bool // the path of --each has led to more than null
}

// maxResult is the size at which a result is handed on.
const maxResult = 256 << 10

// Worker is what one goroutine needs to take records through a stage. It says each warning only once, so it
// must get them in order.
type Worker struct {
	*Stage
	Result
	Doc rawjson.Doc // for the reader of its items

	walker walk.Walker
	names  names.Names
	notes  walk.Notes
	heard  struct{ missing, warnings int } // how many of notes are in a result

	hasTested, hasSelected, hasNamed, hasSeenList bool

	judged int  // the records that the template has been judged by, or might have been
	isSure bool // no other could show more

	use    recordUse
	origin scope.Origin // of the record at hand; its Index is of use only if there is one worker
	held   heldRecord

	unseen []unseen // for each condition

	listText []byte // what the filters of --each made
	listDoc  rawjson.Doc
	sources  []rawjson.Node // of its elements in the list of --slurp; nil until one has failed
	picker   *reach.Picker

	yield    func(*Result) bool
	isCutOff bool // yield has refused
}

// NewWorker returns another worker.
func (s *Stage) NewWorker() *Worker {
	w := &Worker{Stage: s, names: names.Names{Table: s.Names}, picker: reach.NewPicker(s.wantedKeys()), use: s.recordUse()}
	w.unseen, s.workers = make([]unseen, len(s.Conditions)), append(s.workers, w)
	return w
}

// programs returns the templates that a record is rendered by.
func (s *Stage) programs() (programs []*program.Program) {
	if template, ok := s.Renderer.(*Template); ok {
		programs = append(programs, template.Program)
	}
	if s.FileName != nil {
		programs = append(programs, s.FileName.template.Program)
	}
	return programs
}

// wantedKeys returns which keys of a record have to be gathered, or nil if all do.
func (s *Stage) wantedKeys() func(key string) bool {
	programs := s.programs()
	if programs == nil || s.Gathering == nil || s.Gathering.Merges {
		return nil
	}
	if s.Selector == nil {
		return reach.Keys(nil, programs...)
	}
	for _, q := range s.Conditions {
		programs = append(programs, q.Program)
	}
	return reach.Keys(s.Selector.Program, programs...)
}

// Do yields the results of some items from the input of that name, at least one. Each is good until the next.
func (w *Worker) Do(name string, items iter.Seq[records.Item]) iter.Seq[*Result] {
	return w.results(func() {
		for item := range items {
			if w.take(name, &item); w.isCutOff {
				return
			}
		}
	})
}

// DoOne is like [Worker.Do] for a record from no file, which the zero Node stands for.
func (w *Worker) DoOne(record rawjson.Node) iter.Seq[*Result] {
	return w.results(func() {
		w.handle(record, origin{})
		w.release(true)
	})
}

func (w *Worker) results(work func()) iter.Seq[*Result] {
	return func(yield func(*Result) bool) {
		w.yield = yield
		work()
		w.flush(len(w.Text))
	}
}

func (w *Worker) take(name string, item *records.Item) {
	from := origin{name: name, Position: item.Position}
	switch item.Kind {
	case records.Record:
		w.Records++
		if item.Node.IsObject() {
			w.Maps++
		}
		if w.Gathering == nil {
			w.handle(item.Node, from)
		} else if w.Selector != nil || w.passes(item.Node, from) {
			w.gather(item.Node, from)
		}
	case records.Element:
		from.element = item.Index + 1
		w.emitIfWanted(item.Node, from)
	case records.Line:
		w.Records++
		out := &w.Text
		if w.held.isHeld {
			out = &w.held.lines
		}
		*out = append(*out, item.Text...)
		if !strings.HasSuffix(item.Text, "\n") { // or the next file would run into it
			*out = append(*out, '\n')
		}
	case records.Warning:
		if item.Node.IsZero() || w.wouldPass(item.Node) {
			w.say(report.Note{Messages: []string{item.Text}, Topic: topicIn(name, item.Topic)})
		}
	case records.Fault:
		w.Faults++
		w.reject(item.Err)
	}
	w.settle(len(w.Text))
}

func topicIn(name, topic string) string {
	if topic == "" {
		return ""
	}
	return name + ": " + topic
}

// handle renders a record, or with --each its elements.
func (w *Worker) handle(record rawjson.Node, from origin) {
	if w.Selector == nil {
		w.emitIfWanted(record, from)
		return
	}
	list, err := w.Selector.find(w, record)
	if err != nil {
		w.blame(err, from)
		return
	}
	for i := 0; !list.IsNull() && i < list.Len() && !w.isCutOff; i++ {
		from.element = i + 1
		w.emitIfWanted(list.At(i), from)
	}
}

func (w *Worker) emitIfWanted(record rawjson.Node, from origin) {
	isOnlyRecord := w.Selector == nil && (w.Gathering != nil || record.IsZero())
	hasBeenTested := w.Gathering != nil && w.Selector == nil
	switch {
	case !hasBeenTested && !w.passes(record, from):
		w.settle(len(w.Text))
	case w.use.needsLast && !isOnlyRecord:
		w.hold(record, from)
	default:
		w.emit(record, from, isOnlyRecord)
	}
}

// emit renders a record that has reached the template.
func (w *Worker) emit(record rawjson.Node, from origin, isLast bool) {
	start := len(w.Text)
	w.origin.IsLast = isLast
	if w.use.needsPlace {
		place := w.placeOf(nil, from)
		w.origin.File, w.origin.Line = place.name, place.Line
	}
	err := w.Renderer.render(w, record)
	if err == nil && w.FileName != nil {
		err = w.handOnFile(record, from)
	}
	if err != nil {
		w.blame(err, from)
	}
	w.Rendered++
	w.origin.Index++
	w.settle(start)
}

// settle hands on a result if there is a note, which comes before the text from start on, or if there is much text.
func (w *Worker) settle(start int) {
	if len(w.Notes) > 0 {
		w.flush(start)
	}
	if len(w.Text) > maxResult {
		w.flush(len(w.Text))
	}
}

func (w *Worker) flush(upTo int) {
	text, rest := w.Text, w.Text[upTo:]
	w.Text = text[:upTo]
	w.isCutOff = w.isCutOff || !w.yield(&w.Result)
	if cap(text) > 4*maxResult {
		text = nil
	}
	w.Result = Result{Text: append(text[:0], rest...), Batch: w.Batch.emptied()}
}

func (w *Worker) say(note report.Note) { w.Notes = append(w.Notes, note) }

func (w *Worker) reject(err error) {
	if !w.KeepsGoing { // the run ends here, and a result that is held must come first
		w.release(false)
	}
	w.say(report.Note{Level: report.Error, Messages: []string{err.Error()}})
}

// record returns what a template or a query is run on.
func (w *Worker) record(node rawjson.Node) walk.Record {
	record := walk.Record{Node: node, Origin: &w.origin}
	if w.Names != nil {
		w.names.Use(node)
		record.Names = &w.names
	}
	if !w.Quiet {
		record.Notes = &w.notes
	}
	return record
}

// news returns what the last use of the walker has added to its notes. After a failure there is nothing, so that
// the next record that has the same to say will say it.
func (w *Worker) news(failure error) (missing, warnings []*program.Mistake) {
	if failure != nil {
		w.notes, w.heard.missing, w.heard.warnings = walk.Notes{}, 0, 0
	}
	missing, warnings = w.notes.Missing.List[w.heard.missing:], w.notes.Warnings.List[w.heard.warnings:]
	w.heard.missing, w.heard.warnings = len(w.notes.Missing.List), len(w.notes.Warnings.List)
	return missing, warnings
}
