//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
)

var (
	fence      = regexp.MustCompile("(?ms)^```(\\w+) ?(\\S*)\n(.*?)^```$")
	prompt     = regexp.MustCompile(`(?m)^\$ `)
	exampleRow = regexp.MustCompile("(?m)\\| `([^`]+)` \\| `([^`]+)` \\|$")
)

func readFile(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(text)
}

// TestDocs runs each console block, and each go block against the text block after it.
func TestDocs(t *testing.T) {
	t.Setenv("PATH", filepath.Dir(build(t))+":"+os.Getenv("PATH"))
	t.Chdir("../..")
	pages, err := filepath.Glob("docs/*.md")
	require.NoError(t, err)
	for _, page := range append(pages, "README.md", "examples/README.md") {
		t.Run(page, func(t *testing.T) {
			blocks := fence.FindAllStringSubmatch(readFile(t, page), -1)
			require.NotEmpty(t, blocks)
			for i, block := range blocks {
				switch language, from, text := block[1], block[2], block[3]; language {
				case "console":
					for _, step := range prompt.Split(text, -1)[1:] {
						t.Run("console", func(t *testing.T) { runStep(t, step) })
					}
				case "go":
					assert.Equal(t, blocks[i+1][3], runGo(t, from, text))
				}
			}
		})
	}
}

func runStep(t *testing.T, step string) {
	command, want, _ := strings.Cut(step, "\n")
	for _, peer := range []string{"jq", "envsubst"} {
		if _, err := exec.LookPath(peer); err != nil && strings.Contains(command, peer) {
			t.Skip(peer, "is not installed")
		}
	}
	out, err := exec.CommandContext(t.Context(), "sh", "-c", command).CombinedOutput()
	assert.Equal(t, want, string(out), command)
	assert.Equal(t, strings.Contains(want, "render: "), err != nil, command)
}

// runGo runs the program that code is quoted from, or else code as the body of main.
func runGo(t *testing.T, from, code string) string {
	program := filepath.Join(from, "main.go")
	if from != "" {
		require.Contains(t, strings.ReplaceAll(readFile(t, program), "\n\t", "\n"), code)
	} else {
		source := "package main\n"
		for _, path := range []string{"fmt", "log", "time", "github.com/render/render/inline"} {
			if strings.Contains(code, filepath.Base(path)+".") {
				source += fmt.Sprintf("import %q\n", path)
			}
		}
		program = filepath.Join(t.TempDir(), "main.go")
		require.NoError(t, os.WriteFile(program, []byte(source+"func main() {\n"+code+"}\n"), 0o600))
	}
	out, err := exec.CommandContext(t.Context(), "go", "run", program).CombinedOutput()
	require.NoError(t, err, "%s", out)
	return string(out)
}

func TestTheSyntaxPagesTables(t *testing.T) {
	page := readFile(t, "../../docs/syntax.md")
	data := json.RawMessage(fence.FindStringSubmatch(page)[3])
	rows := exampleRow.FindAllStringSubmatch(page, -1)
	require.NotEmpty(t, rows)
	for _, row := range rows {
		tmpl := strings.ReplaceAll(row[1], `\|`, "|")
		assert.Equal(t, row[2], inline.MustRender(data, tmpl), tmpl)
	}
}

func TestTheCommandsPageHasEveryFlag(t *testing.T) {
	page := readFile(t, "../../docs/command.md")
	for flag := range describe(new(options)).Flags() {
		assert.Contains(t, page, "--"+flag.Name)
	}
}
