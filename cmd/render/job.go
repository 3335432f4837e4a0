package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"

	"github.com/render/render/cmd/render/internal/atomicfile"
	"github.com/render/render/inline"
	"github.com/render/render/internal/syntax"
)

// job is one run of the command: records go in, and results come out.
type job struct {
	*options
	console
	sys system

	renderer renderer
	selector *inline.Template // of --each
	batcher  *batcher         // nil unless lines can be rendered side by side

	destination io.Writer
	out         *bufio.Writer // to the destination
	result      []byte        // reused from record to record
	slurped     []byte        // the list of --slurp, not yet closed
	failed      bool          // --keep-going has passed over something
}

// renderer is a text template or a tree of indices.
type renderer interface {
	render(dst []byte, record json.RawMessage) ([]byte, error)
}

func execute(o *options, sys system) error {
	j := &job{options: o, console: console{stderr: sys.stderr, quiet: o.noWarnings}, sys: sys}
	work, err := j.prepare()
	if err != nil {
		return err
	}
	if !o.writesFile() {
		return j.writeTo(sys.stdout, work)
	}
	file, err := atomicfile.Create(o.output, j.warnAbout(o.output))
	if err != nil {
		return err
	}
	if err := j.writeTo(file, work); err != nil {
		file.Abort()
		return err
	}
	return file.Commit()
}

func (o *options) writesFile() bool { return o.output != "" && o.output != "-" }

// prepare compiles all that the job needs, and returns the work that is left.
func (j *job) prepare() (work func() error, err error) {
	if j.each != "" {
		if j.selector, err = newSelector(j.options); err != nil {
			return nil, err
		}
	}
	src, err := j.loadSource()
	if err != nil {
		return nil, err
	}
	if j.fill {
		j.renderer, err = j.newIndexTree(src)
		return j.readAll, err
	}
	t, err := j.newTemplate(src)
	if err != nil {
		return nil, err
	}
	if j.list {
		return func() error { return j.printLines(t.main.Paths()) }, nil
	}
	j.warnIfUnescaped()
	j.renderer = t
	if j.each == "" && !j.slurp {
		j.batcher = &batcher{render: t.try}
	}
	return j.readAll, nil
}

// writeTo does the work with w as the output. Results before a failure are still written.
func (j *job) writeTo(w io.Writer, work func() error) error {
	j.destination = w
	j.out = bufio.NewWriterSize(w, 64<<10)
	j.results = j.out
	err := work()
	if flushErr := j.out.Flush(); err == nil {
		err = flushErr
	}
	if j.failed && (err == nil || isClosedPipe(err)) {
		return errReported
	}
	return err
}

func (j *job) printLines(lines []string) error {
	for _, line := range lines {
		if _, err := fmt.Fprintln(j.out, line); err != nil {
			return err
		}
	}
	return nil
}

// reject ends the job with err, or with --keep-going reports it and lets the job go on.
func (j *job) reject(err error) error {
	if !j.keepGoing {
		return err
	}
	j.failed = true
	j.sayf("render: %v", err)
	return nil
}

// origin is where a record came from. The zero origin is for one that is in no file.
type origin struct {
	name string
	syntax.Position
	element int // with --each, from 1
}

func (o origin) blame(err error) error {
	place := "the record"
	if o.name != "" {
		place += fmt.Sprintf(" at %s:%d:%d", o.name, o.Line, o.Column)
	}
	switch {
	case o.element > 0:
		return fmt.Errorf("%w\n  in element %d of the list in %s", err, o.element-1, place)
	case o.name != "":
		return fmt.Errorf("%w\n  in %s", err, place)
	}
	return err
}

// handle renders a record, or with --each its elements.
func (j *job) handle(record json.RawMessage, from origin) error {
	if j.selector != nil {
		return j.emitEach(record, from)
	}
	return j.emit(record, from)
}

func (j *job) emit(record json.RawMessage, from origin) (err error) {
	if j.result, err = j.renderer.render(j.result[:0], record); err != nil {
		return j.reject(from.blame(err))
	}
	_, err = j.out.Write(j.result)
	return err
}
