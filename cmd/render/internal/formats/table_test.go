package formats

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/cmd/render/internal/records"
	"github.com/render/render/internal/property"
	"github.com/render/render/internal/value/rawjson"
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
	{name: "a long row", input: "a,b\n1,2,3\n1,2", want: "2:1: the row has 3 cells, but the header has 2…\n" + row12},
	{
		name: "columns without names", input: ",a,,b,\n0,1,,2,\n0,1,x,2,y",
		want: `{"":"0","a":"1","b":"2"}` + "\n3: warning: column 3 has no name…\n" + `{"":"0","a":"1","column_3":"x","b":"2","column_5":"y"}`,
	},
	{name: "a made-up name that is taken", input: "column_3,b,\n1,2,3", want: "2: warning: …\n" + `{"column_3":"1","b":"2","column_3_2":"3"}`},
	{
		name: "repeated names", input: "a, a, a_2, a\n1, 2, 3, 4\n",
		want: `1: warning: the header repeats a name, so column 2 is "a_3", column 4 is "a_4"` + "\n" + `{"a":"1","a_3":"2","a_2":"3","a_4":"4"}`,
	},
	{name: "many of them", input: "a,a,a,a,a,a\n", want: `1: warning: the header repeats a name, so column 2 is "a_2", column 3 is "a_3", column 4 is "a_4", and likewise for 2 more`},
	{name: "one column with a comma in its last row", input: "a\nx\ny, z\n", want: `{"a":"x"}` + "\n" + `{"a":"y, z"}`},
	{name: "or in another", input: "a\ny,z\n\"x\"\n", want: `{"a":"y,z"}` + "\n" + `{"a":"x"}`},
	{name: "which may be a header", input: "T\na,b,c\n", want: "1: warning: took this row as the header of one column…\n" + `{"T":"a,b,c"}`},
	{name: "also of two names", input: "T\na,b\n", want: "1: warning: took this row as the header of one column…\n" + `{"T":"a,b"}`},
	{name: "but not with a space", input: "a\ny, z\n", want: `{"a":"y, z"}`},
	{name: "nor with a number", input: "a\n\n1,50\n", want: `{"a":"1,50"}`},
	{name: "no rows below an empty row and a header", input: "T\n\na,b\n", want: "1: warning: skipped this row as a title; the header is on line 3"},
	{name: "or below a quoted header", input: "\"T\"\n\"a\",\"b\"\n", want: "1: warning: skipped this row as a title…"},
	{name: "whatever separates it", input: "T\n\"a\";\"b, c\";\n", want: "1: warning: skipped this row as a title…"},
	{name: "a padded title needs no record", input: "T,\na,b\n", want: "1: warning: skipped this row as a title…"},
	{name: "whatever pads it", input: "T;\nU\na;b\n", want: "1: warning: skipped…\n2: warning: skipped…"},
	{name: "nor does one below a sep line", input: "sep=,\nT\na,b\n", want: "2: warning: skipped this row as a title…"},
	{name: "stray quotes tell the wrong separator", input: "a,b;c,\n1,\"x\ny\"\nu;v", want: `{"a":"1","b;c":"x\ny"}` + "\n" + `{"a":"u;v"}`},
	{name: "no header lies within a cell", input: "a;b\n1;\"x\nu,v\nu,v\nu,v\n\"\n", want: `{"a":"1","b":"x\nu,v\nu,v\nu,v\n"}`},
	{name: "nor does a row", input: "a;b\nu,v;\"\nu,v\nu,v\nu,v\n\"\n1;2", want: `{"a":"u,v","b":"\nu,v\nu,v\nu,v\n"}` + "\n" + row12},
	{name: "a title", input: "T,,\n,,\na,b\n1,2\n", want: "1: warning: skipped this row as a title; the header is on line 3\n" + row12},
	{
		name: "a title above a label and short rows", input: "T\na,b,c\nx\n1,2\n1,2\n",
		want: "1: warning: skipped this row as a title…\n" + `{"a":"x"}` + "\n" + row12 + "\n" + row12,
	},
	{name: "a title with a comma", input: "T, U\na;b\n1;2\n", want: "1: warning: …\n" + row12},
	{name: "five titles", input: "T\nT\nT\nT\nT\na;b\n1;2", want: "1: w…\n2: w…\n3: w…\n4: w…\n5: w…\n" + row12},
	{name: "six are no titles", input: "T\nT\nT\nT\nT\nT\na,b", want: strings.Repeat(`{"T":"T"}`+"\n", 5) + "7:1: the row has 2…"},
	{name: "a quote inside a cell", input: "a,b\n5\" x,3\"\n1,2", want: `{"a":"5\" x","b":"3\""}` + "\n" + row12},
	{name: "one in each row below a title", input: "T\na;b\n5\";2", want: "1: warning: …\n" + `{"a":"5\"","b":"2"}`},
	{name: "padding after a closing quote", input: "a,b\n\"1\" \t,\"2\" \n", want: row12},
	{name: "is no padding between tabs", input: "a\tb\n1\t2\n\"1\" \t2\n", want: row12 + "\n3:1: invalid CSV: …"},
	{name: "a NUL", input: "a,b\n1\x00,2\n1,2", want: "2:1: the text has a NUL byte\n" + row12},
	{name: "an open quote", input: "a,b\n1,2\n\"1,2\n1,2\n", want: row12 + "\n3:1: invalid CSV: a quoted cell is never closed…"},
	{name: "a broken header", input: "a,\"b\"c\n1,2\n", want: "1:1: invalid CSV: …"},
	{name: "a bad byte", input: "a,b\n\xe9,2\n1,2", want: "2:1: the text is not UTF-8\n" + row12},
}

const (
	skipped    = "1: warning: skipped the lines above the header, which is on line "
	isData     = "1: warning: took this row as the header, though it looks like data…"
	statement  = "d,t,n\n1.2.2026,x,3\n"
	itsRecord  = `{"d":"1.2.2026","t":"x","n":"3"}`
	totalOfTwo = "the last row looks like a total, and is a record like any other; --where "
)

var sheetExamples = []example{
	{name: "a preamble and an empty row", input: "Bank\nAccount,1\n\n" + statement, want: skipped + "4; --skip-lines 3 does so…\n" + itsRecord},
	{name: "padded", input: "Account,1,\nFrom,May,\n,,\n" + statement, want: skipped + "4…\n" + itsRecord},
	{name: "with another separator", input: "Ada, Oslo;1\n\na;b;c\nx;y;3,5\n", want: skipped + "3…\n" + `{"a":"x","b":"y","c":"3,5"}`},
	{name: "two cells more need no empty row", input: strings.Repeat("# note\n", 30) + statement, want: skipped + "31…\n" + itsRecord},
	{
		name: "one cell more is not clear", input: "Account,1\n" + statement,
		want: "2:1: the row has 3 cells, but the header has 2; a cell that holds the separator needs quotes; " +
			"if lines stand above the header, drop them with --skip-lines\n3:1: …",
	},
	{name: "nor is a row with a number", input: "a,b\n1,2\n\nx,y,3\n1,2\n", want: row12 + "\n4:1: the row has 3 cells…\n" + row12},
	{name: "nor a last row", input: "a,b\n1,2\n\nx,y,z\n", want: row12 + "\n4:1: the row has 3 cells…"},
	{name: "nor a record under an index", input: ",a\n\nx,y\n1,2\n", want: "1: warning: took this row as the header, though line 3…\n" + `{"":"x","a":"y"}` + "\n" + `{"":"1","a":"2"}`},
	{
		name: "a header that is no wider than the lines above", input: "Account,1,EUR\n\n" + statement,
		want: "1: warning: took this row as the header, though line 3 looks like one too; if the table starts there, add --skip-lines 2\n" +
			`{"Account":"d","1":"t","EUR":"n"}` + "\n" + `{"Account":"1.2.2026","1":"x","EUR":"3"}`,
	},
	{name: "an empty row after each", input: "a,b\n\nx,y\n\n1,2\n", want: `{"a":"x","b":"y"}` + "\n" + row12},
	{name: "a comment or a header", input: "# of,b\n1,2\n", want: "1: warning: took this row as the header; if it is a comment…\n" + `{"# of":"1","b":"2"}`},
	{name: "a # that is a name", input: "#,b\n1,2\n", want: `{"#":"1","b":"2"}`},

	{name: "dates in the header", input: "14 Mar 26,x\n15 Mar 26,y\n", want: isData + "\n" + `{"14 Mar 26":"15 Mar 26","x":"y"}`},
	{name: "amounts", input: "x;($1.50)\ny;2,50 €\n", want: isData + "\n" + `{"x":"y","($1.50)":"2,50 €"}`},
	{name: "only numbers", input: "7,7\n1,2\n", want: isData + "\n" + `{"7":"1","7_2":"2"}`},
	{name: "the only row", input: "2026-03-14,x\n", want: isData},
	{name: "the error tells too", input: "1,2\n1,2,3\n", want: isData + "\n2:1: the row has 3 cells, but the header has 2; a cell that holds the separator needs quotes; if the table has no header, add --no-header…"},
	{name: "years are names", input: "2025,2026\n1.5,2\n", want: `{"2025":"1.5","2026":"2"}`},
	{name: "so are dates above numbers", input: "a,3/14/26\nx,1.5\n", want: `{"a":"x","3/14/26":"1.5"}`},

	{name: "a total", input: "a,b c\n,Grand TOTAL\n,\n", want: `{"a":"","b c":"Grand TOTAL"}` + "\n2: warning: " + totalOfTwo + `'."b c"|ne "Grand TOTAL"' leaves it out`},
	{name: "of something", input: "a,b\nSales total,1", want: `{"a":"Sales total","b":"1"}` + "\n2: warning: " + totalOfTwo + "…"},
	{name: "only in the last row", input: "a,b\nSum,1\n1,2\n", want: `{"a":"Sum","b":"1"}` + "\n" + row12},
}

var tsvExamples = []example{
	{name: "a quote inside", input: "a\tb\tc\n5\" nail\t\tx,y\n", want: `{"a":"5\" nail","b":"","c":"x,y"}`},
	{name: "a quote at the start", input: "a\tb\n\"Hi\" I said\t\n1\t2", want: `{"a":"\"Hi\" I said","b":""}` + "\n" + row12},
	{name: "quoted cells", input: "a\tb\n\"x\t\"\"\ny\"\t\"\"\n", want: "2: warning: a quoted cell holds tabs and runs to line 3…\n" + `{"a":"x\t\"\ny","b":""}`},
	{name: "a line break alone", input: "a\tb\n\"x\ny\"\t\"\t\"\n", want: `{"a":"x\ny","b":"\t"}`},
	{name: "an open quote", input: "a\tb\n\"x\t2\n1\t2\n", want: "2:1: invalid TSV: a quoted cell is never closed…"},
	{name: "a quote closed by the next", input: "a\tb\n\"x\n5\" y\n1\t2", want: "2:1: invalid TSV: …\n" + row12},
	{name: "one column", input: "a\nx,y\nx,z\n", want: `{"a":"x,y"}` + "\n" + `{"a":"x,z"}`},
	{name: "a title and a short row", input: "T\na\tb\n1\n", want: "1: warning: skipped this row as a title…\n" + `{"a":"1"}`},
	{name: "commas after all", input: "a,b\n1,2\n", want: row12},
}

func TestCSV(t *testing.T) { runExamples(t, CSV, csvExamples) }

func TestSheets(t *testing.T) { runExamples(t, CSV, sheetExamples) }

func TestNoHeader(t *testing.T) {
	runExamplesWith(t, Options{Format: CSV, NoHeader: true}, []example{
		{name: "rows of any length", input: "T\n1;2;\n\n3;4;5", want: `["T"]` + "\n" + `["1","2",""]` + "\n" + `["3","4","5"]`},
		{name: "decimal commas", input: "1,50;2,50\n3,00;4,25", want: `["1,50","2,50"]` + "\n" + `["3,00","4,25"]`},
		{name: "a total", input: "sum,1", want: `["sum","1"]` + "\n1: warning: " + totalOfTwo + `'0|ne "sum"'…`},
	})
}

func TestSkipLines(t *testing.T) {
	runExamplesWith(t, Options{Format: CSV, SkipLines: 2}, []example{
		{name: "they are not read, and still count", input: "\"\xff\n\na,b\n1,2\n1,2,3", want: row12 + "\n5:1: …"},
		{name: "a sep line after them", input: "x\ny\nsep=:\na:b\n1:2", want: row12},
		{name: "more than there are", input: "a,b"},
	})
}

func TestTwentyLongRowsDecide(t *testing.T) {
	long := strings.Repeat("x", records.ReadSize/8)
	text := "a;b,c\n" + strings.Repeat(long+";1,2\n", 19) + "1,2;3;4\n"
	got := read(t, CSV, text)
	assert.Len(t, got.log, 20, "nothing but records")
	assert.JSONEq(t, `{"a;b":"1","c":"2;3;4"}`, got.records[19])
}

// Wherever a piece ends, a row stays whole.
func TestWholeRows(t *testing.T) {
	tokens := rapid.SampledFrom([]string{"x", ",", "\t", " ", `"`, `"`, "\n", "\n"})
	dialects := rapid.SampledFrom([]dialect{{separator: ","}, {separator: ",", spaced: true}, {format: TSV, separator: "\t"}})
	texts := func(d dialect, text string) (all []string) {
		for r := range d.rows(text, 1) {
			all = append(all, r.text)
		}
		return all
	}
	property.Check(t, func(t *rapid.T) {
		d, text := dialects.Draw(t, "dialect"), strings.Join(rapid.SliceOf(tokens).Draw(t, "tokens"), "")
		atHand := wholeLines(text[:rapid.IntRange(0, len(text)).Draw(t, "read")])
		size := d.wholeRows(atHand, rapid.IntRange(0, len(text)).Draw(t, "size"))
		require.Equal(t, texts(d, text), append(texts(d, text[:size]), texts(d, text[size:])...))
	})
}

// The quick way to read a row gives what the general one does.
func TestPlainRows(t *testing.T) {
	tokens := rapid.SampledFrom([]string{"x,y\n", "x,y\n", "x", "long cell", ",", " ", `"`, "\n", "é", "\u00a0", "\xff"})
	named, _ := newHeader([]string{"a", "b"})
	describe := func(table *table, text string) (all []string) {
		for item := range (run{table: table, text: text, firstLine: 1}).items(new(rawjson.Doc)) {
			if item.Err != nil {
				all = append(all, item.Err.Error())
			} else {
				all = append(all, fmt.Sprint(item.Line, string(item.Node.AppendJSON(nil))))
			}
		}
		return all
	}
	for _, h := range []*header{nil, named} {
		quick := newTable(dialect{separator: ","}, h, 2)
		_, size := quick.plainRecord(new(rawjson.Doc), "x,y\nx,y\n", true)
		require.Equal(t, 4, size, "the quick way is not taken")
		property.Check(t, func(t *rapid.T) {
			text := strings.Join(rapid.SliceOfN(tokens, 0, 20).Draw(t, "tokens"), "")
			require.Equal(t, describe(&table{dialect: quick.dialect, header: h}, text), describe(quick, text))
		})
	}
}

func TestTSV(t *testing.T) { runExamples(t, TSV, tsvExamples) }

func TestARowStartsOnItsFirstLine(t *testing.T) {
	for _, f := range []Format{CSV, TSV} {
		assert.Equal(t, []int{3, 6}, read(t, f, "a\tb\n\n\"1\n\"\t2\n\n3\t4").lines)
	}
}

func TestAHeaderMayOutgrowTheSample(t *testing.T) {
	name := strings.Repeat("b", 2*records.ReadSize)
	assert.Equal(t, []string{`{"a":"1","` + name + `":"2"}`}, read(t, CSV, "a;"+name+"\n1;2").records)
}

func TestARowAllocatesNothing(t *testing.T) {
	const rows = 5000
	for _, f := range []Format{CSV, TSV} {
		items := itemsOf(strings.NewReader("a\tb\n"+strings.Repeat("Zoë\t\"x\"\n", rows)), Options{Format: f})
		count := 0
		allocations := testing.AllocsPerRun(1, func() {
			count = 0
			for range items {
				count++
			}
		})
		assert.Equal(t, rows, count)
		assert.Less(t, allocations, rows/50.0)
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
	for _, e := range slices.Concat(csvExamples, sheetExamples, tsvExamples) {
		f.Add(e.input)
	}
	f.Fuzz(func(t *testing.T, text string) {
		read(t, CSV, text)
		read(t, TSV, text)
		readWith(t, Options{Format: CSV, NoHeader: true, SkipLines: len(text) % 2, Live: true}, text)
		Resembles([]byte(text))
		if encodingFault(text) == nil && !strings.Contains(text, "\r") {
			cells := strings.Split(text, "1")
			checkWrittenTable(t, CSV, rune(separators[len(text)%len(separators)]), cells)
			checkWrittenTable(t, TSV, '\t', cells)
		}
	})
}
