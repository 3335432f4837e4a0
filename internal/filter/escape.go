package filter

import (
	"errors"
	"slices"
	"strings"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/decimal"
	"github.com/render/render/internal/escape"
	"github.com/render/render/internal/limit"
)

// Escape is a language that a value is kept from being read as.
type Escape int

// The escapes, numbered as package inline publishes them.
const (
	NoEscape Escape = iota
	HTML
	JSON
	URL
	Shell
	CSV
	XML
	Markdown
)

const rawName = "raw"

// madeNeedlessBy names the filters that do each escape's job if they come last.
var madeNeedlessBy = [...][]string{
	HTML: {"html", "xml"}, JSON: {"json"}, URL: {"url"}, Shell: {"shell"}, CSV: {"csv"}, XML: {"xml", "html"}, Markdown: {"md"},
}

// IsValid reports whether e is one of the escapes.
func (e Escape) IsValid() bool { return e >= 0 && int(e) < len(madeNeedlessBy) }

// Exempts reports whether the chain's built-in filters spare its value an escape.
func (chain Chain) Exempts(e Escape, custom Custom) bool {
	for i := range chain {
		c := &chain[i]
		doesItsJob := i == len(chain)-1 && slices.Contains(madeNeedlessBy[e], c.Name)
		if (c.Name == rawName || doesItsJob) && !custom.has(c) {
			return true
		}
	}
	return false
}

// escaping returns the filter that does an escape.
func escaping(e Escape) *filter {
	f := &filter{takes: printable, gives: always[string]}
	f.apply = func(r *Runner, v *data.Value, _ *Call) error { return r.escape(v, e, r.maxLen()) }
	if onText := e.AppendFunc(); onText != nil {
		f.onText = func(dst []byte, text string, _ *Call, maxLen int) []byte { return onText(dst, text, maxLen) }
	}
	return f
}

// PlaceEscaped is like [data.Context.Place], for the escaped text of a resolved value.
func (r *Runner) PlaceEscaped(v *data.Value, e Escape, start int) error {
	if err := r.escape(v, e, r.Room()); err != nil {
		return err
	}
	r.Spend(limit.ByteRead, 2*v.TextSize())
	return r.Place(v, start)
}

var errNUL = errors.New("a shell word cannot hold a NUL byte, and this value has one")

func (r *Runner) escape(v *data.Value, e Escape, maxLen int) error {
	before := len(r.Out)
	text, err := r.Text(v)
	if err != nil {
		return err
	}
	start := len(r.Out)
	maxLen += start - before
	switch e {
	case Shell:
		if strings.Contains(text, "\x00") {
			return errNUL
		}
		r.Out = escape.Shell(r.Out, text, maxLen)
	case CSV:
		r.Out = escape.CSV(r.Out, text, v.IsNumeric() || decimal.IsJSON(text), maxLen)
	default:
		r.Out = e.AppendFunc()(r.Out, text, maxLen)
	}
	v.SetText(r.Since(start))
	return nil
}
