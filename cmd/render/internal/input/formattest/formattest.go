// Package formattest checks in tests what every format promises.
package formattest

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/internal/value/rawjson"
)

// Format is a format and the way to read it.
type Format struct {
	Cut     records.Cutter
	Options records.Options
}

// Result is all that a reader gives for one input.
type Result struct {
	Records []string
	Lines   []int // where each record starts
	Faults  []*records.Error
	Log     []string // records, faults and warnings, in order
}

// Read reads on to the end.
func (f Format) Read(t require.TestingT, text string) Result {
	var got Result
	lastLine := 2 // YAML ends an open line
	for _, end := range "\n\r" + yaml11Breaks {
		lastLine += strings.Count(text, string(end))
	}
	for item := range f.Items(strings.NewReader(text)) {
		switch item.Kind {
		case records.Warning:
			got.Log = append(got.Log, fmt.Sprintf("%d: warning: %s", item.Line, item.Text))
		case records.Fault:
			var fault *records.Error
			require.ErrorAs(t, item.Err, &fault)
			item.Position = fault.Position
			got.Faults = append(got.Faults, fault)
			got.Log = append(got.Log, fault.Error())
		default:
			raw := string(item.Node.AppendJSON(nil))
			require.Nil(t, rawjson.Check(raw), "%s", raw)
			require.True(t, utf8.ValidString(raw))
			got.Records = append(got.Records, raw)
			got.Lines = append(got.Lines, item.Line)
			got.Log = append(got.Log, raw)
		}
		require.Positive(t, item.Line)
		require.Positive(t, item.Column)
		require.LessOrEqual(t, item.Line, lastLine)
	}
	return got
}

// Items yields what is in each piece, and then what has ended the reading.
func (f Format) Items(src io.Reader) iter.Seq[records.Item] {
	var pieces []records.Piece
	if err := f.Cut(src, f.Options, func(piece records.Piece) { pieces = append(pieces, piece) }); !errors.Is(err, io.EOF) {
		pieces = append(pieces, records.Just(records.Failed(err)))
	}
	return func(yield func(records.Item) bool) {
		doc := new(rawjson.Doc)
		for _, piece := range pieces {
			for item := range piece.Items(doc) {
				if !yield(item) {
					return
				}
			}
		}
	}
}

// yaml11Breaks are what the YAML library also counts as line ends.
const yaml11Breaks = "\u0085\u2028\u2029"

// Example is an input and its log, a line for each entry. An entry that ends in … is a prefix.
type Example struct{ Name, Input, Want string }

// Run reads each example with each kind of line end.
func (f Format) Run(t *testing.T, examples []Example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.Name, func(t *testing.T) {
			want := strings.Split(e.Want, "\n")
			for _, end := range []string{"\n", "\r\n", "\r"} {
				log := f.Read(t, strings.ReplaceAll(e.Input, "\n", end)).Log
				for i := range min(len(log), len(want)) {
					if prefix, ok := strings.CutSuffix(want[i], "…"); ok && strings.HasPrefix(log[i], prefix) {
						log[i] = want[i]
					}
				}
				require.Equal(t, e.Want, strings.Join(log, "\n"), "with line ends %q", end)
			}
		})
	}
}

// AnyTree draws values that JSON, YAML and TOML all have.
func AnyTree(depth int) *rapid.Generator[any] {
	text := rapid.StringOf(rapid.RuneFrom([]rune("aé1.-:#\"'\\ \n")))
	leaf := rapid.OneOf(text.AsAny(), rapid.Int64().AsAny(), rapid.Bool().AsAny())
	if depth == 0 {
		return leaf
	}
	inner := AnyTree(depth - 1)
	return rapid.OneOf(leaf, rapid.SliceOfN(inner, 0, 3).AsAny(), rapid.MapOfN(text, inner, 0, 3).AsAny())
}
