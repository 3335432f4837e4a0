//go:build unix

package bench

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// rowsOfLog writes a CSV log of so many rows.
func rowsOfLog(tb testing.TB, rows int) string {
	tb.Helper()
	const first = 100_000 // as in input.write
	size := len(csvLog.head) - len(csvLog.sep)
	for i := range rows {
		size += len(csvLog.sep + csvRow(first+i))
	}
	return csvLog.write(tb, size)
}

// tableCommands returns render and Miller, having checked that they print the same cells. Their gaps differ.
func tableCommands(tb testing.TB, binary, path string) []command {
	tb.Helper()
	if _, err := exec.LookPath("mlr"); err != nil {
		tb.Skip("mlr is not installed")
	}
	ours := command{name: "render", args: []string{binary, "--table", "{id} | {name} | {city} | {status}", "FILE"}}
	peer := command{name: "mlr", args: strings.Fields("mlr --icsvlite --opprint --headerless-csv-output cut -f id,name,city,status FILE")}
	squeezed := func(c command) string {
		var out strings.Builder
		c.run(tb, &out, path)
		return strings.ReplaceAll(out.String(), " ", "")
	}
	require.Zero(tb, strings.Compare(squeezed(peer), squeezed(ours)), "render and mlr print different cells")
	return []command{ours, peer}
}

func TestTableAgreesWithMiller(t *testing.T) {
	tableCommands(t, build(t, "../cmd/render"), rowsOfLog(t, 1000))
}

func BenchmarkTable(b *testing.B) {
	path := rowsOfLog(b, 1_000_000)
	measure(b, build(b, "internal/peak"), tableCommands(b, build(b, "../cmd/render"), path), path)
}

// BenchmarkOutputEach writes new files, and then replaces them.
func BenchmarkOutputEach(b *testing.B) {
	const rows = 10_000
	path, folder := rowsOfLog(b, rows), b.TempDir()
	into := func(name, subfolder string) command {
		script := `exec "$0" -O "$1/` + subfolder + `/{id}.txt" 'Dear {name}, welcome to {city}.' "$2"`
		return command{name: name, args: []string{"sh", "-c", script, build(b, "../cmd/render"), folder, "FILE"}}
	}
	replace := into("replace", "old")
	replace.run(b, nil, path)
	require.Len(b, must(os.ReadDir(filepath.Join(folder, "old"))), rows)
	fresh := into("new", "$$") // a folder for each process
	measure(b, build(b, "internal/peak"), []command{fresh, replace}, path)
}
