package stage

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"unicode"

	"github.com/render/render/cmd/render/internal/stage/source"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/rawjson"
)

// FileName is the template of --output-each. Only its own text can choose a folder.
type FileName struct {
	template *Template
	ownMoves int // the [countMoves] of its own text
}

// File says that a result's text is all of one file.
type File struct {
	Name   string
	Locate func(error) error // adds the place of the record
}

// NewFileName compiles a name, which is strict and not escaped whatever the settings say.
func NewFileName(src *source.Source, settings Settings) (*FileName, error) {
	t, err := NewTemplate(src, Settings{Options: program.Options{Style: settings.Style}, Missing: "error", Limit: settings.Limit})
	if err != nil {
		return nil, err
	}
	t.options.Vet = vetInName
	var own strings.Builder
	t.Program.Walk(func(n *program.Node, _ []*program.Node) { n.IsBare, n.Verb = false, nil })
	for i := range t.Program.Nodes {
		n := &t.Program.Nodes[i]
		own.WriteString(n.Text)
		if n.Kind != syntax.Text {
			own.WriteString("x")
		}
	}
	return &FileName{template: t, ownMoves: countMoves(own.String())}, nil
}

func vetInName(value []byte) error {
	switch {
	case len(value) == 0:
		return errors.New("a value in the name of a file cannot be empty")
	case bytes.ContainsAny(value, `/\`) || bytes.ContainsFunc(value, unicode.IsControl):
		return errors.New(`a value in the name of a file cannot have /, \ or a control character`)
	case runtime.GOOS == "windows" && bytes.ContainsRune(value, ':'): // it would choose a drive
		return errors.New("a value in the name of a file cannot have a colon")
	}
	return nil
}

// countMoves counts the parts of a path that name nothing in their folder: those that are empty, . or ..
func countMoves(path string) (count int) {
	for part := range strings.SplitSeq(filepath.ToSlash(path), "/") {
		if part == "" || part == "." || part == ".." {
			count++
		}
	}
	return count
}

// of returns the name for a record, and leaves w.Text as it was.
func (f *FileName) of(w *Worker, record rawjson.Node) (string, error) {
	if !w.hasNamed && !w.Quiet {
		w.hasNamed = true
		f.template.warnOfDoubts(w, record)
	}
	start := len(w.Text)
	if err := f.template.appendResult(w, record); err != nil {
		return "", err
	}
	name := string(w.Text[start:])
	w.Text = w.Text[:start]
	if countMoves(name) > f.ownMoves {
		return "", fmt.Errorf(`%s: the data makes a part of %q empty, "." or ".."`, f.template.src.Name, name)
	}
	return name, nil
}

// handOnFile makes a result of its own of the record that has just been rendered, after its notes.
func (w *Worker) handOnFile(record rawjson.Node, from origin) error {
	name, err := w.FileName.of(w, record)
	if err != nil {
		w.Text = w.Text[:0]
		return err
	}
	if len(w.Notes) > 0 {
		w.flush(0)
	}
	w.File = &File{Name: name, Locate: func(err error) error { return w.locate(err, from) }}
	w.flush(len(w.Text))
	return nil
}
