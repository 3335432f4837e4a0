package progress_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/cmd/render/internal/input/progress"
)

func TestMeter(t *testing.T) {
	const mebibyte = 1 << 20
	// read is one of a mebibyte, out of four.
	type read struct {
		file   string
		millis int64
	}
	erased := func(width int) string { return "\r" + strings.Repeat(" ", width) + "\r" }
	for _, c := range []struct {
		name    string
		columns int
		reads   []read
		want    string
	}{
		{name: "a short run", columns: 80, reads: []read{{"a", 0}, {"a", 1000}}},
		{name: "after a second", columns: 80, reads: []read{{"a", 0}, {"a", 1001}}, want: "\r 50% of 4.0 MiB  a\r" + erased(18)},
		{name: "not at each read", columns: 80, reads: []read{{"a", 1001}, {"a", 1050}}, want: "\r 25% of 4.0 MiB  a\r" + erased(18)},
		{
			name: "a shorter line covers a longer", columns: 80, reads: []read{{"abc", 2000}, {"d", 3000}},
			want: "\r 25% of 4.0 MiB  abc\r\r 50% of 4.0 MiB  d  \r" + erased(18),
		},
		{
			name: "a file that grows", columns: 80, reads: []read{{"a", 0}, {"a", 0}, {"a", 0}, {"a", 0}, {"a", 2000}},
			want: "\r100% of 5.0 MiB  a\r" + erased(18),
		},
		{name: "a narrow terminal", columns: 21, reads: []read{{"日本語", 2000}}, want: "\r 25% of 4.0 MiB  日\r" + erased(19)},
		{name: "a line break in a name", columns: 80, reads: []read{{"a\n", 2000}}, want: "\r 25% of 4.0 MiB  a?\r" + erased(19)},
	} {
		t.Run(c.name, func(t *testing.T) {
			var screen strings.Builder
			now := time.UnixMilli(0)
			meter := progress.New(progress.Options{
				Terminal: &screen,
				Columns:  func() int { return c.columns },
				Now:      func() time.Time { return now },
				Total:    4 * mebibyte,
			})
			for _, r := range c.reads {
				now = time.UnixMilli(r.millis)
				file := strings.NewReader(strings.Repeat("x", mebibyte))
				_, err := meter.Track(r.file, file).Read(make([]byte, mebibyte))
				require.NoError(t, err)
			}
			meter.Erase()
			meter.Erase()
			assert.Equal(t, c.want, screen.String())
		})
	}
}
