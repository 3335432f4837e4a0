package formats

import "testing"

func TestJSONC(t *testing.T) {
	runExamples(t, JSONC, []example{
		{name: "comments and commas", input: "// c\n[1,/*x*/\"//\",]", want: `[1,     "//" ]`},
		{name: "several values", input: "1 // c\n2", want: "1\n2"},
		{name: "only a comment", input: "/* c */"},
		{name: "a fault keeps its place", input: "/*\n*/ [1 2]\n3", want: "2:7: invalid JSON: …\n3"},
		{name: "an open comment", input: "1\n /* c\n2\n", want: "2:2: invalid JSONC: the comment is never closed"},
		{name: "an open comment at the end", input: "1 /*", want: "1:3: invalid JSONC: …"},
		{name: "a comment that only looks closed", input: "1 /*/", want: "1:3: invalid JSONC: …"},
	})
}
