//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"golang.org/x/sys/unix"
)

// openDescriptor opens a name such as /dev/fd/1, which leads to the file behind. If this process inherited
// that descriptor for writing, the result is a copy of it: opening the name would give an offset of its
// own, and what the shell writes next would land on top of the output.
func openDescriptor(name string, behind fs.FileInfo) (*os.File, error) {
	fd, err := strconv.Atoi(filepath.Base(name))
	if err != nil || !leadsTo(fd, behind) {
		return openInPlace(name) // it is another process's
	}
	if !isInherited(fd) {
		return nil, &fs.PathError{Op: "open", Path: name, Err: unix.EBADF}
	}
	if !isWritable(fd) {
		return openInPlace(name)
	}
	duplicate, err := unix.Dup(fd)
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: name, Err: err}
	}
	return os.NewFile(uintptr(duplicate), name), nil
}

func leadsTo(fd int, file fs.FileInfo) bool {
	own, err := os.Stat("/dev/fd/" + strconv.Itoa(fd))
	return err == nil && os.SameFile(own, file)
}

// isInherited tells the caller's descriptors from those of Go's runtime, which all close on exec.
func isInherited(fd int) bool {
	flags, err := unix.FcntlInt(uintptr(fd), unix.F_GETFD, 0)
	return err == nil && flags&unix.FD_CLOEXEC == 0
}

func isWritable(fd int) bool {
	flags, err := unix.FcntlInt(uintptr(fd), unix.F_GETFL, 0)
	return err == nil && flags&unix.O_ACCMODE != unix.O_RDONLY
}
