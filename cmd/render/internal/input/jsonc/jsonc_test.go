package jsonc

import (
	"testing"

	"github.com/render/render/cmd/render/internal/input/formattest"
)

var format = formattest.Format{Cut: Cut}

func TestJSONC(t *testing.T) {
	format.Run(t, []formattest.Example{
		{Name: "comments and commas", Input: "// c\n[1,/*x*/\"//\",]", Want: `[1,     "//" ]`},
		{Name: "several values", Input: "1 // c\n2", Want: "1\n2"},
		{Name: "only a comment", Input: "/* c */"},
		{Name: "a fault keeps its place", Input: "/*\n*/ [1 2]\n3", Want: "2:7: invalid JSON: …\n3"},
		{Name: "an open comment", Input: "1\n /* c\n2\n", Want: "2:2: invalid JSONC: the comment is never closed"},
		{Name: "an open comment at the end", Input: "1 /*", Want: "1:3: invalid JSONC: …"},
		{Name: "a comment that only looks closed", Input: "1 /*/", Want: "1:3: invalid JSONC: …"},
	})
}
