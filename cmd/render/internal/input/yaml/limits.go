package yaml

import (
	"bytes"
	"io"

	"go.yaml.in/yaml/v4"

	"github.com/render/render/internal/limit"
)

const (
	maxSize = 8 << 20

	// marks are the characters of YAML's syntax. Each stands for at most a few nodes or tokens, so
	// their number bounds the library's memory, as the number of bytes does not.
	marks        = `,:-?[]{}"'&*!#`
	maxMarks     = 1_500_000
	maxFlowMarks = 500_000 // the library may hold every token from a bracket to its match

	maxDirectives = 100 // the library compares each with all before it
)

var (
	errDepth    = limit.Exceeded("nesting of YAML", limit.Depth)
	errFlowSize = limit.Exceeded("punctuation marks in one [ ] or { } of YAML", maxFlowMarks)
)

// checkSize refuses a document that would take the library too much time or memory.
func checkSize(text []byte) error {
	switch {
	case len(text) > maxSize:
		return limit.Exceeded("bytes of one YAML document", maxSize)
	case countMarks(text) > maxMarks:
		return limit.Exceeded("punctuation marks in one YAML document", maxMarks)
	case bytes.Count(text, []byte("%TAG")) > maxDirectives:
		return limit.Exceeded("%TAG directives of one YAML document", maxDirectives)
	}
	return nil
}

func countMarks(text []byte) int {
	count := 0
	for _, mark := range []byte(marks) {
		count += bytes.Count(text, []byte{mark})
	}
	return count
}

// guard is the library's source and its plugin for limits. It bounds nesting, and what is read
// inside brackets. The library reports where lists and maps start but not where they end, so brackets
// count as open until the next list or map outside them.
type guard struct {
	src       io.Reader
	inFlow    bool
	flowMarks int
}

func (g *guard) Read(p []byte) (int, error) {
	n, err := g.src.Read(p)
	if g.inFlow {
		g.flowMarks += countMarks(p[:n])
	}
	if g.flowMarks > maxFlowMarks {
		return 0, errFlowSize
	}
	return n, err
}

func (g *guard) CheckDepth(depth int, context *yaml.DepthContext) error {
	g.inFlow = context.Kind == yaml.DepthKindFlow
	if !g.inFlow || depth == 1 {
		g.flowMarks = 0
	}
	if depth > limit.Depth {
		return errDepth
	}
	return nil
}

// CheckAlias leaves aliases for [converter] to bound.
func (*guard) CheckAlias(_, _ int) error { return nil }
