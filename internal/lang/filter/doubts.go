package filter

import (
	"errors"
	"strings"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/order"
	"github.com/render/render/internal/value/shape"
)

// doubts counts the texts that are compared as text, although a filter would read them as something else.
type doubts struct{ points, commas, dates int }

func (d *doubts) add(text string) {
	if !strings.ContainsAny(text, "0123456789") {
		return
	}
	switch spelled.FilterFor(text) {
	case spelled.WithPoint:
		d.points++
	case spelled.WithComma:
		d.commas++
	default:
		if spelled.IsLocalDate(text) {
			d.dates++
		}
	}
}

var (
	errNumbersAsText = errors.New(`these numbers are compared as text, so 950 comes after 1,200; a comma could mark thousands ("number") or decimals ("number ,")`)
	errUnlikeDates   = &spelled.Refusal{Err: errors.New("these dates are written in two layouts, and are compared as text"), Filter: spelled.FromDate}
	errNestedKey     = errors.New("the KEY is a list or a map, which is compared as its text in JSON; for its size, write a KEY such as {value|len}")
	errDatesAsText   = errors.New("these dates are compared as text, so 31/12/2025 comes after 01/01/2026")
)

// ofHalf returns the warning that is due if the doubts are at least half of so many texts, or nil.
func (d *doubts) ofHalf(texts int) error {
	switch numbers := d.points + d.commas; {
	case numbers+d.dates == 0 || 2*(numbers+d.dates) < texts:
		return nil
	case d.dates >= numbers:
		return &spelled.Refusal{Err: errDatesAsText, Filter: spelled.FromDate}
	case d.commas > 0:
		return &spelled.Refusal{Err: errNumbersAsText, Filter: spelled.WithComma}
	}
	return &spelled.Refusal{Err: errNumbersAsText, Filter: spelled.WithPoint}
}

// warnOfText tells of texts that the call has compared, if at least half of them are meant as something else.
func warnOfText(r *expr.Runner, c *expr.Call, d doubts, texts int) {
	if err := d.ofHalf(texts); err != nil && r.Warner.WantsWarning() {
		r.Warner.Warn(c.Fail(err))
	}
}

var errUnequalAsText = errors.New("a number such as 1,500 or $9.00 is text, and so does not equal the plain number")

// warnOfTypedNumber tells of text that did not equal a number, although the filter number would read it as that.
func warnOfTypedNumber(r *expr.Runner, c *expr.Call, v, number *data.Value) {
	text, isText := v.PlainText()
	if !isText || v.Kind() != shape.String || decimal.IsNumber(text) || !r.Warner.WantsWarning() {
		return
	}
	readsAsIt := func(mark byte) bool {
		digits, ok := spelled.AppendNumber(nil, text, mark)
		if !ok {
			return false
		}
		read := new(data.Value)
		read.SetNumber(string(digits))
		same, _ := order.Equal(&r.Context, read, number)
		return same
	}
	switch {
	case readsAsIt('.'):
		r.Warner.Warn(c.Fail(&spelled.Refusal{Err: errUnequalAsText, Filter: spelled.WithPoint}))
	case readsAsIt(','):
		r.Warner.Warn(c.Fail(&spelled.Refusal{Err: errUnequalAsText, Filter: spelled.WithComma}))
	}
}

// doubtOrder doubts an order by a type of KEY that is a list or a map.
func doubtOrder(t *expr.Types) {
	key := t.Key.Resolved(t.Methods)
	if key != nil && key.Compare == nil && key.Kinds()&^(keyed|shape.List.Set()) == 0 {
		t.Doubt = errNestedKey
	}
}
