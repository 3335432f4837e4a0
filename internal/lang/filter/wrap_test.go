package filter_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/inline"
	"github.com/render/render/internal/property"
	. "github.com/render/render/internal/rendertest"
	"github.com/render/render/internal/text/cells"
)

func TestWrap(t *testing.T) {
	RunCases(t, "ab cd ef", []Case{
		{Name: "a line that just fits", Tmpl: "{.|wrap 8}", Want: "ab cd ef"},
		{Name: "one cell less", Tmpl: "{.|wrap 7}", Want: "ab cd\nef"},
		{Name: "a word on each line", Tmpl: "{.|wrap 1}", Want: "ab\ncd\nef"},
		{Name: "a longer word stays whole", Data: "a lighthouse b c", Tmpl: "{.|wrap 4}", Want: "a\nlighthouse\nb c"},
		{Name: "its own breaks stay", Data: "a\n\nb c d\n", Tmpl: "{.|wrap 3}", Want: "a\n\nb c\nd\n"},
		{Name: "CRLF", Data: "a b\r\nc\r\n", Tmpl: "{.|wrap 2}", Want: "a\r\nb\r\nc\r\n"},
		{Name: "spaces stay, except at a break", Data: " a  b   c", Tmpl: "{.|wrap 5}", Want: " a  b\nc"},
		{Name: "only spaces break", Data: "a-b\u00a0c/d e", Tmpl: "{.|wrap 2}", Want: "a-b\u00a0c/d\ne"},
		{Name: "wide characters", Data: "日本 語 é e\u0301", Tmpl: "{.|wrap 6}", Want: "日本\n語 é e\u0301"},
		{Name: "colour has no width", Data: "\x1b[31mab\x1b[0m cd ef", Tmpl: "{.|wrap 5}", Want: "\x1b[31mab\x1b[0m cd\nef"},
		{Name: "null and empty", Data: list{nil, ""}, Tmpl: "[{0|wrap 3}{1|wrap 3}]", Want: "[]"},
		{Name: "what a value prints as", Data: list{12345, errors.New("bad row")}, Tmpl: "{0|wrap 2} {1|wrap 2}", Want: "12345 bad\nrow"},
		{Name: "a computed width", Data: raw(`{"s":"a b c","w":5}`), Tmpl: "{s|wrap {w|sub 2}}", Want: "a b\nc"},
		{Name: "no width", Tmpl: "{.|wrap}", Err: "takes one argument"},
		{Name: "a width of 0", Tmpl: "{.|wrap 0}", Err: "above 0"},
	})
}

func TestWrapKeepsTheWordsAndFillsEachLine(t *testing.T) {
	words := rapid.SliceOfN(rapid.StringMatching(`(a|é|日|e\x{301}|-){1,6}`), 1, 12)
	property.Check(t, func(t *rapid.T) {
		text, width := strings.Join(words.Draw(t, "words"), " "), rapid.IntRange(1, 20).Draw(t, "width")
		tmpl := fmt.Sprintf("{.|wrap %d}", width)
		wrapped := inline.MustRender(text, tmpl)
		require.Equal(t, text, strings.ReplaceAll(wrapped, "\n", " "))
		require.Equal(t, wrapped, inline.MustRender(wrapped, tmpl))

		lines := strings.Split(wrapped, "\n")
		for i, line := range lines {
			if strings.Contains(line, " ") {
				require.LessOrEqual(t, cells.Width(line), width)
			}
			if i > 0 {
				require.Greater(t, cells.Width(lines[i-1]+" "+strings.Fields(line)[0]), width, "the word fits on the line before")
			}
		}
	})
}

func TestIndentWithAPrefix(t *testing.T) {
	RunCases(t, obj{"s": "a\nb\n", "mark": "#", "gap": "a\n\nb", "long": "one two"}, []Case{
		{Name: "after the line's indentation", Tmpl: "x\n\t// {s|indent \"// \"}\ny", Want: "x\n\t// a\n\t// b\ny"},
		{Name: "without indentation", Tmpl: `> {s|indent "> "}`, Want: "> a\n> b"},
		{Name: "one line", Tmpl: `{mark|indent "> "}`, Want: "#"},
		{Name: "an empty line has it too", Tmpl: `#{gap|indent #}`, Want: "#a\n#\n#b"},
		{Name: "but not the space at its end", Tmpl: `# {gap|indent "# "}`, Want: "# a\n#\n# b"},
		{Name: "a placeholder", Tmpl: "x\n {mark}{s|indent {mark}}", Want: "x\n #a\n #b"},
		{Name: "after wrap", Tmpl: `- {long|wrap 3|indent "  "}`, Want: "- one\n  two"},
		{Name: "CRLF", Data: "a\r\nb\r\n", Tmpl: `>{.|indent ">"}`, Want: ">a\r\n>b"},
		{Name: "two arguments", Tmpl: "{s|indent a b}", Err: "filter indent: takes"},
	})
}
