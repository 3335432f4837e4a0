//go:build !unix

package atomicfile

import (
	"io/fs"
	"os"
)

func openDescriptor(name string, _ fs.FileInfo) (*os.File, error) { return openInPlace(name) }

func copyAccess(file *os.File, _ string, old fs.FileInfo) (narrowed bool, err error) {
	return false, file.Chmod(old.Mode())
}
