package input

import (
	"io"
	"os"

	"golang.org/x/sys/unix"
)

// widenPipe lets whoever writes to a pipe run further ahead, so that each read brings enough lines to share
// among the cores. On anything else, or past the system's bound, it does nothing.
func widenPipe(r io.Reader) {
	const size = 1 << 20
	file, ok := r.(*os.File)
	if !ok {
		return
	}
	if conn, err := file.SyscallConn(); err == nil {
		_ = conn.Control(func(fd uintptr) { _, _ = unix.FcntlInt(fd, unix.F_SETPIPE_SZ, size) })
	}
}
