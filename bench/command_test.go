//go:build unix

package bench

import (
	"bytes"
	"crypto/sha256"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// commandCase is one input, and the command lines of render and a peer that must print the same for it.
type commandCase struct {
	name   string
	input  input
	piped  bool     // the input comes through a pipe, and not as the last argument
	render []string // the arguments
	peer   []string // the program and its arguments
}

// jqRecord is recordTemplate in jq's language.
const jqRecord = `"\(.id) \(.user.name) \(.user.address.city) \(.request.status) \(.tags[1]) \(.elapsed)"`

var commandCases = []commandCase{
	{
		name: "lines-file", input: jsonLines,
		render: []string{recordTemplate},
		peer:   []string{"jq", "-r", jqRecord},
	},
	{
		name: "lines-pipe", input: jsonLines, piped: true,
		render: []string{recordTemplate},
		peer:   []string{"jq", "-r", jqRecord},
	},
	{
		name: "array", input: jsonArray,
		render: []string{"-e", ".", recordTemplate},
		peer:   []string{"jq", "-r", ".[] | " + jqRecord},
	},
	{
		name: "where", input: prettyDocument,
		render: []string{"-e", "items", "--where", "request.status|eq 200", recordTemplate},
		peer:   []string{"jq", "-r", ".items[] | select(.request.status == 200) | " + jqRecord},
	},
	{
		name: "pass-through", input: mixedLog,
		render: []string{"--pass-through", recordTemplate},
		peer:   []string{"jq", "-R", "-r", ". as $line | try (fromjson | " + jqRecord + ") catch $line"},
	},
	{
		name: "csv", input: csvLog,
		render: []string{"{id} {name} {city} {status}"},
		peer:   []string{"mlr", "--icsvlite", "--onidx", "cut", "-f", "id,name,city,status"}, // csvlite is its faster reader
	},
}

// prepare writes size bytes of input and returns its path, having checked that render and the peer
// print the same bytes for it. It skips the case if the peer is not installed.
func (c commandCase) prepare(tb testing.TB, binary string, size int) string {
	tb.Helper()
	if _, err := exec.LookPath(c.peer[0]); err != nil {
		tb.Skipf("%s is not installed", c.peer[0])
	}
	path := c.input.write(tb, size)
	got, want := sha256.New(), sha256.New()
	c.run(tb, got, path, binary, c.render)
	c.run(tb, want, path, c.peer[0], c.peer[1:])
	require.Equal(tb, want.Sum(nil), got.Sum(nil), "render and %s print different bytes", c.peer[0])
	return path
}

// run runs a program on the input at path.
func (c commandCase) run(tb testing.TB, stdout io.Writer, path, program string, args []string) {
	tb.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Stdout, cmd.Stderr = stdout, &stderr
	if c.piped {
		file := must(os.Open(path))
		defer func() { require.NoError(tb, file.Close()) }()
		cmd.Stdin = struct{ io.Reader }{file} // exec makes a pipe for any reader but an *os.File
	} else {
		cmd.Args = append(cmd.Args, path)
	}
	require.NoError(tb, cmd.Run(), "%s", &stderr)
}

// build compiles the main package in dir, and returns the binary's path.
func build(tb testing.TB, dir string) string {
	tb.Helper()
	binary := filepath.Join(tb.TempDir(), filepath.Base(dir))
	cmd := exec.Command("go", "build", "-o", binary)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	require.NoError(tb, err, "%s", out)
	return binary
}

func TestCommandAgreesWithPeers(t *testing.T) {
	binary := build(t, "../cmd/render")
	for _, c := range commandCases {
		t.Run(c.name, func(t *testing.T) { c.prepare(t, binary, 3<<20) })
	}
}

func TestWorkloadsHaveTheirStatedSizes(t *testing.T) {
	require.Len(t, letter, 100)
	require.Len(t, record(123456), 325)
}

func BenchmarkCommand(b *testing.B) {
	binary, meter := build(b, "../cmd/render"), build(b, "internal/peak")
	for _, c := range commandCases {
		b.Run(c.name, func(b *testing.B) {
			path := c.prepare(b, binary, c.input.size)
			for _, args := range [][]string{slices.Concat([]string{binary}, c.render), c.peer} {
				b.Run(filepath.Base(args[0]), func(b *testing.B) {
					var peak int
					for b.Loop() {
						var out strings.Builder
						c.run(b, &out, path, meter, args)
						peak = max(peak, must(strconv.Atoi(strings.TrimSpace(out.String()))))
					}
					b.ReportMetric(float64(peak)/1e6, "peak-MB")
				})
			}
		})
	}
}
