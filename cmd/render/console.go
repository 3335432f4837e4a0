package main

import (
	"bufio"
	"fmt"
	"io"

	"github.com/render/render/cmd/render/internal/progress"
)

// console is standard error while a job runs.
type console struct {
	stderr  io.Writer
	quiet   bool
	results *bufio.Writer   // written out before each message; nil until the output is open
	meter   *progress.Meter // erased before each message; nil if there is none
}

// sayf writes a line after the results so far. If that fails, there is nowhere left to say so.
func (c *console) sayf(format string, args ...any) {
	c.meter.Erase()
	if c.results != nil {
		_ = c.results.Flush() // the writer keeps an error for the next write to find
	}
	_, _ = fmt.Fprintf(c.stderr, format+"\n", args...)
}

// notef writes a line that --quiet drops.
func (c *console) notef(format string, args ...any) {
	if !c.quiet {
		c.sayf(format, args...)
	}
}

// warnf is the way of every warning. A warning changes neither the results nor the exit code.
func (c *console) warnf(format string, args ...any) {
	c.notef("render: warning: "+format, args...)
}

// warnAbout returns a function that warns about the file of that name.
func (c *console) warnAbout(name string) func(message string) {
	return func(message string) { c.warnf("%s: %s", name, message) }
}
