package inline_test

import (
	"database/sql"
	"testing"
	"time"

	"github.com/render/render/inline"
)

func TestSections(t *testing.T) {
	data := raw(`{"grid":[[1,2],[3]],"items":[{"name":"a"},{"name":null},{}],"name":"root","tags":["x","y","z"],"user":{"id":1},"yes":true}`)
	strict := with(inline.WithStrict())
	runCases(t, data, []renderCase{
		{name: "a list repeats", tmpl: "{#tags}[{.}]{/tags} <#tags><.></tags>", want: "[x][y][z] xyz"},
		{name: "any other value becomes current", tmpl: "{#user}{id}{/user} {#name}{.}{/name}", want: "1 root"},
		{name: "lists of lists", tmpl: "{#grid}({#.}{.}{/.}){/grid}", want: "(12)(3)"},
		{name: "the same section inside itself", tmpl: "{#tags}{#tags}.{/tags} {/tags}", want: "... ... ... "},
		{name: "a missing section is no error", tmpl: "{#x.y}a{/x.y}{^x.y}b{/x.y}", opts: strict, want: "b"},
		{name: "a skipped body is not evaluated", tmpl: "{^yes}{name.a}{x}{/yes}", opts: strict, want: ""},
		{name: "a key in a scalar is still an error", tmpl: "{#name.a}{/name.a}", is: inline.ErrScalar},
		{name: "filters on the opening tag", tmpl: "{#name|upper}a{.}b{.|lower}{/name}", want: "aROOTbroot"},

		{name: "outward, where null counts as found", tmpl: "{#items}{name},{/items}", want: "a,,root,"},
		{name: "outward past scalars", tmpl: "{#tags}{#yes}{user.id}{/yes}{/tags}", want: "111"},
		{name: "only the first key goes outward", data: raw(`{"a":{"b":{}},"b":{"c":1}}`), tmpl: "{#a}{b.c}{/a}", want: "{b.c}"},
		{name: "a leading separator stays in the current value", tmpl: "{#items}{.name},{/items}", want: "a,,{.name},"},
		{name: "a scope ends with its section", tmpl: "{#user}{/user}{id}", want: "{id}"},
		{name: "an unknown key among scalars is missing", tmpl: "{#tags}{x}{/tags}", want: "{x}{x}{x}"},

		{name: "loop variables", tmpl: "{#tags}{@index}{@number}{@first}{@last} {/tags}", want: "01truefalse 12falsefalse 23falsetrue "},
		{name: "a separator", tmpl: "{#tags}{.}{^@last}, {/@last}{/tags}", want: "x, y, z"},
		{name: "a flag keeps the element current", tmpl: "{#tags}{#@first}{.}{/@first}{/tags}", want: "x"},
		{name: "of the innermost list", tmpl: "{#grid}{#.}{#yes}{@index}{/yes}{/.}:{@index} {/grid}", want: "01:0 0:1 "},
		{name: "outside a list", tmpl: "{@index}{#user}{@last}{/user}", want: "{@index}{@last}"},
		{name: "an unknown @name is text", tmpl: "{@param}", opts: strict, want: "{@param}"},

		{name: "a tag alone takes its line", tmpl: "a\n  {#tags} \n{.}\n\t{/tags}\nb", want: "a\nx\ny\nz\nb"},
		{name: "with CRLF", tmpl: "a\r\n{#yes}\r\nb\r\n{/yes}\r\n", want: "a\r\nb\r\n"},
		{name: "at both ends", tmpl: " {#yes}\na\n {/yes}", want: "a\n"},
		{name: "not beside text or a tag", tmpl: "a {#yes}\n{/yes}{#yes}\n{/yes} b", want: "a \n\n b"},

		{name: "never closed", tmpl: "{#tags}\n{name}", want: "{#tags}\nroot"},
		{name: "never closed, in strict mode", tmpl: "{^tags}", opts: strict, err: "never closed", is: inline.ErrMissing},
		{name: "a stray closing tag", tmpl: "{/tags}\n", opts: strict, want: "{/tags}\n"},
		{name: "crossed sections", tmpl: "{#yes}{#user}{/yes}{/user}", want: "{#user}{/user}"},
		{name: "the other bracket does not close", tmpl: "{#yes}a</yes>", want: "{#yes}a</yes>"},
	})
}

func TestTruth(t *testing.T) {
	var cases []renderCase
	for want, values := range map[string]obj{
		"no": {
			"nil": nil, "false": false, "0": 0, "0.0": 0.0, "JSON -0.0e5": raw("-0.0e5"), "empty string": "", "empty bytes": []byte{},
			"empty list": list{}, "empty map": obj{}, "empty JSON list": raw("[ ]"), "empty JSON object": raw("{ }"),
			"nil pointer": (*stamp)(nil), "pointer to 0": new(0), "zero duration": time.Duration(0), "SQL null": sql.NullInt64{Int64: 1},
		},
		"yes": {
			"true": true, "-1": -1, "a number below any float": raw("1e-999"), "the string 0": "0", "the string false": "false",
			"a space": " ", "a list of null": list{nil}, "a map": obj{"a": nil}, "a zero struct": stamp{},
		},
	} {
		for name, value := range values {
			cases = append(cases, renderCase{name: name, data: obj{"v": value}, tmpl: "{#v}yes{/v}{^v}no{/v}", want: want})
		}
	}
	runCases(t, nil, cases)
}

func TestTables(t *testing.T) {
	data := raw(`{"bar":"a|b","dash":"-","empty":"","lines":"a\r\nb\tc\u2028d","pad":" x ",` +
		`"rows":[{"n":12,"name":"gear"},{"n":1210,"name":"歯車です"}]}`)
	table := func(args, body string) string { return "{#@table" + args + "}\n" + body + "{/@table}\n" }
	runCases(t, data, []renderCase{
		{
			name: "a report",
			tmpl: table(" lr", "Item | Qty\n- | =\n{#rows}\n{name} | {n|%,d}\n{/rows}\n"),
			want: "Item        Qty\n--------  =====\ngear         12\n歯車です  1,210\n",
		},
		{name: "angle brackets", tmpl: "<#@table r>a|<dash>\nbb|c</@table>", want: " a  -\nbb  c"},
		{name: "alignments, and l where they run out", tmpl: table(" c", "a|a|.\nbbbb|bb|.\n"), want: " a    a   .\nbbbb  bb  .\n"},
		{name: "a gap", tmpl: table(` l " | "`, "| a | bb |\n| - | - |\n| ccc | d |\n"), want: " | a   | bb |\n | --- | -- |\n | ccc | d  |\n"},
		{name: "the template's spaces go, a value's stay", tmpl: table("", "a  |\t{pad}   | b\n"), want: "a   x   b\n"},
		{name: "a line without a bar passes through", tmpl: table("", "a long title \n\na|b\n{lines}\n"), want: "a long title \n\na  b\na\r\nb\tc\u2028d\n"},
		{name: "no trailing spaces", tmpl: table("", "a|bbb|c\na|b|{empty}\na|{pad}\n"), want: "a  bbb  c\na  b\na   x\n"},
		{name: "a value opens no cell", tmpl: table("", "{bar}|x\n{bar}\n"), want: "a|b  x\na|b\n"},
		{name: "nor a row", tmpl: table("", "{lines}|x\n"), want: "a b c d  x\n"},
		{name: "nor is it a rule", tmpl: table("", "abc|x\n{dash}|x\n{^empty}-{/empty}|x\n"), want: "abc  x\n-    x\n-    x\n"},
		{name: "nor does a missing placeholder", tmpl: table("", "{x|upper}|a\nb|c\n"), want: "{x|upper}  a\nb          c\n"},
		{name: "cells from a section", tmpl: table("", "{#rows}{n} | {/rows}.\n{#rows}- | {/rows}.\n"), want: "12  1210  .\n--  ----  .\n"},
		{name: "CRLF", tmpl: "{#@table}\r\na|b\r\ncc|d\r\n{/@table}\r\n", want: "a   b\r\ncc  d\r\n"},
		{name: "an indented table", tmpl: "x\n" + table("", "  a|b\n  -|-\n  ccc|d\n"), want: "x\n  a    b\n  ---  -\n  ccc  d\n"},
		{name: "each table has its own widths", tmpl: "{#rows}" + table("", "{n}|.\n") + "{/rows}", want: "\n12  .\n\n1210  .\n"},
		{name: "a table in a table", tmpl: table("", "aaa|b\n"+table("", "c|d\n")+"e|f\n"), want: "aaa  b\nc  d\ne    f\n"},
		{name: "widths are of escaped values", data: "<", tmpl: table("", "{.}|x\na|x\n"), opts: with(inline.WithEscape(inline.EscapeHTML)), want: "&lt;  x\na     x\n"},
		{name: "empty", tmpl: table("", ""), want: ""},
		{name: "a bar outside a table", tmpl: "a | b", want: "a | b"},
		{name: "never closed", tmpl: "{#@table}a|b", want: "{#@table}a|b"},
		{name: "a wrong alignment", tmpl: table(" left", ""), err: "template:1:1: {#@table left}: @table takes an alignment made of l, r and c"},
		{name: "an argument too many", tmpl: table(" l x y", ""), err: "@table takes"},
	})
}

func TestANilElementHasItsTypesNames(t *testing.T) {
	data := obj{"name": "outer", "unit": "kg", "l": []*visitor{{Name: "Ida"}, nil}, "any": list{(*visitor)(nil)}, "none": list{nil}}
	runCases(t, data, []renderCase{
		{name: "a name of the type", tmpl: "{#l}{name|default ?};{/l}", want: "Ida;?;"},
		{name: "in a list of any", tmpl: "{#any}{name|default ?}{/any}", want: "?"},
		{name: "under strict", tmpl: "{#l}{name}{/l}", opts: with(inline.WithStrict()), err: "the element is nil"},
		{name: "another name", tmpl: "{#l}{unit}{/l}", want: "kgkg"},
		{name: "a null without a type", tmpl: "{#none}{name}{/none}", want: "outer"},
	})
}
