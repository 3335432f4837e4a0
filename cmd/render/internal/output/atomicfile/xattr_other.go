//go:build unix && !linux

package atomicfile

import "os"

// On these systems an ACL is out of reach without cgo, so a file has only its mode.

func readACL(string) (acl, error) { return nil, nil }

func writeACL(*os.File, acl) error { return nil }
