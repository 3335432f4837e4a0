package inline_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/inline"
	"github.com/render/render/internal/property"
	"github.com/render/render/internal/text/cells"
)

func TestWrap(t *testing.T) {
	runCases(t, "ab cd ef", []renderCase{
		{name: "a line that just fits", tmpl: "{.|wrap 8}", want: "ab cd ef"},
		{name: "one cell less", tmpl: "{.|wrap 7}", want: "ab cd\nef"},
		{name: "a word on each line", tmpl: "{.|wrap 1}", want: "ab\ncd\nef"},
		{name: "a longer word stays whole", data: "a lighthouse b c", tmpl: "{.|wrap 4}", want: "a\nlighthouse\nb c"},
		{name: "its own breaks stay", data: "a\n\nb c d\n", tmpl: "{.|wrap 3}", want: "a\n\nb c\nd\n"},
		{name: "CRLF", data: "a b\r\nc\r\n", tmpl: "{.|wrap 2}", want: "a\r\nb\r\nc\r\n"},
		{name: "spaces stay, except at a break", data: " a  b   c", tmpl: "{.|wrap 5}", want: " a  b\nc"},
		{name: "only spaces break", data: "a-b\u00a0c/d e", tmpl: "{.|wrap 2}", want: "a-b\u00a0c/d\ne"},
		{name: "wide characters", data: "日本 語 é e\u0301", tmpl: "{.|wrap 6}", want: "日本\n語 é e\u0301"},
		{name: "colour has no width", data: "\x1b[31mab\x1b[0m cd ef", tmpl: "{.|wrap 5}", want: "\x1b[31mab\x1b[0m cd\nef"},
		{name: "null and empty", data: list{nil, ""}, tmpl: "[{0|wrap 3}{1|wrap 3}]", want: "[]"},
		{name: "what a value prints as", data: list{12345, errBadRow}, tmpl: "{0|wrap 2} {1|wrap 2}", want: "12345 bad\nrow"},
		{name: "a computed width", data: raw(`{"s":"a b c","w":5}`), tmpl: "{s|wrap {w|sub 2}}", want: "a b\nc"},
		{name: "no width", tmpl: "{.|wrap}", err: "takes one argument"},
		{name: "a width of 0", tmpl: "{.|wrap 0}", err: "above 0"},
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

func TestWrapInATable(t *testing.T) {
	table := func(format, body string) string { return "{#@table " + format + "}\n" + body + "{/@table}" }
	runCases(t, raw(`{"a":"one two three","b":"x y","lines":"p\n\nq\n","marks":"<a b>","none":null,"rows":["a b","c"]}`), []renderCase{
		{name: "the last cell", tmpl: table("l", "id | {a|wrap 7}\nnext | z\n"), want: "id    one two\n      three\nnext  z\n"},
		{name: "the first cell", tmpl: table("l", "{a|wrap 7} | z\n"), want: "one two  z\nthree\n"},
		{name: "the tallest cell decides", tmpl: table("l", "{b|wrap 1} | m | {a|wrap 3}\n"), want: "x  m  one\ny     two\n      three\n"},
		{name: "each line is aligned", tmpl: table("rc", "{a|wrap 3} | {a|wrap 7} | z\n"), want: "  one  one two  z\n  two   three\nthree\n"},
		{name: "each line has the gaps", tmpl: table(`l " : "`, "k | {b|wrap 1} | z\n"), want: "k : x : z\n  : y :\n"},
		{name: "a rule is as wide as the longest line", tmpl: table("l", "- | -\n{a|wrap 7} | z\n"), want: "-------  -\none two  z\nthree\n"},
		{name: "text around the value", tmpl: table("l", "k | ({b|wrap 1}) | z\n"), want: "k  (x  z\n   y)\n"},
		{name: "the value's own breaks", tmpl: table("l", "k | {lines|wrap 9}\nm | z\n"), want: "k  p\n\n   q\nm  z\n"},
		{name: "in a loop", tmpl: table("l", "{#rows}\n{@number} | {.|wrap 1}\n{/rows}\n"), want: "1  a\n   b\n2  c\n"},
		{name: "in a condition", tmpl: table("l", "k | {#b}{.|wrap 1}{/b} | z\n"), want: "k  x  z\n   y\n"},
		{name: "in a part", tmpl: table("l", "k | {>p} | z\n"), opts: offering("p", "{b|wrap 1}"), want: "k  x  z\n   y\n"},
		{name: "in an indented part", tmpl: "t\n  {>p}\n", opts: offering("p", table("l", "{b|wrap 1} | {b|wrap 1}\n")), want: "t\n  x  x\n  y  y\n"},
		{name: "the last row has no line break", tmpl: table("l", "k | {b|wrap 1}"), want: "k  x\n   y"},
		{name: "CRLF", tmpl: table("l", "k | {b|wrap 1}\r\n"), want: "k  x\r\n   y\r\n"},
		{name: "escaped", tmpl: table("l", "k | {marks|wrap 2}\n"), opts: with(inline.WithEscape(inline.EscapeHTML)), want: "k  &lt;a\n   b&gt;\n"},
		{name: "null and missing", tmpl: table("l", "{none|wrap 1} | {nope|wrap 1} | z\n"), want: "  {nope|wrap 1}  z\n"},
		{name: "a line without cells", tmpl: table("l", "{b|wrap 1}\nk | z\n"), want: "x\ny\nk  z\n"},

		{name: "not if another filter follows", tmpl: table("l", "k | {b|wrap 1|upper}\n"), want: "k  X Y\n"},
		{name: "nor in an argument", tmpl: table("l", "k | {none|default {b|wrap 1}}\n"), want: "k  x y\n"},
		{name: "nor for another value in the cell", tmpl: table("l", "k | {b|wrap 1}{lines}.\n"), want: "k  x\n   yp  q .\n"},
		{name: "nor for a filter of that name", tmpl: table("l", "k | {lines|wrap}.\n"), want: "k  p  q .\n",
			opts: with(inline.WithFilter("wrap", func(v any, _ ...string) (any, error) { return v, nil }))},
	})
}

func TestIndentWithAPrefix(t *testing.T) {
	runCases(t, obj{"s": "a\nb\n", "mark": "#", "gap": "a\n\nb", "long": "one two"}, []renderCase{
		{name: "after the line's indentation", tmpl: "x\n\t// {s|indent \"// \"}\ny", want: "x\n\t// a\n\t// b\ny"},
		{name: "without indentation", tmpl: `> {s|indent "> "}`, want: "> a\n> b"},
		{name: "one line", tmpl: `{mark|indent "> "}`, want: "#"},
		{name: "an empty line has it too", tmpl: `#{gap|indent #}`, want: "#a\n#\n#b"},
		{name: "but not the space at its end", tmpl: `# {gap|indent "# "}`, want: "# a\n#\n# b"},
		{name: "a placeholder", tmpl: "x\n {mark}{s|indent {mark}}", want: "x\n #a\n #b"},
		{name: "after wrap", tmpl: `- {long|wrap 3|indent "  "}`, want: "- one\n  two"},
		{name: "CRLF", data: "a\r\nb\r\n", tmpl: `>{.|indent ">"}`, want: ">a\r\n>b"},
		{name: "two arguments", tmpl: "{s|indent a b}", err: "filter indent: takes"},
	})
}
