package inline_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
)

func TestAllocations(t *testing.T) {
	if raceDetector {
		t.Skip("under the race detector, a sync.Pool drops what it is given")
	}
	rows := &report{Count: 1000, Lead: &line{Name: "lead", Price: 1.5}, Lines: make([]line, 1000)}
	dated := make([]struct {
		Name string
		Due  time.Time
		Paid bool
	}, 100)
	for _, c := range []struct {
		name string
		data any
		tmpl string
	}{
		{"strings in a map", obj{"a": "x", "b": "y"}, "{a} and {b}"},
		{"nested maps", obj{"a": obj{"b": list{1.5, 1000}}}, "{a.b.0} {a.b.1}"},
		{"maps of numbers", obj{"n": map[string]int{"a": 1000}, "f": map[string]float64{"a": 1.5}, "k": "a"}, "{n.a} {f|get {k}}"},
		{"structs", rows, "{count} {lead.name} {lead.price} {lines.1.done}"},
		{"a struct by value", *rows, "{count} {lead.name}"},
		{"rows with verbs", rows, "{#lines}{name|%-16s} {@number|%5d} {price|%,10.2f}\n{/lines}"},
		{"filters", rows, "{lead.name|upper|trunc 3|html} {nope|default x}"},
		{"rows with filters", dated, "{#.}{name|upper|%-12s} {name|default none} {due|date DateOnly}{^paid} due{/paid}\n{/.}"},
		{"a table", rows, "{#@table}{#lines}{name} | {done} | {@number} | {price|%.2f}\n{/lines}{/@table}"},
		{"decoded rows", slices.Repeat(list{obj{"a": "x", "b": 1.5}}, 100), "{#.}{a} {b}{#b|gt {b}}!{/b}{/.}"},
		{"arithmetic and conditions", rows, "{#lines}{price|mul {@number}|add 1|%.2f}{#price|gt {count}|or {done}}!{@else name}?{/price}{/lines}"},
		{"parts", rows, "{#@part row}{name}\n{/@part}\n{#lines}\n  {>row}\n{/lines}"},
		{"raw JSON", raw(`{"a":{"b":[1,"x"]},"c":true}`), "{a.b.0} {a.b.1} {c}"},
		{"rows of raw JSON", raw("[" + strings.Repeat(`{"a":1},`, 100) + "{}]"), "{#.}{a|%3d}{/.}"},
	} {
		t.Run(c.name, func(t *testing.T) {
			tmpl := inline.MustCompile(c.tmpl)
			buf, err := tmpl.Append(nil, c.data)
			require.NoError(t, err)
			assert.Zero(t, testing.AllocsPerRun(20, func() { buf, err = tmpl.Append(buf[:0], c.data) }), "Append")
			assert.Equal(t, 1, int(testing.AllocsPerRun(20, func() { _, err = inline.Render(c.data, c.tmpl) })), "Render")

			tmpl = inline.MustCompile(c.tmpl, inline.WithEscape(inline.EscapeHTML))
			assert.Zero(t, testing.AllocsPerRun(20, func() { buf, err = tmpl.Append(buf[:0], c.data) }), "escaped")
		})
	}
}
