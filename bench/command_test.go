//go:build unix

package bench

import (
	"bufio"
	"crypto/sha256"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
)

const jqProgram = `"\(.id) \(.user.name) \(.user.address.city) \(.request.status) \(.tags[1]) \(.elapsed)"`

// commands writes size bytes of JSON Lines, and returns the command lines of render and jq for them,
// having checked that both print the same bytes.
func commands(tb testing.TB, size int) (render, jq []string) {
	tb.Helper()
	if _, err := exec.LookPath("jq"); err != nil {
		tb.Skip("jq is not installed")
	}
	dir := tb.TempDir()
	binary, data := filepath.Join(dir, "render"), filepath.Join(dir, "log.jsonl")
	build := exec.Command("go", "build", "-o", binary, "./cmd/render")
	build.Dir = ".."
	out, err := build.CombinedOutput()
	require.NoError(tb, err, "%s", out)

	file := must(os.Create(data))
	w := bufio.NewWriter(file)
	for i, written := 100_000, 0; written < size; i++ {
		written += must(w.WriteString(record(i) + "\n"))
	}
	require.NoError(tb, w.Flush())
	require.NoError(tb, file.Close())

	render, jq = []string{binary, recordTemplate, data}, []string{"jq", "-r", jqProgram, data}
	require.Equal(tb, digest(tb, jq), digest(tb, render))
	return render, jq
}

func digest(tb testing.TB, args []string) []byte {
	tb.Helper()
	hash := sha256.New()
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Stdout = hash
	require.NoError(tb, cmd.Run())
	return hash.Sum(nil)
}

func TestCommandAgreesWithJq(t *testing.T) { commands(t, 3<<20) }

func TestWorkloadsHaveTheirStatedSizes(t *testing.T) {
	require.Len(t, letter, 100)
	require.Len(t, record(123456), 325)
}

func BenchmarkCommand(b *testing.B) {
	render, jq := commands(b, 100_000_000)
	for _, c := range []struct {
		name string
		args []string
	}{{"render", render}, {"jq", jq}} {
		b.Run(c.name, func(b *testing.B) {
			var peak int64
			for b.Loop() {
				cmd := exec.Command(c.args[0], c.args[1:]...) // its output goes to the null device
				require.NoError(b, cmd.Run())
				peak = max(peak, int64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)) //nolint:unconvert // an int32 on some systems
			}
			if runtime.GOOS != "darwin" {
				peak *= 1024
			}
			// On Linux this is at least the size of the benchmark's own process, which the child starts as.
			b.ReportMetric(float64(peak)/1e6, "peak-MB")
		})
	}
}
