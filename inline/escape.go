package inline

import "github.com/render/render/internal/lang/filter"

// Escape is a language that [WithEscape] keeps values from being read as. No escape looks at where in
// the template a value stands: for scripts and styles in HTML, use html/template.
type Escape int

// The escapes. Each but EscapeJSON does what a filter does.
const (
	EscapeNone     = Escape(filter.NoEscape)
	EscapeHTML     = Escape(filter.HTML)     // the text of an element, or of a quoted attribute
	EscapeURL      = Escape(filter.URL)      // a segment of a path, or a name or value in a query
	EscapeShell    = Escape(filter.Shell)    // one POSIX word
	EscapeCSV      = Escape(filter.CSV)      // one field
	EscapeXML      = Escape(filter.XML)      // as for HTML, without the characters that XML forbids
	EscapeMarkdown = Escape(filter.Markdown) // text in one line or table cell

	// EscapeJSON writes the inside of a JSON string, for "name": "{name}". If the template's own text starts
	// with { or [, a list, a map or null outside its quotes is written as JSON.
	EscapeJSON = Escape(filter.JSON)
)
