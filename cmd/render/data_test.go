package main

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestFormats(t *testing.T) {
	runCases(t, []commandCase{
		{
			name: "each file by its name", args: args("{a}", "d.YML", "d.toml", "d.csv", "d.tsv", ".env", "d.jsonc", "d"), out: "1\n2\n3\n4\n5\n6\n7\n",
			files: files{"d.YML": "a: 1", "d.toml": "a = 2", "d.csv": "a,b\n3,0", "d.tsv": "a\tb\n4\t0", ".env": "a=5", "d.jsonc": `{"a":6,}`, "d": `{"a":7}`},
		},
		{name: "--format wins", args: args("--format", "yaml", "{a}", "d.json"), files: files{"d.json": "a: 1"}, out: "1\n"},
		{name: "JSON that looks like another", args: args("{a}"), stdin: "a: 1\n", stderr: "so try --format yaml", exit: 1},
		{name: "an encoding", args: args("--encoding", "cp1252", "{a}", "d.csv"), files: files{"d.csv": "a;b\nZo\xeb;1\n"}, out: "Zoë\n"},
		{name: "a bad row, with -k", args: args("-k", "{a}", "d.csv"), files: files{"d.csv": "a,b\n1,2,3\n4,5\n"}, out: "4\n", stderr: "d.csv:2:", exit: 1},
		{name: "a decimal comma", args: args("{p|%.2f}", "d.csv"), files: files{"d.csv": "n;p\na;3,50\n"}, stderr: "it has a comma", exit: 1},
		{name: "a warning has its line", args: args("{a}", "d.csv"), files: files{"d.csv": "Stock,\na,b\n1,2\n"}, out: "1\n", stderr: "render: warning: d.csv:1: skipped"},
		{name: "--fill", args: args("--fill", "[1,0]", "d.yaml"), files: files{"d.yaml": "[a, b]"}, out: `["b","a"]` + "\n"},
		{name: "a table without rows is an empty list", args: args("-s", "{.|len}", "d.csv"), files: files{"d.csv": "a,b\n"}, out: "0\n"},
		{name: "-o after a broken file", args: args("-o", "out", "{a}", "d.yaml"), files: files{"d.yaml": "a: [", "out": "old"}, stderr: "d.yaml:", exit: 1},
		{name: "-o after an empty file", args: args("-o", "out", "x", "d.toml"), files: files{"d.toml": "", "out": "old"}, stderr: "d.toml is empty", exit: 1},
		{name: "-o without a record", args: args("-o", "out", "{a}", "d.yaml"), files: files{"d.yaml": "# none", "out": "old"}, stderr: "has no record", exit: 1},
	})
}

func TestSheets(t *testing.T) {
	const sums = "k,n\na,1\nTotal,1\n"
	csv := func(more ...string) []string { return append(args("--format", "csv"), more...) }
	runCases(t, []commandCase{
		{name: "--no-header", args: csv("--no-header", "{1}"), stdin: "1,a\n2,b\n", out: "a\nb\n"},
		{name: "a name in spite of it", args: csv("--no-header", "{a}"), stdin: "a,b\n", out: "{a}\n", stderr: "{a}: missing; with --no-header, the cells are {0}, {1}"},
		{name: "--skip-lines in each table", args: args("--skip-lines", "1", "{a}", "a.csv", "b", "c.tsv"), files: files{"a.csv": "x\na\n1", "b": `{"a":2}`, "c.tsv": "x\na\n3"}, out: "1\n2\n3\n"},
		{name: "without a table", args: args("--no-header", "{.}"), stdin: "1", out: "1\n", stderr: "no input is read as that"},
		{name: "a total", args: csv("-s", "{.|sum n}"), stdin: sums, out: "2\n", stderr: `stdin:3: the last row looks like a total or a note, but is read as a record; --where 'k|ne "Total"'`},
		{name: "that is left out", args: csv("-s", "--where", `k|ne "Total"`, "{.|sum n}"), stdin: sums, out: "1\n"},
		{name: "that another test lets in", args: csv("--where", "n", "{n}"), stdin: sums, out: "1\n1\n", stderr: "looks like a total"},
		{name: "a NUL", args: csv("{a}"), stdin: "a\n\x00\n", stderr: "stdin:2:1: the text has a NUL byte; remove it, or if the file is UTF-16", exit: 1},
		{name: "an element of -s has its place", args: args("-se.", "{a|%d}", "a.csv", "b"), files: files{"a.csv": "a\n1\n", "b": "\n {\"a\":\"x\"}"}, out: "1\n", stderr: "in the record at b:2:2", exit: 1},
		{name: "--set makes a map beside the cells", args: csv("--set", "db.x=7", "{db}"), stdin: "a,b\n1,2\n", out: `{"x":"7"}` + "\n"},
		{name: "rows merge", args: csv("-m", "{.}"), stdin: "a,b\n1,\"\"\"\"\n2\n", out: `{"a":"2","b":"\""}` + "\n"},
		{name: "a row fills a tree", args: csv("--no-header", "--fill", "[1,0]"), stdin: "a,b\"\n", out: `["b\"","a"]` + "\n"},
	})
}

func TestSlurpKeepsOnlyWhatIsUsed(t *testing.T) {
	const rows, size = 40, 1 << 20
	row := `{"n":1,"pad":"` + strings.Repeat("x", size) + `"}` + "\n"
	heapAtTheEnd := func(template string) (stats runtime.MemStats) {
		var stdin []io.Reader
		for range rows {
			stdin = append(stdin, strings.NewReader(row))
		}
		stdout := writerFunc(func() { runtime.GC(); runtime.ReadMemStats(&stats) })
		run(args("-s", template), system{stdin: io.MultiReader(stdin...), stdout: stdout, stderr: io.Discard, columns: terminalColumns})
		return stats
	}
	assert.Greater(t, heapAtTheEnd("{0|len}").HeapAlloc, heapAtTheEnd("{.|sum n}").HeapAlloc+rows*size/2)
}

// writerFunc is called at each write.
type writerFunc func()

func (f writerFunc) Write(p []byte) (int, error) {
	f()
	return len(p), nil
}

func TestANullListBlanksNoFile(t *testing.T) {
	old := files{"out": "old"}
	each := func(path string, more ...string) []string {
		return append(args("-o", "out", "-e", path, "{.}"), more...)
	}
	const refusal = "no record has a list there, so out is left as it was"
	large := `{"pad":"` + strings.Repeat("x", 5<<20) + `","l":`
	runCases(t, []commandCase{
		{name: "null", args: each("l"), stdin: `{"l":null} {"l":null}`, files: old, stderr: "render: --each l: " + refusal + "\n", exit: 1},
		{name: "before a filter", args: each("l|reverse"), stdin: `{"l":null}`, files: old, stderr: refusal, exit: 1},
		{name: "in a large record", args: each("l"), stdin: large + "null}", files: old, stderr: refusal, exit: 1},
		{name: "after -m", args: each("l", "-m"), stdin: `{"l":[1]} {"l":null}`, files: old, stderr: refusal, exit: 1},
		{name: "with -k", args: each("l", "-k"), stdin: `{"l":null}`, files: old, stderr: refusal, exit: 1},
		{name: "an empty list", args: each("l"), stdin: `{"l":[]}`, files: old, wrote: files{"out": ""}},
		{name: "a large record's", args: each("l"), stdin: large + "[]}", files: old, wrote: files{"out": ""}},
		{name: "one that a filter empties", args: each("l|where . gt 1"), stdin: `{"l":[1]}`, files: old, wrote: files{"out": ""}},
		{name: "one that a filter makes", args: each("l|split ,", "-n", "--set", "l=a,b"), files: old, wrote: files{"out": "a\nb\n"}},
		{name: "beside null", args: each("l"), stdin: `{"l":null} {"l":[1]} {"l":null}`, files: old, wrote: files{"out": "1\n"}},
	})
}

func TestLayers(t *testing.T) {
	layers := files{"a.yaml": "db: {host: h, port: 1}\nl: [1, 2]\nx: {y: 1}", "b.json": `{"x":1.10,"db":{"port":2},"l":[3]}`, "t": "{db.port};"}
	const db = `{"db":{"host":"h","port":1},"n":5}`
	runCases(t, []commandCase{
		{name: "maps merge deeply, in order", args: args("-m", "{.}", "a.yaml", "b.json"), files: layers, out: `{"db":{"host":"h","port":2},"l":[3],"x":1.10}` + "\n"},
		{name: "a map replaces a number", args: args("-m", "{x}", "b.json", "a.yaml"), files: layers, out: `{"y":1}` + "\n"},
		{name: "a layer of comments", args: args("-m", "-o", "out", "{a}", "-", "c.yaml"), stdin: `{"a":1}`, files: files{"c.yaml": "# none"}, wrote: files{"out": "1\n"}},
		{name: "a layer that is no map", args: args("-m", "{.}"), stdin: "{}\n[]", stderr: "render: stdin:2:1: --merge takes maps", exit: 1},
		{name: "a forgotten -m", args: args("-f", "t", "-o", "out", "a.yaml", "b.json"), files: layers, wrote: files{"out": "1;2;"}, stderr: "add -m"},
		{name: "no hint without -o", args: args("-f", "t", "a.yaml", "b.json"), files: layers, out: "1;2;"},
		{name: "not with -s", args: args("-ms", "x"), stderr: "does not go with", exit: 2},

		{name: "--set a path", args: args("--set", "db.port=9", "--set", "a.b.c=v", `{db} {#db}{port}{/db} {a.b.c} {."db.port"} {.}`), stdin: db, out: `{"host":"h","port":"9"} 9 v 9 ` + db + "\n"},
		{name: "in each record", args: args("--set", "a.x=0", "{a}"), stdin: "{\"a\":{\"b\":1}}\n{}\n{\"a\":{\"b\":2}}\n", out: `{"b":1,"x":"0"}` + "\n" + `{"x":"0"}` + "\n" + `{"b":2,"x":"0"}` + "\n"},
		{name: "what is no map stays", args: args("--set", "n.x=1", `{n} {."n.x"}`), stdin: db, out: "5 1\n"},
		{name: "with a warning if it is read", args: args("--set", "l.0=x", "{l.0}"), stdin: `{"l":[1]}`, out: "1\n", stderr: "--set l.0 sets nothing"},
		{name: "a quoted key", args: args("-n", "--set", `a."b.c"=1`, "{a}"), out: `{"b.c":"1"}` + "\n"},
		{name: "a path that no name can reach", args: args("-n", "--set", ".a=1", "{.a}"), stderr: "without a separator", exit: 2},
		{name: "another separator", args: args("-n", "--sep", "/", "--set", "a/b=1", "{a/b}"), out: "1\n"},
	})
}

func TestSelection(t *testing.T) {
	const log = "{\"s\":200}\n{\"s\":503,\"p\":\"a\"}\n{\"p\":\"b\"}\n{\"s\":500,\"p\":\"c\"}\n"
	const order = `{"items":[{"n":1,"ok":true},{"n":3},{"n":2,"ok":true}],"none":null}`
	runCases(t, []commandCase{
		{name: "all must hold", args: args("--where", "s|ge 500", "--where", "p|ne c", "{s}"), stdin: log, out: "503\n"},
		{name: "-m with none left", args: args("-m", "--where", "s|lt 0", "x"), stdin: log},
		{name: "a typo", args: args("--where", "levl|eq x", "x"), stdin: `{"level":"x"}`, stderr: `the first record has no "levl"; did you mean "level"?`},
		{name: "an operator", args: args("--where", "s == 1", "x"), stderr: "--where takes a path", exit: 2},
		{name: "an unknown test", args: args("--where", "s|contain 1", "x"), stderr: `did you mean "contains"?`, exit: 2},

		{name: "-e with a slash first", args: args("--sep", "/", "-e", "/items", "{n}"), stdin: order, out: "1\n3\n2\n"},
	})
}

func TestPassThrough(t *testing.T) {
	const log = "starting\n{\"l\":\"info\"}\r\n\n42\n{half\n\xff\n{\"l\":\"warn\"}\nlast"
	runCases(t, []commandCase{
		{name: "all but objects", args: args("--pass-through", "[{l}]"), stdin: log, out: "starting\n[info]\n\n42\n{half\n\xff\n[warn]\nlast\n"},
		{name: "--where drops records only", args: args("--pass-through", "--where", "l|eq warn", "[{l}]"), stdin: log, out: "starting\n\n42\n{half\n\xff\n[warn]\nlast\n"},
		{name: "a failed render has its line", args: args("--pass-through", "{l|%d}"), stdin: log, out: "starting\n", stderr: "in the record at stdin:2:1", exit: 1},
		{name: "another format", args: args("--pass-through", "x", "d.csv"), stderr: "reads lines of JSON", exit: 2},
	})
}

func TestALargeDocument(t *testing.T) {
	const n = 5000
	elements := strings.Repeat(fmt.Sprintf(`{"a":1,"pad":"%s"},`+"\n", strings.Repeat("x", 1000)), n)
	all := strings.Repeat("1\n", n)
	runCases(t, []commandCase{
		{name: "and a record after it", args: args("-e", "l", "{a}"), stdin: `{"l":[` + elements + `{"a":2}]} {"l":[{"a":3}]}`, out: all + "2\n3\n"},
		{name: "a later fault", args: args("-e", ".", "{a}"), stdin: "[" + elements + "]", out: all, stderr: "render: stdin:5001:1: invalid JSON: a trailing comma before the closing bracket (in the value that starts on line 1); the rest of the input is not read\n", exit: 1},
		{
			name: "-k after a line that is cut off", args: args("-ke", "l", "{.}"), out: "1\n9\n", stderr: "stdin:1:5242897: invalid JSON: the value is cut off", exit: 1,
			stdin: `{"pad":"` + strings.Repeat("x", 5<<20) + `","l":[1` + "\n" + `{"l":[9]}`,
		},
		{name: "which element", args: args("-e", ".", "{a|%d}"), stdin: "[" + elements + `{"a":"x"}]`, out: all, stderr: "in element 5000 of the list in the record at stdin:1:1", exit: 1},
		{name: "a typo", args: args("-e", "itmes", "{a}"), stdin: `{"items":[` + elements + "0]}", stderr: `did you mean "items"?`, exit: 1},
	})
}

func TestAPathFailsAlikeAtAnySize(t *testing.T) {
	const fields = `"a":5,"s":"x","z":null,"m":{"items":[]},"l":[1,{"b":true}]}`
	for _, path := range args("a", "a.b", "s.b", "z.b", "m", "m.itmes", "nope.b", "l.2", "l.b", "l.1.b.c", "l.1.c", ".", "@root.a.b") {
		t.Run(path, func(t *testing.T) {
			_, want, _ := runWith(strings.NewReader(`{"pad":0,`+fields), "-e", path, "x")
			_, got, exit := runWith(strings.NewReader(`{"pad":"`+strings.Repeat("x", 5<<20)+`",`+fields), "-e", path, "x")
			assert.Equal(t, want, got)
			assert.Equal(t, exitFailure, exit)
		})
	}
}
