package main

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/render/render/inline"
)

// escapeKind is a choice of --escape.
type escapeKind struct {
	name       string
	escape     inline.Escape
	extensions []string // of the files for which it is the default
}

var escapeKinds = []escapeKind{
	{name: "none", escape: inline.EscapeNone},
	{name: "html", escape: inline.EscapeHTML, extensions: []string{".html", ".htm"}},
	{name: "xml", escape: inline.EscapeXML, extensions: []string{".xml", ".svg"}},
	{name: "json", escape: inline.EscapeJSON, extensions: []string{".json"}},
	{name: "url", escape: inline.EscapeURL},
	{name: "shell", escape: inline.EscapeShell},
	{name: "csv", escape: inline.EscapeCSV, extensions: []string{".csv"}},
	{name: "md", escape: inline.EscapeMarkdown},
}

// otherTemplateExtensions mark a template, but unlike .tmpl they hide the extension before them.
var otherTemplateExtensions = []string{".tpl", ".template", ".in", ".j2", ".jinja", ".jinja2", ".gotmpl", ".mustache"}

func escapeNames() []string {
	var names []string
	for _, kind := range escapeKinds {
		names = append(names, kind.name)
	}
	return names
}

// escapeNamed returns the escape of a name, or none.
func escapeNamed(name string) inline.Escape {
	for _, kind := range escapeKinds {
		if kind.name == name {
			return kind.escape
		}
	}
	return inline.EscapeNone
}

// escapeFor returns the name of the escape that a file's name chooses, or "".
func escapeFor(file string) string {
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(file), ".tmpl"))
	for _, kind := range escapeKinds {
		if slices.Contains(kind.extensions, extension) {
			return kind.name
		}
	}
	return ""
}

// warnIfUnescaped warns of a template such as x.json.tpl, whose name suggests an escape but chooses none.
func (j *job) warnIfUnescaped() {
	extension := filepath.Ext(j.file)
	if j.escapeName != "" || !slices.Contains(otherTemplateExtensions, strings.ToLower(extension)) {
		return
	}
	if suggested := escapeFor(strings.TrimSuffix(j.file, extension)); suggested != "" {
		j.Warnf("%s: values are not escaped; add --escape %s, or --escape none if that is meant", j.file, suggested)
	}
}
