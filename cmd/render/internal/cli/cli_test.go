package cli_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/cmd/render/internal/cli"
)

type values struct {
	output, mode, note, color string
	tags                      []string
	dry, help                 bool
}

func describe(v *values) cli.Command {
	return cli.Command{
		Name:     "tool",
		Summary:  "do a thing",
		Examples: []string{`tool -o out 'a\n'`},
		Usage:    []string{"[flags] FILE", "-n"},
		About:    "Does a thing.",
		Groups: []cli.Group{
			{Title: "Work", Flags: []cli.Flag{
				{Name: "output", Short: "o", Value: "FILE", IsFile: true, Into: cli.String(&v.output), Help: "the user's [own]: file"},
				{Name: "mode", Value: "MODE", Choices: []string{"fast", "fair", "slow"}, Into: cli.String(&v.mode), Help: "(default: fair)"},
				{Name: "note", Value: "TEXT", MayBeEmpty: true, Into: cli.String(&v.note), Help: ". is none"},
				{Name: "color", Value: "WHEN", Implied: "auto", Into: cli.String(&v.color), Help: "paint"},
				{Name: "tag", Value: "TAG", Into: cli.Strings(&v.tags), Help: "may be repeated"},
				{Name: "dry", Short: "n", ShowFalse: true, Into: cli.Bool(&v.dry), Help: "do nothing"},
			}},
			{Flags: []cli.Flag{{Name: "help", Short: "h", Into: cli.Bool(&v.help), Help: "print the help"}}},
		},
		Footer: []cli.Note{{Title: "Exit", Text: "0 or\n1."}},
	}
}

func TestParse(t *testing.T) {
	for _, c := range []struct {
		name, args string
		want       values
		rest, err  string
	}{
		{name: "flags among arguments", args: "a --mode=slow b --tag x --tag y", want: values{mode: "slow", tags: []string{"x", "y"}}, rest: "a b"},
		{name: "no such choice", args: "--mode quick", err: `--mode takes fast, fair or slow, not "quick"`},
		{name: "only the last value counts", args: "--mode quick --mode fast", want: values{mode: "fast"}},
		{name: "an empty value", args: "--output=", err: "--output is empty"},
		{name: "of a short flag", args: "-o= a", err: "--output is empty"},
		{name: "in a cluster", args: "-no=", err: "--output is empty"},
		{name: "a value that ends in =", args: "-oa= --note -o=", want: values{output: "a=", note: "-o="}},
		{name: "one among several", args: "--tag= --tag=x", err: "--tag is empty"},
		{name: "an implied value", args: "--color a", want: values{color: "auto"}, rest: "a"},
		{name: "another in its place", args: "--color=never", want: values{color: "never"}},
		{name: "but no empty one", args: "--color=", err: "--color is empty"},
		{name: "one that may be", args: "--note="},
		{name: "one dash", args: "a -output b", err: "-output: a long flag takes two dashes: --output"},
		{name: "one dash and a value", args: "-output=b", err: "two dashes: --output"},
		{name: "one dash after a switch", args: "--dry -n -output", err: "two dashes"},
		{name: "one dash after a joined value", args: "-ofoo --note=x -output", err: "two dashes"},
		{name: "one dash after -- as a value", args: "--note -- -output", err: "two dashes"},
		{name: "a cluster", args: "-noout", want: values{dry: true, output: "out"}},
		{name: "a value that looks so", args: "--note -output -no -mode", want: values{note: "-output", dry: true, output: "-mode"}},
		{name: "an argument that looks so", args: "- -- -output", rest: "- -output"},
		{name: "a letter beyond ASCII", args: "-é", err: "unknown shorthand"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var got values
			line, err := describe(&got).Parse(strings.Fields(c.args))
			if err == nil {
				err = line.Check()
			}
			if c.err != "" {
				require.ErrorContains(t, err, c.err)
				return
			}
			require.NoError(t, err)
			assert.Equal(t, c.want, got)
			assert.Equal(t, c.rest, strings.Join(line.Args(), " "))
		})
	}
}

func TestInt(t *testing.T) {
	for text, want := range map[string]int{"0": 0, "00": 0, "010": 10, "+008": 8, "-0_10": -10, "0x100": 256, "1_000": 1000} {
		t.Run(text, func(t *testing.T) {
			got := -1
			command := cli.Command{Groups: []cli.Group{{Flags: []cli.Flag{{Name: "count", Value: "N", Into: cli.Int(&got)}}}}}
			_, err := command.Parse([]string{"--count", text})
			require.NoError(t, err)
			assert.Equal(t, want, got)
		})
	}
}

func TestHelp(t *testing.T) {
	assert.Equal(t, `Examples:
  tool -o out 'a\n'

Usage: tool [flags] FILE  or  tool -n
Does a thing.

Work:
  -o, --output FILE      the user's [own]: file
      --mode MODE        fast, fair or slow (default: fair)
      --note TEXT        . is none
      --color[=WHEN]     paint
      --tag TAG          may be repeated
  -n, --dry[=false]      do nothing

  -h, --help
Exit: 0 or
      1.
`, describe(new(values)).Help())
}

func TestMan(t *testing.T) {
	page := describe(new(values)).Man("v1")
	for name, want := range map[string]string{
		"the title":          ".SH NAME\ntool \\- do a thing\n",
		"a flag":             ".TP\n\\fB\\-o, \\-\\-output\\fR FILE\n",
		"a dot at the start": "\n\\&. is none\n",
		"an example":         `tool \-o out \(aqa\en\(aq`,
	} {
		t.Run(name, func(t *testing.T) { assert.Contains(t, page, want) })
	}
}

func TestCompletion(t *testing.T) {
	bash := func(words string) string {
		return "COMP_WORDS=(tool " + words + `); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _tool; echo "${COMPREPLY[@]}"`
	}
	fish := func(words string) string { return "echo (complete -C 'tool " + words + "' | cut -f1)" }
	zsh := func(flag string) string {
		return `_arguments() { print -rl -- "$@" }; _tool | grep -Fe ` + flag
	}
	for _, c := range []struct{ name, shell, script, want string }{
		{name: "flags", shell: "bash", script: bash("--m"), want: "--mode"},
		{name: "choices", shell: "bash", script: bash("--mode f"), want: "fast fair"},
		{name: "choices after =", shell: "bash", script: bash("--mode = s"), want: "slow"},
		{name: "a file after a cluster", shell: "bash", script: bash("-no -"), want: ""},
		{name: "no flags after --", shell: "bash", script: bash("-- --m"), want: ""},
		{name: "flags", shell: "fish", script: fish("--m"), want: "--mode"},
		{name: "choices", shell: "fish", script: fish("--mode fa"), want: "fair fast"},
		{name: "a file", shell: "fish", script: fish("-o scr"), want: "script"},
		{name: "no file", shell: "fish", script: fish("--tag scr"), want: ""},
		{name: "quoting", shell: "zsh", script: zsh("--output="), want: `(-o --output)--output=[the user's \[own\]\: file]:FILE:_files`},
		{name: "an implied value", shell: "zsh", script: zsh("--color"), want: "(--color)--color=-[paint]::WHEN:"},
		{name: "a file after it", shell: "fish", script: fish("--color scr"), want: "script"},
		{name: "repetition", shell: "zsh", script: zsh("--tag"), want: "*--tag=[may be repeated]:TAG:"},
	} {
		t.Run(c.shell+"/"+c.name, func(t *testing.T) {
			if _, err := exec.LookPath(c.shell); err != nil {
				t.Skip(c.shell, "is not installed")
			}
			t.Chdir(t.TempDir())
			script := describe(new(values)).Completion(c.shell) + c.script
			options := []string{"script"}
			switch c.shell {
			case "zsh":
				script = "compdef() {}\n" + script
			case "fish":
				options = []string{"--no-config", "script"}
			}
			require.NoError(t, os.WriteFile("script", []byte(script), 0o600))
			out, err := exec.CommandContext(t.Context(), c.shell, options...).CombinedOutput()
			require.NoError(t, err, "%s", out)
			assert.Equal(t, c.want, strings.TrimSpace(string(out)))
		})
	}
}
