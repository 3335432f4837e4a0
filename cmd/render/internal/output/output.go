// Package output writes the files of --output-each.
package output

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/render/render/cmd/render/internal/output/atomicfile"
)

// Files writes many files, each whole or not at all. It replaces no input, and none that it has written. It judges by
// the file, since a symlink or another case may give one file several names.
type Files struct {
	Writer *atomicfile.Writer
	Inputs []fs.FileInfo

	written map[stamp][]fs.FileInfo
}

// stamp narrows the search for a file, since only [os.SameFile] can tell one on every system.
type stamp struct{ size, modified int64 }

func stampOf(info fs.FileInfo) stamp {
	return stamp{size: info.Size(), modified: info.ModTime().UnixNano()}
}

// Write writes one file, and makes its folders. It calls warn as [atomicfile.Writer.Create] does.
func (f *Files) Write(name string, text []byte, warn func(message string)) error {
	if err := f.makeWay(name); err != nil {
		return err
	}
	file, err := f.Writer.Create(name, warn)
	if err != nil {
		return err
	}
	if _, err := file.Write(text); err != nil {
		file.Abort()
		return err
	}
	if err := file.Commit(); err != nil {
		return err
	}
	info, err := os.Stat(name)
	if err != nil {
		return err
	}
	if f.written == nil {
		f.written = map[stamp][]fs.FileInfo{}
	}
	f.written[stampOf(info)] = append(f.written[stampOf(info)], info)
	return nil
}

// makeWay makes the folders of a file, and refuses one that must stay.
func (f *Files) makeWay(name string) error {
	folder, _ := filepath.Split(name)
	if err := os.MkdirAll(cmp.Or(folder, "."), 0o777); err != nil { // less the umask
		return err
	}
	old, err := os.Stat(name)
	if err != nil {
		return nil // it is new, or else writing it will fail
	}
	isOld := func(other fs.FileInfo) bool { return os.SameFile(old, other) }
	switch {
	case slices.ContainsFunc(f.Inputs, isOld):
		return fmt.Errorf("%s is an input, so it is left as it was", name)
	case slices.ContainsFunc(f.written[stampOf(old)], isOld):
		return fmt.Errorf("%s was written for an earlier record, so it is left as it was", name)
	}
	return nil
}
