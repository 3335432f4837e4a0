package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"unicode/utf8"

	"github.com/render/render/internal/text/position"

	"github.com/render/render/cmd/render/internal/input/charset"
	"github.com/render/render/internal/value/rawjson"
)

// Files opens files by the paths that the user gives, where "-" is standard input.
type Files struct {
	Stdin    io.Reader
	Encoding *charset.Encoding // nil if the user has named none
}

// NameOf returns what messages call a file.
func NameOf(path string) string {
	if path == "-" {
		return "stdin"
	}
	return path
}

func (f Files) open(path string) (io.ReadCloser, error) {
	if path == "-" {
		widenPipe(f.Stdin)
		return io.NopCloser(f.Stdin), nil
	}
	return os.Open(path)
}

// Stat returns nil if it cannot describe the file.
func (f Files) Stat(path string) fs.FileInfo {
	var info fs.FileInfo
	if path != "-" {
		info, _ = os.Stat(path)
	} else if file, ok := f.Stdin.(*os.File); ok {
		info, _ = file.Stat()
	}
	return info
}

// Size returns the size of a file that is all there, and reports false for any other, such as a pipe.
func (f Files) Size(path string) (size int64, isRegular bool) {
	info := f.Stat(path)
	if info == nil || !info.Mode().IsRegular() {
		return 0, false
	}
	return info.Size(), true
}

// StdinIsDevice reports whether standard input is a terminal or the null device.
func (f Files) StdinIsDevice() bool {
	info := f.Stat("-")
	return info != nil && info.Mode()&fs.ModeCharDevice != 0
}

// ReadText returns a whole file as UTF-8.
func (f Files) ReadText(path string, warn func(message string)) (string, error) {
	file, err := f.open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	return f.Decode(NameOf(path), file, warn)
}

// Decode is [Files.ReadText] for a file that is open.
func (f Files) Decode(name string, file io.Reader, warn func(message string)) (string, error) {
	text, err := charset.ReadAll(file, charset.Options{Named: f.Encoding, Warn: warn})
	if err != nil {
		return "", err
	}
	if offset := notUTF8(text, f.Encoding == nil); offset >= 0 {
		at := position.Start.After(string(text[:offset]))
		return "", fmt.Errorf("%s:%d:%d: %w%s", name, at.Line, at.Column, rawjson.ErrEncoding, f.encodingHint(rawjson.ErrEncoding))
	}
	return string(text), nil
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

// encodingHint returns what to add to a fault that may come from the encoding, or else "".
func (f Files) encodingHint(fault error) string {
	switch {
	case errors.Is(fault, rawjson.ErrNUL):
		return "; remove it, or if the file is UTF-16, name its encoding with --encoding, as in --encoding utf-16le"
	case !errors.Is(fault, rawjson.ErrEncoding):
		return ""
	case f.Encoding != nil:
		return ", nor in the encoding that --encoding names"
	}
	return "; name its encoding with --encoding, as in --encoding windows-1252"
}
