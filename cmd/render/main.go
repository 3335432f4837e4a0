// Render fills a template from JSON, YAML, TOML, CSV or .env data: a file, or a live stream.
//
//	render [flags] TEMPLATE [FILE...]
//	render -f FILE [flags] [FILE...]
//
// Run render --help for the flags. The file docs/command.md in the repository is the manual.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"syscall"
	"time"
	_ "time/tzdata" // so that the zone filter works on a system without zone files

	"github.com/render/render/cmd/render/internal/report"
)

func main() {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe is then an error from Write, and -o can clean up
	os.Exit(run(os.Args[1:], system{
		stdin:   os.Stdin,
		stdout:  os.Stdout,
		stderr:  os.Stderr,
		environ: os.Environ(),
		columns: terminalColumns,
		now:     time.Now,
	}))
}

// system is what the command has from its process.
type system struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	environ        []string
	columns        func(io.Writer) int // the width of a terminal, or 0 for anything else
	now            func() time.Time
}

// The exit codes.
const (
	exitOK = iota
	exitFailure
	exitUsage
)

// usageError is a mistake in the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// errReported ends a run whose failures have all been printed.
var errReported = errors.New("failed")

func run(args []string, sys system) int {
	err := dispatch(args, sys)
	messages := report.Reporter{Stderr: sys.stderr}
	switch {
	case err == nil || isClosedPipe(err):
		return exitOK
	case errors.As(err, new(usageError)):
		messages.Printf("render: %v\nRun render --help for examples and flags.", err)
		return exitUsage
	case !errors.Is(err, errReported):
		messages.Printf("render: %v", err)
	}
	return exitFailure
}

// dispatch does what the command line asks for.
func dispatch(args []string, sys system) error {
	o, err := parseOptions(args)
	if err != nil {
		return usageError{error: err}
	}
	var text string
	switch {
	case o.help:
		text = describe(o).Help()
	case o.version:
		text = "render " + version() + "\n"
	case o.man:
		text = describe(o).Man(version())
	case o.completion != "":
		text = describe(o).Completion(o.completion)
	default:
		return execute(o, sys)
	}
	_, err = io.WriteString(sys.stdout, text)
	return err
}

// isClosedPipe reports whether the reader of the output, such as head, has had enough.
func isClosedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // on Windows
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData))
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
