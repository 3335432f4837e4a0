package stage

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/cmd/render/internal/stage/source"
	"github.com/render/render/internal/value/rawjson"
)

func TestDataChoosesNoFolder(t *testing.T) {
	const empty, special, moves = "cannot be empty", "or a control character", "the data makes a part of"
	for _, c := range []struct{ name, template, value, want, err string }{
		{name: "its own text may", template: "/a/.././/{.}", value: `"b"`, want: "/a/.././/b"},
		{name: "also in a section", template: "{#.}a/{/.}b", value: "true", want: "a/b"},
		{name: "dots among other text", template: "a{.}/{.}.", value: `".."`, want: "a../..."},
		{name: "a slash", template: "{.}", value: `"a/b"`, err: special},
		{name: "a backslash", template: "{.}", value: `"a\\b"`, err: special},
		{name: "a line break", template: "{.}", value: `"a\n"`, err: special},
		{name: "a control past ASCII", template: "{.}", value: `"\u0085"`, err: special},
		{name: "through a verb", template: "{.|%3s}", value: `"/"`, err: special},
		{name: "through raw", template: "{.|raw}", value: `"/"`, err: special},
		{name: "from a filter", template: "{.|join /}", value: "[1,2]", err: special},
		{name: "in a list", template: "{.}", value: `["/"]`, err: special},
		{name: "in a loop", template: "{#.}{.}{/.}", value: `["a","/"]`, err: special},
		{name: "one that a filter removes", template: "{.|replace / -}", value: `"a/b"`, want: "a-b"},
		{name: "empty", template: "a{.}", value: `""`, err: empty},
		{name: "null", template: "a{0}", value: "[null]", err: empty},
		{name: "a dot", template: "{.}/f", value: `"."`, err: moves},
		{name: "two", template: "../{.}/f", value: `".."`, err: moves},
		{name: "one of them its own", template: ".{.}/f", value: `"."`, err: moves},
		{name: "a section that leads to the root", template: "{#.}a{/.}/f", value: "false", err: moves},
		{name: "or leaves nothing", template: "{#.}a{/.}", value: "false", err: moves},
	} {
		t.Run(c.name, func(t *testing.T) {
			name, err := NewFileName(source.New("name", c.template, false), example{}.settings())
			require.NoError(t, err)
			record, err := new(rawjson.Doc).Parse(c.value)
			require.NoError(t, err)
			got, err := name.of(new(Stage).NewWorker(), record)
			if c.err != "" {
				require.ErrorContains(t, err, c.err)
			}
			assert.Equal(t, c.want, got)
		})
	}
}
