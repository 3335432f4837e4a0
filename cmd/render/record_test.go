package main

import (
	"fmt"
	"strings"
	"testing"
)

func TestRecord(t *testing.T) {
	const three, ends = "{\"n\":1}\n{\"n\":2}\n\n{\"n\":3}\n", "{n}{#@record.last}.{/@record.last}"
	runCases(t, []commandCase{
		{name: "at any depth", args: args("{#n}{@record.index}{@record.number}{#@record.first}!{.}{/@record.first}{/n}"), stdin: three, out: "01!1\n12\n23\n"},
		{name: "only those that reach the template", args: args("--where", "n|lt 3", ends), stdin: three, out: "1\n2.\n"},
		{name: "failed ones too", args: args("-k", "{@record.number}{n|add 1}"), stdin: `{"n":"x"} {"n":1}`, out: "22\n", stderr: "filter add", exit: 1},
		{name: "over all files", args: args(ends+"{@record.file}:{@record.line}", "a.json", "b.csv", "c.json"),
			files: map[string]string{"a.json": "\n{\"n\":1}", "b.csv": "n,m\n2,0\n", "c.json": ""}, out: "1a.json:2\n2.b.csv:2\n"},
		{name: "the elements of -e", args: args("-e", ".", "{@record.number}:{@record.line} "+ends), stdin: "[{\"n\":7}]\n[{\"n\":8}]\n[]", out: "1:1 7\n2:2 8.\n"},
		{name: "those of -s keep their lines", args: args("-s", "-e", ".|reverse", "{@record.line} "+ends), stdin: three, out: "4 3\n2 2\n1 1.\n"},
		{name: "the one record of -s", args: args("-s", "{@record.last} {@record.file|default -}"), stdin: three, out: "true -\n"},
		{name: "no data", args: args("-n", "{@record.number} {@record.last}"), out: "1 true\n"},
		{name: "a fault releases the result before it", args: args(ends), stdin: `{"n":1} {]`, out: "1\n", stderr: "invalid JSON", exit: 1},
		{name: "with -k, a fault is no record", args: args("-k", ends), stdin: "{\"n\":1}\n{]\n", out: "1.\n", stderr: "invalid JSON", exit: 1},
		{name: "the last one fails", args: args(ends + "{n|add 1}"), stdin: `{"n":1} {"n":"x"}`, out: "12\n", stderr: "stdin:1:9", exit: 1},
		{name: "lines keep their order", args: args("--pass-through", ends), stdin: "a\n{\"n\":1}\nb\n{\"n\":2}\nc", out: "a\n1\nb\n2.\nc\n"},
		{name: "a table's last row", args: args("--table", `{n} | x{#@record.last}\nend | y{/@record.last}`), stdin: `{"n":1} {"n":2}`, out: "1    x\n2    x\nend  y\n"},
		{name: "the name of a file", args: args("-O", "{@record.number}.txt", ends), stdin: `{"n":7} {"n":8}`, wrote: map[string]string{"1.txt": "7\n", "2.txt": "8.\n"}},
		{name: "not in --where", args: args("--where", "n|gt {@record.index}", "x"), stderr: "cannot use @record", exit: 2},
		{name: "nor in -e", args: args("-e", "@record.file", "x"), stderr: "cannot use @record", exit: 2},
		{name: "a name that it lacks", args: args("{@record.count}"), stdin: "{}", out: "{@record.count}\n", stderr: "not a tag"},
		{name: "a loop's name outside a loop", args: args("{^@last},{/@last}"), stdin: "{}", out: ",\n", stderr: "@record.last"},
	})
}

func TestRecordsAreCountedAcrossChunks(t *testing.T) {
	const count = 50_000
	var input, want strings.Builder
	for i := range count {
		fmt.Fprintf(&input, "{\"n\":%d}\n", i)
		fmt.Fprintf(&want, "%d %d %t\n", i, i, i == count-1)
	}
	runCases(t, []commandCase{{name: "a long stream", args: args("{@record.index} {n} {@record.last}"), stdin: input.String(), out: want.String()}})
}
