package filter

import (
	"errors"
	"strings"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/decimal"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/typed"
)

// doubts counts the texts that are compared as text, although a filter would read them as something else.
type doubts struct{ points, commas, dates int }

func (d *doubts) add(text string) {
	if !strings.ContainsAny(text, "0123456789") {
		return
	}
	switch typed.FilterFor(text) {
	case typed.WithPoint:
		d.points++
	case typed.WithComma:
		d.commas++
	default:
		if typed.IsLocalDate(text) {
			d.dates++
		}
	}
}

var (
	errNumbersAsText = errors.New(`these numbers are compared as text, so 950 comes after 1,200; a comma could mark thousands ("number") or decimals ("number ,")`)
	errDatesAsText   = errors.New("these dates are compared as text, so 31/12/2025 comes after 01/01/2026")
)

// ofHalf returns the warning that is due if the doubts are at least half of so many texts, or nil.
func (d *doubts) ofHalf(texts int) error {
	switch numbers := d.points + d.commas; {
	case numbers+d.dates == 0 || 2*(numbers+d.dates) < texts:
		return nil
	case d.dates >= numbers:
		return &typed.Refusal{Err: errDatesAsText, Filter: typed.FromDate}
	case d.commas > 0:
		return &typed.Refusal{Err: errNumbersAsText, Filter: typed.WithComma}
	}
	return &typed.Refusal{Err: errNumbersAsText, Filter: typed.WithPoint}
}

// warnOfText tells of texts that the call has compared, if at least half of them are meant as something else.
func (r *Runner) warnOfText(c *Call, d doubts, texts int) {
	if err := d.ofHalf(texts); err != nil && r.Warner.WantsWarning() {
		r.Warner.Warn(c.fail(err))
	}
}

var errUnequalAsText = errors.New("a number such as 1,500 or $9.00 is text, and so does not equal the plain number")

// warnOfTypedNumber tells of text that did not equal a number, although the filter number would read it as that.
func (r *Runner) warnOfTypedNumber(c *Call, v, number *data.Value) {
	text, isText := v.PlainText()
	if !isText || v.Kind() != shape.String || decimal.IsNumber(text) || !r.Warner.WantsWarning() {
		return
	}
	readsAsIt := func(mark byte) bool {
		digits, ok := typed.AppendNumber(nil, text, mark)
		if !ok {
			return false
		}
		read := new(data.Value)
		read.SetNumber(string(digits))
		same, _ := r.Equal(read, number)
		return same
	}
	switch {
	case readsAsIt('.'):
		r.Warner.Warn(c.fail(&typed.Refusal{Err: errUnequalAsText, Filter: typed.WithPoint}))
	case readsAsIt(','):
		r.Warner.Warn(c.fail(&typed.Refusal{Err: errUnequalAsText, Filter: typed.WithComma}))
	}
}
