package main

import (
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/render/render/cmd/render/internal/charset"
	"github.com/render/render/internal/rawjson"
)

// open opens a file, or standard input for "-", and returns the name that messages give it.
func (sys system) open(path string) (name string, file io.ReadCloser, err error) {
	if path == "-" {
		widenPipe(sys.stdin)
		return "stdin", io.NopCloser(sys.stdin), nil
	}
	file, err = os.Open(path)
	return path, file, err
}

// stat describes a file, or standard input for "-". It returns nil if it cannot.
func (sys system) stat(path string) fs.FileInfo {
	var info fs.FileInfo
	if path != "-" {
		info, _ = os.Stat(path)
	} else if file, ok := sys.stdin.(*os.File); ok {
		info, _ = file.Stat()
	}
	return info
}

// isRegular reports whether path is a file that is all there, unlike a pipe or a terminal.
func (sys system) isRegular(path string) bool {
	info := sys.stat(path)
	return info != nil && info.Mode().IsRegular()
}

// stdinIsDevice reports whether standard input is a terminal or the null device.
func (sys system) stdinIsDevice() bool {
	info := sys.stat("-")
	return info != nil && info.Mode()&fs.ModeCharDevice != 0
}

func (j *job) readAll() error {
	paths := j.inputs
	if len(paths) == 0 {
		if j.noInput || j.file == "-" || j.sys.stdinIsDevice() {
			return j.handle(rawjson.Node{}, origin{})
		}
		paths = []string{"-"}
	}
	inputs, err := j.readFiles(paths)
	if err == nil {
		err = j.checkInputs(inputs)
	}
	hasData := slices.ContainsFunc(inputs, func(in *input) bool { return in.records > 0 || !in.isEmpty() && in.faults == 0 })
	if err != nil || !j.gathers() || !hasData {
		return err
	}
	return j.renderGathered()
}

func (j *job) readFiles(paths []string) (inputs []*input, err error) {
	j.meter = j.newMeter(paths)
	defer j.meter.Erase()
	for _, path := range paths {
		in, err := j.read(path)
		if err == nil && in.isEmpty() {
			err = j.checkEmpty(in)
		}
		if err != nil {
			return nil, err
		}
		in.head = headReader{kept: in.head.kept} // lets go of the file's buffers
		inputs = append(inputs, in)
	}
	return inputs, nil
}

// textOf returns an open data file as UTF-8.
func (j *job) textOf(in *input, file io.Reader) io.Reader {
	live := !in.isRegular
	if live {
		j.meter.Erase() // a stream has no end to measure against
	} else {
		file = j.meter.Track(in.name, file)
	}
	return charset.NewReader(flusher{Reader: file, job: j}, charset.Options{
		Named: j.encoding,
		Live:  live,
		Warn:  j.warnAbout(in.name),
	})
}

// flusher writes out the results so far before each read, since on a live pipe a read may wait for hours.
// A file is read in large chunks, so it loses no speed.
type flusher struct {
	io.Reader
	job *job
}

func (f flusher) Read(p []byte) (int, error) {
	if err := f.job.out.Flush(); err != nil {
		return 0, err
	}
	return f.Reader.Read(p)
}
