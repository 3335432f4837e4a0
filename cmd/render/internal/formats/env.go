package formats

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/text/escape"
)

const maxEnvSize = 8 << 20

var (
	// envAssignment matches up to the equals sign, and captures the name.
	envAssignment = regexp.MustCompile(`^(?:export[ \t]+)?([\pL\pN_.-]+)[ \t]*=`)

	// envEscapes leaves any other backslash as it is, as in "C:\data".
	envEscapes = strings.NewReplacer(`\n`, "\n", `\r`, "\r", `\t`, "\t", `\"`, `"`, `\\`, `\`, `\$`, "$")
)

// envToJSON returns the object of an env file. A name that is set again keeps its place, and takes the
// later value.
func envToJSON(text string) ([]byte, error) {
	var names []string
	values := map[string]string{}
	parser := envParser{text: text, rest: text}
	for parser.skipComments() {
		name, value, err := parser.assignment()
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
		out = appendString(out, values[name])
	}
	return append(out, '}'), nil
}

type envParser struct {
	text string
	rest string // the unread end of text
}

// skipComments passes over comments and space, and reports whether anything is left.
func (p *envParser) skipComments() bool {
	for {
		p.rest = strings.TrimLeft(p.rest, " \t\n"+byteOrderMark)
		if !strings.HasPrefix(p.rest, "#") {
			return p.rest != ""
		}
		_, p.rest, _ = strings.Cut(p.rest, "\n")
	}
}

func (p *envParser) assignment() (name, value string, err error) {
	line, _, _ := strings.Cut(p.rest, "\n")
	match := envAssignment.FindStringSubmatch(line)
	if match == nil {
		return "", "", p.fail(errors.New("expected NAME=value, with a name of letters, digits and _ . -"))
	}
	name = match[1]
	p.rest = p.rest[len(match[0]):]

	trimmed := strings.TrimLeft(p.rest, blanks)
	if !strings.HasPrefix(trimmed, `"`) && !strings.HasPrefix(trimmed, "'") {
		return name, p.restOfLine(), nil
	}
	p.rest = trimmed
	value, err = p.quoted(name)
	return name, value, err
}

// restOfLine reads the rest of the line, and returns it without its comment and the space around it.
func (p *envParser) restOfLine() string {
	var line string
	line, p.rest, _ = strings.Cut(p.rest, "\n")
	line, _, _ = strings.Cut(line, " #")
	line, _, _ = strings.Cut(line, "\t#")
	return strings.Trim(line, blanks)
}

// quoted reads a value from its opening quote to the end of its last line.
func (p *envParser) quoted(name string) (string, error) {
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
		return envEscapes.Replace(value), nil
	}
	return value, nil
}

// fail places cause where the unread text starts.
func (p *envParser) fail(cause error) error {
	read := p.text[:len(p.text)-len(p.rest)]
	return errorAt(syntax.Start.After(read), fmt.Errorf("invalid env file: %w", cause))
}
