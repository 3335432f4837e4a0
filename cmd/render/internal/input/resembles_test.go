package input

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestResembles(t *testing.T) {
	for _, test := range []struct {
		name, head string
		want       Format
	}{
		{name: "a comment", head: "{\n  // c\n  \"a\": 1\n}", want: "jsonc"},
		{name: "a comment in a head that is cut off", head: "// c\n{\"a\": [1", want: "jsonc"},
		{name: "a long comment", head: "/* c", want: "jsonc"},
		{name: "a trailing comma", head: `{"a": [1,]}`, want: "jsonc"},
		{name: "a map", head: "# c\r\nurl: http://h\r\n", want: "yaml"},
		{name: "a list", head: "- a\n", want: "yaml"},
		{name: "a document marker", head: "---\n{}", want: "yaml"},
		{name: "a table", head: "[db]\nport = 1\n", want: "toml"},
		{name: "a spaced assignment", head: "port = 1\n", want: "toml"},
		{name: "an assignment", head: "export PORT=1\n", want: "env"},
		{name: "commas", head: "\"a\",\"b\"\n1,2\n", want: "csv"},
		{name: "a sep line", head: "sep=;\n", want: "csv"},
		{name: "tabs", head: "a\tb\n1\t2\n", want: "tsv"},
		{name: "JSON", head: "{\"a\":1}\n[1]"},
		{name: "broken JSON", head: "{\"a\":1,b}\n{\"a\":1,\"b\":2}"},
		{name: "a log", head: "[INFO] see http://h\n"},
		{name: "prose", head: "Hello, world\n"},
		{name: "UTF-16", head: "a\x00,\x00b\x00\n\x001\x00,\x002\x00"},
		{name: "nothing"},
	} {
		t.Run(test.name, func(t *testing.T) {
			assert.Equal(t, test.want, resembles([]byte(test.head)))
		})
	}
}
