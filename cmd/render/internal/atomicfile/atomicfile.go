// Package atomicfile writes a file aside and renames it into place, so that the old one is whole until
// the new one is.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"time"
)

// File is an output file. It must be ended by Commit or Abort.
type File struct {
	file   *os.File
	name   string // as given
	target string // what the file is renamed to; "" if it is written in place

	mu      sync.Mutex // orders a signal against the rename
	signals chan os.Signal
}

// Create starts a file that replaces name, keeping its mode and, if allowed, its owner. A symlink is
// followed. A device, a pipe or an open descriptor such as /dev/stdout is written to as it is.
//
// Until the file is ended, SIGINT, SIGTERM and SIGHUP remove it before they end the process.
func Create(name string) (*File, error) {
	f := &File{name: name}
	old, err := os.Stat(name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	target, descriptor := follow(name)
	if old != nil && (descriptor || !old.Mode().IsRegular()) {
		f.file, err = os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0)
		return f, err
	}

	f.mu.Lock()
	f.target = target
	f.watchSignals()
	mode := fs.FileMode(0o666) // less the umask
	if old != nil {
		mode = 0o600 // until it has the old file's owner
	}
	dir, _ := filepath.Split(target)
	f.file, err = os.OpenFile(dir+".render-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	f.mu.Unlock()
	if err == nil && old != nil {
		keepOwner(f.file, old)
		err = f.file.Chmod(old.Mode())
	}
	if err != nil {
		f.Abort()
		return nil, f.named(err)
	}
	return f, nil
}

// follow resolves symlinks, also to a file that does not exist yet. It reports whether one of them is a
// process's descriptor, behind which a file must not be swapped.
func follow(name string) (target string, descriptor bool) {
	for range 255 { // os.Stat has refused a loop
		dir, _ := filepath.Split(name)
		if dir, err := filepath.EvalSymlinks(dir); err == nil &&
			(dir == "/dev/fd" || strings.HasPrefix(dir, "/proc/") && filepath.Base(dir) == "fd") {
			return name, true
		}
		link, err := os.Readlink(name)
		if err != nil {
			break
		}
		if name = link; !filepath.IsAbs(link) {
			name = dir + link // not cleaned: .. after a symlinked folder is for the system to resolve
		}
	}
	return name, false
}

func (f *File) watchSignals() {
	f.signals = make(chan os.Signal, 1)
	for _, sig := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(sig) {
			signal.Notify(f.signals, sig)
		}
	}
	go func() {
		sig, ok := <-f.signals
		if !ok {
			return
		}
		f.mu.Lock()
		f.remove()
		// Dying of the signal itself tells a shell to stop its loop too.
		signal.Reset(sig)
		if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(sig) == nil {
			time.Sleep(time.Second)
		}
		os.Exit(1)
	}()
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

// Commit puts the new file in place of the old.
func (f *File) Commit() error {
	if f.target == "" {
		return f.file.Close()
	}
	defer f.Abort() // after the rename there is nothing left for it to remove
	if err := f.file.Sync(); err != nil {
		return f.named(err)
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if err := f.file.Close(); err != nil {
		return f.named(err)
	}
	return os.Rename(f.file.Name(), f.target)
}

// Abort leaves the old file as it was.
func (f *File) Abort() {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.remove()
	if f.signals != nil {
		signal.Stop(f.signals)
		close(f.signals)
	}
}

// remove is a last act, so its errors have no one to go to.
func (f *File) remove() {
	if f.file == nil {
		return
	}
	if _ = f.file.Close(); f.target != "" {
		_ = os.Remove(f.file.Name())
	}
}
