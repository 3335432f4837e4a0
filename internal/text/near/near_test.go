package near_test

import (
	"io"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/render/render/internal/text/near"
)

func TestSuggest(t *testing.T) {
	names := []string{"id", "name", "same", "FirstName", "content-type", "größe"}
	for _, c := range []struct{ name, word, want string }{
		{"case", "ID", "id"},
		{"joiners", "content_type", "content-type"},
		{"a swap", "nmae", "name"},
		{"two slips in a long word", "frist_nam", "FirstName"},
		{"letters, not bytes", "große", "größe"},
		{"a tie goes to the alphabet", "tame", "name"},
		{"no slip in a short word", "ip", ""},
		{"nothing close", "address", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.want != "" {
				c.want = `; did you mean "` + c.want + `"?`
			}
			assert.EqualError(t, near.Suggest(io.EOF, c.word, names), "EOF"+c.want)
		})
	}
}
