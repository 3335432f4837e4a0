package check_test

import (
	"database/sql"
	"math/big"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/internal/lang/check"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/shape"
)

type (
	event struct {
		Name, Location, Value string
		Fee                   *big.Int
		Sign                  string
		Open                  bool
		Hours                 int
		Ends                  *time.Time
		Moved                 sql.Null[time.Time]
		Length                time.Duration
		Note                  sql.NullString
		Stamp                 stamp
		Talks                 []talk
		Labels                map[string]string
		Extra                 any
		ByRoom                map[string]talk
		Parts                 []event
	}
	talk struct {
		Day    int
		Starts time.Time
	}
	stamp struct{ time.Time }
)

func (event) Year() int    { return 0 }
func (stamp) Name() string { return "" }

type vars = map[string]*shape.Shape

func ofEvent() check.Setting { return check.Setting{Root: shape.For[event](), Methods: true} }

func compile(t *testing.T, text string) *program.Program {
	t.Helper()
	p, err := program.Compile(program.AsWritten(text), program.Options{Style: syntax.Style{Sep: "."}})
	require.NoError(t, err)
	return p
}

func messages(mistakes []*program.Mistake) []string {
	var all []string
	for _, m := range mistakes {
		all = append(all, m.Node.Place.Text+": "+m.Err.Error())
	}
	return all
}

func TestProgram(t *testing.T) {
	for _, c := range []struct {
		name, tmpl  string
		vars        vars
		unknownVars bool
		want        []string
	}{
		{name: "an outer name", tmpl: "{#talks}{day}{name}{/talks}"},
		{name: "a typo", tmpl: "{nmae}", want: []string{`{nmae}: missing; did you mean "Name"?`}},
		{name: "an else is outside its section", tmpl: "{#talks}{@else}{day}{/talks}", want: []string{"{day}: missing"}},
		{name: "one mistake causes no more", tmpl: "{#absent}{a.b}{/absent}", want: []string{"{#absent}: missing"}},
		{name: "a hidden field is no mistake", tmpl: "{#ends}{location}{/ends}"},
		{name: "a map may lack a name that an outer list has", tmpl: "{#labels}{talks.0.day}{/labels}"},
		{name: "a var wins over the root", tmpl: "{name.day}", vars: vars{"name": shape.For[talk]()}},
		{name: "unknown vars may have or hide any name", tmpl: "{absent}{name.day}{@root.absent}", unknownVars: true},
		{name: "unknown vars are not in the current value", tmpl: "{.absent}", unknownVars: true, want: []string{"{.absent}: missing"}},
		{
			name: "a known var among unknown ones", tmpl: "{v.absent}", vars: vars{"v": shape.For[talk]()}, unknownVars: true,
			want: []string{"{v.absent}: missing"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			setting := ofEvent()
			setting.Vars, setting.UnknownVars = c.vars, c.unknownVars
			assert.Equal(t, c.want, messages(check.Program(compile(t, c.tmpl), setting)))
		})
	}
}

func TestParts(t *testing.T) {
	const twice = "{>p}{#talks}{>p}{/talks}"
	for _, c := range []struct {
		name, part, tmpl string
		want             []string
	}{
		{name: "the scope of its use", part: "{day}", tmpl: "{#talks}{>p}{/talks}"},
		{name: "a use that lacks the name", part: "{day}", tmpl: twice, want: []string{"{day}: missing"}},
		{name: "one mistake for all uses", part: "{dayy}", tmpl: twice, want: []string{"{dayy}: missing"}},
		{name: "one misuse for all uses", part: "{.|join ,}", tmpl: "{>p}{#name}{>p}{/name}", want: []string{"{.|join ,}: filter join: takes a list, not a struct"}},
		{name: "a question", part: "{#day}{.}{/day}{day|default 0}{^@first},{/@first}", tmpl: twice},
		{name: "what follows from a question", part: "{#day|present}{starts}{/day}{^day}-{@else}{starts}{/day}", tmpl: twice},
		{name: "one name or another", part: "{.day|default {.hours}}", tmpl: twice},
		{name: "the else of a question", part: "{#day}{@else}{starts}{/day}", tmpl: twice, want: []string{`{starts}: missing; did you mean "Parts"?`}},
		{name: "a question turned round", part: "{#day|not}{starts}{/day}", tmpl: twice, want: []string{`{starts}: missing; did you mean "Parts"?`}},
		{name: "a question that no use answers", part: "{#absent}{/absent}", tmpl: twice, want: []string{"{#absent}: missing"}},
		{name: "recursion", part: "{name}{#.parts}{>p}{/.parts}", tmpl: "{>p}"},
		{name: "recursion without an end", part: "{>p}{absent}", tmpl: "{>p}", want: []string{"{absent}: missing"}},
		{name: "a far parent", part: "{@parent.@parent.@parent.name|default -}{#.parts}{>p}{/.parts}", tmpl: "{>p}"},
		{name: "recursion that makes ever new types", part: "{#parts|group {.}|group {.}}{>p}{/parts}{#parts|map {@parent}|group .}{>p}{/parts}", tmpl: "{#stamp}{>p}{/stamp}"},
		{name: "an unknown part", tmpl: "{>other}", want: []string{"{>other}: missing: there is no such part"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := compile(t, "{#@part p}"+c.part+"{/@part}"+c.tmpl)
			assert.Equal(t, c.want, messages(check.Program(p, ofEvent())))
		})
	}
}

func TestPromises(t *testing.T) {
	for _, c := range []struct {
		name, tmpl string // the last tag is the one asked about
		want       bool
	}{
		{name: "a field", tmpl: "{name}", want: true},
		{name: "a field of an unknown type", tmpl: "{extra}", want: true},
		{name: "an element", tmpl: "{talks.0.day}", want: true},
		{name: "a field outside an unknown value", tmpl: "{#extra}{name}{/extra}", want: true},
		{name: "a loop name", tmpl: "{#talks}{@index}{/talks}", want: true},
		{name: "no such field", tmpl: "{absent}"},
		{name: "no such parent", tmpl: "{@parent.name}"},
		{name: "a key of a map", tmpl: "{labels.a}"},
		{name: "a key behind an interface", tmpl: "{extra.a}"},
		{name: "a path that an unknown value may take over", tmpl: "{#extra}{talks.0}{/extra}"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := compile(t, c.tmpl)
			var got bool
			p.Walk(func(n *program.Node, inside []*program.Node) {
				got = ofEvent().ScopeIn(p, inside).Promises(&n.Path)
			})
			assert.Equal(t, c.want, got)
		})
	}
}

func TestDoubts(t *testing.T) {
	for _, c := range []struct{ name, tmpl, want string }{
		{
			name: "a time", tmpl: "{#ends}{location}{/ends}",
			want: "{location}: the method time.Time.Location hides an outer field; " +
				"write @root.location for the field, or .location for the method",
		},
		{name: "a duration", tmpl: "{#length}{hours}{/length}", want: "time.Duration.Hours"},
		{name: "a null wrapper", tmpl: "{#note}{value}{/note}", want: "sql.NullString.Value"},
		{name: "a time in a null wrapper", tmpl: "{#moved}{location}{/moved}", want: "time.Time.Location"},
		{name: "an embedded time", tmpl: "{#stamp}{location}{/stamp}", want: "stamp.Location"},
		{name: "a field of an element", tmpl: "{#talks}{#starts}{day}{/starts}{/talks}", want: "write @parent.day for"},
		{name: "an argument", tmpl: "{#ends}{name|default {location}}{/ends}", want: "time.Time.Location"},
		{name: "a section on a map", tmpl: "{#byroom}{day}{/byroom}", want: "add |entries"},
		{name: "a decimal", tmpl: "{#fee}{sign}{/fee}", want: "big.Int.Sign"},
		{name: "a section on a bool", tmpl: "{#talks}{#open}{@parent.day}{/open}{/talks}", want: "write {#open|bool}"},
		{name: "a map whose values have an outer name", tmpl: "{#talks}{#byroom}{day}{/byroom}{/talks}", want: "is no loop"},
		{name: "a name that hides a field", tmpl: "{@let day = 1}{#talks}{day}{/talks}", want: "write {.day}"},
		{name: "an order by lists", tmpl: "{talks|group day|sort value}", want: "{value|len}"},

		{name: "a key of a map", tmpl: "{#byroom}{attic.day}{name}{/byroom}"},
		{name: "no outer field", tmpl: "{#ends}{month}{/ends}"},
		{name: "an outer method", tmpl: "{#ends}{year}{/ends}"},
		{name: "a path that says where", tmpl: "{#ends}{.location}{@parent.location}{/ends}"},
		{name: "a section that keeps the value", tmpl: "{#ends|present}{location}{/ends}{^ends}{location}{/ends}"},
		{name: "a method beside an embedded time", tmpl: "{#stamp}{name}{/stamp}"},
		{name: "an unknown value in between", tmpl: "{#ends}{#extra}{location}{/extra}{/ends}"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := messages(check.Doubts(compile(t, c.tmpl), ofEvent()))
			if c.want == "" {
				assert.Empty(t, got)
				return
			}
			require.Len(t, got, 1)
			assert.Contains(t, got[0], c.want)
		})
	}
}
