// Package yaml reads each document of a YAML stream as a record, with its keys in order.
package yaml

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/render/render/internal/text/position"

	"go.yaml.in/yaml/v4"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/cmd/render/internal/input/textfile"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/view"
)

// Cut is a [records.Cutter]. It makes a piece of each document.
func Cut(src io.Reader, _ records.Options, emit func(records.Piece)) error {
	const bufferSize = 64 << 10
	documents := splitter{src: bufio.NewReaderSize(textfile.WithLF(src), bufferSize), nextLine: 1}
	for {
		text, firstLine, err := documents.next()
		switch {
		case errors.As(err, new(*records.Error)):
			emit(records.Just(records.Failed(err)))
		case err != nil:
			return err
		default:
			d := document{text: bytes.Clone(text), firstLine: firstLine}
			emit(records.Piece{Size: len(text), Items: d.items})
		}
	}
}

// items yields the document's record, unless it is empty.
func (d document) items(doc *rawjson.Doc) iter.Seq[records.Item] {
	root, err := d.parse()
	w := converter{document: d, open: map[*yaml.Node]bool{}}
	if root != nil {
		err = w.write(root, 0)
	}
	switch {
	case err != nil:
		return records.Just(records.Failed(err)).Items(doc)
	case root == nil:
		return func(func(records.Item) bool) {}
	}
	return records.Parsed(records.Item{Position: d.position(root.Line, root.Column)}, view.String(w.out)).Items(doc)
}

// document is the text of one document, and its place in the stream.
type document struct {
	text      []byte
	firstLine int
}

// position turns a place in the document, which may be unknown, into one in the stream.
func (d document) position(line, column int) position.Position {
	return position.Position{Line: d.firstLine + max(line, 1) - 1, Column: max(column, 1)}
}

// parse returns the document's value, or nil if it is empty.
func (d document) parse() (*yaml.Node, error) {
	if bad := textfile.CheckEncoding(view.String(d.text), records.LineStart(d.firstLine)); bad != nil {
		return nil, bad
	}
	root, err := load(d.text)
	if errors.Is(err, io.EOF) {
		return nil, nil
	}
	if err != nil {
		return nil, d.explain(err)
	}
	if root.Tag == "!!null" && root.Value == "" {
		return nil, nil
	}
	return root, nil
}

// load parses text that holds one document, or returns io.EOF if it holds none.
func load(text []byte) (root *yaml.Node, err error) {
	defer func() {
		// The library answers an event that it does not expect with a panic.
		if recover() != nil {
			err = errors.New("the parser cannot read this document")
		}
	}()
	g := &guard{src: bytes.NewReader(text)}
	loader, err := yaml.NewLoader(g, yaml.WithPlugin(g))
	if err != nil {
		return nil, err
	}
	var first, extra yaml.Node
	if err := loader.Load(&first); err != nil {
		return nil, err
	}
	// What is left over after a value shows only on the way to the next document.
	switch err := loader.Load(&extra); {
	case err == nil:
		return nil, errors.New("another document starts without a --- line of its own")
	case !errors.Is(err, io.EOF):
		return nil, err
	}
	return first.Content[0], nil
}

// explain places an error of the library, and rewords those that quote the data.
func (d document) explain(err error) error {
	fault, ok := errors.AsType[*yaml.LoadError](err)
	if !ok {
		return records.ErrorAt(records.LineStart(d.firstLine), fmt.Errorf("invalid YAML: %w", err))
	}
	position := d.position(fault.Mark.Line, fault.Mark.Column)
	cause := fault.Message
	switch {
	case cause == errDepth.Error():
		return records.ErrorAt(position, errDepth)
	case errors.Is(err, errFlowSize):
		return records.ErrorAt(position, errFlowSize)
	case fault.Stage == yaml.ReaderStage:
		before := d.text[:max(bytes.IndexFunc(d.text, isForbidden), 0)]
		position = records.LineStart(d.firstLine).After(string(before))
		cause = "a control character, which needs an escape in double quotes"
	case strings.HasPrefix(cause, "unknown anchor"):
		cause = "an alias without an anchor above it; text that starts with * needs quotes"
	case strings.HasSuffix(cause, "not allowed in a YAML tag"):
		cause = "a malformed tag; text that starts with ! needs quotes"
	case strings.HasSuffix(cause, "cannot start any token"):
		cause = "a tab where YAML needs spaces, or text that starts with @, ` or % and needs quotes"
	case fault.ContextMsg != "" && fault.ContextMark.Line != fault.Mark.Line:
		context := d.position(fault.ContextMark.Line, fault.ContextMark.Column)
		cause = fmt.Sprintf("%s (%s that starts on line %d)", cause, fault.ContextMsg, context.Line)
	}
	cause += textfile.NoBreakSpaceHint(d.text, d.firstLine, position.Line)
	return records.ErrorAt(position, errors.New("invalid YAML: "+cause))
}

// isForbidden follows the library, which accepts DEL and the C1 controls.
func isForbidden(r rune) bool {
	isControl := r < ' ' && r != '\t' && r != '\n'
	return isControl || r == '\ufffe' || r == '\uffff'
}
