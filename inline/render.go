// Package inline fills the placeholders of a text from Go values or raw JSON.
//
//	inline.Render(order, "Dear {customer.name}, you owe <total|%,.2f>.")
//
// A placeholder is a path of keys in braces or angle brackets. It leads through maps, slices, struct
// fields, accessor methods, funcs and [json.RawMessage], and may end in filters. {#items}…{/items}
// repeats for a list, {#n|gt 1}…{@else}…{/n} chooses, and {#@table}…{/@table} lines up columns.
// {@let total = items|sum price} names a value. [CompileFor] checks a template against the type of its data.
// The template is unindented first, so that it can be indented with the code around it.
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

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/walk"
)

// Render returns tmpl with its placeholders filled from data. Recent templates are kept parsed, so a
// call costs little more than one on a compiled [Template].
func Render(data any, tmpl string, opts ...Option) (string, error) {
	r := borrow()
	text, err := r.renderOnce(data, tmpl, opts)
	if len(opts) > 0 {
		r.oneShot = config{}
	}
	r.release()
	return text, err
}

func (r *renderer) renderOnce(data any, tmpl string, opts []Option) (string, error) {
	cfg := &defaults
	if len(opts) > 0 {
		cfg = &r.oneShot // here, it is not allocated
		if err := cfg.set(opts); err != nil {
			return "", err
		}
	}
	prog, err := compileCached(tmpl, &cfg.dialect)
	if err != nil {
		return "", err
	}
	out, err := r.toBuffer(prog, cfg, data)
	return string(out), err
}

// MustRender is like [Render] but panics with the error.
func MustRender(data any, tmpl string, opts ...Option) string {
	return must(Render(data, tmpl, opts...))
}

// Template is a parsed template and its options. It is immutable, and safe for concurrent use with
// data of any types.
type Template struct {
	prog *program.Program
	cfg  *config
}

var errNotCompiled = errors.New("the Template did not come from Compile")

// Compile parses tmpl and the parts that it uses. It fails on an option that cannot work, a table with wrong
// arguments, a misplaced {@else}, a part that is defined twice or cannot be read, and too deep a nesting.
// Other mistakes depend on the data: see [Check] and [WithStrict].
func Compile(tmpl string, opts ...Option) (*Template, error) {
	cfg := new(config)
	if err := cfg.set(opts); err != nil {
		return nil, err
	}
	prog, err := cfg.compile(tmpl)
	if err != nil {
		return nil, err
	}
	return &Template{prog: prog, cfg: cfg}, nil
}

func (t *Template) isCompiled() bool { return t != nil && t.prog != nil }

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
	if !t.isCompiled() {
		return "", errNotCompiled
	}
	r := borrow()
	out, err := r.toBuffer(t.prog, t.cfg, data)
	text := string(out)
	r.release()
	return text, err
}

// Append appends the result to dst. On an error it returns dst at its old length.
func (t *Template) Append(dst []byte, data any) ([]byte, error) {
	if !t.isCompiled() {
		return dst, errNotCompiled
	}
	r := borrow()
	out, err := r.Append(dst, t.prog, &t.cfg.Options, data)
	r.release()
	return out, exported(err)
}

// Execute writes the result to w in one call. If rendering fails it writes nothing.
func (t *Template) Execute(w io.Writer, data any) error {
	if !t.isCompiled() {
		return errNotCompiled
	}
	r := borrow()
	out, err := r.toBuffer(t.prog, t.cfg, data)
	if err == nil {
		err = walk.WriteAll(w, out)
	}
	r.release()
	return err
}

// Stream writes the result to w while it renders, in pieces of some tens of kilobytes. A loop over an iterator of any
// length then takes flat memory, unless a table, @last or a list filter must hold its elements.
//
// It gives the same bytes as [Template.Execute], but after an error a part of them may have been written. An error
// from w ends the render and the iterator, and is returned as it is. Without [WithLimit], the limits bound only what
// is held at one time and the work between two writes.
func (t *Template) Stream(w io.Writer, data any) error {
	if !t.isCompiled() {
		return errNotCompiled
	}
	r := borrow()
	buffer, err := r.Stream(w, r.buffer[:0], t.prog, &t.cfg.Options, data)
	r.keep(buffer)
	r.release()
	return exported(err)
}

// Warnings renders data, drops the output, and returns what is almost surely not meant: each missing placeholder,
// text that is nearly a tag, numbers that are sorted as text, and their like. Each names its mend. If the render
// fails, that error comes last. It is for programs that take templates from their users.
//
// It may call the methods of data more than once, and it uses up an iterator that can be read only once.
func (t *Template) Warnings(data any) []*Error {
	if !t.isCompiled() {
		return []*Error{{Placeholder: Placeholder{Line: 1, Column: 1}, Err: errNotCompiled}}
	}
	var warnings []*Error
	for _, m := range new(walk.Walker).Warnings(t.prog, &t.cfg.Options, data, "WithDelims") {
		warnings = append(warnings, errorOf(m))
	}
	return warnings
}

// Paths returns the distinct paths of the template's placeholders, sections and arguments, as written and in
// order of appearance, with those of a part where it is first used. Names such as @index, and those of @let, are
// left out, since they are not in the data.
func (t *Template) Paths() []string {
	if !t.isCompiled() {
		return nil
	}
	return t.prog.Paths()
}
