package reach

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/lang/walk"
	"github.com/render/render/internal/property"
	"github.com/render/render/internal/value/rawjson"
)

func compile(t require.TestingT, template string) *program.Program {
	p, err := program.Compile(program.AsWritten(template), program.Options{Style: syntax.Style{Sep: "."}})
	require.NoError(t, err)
	return p
}

func parse(t require.TestingT, text string) rawjson.Node {
	node, err := new(rawjson.Doc).Parse(text)
	require.NoError(t, err)
	return node
}

func TestWhatIsKept(t *testing.T) {
	const all = `{"id":1,"city":"x","price":2,"qty":3,"odd key":4,"value":5}`
	for _, c := range []struct{ name, each, template, want string }{
		{name: "a loop", template: "{#.}{@number}/{@root|len} {city}{/.}", want: `{"city":"x"}`},
		{name: "an index", template: "{0.qty} {#.|last}{price}{/.}", want: `{"price":2,"qty":3}`},
		{name: "groups", template: "{#.|group city|sort {value|len} desc}{key} {value|sum qty}{/.}", want: `{"city":"x","qty":3,"value":5}`},
		{name: "a computed KEY", template: "{.|sum {qty|mul {price}}}", want: `{"price":2,"qty":3}`},
		{name: "a quoted KEY", template: `{.|where "odd\x20key"|len}`, want: `{"odd key":4}`},
		{name: "a part that uses itself", template: "{#@part p}{#.qty}{>p}{/.qty}{/@part}{#.}{>p}{/.}", want: `{"qty":3}`},
		{name: "a key to suggest", template: "{.|sum prise}", want: `{"price":2}`},
		{name: "text that was meant as a tag", template: "{#.}{odd key}{/.}", want: `{"odd key":4}`},
		{name: "no key at all", template: "{.|len}", want: `{"id":1}`},
		{name: "a name for the list", template: "{@let big = .|slice 1|unique city}{#big}{qty}{/big}", want: `{"city":"x","qty":3}`},
		{name: "a name in a part", template: "{#@part p}{r.qty}{/@part}{@let r = 1}{>p}{@let r = .0}{>p}", want: `{"qty":3}`},
		{name: "--each", each: "{.|sort qty}", template: "{city}", want: `{"city":"x","qty":3}`},

		{name: "the list is printed", template: "{.}", want: all},
		{name: "a record is printed", template: "{#.}{.|json}{/.}", want: all},
		{name: "by --each", each: "{.}", template: "{.}", want: all},
		{name: "by a part", template: "{#@part p}{.}{/@part}{#0.qty}{>p}{/0.qty}{#0}{>p}{/0}", want: all},
		{name: "from further in", template: "{#.}{#qty}{@parent}{/qty}{/.}", want: all},
		{name: "a group is printed", template: "{#.|group qty}{value}{/.}", want: all},
		{name: "its keys are counted", template: "{0|len}", want: all},
		{name: "or listed", template: "{#0|entries}{key}{/0}", want: all},
		{name: "the data chooses a key", template: "{#.}{.|get {city}}{/.}", want: all},
		{name: "by its name", template: "{@let r = .|first}{#@let t}{r}{/@let}", want: all},
		{name: "its text is sliced", template: "{0|slice 1}", want: all},
		{name: "it is the KEY", template: "{.|sort|len}", want: all},
		{name: "it is an argument", template: "{x|default {0}}", want: all},
	} {
		t.Run(c.name, func(t *testing.T) {
			var each *program.Program
			if c.each != "" {
				each = compile(t, c.each)
			}
			picker := NewPicker(Keys(each, compile(t, c.template)))
			assert.Equal(t, c.want, string(picker.Append(nil, parse(t, all))))
		})
	}
}

func TestRowsArePickedByTheirOwnHeader(t *testing.T) {
	picker := NewPicker(Keys(nil, compile(t, "{.|sum qty}")))
	header, other := []string{"id", "qty"}, []string{"qty", "id"}
	var got []string
	for _, keys := range [][]string{header, header, header[:1], header[:1], header, other, other} {
		got = append(got, string(picker.Append(nil, new(rawjson.Doc).Row(keys, []string{"1", "2"}[:len(keys)]))))
	}
	const second, first, neither = `{"qty":"2"}`, `{"qty":"1"}`, `{"id":"1"}`
	assert.Equal(t, []string{second, second, neither, neither, second, first, first}, got)
}

// outcome is all that a user learns from a template.
func outcome(p *program.Program, list rawjson.Node) string {
	var w walk.Walker
	var notes walk.Notes
	options := &walk.Options{Methods: true, Limit: 1 << 20}
	doubts := w.Doubts(p, options, walk.Record{Node: list}, "")
	text, err := w.AppendRecord(nil, p, options, walk.Record{Node: list, Notes: &notes})
	return fmt.Sprint(string(text), err, doubts, notes.Missing.List, notes.Warnings.List)
}

func TestPickingChangesNothing(t *testing.T) {
	rows := []string{`{"Z":0,"qq":2,"kk":"x","value":[1],"Y":{"qq":1}}`, `{"kk":"y","Q_Q":1,"X":1,"0":7}`, `{"W":1}`, `{}`, `[{"qq":1,"V":2}]`}
	paths := rapid.SampledFrom(strings.Fields(". . . 0 1 0.qq qq kk .kk value Value value.0 key @root @root.1 @parent @index"))
	filters := rapid.SampledFrom(strings.Split("len,first,last,reverse,take 2,present,not,or {0},json,entries,get 0,get {kk},sort,sort kk,"+
		"sort {value|len},where qq,where .,where kk eq {0.kk},group kk,group .,group key,map qq,map .,map value,map {.|len},sum qq,max kk,"+
		"sum {qq|add {@root|len}},default {.},eq {1},contains Z,join -,plural a b", ","))
	var tags func(t *rapid.T, depth int) string
	tags = func(t *rapid.T, depth int) string {
		path := paths.Draw(t, "path")
		inside := strings.Join(append([]string{path}, rapid.SliceOfN(filters, 0, 2).Draw(t, "filters")...), "|")
		if depth == 0 {
			return "{" + inside + "}"
		}
		return fmt.Sprintf("{#%s}%s{@else}%s{/%s}", inside, tags(t, depth-1), rapid.SampledFrom([]string{"-", "{qq}"}).Draw(t, "else"), path)
	}
	picked := 0
	property.Check(t, func(t *rapid.T) {
		p := compile(t, tags(t, rapid.IntRange(0, 3).Draw(t, "depth")))
		picker := NewPicker(Keys(nil, p))
		var kept []string
		for _, row := range rows {
			kept = append(kept, string(picker.Append(nil, parse(t, row))))
		}
		if kept[0] != rows[0] {
			picked++
		}
		list := func(rows []string) rawjson.Node { return parse(t, "["+strings.Join(rows, ",")+"]") }
		require.Equal(t, outcome(p, list(rows)), outcome(p, list(kept)))
	})
	assert.Greater(t, picked, 10, "hardly a key was left out")
}
