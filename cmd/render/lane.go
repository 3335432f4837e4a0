package main

import (
	"github.com/render/render/cmd/render/internal/names"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/rawjson"
)

// lane is what one goroutine needs to render records, one after another.
type lane struct {
	doc     rawjson.Doc // for a record that its reader has not parsed
	names   names.Names
	input   program.Input
	scratch []byte
}

func (j *job) newLane() *lane {
	l := &lane{names: names.Names{Table: j.names}}
	l.input.LoneIsJSON = j.escapeName == "json"
	if j.names != nil {
		l.input.Names = &l.names
	}
	return l
}

// data returns what a template is to be rendered with. The zero Node is no data.
func (l *lane) data(record rawjson.Node) *program.Input {
	l.input.Record = record
	l.names.Use(record)
	return &l.input
}
