package filter

import (
	"errors"
	"fmt"
	"path"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/value/convert"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// timeOf reads a resolved value as a time. For null and "" it makes v null, and reports false.
func timeOf(r *expr.Runner, v *data.Value) (t time.Time, ok bool, err error) {
	if text, isText := v.PlainText(); v.Kind() == shape.Null || isText && text == "" {
		v.SetNull()
		return t, false, nil
	}
	t, err = convert.Time(&r.Context, v)
	return t, err == nil, err
}

// date gives "" for null, as the filters on text do.
func date(r *expr.Runner, v *data.Value, l layout) error {
	if r.PrintsAsNull(v) {
		v.SetNull()
	}
	t, ok, err := timeOf(r, v)
	start := len(r.Out)
	if ok {
		r.Out = l.appendTime(r.Out, t)
	}
	v.SetText(r.Since(start))
	return err
}

var errUnknownZone = errors.New("the text names its zone by an abbreviation, which tells no offset; " +
	"to read it as UTC, spell the abbreviation out in the layout")

func fromDate(r *expr.Runner, v *data.Value, l layout) error {
	if v.Kind() == shape.Time {
		return nil
	}
	text, err := r.Text(v)
	if err != nil || spelled.IsNothing(text) {
		v.SetNull()
		return err
	}
	t, err := time.ParseInLocation(l.text, strings.TrimSpace(text), time.UTC)
	if err != nil { // which would quote the text
		return fmt.Errorf("the text is no time in the layout %q, in which 2 is the day and 1 the month, and 02 and 01 take two digits", l.text)
	}
	name, _ := t.Zone()
	hasOffset := strings.Contains(l.text, "-07") || strings.Contains(l.text, "Z07")
	if !hasOffset && name != "UTC" && name != "GMT" { // Go has made that zone up, or misread GMT+3
		return errUnknownZone
	}
	v.SetTime(t)
	return nil
}

// zones has the zones that were found, by name, since each search reads a file.
var zones sync.Map

func parseZone(name string) (*time.Location, bool) {
	if known, ok := zones.Load(name); ok {
		return known.(*time.Location), true
	}
	// Other spellings of a zone's file would load too, and fill the cache without end.
	if name != path.Clean(name) || strings.HasPrefix(name, ".") {
		return nil, false
	}
	found, err := time.LoadLocation(name)
	if err == nil && found != time.Local { // a program may set that anew
		zones.Store(strings.Clone(name), found)
	}
	return found, err == nil
}

// bindZone takes a *time.Location as it is, since its name may be that of no zone, or of another.
func bindZone(c *expr.Call) error {
	if err := parsed(parseZone, zone)(c); err != nil {
		return err
	}
	byName := c.Apply
	c.Apply = func(r *expr.Runner, v *data.Value, args []*data.Value) error {
		if location, ok := convert.Location(args[0]); ok {
			return zone(r, v, location)
		}
		return byName(r, v, args)
	}
	return nil
}

func zone(r *expr.Runner, v *data.Value, zone *time.Location) error {
	t, ok, err := timeOf(r, v)
	if ok {
		v.SetTime(t.In(zone))
	}
	return err
}

const day = 24 * 60 * 60

var timeUnits = []struct {
	name    string
	seconds int64
}{
	{name: "year", seconds: 365 * day},
	{name: "month", seconds: 30 * day},
	{name: "day", seconds: day},
	{name: "hour", seconds: 60 * 60},
	{name: "minute", seconds: 60},
	{name: "second", seconds: 1},
}

func ago(r *expr.Runner, v *data.Value, _ []*data.Value) error {
	t, ok, err := timeOf(r, v)
	if ok {
		start := len(r.Out)
		r.Out = append(r.Out, relative(t, time.Now())...)
		v.SetText(r.Since(start))
	}
	return err
}

// relative rounds to the second first, so that a time made as "now and two days" is not "in 1 day".
func relative(t, now time.Time) string {
	fraction := time.Duration(now.Nanosecond() - t.Nanosecond())
	passed := now.Unix() - t.Unix() + int64(fraction.Round(time.Second)/time.Second) // now.Sub stops at 292 years
	for _, unit := range timeUnits {
		n := max(passed, -passed) / unit.seconds
		if n == 0 {
			continue
		}
		span := strconv.FormatInt(n, 10) + " " + unit.name
		if n > 1 {
			span += "s"
		}
		if passed < 0 {
			return "in " + span
		}
		return span + " ago"
	}
	return "now"
}
