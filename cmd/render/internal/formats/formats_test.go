package formats

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/cmd/render/internal/records"
	"github.com/render/render/internal/value/rawjson"
)

// result is all that a reader gives for one input.
type result struct {
	records []string
	lines   []int // where each record starts
	faults  []*records.Error
	log     []string // records, faults and warnings, in order
}

// read reads on to the end, and checks what every reader promises.
func read(t require.TestingT, f Format, text string) result {
	return readWith(t, Options{Format: f}, text)
}

func readWith(t require.TestingT, opts Options, text string) result {
	var got result
	lastLine := 2 // YAML ends an open line
	for _, end := range "\n\r" + yaml11Breaks {
		lastLine += strings.Count(text, string(end))
	}
	for item := range itemsOf(strings.NewReader(text), opts) {
		switch item.Kind {
		case records.Warning:
			got.log = append(got.log, fmt.Sprintf("%d: warning: %s", item.Line, item.Text))
		case records.Fault:
			var fault *records.Error
			require.ErrorAs(t, item.Err, &fault)
			item.Position = fault.Position
			got.faults = append(got.faults, fault)
			got.log = append(got.log, fault.Error())
		default:
			raw := string(item.Node.AppendJSON(nil))
			require.Nil(t, rawjson.Check(raw), "%s", raw)
			require.True(t, utf8.ValidString(raw))
			got.records = append(got.records, raw)
			got.lines = append(got.lines, item.Line)
			got.log = append(got.log, raw)
		}
		require.Positive(t, item.Line)
		require.Positive(t, item.Column)
		require.LessOrEqual(t, item.Line, lastLine)
	}
	return got
}

// itemsOf yields what is in each piece, and then what has ended the reading.
func itemsOf(src io.Reader, opts Options) iter.Seq[records.Item] {
	var pieces []records.Piece
	if err := Cut(src, opts, func(piece records.Piece) { pieces = append(pieces, piece) }); !errors.Is(err, io.EOF) {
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

// example is an input and its log, a line for each entry. An entry that ends in … is a prefix.
type example struct{ name, input, want string }

// runExamples reads each example with each kind of line end.
func runExamples(t *testing.T, f Format, examples []example) {
	t.Helper()
	runExamplesWith(t, Options{Format: f}, examples)
}

func runExamplesWith(t *testing.T, opts Options, examples []example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			want := strings.Split(e.want, "\n")
			for _, end := range []string{"\n", "\r\n", "\r"} {
				log := readWith(t, opts, strings.ReplaceAll(e.input, "\n", end)).log
				for i := range min(len(log), len(want)) {
					if prefix, ok := strings.CutSuffix(want[i], "…"); ok && strings.HasPrefix(log[i], prefix) {
						log[i] = want[i]
					}
				}
				require.Equal(t, e.want, strings.Join(log, "\n"), "with line ends %q", end)
			}
		})
	}
}

func decode(t require.TestingT, raw string) (value any) {
	decoder := json.NewDecoder(strings.NewReader(raw))
	decoder.UseNumber()
	require.NoError(t, decoder.Decode(&value))
	return value
}

func TestForFile(t *testing.T) {
	for path, want := range map[string]Format{
		"a.jsonc": JSONC, "a.yaml": YAML, "dir/A.YML": YAML, "a.toml": TOML, "D.CSV": CSV, "a.tsv": TSV,
		".env": Env, "prod.env": Env, "dir/.env.local": Env, ".ENV.Local": Env,
		".env.yaml": YAML, ".env.json": JSON, ".env.jsonl": JSON,
		"-": JSON, "": JSON, "csv": JSON, "a.csv.bak": JSON, ".envrc": JSON, "a.yaml/b": JSON,
	} {
		assert.Equal(t, want, ForFile(path), path)
	}
}
