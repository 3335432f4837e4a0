package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/render/render/cmd/render/internal/charset"
	"github.com/render/render/inline"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/syntax"
)

// source is a template as the user wrote it and as it is compiled.
type source struct {
	name    string
	written string
	text    string

	unindented string // the step between the two
	dropped    []int  // for each byte that a backslash escape has lost, the offset in text of its character
	endsInNUL  bool   // a \0 ends the template or one of its sections

	writtenLines, unindentedLines []string
}

func (j *job) loadSource() (*source, error) {
	if j.file != "" {
		return j.readSource()
	}
	if namesAFile(j.template) {
		j.warnf("the template is the text %q; to read that file, put -f before it", j.template)
	}
	src := newSource("template", j.template, j.unindent)
	if !j.fill { // a backslash in JSON has a meaning already
		j.expandEscapes(src)
	}
	return src, nil
}

func namesAFile(template string) bool {
	info, err := os.Stat(template)
	return err == nil && info.Mode().IsRegular() && filepath.Ext(template) != ""
}

func (j *job) readSource() (*source, error) {
	name, file, err := j.sys.open(j.file)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := charset.ReadAll(file, charset.Options{Named: j.encoding, Warn: j.warnAbout(name)})
	if err != nil {
		return nil, err
	}
	if at := notUTF8(text, j.encoding == nil); at >= 0 {
		p := syntax.Start.After(string(text[:at]))
		return nil, fmt.Errorf("%s:%d:%d: %w%s", name, p.Line, p.Column, rawjson.ErrEncoding, j.encodingHint())
	}
	return newSource(name, string(text), j.unindent), nil
}

// wideText is how unmarked UTF-16 and UTF-32 look, although they may be valid UTF-8.
var wideText = regexp.MustCompile(`\x00[^\x00]\x00[^\x00]\x00|[^\x00]\x00\x00\x00[^\x00]\x00\x00\x00`)

// notUTF8 returns the offset at which text shows that it is in another encoding, or -1.
func notUTF8(text []byte, guess bool) int {
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRune(text[at:])
		if r == utf8.RuneError && size == 1 {
			return at
		}
		at += size
	}
	if nul := slices.Index(text, 0); guess && nul >= 0 && wideText.Match(text) {
		return nul
	}
	return -1
}

func (o *options) encodingHint() string {
	if o.encoding != nil {
		return ", nor in the encoding that --encoding names"
	}
	return "; name its encoding with --encoding, as in --encoding windows-1252"
}

// newSource unindents here, not in the library, so that a \t or \n is never taken for part of the margin.
func newSource(name, written string, unindent bool) *source {
	text := written
	if unindent {
		text = inline.Unindent(written)
	}
	return &source{
		name: name, written: written, unindented: text, text: text,
		writtenLines: strings.Split(written, "\n"), unindentedLines: strings.Split(text, "\n"),
	}
}
