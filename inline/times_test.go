package inline_test

import (
	"testing"
	"testing/synctest"
	"time"
	_ "time/tzdata" // for systems without zones

	"github.com/stretchr/testify/assert"

	"github.com/render/render/inline"
)

func TestWhatIsReadAsATime(t *testing.T) {
	const tmpl = "{.|date RFC3339Nano}"
	runCases(t, nil, []renderCase{
		{name: "no zone", data: "2026-03-14T09:30:07", tmpl: tmpl, want: "2026-03-14T09:30:07Z"},
		{name: "no seconds", data: "2026-03-14 09:30", tmpl: tmpl, want: "2026-03-14T09:30:00Z"},
		{name: "no seconds, with a zone", data: "2026-03-14T09:30-05:00", tmpl: tmpl, want: "2026-03-14T09:30:00-05:00"},
		{name: "an offset without a colon", data: "2026-03-14T09:30:07.123+0100", tmpl: tmpl, want: "2026-03-14T09:30:07.123+01:00"},
		{name: "an offset in hours", data: "2026-03-14 09:30:07+01", tmpl: tmpl, want: "2026-03-14T09:30:07+01:00"},
		{name: "Go's own form", data: "2026-03-14 09:30:00 +0100 CET", tmpl: tmpl, want: "2026-03-14T09:30:00+01:00"},
		{name: "Go's own form with its clock", data: "2026-03-14 09:30:00.5 +0000 UTC m=+0.001", tmpl: tmpl, want: "2026-03-14T09:30:00.5Z"},
		{name: "Go's own form in a zone named by hours", data: "2026-03-14 09:30:00 -0300 -03", tmpl: tmpl, want: "2026-03-14T09:30:00-03:00"},
		{name: "Go's own form in a zone named by minutes", data: "2026-03-14 09:30:00 +0545 +0545", tmpl: tmpl, want: "2026-03-14T09:30:00+05:45"},
		{name: "HTTP", data: "Sat, 14 Mar 2026 09:30:07 GMT", tmpl: tmpl, want: "2026-03-14T09:30:07Z"},
		{name: "HTTP, after RFC 850", data: "Saturday, 14-Mar-26 09:30:07 GMT", tmpl: tmpl, want: "2026-03-14T09:30:07Z"},
		{name: "HTTP, after asctime", data: "Wed Mar  4 09:30:07 2026", tmpl: tmpl, want: "2026-03-04T09:30:07Z"},
		{name: "seconds", data: 86400.5, tmpl: tmpl, want: "1970-01-02T00:00:00.5Z"},
		{name: "milliseconds", data: raw(`1773480600123`), tmpl: tmpl, want: "2026-03-14T09:30:00.123Z"},
		{name: "microseconds", data: int64(1773480600123456), tmpl: tmpl, want: "2026-03-14T09:30:00.123456Z"},
		{name: "nanoseconds", data: raw(`1773480600123456789`), tmpl: tmpl, want: "2026-03-14T09:30:00.123456789Z"},
		{name: "seconds in a string", data: "1773480600.25", tmpl: tmpl, want: "2026-03-14T09:30:00.25Z"},
		{name: "milliseconds in a string", data: "1773480600123", tmpl: tmpl, want: "2026-03-14T09:30:00.123Z"},
		{name: "null", data: list{nil}, tmpl: "{0|date 2006}{0|zone UTC}{0|ago}{0|zone UTC|ago|default never}", want: "never"},

		{name: "eight digits in a string", data: "20260314", tmpl: tmpl, err: "filter date: takes a time"},
		{name: "day and month in unknown order", data: "03/04/2026", tmpl: "{.|zone UTC}", err: "filter zone: takes a time"},
		{name: "a zone's abbreviation alone", data: "Sat, 14 Mar 2026 09:30:07 EST", tmpl: "{.|ago}", err: "filter ago: takes a time"},
		{name: "no such day", data: "2026-02-30", tmpl: tmpl, err: "takes a time"},
		{name: "a duration", data: time.Hour, tmpl: "{.|ago}", err: "not a duration"},
	})
}

func TestLayoutsAndZones(t *testing.T) {
	cases := []renderCase{
		{name: "ISO8601", tmpl: "{.|date ISO8601}", want: "2026-03-14T09:30:00Z"},
		{name: "a year after a word", tmpl: `{.|date "ISO 2006"}`, want: "ISO 2026"},
		{name: "YYYY", tmpl: `{.|date "YYYY-MM-DD 15:04"}`, err: "2006-01-02"},
		{name: "strftime", tmpl: `{.|date "2006 %H:%M"}`, err: "2006-01-02"},
		{name: "a name in lower case", tmpl: "{.|date rfc3339}", err: "2006-01-02"},
		{name: "a name that Go lacks", tmpl: "{.|date RFC2822}", err: "2006-01-02"},

		{name: "a zone", tmpl: "{.|zone Asia/Kolkata}", want: "2026-03-14T15:00:00+05:30"},
		{name: "summer time", tmpl: `{.|zone America/New_York|date "15:04 MST"}`, want: "05:30 EDT"},
		{name: "UTC", data: "2026-03-14T00:30:00+01:00", tmpl: "{.|zone UTC|date DateOnly}", want: "2026-03-13"},
		{name: "Local", tmpl: "{.|zone Local}", want: piDay.Local().Format(time.RFC3339)},
		{name: "a zone gives a Go time", data: 1773480600, tmpl: "{#.|zone Asia/Tokyo}{hour}{/.}", want: "18"},
		{name: "an unknown zone", tmpl: "{.|zone Mars/Base}", err: "IANA"},
		{name: "an empty zone", tmpl: `{.|zone ""}`, err: "IANA"},
	}
	for name, layout := range map[string]string{
		"Layout": time.Layout, "ANSIC": time.ANSIC, "UnixDate": time.UnixDate, "RubyDate": time.RubyDate,
		"RFC822": time.RFC822, "RFC822Z": time.RFC822Z, "RFC850": time.RFC850, "RFC1123": time.RFC1123, "RFC1123Z": time.RFC1123Z,
		"RFC3339": time.RFC3339, "RFC3339Nano": time.RFC3339Nano, "Kitchen": time.Kitchen,
		"Stamp": time.Stamp, "StampMilli": time.StampMilli, "StampMicro": time.StampMicro, "StampNano": time.StampNano,
		"DateTime": time.DateTime, "DateOnly": time.DateOnly, "TimeOnly": time.TimeOnly,
	} {
		cases = append(cases, renderCase{name: name, tmpl: "{.|date " + name + "}", want: piDay.Format(layout)})
	}
	runCases(t, piDay, cases)
}

func TestAgo(t *testing.T) {
	const day = 24 * time.Hour
	synctest.Test(t, func(t *testing.T) { // where the clock stands still
		for want, passed := range map[string]time.Duration{
			"now": 300 * time.Millisecond, "1 second ago": time.Second, "59 seconds ago": 59 * time.Second,
			"1 minute ago": 119 * time.Second, "3 hours ago": 3 * time.Hour, "29 days ago": 29 * day,
			"1 month ago": 30 * day, "12 months ago": 364 * day, "1 year ago": 365 * day,
			"in 1 second": -time.Second, "in 2 days": -2*day + time.Millisecond,
		} {
			assert.Equal(t, want, inline.MustRender(time.Now().Add(-passed), "{.|ago}"))
		}
		assert.Equal(t, "500 years ago", inline.MustRender(time.Now().AddDate(-500, 0, 0), "{.|ago}"))
	})
}

func TestZoneTakesALocationAsItIs(t *testing.T) {
	data := obj{
		"at": "2026-01-01T12:00:00Z", "named": time.FixedZone("UTC", 3600), "unknown": time.FixedZone("Mars", -3600),
		"digits": time.FixedZone("-3", -3*3600), "nameless": time.FixedZone("", 1800),
	}
	runCases(t, data, []renderCase{
		{name: "the name of another zone", tmpl: "{at|zone {named}|date 15:04}", want: "13:00"},
		{name: "the name of none", tmpl: "{at|zone {unknown}|date 15:04}", want: "11:00"},
		{name: "a name of digits", tmpl: "{at|zone {digits}|date 15:04}", want: "09:00"},
		{name: "no name", tmpl: "{at|zone {nameless}|date 15:04}", want: "12:30"},
	})
}
