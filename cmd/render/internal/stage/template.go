package stage

import (
	"fmt"
	"slices"

	"github.com/render/render/cmd/render/internal/report"
	"github.com/render/render/cmd/render/internal/stage/source"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/walk"
	"github.com/render/render/internal/value/rawjson"
)

// Settings are the flags that bear on a [Renderer].
type Settings struct {
	program.Options
	Missing     string // keep, empty, error, or "" to keep and warn
	Limit       int
	AddsNewline bool
	NoHeader    bool // a record that is a list is a row of a table
}

// Template renders a text template, and warns once about each placeholder that is missing or doubtful.
type Template struct {
	Program  *program.Program
	src      *source.Source
	settings Settings
	options  walk.Options
}

// NewTemplate compiles a template.
func NewTemplate(src *source.Source, settings Settings) (*Template, error) {
	compiled, err := program.Compile(program.AsWritten(src.Text), settings.Options) // a source is unindented already
	if err != nil {
		return nil, src.Explain(err)
	}
	t := &Template{Program: compiled, src: src, settings: settings}
	t.options = walk.Options{Strict: settings.Missing == "error", Methods: true, Limit: settings.Limit}
	if settings.Missing == "empty" {
		t.options.Missing = func(program.Place) (string, error) { return "", nil }
	}
	return t, nil
}

func (t *Template) render(w *Worker, record rawjson.Node) error {
	if !w.isSure && !w.Quiet {
		t.judgeBy(w, record)
	}
	return t.appendResult(w, record)
}

func (t *Template) appendResult(w *Worker, record rawjson.Node) error {
	err := t.write(w, record)
	missing, warnings := w.news(err)
	if err != nil {
		return t.src.Explain(err)
	}
	for _, m := range missing {
		if t.settings.Missing == "" {
			w.say(report.Note{Messages: []string{t.src.Headline(m)}, Topic: "missing " + m.Text, Advice: t.adviceFor(record)})
		}
	}
	for _, m := range warnings {
		w.say(report.Note{Messages: []string{t.src.Headline(m)}, Topic: "doubtful " + m.Text})
	}
	return nil
}

// write adds the result to the table, or else to w.Text.
func (t *Template) write(w *Worker, record rawjson.Node) error {
	if w.Table != nil {
		return w.Table.add(w, t, record)
	}
	text, err := w.walker.AppendRecord(w.Text, t.Program, &t.options, w.record(record))
	if err == nil && t.settings.AddsNewline && !t.isTerminated(text[len(w.Text):]) {
		text = append(text, '\n')
	}
	w.Text = text
	return err
}

// isTerminated reports whether a result needs no line break. Among results that end in \0, one after
// an empty result would become part of the next.
func (t *Template) isTerminated(result []byte) bool {
	if len(result) == 0 {
		return t.src.EndsInNUL
	}
	last := result[len(result)-1]
	return last == '\n' || last == 0 && t.src.EndsInNUL
}

// adviceFor returns what follows the first warning of a missing placeholder.
func (t *Template) adviceFor(record rawjson.Node) string {
	const advice = " (kept as written; --missing keep silences this, --strict makes it an error)"
	readsAList := func(path string) bool { return path == "." || path[0] >= '0' && path[0] <= '9' }
	switch {
	case !record.IsList() || slices.ContainsFunc(t.Program.Paths(), readsAList):
		return advice
	case t.settings.NoHeader:
		return "; with --no-header, the cells are {0}, {1} and so on" + advice
	}
	return "; the data is a list, so try --each ." + advice
}

// judgeBy judges the template by a worker's first record. While some text may yet prove to name the data, it also
// looks at the next hundred, and then at one in a thousand.
func (t *Template) judgeBy(w *Worker, record rawjson.Node) {
	w.judged++
	switch {
	case w.judged == 1:
		t.warnOfDoubts(w, record)
	case w.judged <= 100 || w.judged%1000 == 0:
		found, mayBeMore := w.walker.NearTags(t.Program, &t.options, w.record(record), "--delims")
		for _, doubt := range found {
			message := t.src.Headline(doubt)
			w.say(report.Note{Messages: []string{message}, Topic: message})
		}
		w.isSure = !mayBeMore
	}
}

func (t *Template) warnOfDoubts(w *Worker, record rawjson.Node) {
	note := report.Note{Topic: "the first record that is rendered by " + t.src.Name}
	for _, doubt := range w.walker.Doubts(t.Program, &t.options, w.record(record), "--delims") {
		note.Messages = append(note.Messages, t.src.Headline(doubt))
	}
	if w.Names != nil {
		for _, key := range w.names.Blocked() {
			if slices.Contains(t.Program.Paths(), key) {
				note.Messages = append(note.Messages, fmt.Sprintf("--set %s sets nothing: on the way, the record has something other than a map", key))
			}
		}
	}
	w.say(note)
}
