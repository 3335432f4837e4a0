package inline

import (
	"errors"
	"strconv"
	"strings"
	"time"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/verb"
)

func prepareVerb(c *call) (err error) {
	c.verb, err = verb.Parse(c.Name)
	return err
}

// format applies a printf verb.
func (s *state) format(v *value, c *call) (err error) {
	f := c.verb
	// As in fmt, a String method wins for every verb that takes text, except that a fmt.Formatter such
	// as big.Int is a number to %x.
	formatter := v.info != nil && v.info.formatter
	if v.printsItself() && (f.TakesText() || !v.kind.isNumber()) {
		if err := s.simplify(v); err != nil {
			return err
		}
	}
	start, number := len(s.out), v.kind.isNumber()
	switch {
	case v.isNull():
		s.out = f.Null(s.out)
	case f.Letter == 's' || f.Letter == 'q' && (v.kind != kindInt || v.node != nil) ||
		f.TakesText() && !number && (!v.numeric || !formatter):
		return s.formatText(v, c)
	case v.kind == kindInt:
		s.out, err = f.Int(s.out, v.n)
	case v.kind == kindFloat:
		s.out, err = f.Float(s.out, v.rv.Float(), v.bits())
	case v.kind == kindNumber || v.kind == kindString:
		s.out, err = f.Decimal(s.out, v.text)
	default:
		return c.wrongKind(v.kind)
	}
	s.made(v, start)
	v.numeric = true
	return err
}

func (s *state) formatText(v *value, c *call) error {
	if c.verb.IsHex() && v.kind != kindString { // what a driver.Valuer held
		return c.wrongKind(v.kind)
	}
	text, err := s.text(v)
	if err != nil {
		return err
	}
	if c.verb.LeastSize(text) > s.cfg.limit {
		return limit.OutputExceeded(s.cfg.limit)
	}
	start, numeric := len(s.out), v.numeric || v.kind.isNumber()
	s.out = c.verb.Text(s.out, text)
	s.made(v, start)
	v.numeric = numeric
	return nil
}

// prepareLayout refuses a layout that would print itself for every time, such as YYYY-MM-DD or %Y.
func prepareLayout(c *call) error {
	if layout := c.Args[0].Text; time.Date(1999, 11, 30, 9, 58, 59, 1e8, time.UTC).Format(layout) == layout {
		return c.wrongArgument()
	}
	return nil
}

func (s *state) date(v *value, c *call) error {
	start, layout := len(s.out), c.Args[0].Text
	if v.kind == kindStruct && v.info.clock {
		err := withMethods(v, func(t clock) error { s.out = t.AppendFormat(s.out, layout); return nil })
		s.made(v, start)
		return err
	}
	if !v.kind.isNumber() && (v.kind != kindStruct || !v.info.typ.ConvertibleTo(timeType)) {
		if err := s.simplify(v); err != nil {
			return err
		}
	}
	if !v.isNull() {
		t, ok := v.instant()
		if !ok {
			return errors.New("takes " + dates.name + " in the years 0 to 9999; this value is not one of them")
		}
		s.out = t.AppendFormat(s.out, layout)
	}
	s.made(v, start)
	return nil
}

// The Unix seconds of the years 0 to 9999. Milliseconds, the usual slip, fall outside.
const minUnix, maxUnix = -62167219200, 253402300799

// instant reads v as a time, in no case by the local zone.
func (v *value) instant() (time.Time, bool) {
	digits := v.text
	switch v.kind {
	case kindString:
		layout := time.RFC3339
		if len(v.text) == len(time.DateOnly) {
			layout = time.DateOnly
		}
		t, err := time.ParseInLocation(layout, strings.Replace(strings.ToUpper(v.text), " ", "T", 1), time.UTC)
		return t, err == nil
	case kindInt:
		return time.Unix(v.n, 0).UTC(), v.n >= minUnix && v.n <= maxUnix
	case kindFloat:
		digits = strconv.FormatFloat(v.rv.Float(), 'f', -1, 64)
	case kindNumber:
	default:
		if v.info == nil || !v.info.typ.ConvertibleTo(timeType) {
			return time.Time{}, false
		}
		return v.time(), true
	}
	d, ok := verb.ParseDecimal(digits)
	if !ok {
		return time.Time{}, false
	}
	seconds, nanos, ok := d.Split()
	return time.Unix(seconds, nanos).UTC(), ok && seconds >= minUnix && seconds <= maxUnix
}
