//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// shell runs a script that must succeed, and returns its output.
func shell(t *testing.T, script string) string {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), "sh", "-ec", script).CombinedOutput()
	require.NoError(t, err, "%s", out)
	return string(out)
}

func TestOutputToAnInheritedDescriptor(t *testing.T) {
	t.Setenv("PATH", filepath.Dir(build(t))+":"+os.Getenv("PATH"))
	for _, c := range []struct {
		name, script string
		linuxOnly    bool
	}{
		{name: "/dev/stdout", script: "{ echo 1; render -no /dev/stdout 2; echo 3; } >log"},
		{name: "/dev/stderr", script: "{ echo 1 >&2; render -no /dev/stderr 2; echo 3 >&2; } 2>log"},
		{name: "/dev/fd/7", script: "{ echo 1 >&7; render -no /dev/fd/7 2; echo 3 >&7; } 7>log"},
		{name: "a symlink to one", script: "ln -s /dev/stdout link; { echo 1; render -no link 2; echo 3; } >log"},
		{name: "a pipe", script: "{ echo 1; render -no /dev/stdout 2; echo 3; } | cat >log"},
		{name: "its own in /proc", linuxOnly: true, script: "{ echo 1; render -no /proc/thread-self/fd/1 2; echo 3; } >log"},
		{name: "the shell's in /proc", linuxOnly: true, script: "{ echo 1; render -no /proc/$$/fd/1 2; echo 3; } >log"},
		{name: "one that is not shared", linuxOnly: true, script: "echo 1 >log; exec 7>>log; (render -no /proc/$$/fd/7 2 7>other); echo 3 >&7"},
		{name: "one for reading", linuxOnly: true, script: "echo 1 >log; render -no /dev/fd/7 2 7<log; echo 3 >>log"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.linuxOnly && runtime.GOOS != "linux" {
				t.Skip("only Linux has this")
			}
			t.Chdir(t.TempDir())
			assert.Empty(t, shell(t, c.script))
			assert.Equal(t, "1\n2\n3\n", readFile(t, "log"))
		})
	}
}
