//go:build unix

package bench

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// input is a file for the command: head, then items with sep between them, then tail.
type input struct {
	name            string
	size            int // in bytes, when it is timed
	head, sep, tail string
	item            func(i int) string
}

var (
	jsonLines = input{name: "log.jsonl", size: 85e6, item: record, sep: "\n", tail: "\n"}
	mixedLog  = input{name: "mixed.log", size: 85e6, item: mixedLine, sep: "\n", tail: "\n"}
	jsonArray = input{name: "array.json", size: 85e6, head: "[", item: record, sep: ",", tail: "]\n"}

	prettyRecords  = input{name: "records.json", size: 85e6, item: indented(""), sep: "\n", tail: "\n"}
	prettyDocument = input{
		name: "pretty.json", size: 85e6,
		head: "{\n  \"kind\": \"List\",\n  \"items\": [\n", item: indented("    "), sep: ",\n", tail: "\n  ]\n}\n",
	}
	csvLog = input{
		name: "log.csv", size: 71e6,
		head: "id,time,level,name,email,city,method,path,status,bytes\n", item: csvRow, sep: "\n", tail: "\n",
	}
)

func tenfold(in input) input {
	in.size *= 10
	return in
}

// write makes a temporary file of just over size bytes, and returns its path.
func (in input) write(tb testing.TB, size int) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), in.name)
	file := must(os.Create(path))
	w := bufio.NewWriter(file)
	const first = 100_000 // from here on, all records have one length
	written := must(w.WriteString(in.head + in.item(first)))
	for i := first + 1; written < size; i++ {
		written += must(w.WriteString(in.sep + in.item(i)))
	}
	must(w.WriteString(in.tail))
	require.NoError(tb, w.Flush())
	require.NoError(tb, file.Close())
	return path
}

// mixedLine returns a record, or plain text for each hundredth i.
func mixedLine(i int) string {
	if i%100 == 99 {
		return fmt.Sprintf("WARN worker %d lost its connection, retrying", i%16)
	}
	return record(i)
}

// indented returns pretty-printed records with that margin.
func indented(margin string) func(i int) string {
	return func(i int) string {
		buf := bytes.NewBufferString(margin)
		if err := json.Indent(buf, []byte(record(i)), margin, "  "); err != nil {
			panic(err)
		}
		return buf.String()
	}
}

func csvRow(i int) string {
	return fmt.Sprintf("%d,2026-03-14T09:%02d:%02dZ,info,user%04d,user%04[4]d@example.com,London,GET,/api/v1/orders/%[1]d,%[5]d,%d",
		i, i/60%60, i%60, i%10_000, 200+i%5, 10_000+i%80_000)
}
