package walk_test

import (
	"database/sql"
	"testing"
	"time"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

func TestSections(t *testing.T) {
	data := raw(`{"grid":[[1,2],[3]],"items":[{"name":"a"},{"name":null},{}],"name":"root","tags":["x","y","z"],"user":{"id":1},"yes":true}`)
	strict := With(inline.WithStrict())
	RunCases(t, data, []Case{
		{Name: "a list repeats", Tmpl: "{#tags}[{.}]{/tags} <#tags><.></tags>", Want: "[x][y][z] xyz"},
		{Name: "any other value becomes current", Tmpl: "{#user}{id}{/user} {#name}{.}{/name}", Want: "1 root"},
		{Name: "lists of lists", Tmpl: "{#grid}({#.}{.}{/.}){/grid}", Want: "(12)(3)"},
		{Name: "the same section inside itself", Tmpl: "{#tags}{#tags}.{/tags} {/tags}", Want: "... ... ... "},
		{Name: "a missing section is no error", Tmpl: "{#x.y}a{/x.y}{^x.y}b{/x.y}", Opts: strict, Want: "b"},
		{Name: "a skipped body is not evaluated", Tmpl: "{^yes}{name.a}{x}{/yes}", Opts: strict, Want: ""},
		{Name: "a key in a scalar is still an error", Tmpl: "{#name.a}{/name.a}", Is: inline.ErrScalar},
		{Name: "filters on the opening tag", Tmpl: "{#name|upper}a{.}b{.|lower}{/name}", Want: "aROOTbroot"},

		{Name: "outward, where null counts as found", Tmpl: "{#items}{name},{/items}", Want: "a,,root,"},
		{Name: "outward past scalars", Tmpl: "{#tags}{#yes}{user.id}{/yes}{/tags}", Want: "111"},
		{Name: "only the first key goes outward", Data: raw(`{"a":{"b":{}},"b":{"c":1}}`), Tmpl: "{#a}{b.c}{/a}", Want: "{b.c}"},
		{Name: "a leading separator stays in the current value", Tmpl: "{#items}{.name},{/items}", Want: "a,,{.name},"},
		{Name: "a scope ends with its section", Tmpl: "{#user}{/user}{id}", Want: "{id}"},
		{Name: "an unknown key among scalars is missing", Tmpl: "{#tags}{x}{/tags}", Want: "{x}{x}{x}"},

		{Name: "loop variables", Tmpl: "{#tags}{@index}{@number}{@first}{@last} {/tags}", Want: "01truefalse 12falsefalse 23falsetrue "},
		{Name: "a separator", Tmpl: "{#tags}{.}{^@last}, {/@last}{/tags}", Want: "x, y, z"},
		{Name: "a flag keeps the element current", Tmpl: "{#tags}{#@first}{.}{/@first}{/tags}", Want: "x"},
		{Name: "of the innermost list", Tmpl: "{#grid}{#.}{#yes}{@index}{/yes}{/.}:{@index} {/grid}", Want: "01:0 0:1 "},
		{Name: "outside a list", Tmpl: "{@index}{#user}{@last}{/user}", Want: "{@index}{@last}"},
		{Name: "an unknown @name is text", Tmpl: "{@param}", Opts: strict, Want: "{@param}"},

		{Name: "a tag alone takes its line", Tmpl: "a\n  {#tags} \n{.}\n\t{/tags}\nb", Want: "a\nx\ny\nz\nb"},
		{Name: "with CRLF", Tmpl: "a\r\n{#yes}\r\nb\r\n{/yes}\r\n", Want: "a\r\nb\r\n"},
		{Name: "at both ends", Tmpl: " {#yes}\na\n {/yes}", Want: "a\n"},
		{Name: "not beside text or a tag", Tmpl: "a {#yes}\n{/yes}{#yes}\n{/yes} b", Want: "a \n\n b"},

		{Name: "never closed", Tmpl: "{#tags}\n{name}", Want: "{#tags}\nroot"},
		{Name: "never closed, in strict mode", Tmpl: "{^tags}", Opts: strict, Err: "never closed", Is: inline.ErrMissing},
		{Name: "a stray closing tag", Tmpl: "{/tags}\n", Opts: strict, Want: "{/tags}\n"},
		{Name: "crossed sections", Tmpl: "{#yes}{#user}{/yes}{/user}", Want: "{#user}{/user}"},
		{Name: "the other bracket does not close", Tmpl: "{#yes}a</yes>", Want: "{#yes}a</yes>"},
	})
}

func TestTruth(t *testing.T) {
	var cases []Case
	for want, values := range map[string]obj{
		"no": {
			"nil": nil, "false": false, "0": 0, "0.0": 0.0, "JSON -0.0e5": raw("-0.0e5"), "empty string": "", "empty bytes": []byte{},
			"empty list": list{}, "empty map": obj{}, "empty JSON list": raw("[ ]"), "empty JSON object": raw("{ }"),
			"nil pointer": (*struct{})(nil), "pointer to 0": new(0), "zero duration": time.Duration(0), "SQL null": sql.NullInt64{Int64: 1},
		},
		"yes": {
			"true": true, "-1": -1, "a number below any float": raw("1e-999"), "the string 0": "0", "the string false": "false",
			"a space": " ", "a list of null": list{nil}, "a map": obj{"a": nil}, "a zero struct": struct{ N int }{},
		},
	} {
		for name, value := range values {
			cases = append(cases, Case{Name: name, Data: obj{"v": value}, Tmpl: "{#v}yes{/v}{^v}no{/v}", Want: want})
		}
	}
	RunCases(t, nil, cases)
}
