package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

const stock = `{"n":"gear","q":12} {"n":"日本|x\n","q":2} {"n":"","q":100}`

func TestTable(t *testing.T) {
	const bad = `{"n":"a","q":1} {"n":"very wide","q":"x"} {"n":"bb","q":3}`
	runCases(t, []commandCase{
		{name: "aligned", args: args("--table=lr", "{n} | {q}"), stdin: stock, out: "gear      12\n日本|x     2\n         100\n"},
		{name: "several files", args: args("--table", "{n} | {q}", "a.csv", "b.yaml"), files: files{"a.csv": "n,q\na,1\n", "b.yaml": "{n: bbb, q: 2}"}, out: "a    1\nbbb  2\n"},
		{name: "after -s and -e", args: args("--table=r", "-se", ".|sort q", "{q} | x"), stdin: stock, out: "  2  x\n 12  x\n100  x\n"},
		{name: "no record", args: args("--table", "{n} | {q}")},
		{name: "-o", args: args("--table", "-no", "o.html", "--set", "a=<", "{a} | b"), wrote: files{"o.html": "&lt;  b\n"}},
		{name: "the rows before a failure", args: args("--table", "{n} | {q|%d}"), stdin: bad, out: "a  1\n", stderr: "in the record at stdin:1:17", exit: 1},
		{name: "and with -k those after it", args: args("--table", "-k", "{n} | {q|%d}"), stdin: bad, out: "a   1\nbb  3\n", stderr: "stdin:1:17", exit: 1},
		{name: "--limit is for all rows", args: args("--table", "-k", "--limit", "9", "{.} | x"), stdin: "1 2 3 4 x", stderr: "render: --table: limit exceeded", exit: 1},
		{name: "and their padding", args: args("--table", "--limit", "20", "{.} | x"), stdin: "1 2 1234567", stderr: "may be at most 20", exit: 1},
	})
}

func TestTableIsAsOneTableAroundAllRecords(t *testing.T) {
	data := strings.Repeat(stock+"\n", 3000) + `{"n":"the widest of all, and last","q":0}`
	for name, template := range map[string]string{
		"rules and plain lines": "{n}\n- | =\n{n} | {q}\n",
		"wrapped cells":         "{n|wrap 5} | {q}\r\n",
		"a table inside":        "{#@table}{q} | {n}\n{/@table}{n} | x\n",
		"a part":                "{>row}\n",
		"rows of two records":   "{n} | {q}{#q|gt 10} | {@else}\n{/q}",
		"a missing value":       "{none} | {q}\n",
	} {
		t.Run(name, func(t *testing.T) {
			const part = "{#@part row}{q} | {n}{/@part}"
			want, _, _ := runWith(strings.NewReader(data), "-s", "--no-newline", part+"{#@table rc}{#.}"+template+"{/.}{/@table}")
			got, _, exit := runWith(strings.NewReader(data), "--table=rc", "--no-newline", part+template)
			assert.Zero(t, exit)
			assert.Equal(t, want, got)
		})
	}
}

func TestATableForEachRecordNamesTheFlag(t *testing.T) {
	const one = `{"n":1,"l":[1]}`
	for _, c := range []struct {
		name, template, stdin string
		warnings              int
	}{
		{name: "one row", template: "{#@table}{n} | {n}{/@table}", stdin: one + one + one, warnings: 1},
		{name: "on a line of its own", template: "{#@table lr}\n{n} | {#l}{.}{/l}\n{/@table}\n", stdin: one + one, warnings: 1},
		{name: "one record", template: "{#@table}{n} | {n}{/@table}", stdin: one},
		{name: "two rows", template: `{#@table}a | b\n{n} | {n}{/@table}`, stdin: one + one},
		{name: "a loop of rows", template: `{#@table}{#l}{.} | {n}\n{/l}{/@table}`, stdin: one + one},
		{name: "more than a table", template: "{n}: {#@table}{n} | {n}{/@table}", stdin: one + one},
		{name: "no table", template: "{#l}{n} | {n}{/l}", stdin: one + one},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, stderr, _ := runWith(strings.NewReader(c.stdin), c.template)
			assert.Equal(t, c.warnings, strings.Count(stderr, "use --table"), stderr)
		})
	}
}
