package merge_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/cmd/render/internal/stage/merge"
	"github.com/render/render/internal/value/rawjson"
)

func TestObject(t *testing.T) {
	for _, c := range []struct {
		name    string
		layers  []string
		set     []string
		blocked bool
		want    string
	}{
		{name: "nothing", want: "{}"},
		{name: "deeply, and in the first order", layers: []string{`{"z":{"a":1,"b":1},"y":1}`, `{"x":2,"z":{"a":2}}`}, want: `{"z":{"a":2,"b":1},"y":1,"x":2}`},
		{name: "all else is replaced", layers: []string{`{"l":[1],"m":{"a":1},"n":1}`, `{"l":[],"m":null,"n":{}}`}, want: `{"l":[],"m":null,"n":{}}`},
		{name: "a key is set in new maps", set: []string{"a", "b"}, want: `{"a":{"b":"v"}}`},
		{name: "but not through a number", layers: []string{`{"a":1}`}, set: []string{"a", "b"}, blocked: true, want: `{"a":1}`},
	} {
		t.Run(c.name, func(t *testing.T) {
			var object merge.Object
			var doc rawjson.Doc
			for _, layer := range c.layers {
				node, err := doc.Parse(layer)
				require.NoError(t, err)
				object.Merge(node)
			}
			if c.set != nil {
				assert.Equal(t, !c.blocked, object.Set(c.set, "v"))
			}
			assert.Equal(t, c.want, string(object.AppendJSON(nil)))
		})
	}
}
