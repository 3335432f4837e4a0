package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/render/render/inline"
)

// template renders a text template, and warns once about each placeholder that is missing.
type template struct {
	src     *source
	main    *inline.Template
	strict  *inline.Template // words the warnings, near keys included; nil if there are to be none
	warned  map[string]bool  // changed only while no batch is running
	newline bool
	warnf   func(format string, args ...any)
}

// errUnwarned stops a render at a missing placeholder that has not had its warning.
var errUnwarned = errors.New("missing")

// syntaxOptions are the ones that every template of a run shares. A source is unindented already.
func (o *options) syntaxOptions() []inline.Option {
	opts := []inline.Option{inline.WithUnindent(false), inline.WithSeparator(o.style.Sep), inline.WithLimit(o.limit)}
	if o.style.Open != "" {
		opts = append(opts, inline.WithDelims(o.style.Open, o.style.Close))
	}
	return opts
}

func (o *options) vars(environ []string) inline.Option {
	vars := map[string]any{}
	if o.env {
		env := map[string]string{}
		for _, pair := range environ {
			name, value, _ := strings.Cut(pair, "=")
			env[name] = value
		}
		vars["env"] = env
	}
	for key, value := range o.set {
		vars[key] = value
	}
	return inline.WithVars(vars)
}

func (j *job) newTemplate(src *source) (*template, error) {
	t := &template{src: src, warned: map[string]bool{}, newline: j.file == "" && !j.noNewline, warnf: j.warnf}
	compile := func(missing inline.Option) (*inline.Template, error) {
		return inline.Compile(src.text, append(j.syntaxOptions(), j.vars(j.sys.environ), inline.WithEscape(j.escape), missing)...)
	}
	var err error
	switch j.missing {
	case "keep":
		t.main, err = compile(nil)
	case "empty":
		t.main, err = compile(inline.WithMissing(func(inline.Placeholder) (string, error) { return "", nil }))
	case "error":
		t.main, err = compile(inline.WithStrict())
	default:
		if t.main, err = compile(inline.WithMissing(t.keepIfWarned)); err == nil {
			t.strict, err = compile(inline.WithStrict())
		}
	}
	if err != nil {
		return nil, src.explain(err)
	}
	for key := range j.set {
		if strings.Contains(key, j.style.Sep) && slices.Contains(t.main.Paths(), key) {
			return nil, usagef("--set takes one key, and %s is a path: give the value a name without %q", key, j.style.Sep)
		}
	}
	return t, nil
}

func (t *template) keepIfWarned(p inline.Placeholder) (string, error) {
	if !t.warned[p.Text] {
		return "", errUnwarned
	}
	return p.Text, nil
}

// try renders a record without a word to the user. It is safe for concurrent use.
func (t *template) try(dst []byte, record json.RawMessage) ([]byte, error) {
	out, err := t.main.Append(dst, record)
	if err == nil && t.newline && !t.isTerminated(out[len(dst):]) {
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

func (t *template) render(dst []byte, record json.RawMessage) ([]byte, error) {
	out, err := t.try(dst, record)
	if errors.Is(err, errUnwarned) {
		if _, err = t.strict.Append(dst, record); errors.Is(err, inline.ErrMissing) {
			t.warn(err, record)
			out, err = t.try(dst, record)
		}
	}
	return out, t.src.explain(err)
}

func (t *template) warn(missing error, record json.RawMessage) {
	for _, e := range problems(missing) {
		if t.warned[e.Text] {
			continue
		}
		advice := ""
		if len(t.warned) == 0 {
			advice = " (kept as written; --missing keep silences this, --strict makes it an error)"
			if bytes.HasPrefix(record, []byte("[")) && !t.readsAList() {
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
