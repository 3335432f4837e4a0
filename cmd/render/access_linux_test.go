package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestOutputNeverWidensAccess replaces the file "out" as root, or as user 4001 in groups 4001 and 4002.
func TestOutputNeverWidensAccess(t *testing.T) {
	if _, err := exec.LookPath("setfacl"); err != nil || os.Geteuid() != 0 {
		t.Skip("it takes root and setfacl")
	}
	binary := build(t)
	require.NoError(t, os.Chmod(filepath.Dir(filepath.Dir(binary)), 0o755)) // the parent of all temporary folders
	user := &syscall.Credential{Uid: 4001, Gid: 4001, Groups: []uint32{4002}}

	for _, c := range []struct {
		name      string
		as        *syscall.Credential
		setup     string
		want, acl string
		warns     bool
	}{
		{name: "root keeps all", setup: "chown 4003:4004 out; chmod 6750 out", want: "4003:4004 6750"},
		{name: "a group of the user's", as: user, setup: "chown 4003:4002 out; chmod 660 out", want: "4001:4002 660"},
		{name: "a foreign group", as: user, setup: "chown 4001:4004 out; chmod 640 out", want: "4001:4001 600", warns: true},
		{name: "what all could do stays", as: user, setup: "chown 4001:4004 out; chmod 664 out", want: "4001:4001 644", warns: true},
		{name: "a group that made no difference", as: user, setup: "chmod 644 out", want: "4001:4001 644"},
		{name: "a group that was shut out", as: user, setup: "chown 4001:4004 out; chmod 604 out", want: "4001:4001 600", warns: true},
		{name: "an owner who was shut out", as: user, setup: "chown 4003:4002 out; chmod 260 out", want: "4001:4002 220", warns: true},
		{name: "setuid and setgid of others", as: user, setup: "chmod 6755 out", want: "4001:4001 755", warns: true},
		{name: "a folder that cannot be read", as: user, setup: "chmod 644 out; chmod 733 .", want: "4001:4001 644"},
		{
			name: "an ACL", as: user, setup: "chown 4001:4001 out; chmod 600 out; setfacl -m u:4005:rw out",
			want: "4001:4001 660", acl: "user::rw- user:4005:rw- group::--- mask::rw- other::---",
		},
		{
			name: "an ACL and a foreign group", as: user, setup: "chown 4001:4004 out; chmod 644 out; setfacl -m u:4005:r,g:4006:- out",
			want: "4001:4001 644", acl: "user::rw- user:4005:r-- group::--- group:4006:--- mask::r-- other::r--", warns: true,
		},
		{name: "the folder's default ACL", setup: "chmod 640 out; setfacl -dm u:4005:r .", want: "0:0 640"},
		{
			name: "a new file does take that", setup: "rm out; setfacl -dm u:4005:r,g::-,o::- .",
			want: "0:0 640", acl: "user::rw- user:4005:r-- group::--- mask::r-- other::---",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			require.NoError(t, os.Chmod("..", 0o755))
			shell(t, "chmod 777 .; echo old >out; "+c.setup)

			// An empty result, since a write would clear setuid by itself.
			command := exec.CommandContext(t.Context(), binary, "--no-newline", "-no", "out", "")
			command.SysProcAttr = &syscall.SysProcAttr{Credential: c.as}
			said, err := command.CombinedOutput()
			require.NoError(t, err, "%s", said)

			assert.Equal(t, files{"out": ""}, readDir(t, "."))
			assert.Equal(t, c.want+"\n", shell(t, "stat -c '%u:%g %a' out"))
			assert.Equal(t, c.acl, strings.Join(strings.Fields(shell(t, "getfacl -cnsE out")), " "))
			assert.Equal(t, c.warns, len(said) > 0, "%s", said)
		})
	}
}
