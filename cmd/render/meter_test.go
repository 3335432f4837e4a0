package main

import (
	"bytes"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestProgress(t *testing.T) {
	const drawn, erased = "\r100% of 0.0 MiB  d\r", "\r                  \r"
	for _, c := range []struct {
		name                   string
		args                   []string
		stderrIsTTY, outputTTY bool
		want                   string
	}{
		{name: "erased at the end", args: args("{a}", "d"), stderrIsTTY: true, want: drawn + erased},
		{name: "and before a warning", args: args("{b}", "d"), stderrIsTTY: true, want: drawn + erased + "render: "},
		{name: "and before an error", args: args("{a}", "d", "none"), stderrIsTTY: true, want: drawn + erased + "render: "},
		{name: "-o at a terminal", args: args("-o", "out", "{a}", "d"), stderrIsTTY: true, outputTTY: true, want: drawn + erased},
		{name: "results at a terminal", args: args("{a}", "d"), stderrIsTTY: true, outputTTY: true},
		{name: "no terminal", args: args("{a}", "d")},
		{name: "-q", args: args("-q", "{a}", "d"), stderrIsTTY: true},
		{name: "a pipe", args: args("{a}"), stderrIsTTY: true},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			require.NoError(t, os.WriteFile("d", []byte(`{"a":1}`), 0o600))
			var stdout, stderr bytes.Buffer
			isTerminal := map[io.Writer]bool{&stdout: c.outputTTY, &stderr: c.stderrIsTTY}
			var clock time.Time
			run(c.args, system{
				stdin:  strings.NewReader(`{"a":1}`),
				stdout: &stdout,
				stderr: &stderr,
				columns: func(w io.Writer) int {
					if isTerminal[w] {
						return 80
					}
					return 0
				},
				now: func() time.Time {
					clock = clock.Add(time.Minute)
					return clock
				},
			})
			untilMessage := strings.SplitAfter(stderr.String(), "render: ")[0]
			assert.Equal(t, c.want, untilMessage)
		})
	}
}
