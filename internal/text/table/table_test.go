package table_test

import (
	"encoding/json"
	"testing"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

func TestTables(t *testing.T) {
	data := json.RawMessage(`{"bar":"a|b","dash":"-","empty":"","lines":"a\r\nb\tc\u2028d","pad":" x ",` +
		`"rows":[{"n":12,"name":"gear"},{"n":1210,"name":"歯車です"}]}`)
	table := func(args, body string) string { return "{#@table" + args + "}\n" + body + "{/@table}\n" }
	RunCases(t, data, []Case{
		{
			Name: "a report",
			Tmpl: table(" lr", "Item | Qty\n- | =\n{#rows}\n{name} | {n|%,d}\n{/rows}\n"),
			Want: "Item        Qty\n--------  =====\ngear         12\n歯車です  1,210\n",
		},
		{Name: "angle brackets", Tmpl: "<#@table r>a|<dash>\nbb|c</@table>", Want: " a  -\nbb  c"},
		{Name: "alignments, and l where they run out", Tmpl: table(" c", "a|a|.\nbbbb|bb|.\n"), Want: " a    a   .\nbbbb  bb  .\n"},
		{Name: "a gap", Tmpl: table(` l " | "`, "| a | bb |\n| - | - |\n| ccc | d |\n"), Want: " | a   | bb |\n | --- | -- |\n | ccc | d  |\n"},
		{Name: "the template's spaces go, a value's stay", Tmpl: table("", "a  |\t{pad}   | b\n"), Want: "a   x   b\n"},
		{Name: "a line without a bar passes through", Tmpl: table("", "a long title \n\na|b\n{lines}\n"), Want: "a long title \n\na  b\na\r\nb\tc\u2028d\n"},
		{Name: "no trailing spaces", Tmpl: table("", "a|bbb|c\na|b|{empty}\na|{pad}\n"), Want: "a  bbb  c\na  b\na   x\n"},
		{Name: "a value opens no cell", Tmpl: table("", "{bar}|x\n{bar}\n"), Want: "a|b  x\na|b\n"},
		{Name: "nor a row", Tmpl: table("", "{lines}|x\n"), Want: "a b c d  x\n"},
		{Name: "nor is it a rule", Tmpl: table("", "abc|x\n{dash}|x\n{^empty}-{/empty}|x\n"), Want: "abc  x\n-    x\n-    x\n"},
		{Name: "nor does a missing placeholder", Tmpl: table("", "{x|upper}|a\nb|c\n"), Want: "{x|upper}  a\nb          c\n"},
		{Name: "cells from a section", Tmpl: table("", "{#rows}{n} | {/rows}.\n{#rows}- | {/rows}.\n"), Want: "12  1210  .\n--  ----  .\n"},
		{Name: "CRLF", Tmpl: "{#@table}\r\na|b\r\ncc|d\r\n{/@table}\r\n", Want: "a   b\r\ncc  d\r\n"},
		{Name: "an indented table", Tmpl: "x\n" + table("", "  a|b\n  -|-\n  ccc|d\n"), Want: "x\n  a    b\n  ---  -\n  ccc  d\n"},
		{Name: "each table has its own widths", Tmpl: "{#rows}" + table("", "{n}|.\n") + "{/rows}", Want: "\n12  .\n\n1210  .\n"},
		{Name: "a table in a table", Tmpl: table("", "aaa|b\n"+table("", "c|d\n")+"e|f\n"), Want: "aaa  b\nc  d\ne    f\n"},
		{Name: "widths are of escaped values", Data: "<", Tmpl: table("", "{.}|x\na|x\n"), Opts: With(inline.WithEscape(inline.EscapeHTML)), Want: "&lt;  x\na     x\n"},
		{Name: "empty", Tmpl: table("", ""), Want: ""},
		{Name: "a bar outside a table", Tmpl: "a | b", Want: "a | b"},
		{Name: "never closed", Tmpl: "{#@table}a|b", Want: "{#@table}a|b"},
		{Name: "a wrong alignment", Tmpl: table(" left", ""), Err: "template:1:1: {#@table left}: @table takes an alignment made of l, r and c"},
		{Name: "an argument too many", Tmpl: table(" l x y", ""), Err: "@table takes"},
	})
}

func TestWrapInATable(t *testing.T) {
	table := func(format, body string) string { return "{#@table " + format + "}\n" + body + "{/@table}" }
	RunCases(t, json.RawMessage(`{"a":"one two three","b":"x y","lines":"p\n\nq\n","marks":"<a b>","none":null,"rows":["a b","c"]}`), []Case{
		{Name: "the last cell", Tmpl: table("l", "id | {a|wrap 7}\nnext | z\n"), Want: "id    one two\n      three\nnext  z\n"},
		{Name: "the first cell", Tmpl: table("l", "{a|wrap 7} | z\n"), Want: "one two  z\nthree\n"},
		{Name: "the tallest cell decides", Tmpl: table("l", "{b|wrap 1} | m | {a|wrap 3}\n"), Want: "x  m  one\ny     two\n      three\n"},
		{Name: "each line is aligned", Tmpl: table("rc", "{a|wrap 3} | {a|wrap 7} | z\n"), Want: "  one  one two  z\n  two   three\nthree\n"},
		{Name: "each line has the gaps", Tmpl: table(`l " : "`, "k | {b|wrap 1} | z\n"), Want: "k : x : z\n  : y :\n"},
		{Name: "a rule is as wide as the longest line", Tmpl: table("l", "- | -\n{a|wrap 7} | z\n"), Want: "-------  -\none two  z\nthree\n"},
		{Name: "text around the value", Tmpl: table("l", "k | ({b|wrap 1}) | z\n"), Want: "k  (x  z\n   y)\n"},
		{Name: "the value's own breaks", Tmpl: table("l", "k | {lines|wrap 9}\nm | z\n"), Want: "k  p\n\n   q\nm  z\n"},
		{Name: "in a loop", Tmpl: table("l", "{#rows}\n{@number} | {.|wrap 1}\n{/rows}\n"), Want: "1  a\n   b\n2  c\n"},
		{Name: "in a condition", Tmpl: table("l", "k | {#b}{.|wrap 1}{/b} | z\n"), Want: "k  x  z\n   y\n"},
		{Name: "in a part", Tmpl: table("l", "k | {>p} | z\n"), Opts: Offering("p", "{b|wrap 1}"), Want: "k  x  z\n   y\n"},
		{Name: "in an indented part", Tmpl: "t\n  {>p}\n", Opts: Offering("p", table("l", "{b|wrap 1} | {b|wrap 1}\n")), Want: "t\n  x  x\n  y  y\n"},
		{Name: "the last row has no line break", Tmpl: table("l", "k | {b|wrap 1}"), Want: "k  x\n   y"},
		{Name: "CRLF", Tmpl: table("l", "k | {b|wrap 1}\r\n"), Want: "k  x\r\n   y\r\n"},
		{Name: "escaped", Tmpl: table("l", "k | {marks|wrap 2}\n"), Opts: With(inline.WithEscape(inline.EscapeHTML)), Want: "k  &lt;a\n   b&gt;\n"},
		{Name: "null and missing", Tmpl: table("l", "{none|wrap 1} | {nope|wrap 1} | z\n"), Want: "  {nope|wrap 1}  z\n"},
		{Name: "a line without cells", Tmpl: table("l", "{b|wrap 1}\nk | z\n"), Want: "x\ny\nk  z\n"},

		{Name: "not if another filter follows", Tmpl: table("l", "k | {b|wrap 1|upper}\n"), Want: "k  X Y\n"},
		{Name: "nor in an argument", Tmpl: table("l", "k | {none|default {b|wrap 1}}\n"), Want: "k  x y\n"},
		{Name: "nor for another value in the cell", Tmpl: table("l", "k | {b|wrap 1}{lines}.\n"), Want: "k  x\n   yp  q .\n"},
		{Name: "nor for a filter of that name", Tmpl: table("l", "k | {lines|wrap}.\n"), Want: "k  p  q .\n",
			Opts: With(inline.WithFilter("wrap", func(v any, _ ...string) (any, error) { return v, nil }))},
	})
}
