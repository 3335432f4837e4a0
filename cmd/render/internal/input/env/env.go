// Package env reads a .env file as one record.
package env

import (
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"

	"github.com/render/render/internal/text/position"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/cmd/render/internal/input/textfile"
	"github.com/render/render/internal/text/escape"
)

const maxSize = 8 << 20

var (
	// assignmentStart matches up to the equals sign, and captures the name.
	assignmentStart = regexp.MustCompile(`^(?:export[ \t]+)?([\pL\pN_.-]+)[ \t]*=`)

	// escapes leaves any other backslash as it is, as in "C:\data".
	escapes = strings.NewReplacer(`\n`, "\n", `\r`, "\r", `\t`, "\t", `\"`, `"`, `\\`, `\`, `\$`, "$")
)

// Cut is a [records.Cutter].
func Cut(src io.Reader, _ records.Options, emit func(records.Piece)) error {
	return textfile.CutWhole(src, "an env file", maxSize, toJSON, emit)
}

// toJSON returns the object of an env file. A name that is set again keeps its place, and takes the
// later value.
func toJSON(text string) ([]byte, error) {
	var names []string
	values := map[string]string{}
	p := parser{text: text, rest: text}
	for p.skipComments() {
		name, value, err := p.assignment()
		if err != nil {
			return nil, err
		}
		if _, isSet := values[name]; !isSet {
			names = append(names, name)
		}
		values[name] = value
	}

	out := []byte{'{'}
	for i, name := range names {
		if i > 0 {
			out = append(out, ',')
		}
		out = escape.JSONKey(out, name)
		out = escape.JSONString(out, values[name], math.MaxInt)
	}
	return append(out, '}'), nil
}

type parser struct {
	text string
	rest string // the unread end of text
}

// skipComments passes over comments and space, and reports whether anything is left.
func (p *parser) skipComments() bool {
	for {
		p.rest = strings.TrimLeft(p.rest, " \t\n"+textfile.ByteOrderMark)
		if !strings.HasPrefix(p.rest, "#") {
			return p.rest != ""
		}
		_, p.rest, _ = strings.Cut(p.rest, "\n")
	}
}

func (p *parser) assignment() (name, value string, err error) {
	line, _, _ := strings.Cut(p.rest, "\n")
	match := assignmentStart.FindStringSubmatch(line)
	if match == nil {
		return "", "", p.fail(errors.New("expected NAME=value, with a name of letters, digits and _ . -"))
	}
	name = match[1]
	p.rest = p.rest[len(match[0]):]

	trimmed := strings.TrimLeft(p.rest, " \t")
	if !strings.HasPrefix(trimmed, `"`) && !strings.HasPrefix(trimmed, "'") {
		return name, p.restOfLine(), nil
	}
	p.rest = trimmed
	value, err = p.quoted(name)
	return name, value, err
}

// restOfLine reads the rest of the line, and returns it without its comment and the space around it.
func (p *parser) restOfLine() string {
	var line string
	line, p.rest, _ = strings.Cut(p.rest, "\n")
	line, _, _ = strings.Cut(line, " #")
	line, _, _ = strings.Cut(line, "\t#")
	return strings.Trim(line, " \t")
}

// quoted reads a value from its opening quote to the end of its last line.
func (p *parser) quoted(name string) (string, error) {
	opening := *p
	quote := p.rest[0]
	end := 1
	for end < len(p.rest) && p.rest[end] != quote {
		if quote == '"' && p.rest[end] == '\\' {
			end++
		}
		end++
	}
	if end >= len(p.rest) {
		return "", p.fail(fmt.Errorf("the quote that opens the value of %q is never closed", name))
	}
	value := p.rest[1:end]
	p.rest = p.rest[end+1:]
	if p.restOfLine() != "" {
		return "", opening.fail(fmt.Errorf("the value of %q goes on after its closing quote", name))
	}
	if quote == '"' {
		return escapes.Replace(value), nil
	}
	return value, nil
}

// fail places cause where the unread text starts.
func (p *parser) fail(cause error) error {
	read := p.text[:len(p.text)-len(p.rest)]
	return records.ErrorAt(position.Start.After(read), fmt.Errorf("invalid env file: %w", cause))
}
