// Package testmodule makes modules for tests, which import package inline from this checkout.
package testmodule

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const library = "github.com/render/render"

// New writes a module with that path and those files, and returns its directory.
func New(t *testing.T, path string, files map[string]string) string {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), "go", "list", "-m", "-f", "{{.Dir}}", library).Output()
	require.NoError(t, err)
	checkout := strings.TrimSpace(string(out))

	dir := t.TempDir()
	write := func(name, text string) {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	read := func(name string) string {
		text, err := os.ReadFile(filepath.Join(checkout, "inlinevet", name))
		require.NoError(t, err)
		return string(text)
	}
	// With the requirements of inlinevet, there is nothing more to download.
	_, requirements, _ := strings.Cut(read("go.mod"), "\n")
	requirements = strings.Replace(requirements, "=> ../", fmt.Sprintf("=> %q", checkout), 1)
	write("go.mod", "module "+path+"\n"+requirements)
	write("go.sum", read("go.sum"))
	for name, text := range files {
		write(name, text)
	}
	return dir
}
