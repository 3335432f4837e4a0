package formats

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v4"

	"github.com/render/render/cmd/render/internal/records"
	"github.com/render/render/internal/syntax"
)

// yamlReader reads each document that is not empty.
type yamlReader struct {
	documents yamlSplitter
	out       []byte
}

func newYAMLReader(src io.Reader) *yamlReader {
	return &yamlReader{documents: yamlSplitter{src: bufio.NewReaderSize(src, bufferSize), nextLine: 1}}
}

func (r *yamlReader) Next() (records.Record, error) {
	for {
		text, firstLine, err := r.documents.next()
		if err != nil {
			return records.Record{}, err
		}
		document := yamlDocument{text: text, firstLine: firstLine}
		root, err := document.parse()
		if err != nil {
			return records.Record{}, err
		}
		if root == nil {
			continue
		}
		walk := yamlWalk{document: document, out: r.out[:0], open: map[*yaml.Node]bool{}}
		if err := walk.write(root, 0); err != nil {
			return records.Record{}, err
		}
		r.out = walk.out
		return records.Record{Raw: r.out, Position: document.position(root.Line, root.Column)}, nil
	}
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

func isForbiddenInYAML(r rune) bool {
	isControl := unicode.IsControl(r) && !strings.ContainsRune("\t\n\u0085", r)
	return isControl || r == '\ufffe' || r == '\uffff'
}
