package table

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// renderOf writes its pieces as a template's text and as values in turn. It fails at the end if the last is "!".
func renderOf(pieces []string) func(*Table, []byte) ([]byte, error) {
	return func(t *Table, buf []byte) (_ []byte, err error) {
		for i, piece := range pieces {
			switch {
			case piece == "!":
				return nil, assert.AnError
			case i%2 == 0:
				buf, err = t.Text(buf, piece)
			default:
				buf = append(buf, piece...)
				t.Value(buf)
			}
		}
		return buf, err
	}
}

func TestSeries(t *testing.T) {
	for _, c := range []struct {
		name    string
		renders []string // their pieces are parted by ~
		endsRow bool
		want    string
	}{
		{name: "no render"},
		{name: "a row each", renders: []string{"a | b", "ccc | d\n"}, endsRow: true, want: "a    b\nccc  d\n"},
		{name: "an empty render is a line", renders: []string{"a", "", "b"}, endsRow: true, want: "a\n\nb\n"},
		{name: "a value ends a line", renders: []string{"~a\n", "b | c"}, endsRow: true, want: "a\nb  c\n"},
		{name: "but no row", renders: []string{"a | ~b\n", "c | d"}, endsRow: true, want: "a  b\nc  d\n"},
		{name: "a row of several renders", renders: []string{"a |", " b", "b | c\n", "d | e | f"}, want: "a  bb  c\nd  e   f"},
		{name: "a failure widens nothing", renders: []string{"a | b", "wide | x | y\n~!", "c | d"}, endsRow: true, want: "a  b\nc  d\n"},
		{name: "and mends the open cell", renders: []string{"~a\n", "  ", "| x~!", "b"}, want: "a\n  b"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := NewSeries(100)
			for _, render := range c.renders {
				err := s.Add(c.endsRow, renderOf(strings.Split(render, "~")))
				assert.Equal(t, strings.HasSuffix(render, "!"), err != nil)
			}
			format, err := NewFormat(nil)
			require.NoError(t, err)
			text, fits := s.End(format)
			assert.True(t, fits)
			assert.Equal(t, c.want, string(text))
		})
	}
}
