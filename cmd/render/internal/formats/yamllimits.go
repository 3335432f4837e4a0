package formats

import (
	"bytes"
	"io"

	"go.yaml.in/yaml/v4"

	"github.com/render/render/internal/limit"
)

const (
	maxYAMLSize = 8 << 20

	// yamlMarks are the characters of YAML's syntax. Each stands for at most a few nodes or tokens, so
	// their number bounds the library's memory, as the number of bytes does not.
	yamlMarks    = `,:-?[]{}"'&*!#`
	maxYAMLMarks = 1_500_000
	maxFlowMarks = 500_000 // the library may hold every token from a bracket to its match

	maxYAMLDirectives = 100 // the library compares each with all before it
)

var (
	errYAMLDepth = limit.Exceeded("nesting of YAML", limit.Depth)
	errFlowSize  = limit.Exceeded("punctuation marks in one [ ] or { } of YAML", maxFlowMarks)
)

// checkYAMLSize refuses a document that would take the library too much time or memory.
func checkYAMLSize(text []byte) error {
	switch {
	case len(text) > maxYAMLSize:
		return limit.Exceeded("bytes of one YAML document", maxYAMLSize)
	case countMarks(text) > maxYAMLMarks:
		return limit.Exceeded("punctuation marks in one YAML document", maxYAMLMarks)
	case bytes.Count(text, []byte("%TAG")) > maxYAMLDirectives:
		return limit.Exceeded("%TAG directives of one YAML document", maxYAMLDirectives)
	}
	return nil
}

func countMarks(text []byte) int {
	count := 0
	for _, mark := range []byte(yamlMarks) {
		count += bytes.Count(text, []byte{mark})
	}
	return count
}

// yamlGuard is the library's source and its plugin for limits. It bounds nesting, and what is read
// inside brackets. The library reports where lists and maps start but not where they end, so brackets
// count as open until the next list or map outside them.
type yamlGuard struct {
	src       io.Reader
	inFlow    bool
	flowMarks int
}

func (g *yamlGuard) Read(p []byte) (int, error) {
	n, err := g.src.Read(p)
	if g.inFlow {
		g.flowMarks += countMarks(p[:n])
	}
	if g.flowMarks > maxFlowMarks {
		return 0, errFlowSize
	}
	return n, err
}

func (g *yamlGuard) CheckDepth(depth int, context *yaml.DepthContext) error {
	g.inFlow = context.Kind == yaml.DepthKindFlow
	if !g.inFlow || depth == 1 {
		g.flowMarks = 0
	}
	if depth > limit.Depth {
		return errYAMLDepth
	}
	return nil
}

// CheckAlias leaves aliases for [yamlWalk] to bound.
func (*yamlGuard) CheckAlias(_, _ int) error { return nil }
