package main

import (
	"bufio"
	"fmt"
	"io"

	"github.com/render/render/cmd/render/internal/atomicfile"
	"github.com/render/render/cmd/render/internal/names"
	"github.com/render/render/internal/rawjson"
)

// job is one run of the command: records go in, and results come out.
type job struct {
	*options
	console
	sys system

	names      *names.Table // nil if no flag gives any
	conditions conditions
	selector   *selector // nil without --each
	renderer   renderer
	lane       *lane
	batcher    *batcher // nil unless lines can be rendered side by side

	destination io.Writer
	out         *bufio.Writer // to the destination
	result      []byte        // reused from record to record
	gathered    gathered
	hasTested   bool // a record has met --where
	hasRendered bool
	failed      bool // --keep-going has passed over something
}

// renderer is a text template or a tree of indices.
type renderer interface {
	render(dst []byte, record rawjson.Node) ([]byte, error)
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
	if err := file.Commit(); err != nil {
		return err
	}
	j.warnIfNotJSON()
	return nil
}

func (o *options) writesFile() bool { return o.output != "" && o.output != "-" }

// prepare compiles all that the job needs, and returns the work that is left.
func (j *job) prepare() (work func() error, err error) {
	j.names = names.NewTable(names.Options{
		Set: j.set, Separator: j.style.Sep, Environ: j.sys.environ, Env: j.env, BareEnv: j.bareEnv,
	})
	j.lane = j.newLane()
	j.conditions, err = newConditions(j.options)
	if err == nil && j.each != "" {
		j.selector, err = newSelector(j.options)
	}
	if err != nil {
		return nil, err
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
		return func() error { return j.printLines(t.program.Paths()) }, nil
	}
	j.warnIfUnescaped()
	j.renderer = t
	if j.each == "" && !j.gathers() {
		j.batcher = &batcher{template: t}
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
