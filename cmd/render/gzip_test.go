package main

import (
	"bytes"
	"compress/gzip"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func packed(text string) string { return strings.Join(flushed(text, ""), "") }

// flushed returns what one gzip stream writes for each text. After an empty text, the stream ends.
func flushed(texts ...string) (parts []string) {
	var buf bytes.Buffer
	w := gzip.NewWriter(&buf)
	for _, text := range texts {
		_, _ = io.WriteString(w, text) // a buffer does not fail
		if text == "" {
			_ = w.Close()
		}
		_ = w.Flush()
		parts = append(parts, string(buf.Next(buf.Len())))
	}
	return parts
}

func TestGzip(t *testing.T) {
	one, old := packed("1\n"), files{"out": "old"}
	damaged := func(stream string) string { return stream[:len(stream)-8] + "12345678" }
	cutRow := flushed("a,b\n1,x\n2,x\n3,")[0]
	runCases(t, []commandCase{
		{name: "the name before .gz is the format", args: args("{a}", "d.csv.gz"), files: files{"d.csv.gz": packed("\ufeffa;b\r\n1;2\r\n")}, out: "1\n"},
		{name: "any name", args: args("{a}", "d.yaml"), files: files{"d.yaml": packed("a: 1")}, out: "1\n"},
		{name: "a name that only says so", args: args("{a}", "d.toml.gz"), files: files{"d.toml.gz": "a = 1"}, out: "1\n"},
		{name: "members", args: args("{.}"), stdin: one + packed("") + packed("2") + packed("3"), out: "1\n23\n"},
		{name: "padding", args: args("{.}"), stdin: one + "\x00\x00\x00", out: "1\n"},
		{name: "an encoding", args: args("--encoding", "latin-1", "{.}"), stdin: packed("\"\xe9\""), out: "é\n"},
		{name: "nothing packed", args: args("-o", "out", "x"), stdin: packed(""), files: old, stderr: "stdin is empty", exit: 1},
		{name: "a limit counts what is unpacked", args: args("--format", "env", "x"), stdin: packed(strings.Repeat("#", 9<<20)), stderr: "limit exceeded", exit: 1},

		{name: "half a row is no record", args: args("--format", "csv", "{a}"), stdin: cutRow, out: "1\n2\n", stderr: "render: stdin: the gzip stream is cut off\n", exit: 1},
		{name: "nor in a code page", args: args("--encoding", "latin-1", "{a}", "d.csv"), files: files{"d.csv": cutRow}, out: "1\n2\n", stderr: "cut off", exit: 1},
		{name: "a wrong checksum", args: args("-o", "out", "{.}"), stdin: damaged(one), files: old, stderr: "gzip stream is broken: its checksum", exit: 1},
		{name: "bytes that are no stream", args: args("{.}"), stdin: one[:10] + "\xff\xff", stderr: "gzip stream is broken: it cannot", exit: 1},
		{name: "text after the end", args: args("{.}"), stdin: one + "some more text", out: "1\n", stderr: "other bytes follow its end", exit: 1},
		{name: "one byte after the end", args: args("{.}"), stdin: one + "\n", out: "1\n", stderr: "other bytes follow its end", exit: 1},
		{name: "damage that shows as a bad record", args: args("{.}"), stdin: damaged(packed("]\n")), stderr: "gzip -t", exit: 1},
		{name: "a bad record in a sound stream", args: args("{.}", "d"), files: files{"d": packed("x\n")}, stderr: "render: d:1:1: invalid JSON: this is not JSON\n", exit: 1},
	})
}

func TestAGzipStreamThatIsCutAnywhereSaysSo(t *testing.T) {
	for format, text := range map[string]string{"json": "[1]\n12", "csv": "T\n\na,b\n\"1\",2\n", "yaml": "a: [1]\n", "toml": "a = 12\n"} {
		stream := packed(text)
		for size := 2; size < len(stream); size++ {
			_, stderr, exit := runWith(strings.NewReader(stream[:size]), "-q", "--format", format, "{.}")
			assert.Equal(t, "render: stdin: the gzip stream is cut off\n", stderr, "%d bytes of %s", size, format)
			assert.Equal(t, exitFailure, exit)
		}
	}
}
