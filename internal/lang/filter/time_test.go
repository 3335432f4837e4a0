package filter_test

import (
	"database/sql"
	"testing"
	"testing/synctest"
	"time"
	_ "time/tzdata" // for systems without zones

	"github.com/stretchr/testify/assert"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

func TestWhatIsReadAsATime(t *testing.T) {
	const tmpl = "{.|date RFC3339Nano}"
	RunCases(t, nil, []Case{
		{Name: "no zone", Data: "2026-03-14T09:30:07", Tmpl: tmpl, Want: "2026-03-14T09:30:07Z"},
		{Name: "no seconds", Data: "2026-03-14 09:30", Tmpl: tmpl, Want: "2026-03-14T09:30:00Z"},
		{Name: "no seconds, with a zone", Data: "2026-03-14T09:30-05:00", Tmpl: tmpl, Want: "2026-03-14T09:30:00-05:00"},
		{Name: "an offset without a colon", Data: "2026-03-14T09:30:07.123+0100", Tmpl: tmpl, Want: "2026-03-14T09:30:07.123+01:00"},
		{Name: "an offset in hours", Data: "2026-03-14 09:30:07+01", Tmpl: tmpl, Want: "2026-03-14T09:30:07+01:00"},
		{Name: "Go's own form", Data: "2026-03-14 09:30:00 +0100 CET", Tmpl: tmpl, Want: "2026-03-14T09:30:00+01:00"},
		{Name: "Go's own form with its clock", Data: "2026-03-14 09:30:00.5 +0000 UTC m=+0.001", Tmpl: tmpl, Want: "2026-03-14T09:30:00.5Z"},
		{Name: "Go's own form in a zone named by hours", Data: "2026-03-14 09:30:00 -0300 -03", Tmpl: tmpl, Want: "2026-03-14T09:30:00-03:00"},
		{Name: "Go's own form in a zone named by minutes", Data: "2026-03-14 09:30:00 +0545 +0545", Tmpl: tmpl, Want: "2026-03-14T09:30:00+05:45"},
		{Name: "HTTP", Data: "Sat, 14 Mar 2026 09:30:07 GMT", Tmpl: tmpl, Want: "2026-03-14T09:30:07Z"},
		{Name: "HTTP, after RFC 850", Data: "Saturday, 14-Mar-26 09:30:07 GMT", Tmpl: tmpl, Want: "2026-03-14T09:30:07Z"},
		{Name: "HTTP, after asctime", Data: "Wed Mar  4 09:30:07 2026", Tmpl: tmpl, Want: "2026-03-04T09:30:07Z"},
		{Name: "seconds", Data: 86400.5, Tmpl: tmpl, Want: "1970-01-02T00:00:00.5Z"},
		{Name: "milliseconds", Data: raw(`1773480600123`), Tmpl: tmpl, Want: "2026-03-14T09:30:00.123Z"},
		{Name: "microseconds", Data: int64(1773480600123456), Tmpl: tmpl, Want: "2026-03-14T09:30:00.123456Z"},
		{Name: "nanoseconds", Data: raw(`1773480600123456789`), Tmpl: tmpl, Want: "2026-03-14T09:30:00.123456789Z"},
		{Name: "seconds in a string", Data: "1773480600.25", Tmpl: tmpl, Want: "2026-03-14T09:30:00.25Z"},
		{Name: "milliseconds in a string", Data: "1773480600123", Tmpl: tmpl, Want: "2026-03-14T09:30:00.123Z"},
		{Name: "null", Data: list{nil}, Tmpl: "{0|date 2006}{0|zone UTC}{0|ago}{0|zone UTC|ago|default never}", Want: "never"},

		{Name: "eight digits in a string", Data: "20260314", Tmpl: tmpl, Err: "filter date: takes a time"},
		{Name: "day and month in unknown order", Data: "03/04/2026", Tmpl: "{.|zone UTC}", Err: "filter zone: takes a time"},
		{Name: "a zone's abbreviation alone", Data: "Sat, 14 Mar 2026 09:30:07 EST", Tmpl: "{.|ago}", Err: "filter ago: takes a time"},
		{Name: "no such day", Data: "2026-02-30", Tmpl: tmpl, Err: "takes a time"},
		{Name: "a duration", Data: time.Hour, Tmpl: "{.|ago}", Err: "not a duration"},
	})
}

func TestLayoutsAndZones(t *testing.T) {
	cases := []Case{
		{Name: "ISO8601", Tmpl: "{.|date ISO8601}", Want: "2026-03-14T09:30:00Z"},
		{Name: "a year after a word", Tmpl: `{.|date "ISO 2006"}`, Want: "ISO 2026"},
		{Name: "YYYY", Tmpl: `{.|date "YYYY-MM-DD 15:04"}`, Err: "2006-01-02"},
		{Name: "strftime", Tmpl: `{.|date "2006 %H:%M"}`, Err: "2006-01-02"},
		{Name: "a name in lower case", Tmpl: "{.|date rfc3339}", Err: "2006-01-02"},
		{Name: "a name that Go lacks", Tmpl: "{.|date RFC2822}", Err: "2006-01-02"},

		{Name: "a zone", Tmpl: "{.|zone Asia/Kolkata}", Want: "2026-03-14T15:00:00+05:30"},
		{Name: "summer time", Tmpl: `{.|zone America/New_York|date "15:04 MST"}`, Want: "05:30 EDT"},
		{Name: "UTC", Data: "2026-03-14T00:30:00+01:00", Tmpl: "{.|zone UTC|date DateOnly}", Want: "2026-03-13"},
		{Name: "Local", Tmpl: "{.|zone Local}", Want: PiDay.Local().Format(time.RFC3339)},
		{Name: "a zone gives a Go time", Data: 1773480600, Tmpl: "{#.|zone Asia/Tokyo}{hour}{/.}", Want: "18"},
		{Name: "an unknown zone", Tmpl: "{.|zone Mars/Base}", Err: "IANA"},
		{Name: "an empty zone", Tmpl: `{.|zone ""}`, Err: "IANA"},
	}
	for name, layout := range map[string]string{
		"Layout": time.Layout, "ANSIC": time.ANSIC, "UnixDate": time.UnixDate, "RubyDate": time.RubyDate,
		"RFC822": time.RFC822, "RFC822Z": time.RFC822Z, "RFC850": time.RFC850, "RFC1123": time.RFC1123, "RFC1123Z": time.RFC1123Z,
		"RFC3339": time.RFC3339, "RFC3339Nano": time.RFC3339Nano, "Kitchen": time.Kitchen,
		"Stamp": time.Stamp, "StampMilli": time.StampMilli, "StampMicro": time.StampMicro, "StampNano": time.StampNano,
		"DateTime": time.DateTime, "DateOnly": time.DateOnly, "TimeOnly": time.TimeOnly,
	} {
		cases = append(cases, Case{Name: name, Tmpl: "{.|date " + name + "}", Want: PiDay.Format(layout)})
	}
	RunCases(t, PiDay, cases)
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
	RunCases(t, data, []Case{
		{Name: "the name of another zone", Tmpl: "{at|zone {named}|date 15:04}", Want: "13:00"},
		{Name: "the name of none", Tmpl: "{at|zone {unknown}|date 15:04}", Want: "11:00"},
		{Name: "a name of digits", Tmpl: "{at|zone {digits}|date 15:04}", Want: "09:00"},
		{Name: "no name", Tmpl: "{at|zone {nameless}|date 15:04}", Want: "12:30"},
	})
}

func TestDate(t *testing.T) {
	type (
		moment time.Time
		embeds struct{ time.Time }
	)
	late := time.Date(2026, 3, 14, 23, 30, 0, 0, time.FixedZone("", -5*3600))
	const tmpl = `{.|date "2 Jan 2006 15:04:05.9 Z07"}`
	RunCases(t, nil, []Case{
		{Name: "a time keeps its zone", Data: late, Tmpl: tmpl, Want: "14 Mar 2026 23:30:00 -05"},
		{Name: "a type defined as one", Data: moment(late), Tmpl: tmpl + " {.}", Want: "14 Mar 2026 23:30:00 -05 2026-03-14T23:30:00-05:00"},
		{Name: "a struct that embeds one", Data: embeds{late}, Tmpl: tmpl, Want: "14 Mar 2026 23:30:00 -05"},
		{Name: "a SQL time", Data: sql.NullTime{Time: late, Valid: true}, Tmpl: tmpl, Want: "14 Mar 2026 23:30:00 -05"},
		{Name: "RFC 3339", Data: "2026-03-14T23:30:00.5+01:00", Tmpl: tmpl, Want: "14 Mar 2026 23:30:00.5 +01"},
		{Name: "a day", Data: "2026-03-14", Tmpl: tmpl, Want: "14 Mar 2026 00:00:00 Z"},
		{Name: "Unix seconds", Data: 86400, Tmpl: tmpl, Want: "2 Jan 1970 00:00:00 Z"},
		{Name: "with a fraction", Data: raw("-0.5"), Tmpl: tmpl, Want: "31 Dec 1969 23:59:59.5 Z"},
		{Name: "as a float", Data: 1.7e9, Tmpl: "{.|date 2006-01-02}", Want: "2023-11-14"},
		{Name: "null", Data: raw("null"), Tmpl: tmpl, Want: ""},
		{Name: "milliseconds", Data: int64(1773531000000), Tmpl: tmpl, Want: "14 Mar 2026 23:30:00 Z"},
		{Name: "no unit has 14 digits", Data: int64(17735310000000), Tmpl: tmpl, Err: "in the years 0 to 9999"},
		{Name: "a day that does not exist", Data: "2026-02-30", Tmpl: tmpl, Err: "filter date: takes a time"},
		{Name: "digits could be a day or seconds", Data: "20260314", Tmpl: tmpl, Err: "filter date: takes a time"},
		{Name: "a layout of another language", Data: late, Tmpl: "{.|date YYYY-MM-DD}", Err: "filter date: takes one argument, a Go layout"},
		{Name: "a layout of one element", Data: late, Tmpl: "{.|date PM}{.|date Mon}{.|date .000}{.|date -07}", Want: "PMSat.000-05"},
		{Name: "another struct", Data: struct{ N int }{}, Tmpl: tmpl, Err: "not a struct"},
	})
}
