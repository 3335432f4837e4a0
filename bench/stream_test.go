package bench

import (
	"hash/crc32"
	"io"
	"runtime"
	"testing"
	"text/template"

	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
)

// tally is a writer that keeps only a checksum.
type tally struct {
	size int
	sum  uint32
}

func (t *tally) Write(p []byte) (int, error) {
	t.size, t.sum = t.size+len(p), crc32.Update(t.sum, crc32.IEEETable, p)
	return len(p), nil
}

// BenchmarkStream writes a report of 500 MB from an iterator. Its figure of memory is all that the process has taken
// so far, so the contenders that need least come first.
func BenchmarkStream(b *testing.B) {
	const passes = 10_600_000
	rows := reportRows()
	all := func(yield func(*row) bool) {
		for i := 0; i < passes && yield(&rows[i%len(rows)]); i++ {
			continue
		}
	}
	ours := inline.MustCompile("{#.}{qty} of {name} in the last order: {note}\n{/.}", inline.WithLimit(1<<30))
	theirs := template.Must(template.New("").Parse("{{range .}}{{.Qty}} of {{.Name}} in the last order: {{.Note}}\n{{end}}"))
	var want tally
	for r := range all {
		printf(&want, "%d of %s in the last order: %s\n", r.Qty, r.Name, r.Note)
	}
	for _, c := range []struct {
		name  string
		write func(w io.Writer) error
	}{
		{name: "Stream", write: func(w io.Writer) error { return ours.Stream(w, all) }},
		{name: "text-template", write: func(w io.Writer) error { return theirs.Execute(w, all) }},
		{name: "Append", write: func(w io.Writer) error {
			out, err := ours.Append(make([]byte, 0, want.size+want.size/8), all)
			_, _ = w.Write(out)
			return err
		}},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				var got tally
				require.NoError(b, c.write(&got))
				require.Equal(b, want, got)
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
			b.ReportMetric(float64(want.size)/1e6, "output-MB")
		})
	}
}
