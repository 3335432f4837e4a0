package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/render/render/inline"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/rawjson"
)

// template renders a text template, and warns once about each placeholder that is missing or doubtful.
type template struct {
	*job
	src     *source
	program *program.Program // to look into
	main    *inline.Template
	strict  *inline.Template // words the warnings, near keys included
	warned  map[string]bool  // changed only while no batch is running
	judged  bool             // the doubts have been looked for
}

// errUnwarned stops a render at a missing placeholder that has not had its warning.
var errUnwarned = errors.New("missing")

var blankMissing = inline.WithMissing(func(inline.Placeholder) (string, error) { return "", nil })

// syntaxOptions are the ones that every template of a run shares. A source is unindented already.
func (o *options) syntaxOptions() []inline.Option {
	opts := []inline.Option{inline.WithUnindent(false), inline.WithSeparator(o.style.Sep), inline.WithLimit(o.limit)}
	if o.style.Open != "" {
		opts = append(opts, inline.WithDelims(o.style.Open, o.style.Close))
	}
	return opts
}

func (j *job) newTemplate(src *source) (t *template, err error) {
	t = &template{job: j, src: src, warned: map[string]bool{}, judged: j.quiet}
	compile := func(missing inline.Option) (*inline.Template, error) {
		return inline.Compile(src.text, append(j.syntaxOptions(), inline.WithEscape(j.escape), missing)...)
	}
	t.strict, err = compile(inline.WithStrict())
	if err != nil {
		return nil, src.explain(err)
	}
	for _, s := range j.set {
		if strings.HasPrefix(s.Key, j.style.Sep) && slices.Contains(t.strict.Paths(), s.Key) {
			return nil, usagef("--set takes a key or a path, without a separator or quotes at its start: %s", s.Key)
		}
	}
	t.program, _ = program.Compile(src.text, src.text, j.style) // it has just compiled
	switch j.missing {
	case "keep":
		t.main, err = compile(nil)
	case "empty":
		t.main, err = compile(blankMissing)
	case "error":
		t.main = t.strict
	default:
		t.main, err = compile(inline.WithMissing(t.keepIfWarned))
	}
	return t, err
}

func (t *template) keepIfWarned(p inline.Placeholder) (string, error) {
	if !t.warned[p.Text] {
		return "", errUnwarned
	}
	return p.Text, nil
}

// try renders a record without a word to the user. It is safe for concurrent use.
func (t *template) try(l *lane, dst []byte, record rawjson.Node) ([]byte, error) {
	out, err := t.main.Append(dst, l.data(record))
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
	out, err := t.try(t.lane, dst, record)
	if err == nil {
		return out, nil
	}
	if errors.Is(err, errUnwarned) {
		_, err = t.strict.Append(dst, t.lane.data(record))
		if errors.Is(err, inline.ErrMissing) {
			t.warnOfMissing(err, record)
			out, err = t.try(t.lane, dst, record)
		}
	}
	return out, t.src.explain(err)
}

func (t *template) warnOfMissing(missing error, record rawjson.Node) {
	for _, e := range problems(missing) {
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
	return slices.ContainsFunc(t.main.Paths(), func(path string) bool { return path == "." || path[0] >= '0' && path[0] <= '9' })
}

// needsNoData reports whether the template reads something, and all of it from --set or the environment.
func (t *template) needsNoData() bool {
	given, others := 0, 0
	t.program.Walk(func(n *program.Node, inside []*program.Node) {
		if slices.ContainsFunc(inside, func(section *program.Node) bool { return section.ChangesScope(nil) }) {
			return // it may read what the section made current
		}
		for p := range n.Paths() {
			if t.names.Gives(p) {
				given++
			} else {
				others++
			}
		}
	})
	return given > 0 && others == 0
}
