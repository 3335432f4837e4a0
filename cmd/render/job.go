package main

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"runtime"
	"slices"

	"github.com/render/render/cmd/render/internal/input"
	"github.com/render/render/cmd/render/internal/output"
	"github.com/render/render/cmd/render/internal/output/atomicfile"
	"github.com/render/render/cmd/render/internal/pipeline"
	"github.com/render/render/cmd/render/internal/report"
	"github.com/render/render/cmd/render/internal/stage"
	"github.com/render/render/internal/value/rawjson"
)

// job is one run of the command. Each record goes the same way:
//
//	files → chunks → workers: parse, --each, --where, render → in order: write, report, gather
type job struct {
	*options
	*report.Reporter
	sys       system
	files     input.Files
	stage     stage.Stage
	template  *stage.Template // nil with --fill
	partPaths []string        // of the files of --parts that are used

	outFiles *output.Files // nil without --output-each
	out      io.Writer
	tallies  []tally // of the files that have ended
	current  tally
	hasList  bool
	rendered int // how many records have reached the template
}

func execute(o *options, sys system) error {
	j := &job{
		options:  o,
		Reporter: &report.Reporter{Stderr: sys.stderr, Quiet: o.quiet, KeepGoing: o.keepGoing},
		sys:      sys,
		files:    input.Files{Stdin: sys.stdin, Encoding: o.encoding},
	}
	if err := j.prepare(); err != nil {
		return err
	}
	// To sync each of many files would take longer than all the rest.
	writer := &atomicfile.Writer{Syncs: o.outputEach == ""}
	defer writer.Close()
	switch {
	case o.outputEach != "" && !o.list:
		j.outFiles = &output.Files{Writer: writer, Inputs: j.statInputs()}
		return j.writeTo(io.Discard)
	case !o.writesFile():
		return j.writeTo(sys.stdout)
	}
	file, err := writer.Create(o.output, j.WarnAbout(o.output))
	if err != nil {
		return err
	}
	if err := j.writeTo(file); err != nil {
		file.Abort()
		return err
	}
	if err := file.Commit(); err != nil {
		return err
	}
	j.warnIfNotJSON(o.output)
	return nil
}

// statInputs describes the files that the run reads.
func (j *job) statInputs() (inputs []fs.FileInfo) {
	for _, path := range slices.Concat(j.paths(), j.partPaths, []string{j.file}) {
		if info := j.files.Stat(path); info != nil {
			inputs = append(inputs, info)
		}
	}
	return inputs
}

// writeTo does the work with w as the output. Results before a failure are still written.
func (j *job) writeTo(w io.Writer) error {
	j.out = w
	err := j.work()
	if j.Failed && (err == nil || isClosedPipe(err)) {
		return errReported
	}
	return err
}

func (j *job) work() error {
	hasNoData := len(j.inputs) == 0 && (j.noInput || j.file == "-" || j.files.StdinIsDevice())
	var err error
	switch {
	case j.list:
		return j.printPaths()
	case hasNoData:
		j.stage.Gathering = nil
		err = j.renderOne(rawjson.Node{})
	default:
		err = j.renderFiles()
	}
	if err := cmp.Or(err, j.writeTable()); err != nil {
		return err
	}
	for _, warning := range j.stage.UnseenPaths() {
		j.Warnf("%s", warning)
	}
	return j.checkList()
}

// writeTable writes what --table has gathered, also before a failure.
func (j *job) writeTable() error {
	if j.stage.Table == nil {
		return nil
	}
	text, err := j.stage.Table.Text()
	if len(text) > 0 {
		_, err = j.out.Write(text)
	}
	return err
}

func (j *job) printPaths() error {
	for _, path := range j.template.Program.Paths() {
		if _, err := fmt.Fprintln(j.out, path); err != nil {
			return err
		}
	}
	return nil
}

func (j *job) renderFiles() error {
	if err := j.runPipeline(); err != nil {
		return err
	}
	if err := j.deliverAll(j.stage.Finish()); err != nil {
		return err
	}
	if err := j.checkInputs(); err != nil {
		return err
	}
	gathering := j.stage.Gathering
	if gathering == nil || !gathering.HasRecord() || !slices.ContainsFunc(j.tallies, tally.hasData) {
		return nil
	}
	record, err := gathering.Record()
	if err != nil {
		return j.Reject(err)
	}
	return j.renderOne(record)
}

func (j *job) renderOne(record rawjson.Node) error {
	return j.deliverAll(j.stage.NewWorker().DoOne(record))
}

func (j *job) deliverAll(results iter.Seq[*stage.Result]) error {
	for result := range results {
		if err := j.deliver(result); err != nil {
			return err
		}
	}
	return nil
}

// step is a result, or else the end of a file.
type step struct {
	result *stage.Result
	last   *input.Chunk
}

func (j *job) runPipeline() error {
	opts := j.inputOptions()
	opts.Meter = j.newMeter()
	if opts.Meter != nil {
		defer opts.Meter.Close()
		j.Stderr = opts.Meter
	}
	workers := make([]pipeline.Worker[*input.Chunk, step], runtime.GOMAXPROCS(0)+1) // one may be waiting to read
	if j.stage.NeedsOneWorker() {
		workers = workers[:1]
	}
	for i := range workers {
		workers[i] = newWorker(j.stage.NewWorker())
	}
	return pipeline.Run(input.Chunks(j.paths(), opts), workers, func(s step) error {
		if s.last != nil {
			return j.endFile(s.last)
		}
		return j.deliver(s.result)
	})
}

func newWorker(w *stage.Worker) pipeline.Worker[*input.Chunk, step] {
	return func(chunk *input.Chunk) iter.Seq[step] {
		return func(yield func(step) bool) {
			for result := range w.Do(chunk.Name, chunk.Items(&w.Doc)) {
				if !yield(step{result: result}) {
					return
				}
			}
			if chunk.IsLast {
				yield(step{last: chunk})
			}
		}
	}
}

// deliver is where results meet the world, one at a time and in order.
func (j *job) deliver(result *stage.Result) error {
	j.current.add(result)
	j.hasList = j.hasList || result.HasList
	err := j.write(result)
	if err == nil && j.stage.Gathering != nil {
		err = j.stage.Gathering.Add(result.Batch)
	}
	for _, note := range result.Notes {
		if err == nil {
			err = j.Say(note)
		}
	}
	if err == nil {
		j.countRendered(result.Rendered)
	}
	return err
}

func (j *job) write(result *stage.Result) (err error) {
	switch file := result.File; {
	case file != nil:
		if err := j.outFiles.Write(file.Name, result.Text, j.WarnAbout(file.Name)); err != nil {
			return j.Reject(file.Locate(err))
		}
		j.warnIfNotJSON(file.Name)
	case len(result.Text) > 0:
		_, err = j.out.Write(result.Text)
	}
	return err
}
