//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	texttemplate "text/template"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
	"github.com/render/render/internal/lang/filter"
)

var (
	fence      = regexp.MustCompile("(?ms)^```(\\w+) ?(\\S*)\n(.*?)^```$")
	bars       = strings.NewReplacer(`\|`, "|") // as a table's cell must write them
	prompt     = regexp.MustCompile(`(?m)^\$ `)
	exampleRow = regexp.MustCompile("(?m)\\| `([^`]+)` \\| `([^`]+)` \\|$")
	recipeRow  = regexp.MustCompile("(?m)\\| `([^`]+)` \\| `[^`]+` \\| `([^`]+)` \\|$")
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
					require.Less(t, i+1, len(blocks), "a go block needs its output after it")
					assert.Equal(t, blocks[i+1][3], runGo(t, from, text))
				}
			}
		})
	}
}

func runStep(t *testing.T, step string) {
	command, want, _ := strings.Cut(step, "\n")
	for _, peer := range []string{"jq", "envsubst", "duckdb"} {
		if _, err := exec.LookPath(peer); err != nil && strings.Contains(command, peer) {
			t.Skip(peer, "is not installed")
		}
	}
	out, err := exec.CommandContext(t.Context(), "sh", "-c", command).CombinedOutput()
	assert.Equal(t, want, string(out), command)
	assert.Equal(t, strings.Contains(want, "render: "), err != nil, command)
}

// runGo runs the program that code is quoted from, or else code itself.
func runGo(t *testing.T, from, code string) string {
	program := filepath.Join(from, "main.go")
	if from != "" {
		source := readFile(t, program)
		outdented := strings.ReplaceAll(source, "\n\t", "\n")
		require.True(t, strings.Contains(source, code) || strings.Contains(outdented, code), "%s lacks:\n%s", program, code)
	} else {
		program = filepath.Join(t.TempDir(), "main.go")
		require.NoError(t, os.WriteFile(program, []byte(asProgram(code)), 0o600))
	}
	out, err := exec.CommandContext(t.Context(), "go", "run", program).CombinedOutput()
	require.NoError(t, err, "%s", out)
	return string(out)
}

// asProgram makes code the body of main, unless it is a whole program.
func asProgram(code string) string {
	source := "package main\n"
	if strings.HasPrefix(code, source) {
		return code
	}
	for _, path := range []string{"encoding/json", "fmt", "log", "os", "strings", "testing/fstest", "time", "github.com/render/render/inline"} {
		if regexp.MustCompile(`\b` + filepath.Base(path) + `\.[A-Z]`).MatchString(code) {
			source += fmt.Sprintf("import %q\n", path)
		}
	}
	return source + "func main() {\n" + code + "}\n"
}

// example is a row of a table that ends in some code and what that gives.
type example struct{ code, want string }

func examplesIn(t *testing.T, text string, row *regexp.Regexp) (examples []example) {
	t.Helper()
	for _, cells := range row.FindAllStringSubmatch(text, -1) {
		examples = append(examples, example{code: bars.Replace(cells[1]), want: bars.Replace(cells[2])})
	}
	require.NotEmpty(t, examples)
	return examples
}

// dataOf returns a page's first json block, which its tables render.
func dataOf(t *testing.T, page string) json.RawMessage {
	t.Helper()
	for _, block := range fence.FindAllStringSubmatch(page, -1) {
		if block[1] == "json" {
			return json.RawMessage(block[3])
		}
	}
	require.Fail(t, "the page has no json block")
	return nil
}

func TestTheExamplesInTables(t *testing.T) {
	for _, name := range []string{"syntax.md", "filters.md", "recipes.md"} {
		t.Run(name, func(t *testing.T) {
			page := readFile(t, "../../docs/"+name)
			for _, e := range examplesIn(t, page, exampleRow) {
				got, err := inline.Render(dataOf(t, page), e.code)
				require.NoError(t, err)
				assert.Equal(t, e.want, got, e.code)
			}
		})
	}
}

func TestTheRecipesInOtherTools(t *testing.T) {
	page := readFile(t, "../../docs/recipes.md")
	inGo, inJQ, _ := strings.Cut(page, "## From jq")
	t.Run("text/template", func(t *testing.T) {
		var data any
		require.NoError(t, json.Unmarshal(dataOf(t, page), &data))
		for _, e := range examplesIn(t, inGo, recipeRow) {
			var got strings.Builder
			require.NoError(t, texttemplate.Must(texttemplate.New("").Parse(e.code)).Execute(&got, data))
			assert.Equal(t, e.want, got.String(), e.code)
		}
	})
	t.Run("jq", func(t *testing.T) {
		if _, err := exec.LookPath("jq"); err != nil {
			t.Skip("jq is not installed")
		}
		for _, e := range examplesIn(t, inJQ, recipeRow) {
			jq := exec.CommandContext(t.Context(), "jq", "-r", e.code)
			jq.Stdin = bytes.NewReader(dataOf(t, page))
			got, err := jq.CombinedOutput()
			require.NoError(t, err, "%s", got)
			assert.Equal(t, e.want+"\n", string(got), e.code)
		}
	})
}

func TestTheFiltersPageHasEveryFilter(t *testing.T) {
	page := readFile(t, "../../docs/filters.md")
	for _, name := range filter.Names() {
		isDescribed := regexp.MustCompile("(?m)^(\\| )?`" + name + "[ `]").MatchString(page)
		isUsed := regexp.MustCompile(`\|` + name + `\b`).MatchString(page)
		assert.True(t, isDescribed, "no row or paragraph starts with %s", name)
		assert.True(t, isUsed, "no example uses %s", name)
	}
}

func TestTheCommandsPageHasEveryFlag(t *testing.T) {
	page := readFile(t, "../../docs/command.md")
	for flag := range describe(new(options)).Flags() {
		assert.Contains(t, page, "--"+flag.Name)
	}
}
