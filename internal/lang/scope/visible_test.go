package scope_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
)

func TestWhereAPathLooks(t *testing.T) {
	// The root, a loop, a section on a map, and a KEY.
	in := scope.Visible[int]{Frames: []scope.Frame[int]{{}, {InList: true}, {}, {IsKey: true}}}
	for _, c := range []struct {
		name, tag            string
		innermost, outermost int
		noLoop               error
	}{
		{name: "a name looks outward", tag: "{a}", innermost: 3},
		{name: "a dot keeps it in", tag: "{.a}", innermost: 3, outermost: 3},
		{name: "the root is in no loop", tag: "{@root.a}", noLoop: scope.ErrOutsideList},
		{name: "the parent passes over a KEY", tag: "{@parent.a}", innermost: 1, outermost: 1},
		{name: "too many parents", tag: "{@parent.@parent.@parent}", innermost: -1, outermost: -1, noLoop: scope.ErrNoParent},
	} {
		t.Run(c.name, func(t *testing.T) {
			path := scope.NewPath(&syntax.Scan(c.tag, syntax.Style{Sep: "."})[0].Path, ".")
			innermost, outermost := in.Searched(&path)
			assert.Equal(t, [2]int{c.innermost, c.outermost}, [2]int{innermost, outermost})
			loop, err := in.Loop(&path)
			assert.Equal(t, c.noLoop, err)
			assert.Equal(t, c.noLoop == nil, loop == 1)
		})
	}
}
