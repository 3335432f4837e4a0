package main

import (
	"github.com/render/render/cmd/render/internal/names"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/walk"
)

// lane is what one goroutine needs to render records, one after another.
type lane struct {
	walk.Walker
	doc   rawjson.Doc // for a record that its reader has not parsed
	names names.Names
	notes walk.Notes
}

func (j *job) newLane() *lane { return &lane{names: names.Names{Table: j.names}} }

// data returns what a template is to be rendered with. The zero Node is no data.
func (l *lane) data(node rawjson.Node) walk.Record {
	record := walk.Record{Node: node}
	if l.names.Table != nil {
		l.names.Use(node)
		record.Names = &l.names
	}
	return record
}
