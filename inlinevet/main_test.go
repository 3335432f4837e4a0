package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inlinevet/internal/testmodule"
)

var textBlock = regexp.MustCompile("(?ms)^```text\n(.*?)^```$")

// The page's first text block is a file, and its second is what is found there.
func TestThePagesExample(t *testing.T) {
	page, err := os.ReadFile("../docs/inlinevet.md")
	require.NoError(t, err)
	blocks := textBlock.FindAllStringSubmatch(string(page), 2)
	require.Len(t, blocks, 2)
	source, finding := blocks[0][1], blocks[1][1]

	tool := filepath.Join(t.TempDir(), "inlinevet.exe")
	out, err := exec.CommandContext(t.Context(), "go", "build", "-o", tool, ".").CombinedOutput()
	require.NoError(t, err, "%s", out)

	for _, c := range []struct {
		name    string
		command []string
	}{
		{name: "under go vet", command: []string{"go", "vet", "-vettool=" + tool}},
		{name: "standalone", command: []string{tool}},
	} {
		t.Run(c.name, func(t *testing.T) {
			dir := testmodule.New(t, "example.com/report", map[string]string{"report.go": source})
			run := func(args ...string) (string, error) {
				cmd := exec.CommandContext(t.Context(), c.command[0], append(c.command[1:], args...)...)
				cmd.Dir = dir
				out, err := cmd.CombinedOutput()
				return string(out), err
			}
			out, err := run("./...")
			require.Error(t, err)
			assert.Contains(t, out, finding)

			out, err = run("-fix", "./...")
			require.NoError(t, err, out)
			fixed, err := os.ReadFile(filepath.Join(dir, "report.go"))
			require.NoError(t, err)
			assert.Equal(t, strings.Replace(source, "custmer", "Customer", 1), string(fixed))

			out, err = run("./...")
			require.NoError(t, err, out)
		})
	}
}
