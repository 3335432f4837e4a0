package cells

import (
	"testing"

	"github.com/rivo/uniseg"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/internal/property"
)

func TestWidth(t *testing.T) {
	t.Setenv("LC_ALL", "ja_JP.UTF-8")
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

func TestTheASCIIShortcutsEqualUniseg(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		s := rapid.StringMatching("([ -~]|[\x7f\x01é日\u0301]){0,8}").Draw(t, "text")
		require.Equal(t, uniseg.StringWidth(s), Width(s))
		require.Equal(t, uniseg.StringWidth(s), clusterWidth(s))
	})
}
