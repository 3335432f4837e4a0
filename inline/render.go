// Package inline fills the placeholders of a text from Go values or raw JSON.
//
//	inline.Render(order, "Dear {customer.name}, you owe <total|%,.2f>.")
//
// A placeholder is a path of keys in braces or angle brackets. It leads through maps, slices, struct
// fields, accessor methods, funcs and [json.RawMessage], and may end in filters. {#items}…{/items}
// repeats for a list, and {#@table}…{/@table} lines up columns. The template is unindented first, so
// that it can be indented with the code around it.
//
// Two rules hold throughout. Text is never lost: what is not a placeholder that resolves stays as
// written, unless [WithStrict] or [WithMissing] says otherwise. Data is never code: a value is not
// scanned for placeholders, unindented, or split into cells.
//
// [Fill] does the same for a structure: it maps a tree of indices onto payloads.
//
// The file docs/syntax.md in the repository describes the template language in full.
package inline

import (
	"errors"
	"io"
)

// Render returns tmpl with its placeholders filled from data. Recent templates are kept parsed, so a
// call costs little more than one on a compiled [Template].
func Render(data any, tmpl string, opts ...Option) (string, error) {
	cfg, err := configure(opts)
	if err != nil {
		return "", err
	}
	prog, err := compileCached(tmpl, cfg.dialect)
	if err != nil {
		return "", err
	}
	t := Template{prog, cfg}
	return t.Render(data)
}

// MustRender is like [Render] but panics with the error.
func MustRender(data any, tmpl string, opts ...Option) string {
	return must(Render(data, tmpl, opts...))
}

// Template is a parsed template and its options. It is immutable, and safe for concurrent use with
// data of any types.
type Template struct {
	prog *program
	cfg  *config
}

var errNotCompiled = errors.New("the Template did not come from Compile")

// Compile parses tmpl. It fails on an option that cannot work, a table with wrong arguments, and
// sections nested too deeply. Other mistakes depend on the data: see [Check] and [WithStrict].
func Compile(tmpl string, opts ...Option) (*Template, error) {
	cfg, err := configure(opts)
	if err != nil {
		return nil, err
	}
	prog, err := compile(tmpl, cfg.dialect)
	if err != nil {
		return nil, err
	}
	return &Template{prog, cfg}, nil
}

// MustCompile is like [Compile] but panics with the error.
func MustCompile(tmpl string, opts ...Option) *Template {
	return must(Compile(tmpl, opts...))
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// Render returns the template with its placeholders filled from data.
func (t *Template) Render(data any) (string, error) {
	buf := borrowBuffer()
	defer buf.release()
	out, err := t.Append(buf.bytes, data)
	buf.bytes = out
	return string(out), err
}

// Append appends the result to dst. On an error it returns dst at its old length.
func (t *Template) Append(dst []byte, data any) ([]byte, error) {
	if t == nil || t.prog == nil {
		return dst, errNotCompiled
	}
	out, rest := t.appendFast(dst, data)
	if len(rest) == 0 && len(t.prog.nodes) > 0 {
		return out, nil
	}
	s := borrowState(t.cfg, out, len(dst))
	err := s.render(t.prog, rest, data)
	out = s.out
	s.release()
	if err != nil {
		return dst, err
	}
	return out, nil
}

// Execute writes the result to w in one call. If rendering fails it writes nothing.
func (t *Template) Execute(w io.Writer, data any) error {
	buf := borrowBuffer()
	defer buf.release()
	out, err := t.Append(buf.bytes, data)
	if buf.bytes = out; err != nil {
		return err
	}
	n, err := w.Write(out)
	if err == nil && n < len(out) {
		return io.ErrShortWrite
	}
	return err
}

// Paths returns the distinct paths of the template's placeholders and sections, as written and in
// order of appearance. Names such as @index are left out, since they are not in the data.
func (t *Template) Paths() []string {
	if t == nil || t.prog == nil {
		return nil
	}
	var paths []string
	seen := map[string]bool{}
	for i := range t.prog.nodes {
		if n := &t.prog.nodes[i]; n.readsData() && !seen[n.place.Path] {
			seen[n.place.Path] = true
			paths = append(paths, n.place.Path)
		}
	}
	return paths
}
