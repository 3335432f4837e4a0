package formats

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/render/render/cmd/render/internal/records"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/view"
)

// cutYAML makes a piece of each document.
func cutYAML(src io.Reader, emit func(records.Piece)) error {
	documents := yamlSplitter{src: bufio.NewReaderSize(src, bufferSize), nextLine: 1}
	for {
		text, firstLine, err := documents.next()
		switch {
		case isBadRecord(err):
			emit(records.Just(records.Failed(err)))
		case err != nil:
			return err
		default:
			document := yamlDocument{text: bytes.Clone(text), firstLine: firstLine}
			emit(records.Piece{Size: len(text), Items: document.items})
		}
	}
}

// items yields the document's record, unless it is empty.
func (d yamlDocument) items(doc *rawjson.Doc) iter.Seq[records.Item] {
	root, err := d.parse()
	walk := yamlWalk{document: d, open: map[*yaml.Node]bool{}}
	if root != nil {
		err = walk.write(root, 0)
	}
	switch {
	case err != nil:
		return records.Just(records.Failed(err)).Items(doc)
	case root == nil:
		return func(func(records.Item) bool) {}
	}
	return records.Parsed(records.Item{Position: d.position(root.Line, root.Column)}, view.String(walk.out)).Items(doc)
}

// yamlDocument is the text of one document, and its place in the stream.
type yamlDocument struct {
	text      []byte
	firstLine int
}

// position turns a place in the document, which may be unknown, into one in the stream.
func (d yamlDocument) position(line, column int) syntax.Position {
	return syntax.Position{Line: d.firstLine + max(line, 1) - 1, Column: max(column, 1)}
}

// parse returns the document's value, or nil if it is empty.
func (d yamlDocument) parse() (*yaml.Node, error) {
	if err := checkEncoding(string(d.text), lineStart(d.firstLine)); err != nil {
		return nil, err
	}
	root, err := loadYAML(d.text)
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

// loadYAML parses text that holds one document, or returns io.EOF if it holds none.
func loadYAML(text []byte) (root *yaml.Node, err error) {
	defer func() {
		// The library answers an event that it does not expect with a panic.
		if recover() != nil {
			err = errors.New("the parser cannot read this document")
		}
	}()
	guard := &yamlGuard{src: bytes.NewReader(text)}
	loader, err := yaml.NewLoader(guard, yaml.WithPlugin(guard))
	if err != nil {
		return nil, err
	}
	var document, extra yaml.Node
	if err := loader.Load(&document); err != nil {
		return nil, err
	}
	// What is left over after a value shows only on the way to the next document.
	switch err := loader.Load(&extra); {
	case err == nil:
		return nil, errors.New("another document starts without a --- line of its own")
	case !errors.Is(err, io.EOF):
		return nil, err
	}
	return document.Content[0], nil
}

// explain places an error of the library, and rewords those that quote the data.
func (d yamlDocument) explain(err error) error {
	fault, ok := errors.AsType[*yaml.LoadError](err)
	if !ok {
		return errorAt(lineStart(d.firstLine), fmt.Errorf("invalid YAML: %w", err))
	}
	position := d.position(fault.Mark.Line, fault.Mark.Column)
	cause := fault.Message
	switch {
	case cause == errYAMLDepth.Error():
		return errorAt(position, errYAMLDepth)
	case errors.Is(err, errFlowSize):
		return errorAt(position, errFlowSize)
	case fault.Stage == yaml.ReaderStage:
		before := d.text[:max(bytes.IndexFunc(d.text, isForbiddenInYAML), 0)]
		position = lineStart(d.firstLine).After(string(before))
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
	cause += noBreakSpaceHint(d.text, d.firstLine, position.Line)
	return errorAt(position, errors.New("invalid YAML: "+cause))
}

// isForbiddenInYAML follows the library, which accepts DEL and the C1 controls.
func isForbiddenInYAML(r rune) bool {
	isControl := r < ' ' && r != '\t' && r != '\n'
	return isControl || r == '\ufffe' || r == '\uffff'
}
