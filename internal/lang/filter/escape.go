package filter

import (
	"errors"
	"slices"
	"strings"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/escape"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/printer"
	"github.com/render/render/internal/value/shape"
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

// madeNeedlessBy names the filters that do each escape's job if they come last.
var madeNeedlessBy = [...][]string{
	HTML: {"html", "xml"}, JSON: {"json"}, URL: {"url"}, Shell: {"shell"}, CSV: {"csv"}, XML: {"xml", "html"}, Markdown: {"md"},
}

// IsValid reports whether e is one of the escapes.
func (e Escape) IsValid() bool { return e >= 0 && int(e) < len(madeNeedlessBy) }

// Exempts reports whether the built-in filters of an expression spare its value the escape.
func (e Escape) Exempts(x *expr.Expr) bool {
	last := x.Last()
	return IsRaw(x) || !last.Filter.IsCustom && slices.Contains(madeNeedlessBy[e], last.Name)
}

// IsRaw reports whether an expression has the filter raw.
func IsRaw(x *expr.Expr) bool {
	return slices.ContainsFunc(x.Filters, func(c *expr.Call) bool { return c.Filter == table["raw"] })
}

// escaping returns the filter that does an escape.
//
//go:noinline
func escaping(e Escape) *expr.Filter {
	apply := func(r *expr.Runner, v *data.Value, _ []*data.Value) error {
		start, err := appendEscaped(r, v, e)
		v.SetText(r.Since(start))
		return err
	}
	return &expr.Filter{Takes: printable, Apply: apply, Gives: text}
}

// PlaceEscaped is like [printer.Place], for the escaped text.
func PlaceEscaped(r *expr.Runner, v *data.Value, e Escape, start int) error {
	if err := r.Resolve(v); err != nil {
		return err
	}
	if v.Kind() == shape.Int && printer.IsNumeric(v) { // which no escape changes
		return printer.Place(&r.Context, v, start)
	}
	at, err := appendEscaped(r, v, e)
	if at > start {
		r.Out = append(r.Out[:start], r.Out[at:]...)
	}
	return err
}

var errNUL = errors.New("a shell word cannot hold a NUL byte, and this value has one")

// appendEscaped returns where the escaped text starts in Out.
func appendEscaped(r *expr.Runner, v *data.Value, e Escape) (start int, err error) {
	text, isPlain := v.PlainText()
	if !isPlain {
		text, err = r.Text(v)
	}
	start, maxLen := len(r.Out), r.Room()
	switch {
	case err != nil:
	case e == HTML:
		r.Out = escape.HTML(r.Out, text, maxLen)
	case e == XML:
		r.Out = escape.XML(r.Out, text, maxLen)
	case e == Markdown:
		r.Out = escape.Markdown(r.Out, text, maxLen)
	case e == JSON:
		r.Out = escape.JSON(r.Out, text, maxLen)
	case e == URL:
		r.Out = escape.URL(r.Out, text, maxLen)
	case e == CSV:
		r.Out = escape.CSV(r.Out, text, printer.IsNumeric(v) || decimal.IsJSON(text), maxLen)
	case strings.Contains(text, "\x00"):
		err = errNUL
	default:
		r.Out = escape.Shell(r.Out, text, maxLen)
	}
	return start, err
}
