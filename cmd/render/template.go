package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/render/render/internal/filter"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/scope"
	"github.com/render/render/internal/walk"
)

// template renders a text template, and warns once about each placeholder that is missing or doubtful.
type template struct {
	*job
	src      *source
	program  *program.Program
	settings walk.Options
	warned   map[string]bool // changed only while no batch is running
	judged   bool            // the doubts have been looked for
}

// errUnwarned stops a batch at a missing placeholder that has not had its warning.
var errUnwarned = errors.New("missing")

func (j *job) newTemplate(src *source) (t *template, err error) {
	t = &template{job: j, src: src, warned: map[string]bool{}, judged: j.quiet}
	t.settings = walk.Options{Strict: j.missing == "error", Methods: true, Limit: j.limit}
	if j.missing == "empty" {
		t.settings.Missing = func(program.Place) (string, error) { return "", nil }
	}
	options := program.Options{Style: j.style, Escape: filter.Escape(j.escape), LoneIsJSON: j.escapeName == "json"}
	t.program, err = program.Compile(program.AsWritten(src.text), options) // a source is unindented already
	if err != nil {
		return nil, src.explain(err)
	}
	for _, s := range j.set {
		if strings.HasPrefix(s.Key, j.style.Sep) && slices.Contains(t.program.Paths(), s.Key) {
			return nil, usagef("--set takes a key or a path, without a separator or quotes at its start: %s", s.Key)
		}
	}
	return t, nil
}

// try renders a record without a word to the user. It is safe for concurrent use.
func (t *template) try(l *lane, dst []byte, record rawjson.Node) ([]byte, error) {
	out, err := t.append(l, dst, record)
	if slices.ContainsFunc(l.notes.Missing.List, func(m *program.Mistake) bool { return !t.warned[m.Text] }) {
		l.notes = walk.Notes{}
		return dst, errUnwarned
	}
	return out, err
}

func (t *template) append(l *lane, dst []byte, node rawjson.Node) ([]byte, error) {
	record := l.data(node)
	if t.missing == "" {
		record.Notes = &l.notes
	}
	out, err := l.AppendRecord(dst, t.program, &t.settings, record)
	addsNewline := t.file == "" && !t.noNewline
	if err == nil && addsNewline && !t.isTerminated(out[len(dst):]) {
		out = append(out, '\n')
	}
	return out, err
}

// isTerminated reports whether a result needs no line break. Among results that end in \0, one after
// an empty result would become part of the next.
func (t *template) isTerminated(result []byte) bool {
	if len(result) == 0 {
		return t.src.endsInNUL
	}
	last := result[len(result)-1]
	return last == '\n' || last == nul && t.src.endsInNUL
}

func (t *template) render(dst []byte, record rawjson.Node) ([]byte, error) {
	if !t.judged {
		t.judged = true
		t.warnOfDoubts(record)
	}
	out, err := t.append(t.lane, dst, record)
	if err != nil {
		t.lane.notes = walk.Notes{}
		return out, t.src.explain(err)
	}
	t.warnOfMissing(t.lane.notes.Missing.List, record)
	return out, nil
}

func (t *template) warnOfMissing(missing []*program.Mistake, record rawjson.Node) {
	for _, e := range missing {
		if t.warned[e.Text] {
			continue
		}
		advice := ""
		if len(t.warned) == 0 {
			advice = " (kept as written; --missing keep silences this, --strict makes it an error)"
			if record.IsList() && !t.readsAList() {
				advice = "; the data is a list, so try --each ." + advice
			}
		}
		t.warned[e.Text] = true
		t.warnf("%s%s", t.src.headline(e), advice)
	}
}

// readsAList reports whether some path is the value itself, or starts with an index.
func (t *template) readsAList() bool {
	return slices.ContainsFunc(t.program.Paths(), func(path string) bool { return path == "." || path[0] >= '0' && path[0] <= '9' })
}

// needsNoData reports whether the template reads something, and all of it from --set or the environment.
func (t *template) needsNoData() bool {
	paths := t.program.RootPaths()
	return len(paths) > 0 && !slices.ContainsFunc(paths, func(p *scope.Path) bool { return !t.names.Gives(p) })
}
