// Package embedded reads the files that //go:embed puts into variables.
package embedded

import (
	"go/ast"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// Files is what one variable embeds, or a folder of that. The zero Files has none.
type Files struct {
	source   fs.FS // the package's folder
	patterns []string
	folder   string
}

// In returns the files of each variable that a Go file declares with //go:embed. A variable is left out if one of
// its patterns matches nothing, as when the Go file is a copy that lies elsewhere.
func In(fset *token.FileSet, file *ast.File) map[*ast.Ident]Files {
	source := os.DirFS(filepath.Dir(fset.Position(file.Package).Filename))
	found := map[*ast.Ident]Files{}
	for name, patterns := range directives(file) {
		matchesNothing := func(pattern string) bool { return len(glob(source, pattern)) == 0 }
		if !slices.ContainsFunc(patterns, matchesNothing) {
			found[name] = Files{source: source, patterns: patterns}
		}
	}
	return found
}

// directives returns the patterns for each variable.
func directives(file *ast.File) map[*ast.Ident][]string {
	patterns := map[*ast.Ident][]string{}
	for _, group := range file.Comments {
		for _, comment := range group.List {
			directive, ok := ast.ParseDirective(comment.Slash, comment.Text)
			if !ok || directive.Tool != "go" || directive.Name != "embed" {
				continue
			}
			name := variableAfter(file, comment.End())
			args, _ := directive.ParseArgs() // the compiler reports a wrong one
			for _, arg := range args {
				patterns[name] = append(patterns[name], arg.Arg)
			}
		}
	}
	delete(patterns, nil)
	return patterns
}

func variableAfter(file *ast.File, pos token.Pos) *ast.Ident {
	for node := range ast.Preorder(file) {
		if spec, ok := node.(*ast.ValueSpec); ok && spec.Pos() > pos {
			return spec.Names[0]
		}
	}
	return nil
}

// withHidden starts a pattern that also takes the files whose names start with . or _ from a folder.
const withHidden = "all:"

func glob(source fs.FS, pattern string) []string {
	names, _ := fs.Glob(source, strings.TrimPrefix(pattern, withHidden)) // a wrong pattern matches nothing
	return names
}

// File is an embedded file.
type File struct {
	Name string // from the package's folder
	Text string
}

// Only returns the one file of a string or a []byte.
func (f Files) Only() (File, bool) { return f.read(glob(f.source, f.patterns[0])[0]) }

// Sub returns a folder of the files, as [fs.Sub] does.
func (f Files) Sub(folder string) Files {
	f.folder = path.Join(f.folder, folder)
	return f
}

// Read returns the file of that name, if it is embedded.
func (f Files) Read(name string) (File, bool) {
	whole := path.Join(f.folder, name)
	embeds := func(pattern string) bool { return covers(pattern, whole) }
	if !fs.ValidPath(name) || !slices.ContainsFunc(f.patterns, embeds) {
		return File{}, false
	}
	return f.read(whole)
}

func (f Files) read(name string) (File, bool) {
	text, err := fs.ReadFile(f.source, name)
	return File{Name: name, Text: string(text)}, err == nil
}

// covers reports whether a pattern matches a file, or a folder that does not hide the file.
func covers(pattern, name string) bool {
	pattern, takesHidden := strings.CutPrefix(pattern, withHidden)
	for ; name != path.Dir(name); name = path.Dir(name) {
		if matches, _ := path.Match(pattern, name); matches {
			return true
		}
		if isHidden := strings.ContainsAny(path.Base(name)[:1], "._"); isHidden && !takesHidden {
			return false
		}
	}
	return false
}
