package inline_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

func TestUnindent(t *testing.T) {
	for _, c := range []struct{ name, in, want string }{
		{"empty", "", ""},
		{"a heredoc", "\n\t\ta\n\t\t\tb\n\t", "a\n\tb\n"},
		{"a first line of spaces is blank", " \t\n  a", "a"},
		{"only one blank first line goes", "\n\n  a", "\na"},
		{"the final line break stays", "  a\n", "a\n"},
		{"spaces after text stay", "  a  ", "a  "},
		{"spaces without a line break stay", "   ", "   "},
		{"nothing but the frame", "\n\t", ""},
		{"the least indented line sets the margin", "\n    a\n  b\n", "  a\nb\n"},
		{"an unindented line counts", "a:\n  b: 1", "a:\n  b: 1"},
		{"blank lines do not count", "\n    a\n\n  \n    b", "a\n\n\nb"},
		{"a long blank line loses only the margin", "  a\n     \n  b", "a\n   \nb"},
		{"a blank line loses only what matches", "  a\n \t\n  b", "a\n\t\nb"},
		{"a tab is not a space", "\ta\n b", "\ta\n b"},
		{"a margin of tabs and spaces", "\t  a\n\t \tb", " a\n\tb"},
		{"other white space is text", "\u00a0a\n\u00a0b", "\u00a0a\n\u00a0b"},
		{"CRLF", "\r\n  a\r\n\r\n    b\r\n  ", "a\r\n\r\n  b\r\n"},
	} {
		t.Run(c.name, func(t *testing.T) {
			assert.Equal(t, c.want, inline.Unindent(c.in))
			assert.Equal(t, c.want, inline.MustRender(nil, c.in))
			assert.Equal(t, c.in, inline.MustRender(nil, c.in, NoUnindent()))
		})
	}
}
