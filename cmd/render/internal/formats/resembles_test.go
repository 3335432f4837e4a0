package formats

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestResembles(t *testing.T) {
	for _, test := range []struct {
		name, head string
		want       Format
	}{
		{name: "a comment", head: "{\n  // c\n  \"a\": 1\n}", want: JSONC},
		{name: "a comment in a head that is cut off", head: "// c\n{\"a\": [1", want: JSONC},
		{name: "a long comment", head: "/* c", want: JSONC},
		{name: "a trailing comma", head: `{"a": [1,]}`, want: JSONC},
		{name: "a map", head: "# c\r\nurl: http://h\r\n", want: YAML},
		{name: "a list", head: "- a\n", want: YAML},
		{name: "a document marker", head: "---\n{}", want: YAML},
		{name: "a table", head: "[db]\nport = 1\n", want: TOML},
		{name: "a spaced assignment", head: "port = 1\n", want: TOML},
		{name: "an assignment", head: "export PORT=1\n", want: Env},
		{name: "commas", head: "\"a\",\"b\"\n1,2\n", want: CSV},
		{name: "a sep line", head: "sep=;\n", want: CSV},
		{name: "tabs", head: "a\tb\n1\t2\n", want: TSV},
		{name: "JSON", head: "{\"a\":1}\n[1]"},
		{name: "broken JSON", head: "{\"a\":1,b}\n{\"a\":1,\"b\":2}"},
		{name: "a log", head: "[INFO] see http://h\n"},
		{name: "prose", head: "Hello, world\n"},
		{name: "UTF-16", head: "a\x00,\x00b\x00\n\x001\x00,\x002\x00"},
		{name: "nothing"},
	} {
		t.Run(test.name, func(t *testing.T) {
			got, ok := Resembles([]byte(test.head))
			assert.Equal(t, test.want, got)
			assert.Equal(t, test.want != "", ok)
		})
	}
}
