package csv

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"

	"github.com/render/render/cmd/render/internal/input/records"
)

// adviceFor returns the test that the warning of a footer suggests, or "".
func adviceFor(src io.Reader, noHeader bool) (test string) {
	for item := range with(records.Options{NoHeader: noHeader}).Items(src) {
		if _, rest, ok := strings.Cut(item.Text, "--where '"); ok {
			test = strings.TrimSuffix(rest, "' leaves it out")
		}
	}
	return test
}

func TestFooters(t *testing.T) {
	long := strings.Repeat("7,"+strings.Repeat("x", 1000)+"\n", tailSize/2000)
	for _, c := range []struct {
		name, input, want string
		noHeader          bool
	}{
		{name: "after an empty row", input: "k,n\nann,5\nbo,7\n\nSumme,12\n\n", want: `k|ne "Summe"`},
		{name: "a padded one", input: "k;n\nann;5\n;\nSumme;5\n;\n", want: `k|ne "Summe"`},
		{name: "and one below the header", input: "k,n\n\nann,5\nbo,7\n\nSumme,12", want: `k|ne "Summe"`},
		{name: "below a cell of two lines", input: "k,n\n\"a\n\nb\",5\nbo,7\n\nSumme,12", want: `k|ne "Summe"`},
		{name: "rows in groups", input: "k,n\nann,5\n\nbo,7\ncy,1\n\ndi,2\n"},
		{name: "an empty row after each", input: "k,n\n\nann,5\n\nbo,7\n"},
		{name: "the only record", input: "k,n\n\nann,5\n"},
		{name: "empty rows only below", input: "k,n\nann,5\nbo,7\ncy,12\n\n\n"},

		{name: "one cell", input: "k,n,m\nann,5,6\nExported on Monday\n", want: "n|present"},
		{name: "below a sparse row", input: "k,n,m\nann,,6\nThat's all\n", want: `k|ne "That\x27s all"`},
		{name: "under two names", input: "k,n\nann,5\nbo\n"},
		{name: "a record with empty cells", input: "k,n,m\nann,5,6\nBo Lee,,\n"},
		{name: "a padded note", input: "k,n,m\nann,5,6\nTop 500 shown,,\n", want: `k|ne "Top 500 shown"`},
		{name: "among sparse records", input: "k,n,m\nann,,\nBo van Lee,,\n"},

		{name: "text below dates", input: "d,n\n2025-01-02,5\n3.1.2025,7\n合计,12\n", want: `d|ne "合计"`},
		{name: "nothing below numbers", input: "no.,k\n1,a\n2,b\n,Итого\n", want: `."no."|ne ""`},
		{name: "without a header", input: "1,a\n2,b\nSomme,c\n", noHeader: true, want: `0|ne "Somme"`},
		{name: "below one number", input: "k,n\n1,5\nx,7\n"},
		{name: "below numbers and text", input: "k,n\nx,1\n1,5\n2,5\ny,7\n"},

		{name: "a label below names", input: "a,b c\n,x\n,Grand TOTAL\n", want: `."b c"|ne "Grand TOTAL"`},
		{name: "only in the last row", input: "k,n\nSum,1\nann,2\n"},
		{name: "a bad row is an error already", input: "k,n\n1,1\n2,2\nTotal,3,4\n"},

		{name: "text some pieces above", input: "k,n\nx,1\n" + long + "y,2\n"},
		{name: "an empty row some pieces above", input: "k,n\n1,1\n\n" + long + "\n2,2\n"},
		{name: "text too far above to count", input: "k,n\nx,1\n" + long + long + long + "y,2\n", want: `k|ne "y"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			assert.Equal(t, c.want, adviceFor(strings.NewReader(c.input), c.noHeader))
			assert.Equal(t, c.want, adviceFor(iotest.OneByteReader(strings.NewReader(c.input)), c.noHeader), "by single bytes")
		})
	}
}
