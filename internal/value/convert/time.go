package convert

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// Location returns a value that is a time.Location.
func Location(v *data.Value) (*time.Location, bool) {
	if v.Shape() == nil || v.Shape().Reflect != reflect.TypeFor[time.Location]() {
		return nil, false
	}
	return data.As[*time.Location](v.Reflect()), true
}

// Duration returns a resolved value that is a duration, spells one, or is the number 0.
func Duration(v *data.Value) (time.Duration, bool) {
	if v.IsDuration() {
		return time.Duration(v.Int()), true
	}
	if v.Kind().IsNumber() {
		return 0, !v.IsTrue() // only zero needs no unit
	}
	d, err := time.ParseDuration(v.RawText()[:min(len(v.RawText()), maxTimeSize)])
	return d, err == nil && len(v.RawText()) <= maxTimeSize
}

// errNoTime is the error for a value that cannot be read as a time.
var errNoTime = errors.New("takes a time: a Go one, text such as 2006-01-02T15:04:05Z or 2006-01-02, " +
	"or Unix time in the years 0 to 9999; this value is not one of them")

var errDurationAsTime = errors.New("takes a time, not a duration")

// Time reads a resolved value as a time, in no case by the local zone.
func Time(c *data.Context, v *data.Value) (time.Time, error) {
	if v.Kind() == shape.Time {
		return v.Time(), nil
	}
	start := len(c.Out)
	defer func() { c.Out = c.Out[:start] }()
	c.SpendOnDigits(len(time.RFC3339))
	if v.IsDuration() {
		return time.Time{}, errDurationAsTime
	}
	if v.Kind().IsNumber() {
		d, err := Decimal(c, v)
		if err != nil {
			return time.Time{}, errNoTime
		}
		return unixTime(d)
	}
	text, err := Spelling(c, v)
	if err != nil {
		return time.Time{}, err
	}
	// Other numbers of digits are more often a day, as 20260314 is, or an ID.
	if d, ok := decimal.Parse(text); ok && slices.Contains([]int{10, 13, 16, 19}, d.WholeDigits()) {
		return unixTime(d)
	}
	t, err := parseTime(text)
	if err != nil {
		return t, spelled.RefuseTime(err, text)
	}
	return t, nil
}

// The Unix seconds of the years 0 to 9999.
const minUnix, maxUnix = -62167219200, 253402300799

// unixTime reads 13, 16 or 19 whole digits as milli-, micro- or nanoseconds, and any other number as seconds.
func unixTime(d decimal.Decimal) (time.Time, error) {
	if digits := d.WholeDigits(); digits == 13 || digits == 16 || digits == 19 {
		d = d.Shift(10 - digits)
	}
	seconds, nanos, ok := d.Split()
	if !ok || seconds < minUnix || seconds > maxUnix {
		return time.Time{}, errNoTime
	}
	return time.Unix(seconds, nanos).UTC(), nil
}

// httpLayouts name their zone in full: Go takes an abbreviation that it does not know for UTC.
var httpLayouts = []string{
	"Mon, 2 Jan 2006 15:04:05 GMT", "Mon, 2 Jan 2006 15:04:05 UTC", "Mon, 2 Jan 2006 15:04:05 -0700",
	"Monday, 02-Jan-06 15:04:05 GMT", time.ANSIC,
}

const maxTimeSize = 100

func parseTime(text string) (time.Time, error) {
	layouts := httpLayouts
	switch {
	case text == "" || len(text) > maxTimeSize:
		return time.Time{}, errNoTime
	case text[0] <= '9':
		text, _, _ = strings.Cut(text, " m=") // the monotonic clock, in Go's own form
		if i := strings.LastIndexByte(text, ' '); i > 0 && strings.HasSuffix(text[:i], text[i:]) {
			text = text[:i] // a zone without a name repeats its offset, as in +0545 +0545
		}
		text = strings.ToUpper(text)
		layouts = []string{isoLayout(text)}
	}
	for _, layout := range layouts {
		if t, err := time.ParseInLocation(layout, text, time.UTC); err == nil {
			return t, nil
		}
	}
	return time.Time{}, errNoTime
}

// isoLayout returns the layout of text that starts with a year: a day, perhaps a clock, perhaps a zone.
func isoLayout(text string) string {
	const day = len(time.DateOnly)
	if len(text) <= day || text[day] != 'T' && text[day] != ' ' {
		return time.DateOnly
	}
	zone := strings.TrimLeft(text[day+1:], "0123456789:.,")
	clock := "15:04:05" // takes a fraction too
	if strings.Count(text[:len(text)-len(zone)], ":") == 1 {
		clock = "15:04"
	}
	return time.DateOnly + text[day:day+1] + clock + zoneLayout(zone)
}

func zoneLayout(zone string) string {
	if zone == "" || zone == " UTC" || zone == " GMT" {
		return zone
	}
	space, name := "", ""
	offset, spaced := strings.CutPrefix(zone, " ")
	if spaced {
		space = " "
	}
	offset, _, named := strings.Cut(offset, " ")
	if named {
		name = " MST"
	}
	switch len(offset) {
	case len("+01"):
		return space + "-07" + name
	case len("+0100"):
		return space + "-0700" + name
	}
	return space + "Z07:00" + name
}
