package atomicfile

import (
	"encoding/binary"
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// Linux keeps a file's ACL in an extended attribute: a version, and then the entries.
const (
	aclAttribute     = "system.posix_acl_access"
	aclVersion       = 2
	aclHeaderSize    = 4
	maxAttributeSize = 64 << 10
)

// readACL returns nil for a file that has only its mode.
func readACL(name string) (acl, error) {
	value := make([]byte, maxAttributeSize)
	size, err := unix.Getxattr(name, aclAttribute, value)
	if meansNoACL(err) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	if size <= aclHeaderSize {
		return nil, nil
	}
	entries := value[aclHeaderSize:size]
	list := make(acl, len(entries)/binary.Size(aclEntry{}))
	_, err = binary.Decode(entries, binary.LittleEndian, list)
	return list, err
}

// writeACL replaces the ACL that a new file has from its folder. A plain list is left to the mode.
func writeACL(file *os.File, list acl) error {
	fd := int(file.Fd())
	if list.isPlain() {
		_, err := unix.Fgetxattr(fd, aclAttribute, nil)
		if meansNoACL(err) {
			return nil
		}
		return unix.Fremovexattr(fd, aclAttribute)
	}
	header := binary.LittleEndian.AppendUint32(nil, aclVersion)
	value, err := binary.Append(header, binary.LittleEndian, list)
	if err != nil {
		return err
	}
	return unix.Fsetxattr(fd, aclAttribute, value, 0)
}

func meansNoACL(err error) bool {
	return errors.Is(err, unix.ENODATA) || errors.Is(err, errors.ErrUnsupported)
}
