package cells

import (
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/internal/property"
)

func TestWidth(t *testing.T) {
	was := runewidth.DefaultCondition.EastAsianWidth
	runewidth.DefaultCondition.EastAsianWidth = true
	t.Cleanup(func() { runewidth.DefaultCondition.EastAsianWidth = was })
	for _, c := range []struct {
		name, text string
		want       int
	}{
		{"ASCII", "a ~", 3},
		{"CJK", "日本ｱ", 5},
		{"ambiguous width, in any locale", "±…α", 3},
		{"a combining accent", "e\u0301", 1},
		{"a family", "👨‍👩‍👧", 2},
		{"a flag", "🇯🇵", 2},
		{"a keycap", "1\ufe0f\u20e3", 2},
		{"half-width kana with voicing marks", "ｶﾞｲﾄﾞ", 5},
		{"a recent emoji", "🫩", 2},
		{"a narrow emoji with a skin tone", "✌🏽", 2},
		{"a symbol made an emoji", "a❤\ufe0f", 3},
		{"also inside a sequence", "🏳\ufe0f\u200d🌈🏃\u200d♀\ufe0f", 4},
		{"a colour", "\x1b[1;38;5;9mab\x1b(B\x1b[m", 2},
		{"a link", "\x1b]8;;https://example.com\x1b\\ab\x1b]8;;\a", 2},
		{"an escape that never ends", "\x1b]ab", 3},
		{"a tab, as in fmt", "\t", 1},
		{"a byte that is not UTF-8", "\xff", 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			assert.Equal(t, c.want, Width(c.text))
			assert.Len(t, c.text, Fit(c.text, c.want))
			assert.Less(t, Width(c.text[:Fit(c.text, c.want-1)]), c.want)
		})
	}
}

func TestTheShortcutsEqualTheLibrary(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		s := rapid.StringMatching("([ -~]|[\x7f\x01é日\u0301]|[\u00a0-\u0540]){0,8}").Draw(t, "text")
		s = strings.Repeat(s, rapid.SampledFrom([]int{1, 100}).Draw(t, "times"))
		width := rapid.IntRange(0, 9).Draw(t, "width")
		require.Equal(t, widths.StringWidth(s), Width(s))
		require.Len(t, widths.Truncate(s, width, ""), Fit(s, width))
	})
}

func TestEachNarrowLetterIsOneCellToTheLibrary(t *testing.T) {
	letters := 0
	for r := range rune(0x800) {
		if size, _ := narrowStart(string(r), 1); size > 1 {
			letters++
			require.Equal(t, 3, widths.StringWidth("a"+string(r)+"a"), "%U", r)
			require.Equal(t, "a", widths.Truncate("a"+string(r), 1, ""), "%U", r)
		}
	}
	assert.Greater(t, letters, 800)
}
