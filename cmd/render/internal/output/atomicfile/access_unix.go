//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"slices"
	"syscall"
)

// copyAccess gives a private file the access of old, the file at oldName. Where it cannot, it gives
// less, and reports that.
func copyAccess(file *os.File, oldName string, old fs.FileInfo) (narrowed bool, err error) {
	ownerKept, groupKept := copyOwner(file, old)
	before, err := readACL(oldName)
	if err != nil {
		return true, nil // who had access is unknown, so the file stays private
	}
	if before == nil {
		before = aclOfMode(old.Mode())
	}

	after := slices.Clone(before)
	special := old.Mode() &^ fs.ModePerm
	if !ownerKept {
		after.narrowForNewOwner()
		special &^= fs.ModeSetuid
	}
	if !groupKept {
		after.narrowForNewGroup()
		special &^= fs.ModeSetgid
	}

	// The ACL comes first: the mode would switch on the entries that the file has from its folder.
	if err := writeACL(file, after); err != nil {
		return true, nil
	}
	mode := after.mode() | special
	narrowed = mode != old.Mode() || !slices.Equal(before, after)
	return narrowed, file.Chmod(mode)
}

// copyOwner gives file the owner and the group of old, as far as this user may.
func copyOwner(file *os.File, old fs.FileInfo) (ownerKept, groupKept bool) {
	want := old.Sys().(*syscall.Stat_t)
	// Some file systems ignore these calls and others refuse them, so only the outcome counts.
	_ = file.Chown(-1, int(want.Gid))
	_ = file.Chown(int(want.Uid), -1)
	info, err := file.Stat()
	if err != nil {
		return false, false
	}
	got := info.Sys().(*syscall.Stat_t)
	return got.Uid == want.Uid, got.Gid == want.Gid
}
