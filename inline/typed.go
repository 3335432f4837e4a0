package inline

import "io"

// TemplateFor is a [Template] that has been checked against the type T, and takes no other.
type TemplateFor[T any] struct{ untyped *Template }

// CompileFor is [Compile], strict unless an option says otherwise, and then [Check]. So a typo is found when the
// program starts, wherever the template came from. What is only doubtful never fails it.
func CompileFor[T any](tmpl string, opts ...Option) (*TemplateFor[T], error) {
	t, err := Compile(tmpl, append([]Option{WithStrict()}, opts...)...)
	if err == nil {
		err = Check[T](t)
	}
	if err != nil {
		return nil, err
	}
	return &TemplateFor[T]{untyped: t}, nil
}

// MustCompileFor is like [CompileFor] but panics with the error.
func MustCompileFor[T any](tmpl string, opts ...Option) *TemplateFor[T] {
	return must(CompileFor[T](tmpl, opts...))
}

func (t *TemplateFor[T]) template() *Template {
	if t == nil {
		return nil
	}
	return t.untyped
}

// Render is [Template.Render] for a T.
func (t *TemplateFor[T]) Render(data T) (string, error) { return t.template().Render(data) }

// Append is [Template.Append] for a T.
func (t *TemplateFor[T]) Append(dst []byte, data T) ([]byte, error) {
	return t.template().Append(dst, data)
}

// Execute is [Template.Execute] for a T.
func (t *TemplateFor[T]) Execute(w io.Writer, data T) error { return t.template().Execute(w, data) }

// Stream is [Template.Stream] for a T.
func (t *TemplateFor[T]) Stream(w io.Writer, data T) error { return t.template().Stream(w, data) }

// Warnings is [Template.Warnings] for a T.
func (t *TemplateFor[T]) Warnings(data T) []*Error { return t.template().Warnings(data) }

// Paths is [Template.Paths].
func (t *TemplateFor[T]) Paths() []string { return t.template().Paths() }
