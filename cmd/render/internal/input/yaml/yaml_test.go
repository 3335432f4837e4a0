package yaml

import (
	"encoding/json"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v4"
	"pgregory.net/rapid"

	"github.com/render/render/cmd/render/internal/input/formattest"
	"github.com/render/render/internal/property"
	"github.com/render/render/internal/rendertest"
)

var format = formattest.Format{Cut: Cut}

var yamlExamples = []formattest.Example{
	{Name: "order", Input: "z: 1\na:\n- x\n- {1: ~, true: }\n", Want: `{"z":1,"a":["x",{"1":null,"true":null}]}`},
	{Name: "text", Input: "[no, on, 12:30, 0755, -01.5, .inf, 1_000, 2026-03-14, '1', <<]", Want: `["no","on","12:30","0755","-01.5",".inf","1_000","2026-03-14","1","<<"]`},
	{Name: "numbers as written", Input: "[1.10, -0, 1E3, 123456789012345678901]", Want: `[1.10,-0,1E3,123456789012345678901]`},
	{Name: "numbers respelled", Input: "[+1, -.5, 1., 1.e3, 0x1F, 0o17]", Want: `[1,-0.5,1.0,1.0e3,31,15]`},
	{Name: "booleans", Input: "[True, FALSE, tRue]", Want: `[true,false,"tRue"]`},
	{Name: "tags", Input: "[!!str 1, ! 1, !Ref a, !Ref 1, !If [a], !!int '1', !!float 1]", Want: `["1","1","a",1,["a"],1,1]`},
	{Name: "a tag that does not fit", Input: "a: !!int x", Want: "1:4: invalid YAML: the value is no !!int"},
	{Name: "a block of text", Input: "a: |\n  1\n  ---\n", Want: `{"a":"1\n---\n"}`},
	{Name: "documents", Input: "---\n1\n---\n# c\n--- 2\n...\n...\n3\n---\nnull\n--- ''\n---\n", Want: "1\n2\n3\nnull\n\"\""},
	{Name: "a marker ends unindented text", Input: "|\na\n---\nb", Want: `"a\n"` + "\n" + `"b"`},
	{Name: "nothing", Input: "# c\n"},
	{Name: "directives", Input: "%YAML 1.2\n---\n1\n...\n%YAML 1.1\n---\n2", Want: "1\n2"},
	{Name: "concatenated files", Input: "1\n\ufeff---\n2", Want: "1\n2"},
	{Name: "aliases", Input: "a: &a [1]\nb: *a\n&k c: *k", Want: `{"a":[1],"b":[1],"c":"c"}`},
	{Name: "a merge", Input: "- &a {h: 1, p: 1}\n- {<<: *a, h: 2}\n- {p: 2, <<: *a}", Want: `[{"h":1,"p":1},{"h":2,"p":1},{"p":2,"h":1}]`},
	{Name: "the first merged map wins", Input: "<<: [{a: 1}, {<<: {b: 2}, a: 2}]\n'<<': 3", Want: `{"a":1,"b":2,"<<":3}`},
	{Name: "a merge of text", Input: "<<: a", Want: "1:5: invalid YAML: << takes a map or a list of maps"},
	{Name: "two merges", Input: "<<: {}\n<<: {}", Want: `2:1: invalid YAML: the key "<<" is repeated`},
	{Name: "a repeated key", Input: "1\n---\na: 1\n'a': 2\n---\n2", Want: "1\n4:1: invalid YAML: the key \"a\" is repeated\n2"},
	{Name: "a map as a key", Input: "a: {{ b }}", Want: "1:5: invalid YAML: a list or a map as a key…"},
	{Name: "a cycle", Input: "&a [*a]", Want: "1:5: invalid YAML: an alias inside the value that it stands for"},
	{Name: "a cycle by a merge", Input: "&a {b: {<<: *a}}", Want: "1:13: invalid YAML: an alias inside…"},
	{Name: "no anchor", Input: "a: *secret", Want: "1:4: invalid YAML: an alias without an anchor above it; text that starts with * needs quotes"},
	{Name: "a broken document", Input: "1\n---\na: [1,\nb: }\n---\n2", Want: "1\n4:4: invalid YAML: …\n2"},
	{Name: "text after the value", Input: "[1]\n[2]", Want: "2:1: invalid YAML: …"},
	{Name: "a tab", Input: "a:\n\tb: 1", Want: "2:1: invalid YAML: a tab where YAML needs spaces…"},
	{Name: "a no-break space", Input: "a:\u00a01\nb: 2", Want: "2:2: invalid YAML: mapping values are not allowed in this context; line 1 has a no-break space…"},
	{Name: "a control character", Input: "a: 1\nb: \x1b", Want: "2:4: invalid YAML: a control character…"},
	{Name: "below some that are allowed", Input: "a: \x7f\u0090\nb: \uffff", Want: "2:4: invalid YAML: a control character…"},
	{Name: "a bad byte", Input: "a\n--- \xe9\n--- b", Want: "\"a\"\n2:5: the text is not UTF-8\n\"b\""},
}

func TestYAML(t *testing.T) { format.Run(t, yamlExamples) }

func TestADocumentStartsAtItsValue(t *testing.T) {
	assert.Equal(t, []int{2, 5}, format.Read(t, "# c\na: 1\n---\n\nb: 2\n").Lines)
}

func TestJSONIsYAML(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		text, err := json.Marshal(formattest.AnyTree(3).Draw(t, "value"))
		require.NoError(t, err)
		require.Equal(t, []string{string(text)}, format.Read(t, string(text)).Log)
	})
}

// checkSameShape compares with what the library's own decoder made. It reads scalars by other rules, so
// only text that both take as text is compared, and only maps whose keys are all text.
func checkSameShape(t *testing.T, want, got any) {
	switch want := want.(type) {
	case []any:
		require.IsType(t, want, got)
		require.Len(t, got, len(want))
		for i, element := range got.([]any) {
			checkSameShape(t, want[i], element)
		}
	case map[string]any:
		require.IsType(t, want, got)
		for key, value := range want {
			require.Contains(t, got, key)
			checkSameShape(t, value, got.(map[string]any)[key])
		}
	case string:
		if got, ok := got.(string); ok {
			require.Equal(t, want, got)
		}
	}
}

// readDifferently matches tags, which mean more to the library's decoder; a byte-order mark, which it
// may keep; << as a value, which it drops; and a document's end, which it misses in unindented text.
var readDifferently = regexp.MustCompile(`!|\x{FEFF}|<<([^:]|$)|[\r\n](---|\.\.\.)`)

func FuzzYAML(f *testing.F) {
	for _, e := range yamlExamples {
		f.Add(e.Input)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got := format.Read(t, text)
		isComparable := len(got.Faults) == 0 && len(got.Records) == 1 && !readDifferently.MatchString(text)
		var want any
		if isComparable && yaml.Load([]byte(text), &want) == nil {
			checkSameShape(t, want, rendertest.Decode(t, []byte(got.Records[0])))
		}
	})
}
