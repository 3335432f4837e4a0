//go:build unix

package main

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// process is the real command, started in a folder of its own.
type process struct {
	*exec.Cmd
	stdin  io.WriteCloser
	stderr bytes.Buffer
}

func build(t *testing.T) string {
	t.Helper()
	binary := filepath.Join(t.TempDir(), "render")
	out, err := exec.CommandContext(t.Context(), "go", "build", "-o", binary, ".").CombinedOutput()
	require.NoError(t, err, "%s", out)
	return binary
}

// TestProcess covers what only a process shows. Nothing is timed: the deadline only ends a hang.
func TestProcess(t *testing.T) {
	binary := build(t)
	for name, test := range map[string]func(*testing.T, *process){
		"a live pipe":               testLivePipe,
		"a closed pipe":             testClosedPipe,
		"a full disk":               testFullDisk,
		"a 100 MB line":             testLongLine,
		"a long stream":             testLongStream,
		"SIGINT":                    func(t *testing.T, p *process) { testSignal(t, p, syscall.SIGINT) },
		"SIGTERM":                   func(t *testing.T, p *process) { testSignal(t, p, syscall.SIGTERM) },
		"a signal among many files": testSignalAmongFiles,
		"a file too large":          testFileTooLarge,
		"a symlink":                 testSymlink,
		"a named pipe":              testNamedPipe,
		"an open log file":          testDescriptor,
	} {
		t.Run(name, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
			defer cancel()
			t.Chdir(t.TempDir())
			p := &process{Cmd: exec.CommandContext(ctx, binary)}
			p.Stderr = &p.stderr
			test(t, p)
		})
	}
}

func (p *process) start(t *testing.T, args ...string) {
	t.Helper()
	var err error
	p.Args = append(p.Args, args...)
	p.stdin, err = p.StdinPipe()
	require.NoError(t, err)
	require.NoError(t, p.Start())
}

func (p *process) pipe(t *testing.T) (io.Closer, *bufio.Reader) {
	t.Helper()
	stdout, err := p.StdoutPipe()
	require.NoError(t, err)
	return stdout, bufio.NewReader(stdout)
}

func (p *process) send(t *testing.T, text string) {
	t.Helper()
	_, err := io.WriteString(p.stdin, text)
	require.NoError(t, err)
}

func (p *process) finish(t *testing.T) {
	t.Helper()
	require.NoError(t, p.stdin.Close())
	require.NoError(t, p.Wait(), p.stderr.String())
	assert.Empty(t, p.stderr.String())
}

func requireLine(t *testing.T, r *bufio.Reader, want string) {
	t.Helper()
	line, err := r.ReadString('\n')
	require.NoError(t, err)
	require.Equal(t, want+"\n", line)
}

func testLivePipe(t *testing.T, p *process) {
	_, stdout := p.pipe(t)
	p.start(t, "{.}")
	for _, step := range [][2]string{{"1\n", "1"}, {`{"a":2}`, `{"a":2}`}, {"\n3\n[4,", "3"}, {"\n5]", "[4,5]"}} {
		p.send(t, step[0])
		requireLine(t, stdout, step[1])
	}
	p.finish(t)
}

func testClosedPipe(t *testing.T, p *process) {
	head, stdout := p.pipe(t)
	p.start(t, "{.}")
	p.send(t, "1\n")
	requireLine(t, stdout, "1")
	require.NoError(t, head.Close())
	p.send(t, "2\n")
	require.NoError(t, p.Wait()) // although its input is still open
	assert.Empty(t, p.stderr.String())
}

func testFullDisk(t *testing.T, p *process) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("there is no /dev/full")
	}
	p.Stdout = full
	p.start(t, "-n", "x")
	require.NoError(t, full.Close())
	require.EqualError(t, p.Wait(), "exit status 1")
	assert.Contains(t, p.stderr.String(), "no space left")
}

func testLongLine(t *testing.T, p *process) {
	_, stdout := p.pipe(t)
	p.start(t, "{a|len} {b}")
	p.send(t, `{"a":"`+strings.Repeat("x", 100_000_000)+`","b":1}`)
	requireLine(t, stdout, "100000000 1")
	p.finish(t)
}

// peakMB returns the most memory that the process has had so far.
func (p *process) peakMB(t *testing.T) int {
	t.Helper()
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.Process.Pid))
	if err != nil {
		p.finish(t)
		t.Skip("there is no /proc to tell the peak memory")
	}
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	kB, err := strconv.Atoi(strings.Fields(peak)[0])
	require.NoError(t, err)
	return kB / 1000
}

// Memory that followed the stream, or only its output, would grow by most of what comes after the start.
func testLongStream(t *testing.T, p *process) {
	const startMB, restMB = 50, 250
	megabyte := strings.Repeat(`{"a":"`+strings.Repeat("x", 91)+`"}`+"\n", 10_000)
	peakAfter := func(megabytes int) int {
		for range megabytes {
			p.send(t, megabyte)
		}
		return p.peakMB(t)
	}
	p.start(t, "{a}")
	short := peakAfter(startMB)
	long := peakAfter(restMB)
	p.finish(t)
	assert.Less(t, long-short, restMB/5)
}

func testSignal(t *testing.T, p *process, sig syscall.Signal) {
	if signal.Ignored(sig) {
		t.Skip("the command would inherit that this signal is ignored")
	}
	require.NoError(t, os.WriteFile("out", []byte("old"), 0o600))
	p.start(t, "-o", "out", "{.}")
	p.send(t, strings.Repeat("1\n", 1<<20)) // more than a pipe holds, so the command is at work
	require.Len(t, readDir(t, "."), 2)
	require.NoError(t, p.Process.Signal(sig))
	require.EqualError(t, p.Wait(), "signal: "+sig.String())
	assert.Equal(t, files{"out": "old"}, readDir(t, "."))
}

// Wherever the signal falls, each file is whole or absent.
func testSignalAmongFiles(t *testing.T, p *process) {
	if signal.Ignored(syscall.SIGTERM) {
		t.Skip("the command would inherit that this signal is ignored")
	}
	p.start(t, "-O", "{.}", "{.|%9999d}")
	p.send(t, numbered(10_000, "%d\n"))
	require.Eventually(t, func() bool { _, err := os.Stat("20"); return err == nil }, patience, time.Millisecond)
	require.NoError(t, p.Process.Signal(syscall.SIGTERM))
	require.EqualError(t, p.Wait(), "signal: terminated")
	for name, text := range readDir(t, ".") {
		require.Equal(t, fmt.Sprintf("%9999s\n", name), text)
	}
}

// A limit on the size of files fails a write halfway, as a full disk does.
func testFileTooLarge(t *testing.T, p *process) {
	require.NoError(t, os.WriteFile("9999", []byte("old"), 0o600))
	p.Path, p.Args = "/bin/sh", args("sh", "-c", `ulimit -f 1; exec "$@"`, "sh", p.Path)
	p.start(t, "-kO", "{0}", "{1}")
	p.send(t, `[9999,"`+strings.Repeat("x", 9999)+`"] [1,"x"]`)
	require.NoError(t, p.stdin.Close())
	require.EqualError(t, p.Wait(), "exit status 1")
	assert.Contains(t, p.stderr.String(), "write 9999: file too large")
	assert.Equal(t, files{"9999": "old", "1": "x\n"}, readDir(t, "."))
}

func testSymlink(t *testing.T, p *process) {
	require.NoError(t, os.WriteFile("target", []byte("old"), 0o600))
	require.NoError(t, os.Chmod("target", 0o751))
	require.NoError(t, os.Mkdir("dir", 0o700))
	require.NoError(t, os.Symlink("../target", "dir/link"))
	p.start(t, "-no", "dir/link", "new")
	p.finish(t)
	assert.Equal(t, files{"link": "new\n"}, readDir(t, "dir"))
	info, err := os.Stat("target")
	require.NoError(t, err)
	assert.Equal(t, "-rwxr-x--x 4", fmt.Sprint(info.Mode(), info.Size()))
}

func testNamedPipe(t *testing.T, p *process) {
	require.NoError(t, exec.CommandContext(t.Context(), "mkfifo", "fifo").Run())
	p.start(t, "-no", "fifo", "x")
	assert.Equal(t, files{"fifo": "x\n"}, readDir(t, "."))
	p.finish(t)
}

func testDescriptor(t *testing.T, p *process) {
	require.NoError(t, os.WriteFile("log", []byte("old\n"), 0o600))
	log, err := os.OpenFile("log", os.O_WRONLY|os.O_APPEND, 0)
	require.NoError(t, err)
	p.Stdout = log
	p.start(t, "-no", "/dev/stdout", "new")
	require.NoError(t, log.Close())
	p.finish(t)
	assert.Equal(t, files{"log": "old\nnew\n"}, readDir(t, "."))
}
