package main

import (
	"slices"

	"github.com/render/render/internal/rawjson"
)

// warnOfDoubts judges the template by one record, so that the rest of a stream pays nothing.
func (t *template) warnOfDoubts(record rawjson.Node) {
	for _, doubt := range t.lane.Doubts(t.program, &t.settings, t.lane.data(record), "--delims") {
		t.warnf("%s", t.src.headline(doubt))
	}
	if t.names == nil {
		return
	}
	t.lane.data(record)
	for _, key := range t.lane.names.Blocked() {
		if slices.Contains(t.program.Paths(), key) {
			t.warnf("--set %s sets nothing: on the way, the record has something other than a map", key)
		}
	}
}
