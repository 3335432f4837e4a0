package program

import (
	"strings"

	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
)

// Query is the inside of one placeholder: a path, and perhaps filters.
type Query struct{ *Program }

// CompileQuery reports false if text is not a path into the data and filters.
func CompileQuery(text, separator string) (Query, bool) {
	style := syntax.Style{Sep: separator, Open: "{", Close: "}"}
	if strings.ContainsAny(separator, "{}") {
		style.Open, style.Close = "\x01", "\x02"
	}
	p, err := Compile(AsWritten(style.Open+text+style.Close), Options{Style: style})
	if err != nil || len(p.Nodes) != 1 {
		return Query{}, false
	}
	n := &p.Nodes[0]
	return Query{Program: p}, n.Text == "" && n.Kind == syntax.Value && n.Path.Loop == ""
}

// Path returns the query's path.
func (q Query) Path() *scope.Path { return &q.Nodes[0].Path }

// HasFilters reports whether filters follow the path.
func (q Query) HasFilters() bool { return len(q.Nodes[0].Filters) > 0 }
