package atomicfile

import (
	"os"
	"path/filepath"
	"strings"
)

// follow resolves symlinks, also to a file that does not exist yet. It stops at a descriptor.
func follow(name string) string {
	const maxLinks = 255 // os.Stat has refused a loop
	for range maxLinks {
		link, err := os.Readlink(name)
		if err != nil || isDescriptor(name) {
			break
		}
		if !filepath.IsAbs(link) {
			dir, _ := filepath.Split(name)
			link = dir + link // not cleaned: .. after a symlinked folder is for the system to resolve
		}
		name = link
	}
	return name
}

// isDescriptor reports whether name is an open descriptor of some process, behind which a file must not
// be swapped.
func isDescriptor(name string) bool {
	dir, _ := filepath.Split(name)
	dir, err := filepath.EvalSymlinks(dir)
	if err != nil {
		return false
	}
	dir, err = filepath.Abs(dir)
	if err != nil {
		return false
	}
	inProc := strings.HasPrefix(dir, "/proc/") && filepath.Base(dir) == "fd"
	return inProc || dir == "/dev/fd"
}
