package input

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/cmd/render/internal/input/formattest"
	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/rawjson"
)

func named(f Format) formattest.Format { return formattest.Format{Cut: f.cutter()} }

func TestEachFormatRefusesOtherEncodings(t *testing.T) {
	for _, name := range FormatNames()[1:] { // JSON has its own tests
		for text, want := range map[string]error{
			"\"Zo\xeb\"\n": rawjson.ErrEncoding, "\"\x00a\x00\"\x00\n\x00": rawjson.ErrNUL, "\x00\"\x00a\x00\"": rawjson.ErrNUL,
		} {
			got := named(Format(name)).Read(t, text)
			require.NotEmpty(t, got.Faults, name)
			assert.ErrorIs(t, got.Faults[0], want, name)
		}
	}
}

func TestEachFormatPassesOnTheSourcesError(t *testing.T) {
	for _, name := range FormatNames() {
		src := io.MultiReader(strings.NewReader(`"a`), iotest.ErrReader(assert.AnError))
		assert.Equal(t, []records.Item{records.Failed(assert.AnError)}, slices.Collect(named(Format(name)).Items(src)), name)
	}
}

func TestLimits(t *testing.T) {
	const size, marks, flowMarks, directives = 8 << 20, 1_500_000, 500_000, 100 // as the manual says
	nested := func(depth int) string { return strings.Repeat("[", depth) + strings.Repeat("]", depth) }
	bomb := func(first, level string) string {
		text := "a0: &a0 " + first + "\n"
		for i := range 20 {
			text += fmt.Sprintf("a%d: &a%[1]d "+level+"\n", i+1, strings.Repeat(fmt.Sprintf("*a%d,", i), 9))
		}
		return text
	}
	long := strings.Repeat("x", 10_000)
	for _, test := range []struct {
		name, input string
		format      Format
		fits        bool
	}{
		{name: "JSONC past the depth", format: "jsonc", input: nested(limit.Depth + 1)},
		{name: "YAML at the depth", format: "yaml", input: nested(limit.Depth), fits: true},
		{name: "YAML past the depth", format: "yaml", input: nested(limit.Depth + 1)},
		{name: "YAML past the depth by an alias", format: "yaml", input: "- &a " + nested(limit.Depth-1) + "\n- [*a]"},
		{name: "an alias bomb", format: "yaml", input: bomb(long, "[%[2]s]")},
		{name: "a merge bomb", format: "yaml", input: bomb("{"+long[:1000]+": 1}", "{<<: [%[2]s]}")},
		{name: "a map that merges itself", format: "yaml", input: "<<: &a {<<: *a}"},
		{name: "a large YAML document", format: "yaml", input: strings.Repeat("x", size+1)},
		{name: "many YAML values", format: "yaml", input: strings.Repeat("-\n", marks+1)},
		{name: "a large flow list", format: "yaml", input: "a: [" + strings.Repeat("'-----------',", flowMarks/10) + "]"},
		{name: "many small flow lists", format: "yaml", input: strings.Repeat("- ['-----------']\n", flowMarks/10), fits: true},
		{name: "many directives", format: "yaml", input: strings.Repeat("%TAG ! x\n", directives+1)},
		{name: "a long hexadecimal number", format: "yaml", input: "0x" + strings.Repeat("f", limit.Width)},
		{name: "TOML at the depth", format: "toml", input: "a=" + nested(limit.Depth-1), fits: true},
		{name: "TOML past the depth", format: "toml", input: "a=" + nested(limit.Depth)},
		{name: "TOML past the parser's depth", format: "toml", input: "a=" + nested(20*limit.Depth)},
		{name: "a long dotted key", format: "toml", input: strings.Repeat("a.", limit.Depth) + "a=1"},
		{name: "a large TOML file", format: "toml", input: strings.Repeat("#", size+1)},
		{name: "a large env file", format: "env", input: strings.Repeat("#", size+1)},
		{name: "an open quote in CSV", format: "csv", input: "a,b\n1,\"" + strings.Repeat(long+"\n", 900)},
		{name: "an open quote in TSV", format: "tsv", input: "a\tb\n1\t\"" + strings.Repeat(long+"\n", 900)},
		{name: "CSV larger than a row may be", format: "csv", input: strings.Repeat("a,"+long+"\n", 900), fits: true},
	} {
		t.Run(test.name, func(t *testing.T) {
			got := named(test.format).Read(t, test.input)
			if test.fits {
				assert.Empty(t, got.Faults)
				return
			}
			require.Len(t, got.Faults, 1)
			assert.ErrorIs(t, got.Faults[0], limit.Err)
		})
	}
}

func TestANameChoosesTheFormat(t *testing.T) {
	for path, want := range map[string]Format{
		"a.jsonc": "jsonc", "a.yaml": "yaml", "dir/A.YML": "yaml", "a.toml": "toml", "D.CSV": "csv", "a.tsv": "tsv",
		".env": "env", "prod.env": "env", "dir/.env.local": "env", ".ENV.Local": "env",
		".env.yaml": "yaml", ".env.json": JSON, ".env.jsonl": JSON,
		"a.csv.gz": "csv", "A.YML.GZ": "yaml", ".env.gz": "env", "a.gz": JSON, "a.csv.gz.gz": JSON,
		"-": JSON, "": JSON, "csv": JSON, "a.csv.bak": JSON, ".envrc": JSON, "a.yaml/b": JSON,
	} {
		assert.Equal(t, want, Format("").Or(path), path)
	}
}
