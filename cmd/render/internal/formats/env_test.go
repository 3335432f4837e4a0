package formats

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/internal/property"
)

var envExamples = []example{
	{name: "order", input: "# c\nZ=1\n\n  export\tA = 2 \nexport=3", want: `{"Z":"1","A":"2","export":"3"}`},
	{name: "nothing", want: `{}`},
	{name: "dollars", input: "A=pa$WORD\nB=\"${A}\"", want: `{"A":"pa$WORD","B":"${A}"}`},
	{name: "comments", input: "A=a#b # c\nB=#b\nC= # c\nD='#' # c", want: `{"A":"a#b","B":"#b","C":"","D":"#"}`},
	{name: "escapes", input: `A="\t\"\\n\$\d"`, want: `{"A":"\t\"\\n$\\d"}`},
	{name: "no escapes", input: "A='a\\n\\'\nB=it's\\n", want: `{"A":"a\\n\\","B":"it's\\n"}`},
	{name: "several lines", input: "A=\"1\n#2\"\nB='1\n2'", want: `{"A":"1\n#2","B":"1\n2"}`},
	{name: "a name set again", input: "A=1\nB=2\nA=3", want: `{"A":"3","B":"2"}`},
	{name: "concatenated files", input: "A=1\n\ufeffB=2", want: `{"A":"1","B":"2"}`},
	{name: "no equals sign", input: "A=1\nsecret\n", want: "2:1: invalid env file: expected NAME=value…"},
	{name: "an open quote", input: "A=1\nB=\"x\\", want: `2:3: invalid env file: the quote that opens the value of "B" is never closed`},
	{name: "a quote closed by the next", input: "A='x\nB='y'", want: `1:3: invalid env file: the value of "A" goes on after its closing quote`},
}

func TestEnv(t *testing.T) { runExamples(t, Env, envExamples) }

// checkQuotedEnvValue checks that any text comes back from double quotes.
func checkQuotedEnvValue(t require.TestingT, value string) {
	if encodingFault(value) != nil {
		return
	}
	quoted := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\r", `\r`).Replace(value)
	got := read(t, Env, `A="`+quoted+"\" # c\nB=1")
	require.Len(t, got.records, 1)
	require.Equal(t, map[string]any{"A": value, "B": "1"}, decode(t, got.records[0]))
}

func TestEnvGivesBackQuotedValues(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		checkQuotedEnvValue(t, rapid.StringOf(rapid.RuneFrom([]rune("an\\\"'#$= \t\r\né"))).Draw(t, "value"))
	})
}

func FuzzEnv(f *testing.F) {
	for _, e := range envExamples {
		f.Add(e.input)
	}
	simple := regexp.MustCompile(`^(\w+=[\w=$#/]*\n)*$`)
	f.Fuzz(func(t *testing.T, text string) {
		got := read(t, Env, text)
		require.Len(t, got.log, 1)
		checkQuotedEnvValue(t, text)
		if simple.MatchString(text) {
			want := map[string]any{}
			for line := range strings.FieldsSeq(text) {
				name, value, _ := strings.Cut(line, "=")
				want[name] = value
			}
			require.Equal(t, want, decode(t, got.log[0]))
		}
	})
}
