package inline

import (
	"errors"
	"strings"

	"github.com/render/render/internal/escape"
)

// Escape is a language that [WithEscape] keeps values from being read as. No escape looks at where in
// the template a value stands: for scripts and styles in HTML, use html/template.
type Escape int

// The escapes. Each but EscapeJSON does what the filter of its name does.
const (
	EscapeNone  Escape = iota
	EscapeHTML         // the text of an HTML or XML element, or of a quoted attribute
	EscapeJSON         // the inside of a JSON string, for "name": "{name}"
	EscapeURL          // a segment of a path, or a name or value in a query
	EscapeShell        // one POSIX word
	EscapeCSV          // one field
)

// escapes names the filter that makes each escape needless.
var escapes = [...]string{EscapeHTML: "html", EscapeJSON: "json", EscapeURL: "url", EscapeShell: "shell", EscapeCSV: "csv"}

// exempt reports whether the built-in filters among calls spare a value the escape of WithEscape.
func (cfg *config) exempt(calls []call) bool {
	for i := range calls {
		name := calls[i].Name
		if (name == "raw" || name == escapes[cfg.escape] && i == len(calls)-1) && cfg.filters[name] == nil {
			return true
		}
	}
	return false
}

func escaping(e Escape) func(*state, *value, *call) error {
	return func(s *state, v *value, _ *call) error { return s.escape(v, e) }
}

// escape replaces v by its escaped text.
func (s *state) escape(v *value, e Escape) error {
	text, err := s.text(v)
	if err != nil {
		return err
	}
	start, stop := len(s.out), s.room()
	switch e {
	case EscapeHTML:
		s.out = escape.HTML(s.out, text, stop)
	case EscapeJSON:
		s.out = escape.JSON(s.out, text, stop)
	case EscapeURL:
		s.out = escape.URL(s.out, text, stop)
	case EscapeShell:
		if strings.Contains(text, "\x00") {
			return errors.New("a shell word cannot hold a NUL byte, and this value has one")
		}
		s.out = escape.Shell(s.out, text, stop)
	case EscapeCSV:
		s.out = escape.CSV(s.out, text, v.numeric || v.kind.isNumber(), stop)
	}
	s.made(v, start)
	return s.within(stop)
}
