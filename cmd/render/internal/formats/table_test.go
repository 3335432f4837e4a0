package formats

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/internal/property"
)

const row12 = `{"a":"1","b":"2"}`

var csvExamples = []example{
	{name: "cells are text", input: "z,a\n007,\"é, \"\"b\"\"\nc\"", want: `{"z":"007","a":"é, \"b\"\nc"}`},
	{name: "nothing"},
	{name: "only a header", input: "a,b\n"},
	{name: "semicolons", input: "a;b\n1,5;2,5\n", want: `{"a":"1,5","b":"2,5"}`},
	{name: "quoted cells and semicolons", input: "\"a\";\"b\"\n\"1\";\"2\"\n", want: row12},
	{name: "tabs", input: "a\tb\n1\t2\n", want: row12},
	{name: "bars", input: "a|b\n1|2\n", want: row12},
	{name: "a comma in a name", input: "a;b, c\n1;2\n", want: `{"a":"1","b, c":"2"}`},
	{name: "semicolons in each row", input: "a,b\n1,x;y;z\n", want: `{"a":"1","b":"x;y;z"}`},
	{name: "a tie", input: "a;b,c\n1;2,3\n", want: "1: warning: took ';' as the separator, though ','…\n" + `{"a":"1","b,c":"2,3"}`},
	{name: "a sep line", input: "sep=:\na:b\n1:2\n1:2:3", want: row12 + "\n4:1: the row has 3 cells…"},
	{name: "a sep line saved again", input: "\"sep=;\";;\na;b\n1;2\n", want: row12},
	{name: "spaces after separators", input: "a, b\n1, \"2\"\n", want: row12},
	{name: "spaces in cells", input: " a ,b\n 1, 2 \n", want: `{"a":" 1","b":" 2 "}`},
	{name: "one column", input: "a\nx;y\nz\n", want: `{"a":"x;y"}` + "\n" + `{"a":"z"}`},
	{name: "one padded column", input: "a;;\n1;;\n", want: `{"a":"1"}`},
	{name: "empty rows", input: "\n,\na,b\n \n,,,\n1,2\n\n", want: row12},
	{name: "a short row", input: "a,b\n1\n", want: `{"a":"1"}`},
	{name: "empty cells at the end", input: "a,b,,\n1,2,,,\n", want: row12},
	{name: "a long row", input: "a,b\n1,2,3\n1,2", want: "2:1: the row has 3 cells, but the header names 2…\n" + row12},
	{name: "columns without names", input: ",a,,b\n0,1,,2\n0,1,x,2", want: `{"":"0","a":"1","b":"2"}` + "\n3:1: the row fills a column…"},
	{name: "a repeated name", input: "a, a\n1,2\n", want: `1:1: the header has the name "a" twice`},
	{name: "a title", input: "T,,\n,,\na,b\n1,2\n", want: "1: warning: skipped this row as a title; the header is on line 3\n" + row12},
	{name: "a title with a comma", input: "T, U\na;b\n1;2\n", want: "1: warning: …\n" + row12},
	{name: "five titles", input: "T\nT\nT\nT\nT\na;b\n1;2", want: "1: w…\n2: w…\n3: w…\n4: w…\n5: w…\n" + row12},
	{name: "six are no titles", input: "T\nT\nT\nT\nT\nT\na,b", want: strings.Repeat(`{"T":"T"}`+"\n", 5) + "7:1: the row has 2…"},
	{name: "a bare quote", input: "a,b\n5\" nail,2\n1,2", want: "2:1: invalid CSV: a quote in a cell…\n" + row12},
	{name: "an open quote", input: "a,b\n1,2\n\"1,2\n1,2\n", want: row12 + "\n3:1: invalid CSV: a quoted cell is never closed…"},
	{name: "a broken header", input: "a,\"b\"c\n1,2\n", want: "1:1: invalid CSV: …"},
	{name: "a bad byte", input: "a,b\n\xe9,2\n1,2", want: "2:1: the text is not UTF-8\n" + row12},
}

var tsvExamples = []example{
	{name: "a quote inside", input: "a\tb\tc\n5\" nail\t\tx,y\n", want: `{"a":"5\" nail","b":"","c":"x,y"}`},
	{name: "a quote at the start", input: "a\tb\n\"Hi\" I said\t\n1\t2", want: `{"a":"\"Hi\" I said","b":""}` + "\n" + row12},
	{name: "quoted cells", input: "a\tb\n\"x\t\"\"\ny\"\t\"\"\n", want: `{"a":"x\t\"\ny","b":""}`},
	{name: "an open quote", input: "a\tb\n\"x\t2\n1\t2\n", want: "2:1: invalid TSV: a quoted cell is never closed…"},
	{name: "a quote closed by the next", input: "a\tb\n\"x\n5\" y\n1\t2", want: "2:1: invalid TSV: …\n" + row12},
	{name: "one column", input: "a\nx,y\nx,z\n", want: `{"a":"x,y"}` + "\n" + `{"a":"x,z"}`},
	{name: "commas after all", input: "a,b\n1,2\n", want: row12},
}

func TestCSV(t *testing.T) { runExamples(t, CSV, csvExamples) }

func TestTSV(t *testing.T) { runExamples(t, TSV, tsvExamples) }

func TestARowStartsOnItsFirstLine(t *testing.T) {
	for _, f := range []Format{CSV, TSV} {
		assert.Equal(t, []int{3, 6}, read(t, f, "a\tb\n\n\"1\n\"\t2\n\n3\t4").lines)
	}
}

func TestAHeaderMayOutgrowTheSample(t *testing.T) {
	name := strings.Repeat("b", 2*bufferSize)
	assert.Equal(t, []string{`{"a":"1","` + name + `":"2"}`}, read(t, CSV, "a;"+name+"\n1;2").records)
}

func TestARowAllocatesOnce(t *testing.T) {
	for _, f := range []Format{CSV, TSV} {
		reader := NewReader(f, strings.NewReader("a\tb\n"+strings.Repeat("Zoë\t\"x\"\n", 2000)), nil)
		assert.LessOrEqual(t, testing.AllocsPerRun(1000, func() { _, _ = reader.Next() }), 1.0)
	}
}

// checkWrittenTable checks that what encoding/csv writes comes back, whatever the separator.
func checkWrittenTable(t require.TestingT, f Format, separator rune, cells []string) {
	var text strings.Builder
	writer := csv.NewWriter(&text)
	writer.Comma = separator
	rows := [][]string{{"a", "b"}}
	var want, got []any
	for pair := range slices.Chunk(cells[:len(cells)/2*2], 2) {
		rows = append(rows, pair)
		if anyFilled(pair) {
			want = append(want, map[string]any{"a": pair[0], "b": pair[1]})
		}
	}
	require.NoError(t, writer.WriteAll(rows))
	for _, record := range read(t, f, text.String()).records {
		got = append(got, decode(t, record))
	}
	require.Equal(t, want, got, text.String())
}

func TestWrittenTablesComeBack(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		cells := rapid.SliceOf(rapid.StringOf(rapid.RuneFrom([]rune("xé,;|\t\"\\ \n")))).Draw(t, "cells")
		checkWrittenTable(t, CSV, rapid.RuneFrom([]rune(separators)).Draw(t, "separator"), cells)
		checkWrittenTable(t, TSV, '\t', cells)
	})
}

func FuzzTable(f *testing.F) {
	for _, e := range slices.Concat(csvExamples, tsvExamples) {
		f.Add(e.input)
	}
	f.Fuzz(func(t *testing.T, text string) {
		read(t, CSV, text)
		read(t, TSV, text)
		Resembles([]byte(text))
		if indexBadByte(text) < 0 && !strings.Contains(text, "\r") {
			cells := strings.Split(text, "1")
			checkWrittenTable(t, CSV, rune(separators[len(text)%len(separators)]), cells)
			checkWrittenTable(t, TSV, '\t', cells)
		}
	})
}
