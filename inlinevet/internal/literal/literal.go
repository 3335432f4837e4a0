// Package literal finds where each byte of a known string is written: in Go source, or in an embedded file.
package literal

import (
	"go/ast"
	"go/constant"
	"go/token"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/tools/go/analysis"

	"github.com/render/render/inlinevet/internal/embedded"
)

// Text is a string that is known before the program runs.
type Text struct {
	Value   string
	origins Map
}

// Map has the origin of each byte of a string.
type Map []origin

// origin is what gives a byte: a character or an escape of a literal, or a byte of a file. It is zero for a byte of
// a named constant.
type origin struct {
	in       *ast.BasicLit
	pos, end token.Pos

	file   *embedded.File
	offset int
}

// Of returns the text of a constant string expression.
func Of(pass *analysis.Pass, e ast.Expr) Text {
	return Text{Value: constant.StringVal(pass.TypesInfo.Types[e].Value), origins: Map{}.add(pass, e)}
}

// OfFile returns the text of an embedded file.
func OfFile(file embedded.File) Text {
	origins := make(Map, len(file.Text))
	for i := range origins {
		origins[i] = origin{file: &file, offset: i}
	}
	return Text{Value: file.Text, origins: origins}
}

// Plus returns t and then more.
func (t Text) Plus(more Text) Text {
	return Text{Value: t.Value + more.Value, origins: slices.Concat(t.origins, more.origins)}
}

// TrimSpace returns t without white space at its ends.
func (t Text) TrimSpace() Text {
	value := strings.TrimSpace(t.Value)
	start := strings.Index(t.Value, value)
	return Text{Value: value, origins: t.origins[start : start+len(value)]}
}

func (m Map) add(pass *analysis.Pass, e ast.Expr) Map {
	if sum, ok := ast.Unparen(e).(*ast.BinaryExpr); ok {
		return m.add(pass, sum.X).add(pass, sum.Y)
	}
	length := len(constant.StringVal(pass.TypesInfo.Types[e].Value))
	var origins Map
	if lit, ok := ast.Unparen(e).(*ast.BasicLit); ok {
		if isRaw(lit) {
			origins = ofRaw(pass, lit)
		} else {
			origins = ofInterpreted(lit)
		}
	}
	if len(origins) != length {
		origins = make(Map, length)
	}
	return append(m, origins...)
}

func isRaw(lit *ast.BasicLit) bool { return lit.Value[0] == '`' }

func ofRaw(pass *analysis.Pass, lit *ast.BasicLit) Map {
	written := lit.Value
	// The parser drops carriage returns, so only the file can tell where they were.
	if int(lit.End()-lit.Pos()) != len(written) {
		file := pass.Fset.File(lit.Pos())
		content, err := pass.ReadFile(file.Name())
		if err != nil || len(content) != file.Size() {
			return nil
		}
		written = string(content[file.Offset(lit.Pos()):file.Offset(lit.End())])
	}
	var m Map
	for i := 1; i < len(written)-1; i++ {
		if pos := lit.Pos() + token.Pos(i); written[i] != '\r' {
			m = append(m, origin{in: lit, pos: pos, end: pos + 1})
		}
	}
	return m
}

func ofInterpreted(lit *ast.BasicLit) Map {
	var m Map
	pos := lit.Pos() + 1
	for rest := lit.Value[1:]; len(rest) > len(`"`); {
		char, isMultibyte, tail, err := strconv.UnquoteChar(rest, '"')
		if err != nil {
			return nil
		}
		size := 1
		if isMultibyte {
			size = utf8.RuneLen(char)
		}
		end := pos + token.Pos(len(rest)-len(tail))
		for range size {
			m = append(m, origin{in: lit, pos: pos, end: end})
		}
		rest, pos = tail, end
	}
	return m
}

// Unindented returns the map of text, which is what unindenting left of t: all but perhaps its first and last
// lines, each less some of its start.
func (t Text) Unindented(text string) Map {
	written, m := t.Value, t.origins
	dropped := strings.Count(written, "\n") - strings.Count(text, "\n")
	writtenLines := strings.SplitAfter(written, "\n")
	end := len(strings.Join(writtenLines[:dropped], ""))
	kept := make(Map, 0, len(text))
	for i, line := range strings.SplitAfter(text, "\n") {
		end += len(writtenLines[dropped+i])
		kept = append(kept, m[end-len(line):end]...)
	}
	return kept
}

// Range returns where the bytes from start up to end are written. It covers only the first if the last is in no
// literal after it, and is not valid if the first is in none.
func (m Map) Range(start, end int) (from, to token.Pos) {
	first, last := m[start], m[end-1]
	return first.pos, max(first.end, last.end)
}

// InFile returns the file that a byte is from, and its offset there. The file is nil if there is none.
func (m Map) InFile(at int) (file *embedded.File, offset int) { return m[at].file, m[at].offset }

// Replace returns the edit that puts text in the place of the bytes from start up to end. It reports false
// unless they are in one literal, which can hold the text.
func (m Map) Replace(start, end int, text string) (analysis.TextEdit, bool) {
	first, last := m[start], m[end-1]
	if first.in == nil || first.in != last.in {
		return analysis.TextEdit{}, false
	}
	edit := analysis.TextEdit{Pos: first.pos, End: last.end, NewText: []byte(text)}
	if isRaw(first.in) {
		return edit, strconv.CanBackquote(text)
	}
	quoted := strconv.Quote(text)
	edit.NewText = []byte(quoted[1 : len(quoted)-1])
	return edit, true
}
