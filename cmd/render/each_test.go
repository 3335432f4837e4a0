package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOutputEach(t *testing.T) {
	const people = `{"n":"Ann","c":"Oslo"} {"n":"B&o","c":"Lima"}`
	const twice = "{\"k\":\"a\",\"v\":1}\n{\"k\":\"a\",\"v\":2}\n{\"k\":\"b\",\"v\":3}"
	runCases(t, []commandCase{
		{
			name: "folders are made, and only the text is escaped", args: args("-O", "out/{c}/{n|lower}.html", "{n}"), stdin: people,
			wrote: files{"out/Oslo/ann.html": "Ann\n", "out/Lima/b&o.html": "B&amp;o\n"},
		},
		{name: "data chooses no escape", args: args("-O", "{0}", "{1}"), stdin: `["a.html","<"]`, wrote: files{"a.html": "<\n"}},
		{name: "an old file is replaced, also by nothing", args: args("-O", "{.}", "-f", "t"), files: files{"t": "", "1": "old"}, stdin: "1", wrote: files{"1": ""}},
		{name: "a large result", args: args("-O", "f", "{.}"), stdin: `"` + strings.Repeat("x", 2<<20) + `"`, wrote: files{"f": strings.Repeat("x", 2<<20) + "\n"}},
		{name: "-s keeps the keys of the name", args: args("-se", ".|reverse", "-O", "{c}", "{n}"), stdin: people, wrote: files{"Oslo": "Ann\n", "Lima": "B&o\n"}},
		{name: "--where, --set and --delims", args: args("--where", "c|eq Oslo", "--set", "d=x", "--delims", "[ ]", "-O", "[d]/[n]", "y"), stdin: people, wrote: files{"x/Ann": "y\n"}},
		{name: "--list", args: args("--list", "-O", "{a}", "{b}"), out: "b\n"},
		{name: "a warning beside the file", args: args("-O", "f", "{a}"), stdin: "{}", wrote: files{"f": "{a}\n"}, stderr: "{a}: missing"},
		{name: "one about the name", args: args("-O", "{a-b}", "x"), stdin: `{"a-b":1}`, wrote: files{"{a-b}": "x\n"}, stderr: "--output-each:1:1: {a-b}: this is text"},
		{name: "one about JSON", args: args("-O", "{n}.json", "[{c}]"), stdin: people, wrote: files{"Ann.json": "[Oslo]\n", "B&o.json": "[Lima]\n"}, stderr: "Ann.json:1:2: invalid JSON"},
		{name: "a placeholder in -o", args: args("-no", "{a}.txt", "x"), wrote: files{"{a}.txt": "x\n"}, stderr: "use --output-each"},

		{name: "a failed render", args: args("-kO", "{.}", "{.|%d}"), stdin: "1.5 2", files: files{"1.5": "old"}, wrote: files{"2": "2\n"}, stderr: "stdin:1:1", exit: 1},
		{name: "the name is strict", args: args("--missing", "empty", "-O", "a{b}", "x"), stdin: "{}", stderr: "--output-each:1:2: {b}: missing", exit: 1},
		{name: "a failed name leaves no text to the next", args: args("-kO", "{.}", "x"), stdin: `"" "b"`, wrote: files{"b": "x\n"}, stderr: "cannot be empty", exit: 1},
		{
			name: "one name twice", args: args("-O", "{k}", "{v}"), stdin: twice, wrote: files{"a": "1\n"}, exit: 1,
			stderr: "render: a was written for an earlier record, so it is left as it was\n  in the record at stdin:2:1\n",
		},
		{name: "with -k", args: args("-kO", "{k}", "{v}"), stdin: twice, wrote: files{"a": "1\n", "b": "3\n"}, stderr: "stdin:2:1", exit: 1},
		{name: "a later input", args: args("-O", "./{.}", "x", "-", "2"), stdin: "2", files: files{"2": "3"}, stderr: "./2 is an input", exit: 1},
		{name: "behind a new folder", args: args("-O", "new/../d", "x", "d"), files: files{"d": "1"}, stderr: "is an input", exit: 1},
		{name: "the template", args: args("-nO", "t", "-f", "t"), files: files{"t": "x{.}"}, stderr: "t is an input", exit: 1},
		{name: "a part", args: args("-nO", "p", "--parts", ".", "{>p}"), files: files{"p": "x"}, stderr: "p is an input", exit: 1},
		{name: "a file in the way", args: args("-O", "{.}/f", "x"), stdin: "1", files: files{"1": ""}, stderr: "\n  in the record at stdin:1:1", exit: 1},
	})
}

func TestOutputEachJudgesByTheFile(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("in", []byte(`"a" "link" "in"`), 0o600))
	if err := os.Symlink("a", "link"); err != nil {
		t.Skip(err)
	}
	stdin, err := os.Open("in")
	require.NoError(t, err)
	_, stderr, exit := runWith(stdin, "-kO", "{.}", "{.}")
	require.NoError(t, stdin.Close())
	assert.Equal(t, exitFailure, exit)
	assert.Regexp(t, `(?s)link was written for an earlier record.*in is an input`, stderr)
	assert.Equal(t, files{"in": `"a" "link" "in"`, "a": "a\n", "link": "a\n"}, readDir(t, "."))
}
