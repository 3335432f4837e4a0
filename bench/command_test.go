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
	"time"

	"github.com/stretchr/testify/require"
)

// commandCase is one input, and command lines that must all print the same for it.
type commandCase struct {
	name   string
	input  input
	render []string // the arguments before the file
	piped  bool     // render gets the input through a pipe
	alone  bool     // render is also timed on one core
	peers  []command
}

// command is a program and its arguments, in which FILE stands for the input's path.
type command struct {
	name  string
	args  []string
	piped bool
}

func jq(args ...string) command {
	return command{name: "jq", args: slices.Concat([]string{"jq", "-r"}, args, []string{"FILE"})}
}

// miller uses csvlite, which is its faster reader.
func miller(args ...string) command {
	return command{name: "mlr", args: slices.Concat([]string{"mlr", "--icsvlite", "--onidx"}, args, []string{"FILE"})}
}

// duckDB uses COPY, which is its fastest way to print.
func duckDB(query string) command {
	return command{name: "duckdb", args: []string{"duckdb", "-c", "COPY (" + query + ") TO '/dev/stdout' (HEADER false, DELIMITER ' ')"}}
}

const (
	// jqRecord is recordTemplate in jq's language.
	jqRecord = `"\(.id) \(.user.name) \(.user.address.city) \(.request.status) \(.tags[1]) \(.elapsed)"`

	fourColumns = "{id} {name} {city} {status}"
	totals      = `{#.|group status}{key} {value|len} {value|sum bytes}\n{/.}`
)

var (
	duckDBColumns = duckDB("SELECT id, name, city, status FROM read_csv('FILE')")
	duckDBTotals  = duckDB("SELECT status, count(*), sum(bytes) FROM read_csv('FILE') GROUP BY status ORDER BY status")
)

var commandCases = []commandCase{
	{
		name: "four-values", input: jsonLines,
		render: []string{"{id} {user.name} {user.address.city} {request.status}"},
		peers:  []command{duckDB("SELECT id, user.name, user.address.city, request.status FROM read_json('FILE')")},
	},
	{name: "lines-file", input: jsonLines, render: []string{recordTemplate}, peers: []command{jq(jqRecord)}},
	{name: "lines-pipe", input: jsonLines, render: []string{recordTemplate}, piped: true, peers: []command{jq(jqRecord)}},
	{name: "pretty", input: prettyRecords, render: []string{recordTemplate}, alone: true, peers: []command{jq(jqRecord)}},
	{name: "array", input: jsonArray, render: []string{"-e", ".", recordTemplate}, alone: true, peers: []command{jq(".[] | " + jqRecord)}},
	{
		name: "where", input: prettyDocument, alone: true,
		render: []string{"-e", "items", "--where", "request.status|eq 200", recordTemplate},
		peers:  []command{jq(".items[] | select(.request.status == 200) | " + jqRecord)},
	},
	{
		name: "pass-through", input: mixedLog,
		render: []string{"--pass-through", recordTemplate},
		peers:  []command{jq("-R", ". as $line | try (fromjson | "+jqRecord+") catch $line")},
	},
	{
		name: "csv-file", input: csvLog, render: []string{fourColumns},
		peers: []command{duckDBColumns, miller("cut", "-f", "id,name,city,status")},
	},
	{name: "csv-pipe", input: csvLog, render: []string{"--format", "csv", fourColumns}, piped: true, peers: []command{duckDBColumns}},
	{
		name: "totals", input: csvLog, render: []string{"-s", totals},
		peers: []command{miller("stats1", "-a", "count,sum", "-f", "bytes", "-g", "status"), duckDBTotals},
	},
	{name: "tenfold-totals", input: tenfold(csvLog), render: []string{"-s", totals}, peers: []command{duckDBTotals}},
}

// prepare writes size bytes of input, and returns its path and the commands that are installed, having checked
// that they all print the same bytes. It skips a case that has no peer.
func (c commandCase) prepare(tb testing.TB, binary string, size int) (path string, commands []command) {
	tb.Helper()
	peers := slices.DeleteFunc(slices.Clone(c.peers), func(peer command) bool {
		_, err := exec.LookPath(peer.args[0])
		return err != nil
	})
	if len(peers) == 0 {
		tb.Skipf("%s is not installed", c.peers[0].name)
	}
	ours := command{name: "render", args: slices.Concat([]string{binary}, c.render), piped: c.piped}
	if !c.piped {
		ours.args = append(ours.args, "FILE")
	}
	commands = append([]command{ours}, peers...)
	if c.alone {
		commands = append(commands, command{name: "one-core", args: slices.Concat([]string{"env", "GOMAXPROCS=1"}, ours.args)})
	}
	path = c.input.write(tb, size)
	var sums [][]byte
	for _, each := range commands {
		hash := sha256.New()
		each.run(tb, hash, path)
		sums = append(sums, hash.Sum(nil))
		require.Equal(tb, sums[0], hash.Sum(nil), "render and %s print different bytes", each.name)
	}
	return path, commands
}

// run runs a command on the input at path, through the program meter if one is given.
func (c command) run(tb testing.TB, stdout io.Writer, path string, meter ...string) {
	tb.Helper()
	args := meter
	for _, arg := range c.args {
		args = append(args, strings.ReplaceAll(arg, "FILE", path))
	}
	var stderr bytes.Buffer
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Stdout, cmd.Stderr = stdout, &stderr
	if c.piped {
		file := must(os.Open(path))
		defer func() { require.NoError(tb, file.Close()) }()
		cmd.Stdin = struct{ io.Reader }{file} // exec makes a pipe for any reader but an *os.File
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
		t.Run(c.name, func(t *testing.T) { c.prepare(t, binary, 5<<20) })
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
			path, commands := c.prepare(b, binary, c.input.size)
			measure(b, meter, commands, path)
		})
	}
}

// measure runs commands in turn, so that a drift of the machine hits them alike. For each, it reports the median of
// its seconds and the peak of its memory.
func measure(b *testing.B, meter string, commands []command, path string) {
	seconds, peaks := make([][]float64, len(commands)), make([]float64, len(commands))
	for b.Loop() {
		for i, each := range commands {
			var out strings.Builder
			start := time.Now()
			each.run(b, &out, path, meter)
			seconds[i] = append(seconds[i], time.Since(start).Seconds())
			peaks[i] = max(peaks[i], must(strconv.ParseFloat(strings.TrimSpace(out.String()), 64)))
		}
	}
	b.ReportMetric(0, "ns/op")
	for i, each := range commands {
		slices.Sort(seconds[i])
		b.ReportMetric(seconds[i][len(seconds[i])/2], each.name+"-s")
		b.ReportMetric(peaks[i]/1e6, each.name+"-MB")
	}
}
