package formats

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/cmd/render/internal/records"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/rawjson"
)

func TestEachFormatRefusesOtherEncodings(t *testing.T) {
	for _, name := range Names()[1:] { // JSON has its own tests
		for text, want := range map[string]error{
			"\"Zo\xeb\"\n": rawjson.ErrEncoding, "\"\x00a\x00\"\x00\n\x00": rawjson.ErrNUL, "\x00\"\x00a\x00\"": rawjson.ErrNUL,
		} {
			got := read(t, Format(name), text)
			require.NotEmpty(t, got.faults, name)
			assert.ErrorIs(t, got.faults[0], want, name)
		}
	}
}

func TestEachFormatPassesOnTheSourcesError(t *testing.T) {
	for _, name := range Names() {
		src := io.MultiReader(strings.NewReader(`"a`), iotest.ErrReader(assert.AnError))
		assert.Equal(t, []records.Item{records.Failed(assert.AnError)}, slices.Collect(itemsOf(src, Options{Format: Format(name)})), name)
	}
}

func TestLimits(t *testing.T) {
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
		{name: "JSONC past the depth", format: JSONC, input: nested(limit.Depth + 1)},
		{name: "YAML at the depth", format: YAML, input: nested(limit.Depth), fits: true},
		{name: "YAML past the depth", format: YAML, input: nested(limit.Depth + 1)},
		{name: "YAML past the depth by an alias", format: YAML, input: "- &a " + nested(limit.Depth-1) + "\n- [*a]"},
		{name: "an alias bomb", format: YAML, input: bomb(long, "[%[2]s]")},
		{name: "a merge bomb", format: YAML, input: bomb("{"+long[:1000]+": 1}", "{<<: [%[2]s]}")},
		{name: "a map that merges itself", format: YAML, input: "<<: &a {<<: *a}"},
		{name: "a large YAML document", format: YAML, input: strings.Repeat("x", maxYAMLSize+1)},
		{name: "many YAML values", format: YAML, input: strings.Repeat("-\n", maxYAMLMarks+1)},
		{name: "a large flow list", format: YAML, input: "a: [" + strings.Repeat("'-----------',", maxFlowMarks/10) + "]"},
		{name: "many small flow lists", format: YAML, input: strings.Repeat("- ['-----------']\n", maxFlowMarks/10), fits: true},
		{name: "many directives", format: YAML, input: strings.Repeat("%TAG ! x\n", maxYAMLDirectives+1)},
		{name: "a long hexadecimal number", format: YAML, input: "0x" + strings.Repeat("f", limit.Width)},
		{name: "TOML at the depth", format: TOML, input: "a=" + nested(limit.Depth-1), fits: true},
		{name: "TOML past the depth", format: TOML, input: "a=" + nested(limit.Depth)},
		{name: "TOML past the parser's depth", format: TOML, input: "a=" + nested(20*limit.Depth)},
		{name: "a long dotted key", format: TOML, input: strings.Repeat("a.", limit.Depth) + "a=1"},
		{name: "a large TOML file", format: TOML, input: strings.Repeat("#", maxTOMLSize+1)},
		{name: "a large env file", format: Env, input: strings.Repeat("#", maxEnvSize+1)},
		{name: "an open quote in CSV", format: CSV, input: "a,b\n1,\"" + strings.Repeat(long+"\n", 900)},
		{name: "an open quote in TSV", format: TSV, input: "a\tb\n1\t\"" + strings.Repeat(long+"\n", 900)},
		{name: "CSV larger than a row may be", format: CSV, input: strings.Repeat("a,"+long+"\n", 900), fits: true},
	} {
		t.Run(test.name, func(t *testing.T) {
			got := read(t, test.format, test.input)
			if test.fits {
				assert.Empty(t, got.faults)
				return
			}
			require.Len(t, got.faults, 1)
			assert.ErrorIs(t, got.faults[0], limit.Err)
		})
	}
}
