package csv

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/render/render/internal/rendertest"
	"github.com/render/render/internal/text/position"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/cmd/render/internal/input/formattest"
	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/cmd/render/internal/input/textfile"
	"github.com/render/render/internal/property"
	"github.com/render/render/internal/value/rawjson"
)

var format, tsv = formattest.Format{Cut: Cut}, formattest.Format{Cut: CutTSV}

func with(opts records.Options) formattest.Format { return formattest.Format{Cut: Cut, Options: opts} }

const row12 = `{"a":"1","b":"2"}`

var csvExamples = []formattest.Example{
	{Name: "cells are text", Input: "z,a\n007,\"é, \"\"b\"\"\nc\"", Want: `{"z":"007","a":"é, \"b\"\nc"}`},
	{Name: "nothing"},
	{Name: "only a header", Input: "a,b\n"},
	{Name: "semicolons", Input: "a;b\n1,5;2,5\n", Want: `{"a":"1,5","b":"2,5"}`},
	{Name: "quoted cells and semicolons", Input: "\"a\";\"b\"\n\"1\";\"2\"\n", Want: row12},
	{Name: "tabs", Input: "a\tb\n1\t2\n", Want: row12},
	{Name: "bars", Input: "a|b\n1|2\n", Want: row12},
	{Name: "a comma in a name", Input: "a;b, c\n1;2\n", Want: `{"a":"1","b, c":"2"}`},
	{Name: "semicolons in each row", Input: "a,b\n1,x;y;z\n", Want: `{"a":"1","b":"x;y;z"}`},
	{Name: "a tie", Input: "a;b,c\n1;2,3\n", Want: "1: warning: took ';' as the separator, though ','…\n" + `{"a":"1","b,c":"2,3"}`},
	{Name: "a sep line", Input: "sep=:\na:b\n1:2\n1:2:3", Want: row12 + "\n4:1: the row has 3 cells…"},
	{Name: "a sep line saved again", Input: "\"sep=;\";;\na;b\n1;2\n", Want: row12},
	{Name: "spaces after separators", Input: "a, b\n1, \"2\"\n", Want: row12},
	{Name: "spaces in cells", Input: " a ,b\n 1, 2 \n", Want: `{"a":" 1","b":" 2 "}`},
	{Name: "one column", Input: "a\nx;y\nz\n", Want: `{"a":"x;y"}` + "\n" + `{"a":"z"}`},
	{Name: "one padded column", Input: "a;;\n1;;\n", Want: `{"a":"1"}`},
	{Name: "empty rows", Input: "\n,\na,b\n \n,,,\n1,2\n\n", Want: row12},
	{Name: "a short row", Input: "a,b\n1\n", Want: `{"a":"1"}`},
	{Name: "empty cells at the end", Input: "a,b,,\n1,2,,,\n", Want: row12},
	{Name: "a long row", Input: "a,b\n1,2,3\n1,2", Want: "2:1: the row has 3 cells, but the header has 2…\n" + row12},
	{
		Name: "columns without names", Input: ",a,,b,\n0,1,,2,\n0,1,x,2,y",
		Want: `{"":"0","a":"1","b":"2"}` + "\n3: warning: column 3 has no name…\n" + `{"":"0","a":"1","column_3":"x","b":"2","column_5":"y"}`,
	},
	{Name: "a made-up name that is taken", Input: "column_3,b,\n1,2,3", Want: "2: warning: …\n" + `{"column_3":"1","b":"2","column_3_2":"3"}`},
	{
		Name: "repeated names", Input: "a, a, a_2, a\n1, 2, 3, 4\n",
		Want: `1: warning: the header repeats a name, so column 2 is "a_3", column 4 is "a_4"` + "\n" + `{"a":"1","a_3":"2","a_2":"3","a_4":"4"}`,
	},
	{Name: "many of them", Input: "a,a,a,a,a,a\n", Want: `1: warning: the header repeats a name, so column 2 is "a_2", column 3 is "a_3", column 4 is "a_4", and likewise for 2 more`},
	{Name: "one column with a comma in its last row", Input: "a\nx\ny, z\n", Want: `{"a":"x"}` + "\n" + `{"a":"y, z"}`},
	{Name: "or in another", Input: "a\ny,z\n\"x\"\n", Want: `{"a":"y,z"}` + "\n" + `{"a":"x"}`},
	{Name: "which may be a header", Input: "T\na,b,c\n", Want: "1: warning: took this row as the header of one column…\n" + `{"T":"a,b,c"}`},
	{Name: "also of two names", Input: "T\na,b\n", Want: "1: warning: took this row as the header of one column…\n" + `{"T":"a,b"}`},
	{Name: "but not with a space", Input: "a\ny, z\n", Want: `{"a":"y, z"}`},
	{Name: "nor with a number", Input: "a\n\n1,50\n", Want: `{"a":"1,50"}`},
	{Name: "no rows below an empty row and a header", Input: "T\n\na,b\n", Want: "1: warning: skipped this row as a title; the header is on line 3"},
	{Name: "or below a quoted header", Input: "\"T\"\n\"a\",\"b\"\n", Want: "1: warning: skipped this row as a title…"},
	{Name: "whatever separates it", Input: "T\n\"a\";\"b, c\";\n", Want: "1: warning: skipped this row as a title…"},
	{Name: "a padded title needs no record", Input: "T,\na,b\n", Want: "1: warning: skipped this row as a title…"},
	{Name: "whatever pads it", Input: "T;\nU\na;b\n", Want: "1: warning: skipped…\n2: warning: skipped…"},
	{Name: "nor does one below a sep line", Input: "sep=,\nT\na,b\n", Want: "2: warning: skipped this row as a title…"},
	{Name: "stray quotes tell the wrong separator", Input: "a,b;c,\n1,\"x\ny\"\nu;v", Want: `{"a":"1","b;c":"x\ny"}` + "\n" + `{"a":"u;v"}`},
	{Name: "no header lies within a cell", Input: "a;b\n1;\"x\nu,v\nu,v\nu,v\n\"\n", Want: `{"a":"1","b":"x\nu,v\nu,v\nu,v\n"}`},
	{Name: "nor does a row", Input: "a;b\nu,v;\"\nu,v\nu,v\nu,v\n\"\n1;2", Want: `{"a":"u,v","b":"\nu,v\nu,v\nu,v\n"}` + "\n" + row12},
	{Name: "a title", Input: "T,,\n,,\na,b\n1,2\n", Want: "1: warning: skipped this row as a title; the header is on line 3\n" + row12},
	{
		Name: "a title above a label and short rows", Input: "T\na,b,c\nx\n1,2\n1,2\n",
		Want: "1: warning: skipped this row as a title…\n" + `{"a":"x"}` + "\n" + row12 + "\n" + row12,
	},
	{Name: "a title with a comma", Input: "T, U\na;b\n1;2\n", Want: "1: warning: …\n" + row12},
	{Name: "five titles", Input: "T\nT\nT\nT\nT\na;b\n1;2", Want: "1: w…\n2: w…\n3: w…\n4: w…\n5: w…\n" + row12},
	{Name: "six are no titles", Input: "T\nT\nT\nT\nT\nT\na,b", Want: strings.Repeat(`{"T":"T"}`+"\n", 5) + "7:1: the row has 2…"},
	{Name: "a quote inside a cell", Input: "a,b\n5\" x,3\"\n1,2", Want: `{"a":"5\" x","b":"3\""}` + "\n" + row12},
	{Name: "one in each row below a title", Input: "T\na;b\n5\";2", Want: "1: warning: …\n" + `{"a":"5\"","b":"2"}`},
	{Name: "padding after a closing quote", Input: "a,b\n\"1\" \t,\"2\" \n", Want: row12},
	{Name: "is no padding between tabs", Input: "a\tb\n1\t2\n\"1\" \t2\n", Want: row12 + "\n3:1: invalid CSV: …"},
	{Name: "a NUL", Input: "a,b\n1\x00,2\n1,2", Want: "2:1: the text has a NUL byte\n" + row12},
	{Name: "an open quote", Input: "a,b\n1,2\n\"1,2\n1,2\n", Want: row12 + "\n3:1: invalid CSV: a quoted cell is never closed…"},
	{Name: "a broken header", Input: "a,\"b\"c\n1,2\n", Want: "1:1: invalid CSV: …"},
	{Name: "a bad byte", Input: "a,b\n\xe9,2\n1,2", Want: "2:1: the text is not UTF-8\n" + row12},
}

const (
	skipped   = "1: warning: skipped the lines above the header, which is on line "
	isData    = "1: warning: took this row as the header, though it looks like data…"
	statement = "d,t,n\n1.2.2026,x,3\n"
	itsRecord = `{"d":"1.2.2026","t":"x","n":"3"}`
)

var sheetExamples = []formattest.Example{
	{Name: "a preamble and an empty row", Input: "Bank\nAccount,1\n\n" + statement, Want: skipped + "4; --skip-lines 3 does so…\n" + itsRecord},
	{Name: "padded", Input: "Account,1,\nFrom,May,\n,,\n" + statement, Want: skipped + "4…\n" + itsRecord},
	{Name: "with another separator", Input: "Ada, Oslo;1\n\na;b;c\nx;y;3,5\n", Want: skipped + "3…\n" + `{"a":"x","b":"y","c":"3,5"}`},
	{Name: "two cells more need no empty row", Input: strings.Repeat("# note\n", 30) + statement, Want: skipped + "31…\n" + itsRecord},
	{
		Name: "one cell more is not clear", Input: "Account,1\n" + statement,
		Want: "2:1: the row has 3 cells, but the header has 2; a cell that holds the separator needs quotes; " +
			"if lines stand above the header, drop them with --skip-lines\n3:1: …",
	},
	{Name: "nor is a row with a number", Input: "a,b\n1,2\n\nx,y,3\n1,2\n", Want: row12 + "\n4:1: the row has 3 cells…\n" + row12},
	{Name: "nor a last row", Input: "a,b\n1,2\n\nx,y,z\n", Want: row12 + "\n4:1: the row has 3 cells…"},
	{Name: "nor a record under an index", Input: ",a\n\nx,y\n1,2\n", Want: "1: warning: took this row as the header, though line 3…\n" + `{"":"x","a":"y"}` + "\n" + `{"":"1","a":"2"}`},
	{
		Name: "a header that is no wider than the lines above", Input: "Account,1,EUR\n\n" + statement,
		Want: "1: warning: took this row as the header, though line 3 looks like one too; if the table starts there, add --skip-lines 2\n" +
			`{"Account":"d","1":"t","EUR":"n"}` + "\n" + `{"Account":"1.2.2026","1":"x","EUR":"3"}`,
	},
	{Name: "an empty row after each", Input: "a,b\n\nx,y\n\n1,2\n", Want: `{"a":"x","b":"y"}` + "\n" + row12},
	{Name: "a comment or a header", Input: "# of,b\n1,2\n", Want: "1: warning: took this row as the header; if it is a comment…\n" + `{"# of":"1","b":"2"}`},
	{Name: "a # that is a name", Input: "#,b\n1,2\n", Want: `{"#":"1","b":"2"}`},

	{Name: "dates in the header", Input: "14 Mar 26,x\n15 Mar 26,y\n", Want: isData + "\n" + `{"14 Mar 26":"15 Mar 26","x":"y"}`},
	{Name: "amounts", Input: "x;($1.50)\ny;2,50 €\n", Want: isData + "\n" + `{"x":"y","($1.50)":"2,50 €"}`},
	{Name: "only numbers", Input: "7,7\n1,2\n", Want: isData + "\n" + `{"7":"1","7_2":"2"}`},
	{Name: "the only row", Input: "2026-03-14,x\n", Want: isData},
	{Name: "the error tells too", Input: "1,2\n1,2,3\n", Want: isData + "\n2:1: the row has 3 cells, but the header has 2; a cell that holds the separator needs quotes; if the table has no header, add --no-header…"},
	{Name: "years are names", Input: "2025,2026\n1.5,2\n", Want: `{"2025":"1.5","2026":"2"}`},
	{Name: "so are dates above numbers", Input: "a,3/14/26\nx,1.5\n", Want: `{"a":"x","3/14/26":"1.5"}`},
}

var tsvExamples = []formattest.Example{
	{Name: "a quote inside", Input: "a\tb\tc\n5\" nail\t\tx,y\n", Want: `{"a":"5\" nail","b":"","c":"x,y"}`},
	{Name: "a quote at the start", Input: "a\tb\n\"Hi\" I said\t\n1\t2", Want: `{"a":"\"Hi\" I said","b":""}` + "\n" + row12},
	{Name: "quoted cells", Input: "a\tb\n\"x\t\"\"\ny\"\t\"\"\n", Want: "2: warning: a quoted cell holds tabs and runs to line 3…\n" + `{"a":"x\t\"\ny","b":""}`},
	{Name: "a line break alone", Input: "a\tb\n\"x\ny\"\t\"\t\"\n", Want: `{"a":"x\ny","b":"\t"}`},
	{Name: "an open quote", Input: "a\tb\n\"x\t2\n1\t2\n", Want: "2:1: invalid TSV: a quoted cell is never closed…"},
	{Name: "a quote closed by the next", Input: "a\tb\n\"x\n5\" y\n1\t2", Want: "2:1: invalid TSV: …\n" + row12},
	{Name: "one column", Input: "a\nx,y\nx,z\n", Want: `{"a":"x,y"}` + "\n" + `{"a":"x,z"}`},
	{Name: "a title and a short row", Input: "T\na\tb\n1\n", Want: "1: warning: skipped this row as a title…\n" + `{"a":"1"}`},
	{Name: "commas after all", Input: "a,b\n1,2\n", Want: row12},
}

func TestCSV(t *testing.T) { format.Run(t, csvExamples) }

func TestSheets(t *testing.T) { format.Run(t, sheetExamples) }

func TestNoHeader(t *testing.T) {
	with(records.Options{NoHeader: true}).Run(t, []formattest.Example{
		{Name: "rows of any length", Input: "T\n\n1;2;\n3;4;5", Want: `["T"]` + "\n" + `["1","2",""]` + "\n" + `["3","4","5"]`},
		{Name: "decimal commas", Input: "1,50;2,50\n3,00;4,25", Want: `["1,50","2,50"]` + "\n" + `["3,00","4,25"]`},
	})
}

func TestSkipLines(t *testing.T) {
	with(records.Options{SkipLines: 2}).Run(t, []formattest.Example{
		{Name: "they are not read, and still count", Input: "\"\xff\n\na,b\n1,2\n1,2,3", Want: row12 + "\n5:1: …"},
		{Name: "a sep line after them", Input: "x\ny\nsep=:\na:b\n1:2", Want: row12},
		{Name: "more than there are", Input: "a,b"},
	})
}

func TestTwentyLongRowsDecide(t *testing.T) {
	long := strings.Repeat("x", records.ReadSize/8)
	text := "a;b,c\n" + strings.Repeat(long+";1,2\n", 19) + "1,2;3;4\n"
	got := format.Read(t, text)
	assert.Len(t, got.Log, 20, "nothing but records")
	assert.JSONEq(t, `{"a;b":"1","c":"2;3;4"}`, got.Records[19])
}

// Wherever a piece ends, a row stays whole.
func TestWholeRows(t *testing.T) {
	tokens := rapid.SampledFrom([]string{"x", ",", "\t", " ", `"`, `"`, "\n", "\n"})
	dialects := rapid.SampledFrom([]dialect{{separator: ","}, {separator: ",", spaced: true}, {isTSV: true, separator: "\t"}})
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
		for item := range (block{table: table, text: text, firstLine: 1}).items(new(rawjson.Doc)) {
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

func TestTSV(t *testing.T) { tsv.Run(t, tsvExamples) }

func TestARowStartsOnItsFirstLine(t *testing.T) {
	for _, f := range []formattest.Format{format, tsv} {
		assert.Equal(t, []int{3, 6}, f.Read(t, "a\tb\n\n\"1\n\"\t2\n\n3\t4").Lines)
	}
}

func TestAHeaderMayOutgrowTheSample(t *testing.T) {
	name := strings.Repeat("b", 2*records.ReadSize)
	assert.Equal(t, []string{`{"a":"1","` + name + `":"2"}`}, format.Read(t, "a;"+name+"\n1;2").Records)
}

func TestARowAllocatesNothing(t *testing.T) {
	const rows = 5000
	for _, f := range []formattest.Format{format, tsv} {
		items := f.Items(strings.NewReader("a\tb\n" + strings.Repeat("Zoë\t\"x\"\n", rows)))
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
func checkWrittenTable(t require.TestingT, f formattest.Format, separator rune, cells []string) {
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
	for _, record := range f.Read(t, text.String()).Records {
		got = append(got, rendertest.Decode(t, []byte(record)))
	}
	require.Equal(t, want, got, text.String())
}

func TestWrittenTablesComeBack(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		cells := rapid.SliceOf(rapid.StringOf(rapid.RuneFrom([]rune("xé,;|\t\"\\ \n")))).Draw(t, "cells")
		checkWrittenTable(t, format, rapid.RuneFrom([]rune(separators)).Draw(t, "separator"), cells)
		checkWrittenTable(t, tsv, '\t', cells)
	})
}

func FuzzTable(f *testing.F) {
	for _, e := range slices.Concat(csvExamples, sheetExamples, tsvExamples) {
		f.Add(e.Input)
	}
	f.Fuzz(func(t *testing.T, text string) {
		format.Read(t, text)
		tsv.Read(t, text)
		with(records.Options{NoHeader: true, SkipLines: len(text) % 2, Live: true}).Read(t, text)
		GuessSeparator(text)
		if textfile.CheckEncoding(text, position.Start) == nil && !strings.Contains(text, "\r") {
			cells := strings.Split(text, "1")
			checkWrittenTable(t, format, rune(separators[len(text)%len(separators)]), cells)
			checkWrittenTable(t, tsv, '\t', cells)
		}
	})
}
