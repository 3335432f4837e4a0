package stage

import (
	"cmp"
	"iter"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/cmd/render/internal/input/json"
	"github.com/render/render/cmd/render/internal/report"
	"github.com/render/render/cmd/render/internal/stage/names"
	"github.com/render/render/cmd/render/internal/stage/source"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/limit"
)

// example is a stage, the JSON that goes through it, and what comes out.
type example struct {
	name, template, each string
	where                []string
	slurp, merge, fill   bool
	marker, missing      string
	limit                int
	names                names.Options
	input                string

	out  string
	says string // a part of the messages; "" if there are none
}

func all(texts ...string) []string { return texts }

func (e example) settings() Settings {
	options := program.Options{Style: syntax.Style{Sep: "."}}
	return Settings{Options: options, Missing: e.missing, Limit: cmp.Or(e.limit, limit.Output), AddsNewline: true}
}

func (e example) stage(t *testing.T) *Stage {
	e.names.Separator, e.names.Environ = ".", all("HOST=db", "OPTS=a=b")
	s := &Stage{Names: names.NewTable(e.names)}
	if e.slurp || e.merge {
		s.Gathering = &Gathering{Merges: e.merge}
	}
	for _, text := range e.where {
		condition, err := NewCondition(text, ".", limit.Output)
		require.NoError(t, err)
		s.Conditions = append(s.Conditions, condition)
	}
	var err error
	if e.each != "" {
		s.Selector, err = NewSelector(e.each, ".", limit.Output)
		require.NoError(t, err)
	}
	switch src := source.New("template", e.template, false); {
	case e.marker != "":
		s.Renderer, err = NewIndexTree(src, source.New("marker", e.marker, false), e.settings())
	case e.fill:
		s.Renderer, err = NewIndexTree(src, nil, e.settings())
	default:
		s.Renderer, err = NewTemplate(src, e.settings())
	}
	require.NoError(t, err)
	return s
}

// run goes on after an error, as --keep-going does.
func (e example) run(t *testing.T) {
	s := e.stage(t)
	var out, messages strings.Builder
	reporter := report.Reporter{Stderr: &messages, KeepGoing: true}
	deliver := func(results iter.Seq[*Result]) {
		for result := range results {
			out.Write(result.Text)
			if s.Gathering != nil {
				require.NoError(t, s.Gathering.Add(result.Batch))
			}
			for _, note := range result.Notes {
				require.NoError(t, reporter.Say(note))
			}
		}
	}
	deliver(s.NewWorker().Do("in", json.Values(strings.NewReader(e.input))))
	if s.Gathering != nil && s.Gathering.HasRecord() {
		record, err := s.Gathering.Record()
		require.NoError(t, err)
		deliver(s.NewWorker().DoOne(record))
	}
	for _, warning := range s.UnseenPaths() {
		reporter.Warnf("%s", warning)
	}
	assert.Equal(t, e.out, out.String())
	assert.Contains(t, messages.String(), e.says)
	assert.Equal(t, e.says == "", messages.Len() == 0, messages.String())
}

func runExamples(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.name, e.run)
	}
}

func set(key, value string) names.Options {
	return names.Options{Set: []names.Setting{{Key: key, Value: value}}}
}

func TestSelection(t *testing.T) {
	const log = "{\"s\":200}\n{\"s\":503,\"p\":\"a\"}\n{\"p\":\"b\"}\n{\"s\":500,\"p\":\"c\"}\n"
	const order = `{"items":[{"n":1,"ok":true},{"n":3},{"n":2,"ok":true}],"none":null}`
	runExamples(t, []example{
		{name: "an argument from --set", names: set("want", "b"), where: all("p|eq {want}"), template: "{p}", input: log, out: "b\n"},
		{name: "before -s", slurp: true, where: all("s"), template: "{.|sum s}", input: log, out: "1203\n"},
		{name: "-s with none left", slurp: true, where: all("s|lt 0"), template: "{.|len}", input: log, out: "0\n"},
		{name: "before -m", merge: true, where: all("s|gt 500"), template: "{.}", input: log, out: `{"s":503,"p":"a"}` + "\n"},
		{name: "a test that fails", where: all("p|gt 1"), template: "x", input: log, says: "render: --where p|gt 1: filter gt: a number and text that spells none have no order\n  in the record at in:2:1\n"},

		{name: "-e with filters", each: "items|sort n desc", where: all("ok"), template: "{n}", input: order, out: "2\n1\n"},
		{name: "-e over null", each: "none", template: "x", input: order},
		{name: "-e is not hidden by --set", names: set("items", "x"), each: "items", template: "{n}", input: order, out: "1\n3\n2\n"},
	})
}

func TestAnErrorUnderSlurpNamesItsRecord(t *testing.T) {
	for _, e := range []example{
		{name: "a loop", template: "{#.}{n|%d}{/.}"},
		{name: "a sorted loop", template: "{#.|sort k}{n|%d}{/.}"},
		{name: "a KEY", template: "{.|sum n}"},
		{name: "a computed KEY", template: "{.|sum {n|mul 2}}"},
		{name: "a group", template: "{#.|group k}{value|sum n}{/.}"},
		{name: "a list of its cells", template: "{#.|map n}{.|%d}{/.}"},
		{name: "--each with filters", each: ".|sort k", template: "{n|%d}", out: "1\n2\n"},
		{name: "a filter of --each", each: ".|sort {n|add 1}", template: "{n}"},
		{name: "--where after it", each: ".|reverse", where: all("n|gt 0"), template: "{n}", out: "2\n1\n"},
	} {
		e.slurp, e.input = true, `{"k":"b","n":"1"} {"k":"c","n":"2"}`+"\n"+` {"k":"a","n":"x"}`
		e.says = "\n  in the record at in:2:2"
		t.Run(e.name, e.run)
	}
}

func TestTheEnvironment(t *testing.T) {
	const staged = `{"env":"prod"}`
	env, bare := names.Options{Env: true}, names.Options{BareEnv: true}
	runExamples(t, []example{
		{name: "alone, env is the data's key", names: env, template: "{env} {env|upper} {env|json} {x|default {env}} {env.HOST}", input: staged, out: "prod PROD \"prod\" prod db\n"},
		{name: "or is missing", names: env, template: "{env} {env|default none} {@root.env|len}", input: "{}", out: "{env} none {@root.env|len}\n", says: "a variable is env.NAME"},
		{name: "a section has the variables", names: env, template: "{#env}{HOST} {env}{/env} {#env|entries}{key} {/env}", input: staged, out: "db prod HOST OPTS \n"},
		{name: "a test reads the data", names: env, template: "{#env|eq prod}P{/env}{#env|lower}{.}{/env}", input: staged, out: "Pprod\n"},
		{name: "--bare-env is below the data", names: bare, template: "{HOST} {#l}{OPTS}{/l}", input: `{"HOST":1,"l":[0]}`, out: "1 a=b\n"},
	})
}

func TestFill(t *testing.T) {
	const payloads = `["a",{"b":1.0},"c"]`
	runExamples(t, []example{
		{name: "unused and missing", fill: true, template: "[1,10]", input: payloads, out: `[{"b":1.0},null]` + "\n", says: "unused payloads: 0, 2\nmissing payloads: 10\n"},
		{name: "a marker that fails", marker: "{.|x}", template: "[7]", input: "[]", says: "marker:1:1: {.|x}: unknown filter"},
		{name: "--strict", fill: true, missing: "error", template: "[7]", input: "[]", says: "render: missing payloads: 7"},
		{name: "--limit", fill: true, limit: 5, template: "[1]", input: payloads, says: "may be at most 5"},
		{name: "a fraction", fill: true, template: "[[0.5]]", input: payloads, says: "at 0.0 in the tree"},
		{name: "payloads that are no list", fill: true, template: "[0]", input: "1", says: "must be a list or a map"},
	})
}

func TestWarningsOfQueries(t *testing.T) {
	const log = `{"k":"a","on":"yes","l":[1]} {"k":"b","on":"No","err":1,"l":[]}`
	runExamples(t, []example{
		{name: "a path that no record has", where: all("size|gt 0"), template: "x", input: log, says: "no record that was tested has size"},
		{name: "one in an argument", where: all("k|eq {want}"), template: "x", input: log, says: "has want"},
		{name: "one that only a later record has", where: all("err"), template: "{k}", input: log, out: "b\n"},
		{name: "no record at all", where: all("size"), template: "x"},
		{name: "text that spells false in a later record", where: all("on"), template: "{k}", input: log, out: "a\nb\n", says: "--where on: text such as"},
		{name: "a mend without braces", where: all("k|eq 'a'"), template: "x", input: log, says: "write k|eq \"a\"\n"},
		{name: "in -e", each: "l|where . eq '1'", template: "x", input: log, says: "single quotes"},
	})
}

func TestTextIsJudgedByLaterRecordsToo(t *testing.T) {
	const log = `{"err":null} {"err":null} {"err":{"ms":5}} {"err":{"ms":6}}`
	runExamples(t, []example{
		{name: "a name that the first lacks", template: "{#err}{ms:.2f}{/err}", input: log, out: "\n\n{ms:.2f}\n{ms:.2f}\n", says: "write {ms|%.2f}"},
		{name: "one that none has", template: "{#err}{s:.2f}{/err}", input: log, out: "\n\n{s:.2f}\n{s:.2f}\n"},
	})
}
