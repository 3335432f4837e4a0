package records

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/internal/limit"
)

// readAll describes each record and each bad one.
func readAll(t *testing.T, r *Reader) (events []string) {
	for {
		record, err := r.Next()
		if errors.Is(err, io.EOF) {
			return events
		}
		if err != nil {
			require.ErrorAs(t, err, new(*Error))
			events = append(events, "! "+err.Error())
			continue
		}
		require.True(t, json.Valid(record.Raw) && utf8.Valid(record.Raw), "%q", record.Raw)
		events = append(events, fmt.Sprintf("%d:%d %s", record.Line, record.Column, record.Raw))
	}
}

const cutOff = "invalid JSON: the value is cut off"

var cases = []struct {
	name, input string
	want        []string // the start of each event
}{
	{"nothing", " \r\n", nil},
	{"lines", "{\"é\":1} 2\r\n\r\n[]", []string{`1:1 {"é":1}`, "1:9 2", "3:1 []"}},
	{"concatenated", `{}[]"a"1`, []string{"1:1 {}", "1:3 []", `1:5 "a"`, "1:8 1"}},
	{"marked files, concatenated", "1\n\ufeff2", []string{"1:1 1", "2:1 2"}},
	{"a cut-off line", "{\"a\":[1,\n{\"b\":2}\n{\"c\":3}\n", []string{"! 1:9: " + cutOff, `2:1 {"b":2}`, `3:1 {"c":3}`}},
	{"cut off in a string", "{\"a\":\"x\n2\n", []string{"! 1:8: " + cutOff, "2:1 2"}},
	{"a cut-off last line", "1\n{\"a\":1\n", []string{"1:1 1", "! 2:7: " + cutOff}},
	{"a cut-off pretty value", "{\n  \"a\": 1\n\n", []string{"! 2:9: " + cutOff + "; it starts on line 1"}},
	{"a log line that starts like a number", "2026-12-21 started\n1", []string{"! 1:1: invalid JSON: this is not JSON", "2:1 1"}},
	{"text takes only its own line", "started [\n 1\n", []string{"! 1:1: invalid JSON: this is not JSON", "2:2 1"}},
	{"a broken pretty value is one error", "{\n  \"a\": [\n    1,\n  ]\n}\n2", []string{"! 4:3: invalid JSON: a trailing comma", "6:1 2"}},
}

func TestReader(t *testing.T) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			got := readAll(t, NewReader(strings.NewReader(c.input)))
			require.Len(t, got, len(c.want), got)
			for i, want := range c.want {
				assert.True(t, strings.HasPrefix(got[i], want), "%q does not start with %q", got[i], want)
			}
		})
	}
}

func TestARecordPastTheLimit(t *testing.T) {
	r := NewReader(strings.NewReader("12345\n[1,2,3,4,5,6]\n7"))
	r.maxSize = 5
	assert.Equal(t, []string{"1:1 12345", "! 2:1: " + limit.Exceeded("bytes of one JSON value", 5).Error(), "3:1 7"}, readAll(t, r))
}

func TestAFailedReadIsNotTheEnd(t *testing.T) {
	broken := errors.New("broken")
	_, err := NewReader(io.MultiReader(strings.NewReader("12"), iotest.ErrReader(broken))).Next()
	require.ErrorIs(t, err, broken)
}

func FuzzReader(f *testing.F) {
	for _, c := range cases {
		f.Add(c.input)
	}
	f.Fuzz(func(t *testing.T, input string) {
		read := func(src io.Reader) []string {
			r := NewReader(src)
			r.buf = make([]byte, 0, len(input)+1) // spares each run a whole chunk
			return readAll(t, r)
		}
		got := read(strings.NewReader(input))
		require.Equal(t, got, read(iotest.OneByteReader(strings.NewReader(input))), "by single bytes")

		// A line that is one value is a record, if each line before it is one too.
		for i, line := range strings.Split(input, "\n") {
			if len(line) > limit.Depth || !json.Valid([]byte(line)) || !utf8.ValidString(line) {
				break
			}
			value := strings.TrimSpace(line)
			require.Equal(t, fmt.Sprintf("%d:%d %s", i+1, strings.Index(line, value)+1, value), got[i])
		}
		// What has no bad record is all that encoding/json finds.
		if !strings.Contains(input, bom) && !slices.ContainsFunc(got, func(event string) bool { return event[0] == '!' }) {
			decoder := json.NewDecoder(strings.NewReader(input))
			for _, event := range got {
				var want json.RawMessage
				require.NoError(t, decoder.Decode(&want))
				_, record, _ := strings.Cut(event, " ")
				require.Equal(t, string(want), record)
			}
			require.ErrorIs(t, decoder.Decode(new(any)), io.EOF)
		}
	})
}
