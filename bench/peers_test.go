package bench

import (
	"fmt"
	"io"
	"text/template"

	"github.com/CloudyKit/jet/v6"
	"github.com/cbroglie/mustache"

	"github.com/render/render/inline"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// sink lets a peer that wants an io.Writer append, with no allocation of ours.
type sink struct{ bytes []byte }

func (s *sink) Write(p []byte) (int, error) {
	s.bytes = append(s.bytes, p...)
	return len(p), nil
}

func writing(name string, write func(w io.Writer) error) contender {
	s := new(sink)
	return contender{name: name, appendTo: func(dst []byte) ([]byte, error) {
		s.bytes = dst
		err := write(s)
		return s.bytes, err
	}}
}

func floor(appendTo func(dst []byte) []byte) contender {
	return contender{name: "floor", appendTo: func(dst []byte) ([]byte, error) { return appendTo(dst), nil }}
}

func ours(source string, data any, opts ...inline.Option) contender {
	t := inline.MustCompile(source, opts...)
	return contender{name: "inline", appendTo: func(dst []byte) ([]byte, error) { return t.Append(dst, data) }}
}

func textTemplate(source string, data any) contender {
	t := template.Must(template.New("").Parse(source))
	return writing("text-template", func(w io.Writer) error { return t.Execute(w, data) })
}

func jetTemplate(source string, data any) contender {
	set := jet.NewSet(jet.NewInMemLoader(), jet.WithSafeWriter(nil))
	t := must(set.AddGlobal("sprintf", fmt.Sprintf).Parse("t", source))
	return writing("jet", func(w io.Writer) error { return t.Execute(w, nil, data) })
}

func mustacheTemplate(source string, data any) contender {
	t := must(mustache.ParseStringRaw(source, true))
	return writing("mustache", func(w io.Writer) error { return t.FRender(w, data) })
}

// quick runs a function that quicktemplate generated from quick.qtpl.
func quick[T any](write func(io.Writer, T), data T) contender {
	return writing("quicktemplate", func(w io.Writer) error { write(w, data); return nil })
}
