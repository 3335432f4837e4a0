package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/cmd/render/internal/input"
)

// patience only ends a hang.
const patience = 30 * time.Second

// drips hands over its text a few bytes at a time.
type drips struct {
	text   string
	random *rand.Rand
}

func (d *drips) Read(p []byte) (int, error) {
	if d.text == "" {
		return 0, io.EOF
	}
	n := copy(p[:min(len(p), 1+d.random.IntN(400))], d.text)
	d.text = d.text[n:]
	return n, nil
}

// terminal takes results and messages in the order of their writing.
type terminal struct {
	bytes.Buffer
	writes int
}

func (t *terminal) Write(p []byte) (int, error) {
	t.writes++
	return t.Buffer.Write(p)
}

// numbered repeats a format with each number up to count, and puts each odd record somewhere in between.
func numbered(count int, format string, odd ...string) string {
	var text strings.Builder
	every := count / (len(odd) + 1)
	for n := 1; n <= count; n++ {
		fmt.Fprintf(&text, format, n)
		if i := n/every - 1; n%every == 0 && i < len(odd) {
			text.WriteString(odd[i])
		}
	}
	return text.String()
}

// A file is cut into large chunks that the workers share. Drips are read with care, a record or two at a time.
func TestAFileEqualsAPipeThatDrips(t *testing.T) {
	pad := strings.Repeat("é", 50)
	line := `{"a":%d,"p":"` + pad + `"}`
	oddLines := args("\n", "{\"b\":1}\n", "{\"a\":\"x\"}\n", "{\"a\":1} {\"a\":2}\n", "{\"a\":\n", "{\"a\":\"x\n", "oops\n", "\ufeff{}\n", "\xff\n", "{\n  \"a\": [1,]\n}\n")
	lines := numbered(5000, line+"\n", oddLines...)
	document := func(end string, odd ...string) string {
		return `{"l":[` + numbered(5000, `{"a":%d,"p":"`+strings.Repeat(pad, 14)+`"},`+end, odd...) + "{}]}\n" + `{"l":[{"a":0}]}`
	}
	table := "Title\n\na,p,\n" + numbered(5000, "%d,"+pad+"\n", "x,\n", "1,2,3,4\n", "1,\"a\n\"\"b\",c\n", "\"1\"x,2\n", "\xff,\n", "2,5\",c\n") + "Total,\n"
	for _, c := range []struct {
		name, format, input string
		flags               []string
	}{
		{name: "JSON Lines", format: "json", input: lines},
		{name: "--where", format: "json", input: lines, flags: args("--where", "a|gt 2000")},
		{name: "--pass-through", format: "json", input: lines, flags: args("--pass-through")},
		{name: "-s", format: "json", input: lines, flags: args("-se.")},
		{name: "pretty records", format: "json", input: numbered(5000, "{\n  \"a\": %d,\n  \"p\": \""+pad+"\"\n}\n", oddLines...)},
		{name: "records on one line", format: "json", input: numbered(5000, line, `{"b":1}`, `{"a":"x"}`, "{x}")},
		{name: "a large document", format: "json", input: document("\n", `{"b":1},`, `{"a":"x"},`, `{"a":[},`), flags: args("-e", "l")},
		{name: "on one line", format: "json", input: document("", `{"b":1},`, `{"a":1"},`), flags: args("-e", "l")},
		{name: "JSONC", format: "jsonc", input: numbered(5000, line+" // note\n", "{\"b\":1,}\n", "{x}\n")},
		{name: "CSV", format: "csv", input: table},
		{name: "CSV with CRLF", format: "csv", input: strings.ReplaceAll(table, "\n", "\r\n")},
		{name: "CSV in a code page", format: "csv", input: strings.ReplaceAll(table, "é", "\xe9\xe9"), flags: args("--encoding", "latin-1")},
		{name: "CSV below a preamble", format: "csv", input: "Account,12\nFrom,May\nTo,June\n\na,p,q\n" + numbered(5000, "%d,"+pad+"\n", "x,\n")},
		{name: "TSV", format: "tsv", input: strings.ReplaceAll(table, ",", "\t")},
		{name: "YAML", format: "yaml", input: numbered(3000, "---\na: %d\np: "+pad+"\n", "---\nb: 1\n", "---\na: [\n", "---\n", "---\na: x\n")},
		{name: "TOML", format: "toml", input: numbered(200, "k%d = 1\n", "a = 'x'\n")},
		{name: "env", format: "env", input: numbered(200, "k%d=1\n", "a='\n")},
	} {
		for _, keepsGoing := range args("-k=false", "-k") {
			t.Run(c.name+" "+keepsGoing, func(t *testing.T) {
				t.Chdir(t.TempDir())
				require.NoError(t, os.WriteFile("stdin", []byte(c.input), 0o600))
				flags := append(args(keepsGoing, "--format", c.format, "{a|%d}"), c.flags...)
				var file, pipe terminal
				fileExit := run(append(flags, "stdin"), system{stdout: &file, stderr: &file, columns: terminalColumns})
				stdin := &drips{text: c.input, random: rand.New(rand.NewPCG(1, 2))}
				pipeExit := run(flags, system{stdin: stdin, stdout: &pipe, stderr: &pipe, columns: terminalColumns})

				assert.Equal(t, pipe.String(), file.String())
				assert.Equal(t, []int{exitFailure, exitFailure}, []int{pipeExit, fileExit})
				assert.Less(t, file.writes, 100, "the file was not read in bulk")
			})
		}
	}
}

// keyboard gives its text and then its end. As a terminal does, it would wait if it were read again.
type keyboard struct {
	text string
	end  error
	ends int
}

func (k *keyboard) Read(p []byte) (int, error) {
	if k.text == "" {
		k.ends++
		return 0, k.end
	}
	n := copy(p, k.text)
	k.text = k.text[n:]
	return n, nil
}

func TestNothingIsReadAfterTheEnd(t *testing.T) {
	for _, format := range input.FormatNames() {
		for _, encoding := range args("utf-8", "latin-1") {
			for _, text := range args("", "\xef", "1\n", "\x1f", packed("1\n")) {
				for _, end := range []error{io.EOF, assert.AnError} {
					stdin := &keyboard{text: text, end: end}
					_, stderr, _ := runWith(stdin, "-k", "--format", format, "--encoding", encoding, "x")
					assert.Equal(t, 1, stdin.ends, "%s in %s: %q", format, encoding, text)
					assert.Equal(t, !errors.Is(end, io.EOF), strings.Contains(stderr, end.Error()), stderr)
				}
			}
		}
	}
}

// While one result waits for the output, only another worker can go on with the input.
func TestChunksAreWorkedOnSideBySide(t *testing.T) {
	stdin, feed := io.Pipe()
	output, stdout := io.Pipe()
	timer := time.AfterFunc(patience, func() { _ = stdin.CloseWithError(os.ErrDeadlineExceeded) })
	defer timer.Stop()
	go func() {
		run(args("{.}"), system{stdin: stdin, stdout: stdout, stderr: stdout, columns: terminalColumns})
		_ = stdout.Close()
	}()
	for _, record := range args("1\n", "2\n") {
		_, err := io.WriteString(feed, record)
		require.NoError(t, err)
	}
	require.NoError(t, feed.Close())
	out, err := io.ReadAll(output)
	require.NoError(t, err)
	assert.Equal(t, "1\n2\n", string(out))
}

// Each step must bring its result while the pipe is still open.
func TestALivePipeStaysLive(t *testing.T) {
	large := `{"p":"` + strings.Repeat("x", 5<<20) + `","l":[`
	for _, c := range []struct {
		name         string
		flags, steps []string
	}{
		{name: "JSON", steps: args(`{"a":1}`, "\n{\n\"a\":2}\n{")},
		{name: "--pass-through", flags: args("--pass-through"), steps: args("1\n", "{\"a\":2}\n{")},
		{name: "a large record", flags: args("-e", "l"), steps: args(large+`{"a":1}`, `,{"a":2},`)},
		{name: "CSV", flags: args("--format", "csv"), steps: args("a;b\n1;x\n", "2;\"x\ny\"\n3")},
		{name: "CSV with lone CRs", flags: args("--format", "csv"), steps: args("a,b\r1,x\r", "2,x\r")},
		{name: "CSV with years", flags: args("--format", "csv"), steps: args("a,2026\n1,x\n", "2,x\n")},
		{name: "CSV with a # in its header", flags: args("--format", "csv", "-q"), steps: args("# t,a\nx,1\n", "y,2\n")},
		{name: "CSV with a title", flags: args("--format", "csv", "-q"), steps: args("T\na;b\n1;x\n", "2;x\n")},
		{name: "CSV with a preamble", flags: args("--format", "csv", "-q"), steps: args("T;5\n\na;b;c\n1;x;x\n", "2;x;x\n")},
		{name: "CSV with one column", flags: args("--format", "csv", "--where", "a|gt 0"), steps: args("a\n0\n0\n0\n0\n0\n1\n", "2\n")},
		{name: "CSV without a header", flags: args("--format", "csv", "--no-header"), steps: args("1,x\n", "2,x\n")},
		{name: "CSV in a code page", flags: args("--format", "csv", "--encoding", "latin-1"), steps: args("a,b\n1,\xe9\n", "2,\xe9\n")},
		{name: "TSV", flags: args("--format", "tsv"), steps: args("a\tb\r\n1\tx\r\n", "2\tx\r\n")},
		{name: "gzip members", steps: args(packed(`{"a":1}`), packed(`{"a":2}`))},
		{name: "gzip that is flushed", steps: flushed(`{"a":1}`, `{"a":2}`)},
		{name: "YAML", flags: args("--format", "yaml"), steps: args("a: 1\n---\n", "a: 2\n...\n")},
	} {
		t.Run(c.name, func(t *testing.T) {
			stdin, feed, err := os.Pipe()
			require.NoError(t, err)
			output, stdout := io.Pipe()
			timer := time.AfterFunc(patience, func() { _ = stdout.CloseWithError(os.ErrDeadlineExceeded) })
			defer func() { _, _, _, _ = timer.Stop(), output.Close(), feed.Close(), stdin.Close() }()
			go run(append(c.flags, "{a|default {0}}"), system{stdin: stdin, stdout: stdout, stderr: stdout, columns: terminalColumns})

			results := bufio.NewReader(output)
			for i, step := range c.steps {
				_, err := io.WriteString(feed, step)
				require.NoError(t, err)
				line, err := results.ReadString('\n')
				require.NoError(t, err, "the command waits for more input")
				require.Equal(t, fmt.Sprintln(i+1), line)
			}
		})
	}
}

func TestMuchOutputIsWrittenInParts(t *testing.T) {
	var out terminal
	list := "[" + strings.Repeat("0,", 999) + "0]"
	run(args("-e", ".", "{.|%9999d}"), system{stdin: strings.NewReader(list), stdout: &out, stderr: &out, columns: terminalColumns})
	assert.Equal(t, 10_000_000, out.Len())
	assert.Greater(t, out.writes, 20)
}
