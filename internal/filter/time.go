package filter

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/syntax"
)

// onTime makes a filter of a function that replaces v, which is the time t. Null stays null.
func onTime(f func(r *Runner, v *data.Value, t time.Time, c *Call)) applyFunc {
	return func(r *Runner, v *data.Value, c *Call) error {
		if v.Kind() == shape.Null {
			return nil
		}
		t, err := r.Time(v)
		if err == nil {
			r.Spend(limit.Step, 4)
			f(r, v, t, c)
		}
		return err
	}
}

var namedLayouts = map[string]string{
	"Layout": time.Layout, "ANSIC": time.ANSIC, "UnixDate": time.UnixDate, "RubyDate": time.RubyDate,
	"RFC822": time.RFC822, "RFC822Z": time.RFC822Z, "RFC850": time.RFC850,
	"RFC1123": time.RFC1123, "RFC1123Z": time.RFC1123Z,
	"RFC3339": time.RFC3339, "RFC3339Nano": time.RFC3339Nano, "ISO8601": time.RFC3339,
	"Kitchen": time.Kitchen, "DateTime": time.DateTime, "DateOnly": time.DateOnly, "TimeOnly": time.TimeOnly,
	"Stamp": time.Stamp, "StampMilli": time.StampMilli, "StampMicro": time.StampMicro, "StampNano": time.StampNano,
}

// isForeign reports whether a layout is one of another language.
func isForeign(layout string) bool {
	marks := []string{"YYYY", "yyyy", "%Y", "%m", "%d", "%H", "%M"}
	return slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(layout, mark) })
}

// namesAStandard reports whether a layout is a name such as rfc3339, whose digits Go would take for parts of a time.
func namesAStandard(layout string) bool {
	name := strings.TrimPrefix(strings.ToUpper(layout), "TIME.")
	if !strings.HasPrefix(name, "RFC") && !strings.HasPrefix(name, "ISO") {
		return false
	}
	number := strings.TrimLeft(name[len("RFC"):], "-_ ")
	suffix := strings.TrimLeft(number, "0123456789")
	return len(number)-len(suffix) >= 3 && (suffix == "" || syntax.IsKey(suffix)) && !strings.Contains(name, "2006")
}

func parseLayout(c *Call) error {
	written := c.args[0].Text
	c.layout = cmp.Or(namedLayouts[written], written)
	printsItself := time.Date(1999, 11, 30, 9, 58, 59, 1e8, time.UTC).Format(c.layout) == c.layout
	if printsItself || namesAStandard(c.layout) || isForeign(c.layout) {
		return c.wrongArguments()
	}
	return nil
}

// date gives "" for null, as the filters on text do.
func date(r *Runner, v *data.Value, c *Call) error {
	if v.Kind() == shape.Null || r.PrintsAsNull(v) {
		v.SetText("")
		return nil
	}
	return onTime(formatTime)(r, v, c)
}

func formatTime(r *Runner, v *data.Value, t time.Time, c *Call) {
	start := len(r.Out)
	r.Out = t.AppendFormat(r.Out, c.layout)
	v.SetText(r.Since(start))
}

// zones has the zones that were found, by name, since each search reads a file.
var zones sync.Map

func parseZone(c *Call) error {
	name := c.args[0].Text
	if known, ok := zones.Load(name); ok {
		c.zone = known.(*time.Location)
		return nil
	}
	// Other spellings of a zone's file would load too, and fill the cache without end.
	if name != path.Clean(name) || strings.HasPrefix(name, ".") {
		return c.wrongArguments()
	}
	found, err := time.LoadLocation(name)
	if err != nil {
		return c.wrongArguments()
	}
	if found != time.Local { // a program may set that anew
		zones.Store(strings.Clone(name), found)
	}
	c.zone = found
	return nil
}

func zone(_ *Runner, v *data.Value, t time.Time, c *Call) { v.SetTime(t.In(c.zone)) }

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

func ago(r *Runner, v *data.Value, t time.Time, _ *Call) {
	r.Spend(limit.Heavy, 1)
	v.SetText(relative(t, time.Now()))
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
