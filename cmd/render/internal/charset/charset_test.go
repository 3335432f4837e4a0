package charset_test

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"

	"github.com/render/render/cmd/render/internal/charset"
)

func TestNewReader(t *testing.T) {
	const refused = "\xff\xff\xff"
	for _, c := range []struct{ name, encoding, in, want string }{
		{"empty", "", "", ""},
		{"UTF-8 with a mark", "", "\xef\xbb\xbfé", "é"},
		{"UTF-16LE", "", "\xff\xfea\x00\x3d\xd8\x00\xde", "a😀"},
		{"UTF-16BE", "", "\xfe\xff\x00\xe9", "é"},
		{"a mark wins over the name", "latin1", "\xff\xfe\xe9\x00", "é"},
		{"a real replacement character", "", "\xff\xfe\xfd\xff", "\ufffd"},
		{"half a surrogate pair is not hidden", "", "\xff\xfe\x3d\xd8a\x00", refused + "a"},
		{"nor is an odd byte", "", "\xff\xfea\x00b", "a" + refused},
		{"nothing is guessed", "", "caf\xe9", "caf\xe9"},
		{"a code page", "windows-1252", "caf\xe9 \x80", "café €"},
		{"UTF-8 stays UTF-8", "windows-1252", "café", "café"},
		{"a double-byte encoding", "shift_jis", "a\x93\xfa\x96\x7b", "a日本"},
		{"bytes that it lacks", "shift_jis", "\x93\xfa\xff", "日" + refused},
		{"UTF-16 without a mark", "utf-16le", "a\x00\xe9\x00", "aé"},
		{"UTF-32", "utf-32", "\xff\xfe\x00\x00a\x00\x00\x00", "a"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var fallback encoding.Encoding
			if c.encoding != "" {
				var err error
				fallback, err = charset.Lookup(c.encoding)
				require.NoError(t, err)
			}
			for _, src := range []io.Reader{strings.NewReader(c.in), iotest.OneByteReader(strings.NewReader(c.in))} {
				got, err := io.ReadAll(charset.NewReader(src, fallback))
				require.NoError(t, err)
				assert.Equal(t, c.want, string(got))
			}
		})
	}
}
