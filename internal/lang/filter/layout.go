package filter

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/render/render/internal/lang/syntax"
)

// layout is a Go layout of a time.
type layout struct {
	text   string
	fields []field // nil unless it has only numbers of two or four digits, and marks between them
}

// field is two digits of a time, and where they stand in a layout.
type field struct{ at, part uint8 }

// The parts of a time, and how a layout spells them.
const (
	century = iota
	yearOfCentury
	monthOfYear
	dayOfMonth
	hourOfDay
	minuteOfHour
	secondOfMinute
)

var partsBySpelling = map[string]uint8{
	"06": yearOfCentury, "01": monthOfYear, "02": dayOfMonth, "15": hourOfDay, "04": minuteOfHour, "05": secondOfMinute,
}

// fieldsOf does once what package time does for each use of a layout.
func fieldsOf(text string) (fields []field) {
	const longest = 32
	if len(text) > longest {
		return nil
	}
	for at := 0; at < len(text); at++ {
		part, isPart := partsBySpelling[text[at:min(at+2, len(text))]]
		switch {
		case strings.HasPrefix(text[at:], "2006"):
			part = century
		case isPart:
		case strings.Contains("-/.: T", text[at:at+1]):
			continue
		default:
			return nil
		}
		fields = append(fields, field{at: uint8(at), part: part})
		at++
	}
	return fields
}

func (l layout) appendTime(dst []byte, t time.Time) []byte {
	if l.fields == nil {
		return t.AppendFormat(dst, l.text)
	}
	var parts [secondOfMinute + 1]int
	y, m, d := t.Date()
	if y < 0 || y > 9999 {
		return t.AppendFormat(dst, l.text)
	}
	parts[century], parts[yearOfCentury], parts[monthOfYear], parts[dayOfMonth] = y/100, y%100, int(m), d
	parts[hourOfDay], parts[minuteOfHour], parts[secondOfMinute] = t.Clock()
	start := len(dst)
	dst = append(dst, l.text...)
	for _, f := range l.fields {
		n, at := uint8(parts[f.part]), start+int(f.at)
		dst[at], dst[at+1] = '0'+n/10, '0'+n%10
	}
	return dst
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

func parseLayout(written string) (layout, bool) {
	text := cmp.Or(namedLayouts[written], written)
	printsItself := time.Date(1999, 11, 30, 9, 58, 59, 1e8, time.UTC).Format(text) == text
	return layout{text: text, fields: fieldsOf(text)}, !printsItself && !namesAStandard(text) && !isForeign(text)
}
