//go:build unix

package atomicfile

import "io/fs"

// acl is a POSIX access control list. A plain mode is one with three entries: owner, group and others.
type acl []aclEntry

// aclEntry has the layout of an entry in Linux's extended attribute.
type aclEntry struct {
	Tag  aclTag
	Perm uint16 // read, write and execute, as in one digit of a mode
	ID   uint32 // of a named user or group
}

type aclTag uint16

const (
	tagOwner aclTag = 1 << iota
	_               // a named user
	tagGroup
	tagNamedGroup
	tagMask // the most that the group and any named entry get
	tagOthers
)

const allPerms = 0o7

func aclOfMode(mode fs.FileMode) acl {
	return acl{
		{Tag: tagOwner, Perm: uint16(mode >> 6 & allPerms)},
		{Tag: tagGroup, Perm: uint16(mode >> 3 & allPerms)},
		{Tag: tagOthers, Perm: uint16(mode & allPerms)},
	}
}

// isPlain reports whether a mode says all that a does.
func (a acl) isPlain() bool { return len(a) == 3 }

func (a acl) mode() fs.FileMode {
	middle := tagMask
	if a.isPlain() {
		middle = tagGroup
	}
	return fs.FileMode(a.common(tagOwner)<<6 | a.common(middle)<<3 | a.common(tagOthers))
}

// common returns the permissions that all entries with one of the tags have.
func (a acl) common(tags aclTag) uint16 {
	perm := uint16(allPerms)
	for _, entry := range a {
		if entry.Tag&tags != 0 {
			perm &= entry.Perm
		}
	}
	return perm
}

// limit takes all but perm from the entries with one of the tags.
func (a acl) limit(tags aclTag, perm uint16) {
	for i := range a {
		if a[i].Tag&tags != 0 {
			a[i].Perm &= perm
		}
	}
}

// narrowForNewOwner keeps the old owner, to whom any other entry may now apply, from gaining by that.
func (a acl) narrowForNewOwner() {
	a.limit(^(tagOwner | tagMask), a.common(tagOwner))
}

// narrowForNewGroup keeps anyone from gaining by a change of the file's group. A member of the new group
// may have been in any group or in none, and a member of the old one now counts among the others.
func (a acl) narrowForNewGroup() {
	oldGroup := a.common(tagGroup | tagMask)
	a.limit(tagGroup, a.common(tagNamedGroup|tagOthers))
	a.limit(tagOthers, oldGroup)
}
