package formats

import (
	"encoding/json"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v4"
	"pgregory.net/rapid"

	"github.com/render/render/internal/property"
)

var yamlExamples = []example{
	{name: "order", input: "z: 1\na:\n- x\n- {1: ~, true: }\n", want: `{"z":1,"a":["x",{"1":null,"true":null}]}`},
	{name: "text", input: "[no, on, 12:30, 0755, -01.5, .inf, 1_000, 2026-03-14, '1', <<]", want: `["no","on","12:30","0755","-01.5",".inf","1_000","2026-03-14","1","<<"]`},
	{name: "numbers as written", input: "[1.10, -0, 1E3, 123456789012345678901]", want: `[1.10,-0,1E3,123456789012345678901]`},
	{name: "numbers respelled", input: "[+1, -.5, 1., 1.e3, 0x1F, 0o17]", want: `[1,-0.5,1.0,1.0e3,31,15]`},
	{name: "booleans", input: "[True, FALSE, tRue]", want: `[true,false,"tRue"]`},
	{name: "tags", input: "[!!str 1, ! 1, !Ref a, !Ref 1, !If [a], !!int '1', !!float 1]", want: `["1","1","a",1,["a"],1,1]`},
	{name: "a tag that does not fit", input: "a: !!int x", want: "1:4: invalid YAML: the value is no !!int"},
	{name: "a block of text", input: "a: |\n  1\n  ---\n", want: `{"a":"1\n---\n"}`},
	{name: "documents", input: "---\n1\n---\n# c\n--- 2\n...\n...\n3\n---\nnull\n--- ''\n---\n", want: "1\n2\n3\nnull\n\"\""},
	{name: "a marker ends unindented text", input: "|\na\n---\nb", want: `"a\n"` + "\n" + `"b"`},
	{name: "nothing", input: "# c\n"},
	{name: "directives", input: "%YAML 1.2\n---\n1\n...\n%YAML 1.1\n---\n2", want: "1\n2"},
	{name: "concatenated files", input: "1\n\ufeff---\n2", want: "1\n2"},
	{name: "aliases", input: "a: &a [1]\nb: *a\n&k c: *k", want: `{"a":[1],"b":[1],"c":"c"}`},
	{name: "a merge", input: "- &a {h: 1, p: 1}\n- {<<: *a, h: 2}\n- {p: 2, <<: *a}", want: `[{"h":1,"p":1},{"h":2,"p":1},{"p":2,"h":1}]`},
	{name: "the first merged map wins", input: "<<: [{a: 1}, {<<: {b: 2}, a: 2}]\n'<<': 3", want: `{"a":1,"b":2,"<<":3}`},
	{name: "a merge of text", input: "<<: a", want: "1:5: invalid YAML: << takes a map or a list of maps"},
	{name: "two merges", input: "<<: {}\n<<: {}", want: `2:1: invalid YAML: the key "<<" is repeated`},
	{name: "a repeated key", input: "1\n---\na: 1\n'a': 2\n---\n2", want: "1\n4:1: invalid YAML: the key \"a\" is repeated\n2"},
	{name: "a map as a key", input: "a: {{ b }}", want: "1:5: invalid YAML: a list or a map as a key…"},
	{name: "a cycle", input: "&a [*a]", want: "1:5: invalid YAML: an alias inside the value that it stands for"},
	{name: "a cycle by a merge", input: "&a {b: {<<: *a}}", want: "1:13: invalid YAML: an alias inside…"},
	{name: "no anchor", input: "a: *secret", want: "1:4: invalid YAML: an alias without an anchor above it; text that starts with * needs quotes"},
	{name: "a broken document", input: "1\n---\na: [1,\nb: }\n---\n2", want: "1\n4:4: invalid YAML: …\n2"},
	{name: "text after the value", input: "[1]\n[2]", want: "2:1: invalid YAML: …"},
	{name: "a tab", input: "a:\n\tb: 1", want: "2:1: invalid YAML: a tab where YAML needs spaces…"},
	{name: "a no-break space", input: "a:\u00a01\nb: 2", want: "2:2: invalid YAML: mapping values are not allowed in this context; line 1 has a no-break space…"},
	{name: "a control character", input: "a: 1\nb: \x1b", want: "2:4: invalid YAML: a control character…"},
	{name: "below some that are allowed", input: "a: \x7f\u0090\nb: \uffff", want: "2:4: invalid YAML: a control character…"},
	{name: "a bad byte", input: "a\n--- \xe9\n--- b", want: "\"a\"\n2:5: the text is not UTF-8\n\"b\""},
}

func TestYAML(t *testing.T) { runExamples(t, YAML, yamlExamples) }

func TestADocumentStartsAtItsValue(t *testing.T) {
	assert.Equal(t, []int{2, 5}, read(t, YAML, "# c\na: 1\n---\n\nb: 2\n").lines)
}

// anyTree draws values that JSON, YAML and TOML all have.
func anyTree(depth int) *rapid.Generator[any] {
	text := rapid.StringOf(rapid.RuneFrom([]rune("aé1.-:#\"'\\ \n")))
	leaf := rapid.OneOf(text.AsAny(), rapid.Int64().AsAny(), rapid.Bool().AsAny())
	if depth == 0 {
		return leaf
	}
	inner := anyTree(depth - 1)
	return rapid.OneOf(leaf, rapid.SliceOfN(inner, 0, 3).AsAny(), rapid.MapOfN(text, inner, 0, 3).AsAny())
}

func TestJSONIsYAML(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		text, err := json.Marshal(anyTree(3).Draw(t, "value"))
		require.NoError(t, err)
		require.Equal(t, []string{string(text)}, read(t, YAML, string(text)).log)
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
		f.Add(e.input)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got := read(t, YAML, text)
		isComparable := len(got.faults) == 0 && len(got.records) == 1 && !readDifferently.MatchString(text)
		var want any
		if isComparable && yaml.Load([]byte(text), &want) == nil {
			checkSameShape(t, want, decode(t, got.records[0]))
		}
	})
}
