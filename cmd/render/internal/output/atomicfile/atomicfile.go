// Package atomicfile writes a file aside and renames it into place, so that the old one is whole until
// the new one is.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"syscall"
)

// Writer writes files, one at a time. From the first until [Writer.Close], SIGINT, SIGTERM and SIGHUP remove the one
// that is unfinished before they end the process.
type Writer struct {
	Syncs bool // a file is on the disk when its Commit returns

	mu      sync.Mutex // orders a signal against the rename
	last    *File
	signals chan os.Signal
}

// File is an output file. It must be ended by Commit or Abort.
type File struct {
	writer *Writer
	file   *os.File
	name   string // as given
	target string // what the file is renamed to; "" if it is written in place

	warn     func(message string)
	narrowed bool // some who had access to the old file may have none to this one
}

// Create starts a file that replaces name. It has the old file's owner, group, mode and ACL as far as this
// user may give them, and otherwise less access, never more. A symlink is followed. A device, a pipe or an
// open descriptor such as /dev/stdout is written to as it is.
//
// Commit calls warn with what went amiss without making it fail.
func (w *Writer) Create(name string, warn func(message string)) (*File, error) {
	old, err := os.Stat(name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	exists := err == nil
	target := follow(name)

	f := &File{writer: w, name: name, warn: warn}
	switch {
	case exists && isDescriptor(target):
		f.file, err = openDescriptor(target, old)
	case exists && !old.Mode().IsRegular():
		f.file, err = openInPlace(name)
	case exists:
		err = f.createReplacement(target, old)
	default:
		err = f.createBeside(target, 0o666) // less the umask
	}
	if err != nil {
		f.Abort()
		return nil, f.named(err)
	}
	return f, nil
}

func openInPlace(name string) (*os.File, error) {
	return os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0)
}

func (f *File) createReplacement(target string, old fs.FileInfo) error {
	// Whoever opens a file keeps that access, so it is private until it has the old one's.
	err := f.createBeside(target, 0o600)
	if err != nil {
		return err
	}
	f.narrowed, err = copyAccess(f.file, target, old)
	return err
}

func (f *File) createBeside(target string, mode fs.FileMode) (err error) {
	f.writer.mu.Lock()
	defer f.writer.mu.Unlock()
	f.target, f.writer.last = target, f
	f.writer.watchSignals()
	dir, _ := filepath.Split(target)
	f.file, err = os.OpenFile(dir+".render-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	return err
}

// named words an error by the file that the user knows, not the temporary one.
func (f *File) named(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return &fs.PathError{Op: e.Op, Path: f.name, Err: e.Err}
	}
	return err
}

func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, f.named(err)
}

// Fd returns the descriptor that is written to.
func (f *File) Fd() uintptr { return f.file.Fd() }

// Commit puts the new file in place of the old.
func (f *File) Commit() error {
	if f.target == "" {
		return f.file.Close()
	}
	defer f.Abort() // after the rename there is nothing left for it to remove
	if f.writer.Syncs {
		if err := f.file.Sync(); err != nil {
			return f.named(err)
		}
	}
	if err := f.rename(); err != nil {
		return err
	}
	if f.narrowed {
		f.warn("its owner, group or ACL could not be kept, so it gives less access than before")
	}
	if !f.writer.Syncs {
		return nil
	}
	dir, _ := filepath.Split(f.target)
	if err := syncDir(dir + "."); err != nil {
		f.warn(fmt.Sprintf("it is replaced, but a crash may undo that: %v", err))
	}
	return nil
}

func (f *File) rename() error {
	f.writer.mu.Lock()
	defer f.writer.mu.Unlock()
	if err := f.file.Close(); err != nil {
		return f.named(err)
	}
	err := os.Rename(f.file.Name(), f.target)
	if errors.Is(err, syscall.EBUSY) {
		return fmt.Errorf("replace %s: %w; if the file is a bind mount, mount its folder instead", f.name, syscall.EBUSY)
	}
	return err
}

// syncDir makes a rename in dir outlast a crash. It is no error if the system, the file system or the
// folder's mode rules that out.
func syncDir(dir string) error {
	folder, err := os.Open(dir)
	if err == nil {
		err = errors.Join(folder.Sync(), folder.Close())
	}
	for _, ruledOut := range []error{fs.ErrPermission, errors.ErrUnsupported, syscall.EINVAL} {
		if errors.Is(err, ruledOut) {
			return nil
		}
	}
	return err
}

// Abort leaves the old file as it was.
func (f *File) Abort() {
	f.writer.mu.Lock()
	defer f.writer.mu.Unlock()
	f.remove()
}

// remove is a last act, so its errors have no one to go to.
func (f *File) remove() {
	if f.file == nil {
		return
	}
	_ = f.file.Close()
	if f.target != "" {
		_ = os.Remove(f.file.Name())
	}
}
