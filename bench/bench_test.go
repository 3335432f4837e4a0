package bench

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// workload is one job, and the contenders that must all give want for it.
type workload struct {
	name       string
	want       string
	contenders []contender
}

// contender does the job by appending to a buffer or by returning a string, whichever it does best.
type contender struct {
	name     string
	appendTo func(dst []byte) ([]byte, error)
	text     func() (string, error)
}

func (c contender) check(tb testing.TB, want string) {
	tb.Helper()
	if c.text != nil {
		got, err := c.text()
		require.NoError(tb, err)
		require.Equal(tb, want, got)
		return
	}
	got, err := c.appendTo(nil)
	require.NoError(tb, err)
	require.Equal(tb, want, string(got))
}

func workloads() []workload {
	return slices.Concat([]workload{
		mapCompiled(), mapOneShot(), structPaths(), structRows(), rawRecord(), unindent(),
		filterRows(), htmlRows(), tableRows(), decodedRows(), rawRows(), methodRows(), strictOneShot(),
	}, accessorRows(), shapes(), runs(), requests(), wholeReports())
}

func TestContendersAgree(t *testing.T) {
	for _, w := range workloads() {
		for _, c := range w.contenders {
			t.Run(w.name+"/"+c.name, func(t *testing.T) { c.check(t, w.want) })
		}
	}
}

func BenchmarkLibrary(b *testing.B) {
	for _, w := range workloads() {
		for _, c := range w.contenders {
			b.Run(w.name+"/"+c.name, func(b *testing.B) {
				c.check(b, w.want)
				b.ReportAllocs()
				var err error
				buf := make([]byte, 0, 2*len(w.want))
				for b.Loop() {
					if c.text != nil {
						_, err = c.text()
					} else {
						buf, err = c.appendTo(buf[:0])
					}
				}
				require.NoError(b, err)
			})
		}
	}
}
