package env

import (
	"regexp"
	"strings"
	"testing"

	"github.com/render/render/internal/rendertest"
	"github.com/render/render/internal/text/position"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/cmd/render/internal/input/formattest"
	"github.com/render/render/cmd/render/internal/input/textfile"
	"github.com/render/render/internal/property"
)

var format = formattest.Format{Cut: Cut}

var envExamples = []formattest.Example{
	{Name: "order", Input: "# c\nZ=1\n\n  export\tA = 2 \nexport=3", Want: `{"Z":"1","A":"2","export":"3"}`},
	{Name: "nothing", Want: `{}`},
	{Name: "dollars", Input: "A=pa$WORD\nB=\"${A}\"", Want: `{"A":"pa$WORD","B":"${A}"}`},
	{Name: "comments", Input: "A=a#b # c\nB=#b\nC= # c\nD='#' # c", Want: `{"A":"a#b","B":"#b","C":"","D":"#"}`},
	{Name: "escapes", Input: `A="\t\"\\n\$\d"`, Want: `{"A":"\t\"\\n$\\d"}`},
	{Name: "no escapes", Input: "A='a\\n\\'\nB=it's\\n", Want: `{"A":"a\\n\\","B":"it's\\n"}`},
	{Name: "several lines", Input: "A=\"1\n#2\"\nB='1\n2'", Want: `{"A":"1\n#2","B":"1\n2"}`},
	{Name: "a name set again", Input: "A=1\nB=2\nA=3", Want: `{"A":"3","B":"2"}`},
	{Name: "concatenated files", Input: "A=1\n\ufeffB=2", Want: `{"A":"1","B":"2"}`},
	{Name: "no equals sign", Input: "A=1\nsecret\n", Want: "2:1: invalid env file: expected NAME=value…"},
	{Name: "an open quote", Input: "A=1\nB=\"x\\", Want: `2:3: invalid env file: the quote that opens the value of "B" is never closed`},
	{Name: "a quote closed by the next", Input: "A='x\nB='y'", Want: `1:3: invalid env file: the value of "A" goes on after its closing quote`},
}

func TestEnv(t *testing.T) { format.Run(t, envExamples) }

// checkQuotedEnvValue checks that any text comes back from double quotes.
func checkQuotedEnvValue(t require.TestingT, value string) {
	if textfile.CheckEncoding(value, position.Start) != nil {
		return
	}
	quoted := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\r", `\r`).Replace(value)
	got := format.Read(t, `A="`+quoted+"\" # c\nB=1")
	require.Len(t, got.Records, 1)
	require.Equal(t, map[string]any{"A": value, "B": "1"}, rendertest.Decode(t, []byte(got.Records[0])))
}

func TestEnvGivesBackQuotedValues(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		checkQuotedEnvValue(t, rapid.StringOf(rapid.RuneFrom([]rune("an\\\"'#$= \t\r\né"))).Draw(t, "value"))
	})
}

func FuzzEnv(f *testing.F) {
	for _, e := range envExamples {
		f.Add(e.Input)
	}
	simple := regexp.MustCompile(`^(\w+=[\w=$#/]*\n)*$`)
	f.Fuzz(func(t *testing.T, text string) {
		got := format.Read(t, text)
		require.Len(t, got.Log, 1)
		checkQuotedEnvValue(t, text)
		if simple.MatchString(text) {
			want := map[string]any{}
			for line := range strings.FieldsSeq(text) {
				name, value, _ := strings.Cut(line, "=")
				want[name] = value
			}
			require.Equal(t, want, rendertest.Decode(t, []byte(got.Log[0])))
		}
	})
}
