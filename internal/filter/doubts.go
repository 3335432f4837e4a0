package filter

import (
	"errors"
	"strings"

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
