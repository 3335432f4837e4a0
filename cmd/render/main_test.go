package main

import (
	"bytes"
	"cmp"
	"io"
	"io/fs"
	"maps"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"
)

type files map[string]string

// commandCase is one run in a folder of its own.
type commandCase struct {
	name  string
	args  []string
	stdin string
	files files

	out    string
	stderr string // all of it if it ends in a line break, or else a part
	exit   int
	wrote  files // all other files must be as they were
}

func args(all ...string) []string { return all }

func runWith(stdin io.Reader, args ...string) (out, stderr string, exit int) {
	var o, e bytes.Buffer
	exit = run(args, system{stdin: stdin, stdout: &o, stderr: &e, environ: []string{"HOST=db", "OPTS=a=b"}, columns: terminalColumns})
	return o.String(), e.String(), exit
}

func readDir(t *testing.T, dir string) files {
	t.Helper()
	found := files{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := os.ReadFile(dir + "/" + name)
		found[name] = string(text)
		return err
	}))
	return found
}

func runCases(t *testing.T, cases []commandCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			want := files{}
			for name, text := range c.files {
				require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
				want[name] = text
			}
			maps.Copy(want, c.wrote)

			out, stderr, exit := runWith(strings.NewReader(c.stdin), c.args...)
			assert.Equal(t, c.out, out)
			assert.Equal(t, c.exit, exit)
			assert.Equal(t, want, readDir(t, "."))
			if c.stderr == "" || strings.HasSuffix(c.stderr, "\n") {
				assert.Equal(t, c.stderr, stderr)
			} else {
				assert.Contains(t, stderr, c.stderr)
			}
		})
	}
}

func TestTemplates(t *testing.T) {
	const data = `{"a":{"b":[1,"x"]},"s":"l1\\n"}`
	runCases(t, []commandCase{
		{name: "an argument", args: args("<a.b.0> {a.b.1}"), stdin: data, out: "1 x\n"},
		{name: "no second line break", args: args("{.}"), stdin: `"a\n" ""`, out: "a\n\n"},
		{name: "--no-newline", args: args("--no-newline", "{.}"), stdin: "1 2", out: "12"},
		{name: "escapes in the template only", args: args(`{s}\t\0\\n\q\n`), stdin: data, out: "l1\\n\t\x00\\n\\q\n"},
		{name: "a quoted argument has its own", args: args(`{a.b|join "\n\\"}`), stdin: data, out: "1\n\\x\n"},
		{name: "an argument is unindented", args: args("-n", "\n  a\n   b\n  "), out: "a\n b\n"},
		{name: "an escaped tab is no margin", args: args("-n", `\ta`), out: "\ta\n"},
		{name: "--unindent=false", args: args("-n", "--unindent=false", " a"), out: " a\n"},
		{name: "a file, byte for byte", args: args("-f", "t"), files: files{"t": "\n  {a.b.0}\\n\r\n "}, stdin: data, out: "\n  1\\n\r\n "},
		{name: "a file with --unindent", args: args("-nf", "t", "--unindent"), files: files{"t": "\n  a"}, out: "a"},
		{name: "on standard input", args: args("-f", "-", "d"), files: files{"d": "1"}, stdin: "<.>", out: "1"},
		{name: "after --", args: args("--", "- {.}"), stdin: "1", out: "- 1\n"},
		{name: "--sep", args: args("--sep", "/", "{a/b/1}"), stdin: data, out: "x\n"},
		{name: "--delims", args: args("--delims", "[[ ]]", "[[ a.b.0 ]] {s}"), stdin: data, out: "1 {s}\n"},
		{name: "--list", args: args("--list", "{b}{#a}{b}{/a}"), stdin: "not read", out: "b\na\n"},
		{name: "no such file", args: args("-f", "t"), stderr: "open t:", exit: 1},
	})
}

func TestParts(t *testing.T) {
	parts := files{"head": "Hi\n {name|%d}", "foot": "\ufeff{>sign}", "sign": "{by}", "old": "\xe9", "bad": "{#@table x}{/@table}"}
	with := func(more ...string) []string { return append(args("--parts", "."), more...) }
	runCases(t, []commandCase{
		{name: "one uses another", args: with("{>head} {>foot}"), files: parts, stdin: `{"name":1,"by":2}`, out: "Hi\n 1 2\n"},
		{name: "the template's own wins", args: with("-n", "{#@part sign}me{/@part}{>foot}"), files: parts, out: "me\n"},
		{
			name: "an error", args: with("{>head}"), files: parts, stdin: `{"name":1.5}`, exit: 1,
			stderr: "\n   {name|%d}\n   ^\n  in the record at stdin:1:1",
		},
		{name: "a warning", args: with(`\t{>foot}`), files: parts, stdin: "{}", out: "\t{by}\n", stderr: "render: warning: sign:1:1: {by}: missing"},
		{name: "before any data is read", args: with("{>bad}"), files: parts, stderr: "render: bad:1:1: {#@table x}", exit: 1},
		{name: "an unknown one", args: with("-n", "--strict", "{>none}"), stderr: "template:1:1: {>none}: missing: there is no such part", exit: 1},
		{name: "--encoding", args: with("-n", "--encoding", "latin-1", "{>old}"), files: parts, out: "é\n"},
		{name: "without it", args: with("-n", "{>old}"), files: parts, stderr: "{>old}: old:1:1: the text is not UTF-8", exit: 1},
		{name: "--list", args: with("--list", "{>foot}{#a}{@else b|lt {c|len}}{/a}{#@comment}{d}{/@comment}"), files: parts, out: "by\na\nb\nc\n"},
		{name: "--list with one that uses itself", args: args("--list", "{#@part p}{a}{#.kids}{>p}{/.kids}{/@part}{>p}"), out: "a\n.kids\n"},
		{name: "no such folder", args: args("--parts", "none", "x"), stderr: "render: --parts: open none:", exit: 1},
		{name: "--fill", args: with("--fill", "[]"), stderr: "--parts does not go with --fill", exit: 2},
	})
}

func TestNoPartIsOutsideItsFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("parts", 0o700))
	require.NoError(t, os.WriteFile("outside", []byte("private"), 0o600))
	if err := os.Symlink("../outside", "parts/link"); err != nil {
		t.Skip(err)
	}
	for _, template := range args("{>../outside}", "{>link}") {
		out, stderr, exit := runWith(nil, "-n", "--strict", "--parts", "parts", template)
		assert.NotContains(t, out+stderr, "private")
		assert.Equal(t, exitFailure, exit)
	}
}

func TestBackslashes(t *testing.T) {
	runCases(t, []commandCase{
		{name: "NUL ends a result", args: args(`{.}\0`), stdin: "1\n2\n3\n", out: "1\x002\x003\x00"},
		{name: "also from a section", args: args(`{#.}{.}\0{/.}`), stdin: "[1,2] [] [3]", out: "1\x002\x003\x00"},
		{name: "not before an empty field", args: args(`{0}\0{1}`), stdin: `[1,""]`, out: "1\x00\n"},
		{name: "nor from the data", args: args(`{.}`), stdin: `"a\u0000"`, out: "a\x00\n"},
		{name: "colour", args: args(`\033[31m{.}\033[0m \end`), stdin: "1", out: "\x1b[31m1\x1b[0m \\end\n"},
		{name: "a window's title", args: args(`\033]0;{.}\007`), stdin: "1", out: "\x1b]0;1\a\n"},
		{name: "an escaped backslash", args: args("-n", `\\033`), out: "\\033\n"},
		{name: "NUL before digits", args: args("-n", `\01 \099`), out: "\x001 \x0099\n"},
		{
			name: "NUL before what may be octal", args: args("-n", `\012\007`), out: "\x0012\x0007\n",
			stderr: `render: warning: template: \012 is a NUL and the text 12; of the octal escapes, only \033 is read` + "\n",
		},
		{name: "the place is as typed", args: args("-n", "--strict", `\033[1m\t{b}`), stderr: "template:1:10: {b}", exit: 1},
	})
}

func TestData(t *testing.T) {
	two := files{"a": "1\n2", "b": "3"}
	runCases(t, []commandCase{
		{name: "files and standard input in turn", args: args("{.}", "a", "-", "b"), files: two, stdin: "[ ]{}", out: "1\n2\n[]\n{}\n3\n"},
		{name: "numbers as written", args: args("{0} {1}"), stdin: "[1.10,12345678901234567890]", out: "1.10 12345678901234567890\n"},
		{name: "empty input", args: args("x"), stdin: " \n"},
		{name: "-n", args: args("-n", "x{.}"), stdin: "not read", out: "x\n"},
		{name: "-s", args: args("-s", "{.}", "a", "b"), files: two, out: "[1,2,3]\n"},
		{name: "-e", args: args("-e", `a."b c"`, "{.}"), stdin: `{"a":{"b c":[1,{"x":"]"}]}} {"a":{"b c":[]}}`, out: "1\n{\"x\":\"]\"}\n"},
		{name: "-e with -s", args: args("-se.", "{.}!"), stdin: "1 2", out: "1!\n2!\n"},
		{name: "-e of no list", args: args("-e", "a", "x"), stdin: `{"a":{}}`, stderr: "render: --each a: the value is not a list\n  in the record at stdin:1:1\n", exit: 1},
		{name: "-e of a typo", args: args("-e", "itms", "x"), stdin: `{"items":[]}`, stderr: `did you mean "items"?`, exit: 1},
		{name: "--set wins", args: args("--set", "a=x=y,z", "--set", "b c=", `{a}{."b c"}{d}`), stdin: `{"a":1,"d":2}`, out: "x=y,z2\n"},
		{name: "--env", args: args("-n", "--env", "{env.HOST} {env.OPTS} {env.PORT|default 80}"), out: "db a=b 80\n"},
		{name: "no environment without it", args: args("-n", "--missing=keep", "{env.HOST}"), out: "{env.HOST}\n"},
		{name: "a folder", args: args("{.}", "."), stderr: "read .:", exit: 1},
		{name: "no such file", args: args("{.}", "b", "c", "a"), files: two, out: "3\n", stderr: "open c:", exit: 1},
	})
}

func TestTheNullDeviceIsNoData(t *testing.T) {
	null, err := os.Open(os.DevNull)
	require.NoError(t, err)
	out, _, _ := runWith(null, "once")
	require.NoError(t, null.Close())
	assert.Equal(t, "once\n", out)
}

func TestMessages(t *testing.T) {
	const advice = " (kept as written; --missing keep silences this, --strict makes it an error)\n"
	runCases(t, []commandCase{
		{
			name: "one warning for each placeholder", args: args("{nmae}{b}"), stdin: "{\"name\":1,\"b\":2}\n{}\n{}\n", out: "{nmae}2\n{nmae}{b}\n{nmae}{b}\n",
			stderr: `render: warning: template:1:1: {nmae}: missing; did you mean "name"?` + advice + "render: warning: template:1:7: {b}: missing\n",
		},
		{name: "a list where a record was meant", args: args("{a}"), stdin: `[{"a":1}]`, out: "{a}\n", stderr: "missing; the data is a list, so try --each . (kept"},
		{name: "a list that was meant", args: args("{#.}{a}{/.}"), stdin: `[{}]`, out: "{a}\n", stderr: "{a}: missing (kept"},
		{name: "a forgotten --env", args: args("-n", "{env.HOST}"), out: "{env.HOST}\n", stderr: `there is no "env" without --env`},
		{name: "a forgotten -f", args: args("-n", "t.txt"), files: files{"t.txt": ""}, out: "t.txt\n", stderr: "put -f before it"},
		{name: "-q drops warnings", args: args("-qn", "{a}.txt"), files: files{"{a}.txt": ""}, out: "{a}.txt\n"},
		{name: "and the notes of --fill", args: args("--quiet", "--fill", "[1]"), stdin: "[0]", out: "[null]\n"},
		{name: "but no error", args: args("-qk", "{.}"), stdin: "x\n1", out: "1\n", stderr: "not JSON", exit: 1},
		{name: "--missing keep", args: args("-n", "--missing", "keep", "{a}"), out: "{a}\n"},
		{name: "--missing empty", args: args("-n", "--missing", "empty", "[{a}]"), out: "[]\n"},
		{
			name: "--strict shows each line", args: args("--strict", "-f", "t"), files: files{"t": "{a}\r\n\t日本 {b}\r\n"}, stdin: "\n {}", exit: 1,
			stderr: "render: t:1:1: {a}: missing\n  {a}\n  ^\nrender: t:2:5: {b}: missing\n  \t日本 {b}\n  \t     ^\n  in the record at stdin:2:2\n",
		},
		{
			name: "the place is as typed", args: args("-n", "--strict", "\n  "+`a\n\t{b}`), exit: 1,
			stderr: "render: template:2:8: {b}: missing\n    a\\n\\t{b}\n         ^\n",
		},
		{name: "a long line is cut", args: args("-n", "--strict", strings.Repeat("a", 500)+"{b}"), stderr: "\n  …" + strings.Repeat("a", 100) + "{b}\n ", exit: 1},
		{name: "an error beats a warning", args: args("{x}{a.b}"), stdin: `{"a":1}`, stderr: "template:1:4: {a.b}: a scalar has no keys", exit: 1},
		{name: "which element", args: args("-e.", "{.|%d}"), stdin: "[1,1.5]", out: "1\n", stderr: "in element 1 of the list in the record at stdin:1:1", exit: 1},
		{name: "before any data is read", args: args("{#@table x}{/@table}"), stderr: "template:1:1: {#@table x}: @table takes", exit: 1},
		{name: "--limit is for one render", args: args("--limit", "3", "{.}"), stdin: "123 456 7890", out: "123\n456\n", stderr: "may be at most 3", exit: 1},
	})
}

func TestBadRecords(t *testing.T) {
	lines := files{"log": "{\"a\":1}\n{\"a\":\n{\"a\":3}\n4\n{\"a\":5}"}
	runCases(t, []commandCase{
		{
			name: "earlier results are written", args: args("{a}"), stdin: "{\"a\":1}\n{\"a\":2,}\n{\"a\":3}", out: "1\n", exit: 1,
			stderr: "render: stdin:2:8: invalid JSON: a trailing comma before the closing bracket\n",
		},
		{name: "-k after a cut-off line", args: args("-k", "{a}", "log"), files: lines, out: "1\n3\n5\n", stderr: "in the record at log:4:1", exit: 1},
		{name: "-k with -s", args: args("-ks", "{.|len}", "log"), files: lines, out: "4\n", stderr: "render: log:", exit: 1},
		{name: "-k past a missing file", args: args("-k", "{.}", "none", "-"), stdin: "1", out: "1\n", stderr: "open none:", exit: 1},
		{name: "-k with nothing wrong", args: args("-k", "{.}"), stdin: "1", out: "1\n"},
		{name: "not JSON", args: args("x"), stdin: "name,qty\n", stderr: "render: stdin:1:1: invalid JSON: this is not JSON\n", exit: 1},
		{name: "too deep", args: args("x"), stdin: strings.Repeat("[", 1<<20), stderr: "stdin:1:1001: invalid JSON: limit exceeded", exit: 1},
	})
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	utf16 := func(order unicode.Endianness, bom unicode.BOMPolicy) func(string) string {
		return func(s string) string {
			encoded, err := unicode.UTF16(order, bom).NewEncoder().String(s)
			require.NoError(t, err)
			return encoded
		}
	}
	const template, data = "é{a};", "\r\n{\"a\":\"ü\"}\r\n\r\n{\"a\":2}"
	var cases []commandCase
	for _, c := range []struct {
		name, encoding string
		save           func(string) string
	}{
		{"a UTF-8 mark", "", func(s string) string { return "\ufeff" + s }},
		{"UTF-16LE", "", utf16(unicode.LittleEndian, unicode.UseBOM)},
		{"UTF-16BE", "", utf16(unicode.BigEndian, unicode.UseBOM)},
		{"UTF-16 without a mark", "utf-16le", utf16(unicode.LittleEndian, unicode.IgnoreBOM)},
		{"Latin-1", "latin1", strings.NewReplacer("é", "\xe9", "ü", "\xfc").Replace},
	} {
		saved := files{"t": c.save(template), "d": c.save(data)}
		cases = append(cases, commandCase{name: c.name, args: args("--encoding", cmp.Or(c.encoding, "utf-8"), "-f", "t", "d"), files: saved, out: "éü;é2;"})
		if c.encoding == "" {
			cases = append(cases, commandCase{name: c.name + " unaided", args: args("-f", "t", "d"), files: saved, out: "éü;é2;"})
			continue
		}
		cases = append(cases,
			commandCase{name: c.name + " data is refused", args: args("{a}", "d"), files: saved, stderr: "name its encoding with --encoding", exit: 1},
			commandCase{name: c.name + " template is refused", args: args("-nf", "t"), files: saved, stderr: "render: t:1:1: the text is not UTF-8; name", exit: 1})
	}
	runCases(t, append(cases, commandCase{
		name: "an ASCII template in unmarked UTF-16", args: args("-nf", "t"), files: files{"t": "{\x00a\x00}\x00"}, stderr: "--encoding", exit: 1,
	}, commandCase{
		name: "a UTF-8 template with legacy data", args: args("--encoding", "shift_jis", "-f", "t"), files: files{"t": "\x1b[1mé{.}"},
		stdin: "\"\x93\xfa\"", out: "\x1b[1mé日",
		stderr: "render: warning: t: the text looks like UTF-8, so it is read as that, and not as shift_jis\n",
	}, commandCase{
		name: "a start that is UTF-8 by chance", args: args("--encoding", "windows-1252", "{.}", "d"),
		files: files{"d": "\"NESCAF\xc9\xae\"" + strings.Repeat("\n", 900_000) + "\"Zo\xeb\""}, out: "NESCAFÉ®\nZoë\n",
	}, commandCase{
		name: "each file is judged by itself", args: args("--encoding", "latin-1", "{.}", "old", "new"),
		files: files{"old": "\"\xe9\"", "new": `"é"`}, out: "é\né\n",
		stderr: "render: warning: new: the text looks like UTF-8, so it is read as that, and not as latin-1\n",
	}))
}

func TestOutput(t *testing.T) {
	old := files{"out": "old"}
	runCases(t, []commandCase{
		{name: "a new file", args: args("-o", "out", "{.}"), stdin: "1 2", wrote: files{"out": "1\n2\n"}},
		{name: "one of the inputs", args: args("-o", "d", "[{.}]", "d"), files: files{"d": "1"}, wrote: files{"d": "[1]\n"}},
		{name: "standard output", args: args("-no", "-", "x"), out: "x\n"},
		{name: "kept after a bad record", args: args("-o", "out", "{.}"), files: old, stdin: "1 x", stderr: "not JSON", exit: 1},
		{name: "also with -k", args: args("-ko", "out", "{.}"), files: old, stdin: "x\n1", stderr: "not JSON", exit: 1},
		{name: "and after empty input", args: args("-o", "out", "x"), files: old, stderr: "render: stdin is empty, so out is left as it was\n", exit: 1},
		{name: "no such folder", args: args("-no", "no/out", "x"), stderr: "open no/out:", exit: 1},

		{name: "--escape", args: args("--escape", "shell", "{.}"), stdin: `"a b"`, out: "'a b'\n"},
		{name: "from the output's name first", args: args("-f", "t.json", "-o", "o.SVG"), files: files{"t.json": "{.}"}, stdin: `"\""`, wrote: files{"o.SVG": "&quot;"}},
		{name: "then the template's", args: args("-f", "t.csv.tmpl"), files: files{"t.csv.tmpl": "{.}"}, stdin: `"a,b"`, out: `"a,b"`},
		{name: "unless it is switched off", args: args("--escape=none", "-f", "t.html"), files: files{"t.html": "{.}"}, stdin: `"<"`, out: "<"},
	})
}

func TestANameThatSuggestsAnEscape(t *testing.T) {
	var cases []commandCase
	for name, escape := range map[string]string{
		"t.json.tpl": "json", "t.html.template": "html", "t.svg.j2": "xml", "T.CSV.IN": "csv",
	} {
		cases = append(cases, commandCase{
			name: name, args: args("-f", name), files: files{name: "{.}"}, stdin: `"<\""`, out: `<"`,
			stderr: "render: warning: " + name + ": values are not escaped; add --escape " + escape,
		})
	}
	both := files{"t.json.tpl": "{.}", "t.conf.tpl": "{.}"}
	runCases(t, append(cases, []commandCase{
		{name: "with --escape", args: args("--escape=none", "-f", "t.json.tpl"), files: both, stdin: "1", out: "1"},
		{name: "with an output that chooses", args: args("-f", "t.json.tpl", "-o", "o.json"), files: both, stdin: "1", wrote: files{"o.json": "1"}},
		{name: "with one that does not", args: args("-f", "t.json.tpl", "-o", "o"), files: both, stdin: "1", wrote: files{"o": "1"}, stderr: "--escape json"},
		{name: "with --list", args: args("--list", "-f", "t.json.tpl"), files: both, out: ".\n"},
		{name: "another kind of file", args: args("-f", "t.conf.tpl"), files: both, stdin: "1", out: "1"},
	}...))
}

func TestFill(t *testing.T) {
	const payloads = `["a",{"b":1.0},"c"]`
	runCases(t, []commandCase{
		{name: "all used", args: args("--fill", `{"z\n": [2, 1], "a": 0}`), stdin: payloads, out: `{"z\n":["c",{"b":1.0}],"a":"a"}` + "\n"},
		{name: "a marker", args: args("--fill", "--marker", `"#{.}`, "[7]"), stdin: "[]", out: `["\"#7"]` + "\n", stderr: "missing payloads: 7\n"},
		{name: "a broken tree", args: args("--fill", "[1,]"), stderr: "render: template:1:4: invalid JSON: a trailing comma before the closing bracket\n  [1,]\n     ^\n", exit: 1},
	})
}

func TestWrongUsage(t *testing.T) {
	var cases []commandCase
	for stderr, args := range map[string][]string{
		"no template":                {},
		"unknown flag: --nope":       {"--nope", "x"},
		"Put -- before a template":   {"- {a}"},
		"two dashes: --strict":       {"-strict", "x"},
		"two dashes: --output":       {"-output", "x"},
		"two dashes: --each":         {"-each=.", "x"},
		"--completion takes":         {"--completion", "csh"},
		"--format takes json,":       {"--format", "xml", "x"},
		"--where is empty":           {"--where", "", "--where", "a", "x"},
		"--output is empty":          {"-o", "", "x"},
		"--delims takes two":         {"--delims", "{{}}", "x"},
		"--missing takes":            {"--missing", "zero", "x"},
		"--strict contradicts":       {"--strict", "--missing", "keep", "x"},
		"--escape takes":             {"--escape", "latex", "x"},
		"unknown encoding":           {"--encoding", "klingon", "x"},
		"--set takes KEY=VALUE":      {"--set", "a", "x"},
		"--skip-lines takes":         {"--skip-lines", "-1", "x"},
		"--limit takes":              {"--limit", "0", "x"},
		"--table takes l, r or c":    {"--table=left", "x"},
		"sign: --table=lr":           {"--table", "lr", "x"},
		"--table is empty":           {"--table=", "x"},
		"--table does not go with":   {"--table", "--pass-through", "x"},
		"--output-each is empty":     {"-O=", "x"},
		"with --output or":           {"-O", "{a}", "-o", "-", "x"},
		"or --table, which":          {"-O", "{a}", "--table", "x"},
		"with --pass-through or":     {"-O", "{a}", "--pass-through", "x"},
		"or --fill: a line":          {"-O", "{a}", "--fill", "[]"},
		"-n reads no data":           {"-n", "x", "file"},
		"cannot hold both":           {"-f", "-", "-"},
		"--marker goes with --fill":  {"--marker", "?", "x"},
		"--list does not go with":    {"--list", "--fill", "[]"},
		"--each takes a path, such ": {"-e", "items[]", "x"},
	} {
		cases = append(cases, commandCase{name: stderr, args: args, stderr: stderr, exit: 2})
	}
	runCases(t, cases)
}

func TestTheCommandDescribesItself(t *testing.T) {
	for _, c := range []struct {
		name string
		args []string
		want string
	}{
		{name: "--help", args: args("--help"), want: `^Examples:\n`},
		{name: "its tags", args: args("--help"), want: `(?s)\{n\|lt \{l\|len\}\}.*\{@else b\|gt 1\}.*\{>NAME\}  \{#@part NAME\}`},
		{name: "its filters", args: args("--help"), want: `(?s)Filters: .* add .* fromdate .* plural .* wrap `},
		{name: "-help", args: args("-help"), want: `^Examples:\n`},
		{name: "help before a wrong value", args: args("--missing=", "-h"), want: `^Examples:\n`},
		{name: "--version", args: args("--version"), want: `^render \S+\n$`},
		{name: "--man", args: args("--man"), want: `^\.TH RENDER 1 `},
		{name: "--completion", args: args("--completion", "zsh"), want: `^#compdef render\n`},
	} {
		t.Run(c.name, func(t *testing.T) {
			out, stderr, exit := runWith(nil, c.args...)
			assert.Regexp(t, c.want, out)
			assert.Empty(t, stderr)
			assert.Zero(t, exit)
		})
	}
}
